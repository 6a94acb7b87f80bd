//! The C interface, declared as a foreign caller would declare it.

use std::ffi::{c_char, c_int, c_void};

pub type Status = i32;
pub const OK: Status = 0;
pub const ARGUMENT: Status = 1;
pub const SYNTAX: Status = 2;
pub const LIMIT: Status = 3;
pub const IRREVERSIBLE: Status = 4;
pub const UNFACTORED: Status = 5;
pub const NOT_FOUND: Status = 6;
pub const CANCELLED: Status = 7;
pub const BUFFER: Status = 9;

#[repr(C)]
pub struct Report {
    pub status: Status,
    pub message: [u8; 252],
}

pub type Handle = *mut c_void;
pub type Free = unsafe extern "C" fn(Handle);
type Out = *mut Handle;
type Error = *mut Report;
type Progress = Option<extern "C" fn(*mut c_void, u64, u64) -> c_int>;
type Map = Option<extern "C" fn(*mut c_void, *const u8, *mut u8) -> c_int>;
pub type Apply = unsafe extern "C" fn(Handle, *const u8, *mut u8, usize) -> Status;

macro_rules! declare {
    ($($name:ident($($argument:ty),*) $(-> $result:ty)?;)*) => {
        unsafe extern "C" {
            $(pub fn $name($(_: $argument),*) $(-> $result)?;)*
        }
    };
}

