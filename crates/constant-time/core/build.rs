//! Names the targets that have back ends beside the portable one.

use std::env::{self, VarError};

fn main() -> Result<(), VarError> {
    let hosted = !matches!(&*env::var("CARGO_CFG_TARGET_OS")?, "none" | "unknown");
    let architecture = env::var("CARGO_CFG_TARGET_ARCH")?;
    let features = env::var("CARGO_CFG_TARGET_FEATURE").unwrap_or_default();
    // The targets for kernels and boot loaders keep off the vector registers.
    let has_sse2 = features.split(',').any(|feature| feature == "sse2");
    for (name, holds) in [
        ("x86_backends", architecture == "x86_64" && has_sse2),
        // Only an operating system can say what an Arm CPU has.
        ("arm_backends", architecture == "aarch64" && hosted),
    ] {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
            println!("cargo::metadata=backends={name}");
        }
    }
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
