//! Bernstein and Yang's division steps: Euclid's algorithm from the low end, in constant time.
//!
//! A step takes `(delta, f, g)`, with `f(0) = 1`, to `(1 - delta, g, (g + f) / x)` if `delta > 0`
//! and `g(0) = 1`, and else to `(1 + delta, f, (g + g(0) f) / x)`. From `delta = 1` this is
//! Berlekamp and Massey's algorithm on the series `g / f`: after `n` steps, the first `n` terms have
//! linear complexity `(n + 1 - delta) / 2`.

use super::bits::{self, mask_of, words_for};
use super::transition::Transition;
use crate::arch::{Kernel, dispatch, dispatch_narrow, opaque};
use crate::error::Result;
use crate::monitor::Monitor;
use crate::secret::Words;

/// Two polynomials of equal length in one buffer.
pub(crate) struct Pair(Words);

impl Pair {
    /// Cuts or pads each to `len` words.
    fn new(first: &[u64], second: &[u64], len: usize) -> Result<Self> {
        let mut pair = Self(Words::zeroed(2 * len)?);
        let (to_first, to_second) = pair.split(len);
        bits::add(to_first, first);
        bits::add(to_second, second);
        Ok(pair)
    }

    /// The first `len` words of each.
    #[inline(always)]
    fn split(&mut self, len: usize) -> (&mut [u64], &mut [u64]) {
        let half = self.0.len() / 2;
        let (first, second) = self.0.split_at_mut(half);
        (&mut first[..len.min(half)], &mut second[..len.min(half)])
    }

    pub(crate) fn first(&self) -> &[u64] {
        &self.0[..self.0.len() / 2]
    }

    pub(crate) fn second(&self) -> &[u64] {
        &self.0[self.0.len() / 2..]
    }
}

/// What a caller needs besides `delta`. Less is faster.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Keep {
    Nothing,
    Remainders,
    Cofactors,
    Both,
}

/// The state after `n` steps. Parts that were not kept hold junk or nothing.
pub(crate) struct Outcome {
    pub(crate) delta: i64,
    /// The new `f` and `g`.
    pub(crate) remainders: Pair,
    /// Modulo the old `f`, each remainder times x^n is its cofactor times the old `g`. Their degrees
    /// are at most `(n + 1 + delta) / 2` and `(n + 1 - delta) / 2`. The second is the connection
    /// polynomial of the series.
    pub(crate) cofactors: Pair,
}

impl Outcome {
    /// 1 if `delta` is 0, else 0; see [`hankel`]. The answer is as secret as the operands.
    #[inline]
    pub(crate) fn is_balanced(&self) -> u64 {
        bits::is_zero(&[self.delta as u64])
    }
}

/// Takes `steps` steps from `delta`.
pub(crate) fn run(
    delta: i64,
    f: &[u64],
    g: &[u64],
    steps: usize,
    keep: Keep,
    monitor: &mut Monitor,
) -> Result<Outcome> {
    let mut len = f.len().max(g.len());
    if matches!(keep, Keep::Nothing | Keep::Cofactors) {
        len = len.min(words_for(steps));
    }
    let longest = if keep == Keep::Cofactors || keep == Keep::Both {
        len.max(steps / 64 + 1)
    } else {
        len
    };
    let job = (delta, f, g, len, steps, keep);
    // Short operands fit inline in one-lane vectors, and gain nothing from wider ones.
    if longest <= 4 {
        dispatch_narrow!(kernel => run_on(kernel, job, monitor))
    } else {
        dispatch!(kernel => run_on(kernel, job, monitor))
    }
}

