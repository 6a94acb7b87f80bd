//! Passes on what the core found of the target's back ends.

fn main() {
    println!("cargo::rustc-check-cfg=cfg(byte_vectors, x86_backends)");
    let cfgs = std::env::var("DEP_REVCA_CORE_CFGS").unwrap_or_default();
    for name in cfgs.split_whitespace() {
        println!("cargo::rustc-cfg={name}");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
