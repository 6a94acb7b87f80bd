//! Each limit at its edge, and just past it.

use revca::ErrorKind::{Argument, Limit, Unfactored};
use revca::limits::{
    MAX_DEGREE, MAX_GENERATIONS, MAX_NAT_BITS, MAX_SHORT_RING_CELLS, MAX_STEP_CELLS,
    MAX_TEXT_BYTES, MAX_VERDICT_CELL_BITS,
};
use revca::{Boundary, Format, Nat, Options, Rule, RuleIter, RuleSpec, count_rules};

use crate::common::plain::{Plain, bit, ones, terms};
use crate::common::{BOUNDARIES, nat, refused};

/// Pairs of radii past the limit. Some sum to a small degree in 32 bits.
const TOO_WIDE: [(u32, u32); 6] = [
    (MAX_DEGREE, 1),
    (1, MAX_DEGREE),
    (u32::MAX, 1),
    (5, u32::MAX),
    (1 << 31, 1 << 31),
    (u32::MAX, u32::MAX),
];

/// Under the null boundary it is reversible on 0 or 1 cells modulo 5; on a ring, unless on 0.
fn five_ones() -> Rule {
    Plain::centred(0b11111u8).rule()
}

#[test]
fn the_degree_of_bits() {
    let degree = u64::from(MAX_DEGREE);
    for right in [0, 1, degree / 2, degree] {
        let plain = Plain::new(ones(degree + 1), right);
        assert_eq!(Plain::of(&plain.rule().try_clone().unwrap()), plain);
    }
    for (left, right) in TOO_WIDE {
        refused(Rule::from_bits(&[0xff], left, right), Limit);
    }
}

#[test]
fn the_degree_of_text() {
    let degree = MAX_DEGREE as usize;
    let widest = Plain::centred(ones(degree as u64 + 1));
    for format in [Format::Coefficients, Format::Polynomial, Format::Hex] {
        let text = widest.rule().to_text(format).unwrap();
        assert_eq!(Plain::of(&text.parse().unwrap()), widest);
    }
    let past = [
        degree as u128 + 1,
        1 << 31,
        1 << 32,
        (1 << 32) + 2,
        1 << 64,
        (1 << 64) + 2,
    ];
    for exponent in past {
        refused(Rule::parse(format!("x^{exponent}+1"), Some(1)), Limit);
    }
    refused(Rule::parse("1".repeat(degree + 2), Some(1)), Limit);
    refused(
        Rule::parse(format!("0x3{}", "f".repeat(degree / 4)), Some(1)),
        Limit,
    );
    refused(Rule::parse("x^2+1", Some(u32::MAX)), Limit);
}

#[test]
fn the_degree_of_rules_that_the_library_makes() {
    let options = Options::new();
    for (left, right) in TOO_WIDE {
        let spec = RuleSpec::new(left, right, Boundary::Null, 64);
        refused(Rule::derive(&[0; 16], &spec, &options), Limit);
        refused(Rule::random(&spec, &options), Limit);
    }
    let spec = RuleSpec::new(MAX_DEGREE - 1, 1, Boundary::Periodic, 64);
    let derived = Rule::derive(&[0; 16], &spec, &options).unwrap();
    assert_eq!(derived.degree(), MAX_DEGREE);

    // Period 2^t needs (x + 1)^(2^(t-1) + 1).
    let rule = Rule::with_period(&nat(MAX_DEGREE), &options).unwrap();
    assert_eq!(Plain::of(&rule).f, terms(&[65_537, 65_536, 1, 0]));
    for period in [bit(18), bit(32), bit(64), bit(1000)] {
        refused(Rule::with_period(&nat(period), &options), Limit);
    }
    // The longest period is within the limit; only its primes are lacking.
    let longest = nat(ones(MAX_DEGREE.into()));
    refused(Rule::with_period(&longest, &options), Unfactored);
    let count = |max_degree| RuleIter::new(&nat(3u8), max_degree, &options).map(Iterator::count);
    assert_eq!(count(MAX_DEGREE), Ok(2));
    refused(count(MAX_DEGREE + 1), Limit);
    refused(count(u32::MAX), Limit);
}

