//! Keys of many shapes, and the calls that handle their secrets.

use std::ffi::CString;
use std::ptr::null_mut;

use crate::c::{self, Error, Free, Handle, OK, Owned, c, owned};

pub const BOUNDARIES: [u32; 2] = [0, 1];
const REFLECTING: [u32; 2] = [2, 3];
pub const UNTOUCHED: u8 = 0xa5;

/// Bytes with no pattern, from a 64-bit multiplicative generator.
pub fn noise(len: usize, mut state: u64) -> Vec<u8> {
    let next = |_| {
        state = (state | 1).wrapping_mul(0xd134_2543_de82_ef95);
        (state >> 56) as u8
    };
    (0..len).map(next).collect()
}

/// A derived rule, its steps, and a row before and after them.
pub struct Key {
    pub name: String,
    pub radius: u32,
    pub boundary: u32,
    pub cells: u64,
    pub seed: Vec<u8>,
    pub rule: Owned,
    pub forward: Owned,
    pub inverse: Owned,
    pub bits: Vec<u8>,
    pub texts: [CString; 3],
    /// Texts whose reading takes arithmetic on the coefficients.
    pub formulas: [CString; 5],
    pub file: CString,
    pub row: Vec<u8>,
    pub stepped_row: Vec<u8>,
}

impl Key {
    pub fn new(radius: u32, boundary: u32, cells: u64, flags: u32) -> Self {
        let seed = noise(200, cells + u64::from(radius));
        #[rustfmt::skip]
        let rule = owned!(revca_rule_free, revca_rule_derive(
            seed.as_ptr(), seed.len(), radius, radius, boundary, cells, flags, null_mut()));
        let forward = owned!(
            revca_step_free,
            revca_forward_new(rule.0, boundary, cells, 1)
        );
        let inverse = owned!(
            revca_step_free,
            revca_inverse_new(rule.0, boundary, cells, 1)
        );

        let row = noise(cells.div_ceil(8) as usize, 7);
        let mut stepped_row = row.clone();
        assert_eq!(apply(&forward, &row, &mut stepped_row), OK);
        let bits = Outputs::new().sized(|out| to_bits(&rule, out.buffer.len(), out));
        let texts = [0, 1, 2].map(|format| {
            let text = Outputs::new().sized(|out| to_string(&rule, format, out.buffer.len(), out));
            CString::new(text).unwrap()
        });
        let file =
            Outputs::new().sized(|out| to_file(&rule, boundary, cells, out.buffer.len(), out));
        let [coefficients, _, hex] = texts.each_ref().map(|text| text.to_str().unwrap());
        let sum = texts[1].to_str().unwrap();
        let formulas = [
            format!("(({sum})^3 (x^2+1) + x) / x"),
            format!("ascending {coefficients}"),
            format!("reversed {} {hex}", 2 * radius + 2),
            format!("koopman {hex}u"),
            format!("decimal {coefficients}"),
        ];
        let formulas = formulas.map(|text| CString::new(text).unwrap());
        Self {
            name: format!("radius {radius}, boundary {boundary}, {cells} cells"),
            radius,
            boundary,
            cells,
            seed,
            rule,
            forward,
            inverse,
            bits,
            texts,
            formulas,
            file: CString::new(file).unwrap(),
            row,
            stepped_row,
        }
    }

    /// Rules that are stored inline and on the heap, on rows both shorter and longer than they are.
    pub fn of_every_kind() -> impl Iterator<Item = Self> {
        let shapes = [
            (40, 128),
            (64, 70001),
            (700, 300),
            (700, 9001),
            (2100, 70001),
        ];
        let on_both =
            |(radius, cells)| BOUNDARIES.map(|boundary| Self::new(radius, boundary, cells, 0));
        let reflecting = [
            Self::new(40, REFLECTING[0], 128, 0),
            Self::new(700, REFLECTING[1], 300, 0),
        ];
        shapes.into_iter().flat_map(on_both).chain(reflecting)
    }
}

/// Everything that a call may write, allocated before the call is watched.
pub struct Outputs {
    pub handles: [Handle; 2],
    pub buffer: Vec<u8>,
    pub len: usize,
    pub error: Error,
}

impl Outputs {
    pub fn new() -> Self {
        let (status, message) = (OK, [0; _]);
        Self {
            handles: [null_mut(); 2],
            buffer: vec![UNTOUCHED; 1 << 15],
            len: 0,
            error: Error { status, message },
        }
    }

    fn sized(mut self, call: impl FnOnce(&mut Self) -> i32) -> Vec<u8> {
        assert_eq!(call(&mut self), OK);
        self.buffer[..self.len].to_vec()
    }

    /// Frees the handles that a call made, but leaves their addresses to be checked.
    pub fn free(&self, free: Free) {
        drop(self.handles.map(|handle| Owned(handle, free)));
    }
}

/// A call that frees what it makes, and the status that it should give.
pub struct Call<'a> {
    pub name: &'static str,
    pub status: i32,
    pub run: Box<dyn Fn(&mut Outputs) -> i32 + 'a>,
}

