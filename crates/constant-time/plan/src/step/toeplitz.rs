//! The inverse of a Toeplitz matrix, as four half-products. `docs/methods.md`, "Inverting a Toeplitz
//! matrix".
//!
//! Let the k x k matrix have the entries `s[k - 1 + i - j]`, and let `v` and `r` be its generators:
//! the cofactors of `f` and `g` after `2k - 1` division steps on the series `s`. Its inverse takes `y`
//! to `(y r div x^k) v + (y v div x^k) r`. For those steps leave a reduced basis of the pairs `(a, b)`
//! with `a = s b` modulo x^(2k - 1), and this reduces `(x^(k - 1) y, 0)` against it.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_core::{Carryless, Clmul, dispatch, tuning};
use revca_kernels::poly::divsteps::ToeplitzGenerators;
use revca_kernels::poly::fixed::{self, WithTopTerm};
use revca_kernels::poly::product::{self, Half};
use revca_kernels::poly::{bits, vectors};
use revca_kernels::secret::{Arena, Words};

use super::block::Block;
use super::buffers::Buffers;
use super::engine::Engine;

pub(super) struct ToeplitzInverse {
    size: usize,
    terms: [Summand; 2],
}

/// `(y * inner div x^k) * outer`.
struct Summand {
    /// Shifted so that x^k falls just past the width, in one word more.
    inner: Words,
    /// Cut to the width.
    outer: Words,
}

/// The scratch of [`ToeplitzInverse::apply`].
pub(super) struct Layout<'a> {
    quotients: [&'a mut [u64]; 2],
    term: &'a mut [u64],
    pub(super) for_half_products: &'a mut [u64],
}

impl ToeplitzInverse {
    /// For vectors in `width` words, which have a bit for each row of the matrix.
    pub(super) fn new(generators: &ToeplitzGenerators, width: usize) -> Result<Self> {
        let (size, v, r) = (
            generators.size,
            &generators.f_cofactor,
            &generators.g_cofactor,
        );
        debug_assert!(size <= 64 * width);
        let term = |inner: &[u64], outer: &[u64]| -> Result<Summand> {
            Ok(Summand {
                inner: bits::shifted(inner, exact(64 * width - size), width + 1)?,
                outer: Words::resized(outer, width)?,
            })
        };
        let terms = [term(r, v)?, term(v, r)?];
        Ok(Self { size, terms })
    }

    /// For [`ToeplitzInverse::apply`]: in the fewest whole vectors.
    pub(super) fn in_vectors(generators: &ToeplitzGenerators) -> Result<Self> {
        Self::new(
            generators,
            tuning().padded(bits::words_for(generators.size)),
        )
    }

    #[inline(always)]
    pub(super) fn width(&self) -> usize {
        self.terms[0].outer.len()
    }

    /// Each term's first factor, in the width and a word for its top term.
    pub(super) fn inner(&self) -> [&[u64]; 2] {
        self.terms.each_ref().map(|term| &*term.inner)
    }

    /// Each term's second factor, in the width.
    pub(super) fn outer(&self) -> [&[u64]; 2] {
        self.terms.each_ref().map(|term| &*term.outer)
    }

    #[inline(always)]
    pub(super) fn layout<'a>(&self, arena: &mut Arena<'a>) -> Layout<'a> {
        let width = self.width();
        Layout {
            quotients: [arena.take(width), arena.take(width)],
            term: arena.take(width),
            for_half_products: arena.take(product::scratch_for_half(tuning(), width)),
        }
    }

    /// Multiplies the first `size` bits of `vector` in place. It has the width, in whole vectors.
    /// The result has no bit past the size.
    #[inline(never)]
    pub(super) fn apply(&self, vector: &mut [u64], layout: &mut Layout) {
        debug_assert!(
            vector.len() == self.width() && vector.len() == tuning().padded(vector.len())
        );
        let scratch = &mut *layout.for_half_products;
        dispatch!(cpu => {
            bits::truncate(vector, self.size);
            for (quotient, term) in layout.quotients.iter_mut().zip(&self.terms) {
                let (inner, top) = term.inner.split_at(vector.len());
                product::multiply_half(Half::High, quotient, inner, vector, scratch);
                vectors::add_vectors_if(cpu, quotient, vector, top[0]);
            }
            vector.fill(0);
            for (quotient, term) in layout.quotients.iter().zip(&self.terms) {
                product::multiply_half(Half::Low, layout.term, &term.outer, quotient, scratch);
                vectors::add_vectors(cpu, vector, layout.term);
            }
        });
    }
}

/// The engine that inverts the step's own matrix, for a row no longer than a wide rule.
pub(super) struct WideToeplitz(ToeplitzInverse);

impl WideToeplitz {
    pub(super) fn new(generators: &ToeplitzGenerators) -> Result<Self> {
        ToeplitzInverse::in_vectors(generators).map(Self)
    }

    /// The row, and the scratch to invert it.
    fn layout<'a>(&self, arena: &mut Arena<'a>) -> (&'a mut [u64], Layout<'a>) {
        (arena.take(self.0.width()), self.0.layout(arena))
    }
}

impl Engine for WideToeplitz {
    fn scratch_words(&self) -> usize {
        Arena::measure(|arena| self.layout(arena))
    }

    fn run(&self, block: Block, blocks: Buffers, scratch: &mut [u64]) {
        debug_assert_eq!(block.cells, self.0.size as u64);
        let (vector, mut layout) = self.layout(&mut Arena::over(scratch));
        block.each(blocks, |mut row| {
            let spare_bits = block.save_spare_bits(&row);
            block.read(&row, 0, vector);
            self.0.apply(vector, &mut layout);
            block.write_end(&mut row, 0, (vector, 0), spare_bits);
        });
    }
}

/// A [`ToeplitzInverse`] of width `W`, in every lane.
pub(super) struct FixedToeplitzInverse<V, const W: usize> {
    masks: [V; W],
    inner: [WithTopTerm<V, W>; 2],
    outer: [[V; W]; 2],
}

impl<V: Carryless, const W: usize> FixedToeplitzInverse<V, W> {
    #[inline(always)]
    pub(super) fn new<C: Clmul<Vector = V>>(cpu: C, inverse: &ToeplitzInverse) -> Self {
        debug_assert_eq!(inverse.width(), W);
        let masks: [u64; W] = core::array::from_fn(|index| bits::mask_below(inverse.size, index));
        let [first, second] = &inverse.terms;
        Self {
            masks: fixed::splat(cpu, &masks),
            inner: [
                WithTopTerm::splat(cpu, &first.inner),
                WithTopTerm::splat(cpu, &second.inner),
            ],
            outer: [
                fixed::splat(cpu, &first.outer),
                fixed::splat(cpu, &second.outer),
            ],
        }
    }

    /// As [`ToeplitzInverse::apply`].
    #[inline(always)]
    pub(super) fn apply(&self, vector: [V; W]) -> [V; W] {
        let vector = fixed::and(vector, self.masks);
        fixed::add(
            fixed::low_product(&self.inner[0].high_product(&vector), &self.outer[0]),
            fixed::low_product(&self.inner[1].high_product(&vector), &self.outer[1]),
        )
    }
}
