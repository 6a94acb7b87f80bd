//! Statuses, and the way from a Rust error to a `revca_error`.

use core::ffi::c_char;
use core::fmt::{self, Write};
use core::mem::MaybeUninit;

use revca_base::error::{STATUS_OF_PANIC, status_of, unless_it_panics};

use crate::{Error, ErrorKind};

/// The outcome of a call: REVCA_OK or a REVCA_ERR_ constant. A later release may add errors.
pub type Status = i32;

/// Success.
pub const OK: i32 = 0;
/// A NULL pointer, an unknown constant or flag, a wrong length, or buffers that overlap.
pub const ERR_ARGUMENT: i32 = 1;
/// Text that cannot be read, or only by guessing.
pub const ERR_SYNTAX: i32 = 2;
/// An input or the result is past a limit: a REVCA_MAX_ constant, or one that the function names.
pub const ERR_LIMIT: i32 = 3;
/// The layer has no inverse, or the rule has none on this many cells.
pub const ERR_IRREVERSIBLE: i32 = 4;
/// The answer needs prime factors that the library cannot find; see revca_options_add_prime.
pub const ERR_UNFACTORED: i32 = 5;
/// Nothing meets the conditions.
pub const ERR_NOT_FOUND: i32 = 6;
/// The progress callback or the time limit stopped the work.
pub const ERR_CANCELLED: i32 = 7;
/// An allocation failed.
pub const ERR_MEMORY: i32 = 8;
/// A buffer is too small. If it is a sized output, `*len` holds the size of the result.
pub const ERR_BUFFER: i32 = 9;
/// The system gave no random bytes.
pub const ERR_ENTROPY: i32 = 10;
/// A bug in the library. Output buffers may be partly written; handles can still be freed. This is
/// the one case in which the library prints: Rust's panic message goes to standard error.
pub const ERR_INTERNAL: i32 = 11;

// The header wants the numbers written out.
const _: () = {
    assert!(ERR_ARGUMENT == status_of(ErrorKind::Argument));
    assert!(ERR_SYNTAX == status_of(ErrorKind::Syntax));
    assert!(ERR_LIMIT == status_of(ErrorKind::Limit));
    assert!(ERR_IRREVERSIBLE == status_of(ErrorKind::Irreversible));
    assert!(ERR_UNFACTORED == status_of(ErrorKind::Unfactored));
    assert!(ERR_NOT_FOUND == status_of(ErrorKind::NotFound));
    assert!(ERR_CANCELLED == status_of(ErrorKind::Cancelled));
    assert!(ERR_MEMORY == status_of(ErrorKind::Memory));
    assert!(ERR_ENTROPY == status_of(ErrorKind::Entropy));
    assert!(ERR_INTERNAL == STATUS_OF_PANIC);
};

/// What a call reports through its last argument.
#[repr(C)]
pub struct Report {
    /// The status that the call returned.
    pub status: Status,
    /// The cause and the mend, in UTF-8 with a final NUL; empty on success. It never holds a
    /// secret bit. It is for people: the wording may change between releases.
    pub message: [c_char; 252],
}

/// The name of a status, such as "REVCA_ERR_LIMIT", or "unknown status". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn revca_status_name(status: Status) -> *const c_char {
    let name = match status {
        OK => c"REVCA_OK",
        ERR_ARGUMENT => c"REVCA_ERR_ARGUMENT",
        ERR_SYNTAX => c"REVCA_ERR_SYNTAX",
        ERR_LIMIT => c"REVCA_ERR_LIMIT",
        ERR_IRREVERSIBLE => c"REVCA_ERR_IRREVERSIBLE",
        ERR_UNFACTORED => c"REVCA_ERR_UNFACTORED",
        ERR_NOT_FOUND => c"REVCA_ERR_NOT_FOUND",
        ERR_CANCELLED => c"REVCA_ERR_CANCELLED",
        ERR_MEMORY => c"REVCA_ERR_MEMORY",
        ERR_BUFFER => c"REVCA_ERR_BUFFER",
        ERR_ENTROPY => c"REVCA_ERR_ENTROPY",
        ERR_INTERNAL => c"REVCA_ERR_INTERNAL",
        _ => c"unknown status",
    };
    name.as_ptr()
}

pub(super) type Outcome<T> = Result<T, Failure>;

