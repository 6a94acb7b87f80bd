//! The part of `revca.h` that these tests call.

use std::ffi::{c_char, c_void};

pub const OK: i32 = 0;
pub const ERR_ARGUMENT: i32 = 1;
pub const ERR_SYNTAX: i32 = 2;
pub const ERR_IRREVERSIBLE: i32 = 4;
pub const ERR_UNFACTORED: i32 = 5;
pub const ERR_NOT_FOUND: i32 = 6;
pub const ERR_CANCELLED: i32 = 7;
pub const ERR_MEMORY: i32 = 8;
pub const ERR_BUFFER: i32 = 9;

pub type Handle = *mut c_void;
pub type Free = unsafe extern "C" fn(Handle);
type Map = extern "C" fn(*mut c_void, *const u8, *mut u8) -> i32;
type Progress = extern "C" fn(*mut c_void, u64, u64) -> i32;

#[repr(C)]
pub struct Error {
    pub status: i32,
    pub message: [u8; 252],
}

#[rustfmt::skip]
unsafe extern "C" {
    pub fn revca_nat_parse(text: *const c_char, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_rule_parse(text: *const c_char, right: i32, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_rule_from_bits(bits: *const u8, len: usize, left: u32, right: u32, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_rule_to_bits(rule: Handle, buf: *mut u8, cap: usize, len: *mut usize, error: *mut Error) -> i32;
    pub fn revca_rule_to_string(rule: Handle, format: u32, buf: *mut u8, cap: usize, len: *mut usize, error: *mut Error) -> i32;
    pub fn revca_options_new(out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_options_set_progress(o: Handle, callback: Progress, user: *mut c_void, error: *mut Error) -> i32;
    pub fn revca_period(rule: Handle, o: Handle, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_period_bounds(rule: Handle, o: Handle, divisor: *mut Handle, multiple: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_is_reversible(rule: Handle, boundary: u32, cells: u64, out: *mut bool, error: *mut Error) -> i32;
    pub fn revca_is_reversible_nat(rule: Handle, boundary: u32, cells: Handle, out: *mut bool, error: *mut Error) -> i32;
    pub fn revca_next_reversible(rule: Handle, boundary: u32, from: u64, out: *mut u64, error: *mut Error) -> i32;
    pub fn revca_next_reversible_with(rule: Handle, boundary: u32, from: u64, o: Handle, out: *mut u64, error: *mut Error) -> i32;
    pub fn revca_scan(rule: Handle, boundary: u32, first: u64, count: u64, bitmap: *mut u8, len: usize, o: Handle, error: *mut Error) -> i32;
    pub fn revca_forward_new(rule: Handle, boundary: u32, cells: u64, generations: u64, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_inverse_new(rule: Handle, boundary: u32, cells: u64, generations: u64, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_step_apply(step: Handle, input: *const u8, out: *mut u8, len: usize) -> i32;
    pub fn revca_rule_with_period(period: Handle, o: Handle, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_rule_iter_new(period: Handle, max_degree: u32, o: Handle, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_rule_iter_next(iter: Handle, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_rule_is_irreducible(rule: Handle, o: Handle, out: *mut bool, error: *mut Error) -> i32;
    pub fn revca_rule_factors(rule: Handle, o: Handle, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_rule_x_power(rule: Handle, exponent: Handle, o: Handle, buf: *mut u8, cap: usize, len: *mut usize, error: *mut Error) -> i32;
    pub fn revca_rule_to_90_150(rule: Handle, o: Handle, buf: *mut u8, cap: usize, len: *mut usize, error: *mut Error) -> i32;
    pub fn revca_rule_derive(seed: *const u8, len: usize, left: u32, right: u32, boundary: u32, cells: u64, flags: u32, o: Handle, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_rule_random(left: u32, right: u32, boundary: u32, cells: u64, flags: u32, o: Handle, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_layer_from_rule(rule: Handle, boundary: u32, cells: u64, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_layer_from_hybrid(masks: *const u8, len: usize, left: u32, right: u32, boundary: u32, cells: u64, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_rule_from_sequence(bits: *const u8, len: usize, count: u64, o: Handle, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_key_parse(text: *const c_char, rule: *mut Handle, boundary: *mut u32, cells: *mut u64, error: *mut Error) -> i32;
    pub fn revca_key_to_string(rule: Handle, boundary: u32, cells: u64, buf: *mut u8, cap: usize, len: *mut usize, error: *mut Error) -> i32;
    pub fn revca_layer_from_stencil(bits: *const u8, len: usize, columns: u32, rows: u32, boundary: u32, width: u32, height: u32, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_layer_from_function(map: Map, user: *mut c_void, cells: u64, constant: *mut u8, len: usize, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_layer_invariant_factors(layer: Handle, o: Handle, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_layer_from_matrix(images: *const u8, len: usize, cells: u64, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_layer_parse(text: *const c_char, cells: u64, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_layer_parse_strict(text: *const c_char, cells: u64, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_layer_to_matrix(layer: Handle, buf: *mut u8, cap: usize, len: *mut usize, error: *mut Error) -> i32;
    pub fn revca_layer_then(first: Handle, second: Handle, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_layer_power(layer: Handle, generations: Handle, o: Handle, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_layer_inverse(layer: Handle, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_layer_step(layer: Handle, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_layer_kernel(layer: Handle, buf: *mut u8, cap: usize, len: *mut usize, error: *mut Error) -> i32;
    pub fn revca_layer_fixed_rows(layer: Handle, buf: *mut u8, cap: usize, len: *mut usize, error: *mut Error) -> i32;
    pub fn revca_layer_solve(layer: Handle, image: *const u8, row: *mut u8, len: usize, error: *mut Error) -> i32;
    pub fn revca_layer_minimal_polynomial(layer: Handle, o: Handle, out: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_layer_cycles(layer: Handle, o: Handle, shortest: *mut Handle, longest: *mut Handle, error: *mut Error) -> i32;
    pub fn revca_layer_full_diffusion(layer: Handle, o: Handle, out: *mut u64, error: *mut Error) -> i32;
    pub fn revca_layer_branch_number(layer: Handle, word_cells: u32, flags: u32, milliseconds: u64, o: Handle, at_least: *mut u32, at_most: *mut u32, witness: *mut u8, len: usize, error: *mut Error) -> i32;
    pub fn revca_mixer_rule_size(degree: u32) -> usize;
    pub fn revca_mixer_mds_size(a: u32, b: u32, c: u32) -> usize;
    pub fn revca_mixer_from_rule(memory: *mut u8, size: usize, bits: *const u8, len: usize, left: u32, right: u32, boundary: u32, cells: u64, out: *mut Handle) -> i32;
    pub fn revca_mixer_derive_rule(memory: *mut u8, size: usize, seed: *const u8, len: usize, left: u32, right: u32, boundary: u32, cells: u64, out: *mut Handle) -> i32;
    pub fn revca_mixer_derive_mds(memory: *mut u8, size: usize, seed: *const u8, len: usize, a: u32, b: u32, c: u32, out: *mut Handle) -> i32;
    pub fn revca_mixer_forward(mixer: Handle, input: *const u8, out: *mut u8, len: usize) -> i32;
    pub fn revca_mixer_inverse(mixer: Handle, input: *const u8, out: *mut u8, len: usize) -> i32;
    pub fn revca_mixer_block_size(mixer: Handle) -> usize;
    pub fn revca_mixer_branch_number(mixer: Handle) -> u32;
    pub fn revca_mixer_wipe(mixer: Handle);
    pub fn revca_layer_free(layer: Handle);
    pub fn revca_nat_free(n: Handle);
    pub fn revca_rule_free(rule: Handle);
    pub fn revca_options_free(o: Handle);
    pub fn revca_step_free(step: Handle);
    pub fn revca_rule_iter_free(iter: Handle);
}

/// A handle that is freed on drop.
pub struct Owned(pub Handle, pub Free);

impl Drop for Owned {
    fn drop(&mut self) {
        // SAFETY: the handle is NULL or ours alone, and comes with the function that frees it.
        unsafe { self.1(self.0) }
    }
}

/// Calls a C function, with arguments that keep the rules of `revca.h`.
macro_rules! c {
    ($function:ident($($argument:expr),*)) => {{
        // SAFETY: the tests pass live handles, and buffers of the lengths that they state.
        unsafe { $crate::c::$function($($argument),*) }
    }};
}
pub(crate) use c;

/// Calls a C function that makes a handle and must succeed. Leaves out its last two arguments.
macro_rules! owned {
    ($free:ident, $function:ident($($argument:expr),*)) => {{
        let mut handle = std::ptr::null_mut();
        let status = $crate::c::c!($function($($argument,)* &mut handle, std::ptr::null_mut()));
        assert_eq!(status, $crate::c::OK, stringify!($function));
        $crate::c::Owned(handle, $crate::c::$free)
    }};
}
pub(crate) use owned;
