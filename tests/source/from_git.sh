#!/bin/sh
# Usage: from_git.sh ARCHIVE VERSION
# Makes the release's repository, and builds programs from its URL with CMake and with Meson.
. tests/source/unpack.sh
tools/require cmake meson ninja clang
url=file://$work/pavl.git tag=v$2

packaging/pack-git "$1" "$2" "$work/pavl.git"
(umask 077 && TZ=Asia/Tokyo GIT_AUTHOR_NAME=other packaging/pack-git "$1" "$2" "$work/again.git")
diff -r "$work/pavl.git" "$work/again.git"
git clone --quiet "$url" "$work/clone"
diff -r -x .git "$pavl" "$work/clone"

configure() { quietly cmake -S tests/source/only-cpp -DPAVL_URL="$url" -DPAVL_TAG="$tag" -B "$@"; }
configure "$work/cmake"
quietly cmake --build "$work/cmake"
quietly "$work/cmake/price_ladder"

mkdir -p "$work/meson/subprojects"
sed -e "s|@URL@|$url|" -e "s|@TAG@|$tag|" tests/source/pavl.wrap.in >"$work/meson/subprojects/pavl.wrap"
cp tests/consumers/meson/meson.build examples/timer_queue.c "$work/meson"
set_up() { (cd "$work/meson" && quietly meson setup --fatal-meson-warnings --werror "$@"); }
set_up "$work/meson/build"
quietly meson compile -C "$work/meson/build"
quietly "$work/meson/build/timer_queue"
echo "FetchContent and a Meson wrap, from a git URL: ok"

# Usage: expect_level LEVEL COMMAND [OPTION...]
# The command prepares a build with Clang, which must then compile pavl.c at that level. Some
# versions of Meson say -Oz for -Os.
expect_level() {
    expected=$1 command=$2
    shift 2
    rm -rf "$work/levels"
    (export CC=clang CMAKE_EXPORT_COMPILE_COMMANDS=ON && $command "$work/levels" "$@")
    line=$(grep '"command".*src/pavl\.c' "$work/levels/compile_commands.json")
    level=$(echo "-O0 $line" | sed 's/-Oz/-Os/' | grep -o -- '-O[0-3s] ' | tail -n 1)
    [ "$level" = "$expected " ] || fail "pavl.c is compiled at $level, and not $expected, after: $command $*"
}
expect_level -Os configure -DCMAKE_BUILD_TYPE=Debug
expect_level -O2 configure -DCMAKE_C_FLAGS=-O2
expect_level -O0 configure -DPAVL_UNOPTIMISED=ON
expect_level -Os set_up
expect_level -O0 set_up -Dpavl:unoptimised=true
echo "the level at which Clang compiles it: ok"
