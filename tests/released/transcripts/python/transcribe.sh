# shellcheck shell=sh disable=SC2154 # compare.sh sets the variables.
quietly make -C "$checkout" build/venv/ready
# shellcheck source=/dev/null
. "$checkout/bindings/install.sh"

build() {
    # A commit is built once and runs for a second, so optimising it would not pay.
    if [ -n "$commit" ]; then
        export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off
        mkdir -p "$root/build" && ln -sfn "$checkout/build/venv" "$root/build/venv"
    fi
    quietly install_python
}
once python build

export PYTHONPATH="$built/python/site" PYTHONDONTWRITEBYTECODE=1 PYTHONHASHSEED=0
program surface "$checkout/build/venv/bin/python" "$programs/surface.py"
program calls "$checkout/build/venv/bin/python" "$programs/calls.py"

# Each line of the file that mypy accepts. One that it starts to accept is an addition.
typed_uses() {
    cp "$programs/uses.py" .
    "$checkout/build/venv/bin/mypy" --strict --cache-dir "$work/mypy" uses.py >refused || [ $? = 1 ] || return 1
    awk -F : 'FILENAME == "refused" { refused[$2]; next }
        /^[a-z]/ && !(FNR in refused) { gsub(/:/, ""); print "mypy accepts", $0 }' refused uses.py
}
program typed_uses typed_uses
