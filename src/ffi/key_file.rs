//! Key files.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use revca_text::key_file;

use super::buffer::{self, SizedOutput};
use super::handle::create;
use super::rule::{BoundaryCode, RuleHandle, known_boundary};
use super::status::{Failure, Report, Status, guard, required};
use crate::KeyFile;

/// Reads a key file, as the command `revca derive` and revca_key_to_string write it. Variable time,
/// but it leaves no copy of the text, and no message quotes it. The text itself is yours to wipe.
///
/// In: `text`, in ASCII or UTF-8, with any line ends.
/// Out: `*rule`, to be freed with revca_rule_free; `*boundary` and `*cells`, for its steps.
/// Errors: REVCA_ERR_SYNTAX for other text, a damaged file or one of a later version;
/// REVCA_ERR_LIMIT past REVCA_MAX_TEXT_BYTES.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_key_parse(
    text: *const c_char,
    rule: Option<&mut MaybeUninit<*mut RuleHandle>>,
    boundary: Option<&mut MaybeUninit<BoundaryCode>>,
    cells: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    if rule.is_none() {
        return guard(error, || Err(Failure::Null("rule")));
    }
    create(rule, error, || {
        let (boundary, cells) = (required(boundary, "boundary")?, required(cells, "cells")?);
        // SAFETY: the caller passes a C string.
        let key = KeyFile::parse(unsafe { buffer::text(text) }?)?;
        boundary.write(key.boundary.closed().code());
        cells.write(key.cells);
        Ok(RuleHandle(key.rule))
    })
}

/// Writes a key file: the rule, the boundary and the cell count, with a check against damage. Every
/// later release reads it. It does not ask whether the rule is reversible there. Variable time.
///
/// Out: a sized output, as a string. It is as secret as the rule, so wipe it after use.
/// Errors: REVCA_ERR_BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_key_to_string(
    rule: Option<&RuleHandle>,
    boundary: BoundaryCode,
    cells: u64,
    buf: *mut c_char,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    guard(error, || {
        // SAFETY: the caller passes room for `cap` bytes.
        let output = unsafe { SizedOutput::new(buf.cast(), cap, len) }?;
        let (rule, boundary) = (&required(rule, "rule")?.0, known_boundary(boundary)?);
        output.put_string(&key_file::to_text(&rule.0, boundary.closed(), cells)?)
    })
}
