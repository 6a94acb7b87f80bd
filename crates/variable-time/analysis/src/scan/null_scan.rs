//! Verdicts for consecutive cell counts under the null boundary. Variable time.
//!
//! The pairs `(a, b)` with `a = x^(n + right) b` modulo `f` form a lattice. A pair's weight is
//! `max(deg a - right, deg b - left)`, and one of negative weight is a row that the step sends to 0.
//! The two vectors of a reduced basis have opposite weights, so the rule is reversible exactly when
//! both are 0. Two half-steps carry the basis from `n` to `n + 1`:
//!
//! 1. Clear `b(0)` in one vector. It becomes `(a, b / x)`; the other, the pivot, becomes `(x a, b)` and
//!    gains a weight of 1.
//! 2. Clear the leading term of `a` in one vector, which loses a weight of 1.
//!
//! Each adds the lighter vector to the heavier. They read only the bottom of `b` and the top of `a`, so
//! dozens are decided on single words before one product applies them.
//!
//! While the basis is far from balance, as it is for long stretches of a sparse rule, a cell count
//! costs a pass over the degree's bits instead.

use core::hint::select_unpredictable as select;

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{Clmul, MAX_VECTOR_WORDS, dispatch, halves};
use revca_kernels::poly::divsteps::LatticeVector;
use revca_kernels::poly::transition::{Combination, Transition};
use revca_kernels::poly::{Modulus, bits};
use revca_kernels::secret::Words;
use revca_plan::criteria::TailMatrix;
use revca_plan::rule::{Outline, Rule};

/// A batch's matrix has degree at most its steps plus the weights before and after. A step adds up
/// to 2 to that, and is taken while the sum is below this, so that the matrix fits in words.
const BATCH_BUDGET: usize = 62;

pub(super) struct NullScan {
    /// In each, `a` is the cofactor and `b` the remainder.
    basis: [LatticeVector; 2],
    /// That of the first vector.
    weight: isize,
    left: usize,
    right: usize,
    /// Verdicts decided but not yet handed out, from the lowest bit.
    pending: u128,
    pending_count: usize,
}

impl NullScan {
    /// Starts at `first` cells, for a rule with both radii at least 1.
    pub(super) fn new(rule: &Rule, first: u64, monitor: &mut Monitor) -> Result<Self> {
        let Outline { left, right, .. } = rule.outline();
        debug_assert!(left >= 1 && right >= 1);
        let modulus = Modulus::new(rule.words(), left + right)?;
        let matrix = TailMatrix::new(&modulus, right, &[first], monitor)?;
        let mut basis = matrix.diagonals().reduced_basis(right, monitor)?;
        // A weight is at most the larger radius.
        let most_words = |radius: usize| live_words(radius + left.max(right), MAX_VECTOR_WORDS);
        for vector in &mut basis.vectors {
            vector.cofactor = Words::resized(&vector.cofactor, most_words(right))?;
            vector.remainder = Words::resized(&vector.remainder, most_words(left))?;
        }
        Ok(Self {
            basis: basis.vectors,
            weight: exact(basis.imbalance),
            left,
            right,
            pending: 0,
            pending_count: 0,
        })
    }

    /// Writes the next verdicts, 64 to a word.
    pub(super) fn fill(&mut self, words: &mut [u64], monitor: &mut Monitor) -> Result<()> {
        dispatch!(cpu => {
            let (mut verdicts, mut count) = (self.pending, self.pending_count);
            for word in words {
                while count < 64 {
                    monitor.tick(4 * (self.basis[0].cofactor.len() + self.basis[0].remainder.len()) + 200)?;
                    let (more, steps) = self.advance(cpu);
                    verdicts |= u128::from(more) << count;
                    count += steps;
                }
                (*word, verdicts, count) = (halves(verdicts)[0], verdicts >> 64, count - 64);
            }
            (self.pending, self.pending_count) = (verdicts, count);
            Ok(())
        })
    }

    /// How many cell counts come before a reversible one: fewer than the degree, since a run of
    /// singular Toeplitz matrices is as wide in the radius as it is long in the cell count.
    pub(super) fn distance_to_reversible(mut self, monitor: &mut Monitor) -> Result<u64> {
        let (mut distance, mut word) = (0, [0]);
        while word[0] == 0 {
            self.fill(&mut word, monitor)?;
            distance += u64::from(word[0].trailing_zeros());
        }
        Ok(distance)
    }

    /// Moves on by some cell counts. Returns their verdicts, and how many they are.
    #[inline(always)]
    fn advance<C: Clmul>(&mut self, cpu: C) -> (u64, usize) {
        let spread = self.weight.unsigned_abs();
        let a_len = live_words(self.right + spread, C::WORDS);
        let b_len = live_words(self.left + spread, C::WORDS);
        let [first, second] = &mut self.basis;
        let mut vectors = [
            BasisVector::new(
                &mut first.cofactor[..a_len],
                &mut first.remainder[..b_len],
                self.weight,
            ),
            BasisVector::new(
                &mut second.cofactor[..a_len],
                &mut second.remainder[..b_len],
                -self.weight,
            ),
        ];
        let [first, second] = &mut vectors;
        if 2 * spread >= BATCH_BUDGET {
            let (light, heavy) = if self.weight < 0 {
                (first, second)
            } else {
                (second, first)
            };
            step_far_from_balance(light, heavy, self.right);
            self.weight = vectors[0].weight;
            return (0, 1);
        }

        let mut batch = Batch {
            pivot: first.end_words(self.right, [1, 0]),
            other: second.end_words(self.right, [0, 1]),
            gap: -2 * self.weight,
        };
        let (mut verdicts, mut steps) = (0, 0);
        while steps + spread + batch.gap.unsigned_abs() / 2 < BATCH_BUDGET {
            verdicts |= u64::from(batch.gap == 0) << steps;
            batch.step();
            steps += 1;
        }
        self.weight = -batch.gap / 2;
        let widened = |[of_f, of_g]: [u64; 2]| Combination {
            of_f: of_f.into(),
            of_g: of_g.into(),
        };
        let transition = Transition {
            new_f: widened(batch.pivot.combination),
            new_g: widened(batch.other.combination),
        };
        transition.multiply(cpu, first.a, second.a);
        transition.multiply(cpu, first.b, second.b);
        bits::shift_down(first.b, steps);
        bits::shift_down(second.b, steps);
        (verdicts, steps)
    }
}

