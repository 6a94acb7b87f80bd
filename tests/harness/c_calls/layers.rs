//! Layers: making them, their algebra and their equations. `Layer::parse` judges text.

use std::ffi::{c_int, c_void};
use std::slice;

use num_bigint::BigUint;
use revca::Layer;
use revca::limits::{MAX_DEGREE, MAX_LAYER_CELLS, MAX_STENCIL_SIDE};

use super::Machine;
use super::abi::*;
use super::call::{Caller, Guarded, is_blank};
use super::values::{Getter, fetch, parsed};
use crate::common::plain::ones;
use crate::common::plain_layer::{PlainLayer, from_blocks, to_blocks};

/// No larger layer is asked for, unless it must be refused.
pub const MAX_CELLS: u64 = 140;

/// A cell count argument, and a count to build inputs on: the same one, if it is valid.
fn cell_count(caller: &mut Caller) -> (u64, u64) {
    let usual = caller.input.pick(&[8, 8, 32, MAX_CELLS]);
    let cells = match caller.input.extreme(usual).wrapping_add(1) {
        cells @ MAX_CELLS..=MAX_LAYER_CELLS => cells % MAX_CELLS + 1,
        cells => cells,
    };
    caller.must_fail(cells == 0, ARGUMENT);
    caller.must_fail(cells > MAX_LAYER_CELLS, LIMIT);
    (cells, cells.clamp(1, MAX_CELLS))
}

/// The rows as blocks with junk in their spare bits, and now and then a byte too many or too few.
fn untidy_blocks(caller: &mut Caller, rows: &[BigUint], cells: u64) -> Vec<u8> {
    let junk = BigUint::from(caller.input.up_to(127)) << cells & ones(cells.next_multiple_of(8));
    let mut blocks = to_blocks(&Vec::from_iter(rows.iter().map(|row| row | &junk)), cells);
    if caller.spoils() {
        blocks.resize(caller.input.pick(&[blocks.len() + 1, blocks.len() - 1]), 0);
    }
    blocks
}

/// A layer and a constant, and the calls that are left before it cancels.
struct Function(PlainLayer, BigUint, u64);

extern "C" fn map(user: *mut c_void, row: *const u8, image: *mut u8) -> c_int {
    let Function(layer, constant, calls_left) = c!(&mut *user.cast());
    let size = layer.cells().div_ceil(8) as usize;
    let row = BigUint::from_bytes_le(c!(slice::from_raw_parts(row, size)));
    c!(slice::from_raw_parts_mut(image, size))
        .copy_from_slice(&to_blocks(&[layer.apply(&row) ^ &*constant], layer.cells()));
    *calls_left -= 1;
    c_int::from(*calls_left == 0)
}

