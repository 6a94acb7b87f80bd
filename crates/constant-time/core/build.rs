//! Names the targets that have back ends beside the portable one. Each such back end has vectors of bytes.

use std::env::{self, VarError};

fn main() -> Result<(), VarError> {
    let hosted = !matches!(&*env::var("CARGO_CFG_TARGET_OS")?, "none" | "unknown");
    let architecture = env::var("CARGO_CFG_TARGET_ARCH")?;
    let features = env::var("CARGO_CFG_TARGET_FEATURE").unwrap_or_default();
    // The targets for kernels and boot loaders keep off the vector registers.
    let has_sse2 = features.split(',').any(|feature| feature == "sse2");
    let cfgs = match &*architecture {
        "x86_64" if has_sse2 => "byte_vectors x86_backends",
        // Only an operating system can say what an Arm CPU has.
        "aarch64" if hosted => "byte_vectors arm_backends",
        _ => "",
    };
    println!("cargo::rustc-check-cfg=cfg(byte_vectors, x86_backends, arm_backends)");
    for name in cfgs.split_whitespace() {
        println!("cargo::rustc-cfg={name}");
    }
    println!("cargo::metadata=cfgs={cfgs}");
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