/// `call!(STATUS, |outputs| expression)`, or `call!(STATUS, free, function(arguments))` for a
/// function whose last two arguments are a handle output and the error.
macro_rules! call {
    ($status:ident, $free:ident, $function:ident($($argument:expr),*)) => {
        call!($status, |out| {
            let status = c!($function($($argument,)* &mut out.handles[0], &mut out.error));
            out.free($crate::c::$free);
            status
        })
    };
    ($status:ident, |$out:ident| $body:expr) => {
        $crate::calls::Call {
            name: stringify!($body),
            status: $crate::c::$status,
            run: Box::new(move |$out: &mut $crate::calls::Outputs| $body),
        }
    };
}
pub(crate) use call;

pub fn apply(step: &Owned, from: &[u8], to: &mut [u8]) -> i32 {
    let to = to[..from.len()].as_mut_ptr();
    c!(revca_step_apply(step.0, from.as_ptr(), to, from.len()))
}

#[rustfmt::skip]
pub fn to_bits(rule: &Owned, cap: usize, out: &mut Outputs) -> i32 {
    c!(revca_rule_to_bits(rule.0, out.buffer.as_mut_ptr(), cap, &mut out.len, &mut out.error))
}

#[rustfmt::skip]
pub fn to_string(rule: &Owned, format: u32, cap: usize, out: &mut Outputs) -> i32 {
    c!(revca_rule_to_string(rule.0, format, out.buffer.as_mut_ptr(), cap, &mut out.len, &mut out.error))
}

#[rustfmt::skip]
pub fn to_file(rule: &Owned, boundary: u32, cells: u64, cap: usize, out: &mut Outputs) -> i32 {
    c!(revca_key_to_string(rule.0, boundary, cells, out.buffer.as_mut_ptr(), cap, &mut out.len, &mut out.error))
}

#[rustfmt::skip]
pub fn from_file(text: &CString, out: &mut Outputs) -> i32 {
    let status = c!(revca_key_parse(text.as_ptr(), &mut out.handles[0], &mut 0, &mut 0, &mut out.error));
    out.free(c::revca_rule_free);
    status
}

#[rustfmt::skip]
pub fn scan(key: &Key, options: Handle, out: &mut Outputs) -> i32 {
    // A long range under a narrow rule and a short one under a wide rule take different routes.
    let is_long = key.radius < 100 && BOUNDARIES.contains(&key.boundary);
    let (bitmap, len) = (out.buffer.as_mut_ptr(), if is_long { 500 } else { 2 });
    c!(revca_scan(key.rule.0, key.boundary, key.cells, 8 * len as u64, bitmap, len, options, &mut out.error))
}

/// The calls that succeed with no big integer, so every allocation in them is the library's own.
#[rustfmt::skip]
pub fn without_big_integers(key: &Key) -> Vec<Call<'_>> {
    let &Key { radius, boundary, cells, .. } = key;
    let (rule, seed, bits) = (key.rule.0, &key.seed, &key.bits);
    let mut calls = vec![
        call!(OK, revca_options_free, revca_options_new()),
        call!(OK, revca_rule_free, revca_rule_derive(seed.as_ptr(), seed.len(), radius, radius, boundary, cells, 0, null_mut())),
        call!(OK, revca_rule_free, revca_rule_random(radius, radius, boundary, cells, 0, null_mut())),
        call!(OK, revca_rule_free, revca_rule_from_bits(bits.as_ptr(), bits.len(), radius, radius)),
        call!(OK, |out| to_bits(&key.rule, out.buffer.len(), out)),
        call!(OK, |out| c!(revca_is_reversible(rule, boundary, cells, out.buffer.as_mut_ptr().cast(), &mut out.error))),
        call!(OK, |out| c!(revca_next_reversible(rule, boundary, cells + 1, &mut 0, &mut out.error))),
        call!(OK, |out| c!(revca_next_reversible_with(rule, boundary, cells + 1, null_mut(), &mut 0, &mut out.error))),
        call!(OK, |out| scan(key, null_mut(), out)),
        call!(OK, |out| to_file(&key.rule, boundary, cells, out.buffer.len(), out)),
        call!(OK, |out| from_file(&key.file, out)),
        call!(OK, revca_rule_free, revca_rule_from_sequence(key.row.as_ptr(), key.row.len(), cells, null_mut())),
        call!(OK, |out| apply(&key.forward, &key.row, &mut out.buffer)),
        call!(OK, |out| apply(&key.inverse, &key.stepped_row, &mut out.buffer)),
    ];
    // On a short row under the null boundary, the last takes a matrix.
    for generations in [1, 3, 101] {
        calls.push(call!(OK, revca_step_free, revca_forward_new(rule, boundary, cells, generations)));
        calls.push(call!(OK, revca_step_free, revca_inverse_new(rule, boundary, cells, generations)));
    }
    for text in &key.formulas {
        calls.push(call!(OK, revca_rule_free, revca_rule_parse(text.as_ptr(), 1)));
    }
    for (format, text) in (0..).zip(&key.texts) {
        calls.push(call!(OK, revca_rule_free, revca_rule_parse(text.as_ptr(), -1)));
        calls.push(call!(OK, |out| to_string(&key.rule, format, out.buffer.len(), out)));
    }
    calls
}

pub fn period_calls(rule: &Owned) -> Vec<Call<'_>> {
    vec![
        call!(OK, revca_nat_free, revca_period(rule.0, null_mut())),
        call!(OK, |out| {
            let ([divisor, multiple], error) = (&mut out.handles, &mut out.error);
            let status = c!(revca_period_bounds(
                rule.0,
                null_mut(),
                divisor,
                multiple,
                error
            ));
            out.free(c::revca_nat_free);
            status
        }),
    ]
}
