//! Mixers, from set-up to wiping, against their definitions.

use std::ptr;

use revca::limits::{MAX_MIXER_DEGREE, MAX_MIXER_SIDE, MAX_STEP_CELLS, MIN_SEED_BYTES};

use super::Machine;
use super::abi::*;
use super::call::{Guarded, is_blank};
use crate::common::derivation::derived;
use crate::common::plain::{Plain, bit, ones};
use crate::common::plain_mds::{mds_branch_number, mds_forward};

const MAX_BYTES: u64 = 3000;

/// What a mixer must do, if its set-up succeeds.
struct Model<F> {
    block_size: u64,
    branch_number: u32,
    forward: F,
}

impl Machine<'_> {
    pub fn mixer(&mut self) {
        match self.caller.input.up_to(2) {
            0 => self.mds_mixer(),
            kind => self.rule_mixer(kind == 1),
        }
    }

    fn seed(&mut self) -> Vec<u8> {
        let len = 14 + self.caller.input.up_to(150);
        self.caller.must_fail(len < MIN_SEED_BYTES.into(), ARGUMENT);
        self.caller.input.random().bytes(len as usize)
    }

    fn mds_mixer(&mut self) {
        let (seed, caller) = (self.seed(), &mut self.caller);
        let sides @ [a, b, c] = [(1, 64), (1, 16), (1, 4)]
            .map(|(least, usual)| (caller.input.extreme(usual) as u32).wrapping_add(least));
        let (is_too_long, is_too_short) = (
            sides.iter().any(|&side| side > MAX_MIXER_SIDE),
            a < 2 || b == 0 || c == 0,
        );
        caller.must_fail(is_too_long, LIMIT);
        caller.must_fail(is_too_short, ARGUMENT);
        let size = if is_too_long || is_too_short {
            0
        } else {
            512 + 4 * (a * a + b * b + c * c) as usize
        };
        assert_eq!(c!(revca_mixer_mds_size(a, b, c)), size);
        let model = (size > 0).then(|| Model {
            block_size: (a * b * c).into(),
            branch_number: mds_branch_number(sides),
            forward: |blocks: &[u8]| mds_forward(&seed, sides, blocks),
        });
        self.try_mixer(size, &seed, model, |memory, size, seed, len, out| {
            c!(revca_mixer_derive_mds(
                memory, size, seed, len, a, b, c, out
            ))
        });
    }

    fn rule_mixer(&mut self, is_derived: bool) {
        let seed = is_derived.then(|| self.seed());
        let caller = &mut self.caller;
        let [left, right] = [(); 2].map(|()| caller.input.extreme(512) as u32);
        let ((code, boundary), cells) = (caller.boundary(), caller.input.extreme(4096));
        let degree = u64::from(left) + u64::from(right);
        let is_too_large = degree > MAX_MIXER_DEGREE.into() || cells > MAX_STEP_CELLS;
        let is_too_small = cells == 0 || degree == 0 || is_derived && (left == 0 || right == 0);
        caller.must_fail(is_too_large, LIMIT);
        caller.must_fail(is_too_small, ARGUMENT);
        let is_a_degree = (1..=MAX_MIXER_DEGREE.into()).contains(&degree);
        let size = if is_a_degree {
            512 + 4 * degree as usize
        } else {
            0
        };
        assert_eq!(c!(revca_mixer_rule_size(left.saturating_add(right))), size);

        let (mut plain, mut key) = (None, seed.unwrap_or_default());
        if is_too_large || is_too_small {
            caller.may_fail(true, ARGUMENT);
        } else if is_derived {
            plain = derived(&key, left, right, boundary, cells, 0);
            caller.must_fail(plain.is_none(), NOT_FOUND);
        } else {
            let mut f =
                caller.input.random().number(degree + 8 - degree % 8) | bit(degree) | bit(0);
            if caller.spoils() {
                f ^= bit(caller.input.pick(&[0, degree]));
            }
            key = f.to_bytes_le();
            key.resize(degree as usize / 8 + 1 + usize::from(caller.spoils()), 0);
            let rule = Plain::new(f & ones(degree) | bit(degree) | bit(0), right.into());
            caller.must_fail(!rule.is_reversible(boundary, cells), IRREVERSIBLE);
            plain = Some(rule);
        }
        let model = plain.map(|plain| Model {
            block_size: cells.div_ceil(8),
            branch_number: 0,
            forward: move |blocks: &[u8]| plain.forward(boundary, cells, 1, blocks),
        });
        let new = [revca_mixer_from_rule, revca_mixer_derive_rule][usize::from(is_derived)];
        self.try_mixer(size, &key, model, |memory, size, key, len, out| {
            c!(new(memory, size, key, len, left, right, code, cells, out))
        });
    }

    fn try_mixer(
        &mut self,
        needed: usize,
        key: &[u8],
        model: Option<Model<impl Fn(&[u8]) -> Vec<u8>>>,
        set_up: impl FnOnce(*mut u8, usize, *const u8, usize, *mut Handle) -> Status,
    ) {
        let caller = &mut self.caller;
        let size = needed
            .saturating_add_signed(caller.input.pick(&[0, 0, 0, 0, 0, 9, 1, -1]))
            .max(1);
        caller.must_fail(size < needed, BUFFER);
        let (mut room, mut mixer) = (Guarded::blank(&mut caller.input, size), ptr::dangling_mut());
        let (memory, size) = caller.buffer(room.pointer(), size);
        let ((key, len), out) = (
            caller.buffer(key.as_ptr(), key.len()),
            caller.pointer(&raw mut mixer),
        );
        if caller.conclude(set_up(memory, size, key, len, out)) {
            let model = model.unwrap();
            assert_eq!(c!(revca_mixer_block_size(mixer)) as u64, model.block_size);
            assert_eq!(c!(revca_mixer_branch_number(mixer)), model.branch_number);
            let is_inverse = caller.input.one_in(2);
            let call = [revca_mixer_forward, revca_mixer_inverse][usize::from(is_inverse)];
            caller.pass_blocks(
                (model.block_size, MAX_BYTES / model.block_size),
                (call, mixer),
                |input, output| {
                    let (early, late) = if is_inverse {
                        (output, input)
                    } else {
                        (input, output)
                    };
                    assert!((model.forward)(early) == late);
                },
            );
            c!(revca_mixer_wipe(mixer));
        } else {
            assert!(out.is_null() || mixer.is_null());
            assert!(matches!(caller.status, IRREVERSIBLE | NOT_FOUND) || is_blank(room.contents()));
        }
        assert!(
            room.contents()
                .iter()
                .all(|&byte| byte == 0 || is_blank(&[byte]))
        );
    }
}
