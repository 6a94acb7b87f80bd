//! docs/derivation.md, written again with plain verdicts.

use std::collections::HashSet;

use num_bigint::BigUint;
use revca::reference::polynomial_period;
use revca::{Boundary, ErrorKind, Options, Rule, RuleSpec};
use shake::{ExtendableOutput, Shake256, Update, XofReader};

use super::nat;
use super::plain::{Plain, bit, ones, product, x_to_the};
use super::plain_layer::{ALL_BOUNDARIES, PlainLayer, to_blocks};

pub const MAXIMAL_PERIOD: u32 = 1;
pub const LONG_CYCLES: u32 = 2;

/// Up to degree 64, which is as far as the paper's method goes.
fn is_primitive(f: &BigUint) -> bool {
    let most = ones(f.bits() - 1);
    x_to_the(&most, f) == bit(0)
        && polynomial_period(&Plain::new(f.clone(), 0).rule()).unwrap() == nat(most)
}

/// For a rule that is reversible on the cells.
pub fn has_long_cycles(plain: &Plain, cells: u64) -> bool {
    let whole = PlainLayer::of_rule(plain, Boundary::Null, cells).characteristic_polynomial();
    if cells % 2 == 1 {
        return is_primitive(&whole);
    }
    let root = (0..=cells / 2).filter(|k| whole.bit(2 * k)).map(bit).sum();
    product(&root, &root) == whole && is_primitive(&root)
}

/// The candidates in their order, up to the limit.
pub fn candidates(
    seed: &[u8],
    [left, right]: [u32; 2],
    boundary: Boundary,
    cells: u64,
    flags: u32,
) -> impl Iterator<Item = Plain> + use<> {
    let code = ALL_BOUNDARIES.iter().position(|&it| it == boundary);
    let mut shake = Shake256::default();
    shake.update(b"revca rule v1");
    for field in [left, right, code.unwrap() as u32] {
        shake.update(&field.to_le_bytes());
    }
    shake.update(&cells.to_le_bytes());
    shake.update(&flags.to_le_bytes());
    shake.update(seed);
    let mut stream = shake.finalize_xof();
    let degree = u64::from(left + right);
    let most = 256 * degree.max(if flags & LONG_CYCLES == 0 { 0 } else { cells });
    let has_both = flags == LONG_CYCLES | MAXIMAL_PERIOD;
    let most = most * if has_both { degree } else { 1 };
    (0..most).map(move |_| {
        let mut bits = vec![0; degree as usize / 8 + 1];
        stream.read(&mut bits);
        let f = BigUint::from_bytes_le(&bits) & ones(degree);
        Plain::new(f | bit(degree) | bit(0), right.into())
    })
}

pub fn derived(
    seed: &[u8],
    left: u32,
    right: u32,
    boundary: Boundary,
    cells: u64,
    flags: u32,
) -> Option<Plain> {
    // A tiny shape has few rules, and each comes many times.
    let mut seen = HashSet::new();
    candidates(seed, [left, right], boundary, cells, flags).find(|plain| {
        seen.insert(plain.clone())
            && plain.is_reversible(boundary, cells)
            && (flags & MAXIMAL_PERIOD == 0 || is_primitive(&plain.f))
            && (flags & LONG_CYCLES == 0 || has_long_cycles(plain, cells))
    })
}

pub fn spec_with_flags(spec: RuleSpec, flags: u32) -> RuleSpec {
    spec.maximal_period(flags & MAXIMAL_PERIOD != 0)
        .long_cycles(flags & LONG_CYCLES != 0)
}

/// Holds the library's derivation to this one, and returns the rule if there is one.
#[track_caller]
pub fn check_derivation(
    seed: &[u8],
    [left, right]: [u32; 2],
    boundary: Boundary,
    cells: u64,
    flags: u32,
) -> Option<Plain> {
    let spec = spec_with_flags(RuleSpec::new(left, right, boundary, cells), flags);
    let found = Rule::derive(seed, &spec, &Options::new()).map(|rule| Plain::of(&rule));
    let expected = derived(seed, left, right, boundary, cells, flags);
    assert_eq!(
        found.map_err(|error| error.kind()),
        expected.clone().ok_or(ErrorKind::NotFound),
        "{seed:?} {spec:?}"
    );
    expected
}

/// The key file of docs/command.md.
pub fn key_file(plain: &Plain, boundary: Boundary, cells: u64) -> String {
    let hex = |bytes: &[u8]| String::from_iter(bytes.iter().map(|byte| format!("{byte:02x}")));
    let (left, right) = (plain.degree() - plain.right, plain.right);
    let bits = hex(&to_blocks(
        std::slice::from_ref(&plain.f),
        plain.degree() + 1,
    ));
    let boundary = format!("{boundary:?}").to_lowercase();
    let lines = format!(
        "revca key 1\nleft {left}\nright {right}\nboundary {boundary}\ncells {cells}\nbits {bits}\n"
    );
    let mut check = [0; 8];
    Shake256::default()
        .chain(&lines)
        .finalize_xof()
        .read(&mut check);
    format!("{lines}check {}\n", hex(&check))
}
