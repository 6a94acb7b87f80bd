//! The reflecting boundaries, in every function that takes a boundary.

use std::ops::ControlFlow;

use num_bigint::BigUint;
use revca::Boundary::{Mirror, Reflect};
use revca::ErrorKind::{Argument, Cancelled, Irreversible, Limit, NotFound};
use revca::limits::{MAX_GENERATIONS, MAX_LAYER_CELLS};
use revca::reference::Matrix;
use revca::{Boundary, Layer, Options, Rule, RuleSpec};

use crate::common::derivation::check_derivation;
use crate::common::plain::{Plain, bit};
use crate::common::plain_layer::{PlainLayer, from_blocks, to_blocks};
use crate::common::random::Random;
use crate::common::{REFLECTING, nat, refused};

fn scan(rule: &Rule, boundary: Boundary, first: u64, count: u64) -> Vec<bool> {
    let mut bitmap = vec![0xa5; count.div_ceil(8) as usize];
    rule.scan(boundary, first, count, &mut bitmap, &Options::new())
        .unwrap();
    let verdicts = BigUint::from_bytes_le(&bitmap);
    assert!(verdicts.bits() <= count, "a spare bit is set");
    (0..count).map(|at| verdicts.bit(at)).collect()
}

/// Holds each way to a verdict to the plain matrix, on `count` cell counts from `first`.
fn check_verdicts(plain: &Plain, boundary: Boundary, first: u64, count: u64) {
    let (rule, case) = (plain.rule(), format!("{plain:?} {boundary:?}"));
    let verdict = |cells| cells == 0 || PlainLayer::of_rule(plain, boundary, cells).is_reversible();
    let expected = Vec::from_iter((first..first + count).map(verdict));
    assert_eq!(
        scan(&rule, boundary, first, count),
        expected,
        "{case} from {first}"
    );
    for (at, cells) in (first..first + count).enumerate() {
        let verdicts = [
            rule.is_reversible(boundary, cells),
            rule.is_reversible_nat(boundary, &nat(cells)),
            Matrix::transition(&rule, boundary, cells).map(|matrix| matrix.is_invertible()),
        ];
        assert_eq!(
            verdicts.map(Result::unwrap),
            [expected[at]; 3],
            "{case} {cells}"
        );
        if let Some(distance) = expected[at..].iter().position(|&verdict| verdict) {
            let next = rule.next_reversible(boundary, cells);
            assert_eq!(next, Ok(cells + distance as u64), "{case} {cells}");
        }
    }
}

/// Returns whether there was an inverse.
fn check_steps(
    plain: &Plain,
    boundary: Boundary,
    cells: u64,
    generations: u64,
    blocks: u64,
) -> bool {
    let (rule, case) = (
        plain.rule(),
        format!("{plain:?} {boundary:?} {cells} {generations}"),
    );
    let before = Random(cells + blocks).bytes((blocks * cells.div_ceil(8)) as usize);
    let after = plain.forward(boundary, cells, generations, &before);
    let mut data = vec![0; before.len()];
    let forward = rule.forward(boundary, cells, generations).unwrap();
    forward.apply(&before, &mut data).unwrap();
    assert!(data == after, "{case}");
    let inverse = rule.inverse(boundary, cells, generations);
    if !PlainLayer::of_rule(plain, boundary, cells).is_reversible() {
        refused(inverse, Irreversible);
        return false;
    }
    inverse.unwrap().apply_in_place(&mut data).unwrap();
    assert!(data == before, "{case}");
    true
}

/// A lone term copies the row as it goes on past its ends.
#[test]
fn the_row_goes_on_as_the_manual_draws_it() {
    for (boundary, drawn) in [
        (Reflect, "dcbaabcddcbaabcddcba"),
        (Mirror, "cbabcdcbabcdcbabcdcb"),
    ] {
        let origin = if boundary == Reflect { 4 } else { 8 };
        for (place, letters) in drawn.as_bytes().windows(4).enumerate() {
            let plain = match place.checked_sub(origin) {
                Some(offset) => Plain::new(1u8, offset as u64),
                None => Plain::new(bit((origin - place) as u64), 0),
            };
            let mut rows = [1, 2, 4, 8];
            let step = plain.rule().forward(boundary, 4, 1).unwrap();
            step.apply_in_place(&mut rows).unwrap();
            let places_of = |letter| (0..4).map(|at| u8::from(letters[at] == letter) << at).sum();
            assert_eq!(rows, b"abcd".map(places_of), "{boundary:?} {place}");
        }
    }
}

#[test]
fn every_narrow_rule_has_the_verdicts_and_steps_of_its_matrix() {
    for (plain, boundary) in
        Plain::all(6).flat_map(|plain| REFLECTING.map(|it| (plain.clone(), it)))
    {
        check_verdicts(&plain, boundary, 0, 14);
        for cells in 1..=9 {
            check_steps(&plain, boundary, cells, 1 + cells % 3, 2);
        }
    }
}

