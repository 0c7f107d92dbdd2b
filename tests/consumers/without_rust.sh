# shellcheck shell=sh
# Takes Rust off the PATH, by links in $work to every other program.
: "${work:?}"

mkdir "$work/bin"
IFS=:
for directory in $PATH; do
    [ ! -d "$directory" ] || find "$directory/" -mindepth 1 -maxdepth 1 ! -name 'cargo*' ! -name 'rust*' \
        -exec cp -sn -t "$work/bin" {} + 2>/dev/null || true
done
unset IFS
PATH=$work/bin
if command -v cargo; then echo "Rust is still on the PATH." >&2 && exit 1; fi
