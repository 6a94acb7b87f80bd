//! Seeded cases, the same in every run.

use std::ops::RangeInclusive;

use num_bigint::BigUint;
use revca::Boundary;

use super::plain::{Plain, bit, ones, terms};

/// Steele, Lea and Flood's SplitMix64. It is not linear over GF(2), as its users here are.
pub struct Random(pub u64);

impl Random {
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    pub fn within(&mut self, range: RangeInclusive<u64>) -> u64 {
        range.start() + self.word() % (range.end() - range.start() + 1)
    }

    pub fn bytes(&mut self, len: usize) -> Vec<u8> {
        (0..len).map(|_| self.word() as u8).collect()
    }

    pub fn number(&mut self, bits: u64) -> BigUint {
        BigUint::from_bytes_le(&self.bytes(bits.div_ceil(8) as usize)) & ones(bits)
    }

    /// A polynomial with both end terms.
    pub fn dense(&mut self, degree: u64) -> BigUint {
        self.number(degree) | bit(degree) | bit(0)
    }

    /// A polynomial with both end terms, and at most three others.
    pub fn sparse(&mut self, degree: u64) -> BigUint {
        terms(&[(); 3].map(|()| self.within(0..=degree))) | bit(degree) | bit(0)
    }

    /// Dense, sparse or all ones; centred, lopsided or one-sided, perhaps with zeros at the centre.
    pub fn rule(&mut self, degree: u64) -> Plain {
        let gap = self.within(1..=degree);
        let f = match self.within(0..=9) {
            0 => ones(degree + 1),
            1 | 2 => self.sparse(degree),
            _ => self.dense(degree),
        };
        match self.within(0..=11) {
            0 => Plain::new(f, 0),
            1 => Plain::new(f, degree),
            2 => Plain::new(f, 1),
            3 => Plain::new(f, degree - 1),
            4 => Plain::new(f >> gap << gap, 0),
            5 => Plain::new(f >> gap, degree),
            6..=8 => Plain::new(f, gap),
            _ => Plain::centred(f),
        }
    }

    /// As [`Random::rule`], but reversible. Needs a degree of 2 or more.
    pub fn reversible_rule(&mut self, degree: u64, boundary: Boundary, cells: u64) -> Plain {
        let mut rules = (0..1000).map(|_| self.rule(degree));
        // One-sided rules are reversible far more often, and would crowd out the others.
        let mut spared = false;
        let wanted = |plain: &Plain| {
            let two_sided = (1..degree).contains(&plain.right);
            let fair = two_sided || !spared || degree < 8;
            spared = true;
            fair && plain.is_reversible(boundary, cells)
        };
        rules.find(wanted).unwrap()
    }
}
