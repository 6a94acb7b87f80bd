//! The minimal polynomial, by Krylov chains under the matrix and its transpose in turn. See "The
//! minimal polynomial" in `docs/methods.md`.

use revca_algebra::{Echelon, Poly};
use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{Depth, dispatch_logic, scrubbed};
use revca_integer::Options;
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits::{self, words_for};
use revca_kernels::secret::Words;
use revca_plan::layer::Layer;
use revca_plan::rule::Rule;

pub fn minimal_polynomial(layer: &Layer, options: &Options) -> Result<Rule> {
    scrubbed(Depth::Deep, || {
        MinimalPolynomial::of(layer.matrix(), &mut options.monitor())?.to_rule()
    })
}

/// `odd_part * x^factors_x`, since a [`Poly`] has no factor x.
pub(super) struct MinimalPolynomial {
    pub(super) odd_part: Poly,
    factors_x: usize,
}

impl MinimalPolynomial {
    /// For a square matrix. Progress counts the dimensions that the chains span.
    pub(super) fn of(matrix: &Matrix, monitor: &mut Monitor) -> Result<Self> {
        let size = matrix.height();
        debug_assert_eq!(size, matrix.columns());
        let transposed = matrix.transposed()?;
        let (mut behind, mut ahead) = (Chains::new(matrix)?, Chains::new(&transposed)?);
        let mut minimal = Self {
            odd_part: Poly::new(&[1])?,
            factors_x: 0,
        };
        while ahead.span.rank() < size {
            // This choice is what makes the least common multiple exact.
            if ahead.span.rank() == behind.span.rank() {
                ahead.span.orthogonal(&mut behind.row);
            } else {
                ahead.span.dual_of_newest(&mut behind.row);
            }
            let recurrence = behind.add_chain(ahead.span.rank(), monitor)?;
            minimal.include(&recurrence, monitor)?;
            core::mem::swap(&mut behind, &mut ahead);
        }
        Ok(minimal)
    }

    /// Becomes its least common multiple with a polynomial other than 0.
    fn include(&mut self, polynomial: &[u64], monitor: &mut Monitor) -> Result<()> {
        let factors_x = bits::ones_vartime(polynomial).next().expect("it is not 0");
        self.factors_x = self.factors_x.max(factors_x);
        let odd_part = bits::shifted(polynomial, -factors_x.cast_signed(), polynomial.len())?;
        let odd_part = Poly::new(&odd_part)?;
        let shared = self.odd_part.gcd(odd_part.words(), monitor)?;
        if shared.degree() < odd_part.degree() {
            self.odd_part = self.odd_part.times(&odd_part.without(&shared)?)?;
        }
        Ok(())
    }

    fn to_rule(&self) -> Result<Rule> {
        let degree = self.odd_part.degree() + self.factors_x;
        let shift = self.factors_x.cast_signed();
        let words = bits::shifted(self.odd_part.words(), shift, words_for(degree + 1))?;
        Rule::from_words(&words, exact(degree), 0)
    }
}

/// The Krylov chains under one matrix: each is a row, its image, the image of that, and so on.
struct Chains<'a> {
    matrix: &'a Matrix,
    /// The rows of all the chains, each tagged with how many came before it.
    span: Echelon,
    /// Where the next chain starts.
    row: Words,
    tagged: Words,
}

impl<'a> Chains<'a> {
    fn new(matrix: &'a Matrix) -> Result<Self> {
        let span = Echelon::new(matrix.columns(), matrix.columns() + 1)?;
        Ok(Self {
            matrix,
            row: Words::zeroed(matrix.stride())?,
            tagged: Words::zeroed(span.tagged_words())?,
            span,
        })
    }

    /// Follows the chain from `self.row` until it adds nothing to the span. Returns the polynomial of
    /// least degree that takes its start into the span of the earlier chains.
    fn add_chain(&mut self, other_rank: usize, monitor: &mut Monitor) -> Result<Words> {
        let (size, first) = (self.matrix.height(), self.span.rank());
        let mut image = Words::zeroed(self.matrix.stride())?;
        loop {
            let rank = self.span.rank();
            monitor.set_progress(rank.max(other_rank) as u64, Some(size as u64));
            monitor.tick(self.matrix.words().len() / 4)?;
            self.span.tag(&mut self.tagged, &self.row, rank);
            if !self.span.insert(&mut self.tagged) {
                let tag = &self.tagged[self.span.tag_start()..];
                return bits::cut(tag, first.cast_signed(), rank - first + 1);
            }
            image.fill(0);
            dispatch_logic!(_cpu => for cell in bits::ones_vartime(&self.row) {
                bits::add(&mut image, self.matrix.row(cell));
            });
            self.row.copy_from_slice(&image);
        }
    }
}