#[inline(always)]
fn run_on<K: Kernel>(
    kernel: K,
    (mut delta, f, g, len, steps, keep): (i64, &[u64], &[u64], usize, usize, Keep),
    monitor: &mut Monitor,
) -> Result<Outcome> {
    let vectors_for = |bits: usize| words_for(bits).next_multiple_of(K::WORDS);
    let keeps_remainders = matches!(keep, Keep::Remainders | Keep::Both);
    let keeps_cofactors = matches!(keep, Keep::Cofactors | Keep::Both);
    let mut remainders = Pair::new(f, g, len.next_multiple_of(K::WORDS))?;
    let cofactor_len = if keeps_cofactors {
        vectors_for(steps + 1)
    } else {
        0
    };
    let mut cofactors = Pair::new(&[], &[1], cofactor_len)?;

    for done in (0..steps).step_by(64) {
        monitor.tick(4 * (len + cofactor_len) + 64)?;
        let (remaining, count) = (steps - done, (steps - done).min(64));
        // Without the remainders, only as many bits matter as there are steps to come.
        let live = if keeps_remainders {
            usize::MAX
        } else {
            vectors_for(remaining)
        };
        let (f, g) = remainders.split(live);
        let mut low = LowWords::new(delta, f[0], g[0]);
        if keep == Keep::Nothing && remaining <= 64 {
            low.advance(count);
            delta = low.delta();
            break;
        }
        let transition = low.transition(kernel, count);
        delta = low.delta();
        let [[a, b], [c, d]] = transition.0;
        let spare = 64 - count;
        Transition([[a << spare, b << spare], [c << spare, d << spare]])
            .multiply_and_drop_word(kernel, f, g);
        if keeps_cofactors {
            let (first, second) = cofactors.split(vectors_for(done + count + 1));
            transition.multiply(kernel, first, second);
        }
    }
    Ok(Outcome {
        delta,
        remainders,
        cofactors,
    })
}

/// The low words of `f` and `g`, which decide the next 64 steps.
struct LowWords {
    negated_delta: u64,
    f: u64,
    g: u64,
}

impl LowWords {
    #[inline(always)]
    fn new(delta: i64, f: u64, g: u64) -> Self {
        let negated_delta = delta.wrapping_neg() as u64;
        Self {
            negated_delta,
            f,
            g,
        }
    }

    #[inline(always)]
    fn delta(&self) -> i64 {
        self.negated_delta.wrapping_neg() as i64
    }

    /// Takes `count` steps. For 1 to 32 of them, returns the rows of their matrix, each with its two
    /// entries in the halves of a word, and the first row short of a factor x so that it fits.
    #[inline(always)]
    fn advance(&mut self, count: usize) -> [u64; 2] {
        let (mut f_row, mut g_row, mut last_f_row) = (1, 1 << 32, 0);
        for _ in 0..count {
            let odd = mask_of(self.g);
            let swap = opaque(odd & (self.negated_delta as i64 >> 63) as u64);
            self.negated_delta = (self.negated_delta ^ swap).wrapping_add(!swap);
            let sum = self.g ^ self.f & odd;
            (self.f, self.g) = (self.f ^ sum & swap, sum >> 1);
            g_row ^= f_row & odd;
            last_f_row = f_row ^ g_row & swap;
            f_row = last_f_row << 1;
        }
        [last_f_row, g_row]
    }

    /// Takes 1 to 64 steps, and returns the matrix that makes x^count times the new operands.
    #[inline(always)]
    fn transition<K: Kernel>(&mut self, kernel: K, count: usize) -> Transition {
        let entries = |row: u64| [row & 0xffff_ffff, row >> 32];
        let [f_row, g_row] = self.advance(count.min(32));
        let mut rows = [entries(f_row), entries(g_row)];
        if count > 32 {
            let [[a, b], [c, d]] = rows;
            for (row, later) in rows.iter_mut().zip(self.advance(count - 32)) {
                let [of_f, of_g] = entries(later);
                *row = [
                    kernel.mul_words(of_f, a << 1)[0] ^ kernel.mul_words(of_g, c)[0],
                    kernel.mul_words(of_f, b << 1)[0] ^ kernel.mul_words(of_g, d)[0],
                ];
            }
        }
        let [[a, b], [c, d]] = rows;
        Transition([
            [u128::from(a) << 1, u128::from(b) << 1],
            [c.into(), d.into()],
        ])
    }
}

/// The `2 size - 1` steps that end balanced exactly if the Hankel matrix of that size, of the series
/// `g / f`, is regular. If `f` has degree `size` and `g` a lower one, that says that they are coprime.
pub(crate) fn hankel(
    f: &[u64],
    g: &[u64],
    size: usize,
    keep: Keep,
    monitor: &mut Monitor,
) -> Result<Outcome> {
    run(1, f, g, 2 * size - 1, keep, monitor)
}
