//! Periods, verdicts and scans.

use num_bigint::BigUint;
use revca::limits::{MAX_LAYER_CELLS, MAX_VERDICT_CELL_BITS};
use revca::reference::{Matrix, polynomial_period};

use super::Machine;
use super::abi::*;
use super::call::{Guarded, MATRIX_CELLS, is_blank};
use crate::common::plain::{Plain, bit, x_to_the};
use crate::common::{REFLECTING, nat};

/// Up to this degree the prime table serves every period.
pub const FACTORED_DEGREE: u64 = 928;

/// Whether the plain power x^exponent takes no more than milliseconds.
fn is_quick(plain: &Plain, exponent: &BigUint) -> bool {
    plain.degree() * exponent.bits() <= 90_000
}

/// Exact for a narrow rule. For a wider one, no small prime may be spare.
#[track_caller]
pub fn check_period(plain: &Plain, period: &BigUint) {
    if plain.degree() <= 40 {
        let expected = polynomial_period(&plain.rule());
        assert_eq!(Ok(nat(period.clone())), expected, "{plain:?}");
    } else if is_quick(plain, period) && plain.degree() <= super::MAX_CHECKED_DEGREE {
        let f = &plain.f >> plain.f.trailing_zeros().unwrap();
        let is_one = |exponent: &BigUint| x_to_the(exponent, &f) == x_to_the(&BigUint::ZERO, &f);
        assert!(period.bits() > 0 && is_one(period), "{plain:?}");
        for prime in [2u8, 3, 5, 7] {
            let is_spare = (period % prime).bits() == 0 && is_one(&(period / prime));
            assert!(!is_spare, "{plain:?}");
        }
    }
}

impl Machine<'_> {
    pub fn period(&mut self) {
        let (rule, plain) = self.rule();
        let (o, _) = self.governed(plain.degree() > 128);
        let caller = &mut self.caller;
        caller.may_fail(plain.degree() > FACTORED_DEGREE, UNFACTORED);
        if let Some(handle) = caller.create(|out, e| c!(revca_period(rule, o, out, e))) {
            check_period(&plain, &self.keep_nat(handle));
        }
    }

    pub fn period_bounds(&mut self) {
        let (rule, plain) = self.rule();
        let (o, _) = self.governed(plain.degree() > 128);
        let caller = &mut self.caller;
        let call = |first, second, e| c!(revca_period_bounds(rule, o, first, second, e));
        let Some([divisor, multiple]) = caller.create_two(call) else {
            return;
        };
        let (divisor, multiple) = (self.keep_nat(divisor), self.keep_nat(multiple));
        if divisor == multiple {
            check_period(&plain, &multiple);
        } else {
            assert!(plain.degree() > FACTORED_DEGREE && (multiple % divisor).bits() == 0);
        }
    }

    pub fn is_reversible(&mut self) {
        let (rule, plain) = self.rule();
        let caller = &mut self.caller;
        let ((code, boundary), cells) = (caller.any_boundary(), caller.input.cell_count());
        let cells = caller.cells_under(boundary, cells);
        let call = |out, e| c!(revca_is_reversible(rule, code, cells, out, e));
        if let Some(verdict) = caller.answer(call) {
            let expected = match cells {
                1..=64 => Matrix::transition(&plain.rule(), boundary, cells)
                    .unwrap()
                    .is_invertible(),
                _ => plain.is_reversible(boundary, cells),
            };
            assert_eq!(verdict, expected.into(), "{plain:?} {boundary:?} {cells}");
        }
    }

    pub fn is_reversible_nat(&mut self) {
        let (rule, plain) = self.rule();
        let caller = &mut self.caller;
        let ((code, boundary), (n, cells)) = (caller.any_boundary(), self.nats.required(caller));
        let cells = cells.cloned().unwrap_or_default();
        caller.must_fail(cells >= bit(MAX_VERDICT_CELL_BITS.into()), LIMIT);
        let reflects = REFLECTING.contains(&boundary);
        caller.must_fail(reflects && cells > MAX_LAYER_CELLS.into(), LIMIT);
        let is_quick = is_quick(&plain, &cells) && (!reflects || cells < MATRIX_CELLS.into());
        let call = |out, e| c!(revca_is_reversible_nat(rule, code, n, out, e));
        if let Some(verdict) = caller.answer(call).filter(|_| is_quick) {
            let expected = plain.is_reversible(boundary, cells.clone());
            assert_eq!(verdict, expected.into(), "{plain:?} {boundary:?} {cells}");
        }
    }

    pub fn next_reversible(&mut self) {
        let (rule, plain) = self.rule();
        // Only a wide rule can take long.
        let is_wide = plain.degree() > 256;
        let o = (is_wide || self.caller.input.one_in(2)).then(|| self.governed(is_wide).0);
        let caller = &mut self.caller;
        let ((code, boundary), from) = (caller.any_boundary(), caller.input.cell_count());
        let from = caller.cells_under(boundary, from);
        caller.may_fail(true, NOT_FOUND);
        caller.may_fail(REFLECTING.contains(&boundary), LIMIT);
        let found = caller.answer(|out, e| match o {
            Some(o) => c!(revca_next_reversible_with(rule, code, from, o, out, e)),
            None => c!(revca_next_reversible(rule, code, from, out, e)),
        });
        if matches!(caller.status, OK | NOT_FOUND) || caller.status == LIMIT && from < MATRIX_CELLS
        {
            assert!(found.is_none_or(|found| found >= from));
            let passed = (from..=found.unwrap_or(u64::MAX)).take(6);
            for cells in passed.chain(found) {
                let expected = plain.is_reversible(boundary, cells);
                let case = format_args!("{plain:?} {boundary:?} {from}");
                assert_eq!(found == Some(cells), expected, "{case}");
            }
        }
    }

    pub fn scan(&mut self) {
        let (rule, plain) = self.rule();
        let (o, _) = self.governed(false);
        let caller = &mut self.caller;
        let (code, boundary) = caller.any_boundary();
        let (mut first, mut count) = (caller.input.cell_count(), caller.input.extreme(8192));
        if REFLECTING.contains(&boundary) {
            let is_past = count > 0 && first.saturating_add(count - 1) > MAX_LAYER_CELLS;
            caller.must_fail(is_past, LIMIT);
            if !is_past {
                (first, count) = (first % MATRIX_CELLS, count % MATRIX_CELLS);
            }
        }
        let len = match count > 70_000 || caller.input.one_in(32) {
            true => caller.input.size(64),
            false => count.div_ceil(8),
        };
        caller.must_fail(len != count.div_ceil(8), ARGUMENT);
        caller.must_fail(u128::from(first) + u128::from(count) > 1 << 64, LIMIT);
        let mut room = Guarded::blank(&mut caller.input, len as usize);
        let (bitmap, len) = caller.buffer(room.pointer(), len as usize);
        if !caller.call(|e| c!(revca_scan(rule, code, first, count, bitmap, len, o, e))) {
            return assert!(is_blank(room.contents()) || caller.status == CANCELLED);
        }
        let verdicts = BigUint::from_bytes_le(room.contents());
        assert!(verdicts.bits() <= count, "a spare bit is set");
        let Some(last) = count.checked_sub(1) else {
            return;
        };
        let mut random = caller.input.random();
        let samples = (0..(256 / (plain.degree() + 8)).max(1)).map(|_| random.within(0..=last));
        for at in samples.chain([0, last]) {
            let expected = plain.is_reversible(boundary, first + at);
            let case = format_args!("{plain:?} {boundary:?} {first} + {at} of {count}");
            assert_eq!(verdicts.bit(at), expected, "{case}");
        }
    }
}
