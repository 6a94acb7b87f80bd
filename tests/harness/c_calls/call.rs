//! Makes one call, with some arguments spoilt, and holds it to the conventions of the interface.

use std::ffi::CStr;
use std::ptr::{self, null, null_mut};

use revca::Boundary;
use revca::limits::MAX_LAYER_CELLS;

use super::abi::*;
use super::options::Watch;
use crate::common::REFLECTING;
use crate::common::plain_layer::ALL_BOUNDARIES;
use crate::harness::input::Input;

/// The plain matrix of a rule is quick on fewer cells than this.
pub const MATRIX_CELLS: u64 = 65;

const FILL: u8 = 0xa5;
const GUARD: usize = 64;

/// Bytes at any alignment, between guard bytes.
pub struct Guarded {
    all: Vec<u8>,
    start: usize,
}

impl Guarded {
    pub fn new(input: &mut Input, contents: &[u8]) -> Self {
        let start = GUARD + input.up_to(63) as usize;
        let all = [&vec![FILL; start], contents, &[FILL; GUARD]].concat();
        Self { all, start }
    }

    pub fn blank(input: &mut Input, len: usize) -> Self {
        Self::new(input, &vec![FILL; len])
    }

    pub fn pointer(&mut self) -> *mut u8 {
        self.all.as_mut_ptr().wrapping_add(self.start)
    }

    #[track_caller]
    pub fn contents(&self) -> &[u8] {
        let (before, rest) = self.all.split_at(self.start);
        let (contents, after) = rest.split_at(rest.len() - GUARD);
        assert!(is_blank(before) && is_blank(after), "a guard was written");
        contents
    }
}

pub fn is_blank(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte == FILL)
}

/// Gathers what is wrong with the arguments of the next call. Of several faults, any may be named.
pub struct Caller<'a> {
    pub input: Input<'a>,
    pub watch: Box<Watch>,
    /// The status of the last call.
    pub status: Status,
    allowed: Vec<Status>,
    may_succeed: bool,
}

impl<'a> Caller<'a> {
    pub fn new(input: Input<'a>) -> Self {
        Self {
            input,
            watch: Box::default(),
            status: OK,
            allowed: Vec::new(),
            may_succeed: true,
        }
    }

    pub fn may_fail(&mut self, condition: bool, status: Status) {
        self.allowed.extend(condition.then_some(status));
    }

    pub fn must_fail(&mut self, condition: bool, status: Status) {
        self.may_fail(condition, status);
        self.may_succeed &= !condition;
    }

    /// Now and then, says to pass a bad argument.
    pub fn spoils(&mut self) -> bool {
        let spoils = self.input.one_in(64);
        self.must_fail(spoils, ARGUMENT);
        spoils
    }

    pub fn pointer<T>(&mut self, valid: *mut T) -> *mut T {
        if self.spoils() { null_mut() } else { valid }
    }

    /// One of the first `known` constants, or an unknown one.
    pub fn constant(&mut self, known: u32) -> u32 {
        self.constant_below(known, known)
    }

    /// As [`Caller::constant`], where the model covers only the first `modelled` of them.
    pub fn constant_below(&mut self, modelled: u32, known: u32) -> u32 {
        match self.spoils() {
            true => self.input.pick(&[known, 256, 1 << 31, u32::MAX]),
            false => self.input.up_to(u64::from(modelled) - 1) as u32,
        }
    }

    /// Null or periodic, the two that a plain rule knows on a row of any length.
    pub fn boundary(&mut self) -> (u32, Boundary) {
        let code = self.constant_below(2, 4);
        (code, ALL_BOUNDARIES[code as usize % 2])
    }

    /// For a call that is modelled by a plain matrix.
    pub fn any_boundary(&mut self) -> (u32, Boundary) {
        let code = self.constant(4);
        (code, ALL_BOUNDARIES[code as usize % 4])
    }

    /// A cell count argument, for work that may need a matrix: then it is small, or refused.
    pub fn matrix_cells(&mut self, needs_matrix: bool, cells: u64) -> u64 {
        self.must_fail(needs_matrix && cells > MAX_LAYER_CELLS, LIMIT);
        match cells {
            ..=MAX_LAYER_CELLS if needs_matrix => cells % MATRIX_CELLS,
            _ => cells,
        }
    }

    pub fn cells_under(&mut self, boundary: Boundary, cells: u64) -> u64 {
        self.matrix_cells(REFLECTING.contains(&boundary), cells)
    }

    /// A pointer and a length: perhaps NULL, which is valid at length 0, or a negative length.
    pub fn buffer(&mut self, start: *const u8, len: usize) -> (*mut u8, usize) {
        let (start, len) = match self.input.up_to(127) {
            127 => (start, !len),
            126 => (null(), len),
            64.. if len == 0 => (null(), 0),
            _ => (start, len),
        };
        let is_bad = start.is_null() && len > 0 || len.cast_signed() < 0;
        self.must_fail(is_bad, ARGUMENT);
        (start.cast_mut(), len)
    }

