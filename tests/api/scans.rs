//! Scans and the next reversible count, against single verdicts.

use num_bigint::BigUint;
use revca::reference::sbp_verdicts;
use revca::{Boundary, ErrorKind, Options, Rule};

use crate::EDGE_DEGREES;
use crate::common::plain::{Plain, ones, product, terms};
use crate::common::random::Random;
use crate::common::{BOUNDARIES, refused};

fn scan(rule: &Rule, boundary: Boundary, first: u64, count: u64) -> Vec<bool> {
    let mut bitmap = vec![0xff; count.div_ceil(8) as usize];
    rule.scan(boundary, first, count, &mut bitmap, &Options::new())
        .unwrap();
    let bits = bitmap
        .iter()
        .flat_map(|byte| (0..8).map(move |k| byte >> k & 1 == 1));
    let mut verdicts: Vec<bool> = bits.collect();
    assert!(
        !verdicts.split_off(count as usize).contains(&true),
        "spare bits"
    );
    verdicts
}

/// Holds a scan against `samples` verdicts: those at its two ends, and others spread between.
fn check(plain: &Plain, first: u64, count: u64, samples: u64) {
    let rule = plain.rule();
    let mut random = Random(first ^ count);
    for boundary in BOUNDARIES {
        let what = format!("{plain:?} {boundary:?} from {first}, {count} counts");
        let verdicts = scan(&rule, boundary, first, count);
        let mut places: Vec<u64> = (0..count).collect();
        if count > samples {
            // Irreversible rings can be rare, so some samples are taken from those found.
            places.retain(|&at| !verdicts[at as usize]);
            places = places
                .into_iter()
                .rev()
                .take(samples as usize / 4)
                .collect();
            places.extend((0..samples / 4).flat_map(|at| [at, count - 1 - at]));
            places.extend((0..samples / 4).map(|_| random.within(0..=count - 1)));
        }
        for (nth, &at) in places.iter().enumerate() {
            let verdict = rule.is_reversible(boundary, first + at);
            assert_eq!(Ok(verdicts[at as usize]), verdict, "{what}: at {at}");
            if nth % 16 == 0
                && let Some(gap) = verdicts[at as usize..].iter().position(|&verdict| verdict)
            {
                let next = rule.next_reversible(boundary, first + at);
                assert_eq!(next, Ok(first + at + gap as u64), "{what}: next from {at}");
            }
        }
    }
}

/// Rules with many small factors, some repeated, and so with many irreversible rings.
fn composite(factors: usize, random: &mut Random) -> Plain {
    let mut f = BigUint::from(1u8);
    for _ in 0..factors {
        // With an odd weight, since a factor x + 1 would make every ring irreversible.
        let degree = random.within(2..=9);
        let mut factor = random.dense(degree);
        if factor.count_ones().is_multiple_of(2) {
            factor ^= terms(&[1]);
        }
        f = product(&f, &factor);
    }
    let right = random.within(1..=f.bits() - 2);
    Plain::new(f, right)
}

#[test]
fn every_small_rule() {
    Plain::all(7).for_each(|plain| check(&plain, 0, 140, 140));
}

#[test]
fn every_short_count_and_first() {
    let mut random = Random(40);
    for count in 0..=200 {
        let degree = random.within(2..=70);
        check(&random.rule(degree), random.within(0..=70), count, count);
    }
}

#[test]
fn rules_at_word_edges() {
    let mut random = Random(41);
    for degree in EDGE_DEGREES {
        let samples = if degree <= 257 { 300 } else { 24 };
        for first in [0, random.within(1..=4 * degree), random.word() >> 40] {
            check(&random.rule(degree), first, 300, samples);
        }
    }
}

#[test]
fn counts_far_above_the_degree() {
    let mut random = Random(42);
    for degree in [5, 26, 62, 63, 64, 65, 128, 200, 520, 1030] {
        let samples = if degree <= 200 { 2000 } else { 100 };
        for f in [random.dense(degree), random.sparse(degree)] {
            let plain = Plain::new(f, random.within(1..=degree - 1));
            check(&plain, random.word() >> 44, 70_001, samples);
        }
    }
}

#[test]
fn rules_with_many_factors() {
    let mut random = Random(43);
    for factors in [2, 3, 5, 8, 11, 12, 20, 40] {
        let plain = composite(factors, &mut random);
        check(&plain, 0, 3000, 3000);
        check(&plain, random.word() >> 1, 9, 9);
        check(&plain, random.word() >> 30, 200_000, 400);
    }
}

#[test]
fn rules_with_long_irreversible_runs() {
    for degree in [62, 64, 66, 128, 300] {
        for f in [
            ones(degree + 1),
            terms(&[degree, 0]),
            terms(&[degree, degree / 2, 0]),
        ] {
            for right in [1, degree / 2, degree - 3] {
                check(&Plain::new(f.clone(), right), 1, 4 * degree, 4 * degree);
            }
        }
    }
}

