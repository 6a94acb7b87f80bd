//! Key set-up: a rule from a seed.

use criterion::Criterion;
use revca::{Boundary, Options, Rule, RuleSpec};

use crate::samples::{USUAL_CELLS, name, random_bytes, rotating};

pub fn derivations(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("derive");
    let options = Options::new();
    for (boundary, degree, maximal) in [
        (Boundary::Null, 256, false),
        (Boundary::Null, 4096, false),
        (Boundary::Periodic, 256, false),
        (Boundary::Null, 256, true),
    ] {
        let spec =
            RuleSpec::new(degree / 2, degree / 2, boundary, USUAL_CELLS).maximal_period(maximal);
        let derive = |seed: &Vec<u8>| Rule::derive(seed, &spec, &options).unwrap();
        let id = name(boundary, degree) + if maximal { "/maximal period" } else { "" };
        group.bench_function(id, rotating(random_bytes(32), 256, derive));
    }
}
