//! Errors: a kind for programs and a message for people.

use alloc::borrow::Cow;
use alloc::collections::TryReserveError;
use core::fmt;

use crate::limits::MAX_NAT_BITS;

/// The result of every call that can fail.
pub type Result<T> = core::result::Result<T, Error>;

/// Why a call failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is outside what the call accepts, such as a buffer of the wrong length.
    Argument,
    /// Text cannot be read, or only by guessing.
    Syntax,
    /// An input or the result is past one of the [`limits`](crate::limits).
    Limit,
    /// The layer has no inverse, or the rule has none on this many cells.
    Irreversible,
    /// The answer needs prime factors that the library cannot find.
    Unfactored,
    /// Nothing meets the conditions.
    NotFound,
    /// The progress callback or the time limit stopped the work.
    Cancelled,
    /// An allocation failed.
    Memory,
    /// The system gave no random bytes.
    Entropy,
}

/// A failed call. The message names the cause and the mend, and never holds a secret bit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Cow<'static, str>,
}

impl Error {
    /// Why the call failed.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause and the mend, for people. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl core::error::Error for Error {}

// Free functions, since every method of `Error` is a part of the public API.

#[cold]
#[inline(never)]
pub fn error_of(kind: ErrorKind, message: impl Into<Cow<'static, str>>) -> Error {
    let message = message.into();
    Error { kind, message }
}

#[cold]
#[inline(never)]
pub fn formatted(kind: ErrorKind, message: fmt::Arguments) -> Error {
    match message.as_str() {
        Some(text) => error_of(kind, text),
        None => error_of(kind, alloc::fmt::format(message)),
    }
}

/// Allocates nothing, so it is safe to build when memory has run out.
pub fn out_of_memory() -> Error {
    error_of(
        ErrorKind::Memory,
        "out of memory; free some, or use a smaller input",
    )
}

/// Turns a failed `try_reserve` into our error, without a public `From` to keep for ever.
pub fn reserved(outcome: core::result::Result<(), TryReserveError>) -> Result<()> {
    outcome.map_err(|_| out_of_memory())
}

/// Returns an error of the given kind, with a formatted message.
#[macro_export]
macro_rules! refuse {
    ($kind:ident, $($message:tt)+) => {
        return Err($crate::error::formatted(
            $crate::error::ErrorKind::$kind,
            format_args!($($message)+),
        ))
    };
}
pub use refuse;

/// The number of a kind in the C interface, where 0 is success. It never changes.
pub const fn status_of(kind: ErrorKind) -> i32 {
    match kind {
        ErrorKind::Argument => 1,
        ErrorKind::Syntax => 2,
        ErrorKind::Limit => 3,
        ErrorKind::Irreversible => 4,
        ErrorKind::Unfactored => 5,
        ErrorKind::NotFound => 6,
        ErrorKind::Cancelled => 7,
        ErrorKind::Memory => 8,
        ErrorKind::Entropy => 10,
    }
}

/// The status of a call that panicked.
pub const STATUS_OF_PANIC: i32 = 11;

/// `None` if `call` panics. With no operating system nothing unwinds: a panic goes to the program's
/// handler.
#[inline(always)]
pub fn unless_it_panics<T>(call: impl FnOnce() -> T) -> Option<T> {
    #[cfg(not(any(target_os = "none", target_os = "unknown")))]
    return std::panic::catch_unwind(core::panic::AssertUnwindSafe(call)).ok();
    #[cfg(any(target_os = "none", target_os = "unknown"))]
    Some(call())
}

/// Fails if a number of this many bits is past the limit.
pub fn check_nat_bits(bits: u64) -> Result<()> {
    if bits > u64::from(MAX_NAT_BITS) {
        refuse!(
            Limit,
            "the number is past the limit of {MAX_NAT_BITS} bits; use a smaller one"
        );
    }
    Ok(())
}
