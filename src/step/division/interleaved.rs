//! Shares out the rows of a call among the lanes: short rows one to a lane, and a long row in
//! segments, whose starting states follow from their folds.

use super::registers::{Passes, Runs, Values};
use super::{Division, chunk_bytes};
use crate::arch::{Kernel, MAX_VECTOR_WORDS, Rows, geometry, with_features};
use crate::error::Result;

use crate::poly::fixed;
use crate::poly::fixed::FixedModulus;
use crate::secret::Words;
use crate::step::block::Block;
use crate::step::toeplitz::FixedToeplitzInverse;

/// Joining a segment to its neighbours costs about as much as a few chunks.
const MIN_SEGMENT_CHUNKS: usize = 4;

/// From this size, blocks side by side could crowd one set of the cache, so they go singly.
const MAX_SIDE_BY_SIDE_BYTES: usize = 1024;

/// How many vectors take turns, to fill the wait for a product. Wider rules have less of it.
const fn turns(width: usize) -> usize {
    match width {
        1 => 3,
        2 => 2,
        _ => 1,
    }
}

/// A row as one segment for each lane, and then a short tail.
pub(super) struct Segments {
    /// In bytes.
    len: usize,
    /// The factor that carries a value past a segment.
    past_segment: Words,
    /// The factor x^right, from a segment's fold to its share in the next state.
    to_state: Words,
}

impl Segments {
    /// `factors` is the two above, in that order.
    pub(super) fn new(len: usize, factors: &[u64]) -> Result<Self> {
        let (past_segment, to_state) = factors.split_at(factors.len() / 2);
        Ok(Self {
            len,
            past_segment: Words::copied(past_segment)?,
            to_state: Words::copied(to_state)?,
        })
    }

    /// `None` if the row is too short to gain from segments.
    pub(super) fn len_for(width: usize, block: Block) -> Option<usize> {
        let (count, chunk) = (
            geometry().vector_words / 2 * turns(width),
            chunk_bytes(width),
        );
        let mut len = (block.cells / 8) as usize / count / chunk * chunk;
        // Segments a whole number of pages apart would fight for the same few cache lines.
        let collide = |len: usize| (1..count).any(|apart| (apart * len + 63) % 4096 < 127);
        while len >= 512 && collide(len) {
            len -= chunk;
        }
        (count > 1 && len >= MIN_SEGMENT_CHUNKS * chunk).then_some(len)
    }
}

/// Steps every block once.
#[inline(always)]
pub(super) fn run<K: Kernel>(kernel: K, plan: &Division, block: Block, rows: Rows) {
    match plan.modulus.width().min(K::REGISTER_WORDS) {
        ..=1 => run_sized::<K, 1, 1, { turns(1) }>(kernel, plan, block, rows),
        2 => run_sized::<K, 1, 2, { turns(2) }>(kernel, plan, block, rows),
        3..=4 => run_sized::<K, 2, 4, { turns(4) }>(kernel, plan, block, rows),
        _ => run_sized::<K, 4, 8, { turns(8) }>(kernel, plan, block, rows),
    }
}

#[inline(never)]
fn run_sized<K: Kernel, const D: usize, const W: usize, const U: usize>(
    kernel: K,
    plan: &Division,
    block: Block,
    mut rows: Rows,
) {
    let (stride, cells, mut at) = (block.size, block.cells, 0);
    if block.size <= MAX_SIDE_BY_SIDE_BYTES {
        while rows.len() - at >= U * K::LANES * stride {
            whole_rows::<K, D, W, U>(kernel, plan, &mut rows, Runs { at, stride, cells });
            at += U * K::LANES * stride;
        }
    }
    for at in (at..rows.len()).step_by(stride) {
        match &plan.segments {
            Some(segments) => {
                in_segments::<K, D, W, U>(
                    kernel,
                    plan,
                    segments,
                    block,
                    &mut rows.part(at, stride),
                );
            }
            None => {
                let runs = Runs { at, stride, cells };
                whole_rows::<_, D, W, 1>(kernel.narrow(), plan, &mut rows, runs);
            }
        }
    }
}

fn whole_rows<K: Kernel, const D: usize, const W: usize, const U: usize>(
    kernel: K,
    plan: &Division,
    rows: &mut Rows,
    runs: Runs,
) {
    let folded = Runs {
        cells: if plan.needs_fold { runs.cells } else { 0 },
        ..runs
    };
    let folds = fold::<K, D, W, U>(kernel, plan, rows, folded, &[[kernel.zero(); W]; U]);
    let values = seeds(kernel, plan, &folds);
    divide::<K, D, W, U>(kernel, plan, rows, runs, &values);
}

