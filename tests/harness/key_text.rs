//! Key files: whatever opens is, word for word, the documented text of what came out.

use revca::{ErrorKind, KeyFile};

use super::input::Input;
use crate::common::derivation::key_file;
use crate::common::plain::Plain;
use crate::common::plain_layer::ALL_BOUNDARIES;

/// After a first byte that is a space, the rest is the text. Else the bytes make a file and then damage it.
pub fn key_text(data: &[u8]) {
    let input = &mut Input(data);
    if input.up_to(1) == 0 {
        return drop(check(input.0));
    }
    let plain = Plain::of(&input.rule(600).rule());
    let text = key_file(&plain, input.pick(&ALL_BOUNDARIES), input.cell_count());
    assert_eq!(check(text.as_bytes()), Some(plain));
    let mut text = text.into_bytes();
    let at = input.up_to(text.len() as u64) as usize;
    let end = text.len().min(at + input.up_to(3) as usize);
    text.splice(at..end, input.bytes(3).iter().copied());
    check(&text);
}

fn check(text: &[u8]) -> Option<Plain> {
    let key = KeyFile::parse(text).inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Syntax));
    let (key, text) = (
        key.ok()?,
        str::from_utf8(text).unwrap().trim_start_matches('\u{feff}'),
    );
    let plain = Plain::of(&key.rule);
    assert!(
        key_file(&plain, key.boundary, key.cells)
            .split_whitespace()
            .eq(text.split_whitespace())
    );
    Some(plain)
}
