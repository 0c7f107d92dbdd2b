//! Puts `src/unwind.rs` between Rust's frames and glibc's unwinder.

fn main() {
    let target = |part| std::env::var(format!("CARGO_CFG_TARGET_{part}")).unwrap_or_default();
    if target("OS") == "linux" && target("ENV") == "gnu" {
        println!("cargo::rustc-link-arg=-Wl,--wrap=_Unwind_GetLanguageSpecificData");
    }
}
