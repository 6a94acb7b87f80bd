//! What a choice is made from, and what it names. The file of each engine says how it works.

use revca_core::{Tuning, has_byte_vectors, has_gfni, logic_words, tuning};

use crate::step::convolution::Reach;
use crate::step::division::{DivisorShape, LaneUse};

/// A division and a rotation, for whole groups of generations and then for the rest.
const MAX_STAGES: usize = 4;

/// What the choice may know of the CPU.
#[derive(Clone, Copy)]
pub(in crate::step) struct Hardware {
    pub(super) tuning: Tuning,
    pub(super) logic_words: usize,
    pub(super) has_byte_vectors: bool,
    pub(super) has_gfni: bool,
}

impl Hardware {
    pub(in crate::step) fn in_use() -> Self {
        Self {
            tuning: tuning(),
            logic_words: logic_words(),
            has_byte_vectors: has_byte_vectors(),
            has_gfni: has_gfni(),
        }
    }

    /// Whether GFNI comes with permutations of the bytes of a whole vector.
    pub(super) fn permutes_bytes(self) -> bool {
        self.has_gfni && self.logic_words == 8
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::step) enum Forward {
    Product(Product),
    /// For this many generations at once.
    CorneredProduct(u64, Reach),
    Matrix(ByMatrix),
}

#[derive(Clone, Copy, Debug)]
pub(in crate::step) enum Inverse {
    Product(Product),
    SmallToeplitz,
    WideToeplitz,
    OneWordDivision(Divisor, LaneUse),
    MultiWordDivision(Divisor, LaneUse),
    ChunkedDivision(Divisor),
    Matrix(ByMatrix),
}

#[derive(Clone, Copy, Debug)]
pub(in crate::step) enum OfLayer {
    Matrix(ByMatrix),
    /// These two leave out the diagonals that are zero, so the layer must be public.
    SmallRotations,
    Diagonals,
}

/// The engines that apply a secret matrix.
#[derive(Clone, Copy, Debug)]
pub(in crate::step) enum ByMatrix {
    DenseByMasks,
    DenseByTables,
    DenseByGfni,
    SmallRotations,
    SmallSquares,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::step) struct Product {
    pub(in crate::step) engine: Multiplication,
    pub(in crate::step) factor: Factor,
    pub(in crate::step) reach: Reach,
}

/// The engines that multiply by a polynomial.
#[derive(Clone, Copy, Debug)]
pub(in crate::step) enum Multiplication {
    SmallBand,
    SmallRing,
    SmallTriangles,
    StreamProduct,
    ChunkedProduct,
}

/// The polynomial by which an engine multiplies.
#[derive(Clone, Copy, Debug)]
pub(in crate::step) enum Factor {
    /// The rule, without the coefficients that lie beyond the [`Reach`].
    Clipped,
    /// A power of the rule.
    Power(u64),
    /// A power of the rule, or in an inverse step of its inverse, wrapped round the ring.
    WholeRing(u64),
    /// A lone term, at the left end of the [`Reach`].
    Rotation,
}

/// The polynomial by which an engine divides: a power of the rule without its factors x.
#[derive(Clone, Copy, Debug)]
pub(in crate::step) struct Divisor {
    pub(in crate::step) power: u64,
    pub(in crate::step) shape: DivisorShape,
}

/// The engines of a step, in order, and how often blocks pass through each.
#[derive(Clone, Copy)]
pub(in crate::step) struct Choice<E>([Option<(E, u64)>; MAX_STAGES]);

impl<E: Copy> Choice<E> {
    pub(super) fn of(engine: E, passes: u64) -> Self {
        Self([None; MAX_STAGES]).then(engine, passes)
    }

    pub(super) fn then(mut self, engine: E, passes: u64) -> Self {
        let free = self.0.iter().flatten().count();
        self.0[free] = Some((engine, passes));
        self
    }

    pub(in crate::step) fn stages(self) -> impl Iterator<Item = (E, u64)> {
        self.0.into_iter().flatten()
    }
}
