//! Lists that are wiped before they are freed.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use revca_base::error::{Result, reserved};
use zeroize::{Zeroize, Zeroizing};

/// A growing list that leaves no copy of an item in freed memory, as a `Vec` does.
pub struct WipedVec<T>(Vec<T>);

impl<T> WipedVec<T> {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    pub fn with_capacity(capacity: usize) -> Result<Self> {
        let mut list = Self::new();
        reserved(list.0.try_reserve_exact(capacity))?;
        Ok(list)
    }

    pub fn push(&mut self, item: T) -> Result<()> {
        if self.0.len() == self.0.capacity() {
            let mut larger = Self::with_capacity((2 * self.0.len()).max(4))?;
            larger.0.append(&mut self.0);
            *self = larger;
        }
        self.0.push(item);
        Ok(())
    }

    pub fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }
}

impl<T> Deref for WipedVec<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for WipedVec<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T> Drop for WipedVec<T> {
    fn drop(&mut self) {
        self.0.clear();
        self.0.spare_capacity_mut().zeroize();
    }
}

/// Bytes to hand to a caller. They are wiped on drop, as long as the caller does not add more.
pub fn zeroed_bytes(len: usize) -> Result<Zeroizing<Vec<u8>>> {
    let mut bytes = Zeroizing::new(Vec::new());
    reserved(bytes.try_reserve_exact(len))?;
    bytes.resize(len, 0);
    Ok(bytes)
}
