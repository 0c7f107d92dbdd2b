#!/bin/sh
# Usage: dist.sh ARCHIVE
# Uses the archive outside the checkout, as someone who has no Rust.
set -eu
tools/require cmake meson ninja
root=$PWD work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
fail() { echo "$1" >&2 && exit 1; }

tools/targets --table | grep -vxFf docs/embedded.md && fail "docs/embedded.md lacks those rows."
tar -xzf "$1" -C "$work"
cd "$work"/pavl-*
grep -rlaF -e "$root" -e "$HOME/" -e /rustlib/ . && fail "Those files hold a path of this machine."

# shellcheck source=tests/consumers/without_rust.sh
. "$root/tests/consumers/without_rust.sh"

# shellcheck disable=SC2016 # The backquotes are Markdown's.
sed -n '/^```sh/,/^```$/p' README.md | grep -v '^```' | sh -eu >/dev/null
echo "the guide's commands: ok"

configure() {
    rm -rf "$work/build"
    compiler=$1 core=$2
    shift 2
    cmake -S "$root/tests/firmware/cmake" -B "$work/build" -DPAVL_SOURCE="$PWD" \
        -DCMAKE_TOOLCHAIN_FILE="$root/tests/firmware/cmake/toolchain.cmake" \
        -DCOMPILER="$compiler" -DCORE="$core" "$@" >"$work/log" 2>&1
}

logged() { grep -q -- "$1" "$work/log" || fail "$(cat "$work/log")"; }

while read -r target compiler core; do
    if [ "$target" = none ]; then
        configure "$compiler" "$core" && fail "CMake has taken a library for $core."
        { grep -qF -- "$core" "$work/log" && grep -q 'thumbv6m.*Cortex-M0' "$work/log"; } || fail "$(cat "$work/log")"
        logged source.zip
    else
        # If this archive lacks the library, the error names the choice.
        configure "$compiler" "$core" || [ ! -d "lib/$target" ] || fail "$(cat "$work/log")"
        grep -qE "library for $target(\.|$)" "$work/log" || fail "$(cat "$work/log")"
    fi
done <<END
riscv32e-unknown-none-elf riscv64-unknown-elf-gcc -march=rv32emc -mabi=ilp32e
none riscv64-unknown-elf-gcc -march=rv32i -mabi=ilp32
none riscv64-unknown-elf-gcc -march=rv32imafdc -mabi=ilp32d
riscv64imac-unknown-none-elf riscv64-unknown-elf-gcc -march=rv64imac -mabi=lp64
none arm-none-eabi-gcc -mcpu=cortex-m4 -mbig-endian
none arm-none-eabi-gcc -mcpu=cortex-m55+nofp -mfloat-abi=hard
none arm-none-eabi-gcc -mcpu=cortex-r5
none gcc -m32
none riscv64-unknown-elf-gcc -march=rv32imac -mabi=ilp32e
none clang --target=aarch64-linux-android24
none clang --target=x86_64-linux-android24
aarch64-unknown-linux-gnu clang --target=aarch64-linux-gnu -D__ARM_FEATURE_BTI_DEFAULT -D__ARM_FEATURE_PAC_DEFAULT
thumbv8m.main-none-eabihf arm-none-eabi-gcc -mcpu=cortex-m55 -mfloat-abi=hard
thumbv8m.base-none-eabi clang --target=arm-none-eabi -mcpu=cortex-m23
thumbv7em-none-eabi arm-none-eabi-gcc -mcpu=cortex-m7 -mfloat-abi=softfp
thumbv6m-none-eabi arm-none-eabi-gcc -mcpu=cortex-m0plus
END
m4=-mcpu=cortex-m4 hard="-mfloat-abi=hard -mfpu=fpv4-sp-d16"
configure arm-none-eabi-gcc "" -DAS_ZEPHYR="$m4 $hard"
logged "library for thumbv7em-none-eabihf$"
cmake --build "$work/build" >"$work/log" 2>&1 || fail "$(cat "$work/log")"
while read -r compiler core flag; do
    configure "$compiler" "$core $flag" && fail "CMake has taken a library for $flag."
    logged "$flag" && logged source.zip && logged PAVL_RUST_TARGET
done <<END
arm-none-eabi-gcc $m4 -mpure-code
arm-none-eabi-gcc $m4 -ffixed-r9
clang --target=aarch64-linux-gnu -mbranch-protection=standard
clang --target=thumbv8.1m.main-none-eabi -mbranch-protection=pac-ret+leaf
END
configure arm-none-eabi-gcc "" -DON_TARGET="$m4 $hard" && fail "CMake has guessed a core."
logged PAVL_RUST_TARGET
configure arm-none-eabi-gcc $m4 -DON_TARGET="$hard"
cmake --build "$work/build" >"$work/log" 2>&1 && fail "Soft float was taken for hard."
logged PAVL_RUST_TARGET
configure arm-none-eabi-gcc $m4 -DON_TARGET="$hard" -DPAVL_RUST_TARGET=thumbv7em-none-eabihf
cmake --build "$work/build" >/dev/null
echo "CMake's choices: ok"

cp -r "$root/tests/consumers/meson" "$work/meson"
mkdir "$work/meson/subprojects"
cp -r "$PWD" "$work/meson/subprojects/pavl"
cp example/timer_queue.c "$work/meson"
meson setup "$work/meson/native" "$work/meson" >"$work/log" && ninja -C "$work/meson/native" >/dev/null
"$work/meson/native/timer_queue" >/dev/null
meson setup --cross-file "$work/meson/cortex-m4.ini" "$work/meson/cross" "$work/meson" >"$work/log"
logged "library for thumbv7em-none-eabihf$"
ninja -C "$work/meson/cross" >/dev/null
meson setup --cross-file "$work/meson/cortex-m4.ini" -Dc_args="$m4 -mpure-code" "$work/meson/pure" \
    "$work/meson" >"$work/log" && fail "Meson has taken a library for -mpure-code."
logged "-mpure-code.*source.zip"
echo "Meson: ok"

"$root/tests/vendor/test.sh" "$PWD"

board() { "$root/tests/firmware/board" thumbv8m.main-none-eabihf "$@"; }
board cc -Iinclude example/timer_queue.c lib/thumbv8m.main-none-eabihf/libpavl.a -o image
board run image >/dev/null
echo "a firmware: ok"
