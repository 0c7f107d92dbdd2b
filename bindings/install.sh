# shellcheck shell=sh
# Functions that build a package and install it in the working directory, as its user would, beside
# the files that its tests read. $root is the checkout.
: "${root:?}"

copy_test_data() {
    cp "$root/tests/vectors.tsv" .
    "$root/build/bindings/from_c" >from-c.hash
}

install_python() {
    PATH=$root/build/venv/bin:$PATH
    CARGO_TARGET_DIR=$root/target/python maturin build --quiet --release --locked \
        --manifest-path "$root/bindings/python/Cargo.toml" --out wheels
    pip install --quiet --target site wheels/*.whl
    export PYTHONPATH="$PWD/site" PYTHONDONTWRITEBYTECODE=1
}

# Usage: install_lua INTERPRETER
install_lua() {
    case $1 in luajit) version=5.1 headers=luajit-2.1 ;; *) version=${1#lua} headers=$1 ;; esac
    rocks=$PWD/$1
    (cd "$root/bindings/lua" && luarocks --lua-version "$version" --tree "$rocks" make \
        CFLAGS="-O2 -fPIC -Werror" LUA_INCDIR="/usr/include/$headers" >/dev/null)
    export LUA_CPATH="$rocks/lib/lua/$version/?.so"
}

install_js() {
    packed=$PWD
    (cd "$root/bindings/js" && npm pack --silent --pack-destination "$packed")
    echo '{ "type": "module" }' >package.json
    npm install --silent --offline ./pavl-*.tgz
    export TSC="$root/bindings/js/node_modules/.bin/tsc"
}
