//! On which cell counts a rule is reversible.

use revca_analysis::scan;
use revca_base::error::refuse;
use revca_plan::verdict;

use crate::limits::MAX_VERDICT_CELL_BITS;
use crate::{Boundary, Nat, Options, Result, Rule};

impl Rule {
    /// Whether a step on `cells` cells can be undone; 0 cells count as reversible. The time is
    /// constant in the coefficients, and logarithmic in `cells` unless the boundary reflects.
    ///
    /// ```
    /// use revca::{Boundary, Rule};
    /// let rule: Rule = "11111".parse()?;
    /// assert!(rule.is_reversible(Boundary::Null, 1_000_001)?);
    /// assert!(!rule.is_reversible(Boundary::Null, 1_000_002)?);
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Limit` past the cells of a reflecting boundary; `Memory`.
    pub fn is_reversible(&self, boundary: Boundary, cells: u64) -> Result<bool> {
        verdict::is_reversible(&self.0, boundary.closed(), cells)
    }

    /// As [`Rule::is_reversible`], for a cell count of any size. Each bit of the count costs a
    /// product of the rule's size, so with both at their limits it takes a minute or more, and cannot
    /// be stopped.
    ///
    /// # Errors
    /// `Limit` past [`MAX_VERDICT_CELL_BITS`]; `Memory`.
    pub fn is_reversible_nat(&self, boundary: Boundary, cells: &Nat) -> Result<bool> {
        if cells.bits() > MAX_VERDICT_CELL_BITS.into() {
            refuse!(
                Limit,
                "the cell count has {} bits, past the limit of {MAX_VERDICT_CELL_BITS}; reduce it \
                 modulo the period, to a count of at least 1",
                cells.bits()
            );
        }
        verdict::is_reversible_on_words(&self.0, boundary.closed(), &cells.words()?)
    }

    /// The least reversible cell count that is at least `from`. Variable time: a wide rule under a
    /// reflecting boundary can take minutes, which [`Rule::next_reversible_with`] can cut short.
    ///
    /// # Errors
    /// `NotFound` if there is none below 2^64; `Limit` if a reflecting boundary's comes first; `Memory`.
    pub fn next_reversible(&self, boundary: Boundary, from: u64) -> Result<u64> {
        self.next_reversible_with(boundary, from, &Options::new())
    }

    /// As [`Rule::next_reversible`], with a time limit or a progress callback.
    ///
    /// # Errors
    /// `Cancelled`; those of [`Rule::next_reversible`].
    pub fn next_reversible_with(
        &self,
        boundary: Boundary,
        from: u64,
        options: &Options,
    ) -> Result<u64> {
        scan::next_reversible(&self.0, boundary.closed(), from, &options.0)
    }

    /// Sets bit `i % 8` of byte `i / 8` of `bitmap` to whether `first + i` cells are reversible, for
    /// `i < count`. For a dense rule that is a few word operations each, after a start that on a ring
    /// includes factoring it. The bitmap has `count.div_ceil(8)` bytes; spare
    /// bits become 0. Variable time.
    ///
    /// # Errors
    /// `Argument` for a wrong length; `Limit` if the range passes 2^64 - 1, or the cells of a
    /// reflecting boundary; `Memory`; `Cancelled`, the only one that may leave the bitmap partly written.
    pub fn scan(
        &self,
        boundary: Boundary,
        first: u64,
        count: u64,
        bitmap: &mut [u8],
        options: &Options,
    ) -> Result<()> {
        scan::scan(&self.0, boundary.closed(), first, count, bitmap, &options.0)
    }
}
