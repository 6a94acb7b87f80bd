//! What can be asked of a rule: its period, a verdict, and a scan of verdicts.

use criterion::{Criterion, Throughput};
use revca::{Options, Rule};

use crate::samples::{BOUNDARIES, USUAL_CELLS, name, reversible_rules, rotating, rules};

const SCAN_COUNT: u64 = 1 << 14;

pub fn periods(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("period");
    let options = Options::new();
    for degree in [26, 64, 256, 512] {
        let period = |rule: &Rule| rule.period(&options).unwrap();
        group.bench_function(
            format!("degree {degree}"),
            rotating(rules(degree), 256, period),
        );
    }
}

pub fn verdicts(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("verdict");
    for boundary in BOUNDARIES {
        for degree in [64, 256, 1024, 4096, 65536] {
            let cases = rules(degree).zip(USUAL_CELLS..);
            let verdict =
                |(rule, cells): &(Rule, u64)| rule.is_reversible(boundary, *cells).unwrap();
            group.bench_function(name(boundary, degree), rotating(cases, 1024, verdict));
        }
    }
}

pub fn scans(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("scan");
    group.throughput(Throughput::Elements(SCAN_COUNT));
    let options = Options::new();
    let mut bitmap = [0; SCAN_COUNT as usize / 8];
    for boundary in BOUNDARIES {
        for degree in [64, 1024] {
            let rules = reversible_rules(degree, boundary, USUAL_CELLS);
            let scan = |rule: &Rule| {
                rule.scan(boundary, USUAL_CELLS, SCAN_COUNT, &mut bitmap, &options)
                    .unwrap()
            };
            group.bench_function(name(boundary, degree), rotating(rules, 16, scan));
        }
    }
}
