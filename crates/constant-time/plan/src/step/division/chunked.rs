//! The engine that divides by a wide rule, a chunk of the rule's own width at a time. Such a rule
//! fills the vectors by itself.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{Clmul, Vector, dispatch, tuning};
use revca_kernels::poly::modular::WideMultiplier;
use revca_kernels::poly::product::{self, Half};
use revca_kernels::poly::{Modulus, Plain, bits, vectors};
use revca_kernels::secret::Arena;
use revca_kernels::slices::{Load, Store};

use super::initial_state::{DivisorShape, InitialState, Powers};
use crate::step::block::Block;
use crate::step::buffers::Buffers;
use crate::step::engine::Engine;
use crate::step::toeplitz::{self, ToeplitzInverse};

pub(in crate::step) struct ChunkedDivision {
    modulus: Modulus,
    right: usize,
    initial_state: InitialState,
    /// The factor that carries a fold past a chunk.
    inverse_radix: Plain,
}

struct Layout<'a> {
    state: &'a mut [u64],
    chunk: &'a mut [u64],
    multiplier: WideMultiplier<'a>,
    /// Under the null boundary.
    for_matrix: Option<toeplitz::Layout<'a>>,
}

impl ChunkedDivision {
    /// `None` if the rule is not reversible.
    pub(in crate::step) fn new(
        f: &[u64],
        shape: DivisorShape,
        block: Block,
    ) -> Result<Option<Self>> {
        let width = tuning().padded(bits::words_for(shape.degree));
        let modulus = Modulus::with_width(f, shape.degree, width)?;
        let Powers { criterion, unfold } = Powers::exponents(&modulus, shape, block, 8 * width);
        let [criterion, unfold] = modulus.x_powers([criterion, unfold], &mut Monitor::idle())?;
        let powers = Powers { criterion, unfold };
        let Some(initial_state) =
            InitialState::new(&modulus, shape, powers, ToeplitzInverse::in_vectors)?
        else {
            return Ok(None);
        };
        Ok(Some(Self {
            inverse_radix: modulus.to_plain(&modulus.inverse_monomial(modulus.radix_bits())?)?,
            modulus,
            right: shape.right,
            initial_state,
        }))
    }

    fn layout<'a>(&'a self, arena: &mut Arena<'a>) -> Layout<'a> {
        Layout {
            state: arena.take(self.modulus.width()),
            chunk: arena.take(self.modulus.width()),
            multiplier: WideMultiplier::new(&self.modulus, arena),
            for_matrix: match &self.initial_state {
                InitialState::Null { matrix_inverse, .. } => Some(matrix_inverse.layout(arena)),
                InitialState::Zero
                | InitialState::Ring { .. }
                | InitialState::Generations { .. } => None,
            },
        }
    }

    fn find_initial_state(&self, block: Block, row: &Buffers, layout: &mut Layout) {
        match &self.initial_state {
            InitialState::Zero => layout.state.fill(0),
            InitialState::Generations { .. } => unreachable!("that is for a divisor of one word"),
            InitialState::Ring { fold_to_state } => self.fold(block, row, fold_to_state, layout),
            InitialState::Null {
                fold_to_numerator,
                matrix_inverse,
            } => {
                self.fold(block, row, fold_to_numerator, layout);
                let for_matrix = layout
                    .for_matrix
                    .as_mut()
                    .expect("the layout has it for this case");
                let len = matrix_inverse.width();
                let (tail, numerator) = (&mut layout.chunk[..len], &layout.state[..len]);
                let (inverse, scratch) = (
                    &self.modulus.inverse()[..len],
                    &mut *for_matrix.for_half_products,
                );
                product::multiply_half(Half::Low, tail, inverse, numerator, scratch);
                matrix_inverse.apply(tail, for_matrix);
                layout.state[..len].copy_from_slice(tail);
                layout.state[len..].fill(0);
            }
        }
    }

    /// Sets the state to the fold of the row, times `factor`.
    #[inline(never)]
    fn fold(&self, block: Block, row: &Buffers, factor: &Plain, layout: &mut Layout) {
        let (chunk_bytes, multiplier) = (size_of_val(layout.chunk), &mut layout.multiplier);
        multiplier.dividend.fill(0);
        dispatch!(cpu => for at in (0..block.size).step_by(chunk_bytes) {
            block.read(row, at, layout.chunk);
            vectors::add_vectors(cpu, multiplier.dividend, layout.chunk);
            if at + chunk_bytes < block.size {
                multiplier.fold(cpu, &self.inverse_radix, layout.state);
            }
        });
        multiplier.divide(layout.state);
        multiplier.multiply_words(layout.state, factor.words());
    }

    #[inline(always)]
    fn divide<C: Clmul>(&self, cpu: C, block: Block, mut row: Buffers, layout: &mut Layout) {
        let (chunk_bytes, multiplier) = (size_of_val(layout.chunk), &mut layout.multiplier);
        let spare_bits = block.save_spare_bits(&row);
        for at in (0..block.size).step_by(chunk_bytes) {
            block.read(&row, at, layout.chunk);
            delay(cpu, multiplier.dividend, layout.chunk, self.right);
            vectors::add_vectors(cpu, multiplier.dividend, layout.state);
            multiplier.divide(layout.state);
            if block.size - at > chunk_bytes {
                row.write_bytes(at, chunk_bytes, multiplier.quotient, 0);
            } else {
                block.write_end(&mut row, at, (multiplier.quotient, 0), spare_bits);
            }
        }
    }
}

impl Engine for ChunkedDivision {
    fn run(&self, block: Block, blocks: Buffers, scratch: &mut [u64]) {
        let layout = &mut self.layout(&mut Arena::over(scratch));
        block.each(blocks, |row| {
            self.find_initial_state(block, &row, layout);
            dispatch!(cpu => self.divide(cpu, block, row, layout));
        });
    }

    fn scratch_words(&self) -> usize {
        Arena::measure(|arena| self.layout(arena))
    }
}

/// Writes `chunk * x^right`, for whole vectors and a delay up to the chunk's bits, to twice its words.
#[inline(always)]
fn delay<C: Clmul>(cpu: C, out: &mut [u64], chunk: &[u64], right: usize) {
    debug_assert!(right <= 64 * chunk.len() && out.len() == 2 * chunk.len());
    let (whole, bits) = (right / 64, right as u64 % 64);
    let (counts, mut below) = ([cpu.splat(bits), cpu.splat(64 - bits)], cpu.zero());
    out.fill(0);
    for (out, words) in out[whole..]
        .chunks_exact_mut(C::WORDS)
        .zip(chunk.chunks_exact(C::WORDS))
    {
        let words = cpu.load(words);
        words.funnel(words.shift_in(below, 1), counts).store(out);
        below = words;
    }
    if bits > 0 {
        out[whole + chunk.len()] = chunk[chunk.len() - 1] >> (64 - bits);
    }
}
