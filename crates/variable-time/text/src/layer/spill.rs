//! Follows the bits that a left shift moves past the word. They are cut off here, but a language
//! with wider integers keeps them, and a right shift then brings them back.

use revca_kernels::poly::bits;

use super::constant::Constant;
use super::integer::Integer;
use super::shift_sum::{Displacement, ShiftSum};

/// What in a language is wide enough to keep such bits.
#[derive(Clone, Copy)]
pub(super) enum Wide {
    /// Until a value is assigned, as C does once a constant has given it a wider type.
    Constants,
    /// The same for every value, as C does on a word narrower than `int`.
    Expressions,
    /// Until a mask or a type cuts them off, as Python does.
    Variables,
}

/// Where a value may differ from ours in each such language.
#[derive(Clone, Copy, Default)]
pub(super) struct Spill<'a> {
    /// By [`Wide`].
    spans: [Option<Span<'a>>; 3],
    /// Whether the value has a type in which every language cuts a left shift to the word.
    wraps: bool,
    /// Whether a constant has given it a type that is wider than the word.
    is_widened: bool,
}

/// Bits from `first` to `last`, which may lie past the word. Gaps are not kept, so a mask must cut
/// from an end to shorten it.
#[derive(Clone, Copy)]
struct Span<'a> {
    first: u64,
    last: u64,
    /// The right shift that brought them back, if `first` is in the word.
    returned_by: Option<&'a str>,
}

impl<'a> Spill<'a> {
    /// The right shift that makes a cell differ where `wide` is so.
    pub(super) fn returned_by(&self, wide: Wide) -> Option<&'a str> {
        self.spans[wide as usize]?.returned_by
    }

    /// For a variable with no type.
    pub(super) fn assign(&mut self, cells: usize) {
        for span in &mut self.spans[..Wide::Variables as usize] {
            *span = span.and_then(|it| it.cut(cells));
        }
        self.is_widened = false;
    }

    pub(super) fn cast(&mut self, cells: usize, wraps: bool) {
        self.update(cells, |span| span.cut(cells));
        (self.wraps, self.is_widened) = (wraps, false);
    }

    /// For a value that is combined with `constant`.
    pub(super) fn meet(&mut self, constant: &Constant, cells: usize) {
        self.is_widened |= constant.has_wider_type(cells);
    }

    pub(super) fn keep(&mut self, mask: &Integer, cells: usize) {
        self.update(cells, |span| {
            let (first, last) = mask.outer_ones(span.first, span.last)?;
            Some(Span {
                first,
                last,
                ..span
            })
        });
    }

    pub(super) fn add(&mut self, other: Self) {
        for (span, other) in self.spans.iter_mut().zip(other.spans) {
            *span = span.iter().copied().chain(other).reduce(Span::joined);
        }
        self.wraps |= other.wraps;
        self.is_widened |= other.is_widened;
    }

    /// For `value` before the shift or rotation `sign` moves it.
    pub(super) fn displace(&mut self, value: &ShiftSum, displacement: Displacement, sign: &'a str) {
        let (cells, places) = (value.cells(), displacement.places.unsigned_abs() as u64);
        if displacement.wraps {
            // Only a word can be rotated.
            let (first, last) = (0, cells as u64 - 1);
            self.update(cells, |span| {
                span.cut(cells).map(|it| Span { first, last, ..it })
            });
        } else if displacement.places < 0 {
            self.update(cells, |span| {
                Some(Span {
                    first: span.first.saturating_sub(places),
                    last: span.last.checked_sub(places)?,
                    returned_by: span.returned_by.or(Some(sign)),
                })
            });
        } else {
            self.update(cells, |span| Some(span.raised(places)));
            if self.wraps && !self.is_widened {
                self.cast(cells, true);
            } else {
                let span = Span::pushed_out(value, places);
                let spans = [span.filter(|_| self.is_widened), span, span];
                self.add(Self { spans, ..*self });
            }
        }
    }

    fn update(&mut self, cells: usize, change: impl Fn(Span<'a>) -> Option<Span<'a>>) {
        for span in &mut self.spans {
            *span = span.and_then(&change).map(|it| Span {
                returned_by: it.returned_by.filter(|_| it.first < cells as u64),
                ..it
            });
        }
    }
}

impl Span<'_> {
    /// The bits of `value` that a left shift moves past the word.
    fn pushed_out(value: &ShiftSum, places: u64) -> Option<Self> {
        let (cells, support) = (value.cells(), value.support());
        let support = &support[..bits::words_for(cells)];
        let last = (bits::length_vartime(support) as u64).checked_sub(1)? + places;
        (last >= cells as u64).then_some(Self {
            first: bits::ones_vartime(support)
                .next()
                .map(|lowest| (lowest as u64 + places).max(cells as u64))?,
            last,
            returned_by: None,
        })
    }

    fn raised(self, places: u64) -> Self {
        Self {
            first: self.first + places,
            last: self.last + places,
            ..self
        }
    }

    fn cut(self, cells: usize) -> Option<Self> {
        let last = self.last.min(cells as u64 - 1);
        (self.first <= last).then_some(Self { last, ..self })
    }

    fn joined(self, other: Self) -> Self {
        Self {
            first: self.first.min(other.first),
            last: self.last.max(other.last),
            returned_by: self.returned_by.or(other.returned_by),
        }
    }
}