declare! {
    revca_version() -> *const c_char;
    revca_backend() -> *const c_char;
    revca_status_name(Status) -> *const c_char;
    revca_mixer_rule_size(u32) -> usize;
    revca_mixer_mds_size(u32, u32, u32) -> usize;
    revca_mixer_from_rule(*mut u8, usize, *const u8, usize, u32, u32, u32, u64, Out) -> Status;
    revca_mixer_derive_rule(*mut u8, usize, *const u8, usize, u32, u32, u32, u64, Out) -> Status;
    revca_mixer_derive_mds(*mut u8, usize, *const u8, usize, u32, u32, u32, Out) -> Status;
    revca_mixer_forward(Handle, *const u8, *mut u8, usize) -> Status;
    revca_mixer_inverse(Handle, *const u8, *mut u8, usize) -> Status;
    revca_mixer_block_size(Handle) -> usize;
    revca_mixer_branch_number(Handle) -> u32;
    revca_mixer_wipe(Handle);
    revca_nat_from_u64(u64, Out, Error) -> Status;
    revca_nat_from_bytes(*const u8, usize, Out, Error) -> Status;
    revca_nat_parse(*const u8, Out, Error) -> Status;
    revca_nat_to_u64(Handle, *mut u64, Error) -> Status;
    revca_nat_to_bytes(Handle, *mut u8, usize, *mut usize, Error) -> Status;
    revca_nat_to_string(Handle, *mut u8, usize, *mut usize, Error) -> Status;
    revca_nat_free(Handle);
    revca_rule_parse(*const u8, i32, Out, Error) -> Status;
    revca_rule_from_bits(*const u8, usize, u32, u32, Out, Error) -> Status;
    revca_rule_to_bits(Handle, *mut u8, usize, *mut usize, Error) -> Status;
    revca_rule_to_string(Handle, u32, *mut u8, usize, *mut usize, Error) -> Status;
    revca_rule_left(Handle) -> u32;
    revca_rule_right(Handle) -> u32;
    revca_rule_free(Handle);
    revca_options_new(Out, Error) -> Status;
    revca_options_set_time_limit(Handle, u64, Error) -> Status;
    revca_options_set_progress(Handle, Progress, *mut c_void, Error) -> Status;
    revca_options_add_prime(Handle, Handle, Error) -> Status;
    revca_options_free(Handle);
    revca_period(Handle, Handle, Out, Error) -> Status;
    revca_period_bounds(Handle, Handle, Out, Out, Error) -> Status;
    revca_is_reversible(Handle, u32, u64, *mut u8, Error) -> Status;
    revca_is_reversible_nat(Handle, u32, Handle, *mut u8, Error) -> Status;
    revca_next_reversible(Handle, u32, u64, *mut u64, Error) -> Status;
    revca_next_reversible_with(Handle, u32, u64, Handle, *mut u64, Error) -> Status;
    revca_scan(Handle, u32, u64, u64, *mut u8, usize, Handle, Error) -> Status;
    revca_forward_new(Handle, u32, u64, u64, Out, Error) -> Status;
    revca_inverse_new(Handle, u32, u64, u64, Out, Error) -> Status;
    revca_step_apply(Handle, *const u8, *mut u8, usize) -> Status;
    revca_step_routine(Handle) -> Apply;
    revca_step_block_size(Handle) -> usize;
    revca_step_free(Handle);
    revca_rule_with_period(Handle, Handle, Out, Error) -> Status;
    revca_rule_iter_new(Handle, u32, Handle, Out, Error) -> Status;
    revca_rule_iter_next(Handle, Out, Error) -> Status;
    revca_rule_iter_free(Handle);
    revca_count_rules(Handle, Handle, Out, Error) -> Status;
    revca_count_rules_at_least(Handle, Handle, Out, Error) -> Status;
    revca_rule_is_irreducible(Handle, Handle, *mut u8, Error) -> Status;
    revca_rule_factors(Handle, Handle, Out, Error) -> Status;
    revca_rule_x_power(Handle, Handle, Handle, *mut u8, usize, *mut usize, Error) -> Status;
    revca_rule_to_90_150(Handle, Handle, *mut u8, usize, *mut usize, Error) -> Status;
    revca_rule_derive(*const u8, usize, u32, u32, u32, u64, u32, Handle, Out, Error) -> Status;
    revca_rule_random(u32, u32, u32, u64, u32, Handle, Out, Error) -> Status;
    revca_layer_from_rule(Handle, u32, u64, Out, Error) -> Status;
    revca_layer_from_hybrid(*const u8, usize, u32, u32, u32, u64, Out, Error) -> Status;
    revca_rule_from_sequence(*const u8, usize, u64, Handle, Out, Error) -> Status;
    revca_key_parse(*const u8, Out, *mut u32, *mut u64, Error) -> Status;
    revca_key_to_string(Handle, u32, u64, *mut u8, usize, *mut usize, Error) -> Status;
    revca_layer_from_stencil(*const u8, usize, u32, u32, u32, u32, u32, Out, Error) -> Status;
    revca_layer_from_function(Map, *mut c_void, u64, *mut u8, usize, Out, Error) -> Status;
    revca_layer_invariant_factors(Handle, Handle, Out, Error) -> Status;
    revca_layer_from_matrix(*const u8, usize, u64, Out, Error) -> Status;
    revca_layer_parse(*const u8, u64, Out, Error) -> Status;
    revca_layer_parse_strict(*const u8, u64, Out, Error) -> Status;
    revca_layer_to_matrix(Handle, *mut u8, usize, *mut usize, Error) -> Status;
    revca_layer_cells(Handle) -> u64;
    revca_layer_free(Handle);
    revca_layer_then(Handle, Handle, Out, Error) -> Status;
    revca_layer_power(Handle, Handle, Handle, Out, Error) -> Status;
    revca_layer_inverse(Handle, Out, Error) -> Status;
    revca_layer_step(Handle, Out, Error) -> Status;
    revca_layer_kernel(Handle, *mut u8, usize, *mut usize, Error) -> Status;
    revca_layer_fixed_rows(Handle, *mut u8, usize, *mut usize, Error) -> Status;
    revca_layer_solve(Handle, *const u8, *mut u8, usize, Error) -> Status;
    revca_layer_minimal_polynomial(Handle, Handle, Out, Error) -> Status;
    revca_layer_cycles(Handle, Handle, Out, Out, Error) -> Status;
    revca_layer_full_diffusion(Handle, Handle, *mut u64, Error) -> Status;
    revca_layer_branch_number(Handle, u32, u32, u64, Handle, *mut u32, *mut u32, *mut u8, usize, Error) -> Status;
}
