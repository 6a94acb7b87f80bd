//! Key set-up with long cycles, against the characteristic polynomial and against walks.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use revca::Boundary::Null;
use revca::ErrorKind::{Argument, Cancelled, Limit, NotFound, Unfactored};
use revca::{Nat, Options, Rule, RuleSpec};

use crate::common::derivation::{
    LONG_CYCLES, MAXIMAL_PERIOD, candidates, check_derivation, has_long_cycles,
};
use crate::common::plain::{Plain, ones};
use crate::common::plain_layer::{ALL_BOUNDARIES, PlainLayer};
use crate::common::random::Random;
use crate::common::refused;

const FLAGS: [u32; 2] = [LONG_CYCLES, LONG_CYCLES | MAXIMAL_PERIOD];

fn spec(radius: u32, cells: u64) -> RuleSpec {
    RuleSpec::new(radius, radius, Null, cells).long_cycles(true)
}

/// The degree of the primitive polynomial.
fn degree_on(cells: u64) -> u64 {
    if cells % 2 == 1 { cells } else { cells / 2 }
}

#[test]
fn small_shapes_get_their_first_candidate_whose_rows_all_walk_long() {
    let (mut random, mut found, mut missing) = (Random(130), 0, 0);
    for radii in [[1, 1], [1, 2], [3, 1], [2, 2], [3, 4], [6, 6], [20, 3]] {
        for (cells, flags) in (1..=14).flat_map(|cells| FLAGS.map(|flags| (cells, flags))) {
            let Some(plain) = check_derivation(&random.bytes(16), radii, Null, cells, flags) else {
                missing += 1;
                continue;
            };
            let least = (1 << degree_on(cells)) - 1;
            for length in PlainLayer::of_rule(&plain, Null, cells).cycles() {
                assert!([least, 2 * least].contains(&length), "{plain:?} {cells}");
            }
            found += 1;
        }
    }
    assert!(found > 60 && missing > 20, "{found} {missing}");
}

#[test]
fn rows_at_word_edges_get_their_first_candidate() {
    let mut random = Random(131);
    for cells in [31, 32, 33, 63, 64, 66, 128] {
        for radii in [[9, 9], [3, 40], [70, 65]] {
            let found = check_derivation(&random.bytes(32), radii, Null, cells, LONG_CYCLES);
            assert!(found.is_some(), "{radii:?} {cells}");
        }
        assert!(check_derivation(&random.bytes(32), [12, 11], Null, cells, FLAGS[1]).is_some());
    }
}

#[test]
fn random_rules_differ_and_have_long_cycles() {
    let mut seen = HashSet::new();
    for cells in [47, 48, 47, 48] {
        let plain = Plain::of(&Rule::random(&spec(40, cells), &Options::new()).unwrap());
        assert!(plain.is_reversible(Null, cells) && has_long_cycles(&plain, cells));
        assert!(seen.insert(plain));
    }
}

/// 2^127 - 1 is prime, so a row that is back after that many generations, and not after 1, was not
/// back between.
#[test]
fn a_row_of_127_cells_takes_every_value() {
    let rule = Rule::derive(&[5; 32], &spec(32, 127), &Options::new()).unwrap();
    let layer = PlainLayer::of_rule(&Plain::of(&rule), Null, 127);
    assert_eq!(layer.power(&ones(127)), PlainLayer::identity(127));
    assert!(layer.plus_identity().is_reversible());
}

#[test]
fn the_search_ends_once_every_rule_of_a_narrow_shape_has_fallen() {
    // On 5 cells neither 101 nor 111 is reversible; on 64 both are, with short cycles.
    for cells in [5, 64] {
        assert_eq!(
            check_derivation(&[0; 16], [1, 1], Null, cells, LONG_CYCLES),
            None
        );
        let message = refused(
            Rule::derive(&[0; 16], &spec(1, cells), &Options::new()),
            NotFound,
        );
        assert!(
            message.contains("whatever the seed") && message.contains("larger radii"),
            "{message}"
        );
    }
}

/// No primitive rule of degree 18 is reversible on a ring of 2^18 - 1 cells, and they are too many to
/// keep count of.
#[test]
fn the_search_for_a_wider_rule_ends_at_its_limit() {
    let spec = RuleSpec::new(9, 9, revca::Boundary::Periodic, (1 << 18) - 1).maximal_period(true);
    let message = refused(Rule::derive(&[0; 16], &spec, &Options::new()), NotFound);
    let cause = format!("none of {} candidates", 256 * 18);
    assert!(message.contains(&cause), "{message}");
}

