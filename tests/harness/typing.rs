//! The ways to type and save a text that leave its meaning alone, and what a refusal must say.

use revca::{Error, ErrorKind};

use super::input::Input;

pub fn space(input: &mut Input) -> &'static str {
    input.pick(&["", " ", "  ", "\t", "\u{a0}", "\n", "\r\n"])
}

pub fn spaced(input: &mut Input, signs: &[&str]) -> String {
    [space(input), input.pick(signs), space(input)].concat()
}

pub fn exponent(input: &mut Input, value: u64) -> String {
    if input.one_in(5) {
        let raised = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth((digit - b'0').into());
        return value.to_string().bytes().filter_map(raised).collect();
    }
    let (open, close) = input.pick(&[("", ""), ("0", ""), ("{", "}"), ("( ", " )")]);
    format!("{}{open}{value}{close}", spaced(input, &["^", "**"]))
}

pub fn grouped(digits: &str, size: u64, separator: &str) -> String {
    let groups = digits.as_bytes().chunks(size as usize);
    Vec::from_iter(groups.map(String::from_utf8_lossy)).join(separator)
}

/// The text after an editor, a word processor or a copy from source code.
pub fn saved(input: &mut Input, text: &str) -> String {
    let quotes = [("", ""), ("\"", "\""), ("“", "”"), ("`", "`"), ("$", "$")];
    let (open, close) = input.pick(&quotes);
    let mut saved = [input.pick(&["", "\u{feff}"]), space(input), open].concat();
    for c in text.chars() {
        match input.up_to(31) {
            29 if c.is_ascii_graphic() => saved.extend(char::from_u32(u32::from(c) + 0xfee0)),
            30 => saved.extend([c, input.pick(&['\u{200b}', '\u{ad}', '\u{2060}'])]),
            31 => saved.push(c.to_ascii_uppercase()),
            _ => saved.push(c),
        }
    }
    saved + close + input.pick(&["", ",", ";"]) + space(input)
}

/// The message gives a cause and a mend, fits a `revca_error`, and places a fault of syntax.
pub fn check_refusal(text: &[u8], error: &Error) {
    let message = error.message();
    assert!(message.contains("; ") && message.len() < 252, "{message}");
    if error.kind() == ErrorKind::Syntax {
        assert!(message.starts_with("at "), "{message}");
    } else {
        assert!(str::from_utf8(text).is_ok(), "{message}");
    }
}
