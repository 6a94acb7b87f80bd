//! Planning a step, and applying it to one large block and to small ones.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use revca::{Boundary, Result, Rule, Step};

use crate::samples::{BOUNDARIES, USUAL_CELLS, name, random_bytes, reversible_rules, rotating};

type Plan = fn(&Rule, Boundary, u64, u64) -> Result<Step>;

const DIRECTIONS: [(&str, Plan); 2] = [("forward", Rule::forward), ("inverse", Rule::inverse)];
const LARGE_BLOCK_BYTES: usize = 256 << 10;

pub fn planning(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("plan");
    for (direction, plan) in DIRECTIONS {
        for boundary in BOUNDARIES {
            for (degree, cells) in [(64, 256), (256, USUAL_CELLS), (4096, USUAL_CELLS)] {
                let id = format!("{direction}/{}/{cells} cells", name(boundary, degree));
                let rules = reversible_rules(degree, boundary, cells);
                let call = |rule: &Rule| plan(rule, boundary, cells, 1).unwrap();
                group.bench_function(id, rotating(rules, 64, call));
            }
        }
    }
}

pub fn large_block(criterion: &mut Criterion) {
    let cells = 8 * LARGE_BLOCK_BYTES as u64;
    time_steps(
        criterion,
        "256 KiB block",
        &[32, 64, 256, 1024, 4096],
        cells,
        1,
    );
}

pub fn small_blocks(criterion: &mut Criterion) {
    time_steps(criterion, "1 block of 128 cells", &[64], 128, 1);
    time_steps(criterion, "1 block of 256 cells", &[64], 256, 1);
    time_steps(criterion, "1024 blocks of 256 cells", &[64], 256, 1024);
}

/// Times every kind of step, all on the same two buffers.
fn time_steps(criterion: &mut Criterion, title: &str, degrees: &[u32], cells: u64, blocks: usize) {
    let input = random_bytes(cells as usize / 8 * blocks).next().unwrap();
    let mut output = input.clone();
    let mut group = criterion.benchmark_group(title);
    group.throughput(Throughput::BytesDecimal(input.len() as u64));
    for (direction, plan) in DIRECTIONS {
        for boundary in BOUNDARIES {
            for &degree in degrees {
                let id = format!("{direction}/{}", name(boundary, degree));
                let steps = reversible_rules(degree, boundary, cells)
                    .map(|rule| plan(&rule, boundary, cells, 1).unwrap());
                let apply = |step: &Step| step.apply(&input, black_box(&mut output)).unwrap();
                group.bench_function(id, rotating(steps, 4, apply));
            }
        }
    }
}
