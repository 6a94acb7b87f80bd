//! Inputs that are the same in every run, in pools too large for a branch predictor to learn.

use criterion::Bencher;
use revca::{Boundary, Rule};
use shake::Shake256;
use shake::digest::{ExtendableOutput, Update, XofReader};

pub const BOUNDARIES: [Boundary; 2] = [Boundary::Null, Boundary::Periodic];
pub const USUAL_CELLS: u64 = 1 << 20;

/// An endless supply of random byte strings of this length.
pub fn random_bytes(len: usize) -> impl Iterator<Item = Vec<u8>> {
    let mut stream = Shake256::default().chain(len.to_le_bytes()).finalize_xof();
    std::iter::repeat_with(move || {
        let mut bytes = vec![0; len];
        stream.read(&mut bytes);
        bytes
    })
}

/// Dense, centred rules of an even degree.
pub fn rules(degree: u32) -> impl Iterator<Item = Rule> {
    let top = degree as usize / 8;
    random_bytes(top + 1).map(move |mut bits| {
        bits[0] |= 1;
        bits[top] |= 1 << (degree % 8);
        Rule::from_bits(&bits, degree / 2, degree / 2).unwrap()
    })
}

pub fn reversible_rules(degree: u32, boundary: Boundary, cells: u64) -> impl Iterator<Item = Rule> {
    rules(degree).filter(move |rule| rule.is_reversible(boundary, cells).unwrap())
}

/// Times `call` on each of the first `count` inputs in turn. They are made only if the benchmark
/// is picked, and the rotation carries on from one of criterion's samples to the next.
pub fn rotating<Input, Output>(
    mut inputs: impl Iterator<Item = Input>,
    count: usize,
    mut call: impl FnMut(&Input) -> Output,
) -> impl FnMut(&mut Bencher) {
    let mut pool = Vec::new();
    let mut order = (0..count).cycle();
    move |bencher| {
        pool.extend(inputs.by_ref().take(count - pool.len()));
        bencher.iter(|| order.next().map(|index| call(&pool[index])));
    }
}

pub fn name(boundary: Boundary, degree: u32) -> String {
    format!("{boundary:?}/degree {degree}").to_lowercase()
}
