//! Up to 64 division steps, decided on the lowest word of each operand.

use revca_core::{Clmul, select_if_overlap};

use crate::poly::transition::{Combination, Transition};

/// The most steps whose two factors share a word.
const HALF_BATCH: usize = 32;

/// All that the next 64 steps depend on.
#[derive(Clone, Copy)]
pub(super) struct LowWords {
    negated_delta: u64,
    f: u64,
    g: u64,
}

/// The [`Transition`] of half a batch. Each word holds the factor of `f` in its low half and that of
/// `g` in its high half. The factors that make the new `f` are multiples of x, and fit only without it.
#[derive(Clone, Copy)]
struct PackedTransition {
    new_f_over_x: u64,
    new_g: u64,
}

impl LowWords {
    #[inline(always)]
    pub(super) fn new(delta: i64, f: u64, g: u64) -> Self {
        Self {
            negated_delta: delta.wrapping_neg().cast_unsigned(),
            f,
            g,
        }
    }

    #[inline(always)]
    pub(super) fn delta(&self) -> i64 {
        self.negated_delta.wrapping_neg().cast_signed()
    }

    /// Takes 1 to 64 steps. The transition makes x^count times the new operands from the old ones.
    #[inline(always)]
    pub(super) fn advance<C: Clmul>(&mut self, cpu: C, count: usize) -> Transition {
        debug_assert!((1..=2 * HALF_BATCH).contains(&count));
        let unpacked = |word: u64| [word & 0xffff_ffff, word >> 32];
        let [first, second] = self.advance_twice(count);
        let (mut new_f_over_x, mut new_g) = (unpacked(first.new_f_over_x), unpacked(first.new_g));
        if count > HALF_BATCH {
            let ([a, b], [c, d]) = (new_f_over_x, new_g);
            for (factors, later) in [
                (&mut new_f_over_x, second.new_f_over_x),
                (&mut new_g, second.new_g),
            ] {
                let [of_f, of_g] = unpacked(later);
                *factors = [
                    cpu.mul_words(of_f, a << 1)[0] ^ cpu.mul_words(of_g, c)[0],
                    cpu.mul_words(of_f, b << 1)[0] ^ cpu.mul_words(of_g, d)[0],
                ];
            }
        }
        let combination = |[of_f, of_g]: [u64; 2]| Combination {
            of_f: of_f.into(),
            of_g: of_g.into(),
        };
        Transition {
            new_f: combination(new_f_over_x).shifted(1),
            new_g: combination(new_g),
        }
    }

    /// Takes up to half a batch, and then the rest. Not inlined, so that this loop, the tightest
    /// there is, has all the registers.
    #[inline(never)]
    fn advance_twice(&mut self, count: usize) -> [PackedTransition; 2] {
        let mut words = *self;
        let halves = [
            words.advance_half(count.min(HALF_BATCH)),
            words.advance_half(count.saturating_sub(HALF_BATCH)),
        ];
        *self = words;
        halves
    }

    /// The result means nothing for 0 steps.
    #[inline(always)]
    fn advance_half(&mut self, count: usize) -> PackedTransition {
        debug_assert!(count <= HALF_BATCH);
        let Self {
            mut negated_delta,
            mut f,
            mut g,
        } = *self;
        let (mut new_f, mut new_g, mut new_f_over_x) = (1, 1 << 32, 0);
        let mut step = || {
            let sums = [g ^ f, new_g ^ new_f];
            let swapped = [!negated_delta, g, new_g];
            let kept = [negated_delta.wrapping_sub(1), f, new_f];
            [negated_delta, f, new_f_over_x] =
                select_if_overlap(g, negated_delta >> 63, swapped, kept);
            [g, new_g] = select_if_overlap(g, 1, sums, [g, new_g]);
            (g, new_f) = (g >> 1, new_f_over_x << 1);
        };
        // Unrolled, the copies between steps go.
        (0..count % 4).for_each(|_| step());
        for _ in 0..count / 4 {
            step();
            step();
            step();
            step();
        }
        *self = Self {
            negated_delta,
            f,
            g,
        };
        PackedTransition {
            new_f_over_x,
            new_g,
        }
    }
}
