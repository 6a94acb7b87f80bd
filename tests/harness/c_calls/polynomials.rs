//! Questions about a rule's polynomial: by plain methods where it is small, and else by what the
//! answers must satisfy.

use num_bigint::BigUint;
use revca::limits::MAX_SEQUENCE_BITS;

use super::Machine;
use super::abi::*;
use super::values::read_rule;
use crate::common::plain::{bit, is_shortest_recurrence, ones, product, x_to_the};
use crate::common::plain_layer::{PlainLayer, to_blocks};

/// Up to this degree, trial division is quick, and so is a hybrid's plain minimal polynomial.
const DIVIDED_DEGREE: u64 = 24;
/// Up to this one, so are as many plain squares.
const SQUARED_DEGREE: u64 = 130;

/// `None` where it would take long to tell.
fn irreducibility(f: &BigUint) -> Option<bool> {
    let degree = f.bits() - 1;
    if degree > DIVIDED_DEGREE {
        let is_ruled_out = degree <= SQUARED_DEGREE && x_to_the(&bit(degree), f) != bit(1);
        return is_ruled_out.then_some(false);
    }
    let f = u64::try_from(f).unwrap();
    let remainder = |g: u64| (0..degree).rev().fold(f, |rest, k| rest.min(rest ^ g << k));
    Some(degree > 0 && (2..2 << (degree / 2)).all(|g| remainder(g) != 0))
}

impl Machine<'_> {
    pub fn ask_about_a_polynomial(&mut self) {
        match self.caller.input.up_to(4) {
            0 => self.rule_is_irreducible(),
            1 => self.rule_x_power(),
            2 => self.rule_to_90_150(),
            // The last factor is left as the newest rule, and has a hybrid.
            3 => {
                self.rule_factors();
                self.rule_to_90_150();
            }
            _ => self.rule_factors(),
        }
    }

    pub fn rule_from_sequence(&mut self) {
        let (o, _) = self.governed(false);
        let caller = &mut self.caller;
        let (count, bits) = (caller.input.extreme(1024), caller.input.number(1024));
        let block = to_blocks(std::slice::from_ref(&bits), count.min(2048));
        caller.must_fail(count > MAX_SEQUENCE_BITS, LIMIT);
        caller.must_fail(count > 2048, ARGUMENT);
        let (start, len) = caller.buffer(block.as_ptr(), block.len());
        if let Some(handle) =
            caller.create(|out, e| c!(revca_rule_from_sequence(start, len, count, o, out, e)))
        {
            let found = self.keep_rule(handle);
            assert!(
                found.right == 0 && is_shortest_recurrence(&found.f, &bits, count),
                "{count}: {bits:#x}"
            );
        }
    }

    fn rule_is_irreducible(&mut self) {
        let (rule, plain) = self.rule();
        let (o, _) = self.governed(false);
        let call = |out, e| c!(revca_rule_is_irreducible(rule, o, out, e));
        if let (Some(answer), Some(wanted)) = (self.caller.answer(call), irreducibility(&plain.f)) {
            assert_eq!(answer, u8::from(wanted), "{plain:?}");
        }
    }

    fn rule_factors(&mut self) {
        let (rule, plain) = self.rule();
        let (o, _) = self.governed(false);
        let call = |out, e| c!(revca_rule_factors(rule, o, out, e));
        let Some(iter) = self.caller.create(call) else {
            return;
        };
        let (mut whole, mut last) = (bit(0), bit(0));
        // A spoilt call ends the loop, and so frees a list that still holds rules.
        let next = |out, e| c!(revca_rule_iter_next(iter, out, e));
        while let Some(handle) = self.caller.create(next) {
            if handle.is_null() {
                assert_eq!(whole, plain.f, "{plain:?}");
                break;
            }
            let factor = read_rule(handle);
            assert!(factor.right == 0 && factor.f >= last, "{plain:?}");
            assert_ne!(irreducibility(&factor.f), Some(false), "{plain:?}");
            (whole, last) = (product(&whole, &factor.f), factor.f);
            assert!(whole.bits() <= plain.f.bits(), "{plain:?}");
            self.keep_rule(handle);
        }
        c!(revca_rule_iter_free(iter));
    }

    fn rule_x_power(&mut self) {
        let (rule, plain) = self.rule();
        let (n, exponent) = self.nats.required(&mut self.caller);
        let power = x_to_the(&exponent.cloned().unwrap_or_default(), &plain.f);
        let (o, _) = self.governed(false);
        let call = |buf, cap, len, e| c!(revca_rule_x_power(rule, n, o, buf, cap, len, e));
        let bytes = to_blocks(&[power], plain.degree() + 1);
        self.caller.sized((&bytes, b""), call);
    }

    fn rule_to_90_150(&mut self) {
        let (rule, plain) = self.rule();
        let cells = plain.f.bits() - 1;
        // No plain method is quick enough to predict the row, so the Rust API's is checked and used.
        let block = plain.rule().to_90_150(&revca::Options::new());
        let is_known = irreducibility(&plain.f);
        assert!(is_known.is_none_or(|it| it == block.is_ok()), "{plain:?}");
        if let (Ok(block), ..=DIVIDED_DEGREE) = (&block, cells) {
            let row = BigUint::from_bytes_le(block);
            let image = |k| (bit(k + 1) ^ bit(k) >> 1u8 ^ bit(k) & &row) & ones(cells);
            let hybrid = PlainLayer::from_fn(cells, image);
            assert_eq!(hybrid.minimal_polynomial(), plain.f);
        }
        self.caller.must_fail(block.is_err(), ARGUMENT);
        let (o, _) = self.governed(false);
        let call = |buf, cap, len, e| c!(revca_rule_to_90_150(rule, o, buf, cap, len, e));
        self.caller.sized((&block.unwrap_or_default(), b""), call);
    }
}
