//! What each division in lanes supplies to the loops that they share.

use revca_core::Clmul;

use super::lane_plan::LanePlan;
use super::strips::{PerStrip, Strips};
use crate::step::buffers::Buffers;
use crate::step::group::Group;

/// The two halves of a division, for a divisor of `W` words: over `CHAINS` vectors of strips, of at
/// least one line, or over a [`Group`].
pub(super) trait FoldAndDivide<const W: usize> {
    fn plan(&self) -> &LanePlan;

    /// Adds each strip to its fold, and divides that by x to the strip's cells, modulo `f`.
    fn fold<C: Clmul, const CHAINS: usize>(
        &self,
        cpu: C,
        buffers: &mut Buffers,
        strips: Strips,
        folds: &mut PerStrip<W>,
    );

    /// Replaces each strip `y` by the series `(state + x^right y) / f`, and leaves the state for what
    /// follows it.
    fn divide<C: Clmul, const CHAINS: usize>(
        &self,
        cpu: C,
        buffers: &mut Buffers,
        strips: Strips,
        states: &mut PerStrip<W>,
    );

    /// The folds of whole short blocks: each over x to its `folded_cells_in_pairs`, modulo `f`.
    fn fold_group<C: Clmul, const CHAINS: usize>(
        &self,
        cpu: C,
        group: &Group<C, CHAINS>,
    ) -> [[C::Vector; W]; CHAINS];

    /// As [`FoldAndDivide::divide`], for whole short blocks.
    fn divide_group<C: Clmul, const CHAINS: usize>(
        &self,
        cpu: C,
        group: &mut Group<C, CHAINS>,
        states: [[C::Vector; W]; CHAINS],
    );
}
