//! Turns a fuzzer's bytes into choices. Past their end come zeros, which make the plainest choice.

use num_bigint::BigUint;

use crate::common::plain::{Plain, bit};
use crate::common::random::Random;

pub struct Input<'a>(pub &'a [u8]);

impl<'a> Input<'a> {
    pub fn take(&mut self, len: usize) -> &'a [u8] {
        self.0.split_off(..len.min(self.0.len())).unwrap()
    }

    fn integer(&mut self, len: usize) -> u64 {
        let bytes = self.take(len).iter();
        bytes.rfold(0, |value, &byte| value << 8 | u64::from(byte))
    }

    pub fn up_to(&mut self, most: u64) -> u64 {
        self.integer(most.max(1).ilog2() as usize / 8 + 1) % (most + 1)
    }

    pub fn one_in(&mut self, cases: u64) -> bool {
        self.up_to(cases - 1) == cases - 1
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.up_to(choices.len() as u64 - 1) as usize]
    }

    pub fn bytes(&mut self, most: u64) -> &'a [u8] {
        let len = self.up_to(most);
        self.take(len as usize)
    }

    /// For bulk data, whose bits steer no branch.
    pub fn random(&mut self) -> Random {
        Random(self.integer(2))
    }

    /// Each order of magnitude is as likely as the next, and word edges are favoured.
    pub fn size(&mut self, most: u64) -> u64 {
        let scale = self.up_to(u64::from(most.ilog2()) - 1);
        let size = self.up_to(most >> scale);
        match self.one_in(4) {
            true => (size.next_multiple_of(64) + self.up_to(2)).saturating_sub(1),
            false => size,
        }
    }

    /// Mostly a [`size`](Self::size); else any value, or one near a limit or an overflow.
    pub fn extreme(&mut self, usual: u64) -> u64 {
        match self.up_to(15) {
            15 => self.integer(8),
            13 | 14 => {
                let edge = self.pick(&[0, 0, 1 << 16, 1 << 17, 1 << 31, 1 << 32, 1 << 40, 1 << 63]);
                let distance = self.size(256);
                u64::wrapping_add_signed(edge, self.pick(&[1, -1]) * distance as i64)
            }
            _ => self.size(usual),
        }
    }

    /// For a verdict, which takes even the last `u64`.
    pub fn cell_count(&mut self) -> u64 {
        match self.one_in(6) {
            true => u64::MAX - self.size(64),
            false => self.extreme(4096),
        }
    }

    pub fn number(&mut self, most_bits: u64) -> BigUint {
        let bits = self.size(most_bits);
        match self.up_to(3) {
            0 => self.extreme(4096).into(),
            1 => bit(bits) + self.up_to(2) - 1u8,
            2 => BigUint::from_bytes_be(self.bytes(24)),
            _ => self.random().number(bits),
        }
    }

    /// It may have border zeros.
    pub fn rule(&mut self, most_degree: u64) -> Plain {
        if self.one_in(4) {
            let f = BigUint::from_bytes_le(self.bytes(9)).max(bit(0));
            let right = self.up_to(f.bits() + 2);
            return Plain::new(f, right);
        }
        let degree = match self.one_in(5) {
            true => self.up_to(most_degree),
            false => self.size(most_degree),
        };
        self.random().rule(degree.max(1))
    }
}
