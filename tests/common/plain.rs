//! Slow definitions that owe nothing to the library. A polynomial over GF(2), or a row of cells,
//! is a big integer.

use std::collections::HashMap;
use std::fmt;

use num_bigint::BigUint;
use revca::{Boundary, Rule};

/// 2^k, or x^k.
pub fn bit(k: u64) -> BigUint {
    BigUint::from(1u8) << k
}

/// 2^count - 1.
pub fn ones(count: u64) -> BigUint {
    bit(count) - 1u8
}

pub fn terms(exponents: &[u64]) -> BigUint {
    exponents.iter().fold(BigUint::ZERO, |f, &k| f ^ bit(k))
}

fn exponents(f: &BigUint) -> impl Iterator<Item = u64> {
    (0..f.bits()).filter(|&k| f.bit(k))
}

pub fn product(a: &BigUint, b: &BigUint) -> BigUint {
    exponents(b)
        .map(|k| a << k)
        .fold(BigUint::ZERO, |s, t| s ^ t)
}

fn modulo(mut a: BigUint, f: &BigUint) -> BigUint {
    while a.bits() >= f.bits() {
        a ^= f << (a.bits() - f.bits());
    }
    a
}

/// x^exponent modulo `f`.
pub fn x_to_the(exponent: &BigUint, f: &BigUint) -> BigUint {
    let mut power = modulo(bit(0), f);
    for place in (0..exponent.bits()).rev() {
        let mut square = BigUint::ZERO;
        for k in exponents(&power) {
            square.set_bit(2 * k + u64::from(exponent.bit(place)), true);
        }
        power = modulo(square, f);
    }
    power
}

/// The remainders of Euclid's algorithm that are not 0, from `a` and `b` themselves.
fn remainders(a: BigUint, b: BigUint) -> impl Iterator<Item = BigUint> {
    let next = |(a, b): &(BigUint, BigUint)| {
        (*b != BigUint::ZERO).then(|| (b.clone(), modulo(a.clone(), b)))
    };
    std::iter::successors(Some((a, b)), next).map(|pair| pair.0)
}

/// How many steps a shift register takes to come back, with the factors x taken out of `f`.
pub fn order_by_counting(f: u64) -> u64 {
    let f = f >> f.trailing_zeros();
    let shift = |state: u64| (state << 1).min(state << 1 ^ f);
    let first = shift(1.min(f ^ 1));
    let (mut state, mut steps) = (shift(first), 1);
    while state != first {
        (state, steps) = (shift(state), steps + 1);
    }
    steps
}

fn to_bytes(value: &BigUint, len: usize) -> Vec<u8> {
    let mut bytes = value.to_bytes_le();
    bytes.resize(len, 0);
    bytes
}

/// For each of `rows` that is a sum of earlier ones, a number with a bit for it and for each of them.
pub fn dependencies(rows: impl IntoIterator<Item = BigUint>) -> impl Iterator<Item = BigUint> {
    let mut by_length: HashMap<u64, (BigUint, BigUint)> = HashMap::new();
    (0..).zip(rows).filter_map(move |(index, mut row)| {
        let mut sum = bit(index);
        while let Some((other, other_sum)) = by_length.get(&row.bits()) {
            row ^= other;
            sum ^= other_sum;
        }
        if row == BigUint::ZERO {
            return Some(sum);
        }
        by_length.insert(row.bits(), (row, sum));
        None
    })
}

/// A rule: the coefficient of x^k in `f` weighs the cell at offset `right - k`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Plain {
    pub f: BigUint,
    pub right: u64,
}

impl Plain {
    pub fn new(f: impl Into<BigUint>, right: u64) -> Self {
        Self { f: f.into(), right }
    }

    /// With half the degree, rounded down, on the right.
    pub fn centred(f: impl Into<BigUint>) -> Self {
        let f = f.into();
        let right = (f.bits() - 1) / 2;
        Self { f, right }
    }

    pub fn of(rule: &Rule) -> Self {
        let bits = rule.to_bits().unwrap();
        Self::new(BigUint::from_bytes_le(&bits), rule.right().into())
    }

    /// Every rule with at most `width` coefficients, and those that lie wholly off centre.
    pub fn all(width: u64) -> impl Iterator<Item = Self> {
        (1..1u64 << width).flat_map(move |f| (0..=width).map(move |right| Self::new(f, right)))
    }

    pub fn degree(&self) -> u64 {
        self.right.max(self.f.bits() - 1)
    }

    pub fn rule(&self) -> Rule {
        let bits = to_bytes(&self.f, self.degree() as usize / 8 + 1);
        let left = self.degree() - self.right;
        Rule::from_bits(&bits, left as u32, self.right as u32).unwrap()
    }