#[test]
fn rules_of_any_width_have_the_verdicts_of_their_matrix() {
    let mut random = Random(140);
    for degree in [2, 7, 31, 63, 64, 65, 128, 257, 700] {
        for first in [0, 30, 62, 126, 190] {
            for boundary in REFLECTING {
                // With an odd weight, since an even one settles every count at once.
                let odd = (0..)
                    .map(|_| random.rule(degree))
                    .find(|it| it.f.count_ones() % 2 == 1);
                check_verdicts(&odd.unwrap(), boundary, first, 5);
            }
        }
    }
}

#[test]
fn rules_of_any_width_step_by_the_definition() {
    let (mut random, mut inverted) = (Random(141), 0);
    for cells in [
        1, 2, 3, 31, 32, 33, 34, 63, 64, 65, 66, 127, 128, 129, 200, 511, 513,
    ] {
        for degree in [4, 63, 64, 130, 1025] {
            for boundary in REFLECTING {
                let plain = random.rule(degree);
                let (generations, blocks) = (random.within(1..=3), random.within(1..=70));
                inverted += u32::from(check_steps(&plain, boundary, cells, generations, blocks));

                let (rule, expected) = (plain.rule(), PlainLayer::of_rule(&plain, boundary, cells));
                let layer = Layer::from_rule(&rule, boundary, cells).unwrap();
                assert_eq!(PlainLayer::of(&layer), expected, "{plain:?} {boundary:?}");
                let lone_ones = to_blocks(&PlainLayer::identity(cells).0, cells);
                let images = Matrix::transition(&rule, boundary, cells)
                    .unwrap()
                    .apply(&lone_ones);
                assert!(
                    from_blocks(&images.unwrap(), cells) == expected.0,
                    "{plain:?} {boundary:?}"
                );
            }
        }
    }
    assert!(inverted > 15, "{inverted}");
}

#[test]
fn the_widest_rule_reflects_again_and_again() {
    let plain = Plain::new(Random(142).dense(131_072), 50_001);
    for (boundary, cells) in [(Reflect, 1), (Mirror, 2), (Reflect, 33), (Mirror, 65)] {
        let (before, mut after) = (vec![0x6d; cells / 8 + 1], vec![0; cells / 8 + 1]);
        let step = plain.rule().forward(boundary, cells as u64, 1).unwrap();
        step.apply(&before, &mut after).unwrap();
        assert_eq!(after, plain.forward(boundary, cells as u64, 1, &before));
    }
}

#[test]
fn hybrids_reflect_too() {
    let mut random = Random(143);
    for cells in [1, 2, 3, 8, 33, 64, 65] {
        for (left, right) in [(0, 0), (1, 1), (0, 5), (7, 0), (140, 150)] {
            let masks = Vec::from_iter((0..=left + right).map(|_| random.number(cells)));
            for boundary in REFLECTING {
                let layer =
                    Layer::from_hybrid(&to_blocks(&masks, cells), left, right, boundary, cells);
                let expected = PlainLayer::hybrid(&masks, right.into(), boundary, cells);
                assert_eq!(
                    PlainLayer::of(&layer.unwrap()),
                    expected,
                    "{boundary:?} {left} {right}"
                );
            }
        }
    }
}

#[test]
fn many_generations_are_one_after_another() {
    let mut random = Random(144);
    for (cells, generations) in [
        (2, 255),
        (21, MAX_GENERATIONS),
        (64, 1000),
        (77, 4097),
        (300, 129),
    ] {
        for boundary in REFLECTING {
            let plain = random.reversible_rule(9, boundary, cells);
            assert!(check_steps(&plain, boundary, cells, generations, 1));
        }
    }
}

#[test]
fn derived_rules_are_the_first_candidates_and_random_ones_are_reversible() {
    let (mut random, mut found) = (Random(145), 0);
    for boundary in REFLECTING {
        for radii in [[1, 1], [1, 2], [3, 3], [20, 11], [2, 62]] {
            for cells in (1..=12).chain([63, 64, 65]) {
                for flags in [0, 1] {
                    let rule = check_derivation(&random.bytes(16), radii, boundary, cells, flags);
                    found += u32::from(rule.is_some());
                }
            }
        }
        let rule = Rule::random(&RuleSpec::new(70, 61, boundary, 100), &Options::new()).unwrap();
        assert_eq!((rule.left(), rule.right()), (70, 61));
        assert!(Plain::of(&rule).is_reversible(boundary, 100u8));
    }
    assert!(found > 200, "{found}");
}

#[test]
fn the_longest_row_works() {
    for boundary in REFLECTING {
        let spec = RuleSpec::new(5, 4, boundary, MAX_LAYER_CELLS);
        let plain = Plain::of(&Rule::derive(&[3; 16], &spec, &Options::new()).unwrap());
        assert!(check_steps(&plain, boundary, MAX_LAYER_CELLS, 2, 3));
        check_verdicts(&plain, boundary, MAX_LAYER_CELLS - 1, 2);
    }
}

