//! Passes on what the core found of the target's back ends, and whether `make firmware` builds it.

fn main() {
    println!("cargo::rustc-check-cfg=cfg(byte_vectors, x86_backends, make_firmware)");
    let cfgs = std::env::var("DEP_REVCA_CORE_CFGS").unwrap_or_default();
    for name in cfgs.split_whitespace() {
        println!("cargo::rustc-cfg={name}");
    }
    println!("cargo::rerun-if-changed=build.rs");
    // Its frames are the smallest, and tests/firmware measures them.
    if std::env::var_os("REVCA_MAKE_FIRMWARE").is_some() {
        println!("cargo::rustc-cfg=make_firmware");
    }
    println!("cargo::rerun-if-env-changed=REVCA_MAKE_FIRMWARE");
}
