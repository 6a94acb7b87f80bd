//! Prints the table of `docs/choosing-a-layer.md`: `cargo run --release --example layer_table`.

use revca::{Boundary, Branch, ErrorKind, Layer, Nat, Options, Result, Rule, RuleSpec};

const SEED: &[u8] = b"a seed for the table of layers";
const DERIVED_CELLS: u64 = 32;
const DERIVED_RADIUS: u32 = 15;

const HEADING: &str = "\
| Layer | Cells | Kernel | Fixed rows | Minimal degree | Shortest cycle | Longest cycle | Full diffusion | Branch, bits | Branch, bytes |
|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|
";

/// As the standards define them.
const PUBLISHED: [(&str, u64, &str); 15] = [
    ("Ascon Σ0", 64, "x ^ rotr(x, 19) ^ rotr(x, 28)"),
    ("Ascon Σ1", 64, "x ^ rotr(x, 61) ^ rotr(x, 39)"),
    ("Ascon Σ2", 64, "x ^ rotr(x, 1) ^ rotr(x, 6)"),
    ("Ascon Σ3", 64, "x ^ rotr(x, 10) ^ rotr(x, 17)"),
    ("Ascon Σ4", 64, "x ^ rotr(x, 7) ^ rotr(x, 41)"),
    (
        "SM4 L",
        32,
        "x ^ rotl(x, 2) ^ rotl(x, 10) ^ rotl(x, 18) ^ rotl(x, 24)",
    ),
    ("SM4 L′", 32, "x ^ rotl(x, 13) ^ rotl(x, 23)"),
    ("SHA-256 Σ0", 32, "rotr(x, 2) ^ rotr(x, 13) ^ rotr(x, 22)"),
    ("SHA-256 Σ1", 32, "rotr(x, 6) ^ rotr(x, 11) ^ rotr(x, 25)"),
    ("SHA-256 σ0", 32, "rotr(x, 7) ^ rotr(x, 18) ^ (x >> 3)"),
    ("SHA-256 σ1", 32, "rotr(x, 17) ^ rotr(x, 19) ^ (x >> 10)"),
    ("SHA-512 Σ0", 64, "rotr(x, 28) ^ rotr(x, 34) ^ rotr(x, 39)"),
    ("SHA-512 Σ1", 64, "rotr(x, 14) ^ rotr(x, 18) ^ rotr(x, 41)"),
    ("SHA-512 σ0", 64, "rotr(x, 1) ^ rotr(x, 8) ^ (x >> 7)"),
    ("SHA-512 σ1", 64, "rotr(x, 19) ^ rotr(x, 61) ^ (x >> 6)"),
];

fn layers() -> Result<Vec<(&'static str, Layer)>> {
    let mut layers = Vec::new();
    for (name, cells, text) in PUBLISHED {
        layers.push((name, Layer::parse_strict(text, cells)?));
    }
    for (name, boundary, maximal_period, long_cycles) in [
        ("Derived, ring", Boundary::Periodic, false, false),
        (
            "Derived, ring, maximal period",
            Boundary::Periodic,
            true,
            false,
        ),
        ("Derived, null", Boundary::Null, false, false),
        ("Derived, null, maximal period", Boundary::Null, true, false),
        ("Derived, null, long cycles", Boundary::Null, false, true),
    ] {
        let spec = RuleSpec::new(DERIVED_RADIUS, DERIVED_RADIUS, boundary, DERIVED_CELLS)
            .maximal_period(maximal_period)
            .long_cycles(long_cycles);
        let rule = Rule::derive(SEED, &spec, &Options::new())?;
        layers.push((name, Layer::from_rule(&rule, boundary, DERIVED_CELLS)?));
    }
    Ok(layers)
}

/// The differential one and the linear one.
fn branch_numbers(layer: &Layer, word_cells: u32) -> Result<[u32; 2]> {
    let exact = |branch| layer.branch_number(branch, word_cells, None, &Options::new());
    Ok([
        exact(Branch::Differential)?.at_least,
        exact(Branch::Linear)?.at_least,
    ])
}

/// In full, unless that would crowd the table.
fn generations(count: &Nat) -> String {
    match count.to_u64() {
        Some(large @ 10_000_000_000..) => format!("about 2^{:.0}", (large as f64).log2()),
        _ => count.to_string(),
    }
}

fn line(name: &str, layer: &Layer) -> Result<String> {
    let options = &Options::new();
    let cycles = layer.cycles(options)?;
    let diffusion = match layer.full_diffusion(options) {
        Err(error) if error.kind() == ErrorKind::NotFound => "never".to_owned(),
        found => found?.to_string(),
    };
    let pair = |[differential, linear]: [u32; 2]| format!("{differential} / {linear}");
    let columns = [
        name.to_owned(),
        layer.cells().to_string(),
        (layer.kernel()?.len() / layer.block_size()).to_string(),
        (layer.fixed_rows()?.len() / layer.block_size()).to_string(),
        layer.minimal_polynomial(options)?.degree().to_string(),
        generations(&cycles.shortest),
        generations(&cycles.longest),
        diffusion,
        pair(branch_numbers(layer, 1)?),
        pair(branch_numbers(layer, 8)?),
    ];
    Ok(format!("| {} |\n", columns.join(" | ")))
}

fn table() -> Result<String> {
    let mut table = HEADING.to_owned();
    for (name, layer) in layers()? {
        table += &line(name, &layer)?;
    }
    Ok(table)
}

fn main() -> Result<()> {
    print!("{}", table()?);
    Ok(())
}

#[test]
fn the_manual_has_this_table() {
    let page = include_str!("../docs/choosing-a-layer.md");
    let whole = format!("\n\n{}\n", table().unwrap());
    assert!(
        page.contains(&whole),
        "the table is stale; it should be:{whole}"
    );
}

#[test]
fn the_figures_are_the_published_ones() {
    let layers = layers().unwrap();
    let named = |start: &'static str| {
        layers
            .iter()
            .filter(move |(name, _)| name.starts_with(start))
    };
    let ascon = named("Ascon").map(|(_, layer)| branch_numbers(layer, 1).unwrap());
    assert_eq!(Vec::from_iter(ascon), [[4, 4]; 5]);
    let (_, sm4) = named("SM4 L").next().unwrap();
    assert_eq!(branch_numbers(sm4, 8), Ok([5, 5]));
    let (_, long) = named("Derived, null, long").next().unwrap();
    let shortest = long.cycles(&Options::new()).unwrap().shortest;
    assert_eq!(shortest.to_u64(), Some((1 << (DERIVED_CELLS / 2)) - 1));
    // All of SHA-2's are known to be bijections, as the others must be.
    assert!(
        layers
            .iter()
            .all(|(_, layer)| layer.kernel().unwrap().is_empty())
    );
}
