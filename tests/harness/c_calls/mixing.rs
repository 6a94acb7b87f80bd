//! The figures of a layer: by brute force where it is small, and else by what they must satisfy.

use std::ptr::null_mut;

use num_bigint::BigUint;

use super::Machine;
use super::abi::*;
use super::call::{Guarded, is_blank};
use super::verdicts::check_period;
use crate::common::plain::Plain;

/// Up to this many cells, every row is tried.
const LISTED_CELLS: u64 = 9;
/// Up to this many, the plain powers of a layer are quick.
const MULTIPLIED_CELLS: u64 = 33;

impl Machine<'_> {
    pub fn minimal_polynomial(&mut self) {
        let (layer, plain) = self.layer();
        let (o, _) = self.governed(false);
        let call = |out, e| c!(revca_layer_minimal_polynomial(layer, o, out, e));
        let Some(handle) = self.caller.create(call) else {
            return;
        };
        let Plain { f, right } = self.keep_rule(handle);
        assert!(right == 0 && (2..=plain.cells() + 1).contains(&f.bits()));
        if plain.cells() <= MULTIPLIED_CELLS {
            assert_eq!(f, plain.minimal_polynomial(), "{plain:?}");
        }
        let row = self.caller.input.random().number(plain.cells());
        let horner = |sum, k| plain.apply(&sum) ^ (&row * u8::from(f.bit(k)));
        let sum = (0..f.bits()).rev().fold(BigUint::ZERO, horner);
        assert_eq!(sum, BigUint::ZERO, "{plain:?}");
    }

    pub fn invariant_factors(&mut self) {
        let (layer, plain) = self.layer();
        let (o, _) = self.governed(false);
        let Some(iter) = self
            .caller
            .create(|out, e| c!(revca_layer_invariant_factors(layer, o, out, e)))
        else {
            return;
        };
        let (mut factors, mut handle) = (Vec::new(), null_mut());
        while c!(revca_rule_iter_next(iter, &mut handle, null_mut())) == OK && !handle.is_null() {
            factors.push(self.keep_rule(handle).f);
        }
        c!(revca_rule_iter_free(iter));
        assert_eq!(
            factors.iter().map(|f| f.bits() - 1).sum::<u64>(),
            plain.cells()
        );
        assert!(
            plain.cells() > MULTIPLIED_CELLS || plain.has_invariant_factors(&factors),
            "{plain:?}"
        );
    }

    pub fn cycles(&mut self) {
        let (layer, plain) = self.layer();
        let (o, _) = self.governed(false);
        let call = |first, second, e| c!(revca_layer_cycles(layer, o, first, second, e));
        let Some(handles) = self.caller.create_two(call) else {
            return;
        };
        let [shortest, longest] = handles.map(|handle| self.keep_nat(handle));
        assert_eq!(&longest % &shortest, BigUint::ZERO, "{plain:?}");
        if plain.cells() <= LISTED_CELLS {
            let expected = plain.cycles().map(BigUint::from);
            assert_eq!([shortest, longest], expected, "{plain:?}");
        } else if plain.cells() <= MULTIPLIED_CELLS {
            check_period(&Plain::new(plain.minimal_polynomial(), 0), &longest);
        }
    }

    pub fn full_diffusion(&mut self) {
        let (layer, plain) = self.layer();
        let (o, _) = self.governed(false);
        let caller = &mut self.caller;
        caller.may_fail(true, NOT_FOUND);
        let found = caller.answer(|out, e| c!(revca_layer_full_diffusion(layer, o, out, e)));
        let possible = 1..=(plain.cells() - 1).pow(2) + 1;
        assert!(found.is_none_or(|found| possible.contains(&found)));
        if matches!(caller.status, OK | NOT_FOUND) && plain.cells() <= MULTIPLIED_CELLS {
            assert_eq!(found, plain.full_diffusion(), "{plain:?}");
        }
    }

    pub fn branch_number(&mut self) {
        let (layer, plain) = self.layer();
        let (o, _) = self.governed(false);
        let (caller, cells) = (&mut self.caller, plain.cells());
        let divisors = Vec::from_iter((1..=cells as u32).filter(|&it| cells % u64::from(it) == 0));
        let word = match caller.input.one_in(16) {
            true => caller.input.extreme(16) as u32,
            false => caller.input.pick(&divisors),
        };
        caller.must_fail(!divisors.contains(&word), ARGUMENT);
        let flags = caller.constant(2);
        let milliseconds = u64::from(cells > LISTED_CELLS || caller.input.one_in(4));

        let len = caller.input.pick(&[1, 1, 0]) * cells.div_ceil(8) as usize;
        let len = if caller.spoils() {
            cells.div_ceil(8) as usize + 1
        } else {
            len
        };
        let mut room = Guarded::blank(&mut caller.input, len);
        let (witness, len) = caller.buffer(room.pointer(), len);
        let mut at_most = u32::MAX;
        let (second, is_shared) = (caller.pointer(&raw mut at_most), caller.spoils());
        let at_least = caller.answer(|first, e| {
            let second = if is_shared { first } else { second };
            let search = revca_layer_branch_number;
            c!(search(
                layer,
                word,
                flags,
                milliseconds,
                o,
                first,
                second,
                witness,
                len,
                e
            ))
        });
        let Some(at_least) = at_least else {
            return assert!(at_most == u32::MAX && is_blank(room.contents()));
        };

        let plain = if flags == 1 {
            plain.transposed()
        } else {
            plain
        };
        let active_words = |row: BigUint| plain.active_words(&row, word.into());
        assert!((1..=at_most).contains(&at_least) && (milliseconds > 0 || at_least == at_most));
        if len > 0 {
            let witness = BigUint::from_bytes_le(room.contents());
            assert!((1..=cells).contains(&witness.bits()));
            assert_eq!(active_words(witness), at_most, "{plain:?}");
        }
        if cells <= LISTED_CELLS {
            let least = (1..1u32 << cells).map(|row| active_words(row.into())).min();
            assert!((at_least..=at_most).contains(&least.unwrap()), "{plain:?}");
        }
    }
}
