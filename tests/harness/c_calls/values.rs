//! Numbers and rules, in and out. The Rust parsers, which have their own targets, judge text.

use std::ffi::CStr;
use std::ptr::null_mut;

use num_bigint::BigUint;
use revca::limits::{MAX_DEGREE, MAX_VERDICT_CELL_BITS};
use revca::{ErrorKind, Nat, Result, Rule};

use super::abi::*;
use super::call::Caller;
use super::{MAX_CHECKED_DEGREE, Machine};
use crate::common::plain::{Plain, bit, ones};
use crate::harness::numbers::value_of;
use crate::harness::rule_text::{FORMATS, trimmed, written};

pub type Getter = unsafe extern "C" fn(Handle, *mut u8, usize, *mut usize, *mut Report) -> Status;

/// Asks for the size, then for the bytes.
pub fn fetch(getter: Getter, handle: Handle) -> Vec<u8> {
    let mut len = 0;
    c!(getter(handle, null_mut(), 0, &mut len, null_mut()));
    let mut bytes = vec![0; len];
    let buf = bytes.as_mut_ptr();
    assert_eq!(c!(getter(handle, buf, len, &mut len, null_mut())), OK);
    bytes
}

pub fn read_rule(handle: Handle) -> Plain {
    let f = BigUint::from_bytes_le(&fetch(revca_rule_to_bits, handle));
    let plain = Plain::new(f, c!(revca_rule_right(handle)).into());
    let left = c!(revca_rule_left(handle));
    assert_eq!(plain.degree(), plain.right + u64::from(left));
    plain
}

/// A C string, `valid` or arbitrary, and what `parse` makes of it.
pub fn parsed<T>(
    caller: &mut Caller,
    valid: String,
    parse: impl Fn(&[u8]) -> Result<T>,
) -> (Vec<u8>, Option<T>) {
    let text = match caller.input.one_in(4) {
        true => [caller.input.bytes(16), b"\0"].concat(),
        false => (valid + "\0").into(),
    };
    let outcome = parse(CStr::from_bytes_until_nul(&text).unwrap().to_bytes());
    let outcome = outcome.map_err(|error| match error.kind() {
        ErrorKind::Syntax => caller.must_fail(true, SYNTAX),
        ErrorKind::Limit => caller.must_fail(true, LIMIT),
        _ => caller.must_fail(true, ARGUMENT),
    });
    (text, outcome.ok())
}

