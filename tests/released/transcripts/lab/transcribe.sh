# shellcheck shell=sh disable=SC2154 # compare.sh sets the variables.

# The dependencies are those that the lab's tests have built. Cargo would take two checkouts' own
# crates for the same, but tells a git source by its commit.
build() {
    if [ -n "$commit" ]; then
        set -- --git "file://$checkout" --rev "$(git -C "$checkout" rev-parse "$commit")" pavl-lab
    else
        set -- --path "$checkout/lab"
    fi
    quietly cargo install --locked --debug --target-dir "$checkout/target" --root . "$@"
}
once lab build
PATH=$built/lab/bin:$PATH

# Usage: say TOPIC ARGUMENT...
say() {
    topic=$(printf %s "$1" | sed 's/: /:/g') && shift
    status=0 && pavl-lab "$@" >out 2>err || status=$?
    printf '%s, status: %s\n' "$topic" $status
    for stream in out err; do
        TOPIC="$topic, $stream" awk '{ print ENVIRON["TOPIC"] ": " $0 }' $stream
    done
}

# A journal has its runs in the order in which the threads finished them.
sums() { for file; do echo "the file $file: $(sort "$file" | cksum)"; done; }

for command in '' sweep merge paper tune; do
    pavl-lab $command --help | sed -n "s/^ *\(-., \)\?\(--[a-z-]*\( <[A-Z_/]*>\)\?\).*/help $command has \2/p"
done

awk 'BEGIN { for (n = 0; n < 300; n++) print (seed = (seed * 75 + 74) % 65537) }' >numbers
while read -r arguments; do
    # shellcheck disable=SC2086 # The arguments are meant to split.
    say "$arguments" $arguments </dev/null
done <"$programs/commands.txt"
sums ./*.csv ./*.html report/*.csv report/*.html

tab=$(printf '\t')
tail -n +2 "$programs/keys.tsv" | while IFS=$tab read -r contents options; do
    printf '%b' "$contents" >keys
    # shellcheck disable=SC2086 # The options are meant to split.
    say "tune $contents${options:+ $options}" tune keys --runs 1 $options
done
