//! The sets of words that one level of the search must try.

use revca_base::error::Result;
use revca_kernels::secret::WipedVec;

/// Sets of words that all lie below `end`, and whose first lies below `first_end`.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub(super) first_end: usize,
    pub(super) end: usize,
}

impl Window {
    /// Some rotation by a multiple of `stride`, which divides `words`, brings any set of `size`
    /// words into this window: the one that puts its longest gap last.
    pub(super) fn up_to_rotation(words: usize, stride: usize, size: usize) -> Self {
        debug_assert!(words.is_multiple_of(stride));
        let turns = words / stride;
        Self {
            first_end: stride,
            end: (turns + 1 - turns.div_ceil(size.max(1))) * stride,
        }
    }

    /// How many sets of `size` words there are.
    pub(super) fn count(self, size: usize) -> f64 {
        if size == 0 {
            return 1.0;
        }
        binomial(self.end, size) - binomial(self.end.saturating_sub(self.first_end), size)
    }
}

/// Rounded, and cut off at a size that no search reaches.
pub(super) fn binomial(of: usize, size: usize) -> f64 {
    let Some(others) = of.checked_sub(size) else {
        return 0.0;
    };
    (0..size.min(others)).fold(1.0, |product, at| {
        (product * (of - at) as f64 / (at + 1) as f64).min(1e100)
    })
}

/// The sets of one size in a window, in lexicographic order.
pub(super) struct Subsets {
    members: WipedVec<usize>,
    window: Window,
    has_begun: bool,
}

impl Subsets {
    /// Those with no word below `start`.
    pub(super) fn new(start: usize, window: Window, size: usize) -> Result<Self> {
        Ok(Self {
            members: list_of(start..start + size)?,
            window,
            has_begun: false,
        })
    }

    /// The next set, lowest word first.
    pub(super) fn advance(&mut self) -> Option<&[usize]> {
        let (members, window) = (&mut *self.members, self.window);
        let size = members.len();
        if core::mem::replace(&mut self.has_begun, true) {
            let moved = (0..size).rfind(|&at| members[at] + size - at < window.end)?;
            let from = members[moved] + 1;
            for (member, word) in members[moved..].iter_mut().zip(from..) {
                *member = word;
            }
        }
        let fits = size == 0 || members[0] < window.first_end && members[size - 1] < window.end;
        fits.then_some(members)
    }
}

pub(super) fn list_of<T>(items: impl ExactSizeIterator<Item = T>) -> Result<WipedVec<T>> {
    let mut list = WipedVec::with_capacity(items.len())?;
    for item in items {
        list.push(item)?;
    }
    Ok(list)
}