/// Also for the identity and for an even weight, whose verdicts need no matrix.
#[test]
fn one_cell_more_is_refused_and_nothing_is_written() {
    let options = &Options::new();
    for (text, boundary) in ["1", "101", "111"]
        .into_iter()
        .flat_map(|it| REFLECTING.map(|b| (it, b)))
    {
        let rule: Rule = text.parse().unwrap();
        let mut bitmap = [0xa5; 513];
        let mut outcomes = vec![
            rule.scan(boundary, 0, MAX_LAYER_CELLS + 2, &mut bitmap, options),
            // Its low word alone would be within the limit.
            rule.is_reversible_nat(boundary, &nat(bit(64) + 5u8))
                .map(drop),
        ];
        for cells in [MAX_LAYER_CELLS + 1, (1 << 32) + 5, u64::MAX] {
            let spec = RuleSpec::new(4, 4, boundary, cells);
            outcomes.extend([
                rule.is_reversible(boundary, cells).map(drop),
                rule.is_reversible_nat(boundary, &nat(cells)).map(drop),
                rule.next_reversible(boundary, cells).map(drop),
                rule.scan(boundary, cells, 1, &mut bitmap[..1], options),
                rule.forward(boundary, cells, 1).map(drop),
                rule.inverse(boundary, cells, 1).map(drop),
                Rule::derive(&[0; 16], &spec, options).map(drop),
                Rule::random(&spec, options).map(drop),
                Layer::from_rule(&rule, boundary, cells).map(drop),
            ]);
        }
        for outcome in outcomes {
            let message = refused(outcome, Limit);
            assert!(message.contains("4096"), "{message}");
        }
        assert_eq!(bitmap, [0xa5; 513]);
        for plan in [Rule::forward, Rule::inverse] {
            refused(plan(&rule, boundary, 0, 1), Argument);
            refused(plan(&rule, boundary, 4, 0), Argument);
            refused(plan(&rule, boundary, 4, MAX_GENERATIONS + 1), Limit);
        }
    }
}

#[test]
fn a_search_that_finds_no_count_says_why() {
    let even: Rule = "101".parse().unwrap();
    for boundary in REFLECTING {
        assert_eq!(even.next_reversible(boundary, 0), Ok(0));
        let message = refused(even.next_reversible(boundary, 1), NotFound);
        assert!(message.contains("odd number of 1s"), "{message}");
    }
    // Under the first two no cell reads one end of the row; under the third, cells 0 and 1 become
    // equal. The last is not reversible on 4,096 cells, though it is on 4,097.
    let cases = [
        (2u8, 0, Reflect, 9),
        (1, 1, Mirror, 9),
        (7, 0, Reflect, 2),
        (7, 1, Mirror, 4096),
    ];
    for (f, right, boundary, from) in cases {
        let plain = Plain::new(f, right);
        assert!(!plain.is_reversible(boundary, from));
        let message = refused(plain.rule().next_reversible(boundary, from), Limit);
        let cause = format!("no cell count from {from} up to 4096");
        assert!(message.contains(&cause), "{message}");
    }
}

#[test]
fn a_one_sided_rule_scans_to_the_limit() {
    let mut random = Random(146);
    for (degree, right) in [(2, 0), (6, 6), (20, 0), (33, 33), (40, 0), (41, 41)] {
        for boundary in REFLECTING {
            let odd = (0..)
                .map(|_| random.dense(degree))
                .find(|f| f.count_ones() % 2 == 1);
            let plain = Plain::new(odd.unwrap(), right);
            let verdicts = scan(&plain.rule(), boundary, 0, MAX_LAYER_CELLS + 1);
            for cells in (0..50u64).chain([333, 1000]) {
                let expected = plain.is_reversible(boundary, cells);
                assert_eq!(
                    verdicts[cells as usize], expected,
                    "{plain:?} {boundary:?} {cells}"
                );
            }
        }
    }
}

#[test]
fn a_scan_reports_progress_and_can_be_cancelled() {
    let mut options = Options::new();
    options.set_progress(|done, total| {
        assert_eq!(total, Some(4000));
        match done {
            0 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        }
    });
    let rule: Rule = "x^3000 + x^1001 + 1".parse().unwrap();
    refused(
        rule.scan(Reflect, 1, 4000, &mut [0; 500], &options),
        Cancelled,
    );
}

/// Rows past the degree take another matrix than the step's. Few of these rules have a reversible one.
#[test]
fn narrow_rules_scan_to_the_limit() {
    for plain in Plain::all(4) {
        for boundary in REFLECTING {
            let verdicts = scan(&plain.rule(), boundary, 0, MAX_LAYER_CELLS + 1);
            for cells in [97, 254] {
                assert_eq!(verdicts[cells], plain.is_reversible(boundary, cells as u64));
            }
            let next = (100..=MAX_LAYER_CELLS).find(|&cells| verdicts[cells as usize]);
            assert_eq!(plain.rule().next_reversible(boundary, 100).ok(), next);
        }
    }
}