impl Machine<'_> {
    /// Returns the value behind a new handle.
    pub fn keep_nat(&mut self, handle: Handle) -> BigUint {
        let value = BigUint::from_bytes_be(&fetch(revca_nat_to_bytes, handle));
        // A power of 2 this large is refused at once by every call that it could make slow.
        match value.bits() <= MAX_CHECKED_DEGREE || value == bit(MAX_VERDICT_CELL_BITS.into()) {
            true => self.nats.keep(handle, value.clone()),
            false => c!(revca_nat_free(handle)),
        }
        value
    }

    pub fn keep_rule(&mut self, handle: Handle) -> Plain {
        let plain = read_rule(handle);
        match plain.degree() <= MAX_CHECKED_DEGREE {
            true => self.rules.keep(handle, plain.clone()),
            false => c!(revca_rule_free(handle)),
        }
        plain
    }

    pub fn library_facts(&mut self) {
        let text = |start| c!(CStr::from_ptr(start)).to_str().unwrap();
        assert_eq!(text(c!(revca_version())), revca::VERSION);
        assert_eq!(text(c!(revca_backend())), revca::backend());
        let status = self.caller.input.extreme(16) as Status;
        let name = text(c!(revca_status_name(status)));
        assert_eq!(name.starts_with("REVCA_"), (0..=11).contains(&status));
    }

    pub fn nat_from_u64(&mut self) {
        let value = self.caller.input.extreme(4096);
        let call = |out, e| c!(revca_nat_from_u64(value, out, e));
        if let Some(handle) = self.caller.create(call) {
            assert_eq!(self.keep_nat(handle), value.into());
        }
    }

    pub fn nat_from_bytes(&mut self) {
        let caller = &mut self.caller;
        let value = match caller.input.one_in(64) {
            true => bit(MAX_VERDICT_CELL_BITS.into()),
            false => caller.input.number(1280),
        };
        let mut bytes = vec![0; caller.input.up_to(2) as usize];
        bytes.extend(value.to_bytes_be().into_iter().skip_while(|&b| b == 0));
        let (start, len) = caller.buffer(bytes.as_ptr(), bytes.len());
        if let Some(handle) = caller.create(|out, e| c!(revca_nat_from_bytes(start, len, out, e))) {
            assert_eq!(self.keep_nat(handle), value);
        }
    }

    pub fn nat_parse(&mut self) {
        let caller = &mut self.caller;
        let valid = format!("2^{}-1", caller.input.extreme(1280));
        let (mut text, expected) = parsed(caller, valid, |text| Nat::parse(text));
        let text = caller.pointer(text.as_mut_ptr());
        if let Some(handle) = caller.create(|out, e| c!(revca_nat_parse(text, out, e))) {
            assert_eq!(self.keep_nat(handle), value_of(&expected.unwrap()));
        }
    }

    pub fn nat_outputs(&mut self) {
        let caller = &mut self.caller;
        let (n, value) = self.nats.required(caller);
        let value = value.cloned().unwrap_or_default();
        let (getter, result, terminator): (Getter, Vec<u8>, &[u8]) = match caller.input.up_to(2) {
            0 => (revca_nat_to_string, value.to_string().into(), b"\0"),
            1 if value.bits() == 0 => (revca_nat_to_bytes, Vec::new(), b""),
            1 => (revca_nat_to_bytes, value.to_bytes_be(), b""),
            _ => {
                caller.must_fail(value.bits() > 64, LIMIT);
                let word = caller.answer(|out, e| c!(revca_nat_to_u64(n, out, e)));
                return assert!(word.is_none_or(|word| value == word.into()));
            }
        };
        let call = |buf, cap, len, e| c!(getter(n, buf, cap, len, e));
        caller.sized((&result, terminator), call);
    }

    pub fn rule_parse(&mut self) {
        let caller = &mut self.caller;
        let plain = caller.input.rule(200);
        let valid = written(&plain, caller.input.pick(&FORMATS));
        let any = caller.input.extreme(64) as i32;
        let right = caller.input.pick(&[plain.right as i32, -1, any]);
        caller.must_fail(right < -1, ARGUMENT);
        let parse = |text: &[u8]| Rule::parse(text, right.try_into().ok());
        let (mut text, expected) = parsed(caller, valid, parse);
        let text = caller.pointer(text.as_mut_ptr());
        if let Some(handle) = caller.create(|out, e| c!(revca_rule_parse(text, right, out, e))) {
            assert_eq!(self.keep_rule(handle), Plain::of(&expected.unwrap()));
        }
    }

    pub fn rule_from_bits(&mut self) {
        let caller = &mut self.caller;
        let plain = caller.input.rule(1200);
        let (mut left, mut right) = ((plain.degree() - plain.right) as u32, plain.right as u32);
        let spare = BigUint::from(caller.input.up_to(255)) << (plain.degree() + 1);
        let mut bits = (spare | &plain.f).to_bytes_le();
        bits.resize(plain.degree() as usize / 8 + 1, 0);
        match caller.input.up_to(31) {
            28 => bits.fill(0),
            29 => bits.resize(caller.input.size(160) as usize, 1),
            30 => left = caller.input.extreme(64) as u32,
            31 => [left, right] = [(); 2].map(|()| caller.input.extreme(4) as u32),
            _ => {}
        }
        let degree = u64::from(left) + u64::from(right);
        let f = BigUint::from_bytes_le(&bits) & ones((degree + 1).min(8 * bits.len() as u64));
        let is_bad = bits.len() as u64 != degree / 8 + 1 || f.bits() == 0;
        caller.must_fail(is_bad, ARGUMENT);
        caller.must_fail(degree > MAX_DEGREE.into(), LIMIT);
        let (start, len) = caller.buffer(bits.as_ptr(), bits.len());
        let call = |out, e| c!(revca_rule_from_bits(start, len, left, right, out, e));
        if let Some(handle) = caller.create(call) {
            let expected = trimmed(&Plain::new(f, right.into()));
            assert_eq!(self.keep_rule(handle), expected);
        }
    }

    /// A rule argument. Beside NULL comes a stand-in, so that predictions need no special case.
    pub fn rule(&mut self) -> (Handle, Plain) {
        let (handle, plain) = self.rules.required(&mut self.caller);
        (handle, plain.cloned().unwrap_or(Plain::new(1u8, 0)))
    }

    pub fn rule_outputs(&mut self) {
        let (rule, plain) = self.rule();
        let caller = &mut self.caller;
        let radii = c!([revca_rule_left(rule), revca_rule_right(rule)]).map(u64::from);
        assert_eq!(radii, [plain.degree() - plain.right, plain.right]);
        if caller.input.one_in(4) {
            let mut bits = plain.f.to_bytes_le();
            bits.resize(plain.degree() as usize / 8 + 1, 0);
            let call = |buf, cap, len, e| c!(revca_rule_to_bits(rule, buf, cap, len, e));
            return caller.sized((&bits, b""), call);
        }
        let format = caller.constant(3);
        let text = written(&plain, FORMATS[format as usize % 3]);
        let call = |buf, cap, len, e| c!(revca_rule_to_string(rule, format, buf, cap, len, e));
        caller.sized((text.as_bytes(), b"\0"), call);
    }
}
