//! Progress, cancellation and the time limit, in every call that takes options.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use revca::{
    Boundary, ErrorKind, Layer, Options, Result, Rule, RuleIter, RuleSpec, count_rules,
    count_rules_at_least, reference,
};

use crate::common::plain::{Plain, ones, product, terms};
use crate::common::plain_layer::PlainLayer;
use crate::common::random::Random;
use crate::common::{nat, refused};

type Call = fn(&Options) -> Result<()>;
type Reports = Arc<Mutex<Vec<(u64, Option<u64>)>>>;

fn rule() -> Rule {
    Plain::centred(terms(&[521, 32, 0])).rule()
}

fn small_rule() -> Rule {
    Plain::centred(terms(&[7, 1, 0])).rule()
}

fn spec(radius: u32) -> RuleSpec {
    RuleSpec::new(radius, radius, Boundary::Null, 1 << 20)
}

fn scan(rule: &Rule, boundary: Boundary, bytes: usize, options: &Options) -> Result<()> {
    rule.scan(boundary, 1, 8 * bytes as u64, &mut vec![0; bytes], options)
}

fn first_rule(degree: u32, options: &Options) -> Result<()> {
    let mut rules = RuleIter::new(&nat(ones(degree.into())), degree, options)?;
    rules.next().unwrap().map(drop)
}

/// The slowest to diffuse; its minimal polynomial is x^cells + x + 1.
fn layer(cells: u64) -> Layer {
    PlainLayer::wielandt(cells).layer()
}

fn dense_layer() -> Layer {
    Layer::from_matrix(&Random(81).bytes(4096 * 512), 4096).unwrap()
}

/// Each of these succeeds quickly if it is left alone.
const SHORT_CALLS: [(&str, Call); 22] = [
    ("from_sequence", |o| {
        Rule::from_sequence(&[1; 99_999], 799_992, o).map(drop)
    }),
    ("invariant_factors", |o| {
        layer(127).invariant_factors(o).map(drop)
    }),
    ("is_irreducible", |o| rule().is_irreducible(o).map(drop)),
    ("factors", |o| rule().factors(o).map(drop)),
    ("x_power", |o| rule().x_power(&nat(0u8), o).map(drop)),
    ("to_90_150", |o| rule().to_90_150(o).map(drop)),
    ("power", |o| layer(127).power(&nat(0u8), o).map(drop)),
    ("minimal_polynomial", |o| {
        layer(127).minimal_polynomial(o).map(drop)
    }),
    ("cycles", |o| layer(900).cycles(o).map(drop)),
    ("full_diffusion", |o| layer(900).full_diffusion(o).map(drop)),
    ("period", |o| rule().period(o).map(drop)),
    ("period_bounds", |o| rule().period_bounds(o).map(drop)),
    ("null scan", |o| scan(&rule(), Boundary::Null, 9000, o)),
    ("ring scan", |o| scan(&rule(), Boundary::Periodic, 9000, o)),
    ("with_period", |o| {
        Rule::with_period(&nat(ones(127)), o).map(drop)
    }),
    ("RuleIter", |o| first_rule(127, o)),
    ("count_rules", |o| count_rules(&nat(360u32), o).map(drop)),
    ("count_rules_at_least", |o| {
        count_rules_at_least(&nat(360u32), o).map(drop)
    }),
    ("derive", |o| {
        Rule::derive(&[0; 16], &spec(300), o).map(drop)
    }),
    ("random", |o| Rule::random(&spec(300), o).map(drop)),
    ("matrix_period", |o| {
        reference::matrix_period(&small_rule(), o).map(drop)
    }),
    ("dfa_period", |o| {
        reference::dfa_period(&small_rule(), o).map(drop)
    }),
];

fn widest_rule() -> Rule {
    // With an odd weight, since a factor x + 1 would settle every ring at once.
    let mut random = Random(80);
    let mut polynomials = (0..).map(|_| random.dense(131_071));
    Plain::centred(polynomials.find(|f| f.count_ones() % 2 == 1).unwrap()).rule()
}

/// The product of two primitive trinomials.
fn without_small_factors() -> Rule {
    Plain::centred(product(
        &terms(&[110_503, 25_230, 0]),
        &terms(&[19_937, 881, 0]),
    ))
    .rule()
}

fn long_x_power(options: &Options) -> Result<()> {
    widest_rule()
        .x_power(&nat(ones(1 << 20)), options)
        .map(drop)
}

fn long_derivation(options: &Options) -> Result<()> {
    let spec = RuleSpec::new(44_496, 1, Boundary::Null, 64).maximal_period(true);
    Rule::derive(&[0; 16], &spec, options).map(drop)
}