/// Whole vectors with room for this degree, and for a batch's matrix on top.
#[inline(always)]
fn live_words(degree: usize, vector_words: usize) -> usize {
    (degree / 64 + 2).next_multiple_of(vector_words)
}

struct BasisVector<'a> {
    a: &'a mut [u64],
    b: &'a mut [u64],
    weight: isize,
}

impl<'a> BasisVector<'a> {
    #[inline(always)]
    fn new(a: &'a mut [u64], b: &'a mut [u64], weight: isize) -> Self {
        Self { a, b, weight }
    }

    /// The top of `a`: the highest bit is the term at the vector's weight.
    #[inline(always)]
    fn top(&self, right: usize) -> u64 {
        bits::window(self.a, right.cast_signed() + self.weight - 63)
    }

    #[inline(always)]
    fn end_words(&self, right: usize, combination: [u64; 2]) -> EndWords {
        let (top, bottom) = (self.top(right), self.b[0]);
        EndWords {
            top,
            bottom,
            combination,
        }
    }

    #[inline(always)]
    fn add(&mut self, other: &Self, shift: isize) {
        bits::add_shifted(self.a, other.a, shift);
        bits::add_shifted(self.b, other.b, shift);
    }
}

/// One step on the long operands, for weights too far apart for a matrix of words.
#[inline(never)]
fn step_far_from_balance<'a>(
    light: &mut BasisVector<'a>,
    heavy: &mut BasisVector<'a>,
    right: usize,
) {
    debug_assert!(light.weight < heavy.weight);
    if light.b[0] & heavy.b[0] & 1 == 1 {
        heavy.add(light, 0);
    }
    let (pivot, other) = match light.b[0] & 1 {
        1 => (&mut *light, &mut *heavy),
        _ => (&mut *heavy, &mut *light),
    };
    bits::shift_up_by_one(pivot.a);
    pivot.weight += 1;
    bits::shift_down(other.b, 1);

    if light.top(right) >> 63 == 0 {
        light.weight -= 1;
        return;
    }
    if heavy.top(right) >> 63 == 1 {
        heavy.add(light, heavy.weight - light.weight);
    }
    heavy.weight -= 1;
}

/// What a batch knows of a vector.
#[derive(Clone, Copy)]
struct EndWords {
    top: u64,
    bottom: u64,
    /// The vector in terms of the two that began the batch.
    combination: [u64; 2],
}

struct Batch {
    pivot: EndWords,
    other: EndWords,
    /// The other's weight less the pivot's.
    gap: isize,
}

impl Batch {
    /// Makes the pivot the lighter of the vectors that have the term to clear. Returns a mask for
    /// whether the other has it too. The choices are random, so none is a branch.
    #[inline(always)]
    fn choose_pivot(&mut self, pivot_has: bool, other_has: bool) -> u64 {
        let swap = other_has & (!pivot_has | (self.gap < 0));
        let exchange =
            |a: &mut u64, b: &mut u64| (*a, *b) = (select(swap, *b, *a), select(swap, *a, *b));
        let (pivot, other) = (&mut self.pivot, &mut self.other);
        exchange(&mut pivot.top, &mut other.top);
        exchange(&mut pivot.bottom, &mut other.bottom);
        exchange(&mut pivot.combination[0], &mut other.combination[0]);
        exchange(&mut pivot.combination[1], &mut other.combination[1]);
        self.gap = select(swap, -self.gap, self.gap);
        bits::mask_of(u64::from(pivot_has & other_has))
    }

    /// The gap is from 0 to 63 whenever the vectors are added. At other times a mask drops the sum.
    #[inline(always)]
    fn gap_as_shift(&self) -> u32 {
        exact(self.gap & 63)
    }

    #[inline(always)]
    fn step(&mut self) {
        let both = self.choose_pivot(self.pivot.bottom & 1 == 1, self.other.bottom & 1 == 1);
        let (gap, pivot, other) = (self.gap_as_shift(), &mut self.pivot, &mut self.other);
        other.bottom = (other.bottom ^ pivot.bottom & both) >> 1;
        other.top ^= pivot.top >> gap & both;
        for column in 0..2 {
            other.combination[column] ^= pivot.combination[column] & both;
            pivot.combination[column] <<= 1;
        }
        self.gap -= 1;

        let both = self.choose_pivot(self.pivot.top >> 63 == 1, self.other.top >> 63 == 1);
        let (gap, pivot, other) = (self.gap_as_shift(), &mut self.pivot, &mut self.other);
        other.top = (other.top ^ pivot.top & both) << 1;
        other.bottom ^= pivot.bottom << gap & both;
        for column in 0..2 {
            other.combination[column] ^= pivot.combination[column] << gap & both;
        }
        self.gap -= 1;
    }
}
