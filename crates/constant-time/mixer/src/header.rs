//! The start of a mixer's memory: its shape, and the length of its body.

use crate::shape::{RuleShape, Shape, Sides};

/// Wiped memory has none of these.
const NULL_RULE: u8 = 1;
const RING_RULE: u8 = 2;
const MDS: u8 = 3;

pub(crate) const HEADER_WORDS: usize = size_of::<Header>() / 8;

/// Any bytes make one.
#[repr(C)]
pub(crate) struct Header {
    cells: u64,
    /// The two radii, or the three sides, as little-endian bytes.
    sizes: [u8; 4],
    body_words: u16,
    kind: u8,
    unused: u8,
}

impl Header {
    #[expect(
        clippy::cast_possible_truncation,
        reason = "the limits of a shape see to it"
    )]
    pub(crate) fn new(shape: Shape, body_words: usize) -> Self {
        let (kind, cells, sizes) = match shape {
            Shape::Rule(rule) => {
                let kind = if rule.is_ring { RING_RULE } else { NULL_RULE };
                (
                    kind,
                    rule.cells,
                    (rule.left | rule.right << 16).to_le_bytes(),
                )
            }
            Shape::Mds(Sides([a, b, c])) => (
                MDS,
                (8 * u32::from(a) * u32::from(b) * u32::from(c)).into(),
                [a, b, c, 0],
            ),
        };
        Self {
            cells,
            sizes,
            body_words: body_words as u16,
            kind,
            unused: 0,
        }
    }

    #[cfg(feature = "c-api")]
    #[inline]
    pub(crate) fn body_words(&self) -> usize {
        self.body_words.into()
    }

    /// It is 0 once the mixer is wiped.
    #[inline]
    #[allow(clippy::cast_possible_truncation, reason = "MAX_CELLS sees to it")]
    pub(crate) fn block_size(&self) -> usize {
        ((self.cells + 7) >> 3) as usize
    }

    #[inline]
    pub(crate) fn sides(&self) -> Option<Sides> {
        let [a, b, c, _] = self.sizes;
        (self.kind == MDS).then_some(Sides([a, b, c]))
    }

    /// Of a mixer that has no sides.
    #[inline]
    pub(crate) fn rule_shape(&self) -> RuleShape {
        debug_assert!(matches!(self.kind, NULL_RULE | RING_RULE));
        let radii = u32::from_le_bytes(self.sizes);
        RuleShape {
            left: radii & 0xffff,
            right: radii >> 16,
            is_ring: self.kind == RING_RULE,
            cells: self.cells,
        }
    }
}