#[test]
fn the_length_of_text() {
    let padded = |text: &str, len: u32| text.to_owned() + &" ".repeat(len as usize - text.len());
    assert_eq!(
        Rule::parse(padded("111", MAX_TEXT_BYTES), None)
            .unwrap()
            .degree(),
        2
    );
    refused(Rule::parse(padded("111", MAX_TEXT_BYTES + 1), None), Limit);
    assert_eq!(Nat::parse(padded("84", MAX_TEXT_BYTES)), Ok(nat(84u8)));
    refused(Nat::parse(padded("84", MAX_TEXT_BYTES + 1)), Limit);
}

#[test]
fn the_size_of_a_number() {
    let bits = u64::from(MAX_NAT_BITS);
    assert_eq!(nat(ones(bits)).bits(), bits);
    refused(Nat::from_be_bytes(&bit(bits).to_bytes_be()), Limit);
    assert!(Nat::parse(format!("2^{bits}-1")) == Ok(nat(ones(bits))));
    for exponent in [bits.into(), 1u128 << 32, 1 << 64] {
        refused(Nat::parse(format!("2^{exponent}")), Limit);
    }
    assert_eq!(nat(ones(64)).to_u64(), Some(u64::MAX));
    assert_eq!(nat(bit(64)).to_u64(), None);
}

#[test]
fn the_size_of_a_count() {
    let count = |period: &str| count_rules(&period.parse().unwrap(), &Options::new());
    // For T = 3^a 5^b, x^T + 1 has 1 + a + b + 2ab irreducible factors: here 2^20, and one more.
    let divisors = |a: u64, b: u64| bit(1 + a + b + 2 * a * b);
    let most =
        divisors(444, 1179) - divisors(443, 1179) - divisors(444, 1178) + divisors(443, 1178);
    assert_eq!(most.bits(), MAX_NAT_BITS.into());
    assert!(count("3^444 * 5^1179") == Ok(nat(most)));
    refused(count("3^193 * 5^2709"), Limit);
}

#[test]
fn the_cells_of_a_verdict() {
    let bits = u64::from(MAX_VERDICT_CELL_BITS);
    for less in 1..=5u8 {
        let cells = bit(bits) - less;
        let residue = u8::try_from(&cells % 5u8).unwrap();
        let verdicts = BOUNDARIES.map(|b| five_ones().is_reversible_nat(b, &nat(cells.clone())));
        assert_eq!(verdicts, [Ok(residue < 2), Ok(residue != 0)]);
    }
    for boundary in BOUNDARIES {
        refused(
            five_ones().is_reversible_nat(boundary, &nat(bit(bits))),
            Limit,
        );
    }
}

#[test]
fn the_end_of_a_scan() {
    for boundary in BOUNDARIES {
        let mut bitmap = [0x77];
        for (first, count) in [(u64::MAX, 2), (u64::MAX - 6, 8)] {
            refused(
                five_ones().scan(boundary, first, count, &mut bitmap, &Options::new()),
                Limit,
            );
        }
        assert_eq!(bitmap, [0x77]);
    }
}

#[test]
fn the_cells_and_generations_of_a_step() {
    // The powers of 2 here are 1 modulo 5.
    let shapes = [
        (MAX_STEP_CELLS, MAX_GENERATIONS, None),
        (1 << 32, 1, None),
        ((1 << 32) + 5, 1, None),
        (1, 1, None),
        (0, 1, Some(Argument)),
        (1, 0, Some(Argument)),
        (MAX_STEP_CELLS + 1, 1, Some(Limit)),
        (u64::MAX - 4, 1, Some(Limit)),
        (u64::MAX, 1, Some(Limit)),
        (MAX_SHORT_RING_CELLS + 5, MAX_GENERATIONS + 1, Some(Limit)),
        (MAX_SHORT_RING_CELLS + 1, (1 << 32) + 1, Some(Limit)),
        (MAX_STEP_CELLS, u64::MAX, Some(Limit)),
    ];
    for plan in [Rule::forward, Rule::inverse] {
        for (boundary, (cells, generations, refusal)) in
            shapes.map(|s| BOUNDARIES.map(|b| (b, s))).concat()
        {
            let step = plan(&five_ones(), boundary, cells, generations);
            assert_eq!(
                step.map(|step| step.block_size() as u64)
                    .map_err(|error| error.kind()),
                refusal.map_or(Ok(cells.div_ceil(8)), Err),
                "{boundary:?} {cells} {generations}"
            );
        }
        refused(
            plan(&five_ones(), Boundary::Null, 6, MAX_GENERATIONS + 1),
            Limit,
        );
    }
}
