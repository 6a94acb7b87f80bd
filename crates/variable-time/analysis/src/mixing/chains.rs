//! Krylov chains: each is a row, its image, the image of that, and so on.

use revca_algebra::Echelon;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::dispatch_logic;
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits;
use revca_kernels::secret::Words;

use super::recurrence::Recurrence;

/// The chains under one matrix.
pub(super) struct Chains<'a> {
    matrix: &'a Matrix,
    /// The rows of all the chains, each tagged with how many came before it.
    pub(super) span: Echelon,
    /// Where the next chain starts.
    pub(super) row: Words,
    tagged: Words,
}

impl<'a> Chains<'a> {
    pub(super) fn new(matrix: &'a Matrix) -> Result<Self> {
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
    pub(super) fn add_chain(
        &mut self,
        other_rank: usize,
        monitor: &mut Monitor,
    ) -> Result<Recurrence> {
        let (size, first) = (self.matrix.height(), self.span.rank());
        let mut image = Words::zeroed(self.matrix.stride())?;
        loop {
            let rank = self.span.rank();
            monitor.set_progress(rank.max(other_rank) as u64, Some(size as u64));
            monitor.tick(self.matrix.words().len() / 4)?;
            self.span.tag(&mut self.tagged, &self.row, rank);
            if !self.span.insert(&mut self.tagged) {
                let tag = &self.tagged[self.span.tag_start()..];
                return Recurrence::new(&bits::cut(tag, first.cast_signed(), rank - first + 1)?);
            }
            image.fill(0);
            dispatch_logic!(_cpu => for cell in bits::ones_vartime(&self.row) {
                bits::add(&mut image, self.matrix.row(cell));
            });
            self.row.copy_from_slice(&image);
        }
    }
}