#[test]
fn a_scan_may_start_anywhere_in_a_long_irreversible_run() {
    for f in [terms(&[200, 0]), terms(&[200, 3, 0])] {
        for right in [40, 100, 130, 160] {
            let plain = Plain::new(f.clone(), right);
            let verdicts = (0..500u64).map(|cells| plain.is_reversible(Boundary::Null, cells));
            let (rule, verdicts) = (plain.rule(), Vec::from_iter(verdicts));
            for (first, expected) in (0..).zip(verdicts.windows(256)) {
                let scanned = scan(&rule, Boundary::Null, first, 256);
                assert!(scanned == expected, "{plain:?} from {first}");
            }
        }
    }
}

#[test]
fn ranges_across_2_32_and_up_to_2_64() {
    let mut random = Random(44);
    for degree in [2, 4, 63, 64, 65, 130] {
        for count in [1, 64, 333] {
            check(&random.rule(degree), u64::MAX - (count - 1), count, count);
            check(&random.rule(degree), (1 << 32) - count / 2, count, count);
        }
    }
    check(&composite(9, &mut random), u64::MAX - 99_999, 100_000, 400);
}

#[test]
fn whole_periods_match_sbp() {
    for (f, right) in [(0x1099u32, 6), (0x5803, 7), (0x5803, 2), (0x1_002d, 8)] {
        let rule = Plain::new(f, right).rule();
        let period: Vec<bool> = sbp_verdicts(&rule).unwrap().collect();
        let scanned = scan(&rule, Boundary::Null, 0, 3 * period.len() as u64);
        assert!(scanned == period.repeat(3), "{f:#x}");
    }
}

/// The rule is primitive, so a ring is irreversible exactly when its period divides the count.
#[test]
fn a_rare_irreversible_ring_is_not_missed() {
    for (exponents, degree) in [([20, 3, 0], 20), ([41, 3, 0], 41), ([63, 1, 0], 63)] {
        let rule = Plain::centred(terms(&exponents)).rule();
        let twice = (2u64 << (degree - 1)).wrapping_mul(2).wrapping_sub(2);
        for before in [0, 5, 40_000] {
            let verdicts = scan(&rule, Boundary::Periodic, twice - before, before + 2);
            assert!(
                verdicts
                    .into_iter()
                    .eq((0..before + 2).map(|at| at != before))
            );
        }
        assert_eq!(
            rule.next_reversible(Boundary::Periodic, twice),
            Ok(twice + 1)
        );
    }
}

#[test]
fn the_next_count_lies_past_a_long_gap() {
    // Cells read only 2,000 to each side, so a row is reversible when 4,000 divides its length.
    let rule = Plain::centred(terms(&[4000, 0])).rule();
    assert_eq!(rule.next_reversible(Boundary::Null, 1), Ok(4000));
    assert_eq!(rule.next_reversible(Boundary::Null, 4001), Ok(8000));
}

#[test]
fn there_may_be_no_next_count() {
    let never = [
        (Plain::centred(0b101u8), Boundary::Periodic),
        (Plain::centred(ones(200)), Boundary::Periodic),
        (Plain::new(0b110u8, 0), Boundary::Null),
        (Plain::new(0b11u8, 2), Boundary::Null),
    ];
    for (plain, boundary) in never {
        assert_eq!(plain.rule().next_reversible(boundary, 0), Ok(0));
        refused(
            plain.rule().next_reversible(boundary, 1),
            ErrorKind::NotFound,
        );
    }
    // 2^64 - 1 is odd and a multiple of 3 and of 5.
    let next = |f: u8, boundary, from| Plain::centred(f).rule().next_reversible(boundary, from);
    assert_eq!(next(0b11111, Boundary::Null, u64::MAX - 3), Ok(u64::MAX));
    refused(next(0b101, Boundary::Null, u64::MAX), ErrorKind::NotFound);
    refused(
        next(0b111, Boundary::Periodic, u64::MAX),
        ErrorKind::NotFound,
    );
}

#[test]
fn a_bitmap_of_the_wrong_length_is_refused_and_left_alone() {
    let rule = Plain::centred(0b111u8).rule();
    let mut bitmap = [0x77; 3];
    for boundary in BOUNDARIES {
        for count in [0, 16, 25, u64::MAX] {
            let outcome = rule.scan(boundary, 0, count, &mut bitmap, &Options::new());
            refused(outcome, ErrorKind::Argument);
        }
    }
    assert_eq!(bitmap, [0x77; 3]);
}

#[test]
fn a_search_for_the_next_count_can_be_cancelled() {
    let mut options = Options::new();
    options.set_progress(|_, _| std::ops::ControlFlow::Break(()));
    let rule: Rule = "1100111".parse().unwrap();
    for boundary in [
        Boundary::Null,
        Boundary::Periodic,
        Boundary::Reflect,
        Boundary::Mirror,
    ] {
        let found = rule.next_reversible_with(boundary, 1, &options);
        refused(found, ErrorKind::Cancelled);
    }
}