impl Machine<'_> {
    /// A layer argument. Beside NULL comes a stand-in, so that predictions need no special case.
    pub fn layer(&mut self) -> (Handle, PlainLayer) {
        let (handle, plain) = self.layers.required(&mut self.caller);
        (handle, plain.cloned().unwrap_or(PlainLayer::identity(1)))
    }

    /// Makes a call that gives a layer, which must then pass `is_right`.
    #[track_caller]
    fn make_layer(
        &mut self,
        call: impl FnOnce(*mut Handle, *mut Report) -> Status,
        is_right: impl FnOnce(&PlainLayer) -> bool,
    ) {
        if let Some(handle) = self.caller.create(call) {
            let images = fetch(revca_layer_to_matrix, handle);
            let plain = PlainLayer(from_blocks(&images, c!(revca_layer_cells(handle))));
            assert!(is_right(&plain), "{plain:?}");
            self.layers.keep(handle, plain);
        }
    }

    pub fn layer_from_matrix(&mut self) {
        let caller = &mut self.caller;
        let (count, cells) = cell_count(caller);
        let plain = PlainLayer::any(&mut caller.input.random(), cells);
        let images = untidy_blocks(caller, &plain.0, cells);
        let (start, len) = caller.buffer(images.as_ptr(), images.len());
        let call = |out, e| c!(revca_layer_from_matrix(start, len, count, out, e));
        self.make_layer(call, |made| *made == plain);
    }

    pub fn layer_from_rule(&mut self) {
        let (rule, plain) = self.rule();
        let ((code, boundary), (count, cells)) =
            (self.caller.any_boundary(), cell_count(&mut self.caller));
        let call = |out, e| c!(revca_layer_from_rule(rule, code, count, out, e));
        self.make_layer(call, |made| {
            *made == PlainLayer::of_rule(&plain, boundary, cells)
        });
    }

    pub fn layer_from_hybrid(&mut self) {
        let caller = &mut self.caller;
        let ((code, boundary), (count, cells)) = (caller.any_boundary(), cell_count(caller));
        let [left, right] = [(); 2].map(|()| caller.input.extreme(64) as u32);
        let degree = u64::from(left) + u64::from(right);
        let mut random = caller.input.random();
        let masks = Vec::from_iter((0..=degree.min(300)).map(|_| random.number(cells)));
        caller.must_fail(degree > MAX_DEGREE.into(), LIMIT);
        let blocks = match degree < masks.len() as u64 {
            true => untidy_blocks(caller, &masks, cells),
            false => Vec::new(),
        };
        caller.must_fail(blocks.is_empty(), ARGUMENT);
        let (start, len) = caller.buffer(blocks.as_ptr(), blocks.len());
        let from_hybrid = revca_layer_from_hybrid;
        let call = |out, e| c!(from_hybrid(start, len, left, right, code, count, out, e));
        let expected = || PlainLayer::hybrid(&masks, right.into(), boundary, cells);
        self.make_layer(call, |made| *made == expected());
    }

    pub fn layer_from_stencil(&mut self) {
        let caller = &mut self.caller;
        let (code, boundary) = caller.any_boundary();
        let stencil @ [columns, rows] =
            [(); 2].map(|()| caller.input.extreme(8) as u32 | u32::from(!caller.input.one_in(16)));
        let plane @ [width, height] =
            [(); 2].map(|()| match caller.input.extreme(8).wrapping_add(1) {
                side @ 12..=MAX_LAYER_CELLS => side as u32 % 11,
                side => side as u32,
            });
        let (terms, cells) = (
            u64::from(columns) * u64::from(rows),
            u64::from(width) * u64::from(height),
        );
        caller.must_fail(
            columns.max(rows) > MAX_STENCIL_SIDE || cells > MAX_LAYER_CELLS,
            LIMIT,
        );
        caller.must_fail(terms % 2 == 0 || cells == 0 || terms > 999, ARGUMENT);
        let terms = if (1..=999).contains(&terms) { terms } else { 1 };
        let bits = caller.input.random().number(terms);
        let block = untidy_blocks(caller, slice::from_ref(&bits), terms);
        let (start, len) = caller.buffer(block.as_ptr(), block.len());
        let call = |out, e| {
            c!(revca_layer_from_stencil(
                start, len, columns, rows, code, width, height, out, e
            ))
        };
        self.make_layer(call, |made| {
            *made == PlainLayer::of_stencil(&bits, stencil, boundary, plane)
        });
    }

    pub fn layer_from_function(&mut self) {
        let caller = &mut self.caller;
        let ((count, cells), mut random) = (cell_count(caller), caller.input.random());
        let (plain, added) = (
            PlainLayer::any(&mut random, cells),
            random.number(caller.input.pick(&[0, cells])),
        );
        let cancels = caller.input.one_in(8);
        caller.must_fail(cancels, CANCELLED);
        let calls = if cancels {
            1 + caller.input.up_to(255)
        } else {
            u64::MAX
        };
        let mut function = Function(plain.clone(), added.clone(), calls);
        let (callback, user) = (
            (!caller.spoils()).then_some(map as _),
            (&raw mut function).cast(),
        );

        let size = cells.div_ceil(8) as usize;
        let len = if caller.spoils() {
            size + 1
        } else {
            caller.input.pick(&[size, 0])
        };
        caller.must_fail(len == 0 && added.bits() > 0, ARGUMENT);
        let mut room = Guarded::blank(&mut caller.input, len);
        let (constant, len) = caller.buffer(room.pointer(), len);
        let call = |out, e| {
            c!(revca_layer_from_function(
                callback, user, count, constant, len, out, e
            ))
        };
        self.make_layer(call, |made| *made == plain);
        match self.caller.status {
            OK => assert_eq!(room.contents(), &to_blocks(&[added], cells)[..len]),
            _ => assert!(is_blank(room.contents())),
        }
    }

    pub fn layer_parse(&mut self) {
        let caller = &mut self.caller;
        let (count, cells) = cell_count(caller);
        let [shift, turn] = [(); 2].map(|()| caller.input.up_to(cells));
        let valid = format!("x ^= x << {shift}; x ^ rotr(x, {turn})");
        let is_strict = caller.input.one_in(2);
        let (mut text, expected) = parsed(caller, valid, |text| match is_strict {
            true => Layer::parse_strict(text, count),
            false => Layer::parse(text, count),
        });
        let text = caller.pointer(text.as_mut_ptr());
        let call = |out, e| match is_strict {
            true => c!(revca_layer_parse_strict(text, count, out, e)),
            false => c!(revca_layer_parse(text, count, out, e)),
        };
        self.make_layer(call, |made| *made == PlainLayer::of(&expected.unwrap()));
    }

    pub fn layer_outputs(&mut self) {
        let (layer, plain) = self.layer();
        let cells = if layer.is_null() { 0 } else { plain.cells() };
        assert_eq!(c!(revca_layer_cells(layer)), cells);
        let call = |buf, cap, len, e| c!(revca_layer_to_matrix(layer, buf, cap, len, e));
        (self.caller).sized((&to_blocks(&plain.0, plain.cells()), b""), call);
    }

    pub fn layer_then(&mut self) {
        let ((first, plain), (second, other)) = (self.layer(), self.layer());
        (self.caller).must_fail(plain.cells() != other.cells(), ARGUMENT);
        let call = |out, e| c!(revca_layer_then(first, second, out, e));
        self.make_layer(call, |made| *made == plain.then(&other));
    }

    pub fn layer_power(&mut self) {
        let (layer, plain) = self.layer();
        let (n, generations) = self.nats.required(&mut self.caller);
        let generations = generations.cloned().unwrap_or_default();
        let is_quick = generations.bits() * (plain.cells() + 4).pow(2) <= 300_000;
        let (o, _) = self.governed(!is_quick);
        let call = |out, e| c!(revca_layer_power(layer, n, o, out, e));
        // Where the plain power is too slow, it is still known to commute with the layer.
        self.make_layer(call, |made| match is_quick {
            true => *made == plain.power(&generations),
            false => made.then(&plain) == plain.then(made),
        });
    }

    pub fn layer_inverse(&mut self) {
        let (layer, plain) = self.layer();
        self.caller.must_fail(!plain.is_reversible(), IRREVERSIBLE);
        let call = |out, e| c!(revca_layer_inverse(layer, out, e));
        let identity = PlainLayer::identity(plain.cells());
        self.make_layer(call, |made| plain.then(made) == identity);
    }

    pub fn layer_basis(&mut self) {
        let (layer, plain) = self.layer();
        let (getter, plain): (Getter, _) = match self.caller.input.one_in(2) {
            true => (revca_layer_fixed_rows, plain.plus_identity()),
            false => (revca_layer_kernel, plain),
        };
        let mut basis = Vec::new();
        if !layer.is_null() {
            basis = fetch(getter, layer);
            assert!(plain.has_kernel_basis(&basis), "{plain:?}");
        }
        let call = |buf, cap, len, e| c!(getter(layer, buf, cap, len, e));
        self.caller.sized((&basis, b""), call);
    }

    pub fn layer_solve(&mut self) {
        let (layer, plain) = self.layer();
        let (caller, cells) = (&mut self.caller, plain.cells());
        let mut image = caller.input.random().number(cells);
        if caller.input.one_in(2) {
            image = plain.apply(&image);
        }
        caller.must_fail(!plain.reaches(&image), NOT_FOUND);
        let block = untidy_blocks(caller, slice::from_ref(&image), cells);
        let mut room = Guarded::new(&mut caller.input, &block);
        let start = room.pointer();
        let source = caller.input.pick(&[block.as_ptr(), start]);
        let (source, source_len) = caller.buffer(source, block.len());
        let (row, row_len) = caller.buffer(start, block.len());
        let len = source_len.max(row_len);
        if caller.call(|e| c!(revca_layer_solve(layer, source, row, len, e))) {
            let row = BigUint::from_bytes_le(room.contents());
            assert!(
                row.bits() <= cells && plain.apply(&row) == image,
                "{plain:?}"
            );
        } else {
            assert_eq!(room.contents(), block);
        }
    }
}
