//! Verdicts against the dense matrix, and against Euclid's algorithm where no matrix fits.

use revca::reference::{Matrix, sbp_verdicts};
use revca::{Boundary, limits};

use crate::common::plain::{Plain, bit, ones, order_by_counting, terms};
use crate::common::random::Random;
use crate::common::{BOUNDARIES, nat};
use crate::{EDGE_DEGREES, LARGE_DEGREES};

#[track_caller]
fn check(plain: &Plain, boundary: Boundary, cells: u64, expected: bool) {
    let verdict = plain.rule().is_reversible(boundary, cells);
    assert_eq!(verdict, Ok(expected), "{plain:?} {boundary:?} {cells}");
}

/// Also holds the plain verdict, which other tests trust, against the matrix.
fn check_with_matrix(plain: &Plain, cells: u64) {
    for boundary in BOUNDARIES {
        let matrix = Matrix::transition(&plain.rule(), boundary, cells).unwrap();
        let expected = matrix.is_invertible();
        assert_eq!(plain.is_reversible(boundary, cells), expected, "{plain:?}");
        check(plain, boundary, cells, expected);
    }
}

fn check_with_euclid(plain: &Plain, cells: u64) {
    for boundary in BOUNDARIES {
        check(plain, boundary, cells, plain.is_reversible(boundary, cells));
    }
}

#[test]
fn every_small_rule_matches_the_matrix() {
    for plain in Plain::all(7) {
        (0..=20).for_each(|cells| check_with_matrix(&plain, cells));
    }
}

#[test]
fn rules_at_word_edges_match_the_matrix() {
    let mut random = Random(10);
    for degree in EDGE_DEGREES.into_iter().filter(|&degree| degree <= 640) {
        let near = [degree / 2, degree - 1, degree, degree + 1];
        for cells in [1, 2, 63, 64, 65, 127, 128, 129, 256]
            .into_iter()
            .chain(near)
        {
            check_with_matrix(&random.rule(degree), cells);
        }
    }
}

#[test]
fn cell_counts_of_every_length_match_euclid() {
    let mut random = Random(11);
    for degree in EDGE_DEGREES {
        let rounds = if degree <= 257 { 64 } else { 6 };
        for round in 0..rounds {
            let cells = random.word() >> (round * 64 / rounds);
            check_with_euclid(&random.rule(degree), cells);
        }
        for cells in [degree / 3, degree, 2 * degree, 2 * degree + 1] {
            check_with_euclid(&random.rule(degree), cells);
        }
    }
}

#[test]
fn every_split_of_the_radii_matches_euclid() {
    let mut random = Random(12);
    for degree in [63, 64, 65, 128, 190, 257] {
        for right in 0..=degree {
            let cells = random.within(1..=5000);
            check_with_euclid(&Plain::new(random.dense(degree), right), cells);
            check_with_euclid(&Plain::new(random.sparse(degree), right), cells);
        }
    }
}

/// Such rules give Euclid's algorithm quotients of high degree, which random ones never do.
#[test]
fn structured_rules_match_euclid_over_a_period() {
    for degree in [64, 65, 127, 128, 300] {
        for f in [
            ones(degree + 1),
            terms(&[degree, 0]),
            terms(&[degree, 32, 0]),
        ] {
            for right in [1, 32, degree / 2, degree - 1] {
                let plain = Plain::new(f.clone(), right);
                (degree..=2 * degree + 2).for_each(|cells| check_with_euclid(&plain, cells));
            }
        }
    }
}

#[test]
fn large_rules_match_euclid() {
    let mut random = Random(13);
    for degree in LARGE_DEGREES {
        for _ in 0..5 {
            let cells = random.within(1..=8 * degree);
            check_with_euclid(&random.rule(degree), cells);
        }
    }
}

#[test]
fn the_widest_rule_matches_euclid() {
    let degree = u64::from(limits::MAX_DEGREE);
    check_with_euclid(&Plain::centred(Random(14).dense(degree)), 70_001);
}

#[test]
fn counts_near_2_32_and_2_64_match_euclid() {
    let mut random = Random(15);
    for degree in [4, 63, 64, 130] {
        for below in 0..=degree + 1 {
            check_with_euclid(&random.rule(degree), u64::MAX - below);
            check_with_euclid(&random.rule(degree), (1 << 32) + 1 - below);
        }
    }
}

#[test]
fn counts_past_64_bits_match_euclid() {
    let mut random = Random(16);
    for degree in [2, 9, 63, 64, 65, 128, 257] {
        let mut counts = vec![
            0u8.into(),
            5u8.into(),
            ones(64),
            bit(64),
            ones(128),
            bit(128),
        ];
        counts.extend([65, 127, 129, 700].map(|bits| random.number(bits)));
        for (cells, boundary) in counts.iter().flat_map(|n| BOUNDARIES.map(|b| (n, b))) {
            let plain = random.rule(degree);
            let verdict = plain
                .rule()
                .is_reversible_nat(boundary, &nat(cells.clone()));
            let expected = plain.is_reversible(boundary, cells.clone());
            assert_eq!(verdict, Ok(expected), "{plain:?} {boundary:?} {cells}");
        }
    }
}

#[test]
fn sbp_gives_the_verdict_any_number_of_periods_away() {
    for (f, right) in [(0b11111u64, 2), (0b11001, 1), (0x1b5, 5), (0x409, 7)] {
        let rule = Plain::new(f, right).rule();
        let start = bit(200) * order_by_counting(f);
        for (node, expected) in sbp_verdicts(&rule).unwrap().enumerate() {
            let verdict = rule.is_reversible_nat(Boundary::Null, &nat(&start + node));
            assert_eq!(verdict, Ok(expected), "{f:b} node {node}");
        }
    }
}
