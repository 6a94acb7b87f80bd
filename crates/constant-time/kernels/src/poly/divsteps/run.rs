//! Any number of division steps, a batch or a jump at a time.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{
    Clmul, SecretBit, Tuning, dispatch_one_lane, select_clmul, tuning, with_best_encoding,
};

use super::batch::LowWords;
use super::jump::{self, FAndG, Jump};
use crate::poly::bits::{self, words_for};
use crate::poly::transition::Transition;
use crate::poly::vectors::copy_vectors;
use crate::secret::{Arena, Scratch, Words, debug_assert_secret};

/// Operands of up to this many words gain nothing from wide vectors.
const ONE_LANE_WORDS: usize = 4;

/// The steps to take, and what to keep besides `delta`. Less is faster.
pub(super) struct Steps<'a> {
    pub(super) delta: i64,
    /// With constant term 1.
    pub(super) f: &'a [u64],
    pub(super) g: &'a [u64],
    /// At least 1.
    pub(super) count: usize,
    pub(super) keeps_remainders: bool,
    /// How many low bits of the cofactors to keep, or 0.
    pub(super) cofactor_bits: usize,
}

/// Where the steps end. What was not kept is empty.
pub(super) struct State<'a> {
    pub(super) delta: i64,
    pub(super) f: Operand<'a>,
    pub(super) g: Operand<'a>,
}

/// After `n` steps, the remainder times x^n is the cofactor times the first `g`, modulo the first
/// `f`. From `delta = 1`, the cofactor of `f` has degree at most `(n + 1 + delta) / 2`, and that of
/// `g` at most `(n + 1 - delta) / 2`.
pub(super) struct Operand<'a> {
    pub(super) remainder: &'a mut [u64],
    pub(super) cofactor: &'a mut [u64],
}

impl Steps<'_> {
    /// `scratch` is fresh.
    pub(super) fn run<'a>(
        &self,
        scratch: &'a mut Scratch,
        monitor: &mut Monitor,
    ) -> Result<State<'a>> {
        debug_assert!(self.count >= 1);
        debug_assert_secret!(bits::has_constant_term(self.f));
        let mut len = self.f.len().max(self.g.len());
        if !self.keeps_remainders {
            len = len.min(words_for(self.count));
        }
        let cofactor_len = words_for(self.cofactor_bits);
        let is_one_lane = len.max(cofactor_len) <= ONE_LANE_WORDS;
        let padded = |len: usize| match is_one_lane {
            true => len.next_multiple_of(2),
            false => tuning().padded(len),
        };
        let (len, cofactor_len) = (padded(len), padded(cofactor_len));
        let (for_f, for_g) = scratch
            .words(2 * (len + cofactor_len))?
            .split_at_mut(len + cofactor_len);
        let mut state = State {
            delta: self.delta,
            f: Operand::new(for_f, len, self.f),
            g: Operand::new(for_g, len, self.g),
        };
        if let Some(lowest) = state.g.cofactor.first_mut() {
            *lowest = 1;
        }
        let mut run = Run {
            delta: self.delta,
            remainders: [state.f.remainder, state.g.remainder],
            cofactors: [[state.f.cofactor, state.g.cofactor]],
            done: 0,
            count: self.count,
            keeps_remainders: self.keeps_remainders,
        };
        if let Some(words) = jump::best_words(len.max(cofactor_len)) {
            run.take_jumps(words, monitor)?;
        }
        match is_one_lane {
            true => dispatch_one_lane!(cpu => run.take_batches(cpu, monitor)),
            false => select_clmul!(cpu => with_best_encoding!(cpu, run.take_batches(cpu, monitor))),
        }?;
        state.delta = run.delta;
        if !self.keeps_remainders {
            (state.f.remainder, state.g.remainder) = (&mut [], &mut []);
        }
        Ok(state)
    }
}

impl<'a> Operand<'a> {
    #[inline(always)]
    fn new(zeros: &'a mut [u64], remainder_len: usize, start: &[u64]) -> Self {
        let (remainder, cofactor) = zeros.split_at_mut(remainder_len);
        // Two words at a time, as they will be read: a read that spans two writes would stall.
        for (at, operands) in remainder.chunks_exact_mut(2).enumerate() {
            operands.copy_from_slice(&[bits::word(start, 2 * at), bits::word(start, 2 * at + 1)]);
        }
        Self {
            remainder,
            cofactor,
        }
    }
}

impl State<'_> {
    #[inline]
    pub(super) fn is_balanced(&self) -> SecretBit {
        SecretBit::is_zero(&[self.delta.cast_unsigned()])
    }
}

