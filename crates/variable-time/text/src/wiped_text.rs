//! Writes text that may hold a key.

use alloc::string::String;
use core::fmt::{self, Write};

use revca_base::error::{Result, reserved};
use zeroize::Zeroizing;

/// Counts what is written to it.
struct Length(usize);

impl Write for Length {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.len();
        Ok(())
    }
}

/// What `write` writes. It is measured first, because a string that grows leaves copies behind.
pub(crate) fn wiped_text(
    write: impl Fn(&mut dyn Write) -> fmt::Result,
) -> Result<Zeroizing<String>> {
    let mut length = Length(0);
    let measured = write(&mut length);
    let mut text = Zeroizing::new(String::new());
    reserved(text.try_reserve_exact(length.0))?;
    let written = write(&mut *text);
    debug_assert!(measured.and(written).is_ok(), "neither writer can fail");
    Ok(text)
}