/// With both flags few candidates pass, so some seeds need more than the limit without long cycles.
#[test]
fn the_search_goes_past_256_candidates_for_each_degree() {
    let is_late = |&(seed, cells): &(u8, u64)| {
        let spec = spec(6, cells).maximal_period(true);
        Rule::derive(&[seed; 16], &spec, &Options::new()).is_ok_and(|rule| {
            let all = candidates(&[seed; 16], [6, 6], Null, cells, FLAGS[1]);
            let found = Plain::of(&rule);
            all.take(256 * 12).all(|plain| plain != found)
        })
    };
    let mut cases = (0..20).flat_map(|seed| (25..64).map(move |cells| (seed, cells)));
    let (seed, cells) = cases.find(is_late).unwrap();
    assert!(check_derivation(&[seed; 16], [6, 6], Null, cells, FLAGS[1]).is_some());
}

#[test]
fn each_refusal_names_its_cause_and_a_mend() {
    let mut requests = vec![
        (spec(8, 0), Argument, "at least 1 cell"),
        (spec(0, 64), Argument, "both radii"),
        (
            spec(8, 4097),
            Limit,
            "limit of 4096 for long cycles; use fewer",
        ),
        (
            spec(8, u64::MAX),
            Limit,
            "limit of 4096 for long cycles; use fewer",
        ),
        (
            spec(8, 1277),
            Unfactored,
            "2^1277-1, and the library's table lacks some; add them",
        ),
        (
            spec(8, 2554),
            Unfactored,
            "2^1277-1, and the library's table lacks some; add them",
        ),
        (
            RuleSpec::new(1000, 277, Null, 64)
                .long_cycles(true)
                .maximal_period(true),
            Unfactored,
            "a maximal period needs the primes of 2^1277-1",
        ),
    ];
    for &boundary in &ALL_BOUNDARIES[1..] {
        let spec = RuleSpec::new(8, 8, boundary, 64).long_cycles(true);
        requests.push((spec, Argument, "need the null boundary"));
    }
    for (spec, kind, words) in requests {
        let options = &Options::new();
        for outcome in [
            Rule::derive(&[0; 16], &spec, options),
            Rule::random(&spec, options),
        ] {
            let message = refused(outcome, kind);
            assert!(message.contains(words), "{spec:?}: {message}");
        }
    }
}

/// The smaller prime of 2^1061 - 1 has 143 digits. The library checks that it divides.
#[test]
fn a_prime_in_the_options_lets_the_search_start() {
    let prime = "46817226351072265620777670675006972301618979214252832875068976303839400413682313\
                 921168154465151768472420980044715745858522803980473207943564433";
    let mut options = Options::new();
    refused(Rule::derive(&[0; 16], &spec(1, 1061), &options), Unfactored);
    options.add_prime(&Nat::parse(prime).unwrap()).unwrap();
    // The search now runs, and neither rule of these radii has long cycles.
    refused(Rule::derive(&[0; 16], &spec(1, 1061), &options), NotFound);
}

#[test]
fn progress_counts_the_fallen_candidates_and_can_cancel() {
    let (mut options, reports) = (Options::new(), Arc::new(Mutex::new(Vec::new())));
    let kept = Arc::clone(&reports);
    options.set_progress(move |fallen, total| {
        kept.lock().unwrap().push((fallen, total));
        match fallen {
            0..10 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        }
    });
    // No rule with these radii passes, so the search would go through a million candidates.
    let message = refused(Rule::derive(&[0; 16], &spec(1, 4096), &options), Cancelled);
    assert!(message.contains("callback"), "{message}");
    let reports = reports.lock().unwrap();
    assert_eq!(reports[0], (0, None));
    assert!(reports.is_sorted());
    assert_eq!(reports.iter().filter(|report| report.0 >= 10).count(), 1);
}

/// These seeds need more candidates than long cycles alone are allowed.
#[test]
fn both_flags_get_m_times_as_many_candidates() {
    let spec = spec(64, 128).maximal_period(true);
    let is_late = |seed: &[u8; 32]| {
        let found = Plain::of(&Rule::derive(seed, &spec, &Options::new()).unwrap());
        let mut all = candidates(seed, [64, 64], Null, 128, FLAGS[1]);
        all.position(|plain| plain == found).unwrap() >= 256 * 128
    };
    assert!((0..40).map(|byte| [byte; 32]).any(|seed| is_late(&seed)));
}
