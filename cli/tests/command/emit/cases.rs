//! Layers of every kind, and what the library makes of rows under them.

use revca::{Boundary, Layer, Options, Rule};
use revca_emit::{Language, Request};

use super::choices::Choices;
use crate::common::random::Random;

pub const ASCON: &str = "x ^ rotr(x, 19) ^ rotr(x, 28)";
pub const XORSHIFT64: &str = "x ^= x << 13; x ^= x >> 7; x ^= x << 17";
pub const TEMPERING: &str =
    "y ^= y >> 11; y ^= (y << 7) & 0x9d2c5680; y ^= (y << 15) & 0xefc60000; y ^= y >> 18";

pub const BOUNDARIES: [Boundary; 4] = [
    Boundary::Null,
    Boundary::Periodic,
    Boundary::Reflect,
    Boundary::Mirror,
];

/// A routine to ask for.
pub struct Case {
    pub layer: Layer,
    pub code: Option<String>,
    pub description: String,
    pub inverse: bool,
    /// Which of the two kinds of C.
    pub c: Language,
}

impl Case {
    pub fn new(layer: Layer, description: &str) -> Self {
        Self {
            layer,
            code: None,
            description: description.to_owned(),
            inverse: false,
            c: Language::C,
        }
    }

    pub fn of_code(code: &str, cells: usize) -> Self {
        let layer = Layer::parse(code, cells as u64).unwrap_or_else(|why| panic!("{code}: {why}"));
        let code = Some(code.to_owned());
        let case = Self::new(layer, code.as_deref().unwrap());
        Self { code, ..case }
    }

    pub fn of_rule(rule: &str, boundary: Boundary, cells: usize) -> Self {
        let layer = Layer::from_rule(&rule.parse().unwrap(), boundary, cells as u64);
        Self::new(layer.unwrap(), &format!("rule {rule}, {boundary:?}"))
    }

    /// Each entry is `(to, from)`.
    pub fn of_entries(cells: usize, entries: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut images = vec![0; cells * cells.div_ceil(8)];
        for (to, from) in entries {
            images[from * cells.div_ceil(8) + to / 8] ^= 1 << (to % 8);
        }
        Self::of_images(&images, cells)
    }

    fn of_images(images: &[u8], cells: usize) -> Self {
        Self::new(
            Layer::from_matrix(images, cells as u64).unwrap(),
            "a matrix",
        )
    }

    pub fn inverted(self) -> Self {
        let inverse = true;
        Self { inverse, ..self }
    }

    pub fn bitsliced(self) -> Self {
        let c = Language::BitslicedC;
        Self { c, ..self }
    }

    pub fn without_code(self) -> Self {
        Self { code: None, ..self }
    }

    pub fn times(self, generations: u64) -> Self {
        let layer = self.layer.power(&generations.into(), &Options::new());
        Self::new(layer.unwrap(), &self.description)
    }

    pub fn cells(&self) -> usize {
        self.layer.cells() as usize
    }

    pub fn is_reversible(&self) -> bool {
        self.layer.inverse().is_ok()
    }

    /// At an effort that runs each part of the search briefly.
    pub fn request(&self) -> Request<'_> {
        let request = Request::new(&self.layer).code(self.code.as_deref());
        request
            .inverse(self.inverse)
            .comment(&self.description, &[])
            .effort(0.001)
    }

    pub fn source(&self, language: Language, name: &str) -> String {
        self.request().source(language, name).unwrap()
    }

    /// The same as numbers in hex, with no spare bits.
    pub fn trials_in_hex(&self, count: usize) -> Vec<[String; 2]> {
        let cells = self.cells();
        let number = |mut block: Vec<u8>| {
            *block.last_mut().unwrap() &= 0xff >> (cells.wrapping_neg() % 8);
            let digits = hex(block.into_iter().rev());
            digits[digits.len() - cells.div_ceil(4)..].to_owned()
        };
        self.trials(count)
            .into_iter()
            .map(|trial| <[_; 2]>::from(trial).map(number))
            .collect()
    }

    /// Blocks, each with the block that the routine must make of it. A linear routine that is wrong
    /// fails on at least half of all blocks. The inputs have random spare bits.
    pub fn trials(&self, count: usize) -> Vec<(Vec<u8>, Vec<u8>)> {
        let step = match self.inverse {
            true => self.layer.inverse().unwrap().step().unwrap(),
            false => self.layer.step().unwrap(),
        };
        let (mut random, size) = (Random(4), self.layer.block_size());
        let inputs =
            std::iter::once(vec![0xff; size]).chain((1..count).map(|_| random.bytes(size)));
        let trial = |input: Vec<u8>| {
            let mut output = input.clone();
            step.apply_in_place(&mut output).unwrap();
            (input, output)
        };
        inputs.map(trial).collect()
    }
}