fn in_segments<K: Kernel, const D: usize, const W: usize, const U: usize>(
    kernel: K,
    plan: &Division,
    segments: &Segments,
    block: Block,
    row: &mut Rows,
) {
    let (narrow, body_bytes) = (kernel.narrow(), U * K::LANES * segments.len);
    let body = Runs {
        at: 0,
        stride: segments.len,
        cells: 8 * segments.len as u64,
    };
    let tail = Runs {
        at: body_bytes,
        stride: 0,
        cells: block.cells - 8 * body_bytes as u64,
    };
    let folds = fold::<K, D, W, U>(kernel, plan, row, body, &[[kernel.zero(); W]; U]);

    let times = |value: &_, factor: &[u64]| times::<_, W>(narrow, plan, value, factor);
    let mut states = folds;
    let tail_state = with_features!(kernel, {
        let mut total = [narrow.zero(); W];
        for segment in 0..U * K::LANES {
            let fold = fixed::lane(&folds[segment / K::LANES], segment % K::LANES);
            total = fixed::add(
                times(&total, &segments.past_segment),
                fixed::splat(narrow, &fold),
            );
        }
        let total = fold::<_, D, W, 1>(narrow, plan, row, tail, &[total]);

        let [mut state] = seeds::<_, W, 1>(narrow, plan, &total);
        for (folds, states) in folds.iter().zip(&mut states) {
            let shares = self::times(kernel, plan, folds, &segments.to_state);
            let mut words = [[0; MAX_VECTOR_WORDS]; W];
            for lane in 0..K::LANES {
                for (words, word) in words.iter_mut().zip(fixed::lane(&state, 0)) {
                    words[2 * lane] = word;
                }
                let share = fixed::splat(narrow, &fixed::lane(&shares, lane));
                state = fixed::add(times(&state, &segments.past_segment), share);
            }
            for (state, words) in states.iter_mut().zip(&words) {
                *state = kernel.load(words);
            }
        }
        state
    });
    divide::<K, D, W, U>(kernel, plan, row, body, &states);
    divide::<_, D, W, 1>(narrow, plan, row, tail, &[tail_state]);
}

// One copy of each pass serves whole rows, segments and tails.

#[inline(never)]
fn fold<K: Kernel, const D: usize, const W: usize, const U: usize>(
    kernel: K,
    plan: &Division,
    rows: &Rows,
    runs: Runs,
    before: &Values<K, W, U>,
) -> Values<K, W, U> {
    with_features!(
        kernel,
        Passes::<K, D, W>::new(kernel, plan).fold(rows, runs, *before)
    )
}

/// `value` times a factor of the plan's.
#[inline(never)]
fn times<K: Kernel, const W: usize>(
    kernel: K,
    plan: &Division,
    value: &[K::Vector; W],
    factor: &[u64],
) -> [K::Vector; W] {
    with_features!(kernel, {
        FixedModulus::new(kernel, &plan.modulus).mul(value, &fixed::splat(kernel, factor))
    })
}

/// The states at which whole rows' divisions start, from their folds.
#[inline(never)]
fn seeds<K: Kernel, const W: usize, const U: usize>(
    kernel: K,
    plan: &Division,
    folds: &Values<K, W, U>,
) -> Values<K, W, U> {
    with_features!(kernel, {
        let mut seeds = *folds;
        for seed in &mut seeds {
            *seed = times(kernel, plan, seed, &plan.from_fold);
        }
        if let Some(toeplitz) = &plan.toeplitz {
            let toeplitz = FixedToeplitzInverse::new(kernel, toeplitz);
            let inverse = fixed::splat(kernel, plan.modulus.inverse());
            for seed in &mut seeds {
                *seed = toeplitz.apply(fixed::low_product(seed, &inverse));
            }
        }
        seeds
    })
}

#[inline(never)]
fn divide<K: Kernel, const D: usize, const W: usize, const U: usize>(
    kernel: K,
    plan: &Division,
    rows: &mut Rows,
    runs: Runs,
    states: &Values<K, W, U>,
) {
    with_features!(kernel, {
        // A local copy of the pointers and length, which the writes then cannot seem to change.
        let mut rows = rows.part(0, rows.len());
        Passes::<K, D, W>::new(kernel, plan).divide(&mut rows, runs, *states);
    });
}
