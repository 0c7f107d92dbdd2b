#!/bin/sh
# Usage: test.sh python|lua|js
# Builds a package, installs it outside the checkout, and tests it there.
set -eu
root=$PWD work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
package=$root/bindings/$1
cd "$work"
cp "$root/tests/vectors.tsv" .
"$root/build/bindings/from_c" >from-c.hash

case $1 in
python)
    PATH=$root/build/venv/bin:$PATH
    export CARGO_TARGET_DIR="$root/target/python" PYTHONDONTWRITEBYTECODE=1
    maturin build --quiet --release --locked --manifest-path "$package/Cargo.toml" --out wheels
    python -m venv from-git
    from-git/bin/pip install --quiet "git+$("$root/tools/publish-copy" pavl.git)#subdirectory=bindings/python"
    from-git/bin/python -c 'import pavl; assert list(pavl.SortedDict(b=1, a=2)) == ["a", "b"]'

    pip install --quiet --target site wheels/*.whl
    export PYTHONPATH="$work/site"
    cp -r "$package/tests" .
    python -m pytest --quiet -p no:cacheprovider tests
    python "$package/benchmark.py" "${PYTHON_KEYS:-100}"
    ;;
lua)
    for lua in lua5.1 luajit lua5.3 lua5.4; do
        case $lua in luajit) version=5.1 headers=luajit-2.1 ;; *) version=${lua#lua} headers=$lua ;; esac
        (cd "$package" && luarocks --lua-version "$version" --tree "$work/$lua" make \
            CFLAGS="-O2 -fPIC -Werror" LUA_INCDIR="/usr/include/$headers" >/dev/null)
        export LUA_CPATH="$work/$lua/lib/lua/$version/?.so"
        # LuaJIT has an allocator of its own, which Valgrind cannot see into.
        case $lua in luajit) checker= ;; *) checker="valgrind --quiet --error-exitcode=1" ;; esac
        $checker $lua "$package/test.lua" >passed || { cat passed && exit 1; }
        echo "$lua: $(tail -n 1 passed)"
    done
    ;;
js)
    (cd "$package" && npm pack --silent --pack-destination "$work")
    echo '{ "type": "module" }' >package.json
    npm install --silent --offline ./pavl-*.tgz
    cp "$package"/test/* "$package/benchmark.js" .
    ln -s "$package/node_modules/sorted-btree" node_modules
    TSC=$package/node_modules/.bin/tsc node --test map.test.js as-map.test.js corners.test.js package.test.js
    node benchmark.js "${JS_KEYS:-100}"
    (cd "$package" && CHROMIUM=$(command -v chromium) node --test test/playground.test.js)
    ;;
esac
"$root/tools/test-snippets" "$1"
