//! Moves vectors from and to arrays of any alignment, so that other code needs no pointers.

use crate::vector::{Cpu, LANE_BYTES, Vector};

/// A lane in memory.
///
/// # Safety
/// It has [`LANE_BYTES`], and any bytes make one.
pub unsafe trait StoredLane {}

// SAFETY: both are integers that fill a lane.
unsafe impl StoredLane for [u8; LANE_BYTES] {}
// SAFETY: as above.
unsafe impl StoredLane for [u64; 2] {}

/// The vector at the start of `lanes`. Too few are a fault, and give zeros.
#[inline(always)]
pub fn read_vector<C: Cpu>(cpu: C, lanes: &[impl StoredLane]) -> C::Vector {
    debug_assert!(lanes.len() >= C::LANES);
    match lanes.len() >= C::LANES {
        // SAFETY: the lanes hold a whole vector.
        true => unsafe { cpu.read(lanes.as_ptr().cast()) },
        false => cpu.zero(),
    }
}

/// Writes at the start of `lanes`. Too few are a fault, and stay as they are.
#[inline(always)]
pub fn write_vector<V: Vector>(vector: V, lanes: &mut [impl StoredLane]) {
    debug_assert!(size_of_val(lanes) >= size_of::<V>());
    if size_of_val(lanes) >= size_of::<V>() {
        // SAFETY: the lanes hold a whole vector.
        unsafe { vector.write(lanes.as_mut_ptr().cast()) }
    }
}

/// `lane` in every lane.
#[inline(always)]
pub fn spread<C: Cpu>(cpu: C, lane: &impl StoredLane) -> C::Vector {
    // SAFETY: with no stride, each lane is read from these 16 bytes.
    unsafe { cpu.gather(core::ptr::from_ref(lane).cast(), 0) }
}
