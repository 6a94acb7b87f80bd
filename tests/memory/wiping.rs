//! No freed or reallocated block holds a seed, coefficients or cells.

use std::collections::HashSet;
use std::ffi::{CString, c_void};
use std::hint::black_box;
use std::ptr::null_mut;

use crate::allocator::watch;
use crate::c::{OK, Owned, c, owned};
use crate::calls::{self, BOUNDARIES, Call, Key, Outputs, apply, call, scan, to_bits, to_string};
use crate::layer_calls::{self, Layers};
use crate::polynomial_calls::Polynomials;

/// Runs the call, and returns the freed blocks that hold anything but zeros or its error message.
fn remains(call: &Call) -> Vec<Vec<u8>> {
    // The first call of a process reads the environment.
    revca::backend();
    let mut out = Outputs::new();
    let (status, mut record) = watch(None, || (call.run)(&mut out));
    assert_eq!(status, call.status, "{}", call.name);
    record.unwiped.retain(|block| {
        let len = block.iter().rposition(|&byte| byte != 0).unwrap() + 1;
        !out.error
            .message
            .windows(len)
            .any(|part| part == &block[..len])
    });
    record.unwiped
}

/// The strong form: it also catches values computed from a secret.
fn assert_all_wiped(key: &Key, calls: &[Call]) {
    for call in calls {
        let remains = remains(call);
        assert!(
            remains.is_empty(),
            "{}: {} left {remains:02x?}",
            key.name,
            call.name
        );
    }
}

/// Every 64 bits in a row of a secret, in both bit orders, so that a shifted copy is found too.
fn fragments(key: &Key) -> HashSet<u64> {
    let secrets = [&key.seed, &key.bits, &key.row, &key.stepped_row];
    let pairs = secrets.into_iter().flat_map(|secret| secret.windows(9));
    let pairs = pairs.map(|bytes| {
        bytes
            .iter()
            .rfold(0, |sum, &byte| sum << 8 | u128::from(byte))
    });
    let shifted = pairs.flat_map(|pair| (0..8).map(move |shift| (pair >> shift) as u64));
    shifted
        .flat_map(|word| [word, word.reverse_bits()])
        .collect()
}

/// The weak form, for calls in which big integers leave public values behind.
fn assert_no_fragment(key: &Key, calls: &[Call]) {
    let fragments = fragments(key);
    for call in calls {
        for block in remains(call) {
            let mut words = block
                .windows(8)
                .map(|bytes| u64::from_le_bytes(bytes.try_into().unwrap()));
            let leaks = words.any(|word| fragments.contains(&word));
            assert!(
                !leaks,
                "{}: {} left a secret in {block:02x?}",
                key.name, call.name
            );
        }
    }
}

extern "C" fn cancel(_: *mut c_void, _: u64, _: u64) -> i32 {
    1
}

fn cancelling_options() -> Owned {
    let options = owned!(revca_options_free, revca_options_new());
    let status = c!(revca_options_set_progress(
        options.0,
        cancel,
        null_mut(),
        null_mut()
    ));
    assert_eq!(status, OK);
    options
}

fn irreversible_count(key: &Key) -> Option<u64> {
    (key.cells..key.cells + 64).find(|&cells| {
        let mut verdict = true;
        let status = c!(revca_is_reversible(
            key.rule.0,
            key.boundary,
            cells,
            &mut verdict,
            null_mut()
        ));
        status == OK && !verdict
    })
}

#[test]
fn calls_that_succeed_free_only_zeros() {
    for key in Key::of_every_kind() {
        assert_all_wiped(&key, &calls::without_big_integers(&key));
    }
}

