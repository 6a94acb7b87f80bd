//! The paper's methods against plain definitions and against one another.

use std::collections::HashSet;

use revca::ErrorKind::{Argument, Irreversible, Limit};
use revca::reference::{
    Matrix, dfa_nodes, dfa_period, irreducible_rules, matrix_period, polynomial_period,
    rules_with_period, sbp_verdicts,
};
use revca::{Boundary, Options};

use crate::common::plain::{Plain, bit, ones, order_by_counting, product, terms};
use crate::common::random::Random;
use crate::common::{BOUNDARIES, nat, refused};
use crate::tables::TABLE_3;

/// Every two-sided rule up to a degree, with the order of its polynomial.
fn two_sided_rules(max_degree: u32) -> impl Iterator<Item = (Plain, u64)> {
    (5..2u64 << max_degree).step_by(2).flat_map(|f| {
        let order = order_by_counting(f);
        (1..f.ilog2()).map(move |right| (Plain::new(f, right.into()), order))
    })
}

#[test]
fn the_first_coefficient_weighs_the_leftmost_cell() {
    let rule = Plain::new(0b11001u8, 2).rule();
    let drawn = |boundary| {
        let matrix = Matrix::transition(&rule, boundary, 6).unwrap();
        assert_eq!((matrix.entry(6, 0), matrix.entry(0, 6)), (None, None));
        let digit = |i, j| {
            if matrix.entry(i, j).unwrap() {
                '1'
            } else {
                '0'
            }
        };
        let row = |i| (0..matrix.cells()).map(|j| digit(i, j)).collect::<String>();
        (0..6).map(row).collect::<Vec<_>>().join(" ")
    };
    let null = "001000 100100 110010 011001 001100 000110";
    assert_eq!(drawn(Boundary::Null), null);
    let periodic = "001011 100101 110010 011001 101100 010110";
    assert_eq!(drawn(Boundary::Periodic), periodic);
}

#[test]
fn the_matrix_steps_as_the_definition_does_and_its_inverse_undoes_it() {
    let mut random = Random(1);
    for boundary in BOUNDARIES {
        for _ in 0..400 {
            let (degree, cells) = (random.within(1..=90), random.within(1..=140));
            let plain = random.rule(degree);
            let matrix = Matrix::transition(&plain.rule(), boundary, cells).unwrap();
            let before = random.bytes(3 * cells.div_ceil(8) as usize);
            let after = plain.forward(boundary, cells, 1, &before);
            assert_eq!(matrix.apply(&before).unwrap(), after, "{plain:?}");
            let reversible = plain.is_reversible(boundary, cells);
            assert_eq!(matrix.is_invertible(), reversible, "{plain:?}");
            if reversible {
                assert_eq!(matrix.inverse().unwrap().apply(&after).unwrap(), before);
            } else {
                refused(matrix.inverse(), Irreversible);
            }
        }
    }
}

#[test]
fn a_matrix_is_invertible_when_no_two_rows_of_cells_meet() {
    let rows: Vec<u8> = (0..=255).collect();
    for plain in Plain::all(4) {
        for (boundary, cells) in BOUNDARIES
            .into_iter()
            .flat_map(|b| [(b, 3), (b, 4), (b, 7)])
        {
            let images = plain.forward(boundary, cells, 1, &rows[..1 << cells]);
            let one_to_one = HashSet::<u8>::from_iter(images).len() == 1 << cells;
            let matrix = Matrix::transition(&plain.rule(), boundary, cells).unwrap();
            assert_eq!(matrix.is_invertible(), one_to_one, "{plain:?}");
        }
    }
}

#[test]
fn matrix_dfa_and_sbp_agree_on_every_small_rule() {
    let options = Options::new();
    for (plain, order) in two_sided_rules(6) {
        let rule = plain.rule();
        let matrix = |cells| Matrix::transition(&rule, Boundary::Null, cells).unwrap();
        let verdicts = || (0..order).map(|cells| matrix(cells).is_invertible());
        let nodes = dfa_nodes(&rule).unwrap();
        assert!(nodes.map(|n| n.is_reversible()).eq(verdicts()), "{plain:?}");
        assert!(sbp_verdicts(&rule).unwrap().eq(verdicts()), "{plain:?}");
        assert_eq!(dfa_period(&rule, &options), Ok(order), "{plain:?}");
        assert_eq!(matrix_period(&rule, &options), Ok(order), "{plain:?}");
    }
}

#[test]
fn sbp_agrees_with_the_matrix_on_wide_rules() {
    let mut random = Random(2);
    for (degree, right) in [(64, 1), (65, 64), (130, 65), (200, 70)] {
        let rule = Plain::new(random.dense(degree), right).rule();
        for (cells, verdict) in (0..250).zip(sbp_verdicts(&rule).unwrap()) {
            let matrix = Matrix::transition(&rule, Boundary::Null, cells).unwrap();
            assert_eq!(verdict, matrix.is_invertible(), "{degree} {cells}");
        }
    }
}

#[test]
fn the_verdicts_of_a_two_sided_rule_repeat_no_sooner_than_its_order() {
    for (plain, order) in two_sided_rules(9) {
        let nodes = dfa_nodes(&plain.rule()).unwrap();
        let verdicts: Vec<bool> = nodes.map(|node| node.is_reversible()).collect();
        assert_eq!(verdicts.len() as u64, order);
        let twice = verdicts.repeat(2);
        let repeats_after = |shift: usize| twice[shift..].starts_with(&verdicts);
        assert!(!(1..verdicts.len()).any(repeats_after), "{plain:?}");
    }
}