    /// Whether the call succeeded.
    #[track_caller]
    pub fn conclude(&mut self, status: Status) -> bool {
        let was_cancelled = self.watch.finish();
        self.must_fail(was_cancelled, CANCELLED);
        self.may_fail(self.may_succeed, OK);
        let allowed = std::mem::take(&mut self.allowed);
        assert!(allowed.contains(&status), "{status} is not in {allowed:?}");
        (self.status, self.may_succeed) = (status, true);
        status == OK
    }

    #[track_caller]
    pub fn call(&mut self, call: impl FnOnce(*mut Report) -> Status) -> bool {
        if self.input.one_in(4) {
            return self.conclude(call(null_mut()));
        }
        let (status, message) = (-1, [FILL; _]);
        let mut report = Report { status, message };
        let status = call(&mut report);
        let message = CStr::from_bytes_until_nul(&report.message).unwrap();
        assert_eq!(report.status, status);
        assert_eq!(message.to_str().unwrap().is_empty(), status == OK);
        self.conclude(status)
    }

    /// A call whose output is a handle.
    #[track_caller]
    pub fn create(
        &mut self,
        call: impl FnOnce(*mut Handle, *mut Report) -> Status,
    ) -> Option<Handle> {
        let mut handle = ptr::dangling_mut();
        let out = self.pointer(&raw mut handle);
        let succeeded = self.call(|error| call(out, error));
        assert!(succeeded || out.is_null() || handle.is_null());
        succeeded.then_some(handle)
    }

    /// A call whose outputs are two handles, which now and then get the same place.
    #[track_caller]
    pub fn create_two(
        &mut self,
        call: impl FnOnce(*mut Handle, *mut Handle, *mut Report) -> Status,
    ) -> Option<[Handle; 2]> {
        let mut second = ptr::dangling_mut();
        let (out, is_shared) = (self.pointer(&raw mut second), self.spoils());
        let first = self.create(|first, e| call(first, if is_shared { first } else { out }, e));
        assert!(first.is_some() || is_shared || out.is_null() || second.is_null());
        first.map(|first| [first, second])
    }

    /// A call whose output is a plain value.
    #[track_caller]
    pub fn answer<T: From<u8> + PartialEq>(
        &mut self,
        call: impl FnOnce(*mut T, *mut Report) -> Status,
    ) -> Option<T> {
        let mut values = [FILL; 3].map(T::from);
        let out = self.pointer(&raw mut values[1]);
        let succeeded = self.call(|error| call(out, error));
        let [before, value, after] = values;
        assert!(before == FILL.into() && after == FILL.into());
        assert!(succeeded || value == FILL.into());
        succeeded.then_some(value)
    }

    /// A call with a sized output, which must be `result` and then `terminator`.
    #[track_caller]
    pub fn sized(
        &mut self,
        (result, terminator): (&[u8], &[u8]),
        call: impl FnOnce(*mut u8, usize, *mut usize, *mut Report) -> Status,
    ) {
        let expected = [result, terminator].concat();
        let slack = self.input.pick(&[0, 0, 1, 9, -1, -2, isize::MIN]);
        let cap = expected.len().saturating_add_signed(slack);
        self.must_fail(cap < expected.len(), BUFFER);
        let (mut room, mut len) = (Guarded::blank(&mut self.input, cap), usize::MAX);
        let (buf, cap) = self.buffer(room.pointer(), cap);
        let out = self.pointer(&raw mut len);
        let succeeded = self.call(|error| call(buf, cap, out, error));
        let written = if succeeded { &expected[..] } else { &[] };
        assert!(room.contents().strip_prefix(written).is_some_and(is_blank));
        assert!(len == result.len() || !matches!(self.status, OK | BUFFER));
    }

    /// A call that takes blocks from one buffer to another, which `check` then gets.
    pub fn pass_blocks(
        &mut self,
        (size, most_blocks): (u64, u64),
        (call, handle): (Apply, Handle),
        check: impl FnOnce(&[u8], &[u8]),
    ) {
        let mut len = size * (1 + self.input.size(64)).min(most_blocks);
        if size > 1 && self.spoils() {
            len += 1 + self.input.up_to((size - 2).min(255));
        }
        let len = len as usize;

        // Both rows lie in one buffer: at one place, side by side, apart or overlapping.
        let distance = match len > 1 && self.spoils() {
            true => 1 + self.input.up_to(len as u64 - 2) as usize,
            false => self.input.pick(&[0, 0, len, len + 67]),
        };
        let (from, to) = self.input.pick(&[(0, distance), (distance, 0)]);
        let mut before = self.input.random().bytes(distance + len);
        let mut room = Guarded::new(&mut self.input, &before);
        let start = room.pointer();
        let (input, input_len) = self.buffer(start.wrapping_add(from), len);
        let (output, output_len) = self.buffer(start.wrapping_add(to), len);
        if self.conclude(c!(call(handle, input, output, input_len.max(output_len)))) && len > 0 {
            let written = &room.contents()[to..][..len];
            check(&before[from..][..len], written);
            before[to..][..len].copy_from_slice(written);
        }
        assert!(room.contents() == before, "other bytes were written");
    }
}
