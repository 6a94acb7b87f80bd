//! Layers from functions.

use std::ops::ControlFlow::{Break, Continue};
use std::panic::catch_unwind;

use num_bigint::BigUint;
use revca::ErrorKind::{Argument, Cancelled, Limit};
use revca::{Layer, Result};

use crate::common::plain::{bit, ones};
use crate::common::plain_layer::{PlainLayer, to_blocks};
use crate::common::random::Random;
use crate::common::refused;

/// With all its spare bits set.
fn write(image: &mut [u8], value: BigUint, cells: u64) {
    assert!(image.iter().all(|&byte| byte == 0));
    let all = ones(cells.next_multiple_of(8));
    image.copy_from_slice(&to_blocks(&[(value | &all ^ ones(cells)) & all], cells));
}

fn layer_of(cells: u64, mut function: impl FnMut(BigUint) -> BigUint) -> Result<Layer> {
    Layer::from_function(cells, |row, image| {
        write(image, function(BigUint::from_bytes_le(row)), cells);
        Continue(())
    })
}

#[test]
fn a_function_gives_its_matrix_and_its_constant() {
    let mut random = Random(1);
    for cells in [1, 2, 7, 8, 33, 64, 65, 200, 513] {
        let (plain, added) = (
            PlainLayer::any(&mut random, cells),
            random.number(cells) | bit(cells - 1),
        );
        assert_eq!(
            PlainLayer::of(&layer_of(cells, |row| plain.apply(&row)).unwrap()),
            plain
        );

        let affine = |row: BigUint| plain.apply(&row) ^ &added;
        assert!(refused(layer_of(cells, affine), Argument).contains("constant"));
        let (layer, constant) = Layer::from_affine_function(cells, |row, image| {
            write(image, affine(BigUint::from_bytes_le(row)), cells);
            Continue(())
        })
        .unwrap();
        assert_eq!(
            (PlainLayer::of(&layer), constant.to_vec()),
            (plain, to_blocks(&[added], cells))
        );
    }
}

#[test]
fn the_rows_are_many_and_the_same_every_time() {
    let [first, second] = [(); 2].map(|()| {
        let mut rows = Vec::new();
        let identity = |row: BigUint| {
            rows.push(row.clone());
            row
        };
        layer_of(100, identity).unwrap();
        rows
    });
    assert_eq!(first, second);
    assert!(first.iter().all(|row| row.bits() <= 100) && first.contains(&ones(100)));
    let count = |weights: std::ops::Range<u64>| {
        first
            .iter()
            .filter(|row| weights.contains(&row.count_ones()))
            .count()
    };
    assert!(first.len() == 101 + 384 && count(2..9) >= 50 && count(30..70) >= 150);
}

#[test]
fn a_function_that_is_not_linear_is_refused_with_a_row_that_shows_it() {
    type Function = fn(BigUint) -> BigUint;
    let cases: [(u64, Function, &str); 5] = [
        (64, |x| x * 3u8, "0x6000000000000000"),
        (
            64,
            |x| &x ^ (&x >> 40u8 & &x >> 9u8 & bit(0)),
            "0x10000000200",
        ),
        (64, |x| x % ones(64), "0xffffffffffffffff"),
        (
            130,
            |x| BigUint::from(x.bit(129) && x.bit(1)),
            "0x200000000000000000000000000000002",
        ),
        (
            4096,
            |x| BigUint::from(x.bit(4095) && x.bit(65)),
            "0x8000000000000000 << 4032 | 0x2 << 64",
        ),
    ];
    for (cells, function, row) in cases {
        let message = refused(layer_of(cells, function), Argument);
        assert!(
            message.contains("not linear") && message.ends_with(&format!(" {row}")),
            "{message}"
        );
    }
    let mut calls = 0u32;
    let counter = |_| {
        calls += 1;
        calls.into()
    };
    assert!(refused(layer_of(32, counter), Argument).contains("more than one image"));
}

#[test]
fn a_function_may_stop_the_work_at_any_call() {
    for last in [1, 5, 300] {
        let mut calls = 0;
        let outcome = Layer::from_function(8, |_, _| {
            calls += 1;
            if calls == last {
                Break(())
            } else {
                Continue(())
            }
        });
        refused(outcome, Cancelled);
        assert_eq!(calls, last);
    }
    assert!(catch_unwind(|| layer_of(8, |_| panic!("planted"))).is_err());
    for (cells, kind) in [(0, Argument), (4097, Limit), (u64::MAX, Limit)] {
        refused(layer_of(cells, |_| unreachable!()), kind);
    }
}
