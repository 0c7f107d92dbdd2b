# shellcheck shell=sh disable=SC2154 # compare.sh sets the variables.
"$checkout/tools/require" python3

# Cargo tells packages outside a workspace apart by their paths, so all trees can share a directory.
export CARGO_TARGET_DIR="$checkout/target/transcripts"
cat >Cargo.toml <<END
[package]
name = "transcript"
edition = "2024"

[[bin]]
name = "transcript"
path = "$programs/calls.rs"

[features]
# What came after 63cd6f6.
rows = []

[dependencies]
heapless = "0.9"
pavl = { path = "$root", features = ["alloc", "defmt", "heapless", "serde"] }
serde_json = "1"

[workspace]
END
cp "$checkout/Cargo.lock" .
features=$([ ! -d "$root/src/row_index" ] || echo rows)

surface() {
    rm -rf "$CARGO_TARGET_DIR/doc" && cargo doc --quiet --no-deps -p pavl &&
        python3 "$programs/surface.py" "$CARGO_TARGET_DIR/doc/pavl"
}
program surface surface
program calls cargo run --quiet --features "$features"
