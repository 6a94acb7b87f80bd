//! Key files, against their documented form.

use num_bigint::BigUint;
use revca::ErrorKind::{Limit, Syntax};
use revca::KeyFile;
use revca::limits::MAX_TEXT_BYTES;

use crate::common::derivation::key_file;
use crate::common::plain::Plain;
use crate::common::plain_layer::ALL_BOUNDARIES;
use crate::common::refused;

const OF_RELEASE_1_1: &str = include_str!("../../cli/tests/command/version-1.key");

#[test]
fn every_byte_and_boundary_is_written_as_documented_and_read_back() {
    let plain = Plain::new(
        BigUint::from_bytes_le(&Vec::from_iter((1..=255).chain([0, 0x80]))),
        55,
    );
    for boundary in ALL_BOUNDARIES {
        let text = KeyFile::new(plain.rule(), boundary, u64::MAX)
            .to_text()
            .unwrap();
        assert_eq!(*text, key_file(&plain, boundary, u64::MAX));
        let key = KeyFile::parse(&*text).unwrap();
        assert_eq!(
            (Plain::of(&key.rule), key.boundary, key.cells),
            (plain.clone(), boundary, u64::MAX)
        );
    }
}

#[test]
fn a_stored_file_opens_as_editors_save_it() {
    let text = OF_RELEASE_1_1;
    for saved in [
        text.into(),
        format!("\u{feff}{}", text.replace('\n', "\r\n")),
        text.replace('\n', " \r"),
        text.trim().into(),
    ] {
        assert_eq!(*KeyFile::parse(saved).unwrap().to_text().unwrap(), text);
    }
}

#[test]
fn any_wrong_bit_is_refused_and_no_message_quotes_the_key() {
    let digits = OF_RELEASE_1_1
        .lines()
        .find_map(|line| line.strip_prefix("bits "))
        .unwrap();
    for at in 0..8 * OF_RELEASE_1_1.len() {
        let mut text = OF_RELEASE_1_1.as_bytes().to_vec();
        text[at / 8] ^= 1 << (at % 8);
        // One kind of space may turn into another.
        if !char::from(text[at / 8]).is_whitespace() || !text.is_ascii() {
            assert!(!refused(KeyFile::parse(text), Syntax).contains(&digits[..6]));
        }
    }
    assert!(refused(KeyFile::parse("revca key 2"), Syntax).contains("later"));
    refused(
        KeyFile::parse(vec![b' '; MAX_TEXT_BYTES as usize + 1]),
        Limit,
    );
}
