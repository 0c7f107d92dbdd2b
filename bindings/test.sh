#!/bin/sh
# Usage: test.sh python|lua|js
# Builds a package, installs it outside the checkout, and tests it there.
set -eu
root=$PWD work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
package=$root/bindings/$1
. bindings/install.sh
cd "$work"
copy_test_data

case $1 in
python)
    install_python
    python -m venv from-git
    CARGO_TARGET_DIR=$root/target/python PYTHONPATH='' from-git/bin/pip install --quiet \
        "git+$("$root/tools/publish-copy" pavl.git)#subdirectory=bindings/python"
    from-git/bin/python -I -c 'import pavl; assert list(pavl.SortedDict(b=1, a=2)) == ["a", "b"]'

    cp -r "$package/tests" .
    python -m pytest --quiet -p no:cacheprovider tests
    mypy --strict --no-error-summary tests/test_types.py
    python "$package/benchmark.py" 100
    ;;
lua)
    for lua in lua5.1 luajit lua5.2 lua5.3 lua5.4; do
        install_lua $lua
        # LuaJIT has an allocator of its own, which Valgrind cannot see into. Lua 5.2 runs no code
        # of ours that 5.1 or 5.3 does not.
        case $lua in luajit | lua5.2) checker= ;; *) checker="valgrind --quiet --error-exitcode=1" ;; esac
        $checker $lua "$package/test.lua" >passed || { cat passed && exit 1; }
        echo "$lua: $(tail -n 1 passed)"
    done
    ;;
js)
    install_js
    cp "$package"/test/* "$package/benchmark.js" .
    ln -s "$package/node_modules/sorted-btree" node_modules
    rm playground.test.js
    node --test ./*.test.js
    node benchmark.js "${JS_KEYS:-100}"
    (cd "$package" && CHROMIUM=$(command -v chromium) node --test test/playground.test.js)
    ;;
esac
"$root/tools/test-snippets" "$1"
