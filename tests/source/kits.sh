#!/bin/sh
# Usage: kits.sh ARCHIVE
# Has PlatformIO's and ESP-IDF's own tools check the manifests and pack the library.
. tests/source/unpack.sh
tools/require pio compote unshare
export PLATFORMIO_CORE_DIR="$work/platformio" PLATFORMIO_SETTING_ENABLE_TELEMETRY=no
export PLATFORMIO_DISABLE_UPGRADE_CHECK=true IDF_TOOLS_PATH="$work/espressif"

# Neither gets a network. So library.json names no licence, which PlatformIO would look up online.
offline() { unshare --net --map-root-user "$@"; }
quietly offline pio pkg pack --output "$work/platformio.tar.gz" "$pavl"
quietly offline compote component pack --name pavl --project-dir "$pavl" --dest-dir "$work/idf"
for packed in "$work/platformio.tar.gz" "$work"/idf/pavl_*.tgz; do
    tar -tzf "$packed" | sed 's|^\./||' >"$work/files"
    if (cd "$pavl" && find src -type f) | grep -vxFf "$work/files"; then fail "$packed lacks those."; fi
done
echo "packed by PlatformIO and ESP-IDF: ok"
