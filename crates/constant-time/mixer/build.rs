//! Passes on what the core found of the target's back ends, and whether `make firmware` builds it.

use std::env;

fn main() {
    let backends = env::var("DEP_REVCA_CORE_BACKENDS").unwrap_or_default();
    for (name, holds) in [
        ("byte_vectors", !backends.is_empty()),
        ("x86_backends", backends == "x86_backends"),
        // Its frames are the smallest, and tests/firmware measures them.
        (
            "make_firmware",
            env::var_os("REVCA_MAKE_FIRMWARE").is_some(),
        ),
    ] {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=REVCA_MAKE_FIRMWARE");
}