#[test]
#[rustfmt::skip]
fn calls_that_fail_free_only_zeros_and_their_message() {
    let cancelling = &cancelling_options();
    let mut refused_inverses = 0;
    for key in &Key::of_every_kind().collect::<Vec<_>>() {
        let &Key { radius, boundary, cells, .. } = key;
        let (seed, bits) = (&key.seed, &key.bits);
        let damaged = &CString::new(key.file.to_str().unwrap().replace("cells ", "cells 1")).unwrap();
        let mut calls = vec![
            call!(ERR_SYNTAX, |out| calls::from_file(damaged, out)),
            call!(ERR_BUFFER, |out| calls::to_file(&key.rule, boundary, cells, 1, out)),
            call!(ERR_CANCELLED, revca_rule_free, revca_rule_from_sequence(key.row.as_ptr(), key.row.len(), cells, cancelling.0)),
            call!(ERR_ARGUMENT, revca_rule_free, revca_rule_derive(seed.as_ptr(), 15, radius, radius, boundary, cells, 0, null_mut())),
            call!(ERR_CANCELLED, revca_rule_free, revca_rule_derive(seed.as_ptr(), seed.len(), radius, radius, boundary, cells, 0, cancelling.0)),
            call!(ERR_ARGUMENT, revca_rule_free, revca_rule_from_bits(bits.as_ptr(), bits.len(), radius, 1)),
            call!(ERR_BUFFER, |out| to_bits(&key.rule, 1, out)),
            call!(ERR_CANCELLED, |out| scan(key, cancelling.0, out)),
            call!(ERR_CANCELLED, |out| c!(revca_next_reversible_with(key.rule.0, boundary, cells, cancelling.0, &mut 0, &mut out.error))),
        ];
        for (format, text) in (0..).zip(&key.texts) {
            // The repeated term is found only after the coefficients have been stored.
            let spoiled = CString::new([text.as_bytes(), b"+1"].concat()).unwrap();
            calls.push(call!(ERR_SYNTAX, revca_rule_free, revca_rule_parse(spoiled.as_ptr(), -1)));
            calls.push(call!(ERR_BUFFER, |out| to_string(&key.rule, format, 1, out)));
        }
        if let Some(cells) = irreversible_count(key) {
            calls.push(call!(ERR_IRREVERSIBLE, revca_step_free, revca_inverse_new(key.rule.0, boundary, cells, 1)));
            refused_inverses += 1;
        }
        assert_all_wiped(key, &calls);
        assert_no_fragment(key, &[call!(ERR_ARGUMENT, |out| apply(&key.inverse, &key.row[1..], &mut out.buffer))]);
    }
    assert!(refused_inverses >= 5);
}

#[test]
#[rustfmt::skip]
fn calls_with_big_integers_leave_no_fragment_of_a_secret() {
    let cancelling = &cancelling_options();
    let count = &owned!(revca_nat_free, revca_nat_parse(c"3^200".as_ptr()));
    for boundary in BOUNDARIES {
        for (radius, flags) in [(64, 0), (64, 1), (400, 0), (384, 1)] {
            let key = &Key::new(radius, boundary, 2048, flags);
            let mut calls = calls::period_calls(&key.rule);
            calls.extend([
                call!(OK, revca_rule_free, revca_rule_derive(key.seed.as_ptr(), key.seed.len(), radius, radius, boundary, key.cells, flags, null_mut())),
                call!(OK, |out| c!(revca_is_reversible_nat(key.rule.0, boundary, count.0, &mut false, &mut out.error))),
                call!(ERR_CANCELLED, revca_nat_free, revca_period(key.rule.0, cancelling.0)),
            ]);
            assert_no_fragment(key, &calls);
        }
    }
}

#[test]
#[rustfmt::skip]
fn long_cycles_leave_no_fragment_of_a_secret() {
    for (cells, flags) in [(127, 2), (16, 3), (600, 2)] {
        let key = &Key::new(64, 0, cells, flags);
        let call = call!(OK, revca_rule_free, revca_rule_derive(key.seed.as_ptr(), key.seed.len(), 64, 64, 0, cells, flags, null_mut()));
        assert_no_fragment(key, &[call]);
    }
}

#[test]
fn calls_on_layers_free_only_zeros_and_their_message() {
    let cancelling = cancelling_options();
    for layers in Layers::of_every_kind() {
        assert_all_wiped(&layers.key, &layer_calls::without_big_integers(&layers));
        assert_all_wiped(&layers.key, &layer_calls::failing(&layers, &cancelling));
    }
}

#[test]
fn questions_about_a_polynomial_free_only_zeros_and_their_message() {
    let cancelling = cancelling_options();
    for polynomials in Polynomials::of_every_kind() {
        assert_all_wiped(&polynomials.key, &polynomials.succeeding());
        assert_all_wiped(&polynomials.key, &polynomials.failing(cancelling.0));
    }
}

/// The rows of a rule's matrix are runs of its coefficients.
#[test]
fn cycles_leave_no_fragment_of_a_layer() {
    for layers in Layers::of_every_kind() {
        let layer = &layers.reversible;
        let call = call!(OK, |out| layer_calls::cycles(layer, null_mut(), out));
        assert_no_fragment(&layers.key, &[call]);
    }
}

/// Wipes its vector, but only after growth has left a copy of the coefficients behind.
fn planted_leak(key: &Key) -> Call<'_> {
    call!(OK, |_out| {
        let mut copy = black_box(key.bits.clone());
        copy.reserve(1);
        zeroize::Zeroize::zeroize(&mut copy);
        OK
    })
}

#[test]
#[should_panic = "left ["]
fn the_strong_form_catches_a_planted_leak() {
    let key = Key::new(64, 0, 256, 0);
    assert_all_wiped(&key, &[planted_leak(&key)]);
}

#[test]
#[should_panic = "left a secret"]
fn the_weak_form_catches_a_planted_leak() {
    let key = Key::new(64, 0, 256, 0);
    assert_no_fragment(&key, &[planted_leak(&key)]);
}