    /// Cell `i` becomes the XOR of the cells `i + stride * offset`.
    fn step(&self, boundary: Boundary, cells: u64, stride: u64, row: &BigUint) -> BigUint {
        if let Boundary::Reflect | Boundary::Mirror = boundary {
            // The row and its reflection repeat for ever, as on a ring.
            let edge = u64::from(boundary == Boundary::Mirror);
            let (ring_cells, mut ring) = ((2 * (cells - edge)).max(1), row.clone());
            for cell in exponents(row).filter(|&cell| cell >= edge) {
                ring.set_bit(ring_cells + edge - 1 - cell, true);
            }
            return self.step(Boundary::Periodic, ring_cells, stride, &ring) & ones(cells);
        }
        let twice = row << cells | row;
        let read = |k: u64| {
            let offset = (i128::from(self.right) - i128::from(k)) * i128::from(stride);
            match boundary {
                Boundary::Periodic => &twice >> offset.rem_euclid(cells.into()),
                _ if offset.unsigned_abs() >= cells.into() => BigUint::ZERO,
                _ if offset >= 0 => row >> offset,
                _ => row << -offset,
            }
        };
        exponents(&self.f).fold(BigUint::ZERO, |sum, k| sum ^ read(k)) & ones(cells)
    }

    /// Each block of `data`, some generations later.
    pub fn forward(
        &self,
        boundary: Boundary,
        cells: u64,
        generations: u64,
        data: &[u8],
    ) -> Vec<u8> {
        // On a ring, 2^k generations are one step of the rule stretched 2^k times.
        let strides: Vec<u64> = match boundary {
            Boundary::Periodic => exponents(&generations.into()).map(|k| 1 << k).collect(),
            _ => vec![1; generations as usize],
        };
        let step_block = |block: &[u8]| {
            let before = BigUint::from_bytes_le(block);
            let mut row = &before & ones(cells);
            for &stride in &strides {
                row = self.step(boundary, cells, stride, &row);
            }
            to_bytes(&(before >> cells << cells | row), block.len())
        };
        let blocks = data.chunks(cells.div_ceil(8) as usize);
        blocks.flat_map(step_block).collect()
    }

    /// The verdict by Euclid's algorithm, for sizes that no matrix reaches. A test holds it
    /// against the matrix. Under a reflecting boundary it is the matrix's own.
    pub fn is_reversible(&self, boundary: Boundary, cells: impl Into<BigUint>) -> bool {
        let cells: BigUint = cells.into();
        let lowest = self.f.trailing_zeros().unwrap();
        let f = &self.f >> lowest;
        if cells == BigUint::ZERO {
            true
        } else if let Boundary::Reflect | Boundary::Mirror = boundary {
            let cells = u64::try_from(cells).unwrap();
            let images = (0..cells).map(|cell| self.step(boundary, cells, 1, &bit(cell)));
            dependencies(images).next().is_none()
        } else if boundary == Boundary::Periodic {
            let ring = modulo(x_to_the(&cells, &f) ^ bit(0), &f);
            remainders(f, ring).any(|remainder| remainder == bit(0))
        } else if self.right <= lowest || self.right == self.degree() {
            self.f.bit(self.right)
        } else {
            let right = self.right - lowest;
            let power = x_to_the(&(cells + right), &f);
            let mut degrees = remainders(f, power).map(|remainder| remainder.bits() - 1);
            degrees.find(|&degree| degree <= right) == Some(right)
        }
    }
}

impl fmt::Debug for Plain {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (degree, right, hex) = (self.degree(), self.right, self.f.to_str_radix(16));
        write!(formatter, "0x{hex:.300} (degree {degree}, right {right})")
    }
}

/// Whether `f` is a shortest recurrence of the `count` lowest bits, by Berlekamp and Massey's method.
pub fn is_shortest_recurrence(f: &BigUint, bits: &BigUint, count: u64) -> bool {
    let (mut current, mut before, mut length, mut seen) = (bit(0), bit(0), 0, BigUint::ZERO);
    for at in 0..count {
        (seen, before) = (seen << 1u8 | BigUint::from(bits.bit(at)), before << 1u8);
        if (&current & &seen).count_ones() % 2 == 1 {
            let sum = &current ^ &before;
            if 2 * length <= at {
                (before, length) = (current, at + 1 - length);
            }
            current = sum;
        }
    }
    f.bits() == length + 1
        && (0..count - length).all(|at| (bits >> at & f).count_ones().is_multiple_of(2))
}
