//! The product of a band with lines.

#[cfg(x86_backends)]
pub(crate) use revca_core::token::Pclmul as OneLane;
#[cfg(not(x86_backends))]
pub(crate) use revca_core::token::Pmull as OneLane;
use revca_core::{Bytes, Cpu, Vector, read_vector, spread, write_vector};

use crate::mds::matrix::Panel;

pub(super) type Lane = <OneLane as Cpu>::Vector;

/// What the lanes of a vector share out among them.
#[derive(Clone, Copy)]
pub(super) enum Share {
    /// Each has a line of its own, and takes every chunk of a panel.
    Lines,
    /// All have one line, and each takes other chunks.
    Chunks,
}

impl Share {
    /// The vectors that a panel makes.
    #[inline(always)]
    pub(super) fn vectors<C: Cpu>(self) -> usize {
        match self {
            Self::Lines => 4,
            Self::Chunks => 4 / C::LANES,
        }
    }

    #[inline(always)]
    pub(super) fn vector<C: Cpu>(self, cpu: C, panel: &Panel, index: usize) -> C::Vector {
        debug_assert!(index < self.vectors::<C>());
        match self {
            Self::Lines => spread(cpu, panel.get(index).unwrap_or(&[0; 2])),
            Self::Chunks => read_vector(cpu, panel.get(index * C::LANES..).unwrap_or_default()),
        }
    }
}

/// Four bytes in each lane.
#[derive(Clone, Copy)]
pub(super) struct Four<V> {
    lines: V,
    /// Its place in the lane, a multiple of 4, in every byte.
    first: V,
}

impl<V: Bytes> Four<V> {
    /// As [`Bytes::pick`], among these four.
    #[inline(always)]
    pub(super) fn pick(self, places: V) -> V {
        self.lines.pick(places ^ self.first)
    }
}

pub(super) trait Kernel<C: Cpu<Vector: Bytes>>: Copy {
    /// What it has added up so far.
    type Sums;

    /// Puts panels into the form that it reads.
    #[inline(always)]
    fn arrange(_: OneLane, _: &mut [Panel]) {}

    fn no_sums(cpu: C) -> Self::Sums;

    /// Adds the product of a panel with four bytes of each lane.
    fn add(self, cpu: C, share: Share, sums: &mut Self::Sums, panel: &Panel, four: Four<C::Vector>);

    /// Under [`Share::Lines`].
    fn total_of_each(cpu: C, sums: Self::Sums) -> C::Vector;

    /// Under [`Share::Chunks`].
    fn total_of_all(one_lane: OneLane, sums: Self::Sums) -> Lane;

    /// Adds the products of up to four panels, which take the bytes of each lane in turn.
    #[inline(always)]
    fn add_panels(
        self,
        cpu: C,
        share: Share,
        sums: &mut Self::Sums,
        panels: &[Panel],
        lines: C::Vector,
    ) {
        debug_assert!(panels.len() <= 4);
        for (panel, first) in panels.iter().zip([0, 4, 8, 12]) {
            let first = spread(cpu, &[first; 16]);
            self.add(cpu, share, sums, panel, Four { lines, first });
        }
    }
}

/// The first four lanes of these vectors, or as many as they have and then zeros.
#[inline(always)]
pub(super) fn lanes_of<V: Vector>(one_lane: OneLane, vectors: &[V]) -> [Lane; 4] {
    let mut panel = Panel::default();
    let places = panel.chunks_exact_mut(size_of::<V>() / size_of::<Lane>());
    for (place, &vector) in places.zip(vectors) {
        write_vector(vector, place);
    }
    lanes_in(one_lane, &panel)
}

#[inline(always)]
pub(super) fn lanes_in(one_lane: OneLane, [a, b, c, d]: &Panel) -> [Lane; 4] {
    [
        spread(one_lane, a),
        spread(one_lane, b),
        spread(one_lane, c),
        spread(one_lane, d),
    ]
}
