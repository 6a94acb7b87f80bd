//! Seeded choices among places and items.

use std::ops::Range;

use crate::common::random::Random;

pub trait Choices {
    fn index(&mut self, range: Range<usize>) -> usize;

    fn one_of<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.index(0..items.len())]
    }

    fn permutation(&mut self, len: usize) -> Vec<usize> {
        let mut order = Vec::from_iter(0..len);
        for last in 1..len {
            order.swap(last, self.index(0..last + 1));
        }
        order
    }
}

impl Choices for Random {
    fn index(&mut self, range: Range<usize>) -> usize {
        self.within(range.start as u64..=range.end as u64 - 1) as usize
    }
}
