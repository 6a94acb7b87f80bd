//! Keeps families for the search to come back to, since building one can take a search for a field.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use revca_base::error::Result;
use revca_base::monitor::Monitor;

use super::family::Family;
use super::target::Target;

/// Families of one target, by the exponents of their periods. A period can have more divisors than
/// memory would hold, so a cache that is full starts again from empty.
pub(super) struct FamilyCache {
    families: BTreeMap<Vec<u32>, Family>,
    capacity: usize,
}

impl FamilyCache {
    /// For a capacity of at least 1.
    pub(super) fn new(capacity: usize) -> Self {
        debug_assert!(capacity > 0);
        Self {
            families: BTreeMap::new(),
            capacity,
        }
    }

    /// As [`Family::new`]. Every call must have the same target.
    pub(super) fn get(
        &mut self,
        target: &Target,
        exponents: &[u32],
        monitor: &mut Monitor,
    ) -> Result<&Family> {
        if !self.families.contains_key(exponents) {
            if self.families.len() == self.capacity {
                self.families.clear();
            }
            let family = Family::new(target, exponents, monitor)?;
            self.families.insert(exponents.to_vec(), family);
        }
        Ok(&self.families[exponents])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_cache_starts_again() {
        let monitor = &mut Monitor::idle();
        // The exponents are those of 7 and of 3.
        let target = Target::new(&21u64.into(), &[], monitor).unwrap();
        let mut cache = FamilyCache::new(2);
        for (exponents, least_polynomial, kept) in [
            ([0, 0], 0b11, 1),
            ([0, 1], 0b111, 2),
            ([0, 0], 0b11, 2),
            ([1, 0], 0b1011, 1),
            ([0, 1], 0b111, 2),
        ] {
            let family = cache.get(&target, &exponents, monitor).unwrap();
            let polynomial = family.representative(monitor).unwrap();
            assert_eq!(polynomial.words(), [least_polynomial]);
            assert_eq!(cache.families.len(), kept);
        }
    }
}
