//! Fails each allocation in turn. One that is not fallible aborts this test program.

use std::ffi::CString;
use std::io::{self, Write};
use std::ptr::null_mut;

use crate::allocator::{Fault, watch};
use crate::c::{self, ERR_MEMORY, OK, Owned, c, owned};
use crate::calls::{self, Call, Key, Outputs, UNTOUCHED, call};
use crate::layer_calls::{self, Layers};
use crate::polynomial_calls::Polynomials;

/// Returns how many allocations it failed, and the freed blocks that were not wiped.
fn fail_each_allocation(call: &Call, min_size: usize) -> (usize, usize) {
    // Whatever a process sets up once is not a leak.
    assert_eq!((call.run)(&mut Outputs::new()), OK, "{}", call.name);
    let (mut skip, mut unwiped) = (0, 0);
    loop {
        let mut out = Outputs::new();
        let (status, record) = watch(Some(Fault { skip, min_size }), || (call.run)(&mut out));
        let case = format!("allocation {skip} of {}", call.name);
        assert_eq!(record.bytes_held, 0, "leaked after {case}");
        if !record.fault_fired {
            assert_eq!(status, OK, "{case}");
            return (skip, unwiped);
        }
        assert_eq!(status, ERR_MEMORY, "{case}");
        assert_eq!(out.handles, [null_mut(); 2], "{case}");
        assert!(out.buffer.iter().all(|&byte| byte == UNTOUCHED), "{case}");
        unwiped += record.unwiped.len();
        skip += 1;
    }
}

/// Bypasses the test harness, which hides the output of a test that passes.
fn print_count(failed: usize, place: &str) {
    let line = format!("\n{failed} allocations failed in turn {place}\n");
    io::stdout().write_all(line.as_bytes()).unwrap();
}

#[test]
fn every_allocation_may_fail_where_there_is_no_big_integer() {
    let mut failed = 0;
    for key in Key::of_every_kind() {
        for call in calls::without_big_integers(&key) {
            let (count, unwiped) = fail_each_allocation(&call, 0);
            assert_eq!(unwiped, 0, "{}: {} freed a secret", key.name, call.name);
            failed += count;
        }
    }
    assert!(failed >= 100);
    print_count(failed, "in calls with no big integer");
}

#[test]
fn every_allocation_for_a_layer_may_fail() {
    let mut failed = 0;
    for layers in Layers::of_every_kind() {
        for call in layer_calls::without_big_integers(&layers) {
            let (count, unwiped) = fail_each_allocation(&call, 0);
            assert_eq!(
                unwiped, 0,
                "{}: {} freed a secret",
                layers.key.name, call.name
            );
            assert!(count > 0, "{} made no allocation", call.name);
            failed += count;
        }
    }
    print_count(failed, "for layers");
}

#[test]
fn every_allocation_for_a_question_about_a_polynomial_may_fail() {
    let mut failed = 0;
    for polynomials in Polynomials::of_every_kind() {
        for call in polynomials.succeeding() {
            let (count, unwiped) = fail_each_allocation(&call, 0);
            assert_eq!(unwiped, 0, "{} freed a secret", call.name);
            failed += count;
        }
    }
    assert!(failed >= 100);
    print_count(failed, "for polynomials");
}

/// Text is public, and so are the big integers of cycles, which are smaller than a matrix.
#[test]
#[rustfmt::skip]
fn every_matrix_may_fail_beside_public_values() {
    const MATRIX_BYTES: usize = 2048;
    let text = c"t = x ^ (x << 11) & 0xff00ff; return t ^ rotl(t, 200);";
    let layers = Layers::new(0, 330);
    let public = &owned!(revca_layer_free, revca_layer_parse(text.as_ptr(), 330));
    for (call, min_size) in [
        (call!(OK, revca_step_free, revca_layer_step(public.0)), 0),
        (call!(OK, revca_layer_free, revca_layer_parse(text.as_ptr(), 330)), 0),
        (call!(OK, revca_layer_free, revca_layer_parse_strict(text.as_ptr(), 330)), 0),
        (call!(OK, |out| layer_calls::cycles(&layers.reversible, null_mut(), out)), MATRIX_BYTES),
    ] {
        assert!(fail_each_allocation(&call, min_size).0 > 1, "{}", call.name);
    }
}

/// High powers of short factors make long polynomials and short numbers, so size tells them apart.
#[test]
#[rustfmt::skip]
fn every_polynomial_may_fail_beside_big_integers() {
    const POLYNOMIAL_BYTES: usize = 4096;
    let text = CString::new(format!("x^{}+x^{}+x^{}+x^{}", 5 << 14, 4 << 14, 1 << 14, 0)).unwrap();
    let rule = owned!(revca_rule_free, revca_rule_parse(text.as_ptr(), -1));
    let number = &owned!(revca_nat_free, revca_nat_parse(c"2^16 * 21".as_ptr()));

    let rule = &rule;
    let mut calls = calls::period_calls(rule);
    calls.extend([
        call!(OK, |out| c!(revca_is_reversible_nat(rule.0, 1, number.0, &mut false, &mut out.error))),
        call!(OK, revca_rule_free, revca_rule_with_period(number.0, null_mut())),
        call!(OK, |out| {
            let mut iter = null_mut();
            let status = c!(revca_rule_iter_new(number.0, 40000, null_mut(), &mut iter, &mut out.error));
            let iter = Owned(iter, c::revca_rule_iter_free);
            if status != OK {
                return status;
            }
            let status = c!(revca_rule_iter_next(iter.0, &mut out.handles[0], &mut out.error));
            out.free(c::revca_rule_free);
            status
        }),
    ]);
    let mut failed = 0;
    for call in &calls {
        let (count, _) = fail_each_allocation(call, POLYNOMIAL_BYTES);
        assert!(count > 0, "{} made no long polynomial", call.name);
        failed += count;
    }
    print_count(failed, "beside big integers");
}