#[test]
fn a_one_sided_rule_has_constant_determinants_and_no_dfa() {
    for (f, right) in [(0b1011u8, 0), (0b1011, 3), (0b10110, 0), (0b1011, 4)] {
        let rule = Plain::new(f, right).rule();
        assert_eq!(matrix_period(&rule, &Options::new()), Ok(1));
        assert_eq!(polynomial_period(&rule), Ok(nat(7u8)));
        refused(dfa_nodes(&rule), Argument);
        refused(sbp_verdicts(&rule), Argument);
    }
}

#[test]
fn the_polynomial_period_is_the_order_of_every_small_polynomial() {
    for f in 1..2048u64 {
        let period = polynomial_period(&Plain::new(f, 0).rule());
        assert_eq!(period, Ok(nat(order_by_counting(f))), "{f:b}");
    }
}

#[test]
fn the_period_table_has_the_papers_rows_and_lifts_them() {
    let table = |period| -> Vec<Plain> {
        let rules = irreducible_rules(period).unwrap();
        rules.iter().map(Plain::of).collect()
    };
    for (text, period) in TABLE_3 {
        let f = u64::from_str_radix(text, 2).unwrap();
        assert!(table(period).contains(&Plain::centred(f)), "{text}");
    }
    assert_eq!(table(9), [Plain::centred(terms(&[6, 3, 0]))]);
    assert_eq!(table(729), [Plain::centred(terms(&[486, 243, 0]))]);
    let lifted = [[21, 7, 0], [21, 14, 0]].map(|f| Plain::centred(terms(&f)));
    assert_eq!(table(49), lifted);
    // g(p) = (p - 1) / ord_p(2).
    let sizes = [3, 7, 31, 73, 127, 1093].map(|prime| table(prime).len());
    assert_eq!(sizes, [1, 2, 6, 8, 18, 3]);
}

#[test]
fn the_construction_gives_the_papers_bound_of_distinct_rules() {
    // 2^t (2^(tr) - 2^((t-1)r)) G + 2^(tr) G, where G is the product of the g.
    let bounds = [
        (1, 2),
        (2, 1),
        (3, 2),
        (8, 1),
        (14, 8),
        (84, 128),
        (360, 448),
    ];
    for (period, bound) in bounds {
        let mut seen = HashSet::new();
        for rule in rules_with_period(period).unwrap().map(Result::unwrap) {
            assert_eq!(polynomial_period(&rule), Ok(nat(period)));
            assert_eq!(rule.right(), rule.degree() / 2);
            assert!(seen.insert(Plain::of(&rule)));
        }
        assert_eq!(seen.len(), bound, "period {period}");
    }
}

#[test]
fn the_matrix_methods_stop_at_their_limits() {
    let rule = Plain::centred(0b11111u8).rule();
    let matrix = |cells| Matrix::transition(&rule, Boundary::Null, cells);
    assert!(!matrix(16_384).unwrap().is_invertible());
    refused(matrix(16_385), Limit);
    refused(matrix(u64::MAX), Limit);
    refused(matrix(9).unwrap().apply(&[0; 3]), Argument);
    refused(matrix(0).unwrap().apply(&[]), Argument);
    let too_wide = Plain::centred(ones(14)).rule();
    refused(matrix_period(&too_wide, &Options::new()), Limit);
}

#[test]
fn the_walks_stop_at_their_limits() {
    let ends = |degree, right| Plain::new(terms(&[degree, 0]), right).rule();
    assert_eq!(dfa_period(&ends(63, 2), &Options::new()), Ok(63));
    refused(dfa_nodes(&ends(64, 2)), Limit);
    let widest = dfa_nodes(&ends(21, 20)).unwrap().next().unwrap();
    assert!(widest.tuples().eq(0..1 << 20));
    refused(dfa_nodes(&ends(22, 21)), Limit);
    assert_eq!(sbp_verdicts(&ends(4096, 1)).unwrap().count(), 4096);
    refused(sbp_verdicts(&ends(4097, 1)), Limit);
}

#[test]
fn the_factoring_methods_stop_at_their_limits() {
    let period = |f| polynomial_period(&Plain::centred(f).rule());
    assert_eq!(period(terms(&[4096, 0])), Ok(nat(4096u32)));
    refused(period(terms(&[4097, 0])), Limit);
    // Both are primitive, and so is x^65 + x^18 + 1.
    let widest = product(&terms(&[64, 4, 3, 1, 0]), &terms(&[61, 5, 2, 1, 0]));
    assert_eq!(period(widest), Ok(nat(ones(64) * ones(61))));
    refused(period(terms(&[65, 18, 0])), Limit);

    let only = rules_with_period(4096).unwrap().next().unwrap().unwrap();
    assert_eq!(Plain::of(&only).f, bit(4096) + 1u8);
    for period in [8192, 1 << 63, 4099, 1093 * 1093, u64::MAX] {
        refused(rules_with_period(period), Limit);
    }
    refused(rules_with_period(0), Argument);
    for period in [0, 2, 6, 15] {
        refused(irreducible_rules(period), Argument);
    }
}
