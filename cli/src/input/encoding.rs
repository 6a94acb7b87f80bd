//! Text as editors and shells save it.

use revca::Zeroizing;

use crate::failure::{Result, refuse};

/// Reads UTF-8, UTF-16 or UTF-32. Every line then ends in `\n`, and no byte-order mark is left.
pub fn decode(bytes: &[u8]) -> Result<Zeroizing<String>> {
    let (text, broken_encoding) = decode_start(bytes);
    if let Some(encoding) = broken_encoding {
        refuse!(
            "line {} is not text in {encoding}, but binary data or another encoding; save it as \
             UTF-8",
            text.matches('\n').count() + 1
        );
    }
    Ok(text)
}

/// The text up to any bytes that are no character, and then the name of the encoding.
type Start = (Zeroizing<String>, Option<&'static str>);

pub fn decode_start(bytes: &[u8]) -> Start {
    // Text holds no NUL, so without a mark the NULs beside an ASCII character show the encoding.
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
        _ => {
            let characters = bytes.utf8_chunks().flat_map(|chunk| {
                let fault = (!chunk.invalid().is_empty()).then_some(None);
                chunk.valid().chars().map(Some).chain(fault)
            });
            clean(characters, bytes.len(), "UTF-8")
        }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Start {
    let (units, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(unit)).map(|c| c.ok());
    let cut_short = rest.first().map(|_| None);
    clean(characters.chain(cut_short), 3 * units.len(), "UTF-16")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Start {
    let (units, rest) = bytes.as_chunks();
    let characters = units.iter().copied().map(unit).map(char::from_u32);
    let cut_short = rest.first().map(|_| None);
    clean(characters.chain(cut_short), bytes.len(), "UTF-32")
}

/// `None` stands for bytes that are no character. The text fits `room` bytes, so it never moves.
fn clean(
    characters: impl Iterator<Item = Option<char>>,
    room: usize,
    encoding: &'static str,
) -> Start {
    let mut text = Zeroizing::new(String::with_capacity(room));
    let mut previous = None;
    for character in characters {
        match character {
            Some('\n') if previous == Some('\r') => {}
            Some('\r' | '\u{85}' | '\u{2028}' | '\u{2029}') => text.push('\n'),
            // A byte-order mark, which files that were joined have inside too; DOS's end of file.
            Some('\u{feff}' | '\u{1a}') => {}
            None | Some('\0') => return (text, Some(encoding)),
            Some(character) => text.push(character),
        }
        previous = character;
    }
    (text, None)
}