/// Why an entry point failed. Those that arise in this layer are reported without an allocation.
pub(super) enum Failure {
    Library(Error),
    /// The name of the argument.
    Null(&'static str),
    /// The names of two outputs.
    SamePlace([&'static str; 2]),
    /// The whole message.
    Argument(&'static str),
    ShortBuffer {
        cap: usize,
        needed: usize,
    },
    Panic,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl Failure {
    fn status(&self) -> Status {
        match self {
            Self::Library(error) => status_of(error.kind()),
            Self::Null(_) | Self::SamePlace(_) | Self::Argument(_) => ERR_ARGUMENT,
            Self::ShortBuffer { .. } => ERR_BUFFER,
            Self::Panic => ERR_INTERNAL,
        }
    }

    #[cold]
    fn report(self, error: Option<&mut MaybeUninit<Report>>) -> Status {
        let status = self.status();
        if let Some(error) = error {
            let message = [0; _];
            let [text @ .., _nul] = &mut error.write(Report { status, message }).message;
            // An error here means only that the message was cut.
            let _ = write!(Unwritten(text), "{self}");
        }
        status
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Library(error) => error.fmt(formatter),
            Self::Null(name) => write!(formatter, "`{name}` is NULL; pass a valid pointer"),
            Self::SamePlace([first, second]) => write!(
                formatter,
                "`{first}` and `{second}` point to the same place; pass two variables"
            ),
            Self::Argument(message) => formatter.write_str(message),
            Self::ShortBuffer { cap, needed } => write!(
                formatter,
                "the buffer has {cap} bytes; pass one of at least {needed}"
            ),
            // A panic's own text may quote a secret.
            Self::Panic => formatter.write_str("a bug in revca stopped the call; please report it"),
        }
    }
}

/// The unwritten rest of a message. Takes whole characters while they fit.
struct Unwritten<'a>(&'a mut [c_char]);

impl Write for Unwritten<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            let places = self.0.split_off_mut(..character.len_utf8());
            let mut encoded = [0; 4];
            let bytes = character.encode_utf8(&mut encoded).bytes();
            for (place, byte) in places.ok_or(fmt::Error)?.iter_mut().zip(bytes) {
                *place = c_char::from_ne_bytes([byte]);
            }
        }
        Ok(())
    }
}

/// The body of every entry point that returns a status.
///
/// The panic hook belongs to the host, so a panic is printed as the host's own would be.
#[inline(always)]
pub(super) fn guard(
    error: Option<&mut MaybeUninit<Report>>,
    call: impl FnOnce() -> Outcome<()>,
) -> Status {
    conclude(unless_it_panics(call).unwrap_or(Err(Failure::Panic)), error)
}

#[inline(always)]
fn conclude(outcome: Outcome<()>, error: Option<&mut MaybeUninit<Report>>) -> Status {
    if let Err(failure) = outcome {
        return failure.report(error);
    }
    if let Some(error) = error {
        let (status, message) = (OK, [0; _]);
        error.write(Report { status, message });
    }
    OK
}

/// The body of an entry point whose output is one plain value, written only on success.
#[inline(always)]
pub(super) fn answer<T>(
    out: Option<&mut MaybeUninit<T>>,
    error: Option<&mut MaybeUninit<Report>>,
    call: impl FnOnce() -> Outcome<T>,
) -> Status {
    guard(error, || {
        required(out, "out")?.write(call()?);
        Ok(())
    })
}

/// Refuses NULL in the argument called `name`.
#[inline]
pub(super) fn required<T>(pointer: Option<T>, name: &'static str) -> Outcome<T> {
    pointer.ok_or(Failure::Null(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reported(call: impl FnOnce(Option<&mut MaybeUninit<Report>>) -> Status) -> (Status, String) {
        let mut report = MaybeUninit::uninit();
        let status = call(Some(&mut report));
        // SAFETY: every call fills its report.
        let report = unsafe { report.assume_init() };
        assert_eq!(report.status, status);
        let bytes = report.message.map(|byte| byte.to_ne_bytes()[0]);
        let message = std::ffi::CStr::from_bytes_until_nul(&bytes).unwrap();
        (status, message.to_str().unwrap().to_owned())
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        for (letters, kept) in [(248, "⁴"), (249, ""), (250, ""), (251, "")] {
            let start = "a".repeat(letters);
            let error = revca_base::error::error_of(ErrorKind::Syntax, format!("{start}⁴b"));
            let got = reported(|report| Failure::from(error).report(report));
            assert_eq!(got, (ERR_SYNTAX, start + kept));
        }
    }

    #[test]
    fn a_panic_becomes_a_status_without_its_text() {
        let (status, message) = reported(|report| guard(report, || panic!("planted")));
        assert_eq!(status, ERR_INTERNAL);
        assert!(message.contains("bug") && !message.contains("planted"));
        assert_eq!(guard(None, || panic!("planted")), ERR_INTERNAL);
    }
}
