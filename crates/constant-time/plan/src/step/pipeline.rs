//! The product of a rule of up to eight words with a row that passes through registers.

use revca_core::{Carryless, Clmul, Vector};
use revca_kernels::poly::{bits, fixed};
use revca_kernels::slices::{Load, Store};

pub(super) const MAX_WIDTH: usize = 8;

/// The rule, and what the product still needs of earlier vectors. A vector continues one row, or,
/// `IN_LANES`, each of its lanes continues a row of its own.
#[derive(Clone, Copy)]
pub(super) struct Pipeline<C: Clmul, const W: usize, const IN_LANES: bool> {
    cpu: C,
    rule: [C::Vector; W],
    top_mask: C::Vector,
    /// The newest first; enough for [`MAX_WIDTH`] words in the narrowest vectors.
    inputs: [C::Vector; MAX_WIDTH / 2 + 2],
    /// The last sums of the products that fall one and two words above their input.
    one_up: C::Vector,
    two_up: C::Vector,
}

impl<C: Clmul, const W: usize, const IN_LANES: bool> Pipeline<C, W, IN_LANES> {
    /// For a rule of `W` words, and one more for a top term.
    #[inline(always)]
    pub(super) fn new(cpu: C, rule: &[u64]) -> Self {
        Self {
            cpu,
            rule: fixed::splat(cpu, rule),
            top_mask: cpu.splat(bits::mask_of(rule[W])),
            inputs: [cpu.zero(); MAX_WIDTH / 2 + 2],
            one_up: cpu.zero(),
            two_up: cpu.zero(),
        }
    }

    /// The vector `words` words back in a sequence of vectors, given newest first.
    #[inline(always)]
    fn delayed(sequence: &[C::Vector], words: usize) -> C::Vector {
        if IN_LANES {
            return match words % 2 {
                0 => sequence[words / 2],
                _ => sequence[words / 2 + 1].straddle(sequence[words / 2]),
            };
        }
        let at = words / C::WORDS;
        sequence[at].shift_in(sequence[at + 1], words % C::WORDS)
    }

    /// Takes the next vector of the row, and returns the next of the product.
    #[inline(always)]
    pub(super) fn push(&mut self, input: C::Vector) -> C::Vector {
        if W == 1 {
            let one_up = input.mul_high(self.rule[0]) ^ input & self.top_mask;
            let below = core::mem::replace(&mut self.one_up, one_up);
            return input.mul_low(self.rule[0]) ^ Self::delayed(&[one_up, below], 1);
        }
        for age in (1..self.inputs.len()).rev() {
            self.inputs[age] = self.inputs[age - 1];
        }
        self.inputs[0] = input;
        // Karatsuba's three products for each two words of the rule.
        let zero = self.cpu.zero();
        let (mut low, mut high, mut mixed) = (zero, zero, zero);
        for (pair, rule) in self.rule.chunks_exact(2).enumerate() {
            let cells = Self::delayed(&self.inputs, 2 * pair);
            low = low ^ cells.mul_low(rule[0]);
            high = high ^ cells.mul_high(rule[1]);
            mixed = mixed ^ (cells ^ cells.straddle(cells)).mul_low(rule[0] ^ rule[1]);
        }
        let one_up = [mixed ^ low ^ high, self.one_up];
        let two_up = [high, self.two_up, zero];
        (self.one_up, self.two_up) = (one_up[0], high);
        let from_top = Self::delayed(&self.inputs, W) & self.top_mask;
        low ^ Self::delayed(&one_up, 1) ^ Self::delayed(&two_up, 2) ^ from_top
    }

    #[inline(always)]
    pub(super) fn push_all(&mut self, words: &mut [u64]) {
        for vector in words.chunks_exact_mut(C::WORDS) {
            self.push(self.cpu.load(vector)).store(vector);
        }
    }
}
