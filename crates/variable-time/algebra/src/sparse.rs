//! A modulus with few terms, which reduces by shifts. The time depends on where the terms are.
//!
//! Montgomery's quotient `q` is the series `low half / f`. Each of its bits is the dividend's, plus
//! one earlier bit for each term of `f`, so a run of vectors no longer than the *gap*, the least
//! positive exponent, takes a shift for each term. A small gap is first doubled as often as it takes,
//! by `1 / f = f / f^2`: a square has the same terms, twice as far apart.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_core::{Clmul, Vector, dispatch, tuning};
use revca_kernels::poly::bits;
use revca_kernels::poly::modular::Shortcut;
use revca_kernels::poly::vectors::copy_vectors;
use revca_kernels::secret::Words;
use revca_kernels::slices::{Load, Store};

/// Narrower values stay in registers, as do those of one vector.
pub(crate) const MIN_SPARSE_WORDS: usize = 5;
/// More shifts than this for each vector gain too little over products, at any width.
const MAX_SHIFTS: usize = 128;
/// A shorter run waits for the stores of the one before.
const RUN_VECTORS: usize = 4;

/// `None` if products reduce faster. For a polynomial with constant term 1 and a degree from 1 to
/// `64 * width`.
#[inline]
pub(crate) fn shortcut(polynomial: &[u64], width: usize) -> Result<Option<Shortcut>> {
    let vector_words = tuning().vector_words;
    if width < MIN_SPARSE_WORDS || width == vector_words {
        return Ok(None);
    }
    let exponents = || bits::ones_vartime(polynomial).skip(1);
    let gap = exponents().next().expect("the degree is at least 1");
    let least_gap = 64 * (width / 4).clamp(vector_words, RUN_VECTORS * vector_words);
    let doublings = least_gap.div_ceil(gap).next_power_of_two().ilog2() as usize;
    let count = bits::weight_vartime(polynomial) as usize - 1;
    let work_per_word = count * (doublings + 2);
    if work_per_word > width.min(MAX_SHIFTS) {
        return Ok(None);
    }
    let mut facts = Words::zeroed(1 + count)?;
    for (word, fact) in facts
        .iter_mut()
        .zip([doublings].into_iter().chain(exponents()))
    {
        *word = fact as u64;
    }
    Ok(Some(Shortcut {
        facts,
        divide,
        work_per_word,
    }))
}

fn divide(facts: &[u64], out: &mut [u64], dividend: &mut [u64], spare: &mut [u64]) {
    let terms = SparseTerms {
        doublings: exact(facts[0]),
        exponents: &facts[1..],
    };
    dispatch!(cpu => terms.divide(cpu, out, dividend, spare));
}

struct SparseTerms<'a> {
    /// How often the gap is doubled.
    doublings: u32,
    /// All but 0, lowest first.
    exponents: &'a [u64],
}

impl SparseTerms<'_> {
    /// The exponents of `f^(2^doublings)`, but 0.
    #[inline(always)]
    fn doubled(&self, doublings: u32) -> impl Iterator<Item = usize> {
        let exponents = self.exponents.iter();
        exponents.map(move |&exponent| exact(exponent << doublings))
    }

    #[inline(always)]
    fn divide<C: Clmul>(&self, cpu: C, out: &mut [u64], dividend: &mut [u64], spare: &mut [u64]) {
        let width = out.len();
        debug_assert!(dividend.len() == C::WORDS + 2 * width && spare.len() == C::WORDS + width);
        let (low, high) = dividend.split_at_mut(C::WORDS + width);
        copy_vectors(cpu, out, high);
        cpu.zero().store(high);
        for doublings in 0..self.doublings {
            copy_vectors(cpu, spare, low);
            for exponent in self.doubled(doublings) {
                add_shifted(cpu, &mut low[C::WORDS..], 0, spare, exponent);
            }
        }
        let gap: usize = exact(self.exponents[0] << self.doublings);
        let run = gap / 64 / C::WORDS * C::WORDS;
        let mut known = run;
        while known < width {
            let (quotient, rest) = low.split_at_mut(C::WORDS + known);
            let next = &mut rest[..run.min(width - known)];
            for exponent in self.doubled(self.doublings) {
                add_shifted(cpu, next, known, quotient, exponent);
            }
            known += run;
        }
        for exponent in self.doubled(0) {
            let reached = C::TUNING.padded(exponent / 64 + 1).min(width);
            add_shifted(cpu, &mut out[..reached], width, dividend, exponent);
        }
    }
}

/// Adds the words of `term * x^exponent` from number `first` to `sum`. Those are whole vectors.
/// `term` comes after a vector of zeros, and has all the words that this reads.
#[inline(always)]
fn add_shifted<C: Clmul>(cpu: C, sum: &mut [u64], first: usize, term: &[u64], exponent: usize) {
    let (words, shift) = (exponent / 64, exponent as u64 % 64);
    let skipped = (words / C::WORDS * C::WORDS).saturating_sub(first);
    let Some(sum @ [_, ..]) = sum.get_mut(skipped..) else {
        return;
    };
    let from = C::WORDS + first + skipped - words;
    let (above, below) = (&term[from..][..sum.len()], &term[from - 1..][..sum.len()]);
    let counts = [cpu.splat(shift), cpu.splat(64 - shift)];
    let pairs = above
        .chunks_exact(C::WORDS)
        .zip(below.chunks_exact(C::WORDS));
    for (sum, (above, below)) in sum.chunks_exact_mut(C::WORDS).zip(pairs) {
        (cpu.load(sum) ^ cpu.load(above).funnel(cpu.load(below), counts)).store(sum);
    }
}
