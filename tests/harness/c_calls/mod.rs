//! The bytes are a program of C calls on pools of handles. Beside each handle lies a plain model of
//! its value, from which the result of each call is predicted.
#![allow(unsafe_code)]

macro_rules! c {
    ($call:expr) => {
        // SAFETY: a handle is live or NULL, and a buffer is NULL, or as long as is claimed, or is
        // claimed to be longer than the interface accepts.
        unsafe { $call }
    };
}

mod abi;
mod call;
mod generate;
mod key_files;
mod layers;
mod mixers;
mod mixing;
mod options;
mod polynomials;
mod pool;
mod steps;
mod values;
mod verdicts;

use num_bigint::BigUint;

use self::abi::*;
use self::call::Caller;
use self::pool::Pool;
use super::input::Input;
use crate::common::plain::Plain;
use crate::common::plain_layer::PlainLayer;

const MAX_CALLS: usize = 48;
/// A wider rule, or a number with more bits, is checked and freed at once, to keep calls quick.
const MAX_CHECKED_DEGREE: u64 = 1300;

struct Machine<'a> {
    caller: Caller<'a>,
    nats: Pool<BigUint>,
    rules: Pool<Plain>,
    options: Pool<options::Model>,
    steps: Pool<steps::Model>,
    lists: Pool<generate::List>,
    layers: Pool<PlainLayer>,
    /// Stands in for options that would let long work run on.
    hurried: Handle,
}

pub fn c_calls(data: &[u8]) {
    let mut machine = Machine {
        caller: Caller::new(Input(data)),
        nats: Pool::new(revca_nat_free),
        rules: Pool::new(revca_rule_free),
        options: Pool::new(revca_options_free),
        steps: Pool::new(revca_step_free),
        lists: Pool::new(revca_rule_iter_free),
        layers: Pool::new(revca_layer_free),
        hurried: options::hurried(),
    };
    machine.rule_from_bits();
    machine.nat_from_u64();
    for _ in 0..MAX_CALLS {
        if !machine.caller.input.0.is_empty() {
            machine.call_one();
        }
    }
    c!(revca_options_free(machine.hurried));
}

impl Machine<'_> {
    fn call_one(&mut self) {
        let input = &mut self.caller.input;
        match input.up_to(41) {
            0 => self.library_facts(),
            1 => self.nat_from_u64(),
            2 => self.nat_from_bytes(),
            3 => self.nat_parse(),
            4 => self.nat_outputs(),
            5 => self.rule_parse(),
            6..=8 => self.rule_from_bits(),
            9 => self.rule_outputs(),
            10 => self.options_new(),
            11 => self.set_time_limit(),
            12 => self.set_progress(),
            13 => self.add_prime(),
            14 => self.period(),
            15 => self.period_bounds(),
            16 => self.is_reversible(),
            17 => self.is_reversible_nat(),
            18 => self.next_reversible(),
            19 | 20 => self.scan(),
            21 => self.rule_with_period(),
            22 => self.list_new(),
            23 => self.list_some(),
            24 => self.count_rules(),
            25 | 26 => self.key(),
            27 => match input.up_to(5) {
                0 => self.nats.free_one(input),
                1 => self.rules.free_one(input),
                2 => self.options.free_one(input),
                3 => self.steps.free_one(input),
                4 => self.layers.free_one(input),
                _ => self.lists.free_one(input),
            },
            28..=31 => self.step_new(),
            32 => self.mixer(),
            33..=35 => self.step_apply(),
            36 => self.ask_about_a_polynomial(),
            40 => self.key_file(),
            41 => self.rule_from_sequence(),
            _ => self.calls_on_a_layer(),
        }
    }

    /// A run of them, so that a new layer is put to use.
    fn calls_on_a_layer(&mut self) {
        match self.caller.input.up_to(9) {
            0..=2 => self.layer_from_matrix(),
            3 | 4 => self.layer_from_rule(),
            5 => self.layer_from_hybrid(),
            6 => self.layer_parse(),
            7 => self.layer_from_stencil(),
            8 => self.layer_from_function(),
            _ => {}
        }
        for _ in 0..=self.caller.input.up_to(3) {
            match self.caller.input.up_to(12) {
                0 => self.layer_outputs(),
                1 => self.layer_then(),
                2 => self.layer_power(),
                3 => self.layer_inverse(),
                4 => self.layer_basis(),
                5 => self.layer_solve(),
                6 => self.minimal_polynomial(),
                7 => self.cycles(),
                8 => self.full_diffusion(),
                9 => self.layer_step(),
                10 => self.step_on_a_short_row(),
                11 => self.invariant_factors(),
                _ => self.branch_number(),
            }
        }
    }
}