pub fn hex(bytes: impl IntoIterator<Item = u8>) -> String {
    let digits = bytes.into_iter().map(|byte| format!("{byte:02x}"));
    digits.collect()
}

pub type Kind = fn(&mut Random, usize) -> Case;

pub const KINDS: [Kind; 9] = [
    narrow_rule,
    wide_rule,
    hybrid_90_150,
    any_hybrid,
    statements,
    generations,
    dense,
    few_columns,
    permutation,
];

fn rule(random: &mut Random, cells: usize, max_radius: usize) -> Case {
    let [left, right] = [(); 2].map(|()| random.index(0..max_radius + 1));
    let mut bits = random.bytes((left + right) / 8 + 1);
    bits[0] |= 1;
    let rule = Rule::from_bits(&bits, left as u32, right as u32).unwrap();
    let boundary = random.one_of(&BOUNDARIES);
    let layer = Layer::from_rule(&rule, boundary, cells as u64).unwrap();
    Case::new(layer, &format!("radii {left} and {right}, {boundary:?}"))
}

fn narrow_rule(random: &mut Random, cells: usize) -> Case {
    rule(random, cells, 3)
}

fn wide_rule(random: &mut Random, cells: usize) -> Case {
    rule(random, cells, 40)
}

fn hybrid(masks: &[u8], radius: u32, boundary: Boundary, cells: usize) -> Case {
    let layer = Layer::from_hybrid(masks, radius, radius, boundary, cells as u64);
    Case::new(layer.unwrap(), &format!("a hybrid, {boundary:?}"))
}

pub fn hybrid_90_150(random: &mut Random, cells: usize) -> Case {
    let all = vec![0xff; cells.div_ceil(8)];
    let masks = [&all[..], &random.bytes(all.len()), &all].concat();
    hybrid(&masks, 1, random.one_of(&BOUNDARIES), cells)
}

/// Every cell reads itself, or hardly any long one would be reversible.
fn any_hybrid(random: &mut Random, cells: usize) -> Case {
    let size = cells.div_ceil(8);
    let above = random.bytes(2 * size);
    let masks = [above, vec![0xff; size], vec![0; 2 * size]].concat();
    hybrid(&masks, 2, random.one_of(&BOUNDARIES), cells)
}

fn statements(random: &mut Random, cells: usize) -> Case {
    let mut code = String::new();
    for _ in 0..random.index(1..5) {
        let [a, b] = [(); 2].map(|()| random.index(0..cells));
        let bits = (0..cells).map(|_| random.one_of(&['0', '1']));
        let mask = format!("0b{}", String::from_iter(bits));
        let shift = random.one_of(&["<<", ">>"]);
        code += &match random.index(0..5) {
            0 | 1 => format!("x ^= x {shift} {a};"),
            2 => format!("x ^= (x {shift} {a}) & {mask}\n"),
            3 => format!("t = rotl(x, {a}); x ^= t ^ rotr(x, {b});"),
            _ => format!("x = rotl(x, {a});"),
        };
    }
    let case = Case::of_code(&code, cells);
    match random.one_of(&[true, false]) {
        true => case,
        false => case.without_code(),
    }
}

fn generations(random: &mut Random, cells: usize) -> Case {
    let kind = random.one_of(&[narrow_rule as Kind, statements]);
    kind(random, cells).times(random.one_of(&[2, 3, 5, 16, 1001]))
}

pub fn dense(random: &mut Random, cells: usize) -> Case {
    Case::of_images(&random.bytes(cells * cells.div_ceil(8)), cells)
}