/// Steps under way, with `N` cofactors of each operand, which started as constants and may be empty.
struct Run<'a, const N: usize> {
    delta: i64,
    remainders: FAndG<'a>,
    cofactors: [FAndG<'a>; N],
    done: usize,
    count: usize,
    keeps_remainders: bool,
}

impl<const N: usize> Run<'_, N> {
    /// The words of the remainders that matter. If they are not kept, that is a bit for each step
    /// to come.
    #[inline(always)]
    fn live_remainder(&self, tuning: Tuning) -> usize {
        let len = self.remainders[0].len();
        match self.keeps_remainders {
            true => len,
            false => len.min(tuning.padded(words_for(self.count - self.done))),
        }
    }

    /// The words of the cofactors that can be other than 0 after `steps` in all.
    #[inline(always)]
    fn live_cofactor(&self, tuning: Tuning, steps: usize) -> usize {
        let len = self.cofactors[0][0].len();
        len.min(tuning.padded(words_for(steps + 1)))
    }

    /// Takes all the remaining steps.
    #[inline(always)]
    fn take_batches<C: Clmul>(&mut self, cpu: C, monitor: &mut Monitor) -> Result<()> {
        while self.done < self.count {
            let count = (self.count - self.done).min(64);
            let live = self.live_remainder(C::TUNING);
            let live_cofactor = self.live_cofactor(C::TUNING, self.done + count);
            monitor.tick(4 * (live + N * live_cofactor) + 64)?;
            let [f, g] = &mut self.remainders;
            let mut low = LowWords::new(self.delta, f[0], g[0]);
            let transition = low.advance(cpu, count);
            (self.delta, self.done) = (low.delta(), self.done + count);
            if self.keeps_remainders || self.done < self.count {
                let mut over_a_word = transition;
                if count < 64 {
                    over_a_word = Transition {
                        new_f: transition.new_f.shifted(64 - count),
                        new_g: transition.new_g.shifted(64 - count),
                    };
                }
                over_a_word.multiply_and_drop_word(cpu, &mut f[..live], &mut g[..live]);
            }
            if live_cofactor > 0 {
                for [f, g] in &mut self.cofactors {
                    transition.multiply(cpu, &mut f[..live_cofactor], &mut g[..live_cofactor]);
                }
            }
        }
        Ok(())
    }
}

impl Run<'_, 1> {
    /// Takes the first steps, in jumps of up to `best` words, for as long as that pays.
    #[inline(never)]
    fn take_jumps(&mut self, best: usize, monitor: &mut Monitor) -> Result<()> {
        let tuning = tuning();
        let for_jump = Arena::measure(|arena| Jump::new(tuning, best, arena));
        let mut scratch = Words::zeroed(2 * best + for_jump)?;
        loop {
            let live = self.live_remainder(tuning) + self.live_cofactor(tuning, self.done);
            let Some(words) = jump::next_words(best, live, self.count - self.done) else {
                return Ok(());
            };
            let arena = &mut Arena::over(&mut scratch);
            let low_words = [arena.take(words), arena.take(words)];
            let jump = Jump::new(tuning, words, arena);
            select_clmul!(cpu => with_best_encoding!(cpu, self.take_jump(cpu, jump, low_words, monitor)))?;
        }
    }

    /// The next steps depend only on as many low bits. Taken on a copy of those, they turn the
    /// identity matrix into their own.
    #[inline(always)]
    fn take_jump<C: Clmul>(
        &mut self,
        cpu: C,
        mut jump: Jump,
        mut low_words: FAndG,
        monitor: &mut Monitor,
    ) -> Result<()> {
        debug_assert!(self.done.is_multiple_of(64));
        for (index, low) in low_words.iter_mut().enumerate() {
            low.fill(0);
            copy_vectors(cpu, low, self.remainders[index]);
            jump.columns[index]
                .iter_mut()
                .for_each(|entry| entry.fill(0));
            jump.columns[index][index][0] = 1;
        }
        let count = 64 * low_words[0].len();
        let mut low = Run {
            delta: self.delta,
            remainders: low_words.each_mut().map(|words| &mut **words),
            cofactors: jump.columns.each_mut().map(|[f, g]| [&mut **f, &mut **g]),
            done: 0,
            count,
            keeps_remainders: false,
        };
        low.take_batches(cpu, monitor)?;
        self.delta = low.delta;

        jump.lay_out_entries(cpu);
        let live = self.live_remainder(C::TUNING);
        jump.advance_remainders(cpu, &mut self.remainders, live, monitor)?;
        jump.advance_cofactors(cpu, &mut self.cofactors[0], self.done / 64, monitor)?;
        self.done += count;
        Ok(())
    }
}
