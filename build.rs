//! Names the kinds of target that the source tells apart.

use std::env::{self, VarError};

/// Where the getrandom crate reads a device file. QNX has two names.
const ENTROPY_IN_A_FILE: [&str; 4] = ["aix", "haiku", "nto", "qnx"];

fn main() -> Result<(), VarError> {
    let system = env::var("CARGO_CFG_TARGET_OS")?;
    let hosted = !matches!(&*system, "none" | "unknown");
    for (name, holds) in [
        ("hosted", hosted),
        ("entropy_in_a_file", ENTROPY_IN_A_FILE.contains(&&*system)),
    ] {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
