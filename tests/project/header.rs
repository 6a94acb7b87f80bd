//! Holds the committed C header to the source. With `REVCA_WRITE_HEADER` set, rewrites it.

use std::path::Path;
use std::{env, fs};

const VERSION_MACROS: &str = concat!(
    "\n/**\n * The version of this header. Within one major version, nothing here changes or goes.\n */",
    "\n#define REVCA_VERSION \"",
    env!("CARGO_PKG_VERSION"),
    "\"\n#define REVCA_VERSION_MAJOR ",
    env!("CARGO_PKG_VERSION_MAJOR"),
    "\n#define REVCA_VERSION_MINOR ",
    env!("CARGO_PKG_VERSION_MINOR"),
    "\n#define REVCA_VERSION_PATCH ",
    env!("CARGO_PKG_VERSION_PATCH"),
);

const MIXER_SIZE_MACROS: &str = "
/**
 * The bytes of memory that a mixer needs. Their arguments may be evaluated more than once.
 */
#define REVCA_MIXER_RULE_SIZE(degree) (512 + 4 * (size_t)(degree))
#define REVCA_MIXER_MDS_SIZE(a, b, c) \\
  (512 + 4 * ((size_t)(a) * (a) + (size_t)(b) * (b) + (size_t)(c) * (c)))
";

fn generate(root: &Path) -> String {
    let mut config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    config.after_includes = Some(VERSION_MACROS.to_owned());
    let mut header = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(root.join("src/ffi/mod.rs"))
        .with_src(root.join("crates/no-secrets/base/src/limits.rs"))
        .with_src(root.join("crates/constant-time/mixer/src/limits.rs"))
        .with_src(root.join("crates/constant-time/mixer/src/ffi.rs"))
        .generate()
        .unwrap()
        .write(&mut header);
    let side = "#define REVCA_MAX_MIXER_SIDE 128\n";
    // What cbindgen cannot write: a tag in this style, macros with parentheses, a comparison.
    String::from_utf8(header)
        .unwrap()
        .replace("typedef struct {", "typedef struct revca_error {")
        .replace("REVCA_CENTERED -1", "REVCA_CENTERED (-1)")
        .replace(side, &[side, MIXER_SIZE_MACROS].concat())
        .replace("defined(POINTERS_OF_64_BITS)", "SIZE_MAX > 0xffffffff")
        .replace("defined(POINTERS_OF_32_BITS)", "SIZE_MAX <= 0xffffffff")
}

#[test]
fn the_header_is_fresh() {
    let root = super::root();
    let (path, fresh) = (root.join("include/revca.h"), generate(root));
    if env::var_os("REVCA_WRITE_HEADER").is_some() {
        fs::write(&path, &fresh).unwrap();
    }
    let committed = fs::read_to_string(path).unwrap();
    assert!(
        committed == fresh,
        "include/revca.h is stale; run `make header`"
    );
}
