//! Small layers and polynomials by their definitions, which share nothing with the library.

use std::iter::successors;

use crate::common::random::Random;

/// Bit `j` of entry `i` says whether cell `j` feeds cell `i`.
#[derive(Clone, Debug, PartialEq)]
pub struct SmallLayer(pub Vec<u32>);

impl SmallLayer {
    pub fn random(cells: u32, random: &mut Random) -> Self {
        Self(
            (0..cells)
                .map(|_| (random.word() >> (64 - cells)) as u32)
                .collect(),
        )
    }

    pub fn of(cells: u32, map: impl Fn(u32) -> u32) -> Self {
        Self((0..cells).map(|cell| map(1 << cell)).collect()).transposed()
    }

    pub fn cells(&self) -> u32 {
        self.0.len() as u32
    }

    pub fn apply(&self, row: u32) -> u32 {
        let cells = self
            .0
            .iter()
            .map(|feeders| (feeders & row).count_ones() % 2);
        cells.enumerate().map(|(at, cell)| cell << at).sum()
    }

    pub fn transposed(&self) -> Self {
        let column = |j| {
            self.0
                .iter()
                .enumerate()
                .map(|(i, row)| (row >> j & 1) << i)
                .sum()
        };
        Self((0..self.cells()).map(column).collect())
    }

    pub fn entries(&self) -> Vec<Vec<u32>> {
        let entries = |row: &u32| (0..self.cells()).map(|j| row >> j & 1).collect();
        self.0.iter().map(entries).collect()
    }

    pub fn to_text(&self) -> String {
        let line = |row: &Vec<u32>| row.iter().map(u32::to_string).collect::<String>() + "\n";
        self.entries().iter().map(line).collect()
    }

    /// All but 0.
    pub fn rows(&self) -> std::ops::Range<u32> {
        1..1 << self.cells()
    }

    pub fn inverse(&self) -> Option<Self> {
        let source = |image| self.rows().find(|&row| self.apply(row) == image);
        source(0)
            .is_none()
            .then(|| Self::of(self.cells(), |image| source(image).unwrap()))
    }

    /// The row, its image, and so on.
    pub fn orbit(&self, row: u32) -> impl Iterator<Item = u32> {
        successors(Some(row), |&row| Some(self.apply(row)))
    }
}

pub fn product(a: u64, b: u64) -> u64 {
    (0..64)
        .filter(|k| b >> k & 1 == 1)
        .fold(0, |sum, k| sum ^ a << k)
}

pub fn remainder(mut a: u64, b: u64) -> u64 {
    while a != 0 && a.ilog2() >= b.ilog2() {
        a ^= b << (a.ilog2() - b.ilog2());
    }
    a
}

pub fn is_irreducible(f: u64) -> bool {
    f > 1 && (2..1 << f.ilog2()).all(|divisor| remainder(f, divisor) != 0)
}

/// Of a polynomial with constant term 1 and a degree of 1 or more.
pub fn period(f: u64) -> usize {
    let mut powers = successors(Some(1), |power| Some(remainder(power << 1, f))).skip(1);
    powers.position(|power| power == 1).unwrap() + 1
}

/// Reads `x^4+x+1`.
pub fn polynomial(text: &serde_json::Value) -> u64 {
    let term = |term| match term {
        "1" => 1,
        "x" => 2,
        _ => 1 << term[2..].parse::<u32>().unwrap(),
    };
    text.as_str().unwrap().split('+').map(term).sum()
}

/// Checks that the factors of a report are irreducible and distinct, and returns their product.
pub fn product_of_factors(factors: &serde_json::Value) -> u64 {
    let (mut whole, mut previous) = (1, 0);
    for entry in factors.as_array().unwrap() {
        let factor = polynomial(&entry["polynomial"]);
        assert!(is_irreducible(factor) && factor > previous, "{factors}");
        whole = (0..entry["multiplicity"].as_u64().unwrap()).fold(whole, |a, _| product(a, factor));
        previous = factor;
    }
    whole
}
