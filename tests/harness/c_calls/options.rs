//! Options, and a progress callback that cancels when the input says so.

use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::ptr::{self, null_mut};

use num_bigint::BigUint;
use revca::limits::MAX_PRIME_BITS;

use super::Machine;
use super::abi::*;
use super::call::Caller;
use crate::common::plain::bit;

const HURRIED_MILLISECONDS: u64 = 2;

#[derive(Clone, Copy, Default)]
pub struct Model {
    milliseconds: u64,
    has_callback: bool,
}

impl Model {
    /// Readies the caller for a call that these options govern.
    pub fn govern(self, caller: &mut Caller) {
        caller.may_fail((1..3_600_000).contains(&self.milliseconds), CANCELLED);
        let patience = caller.input.pick(&[u32::MAX, u32::MAX, 0, 1]);
        let watch = &caller.watch;
        watch.patience.set(self.has_callback.then_some(patience));
    }
}

/// What the callback has seen of the running call.
#[derive(Default)]
pub struct Watch {
    /// How many more reports to let pass; `None` if none may come.
    patience: Cell<Option<u32>>,
    done: Cell<u64>,
    has_cancelled: Cell<bool>,
}

impl Watch {
    /// Whether the callback cancelled the call that has just ended.
    pub fn finish(&self) -> bool {
        self.patience.take();
        self.done.take();
        self.has_cancelled.take()
    }
}

extern "C" fn progress(user: *mut c_void, done: u64, total: u64) -> c_int {
    // SAFETY: `user` is the machine's watch, which outlives every call.
    let watch = unsafe { &*user.cast::<Watch>() };
    let patience = watch.patience.get().expect("no report is due");
    assert!(watch.done.replace(done) <= done, "progress fell");
    assert!(total == 0 || done <= total, "{done} of {total} are done");
    watch.patience.set(patience.checked_sub(1));
    watch.has_cancelled.set(patience == 0);
    -c_int::from(patience == 0)
}

pub fn hurried() -> Handle {
    let (mut handle, limit) = (null_mut(), HURRIED_MILLISECONDS);
    assert_eq!(c!(revca_options_new(&mut handle, null_mut())), OK);
    let status = c!(revca_options_set_time_limit(handle, limit, null_mut()));
    assert_eq!(status, OK);
    handle
}

/// `None` where neither trial division nor Fermat's test can tell.
fn is_prime(n: &BigUint) -> Option<bool> {
    match u32::try_from(n) {
        Ok(n) => Some(n > 1 && (2..=n.isqrt()).all(|d| n % d != 0)),
        Err(_) => (BigUint::from(3u8).modpow(&(n - 1u8), n) != bit(0)).then_some(false),
    }
}

impl Machine<'_> {
    /// The options of the next call: any, or NULL, but with a short time limit if it may be long.
    pub fn governed(&mut self, is_long: bool) -> (Handle, Model) {
        let (mut handle, model) = self.options.any(&mut self.caller.input);
        let mut model = model.copied().unwrap_or_default();
        if is_long && !(1..=20).contains(&model.milliseconds) {
            (handle, model) = (self.hurried, Model::default());
            model.milliseconds = HURRIED_MILLISECONDS;
        }
        model.govern(&mut self.caller);
        (handle, model)
    }

    pub fn options_new(&mut self) {
        if let Some(handle) = self.caller.create(|out, e| c!(revca_options_new(out, e))) {
            self.options.keep(handle, Model::default());
            self.set_progress();
        }
    }

    pub fn set_time_limit(&mut self) {
        let caller = &mut self.caller;
        let (o, model) = self.options.required(caller);
        let milliseconds = caller.input.extreme(16);
        if caller.call(|e| c!(revca_options_set_time_limit(o, milliseconds, e))) {
            model.unwrap().milliseconds = milliseconds;
        }
    }

    pub fn set_progress(&mut self) {
        let caller = &mut self.caller;
        let (o, model) = self.options.required(caller);
        let callback = (!caller.input.one_in(4)).then_some(progress as _);
        let user = ptr::from_ref(&*caller.watch).cast_mut().cast();
        if caller.call(|e| c!(revca_options_set_progress(o, callback, user, e))) {
            model.unwrap().has_callback = callback.is_some();
        }
    }

    pub fn add_prime(&mut self) {
        let caller = &mut self.caller;
        let (o, _) = self.options.required(caller);
        let (prime, value) = self.nats.required(caller);
        match value {
            Some(value) if value.bits() > MAX_PRIME_BITS.into() => caller.must_fail(true, LIMIT),
            Some(value) => match is_prime(value) {
                Some(is_prime) => caller.must_fail(!is_prime, ARGUMENT),
                None => caller.may_fail(true, ARGUMENT),
            },
            None => {}
        }
        caller.call(|e| c!(revca_options_add_prime(o, prime, e)));
    }
}