/// A shift register with feedback from a few cells.
fn few_columns(random: &mut Random, cells: usize) -> Case {
    let mut entries = Vec::from_iter((1..cells).map(|to| (to, to - 1)));
    for from in (0..cells).rev().step_by(3).take(random.index(1..12)) {
        let taps = (0..cells).filter(|_| random.one_of(&[true, false]));
        entries.extend(taps.map(|to| (to, from)));
    }
    Case::of_entries(cells, entries)
}

/// The identity plus random columns, each of which is a cell spread into a mask.
pub fn with_columns(random: &mut Random, cells: usize, columns: usize) -> Case {
    let mut entries = Vec::from_iter((0..cells).map(|cell| (cell, cell)));
    // The top cell and cell 0 have forms of their own.
    let others = random.permutation(cells - 2).into_iter().map(|it| it + 1);
    for from in [cells - 1, 0].into_iter().chain(others).take(columns) {
        let taps = (0..cells).filter(|_| random.one_of(&[true, false]));
        entries.extend(taps.map(|to| (to, from)));
    }
    Case::of_entries(cells, entries)
}

pub fn permutation(random: &mut Random, cells: usize) -> Case {
    Case::of_entries(cells, (0..).zip(random.permutation(cells)))
}

/// The first reversible layer of a kind.
pub fn reversible(kind: Kind, random: &mut Random, cells: usize) -> Case {
    let mut draws = (0..1000).map(|_| kind(random, cells));
    draws.find(Case::is_reversible).unwrap()
}

/// The identity, the zero map, the sum of all cells in each, and their like.
fn extremes(cells: usize) -> [Case; 4] {
    let all = (0..cells).flat_map(|to| (0..cells).map(move |from| (to, from)));
    [
        Case::of_code("x", cells).inverted(),
        Case::of_entries(cells, []),
        Case::of_entries(cells, all),
        Case::of_entries(cells, (0..cells).map(|to| (to, cells - 1 - to))),
    ]
}

pub fn published() -> Vec<Case> {
    let texts = [
        (ASCON, 64),
        (XORSHIFT64, 64),
        (TEMPERING, 32),
        ("x ^ (x <<< 2) ^ (x <<< 10) ^ (x <<< 18) ^ (x <<< 24)", 32),
        ("rotr(x, 7) ^ rotr(x, 18) ^ (x >> 3)", 32),
        ("x ^= x << 7; x ^= x >> 9; x ^= x << 8", 16),
        ("x ^ rotl(x, 1) ^ rotl(x, 2) ^ rotl(x, 3) ^ rotl(x, 4)", 8),
        ("x ^ (x >> 1)", 13),
        (XORSHIFT64, 100),
    ];
    let both_ways = |(code, cells)| {
        let [forward, back] = [(); 2].map(|()| Case::of_code(code, cells));
        [forward, back.inverted()]
    };
    texts.into_iter().flat_map(both_ways).collect()
}

/// Each kind, both ways, at each size.
pub fn of_sizes(random: &mut Random, sizes: &[usize]) -> Vec<Case> {
    let mut cases = published();
    for &cells in sizes {
        cases.extend(extremes(cells));
        for kind in KINDS {
            cases.push(kind(random, cells));
            cases.push(reversible(kind, random, cells).inverted());
        }
    }
    cases
}

/// On each side of every size at which C on a row changes its form.
pub fn of_every_kind(seed: u64) -> Vec<Case> {
    let mut random = Random(seed);
    let mut cases = of_sizes(
        &mut random,
        &[1, 2, 7, 8, 16, 24, 32, 33, 63, 64, 65, 128, 200],
    );
    for (kind, cells) in KINDS.into_iter().zip((448..).step_by(8)) {
        cases.push(reversible(kind, &mut random, cells).inverted());
    }
    cases.push(reversible(narrow_rule, &mut random, 4095).inverted());
    cases.push(Case::of_code(ASCON, 4096).inverted());
    cases
}

/// A circuit has one form at every size.
pub fn for_circuits(seed: u64) -> Vec<Case> {
    of_sizes(&mut Random(seed), &[1, 2, 7, 24, 65])
}
