//! One value on the heap, whose type may be forgotten.
#![allow(unsafe_code)]

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::alloc::Layout;
use core::mem::{ManuallyDrop, MaybeUninit};
use core::ops::Deref;
use core::{ptr, slice};

use revca_base::error::{Result, reserved};

use super::words::wipe_bytes;

/// A `Box` that fails softly when memory is short, and wipes its bytes, padding too, before it frees them.
pub struct WipedBox<T: ?Sized>(ManuallyDrop<Box<T>>);

impl<T: ?Sized> WipedBox<T> {
    /// `coerce` is `|boxed| boxed`: only a caller that names both types can turn one into the other.
    #[inline]
    pub fn new<V>(value: V, coerce: impl FnOnce(Box<V>) -> Box<T>) -> Result<Self> {
        let mut memory = Vec::new();
        reserved(memory.try_reserve_exact(1))?;
        memory.push(value);
        // SAFETY: a boxed slice of one value has the layout of a boxed value.
        let boxed = unsafe { Box::from_raw(Box::into_raw(memory.into_boxed_slice()).cast()) };
        Ok(Self(ManuallyDrop::new(coerce(boxed))))
    }
}

impl<T: ?Sized> Deref for WipedBox<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: ?Sized> Drop for WipedBox<T> {
    fn drop(&mut self) {
        let layout = Layout::for_value::<T>(self);
        // SAFETY: the box is taken once. Its value is dropped where it lies, and then only its bytes
        // are used, until they are freed as the box would free them.
        unsafe {
            let value = Box::into_raw(ManuallyDrop::take(&mut self.0));
            ptr::drop_in_place(value);
            wipe_bytes(slice::from_raw_parts_mut(
                value.cast::<MaybeUninit<u8>>(),
                layout.size(),
            ));
            if layout.size() > 0 {
                alloc::alloc::dealloc(value.cast(), layout);
            }
        }
    }
}
