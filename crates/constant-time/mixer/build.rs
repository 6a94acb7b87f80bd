//! Passes on what the core found of the target's back ends.

use std::env;

fn main() {
    let backends = env::var("DEP_REVCA_CORE_BACKENDS").unwrap_or_default();
    for (name, holds) in [
        ("byte_vectors", !backends.is_empty()),
        ("x86_backends", backends == "x86_backends"),
    ] {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }
    println!("cargo::rerun-if-changed=build.rs");
}