/// Each of these would run far longer than the tests below allow. 2^44497 - 1 is prime.
const LONG_CALLS: [(&str, Call); 16] = [
    ("from_sequence", |o| {
        // Its shortest recurrence is x^128000.
        let mut bytes = vec![0; 1 << 27];
        bytes[15_999] = 0x80;
        Rule::from_sequence(&bytes, 8 * bytes.len() as u64, o).map(drop)
    }),
    ("invariant_factors", |o| {
        dense_layer().invariant_factors(o).map(drop)
    }),
    ("is_irreducible", |o| {
        without_small_factors().is_irreducible(o).map(drop)
    }),
    ("factors", |o| widest_rule().factors(o).map(drop)),
    ("x_power", long_x_power),
    ("power", |o| {
        layer(900).power(&nat(ones(100_000)), o).map(drop)
    }),
    ("minimal_polynomial", |o| {
        dense_layer().minimal_polynomial(o).map(drop)
    }),
    ("cycles", |o| dense_layer().cycles(o).map(drop)),
    ("full_diffusion", |o| {
        layer(4096).full_diffusion(o).map(drop)
    }),
    ("ring scan", |o| {
        scan(&widest_rule(), Boundary::Periodic, 1 << 24, o)
    }),
    ("period", |o| widest_rule().period(o).map(drop)),
    ("period_bounds", |o| {
        widest_rule().period_bounds(o).map(drop)
    }),
    ("null scan", |o| {
        scan(&widest_rule(), Boundary::Null, 1 << 24, o)
    }),
    ("with_period", |o| {
        Rule::with_period(&nat(ones(44_497)), o).map(drop)
    }),
    ("RuleIter", |o| first_rule(44_497, o)),
    ("derive", long_derivation),
];

/// Options that keep each report, and cancel at the one with this number.
fn cancelling_at(last: usize) -> (Options, Reports) {
    let (mut options, reports) = (Options::new(), Reports::default());
    let kept = Arc::clone(&reports);
    options.set_progress(move |done, total| {
        let mut reports = kept.lock().unwrap();
        reports.push((done, total));
        if reports.len() == last {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    });
    (options, reports)
}

/// Returns how many reports there were.
fn check_reports(name: &str, reports: &Reports) -> usize {
    let reports = reports.lock().unwrap();
    let within = |&(done, total): &(u64, Option<u64>)| total.is_none_or(|total| done <= total);
    assert!(reports.iter().all(within), "{name}: {reports:?}");
    assert!(
        reports.is_sorted_by_key(|report| report.0),
        "{name}: {reports:?}"
    );
    reports.len()
}

#[test]
fn every_call_reports_progress_and_finishes_within_a_generous_limit() {
    for (name, call) in SHORT_CALLS {
        let (mut options, reports) = cancelling_at(usize::MAX);
        assert_eq!(
            call(options.set_time_limit(Some(Duration::MAX))),
            Ok(()),
            "{name}"
        );
        assert!(check_reports(name, &reports) > 0, "{name}");
    }
}

#[test]
fn a_cancelling_callback_is_not_called_again() {
    for (last, calls) in [(1, &SHORT_CALLS[..]), (4, &LONG_CALLS)] {
        for (name, call) in calls {
            let (options, reports) = cancelling_at(last);
            let outcome = call(&options).map_err(|error| error.kind());
            assert_eq!(outcome, Err(ErrorKind::Cancelled), "{name}");
            assert_eq!(check_reports(name, &reports), last, "{name}");
        }
    }
}

#[test]
fn progress_moves() {
    let mut options = Options::new();
    options.set_progress(|done, _| match done {
        0 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    });
    for outcome in [
        long_derivation(&options),
        long_x_power(&options),
        without_small_factors().is_irreducible(&options).map(drop),
        widest_rule().factors(&options).map(drop),
        layer(900).power(&nat(ones(100_000)), &options).map(drop),
        dense_layer().minimal_polynomial(&options).map(drop),
        layer(4096).full_diffusion(&options).map(drop),
        scan(&widest_rule(), Boundary::Null, 1 << 24, &options),
        Rule::with_period(&nat(ones(44_497) * 4u8), &options).map(drop),
    ] {
        let message = refused(outcome, ErrorKind::Cancelled);
        assert!(message.contains("callback"), "{message}");
    }
}

#[test]
fn a_scan_gives_its_total_from_the_first_report() {
    let (options, reports) = cancelling_at(usize::MAX);
    scan(&rule(), Boundary::Null, 9, &options).unwrap();
    assert_eq!(reports.lock().unwrap()[0], (0, Some(72)));
}

#[test]
fn the_time_limit_cancels() {
    for (milliseconds, calls) in [(0, &SHORT_CALLS[..]), (15, &LONG_CALLS)] {
        for (name, call) in calls {
            let mut options = Options::new();
            options.set_time_limit(Some(Duration::from_millis(milliseconds)));
            let outcome = call(&options).map_err(|error| error.kind());
            assert_eq!(outcome, Err(ErrorKind::Cancelled), "{name}");
        }
    }
}

#[test]
fn the_callback_and_the_limit_can_be_taken_away() {
    let (mut options, reports) = cancelling_at(1);
    options
        .set_time_limit(Some(Duration::ZERO))
        .clear_progress();
    refused(rule().period(&options), ErrorKind::Cancelled);
    assert_eq!(
        rule().period(options.set_time_limit(None)),
        Ok(nat(ones(521)))
    );
    assert_eq!(check_reports("period", &reports), 0);
}
