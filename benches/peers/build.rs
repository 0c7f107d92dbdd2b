//! Compiles the C and C++ contenders, and links the library that `make lib` has built.

fn main() {
    let mut build = cc::Build::new();
    build
        .cpp(true)
        .std("c++17")
        .flag("-Wpedantic")
        .warnings_into_errors(true)
        .define("NDEBUG", None);
    build.include("../../include").file("cpp/foreign.cpp").compile("foreign");
    println!("cargo::rustc-link-arg={}/../../build/libpavl.a", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rerun-if-changed=cpp");
    println!("cargo::rerun-if-changed=../../include");
    println!("cargo::rerun-if-changed=../../build/libpavl.a");
}
