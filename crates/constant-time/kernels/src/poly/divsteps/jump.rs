//! The transition of many batches, applied to long operands a piece at a time. A piece's four
//! products, one with each entry of the matrix, run side by side in lanes.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{Carryless, Clmul, MAX_VECTOR_WORDS, Tuning, with_best_encoding};

use crate::poly::bits::{self, mask_of};
use crate::poly::lanewise;
use crate::poly::vectors::{add_vectors_if, load_or_zero};
use crate::secret::Arena;
use crate::slices::{Load, Store};

/// On shorter operands, finding a jump costs more than it saves.
const MIN_OPERAND_WORDS: usize = 96;
const MIN_WORDS: usize = 16;

/// Something of `f`, and the same of `g`: equally many whole vectors.
pub(super) type FAndG<'a> = [&'a mut [u64]; 2];

/// The words of a jump for operands of `len` words, or `None` if batches are quicker. Finding longer
/// jumps costs more and applying them less, which balances near the square root.
#[inline(always)]
pub(super) fn best_words(len: usize) -> Option<usize> {
    if len < MIN_OPERAND_WORDS {
        return None;
    }
    let pieces = (len / 8).isqrt();
    Some(len.div_ceil(pieces).next_multiple_of(MAX_VECTOR_WORDS))
}

/// The words of the next jump, up to `best`, or `None` if batches are quicker. A batch would have to
/// multiply operands of `live` words in all.
pub(super) fn next_words(best: usize, live: usize, remaining_steps: usize) -> Option<usize> {
    let words = best.min(remaining_steps / 64 / MAX_VECTOR_WORDS * MAX_VECTOR_WORDS);
    (words >= MIN_WORDS && live >= 3 * words).then_some(words)
}

/// A 2x2 matrix that stands for `64 * words` steps, and has entries of at most that degree.
pub(super) struct Jump<'a> {
    words: usize,
    /// The factors of the old `f`, and those of the old `g`, in a vector more than `words`.
    pub(super) columns: [FAndG<'a>; 2],
    entry_lanes: &'a mut [u64],
    piece_lanes: &'a mut [u64],
    product_lanes: &'a mut [u64],
    /// The high half of the last piece's product.
    carry: FAndG<'a>,
    for_products: &'a mut [u64],
}

impl<'a> Jump<'a> {
    /// The columns are as the arena left them.
    pub(super) fn new(tuning: Tuning, words: usize, arena: &mut Arena<'a>) -> Self {
        let len = words + tuning.vector_words;
        Self {
            words,
            columns: [(); 2].map(|()| [arena.take(len), arena.take(len)]),
            entry_lanes: arena.take(4 * words),
            piece_lanes: arena.take(4 * words),
            product_lanes: arena.take(8 * words),
            carry: [arena.take(words), arena.take(words)],
            for_products: arena.take(lanewise::scratch_for(tuning, words)),
        }
    }

    /// Call this once the columns are final.
    #[inline(always)]
    pub(super) fn lay_out_entries<C: Clmul>(&mut self, cpu: C) {
        let [[a, c], [b, d]] = &self.columns;
        for at in (0..self.words).step_by(C::WORDS) {
            let (a, b) = (cpu.load(&a[at..]), cpu.load(&b[at..]));
            let (c, d) = (cpu.load(&c[at..]), cpu.load(&d[at..]));
            lanewise::store_four::<C>(self.entry_lanes, at, [a, b, c, d]);
        }
    }

    /// Multiplies remainders, of which `live` words matter, and divides them by x^steps.
    #[inline(always)]
    pub(super) fn advance_remainders<C: Clmul>(
        &mut self,
        cpu: C,
        operands: &mut FAndG,
        live: usize,
        monitor: &mut Monitor,
    ) -> Result<()> {
        self.multiply(cpu, operands, live.div_ceil(self.words), 1, monitor)
    }

    /// Multiplies cofactors of degree at most `64 * live`, and cuts them to their length.
    #[inline(always)]
    pub(super) fn advance_cofactors<C: Clmul>(
        &mut self,
        cpu: C,
        operands: &mut FAndG,
        live: usize,
        monitor: &mut Monitor,
    ) -> Result<()> {
        // The top term is not worth a piece of its own.
        let pieces = live.min(operands[0].len()).div_ceil(self.words);
        let end = pieces * self.words;
        let tops = [bits::word(operands[0], end), bits::word(operands[1], end)];
        self.multiply(cpu, operands, pieces, 0, monitor)?;
        for (column, top) in self.columns.iter().zip(tops) {
            for (operand, entry) in operands.iter_mut().zip(column) {
                add_vectors_if(cpu, operand.get_mut(end..).unwrap_or_default(), entry, top);
            }
        }
        Ok(())
    }

    /// Multiplies that many pieces, and writes the product over them without its first `dropped`.
    #[inline(never)]
    fn multiply<C: Clmul>(
        &mut self,
        cpu: C,
        operands: &mut FAndG,
        pieces: usize,
        dropped: usize,
        monitor: &mut Monitor,
    ) -> Result<()> {
        with_best_encoding!(cpu, {
            let words = self.words;
            // Only the factors that make the new `f` reach the full degree.
            let f_top = cpu.splat(mask_of(self.columns[0][0][words]));
            let g_top = cpu.splat(mask_of(self.columns[1][0][words]));
            // What is dropped wraps to a place far past the end.
            let place = |at: usize| at.wrapping_sub(dropped * words);
            self.carry.iter_mut().for_each(|carry| carry.fill(0));
            for start in (0..pieces * words).step_by(words) {
                monitor.tick(2 * words * words)?;
                for at in (0..words).step_by(C::WORDS) {
                    let [f, g] = load_both(cpu, operands, start + at);
                    lanewise::store_four::<C>(self.piece_lanes, at, [f, g, f, g]);
                }
                let (entries, products) = (&*self.entry_lanes, &mut *self.product_lanes);
                lanewise::multiply_four(
                    cpu,
                    products,
                    entries,
                    self.piece_lanes,
                    self.for_products,
                );
                for at in (0..words).step_by(C::WORDS) {
                    let [f, g] = load_both(cpu, operands, start + at);
                    let [new_f, new_g] = load_both(cpu, &self.carry, at);
                    let [af, bg, cf, dg] = lanewise::load_four(cpu, products, at);
                    store_both(
                        operands,
                        place(start + at),
                        [new_f ^ af ^ bg, new_g ^ cf ^ dg],
                    );
                    let [af, bg, cf, dg] = lanewise::load_four(cpu, products, words + at);
                    store_both(
                        &mut self.carry,
                        at,
                        [af ^ bg ^ f & f_top ^ g & g_top, cf ^ dg],
                    );
                }
            }
            for at in (0..words).step_by(C::WORDS) {
                store_both(
                    operands,
                    place(pieces * words + at),
                    load_both(cpu, &self.carry, at),
                );
            }
            Ok(())
        })
    }
}

#[inline(always)]
fn load_both<C: Clmul>(cpu: C, [f, g]: &FAndG, at: usize) -> [C::Vector; 2] {
    [load_or_zero(cpu, f, at), load_or_zero(cpu, g, at)]
}

/// Does nothing past the end.
#[inline(always)]
fn store_both<V: Carryless>([f, g]: &mut FAndG, at: usize, [of_f, of_g]: [V; 2]) {
    if at < f.len() {
        of_f.store(&mut f[at..]);
        of_g.store(&mut g[at..]);
    }
}
