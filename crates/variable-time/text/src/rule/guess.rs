//! Refusals of text that has more than one likely meaning. `docs/rule-text.md`, "What is refused".
//!
//! Each says what every piece of advice is for, since advice that fits one meaning would turn another
//! into the wrong polynomial. They show `N` and `WIDTH`, so that no example is copied for the value.

use alloc::format;

use revca_base::error::Error;

use crate::scanner::Scanner;

pub(super) fn has_digit_past_1(mut text: Scanner) -> bool {
    text.any(|c| matches!(c, '2'..='9'))
}

/// One number or several, with digits other than 0 and 1.
pub(super) fn numbers(start: Scanner) -> Error {
    let mut after_first = start
        .skip_while(|c| !c.is_ascii_digit())
        .skip_while(|&c| c.is_ascii_digit() || c == '_');
    if after_first.any(|c| c.is_ascii_digit()) {
        return start.refusal(
            "coefficients are 0 or 1; if these are tap numbers, the exponents of the terms with \
             the degree among them, put \"taps\" before them",
        );
    }
    let or_octal = match start.has(&['8', '9']) {
        true => "",
        false => " or \"octal N\"",
    };
    start.refusal(&format!(
        "a number with digits past 1 needs its notation; write \"decimal N\"{or_octal} for a whole \
         polynomial in that base, \"rule N\" for a Wolfram number, or \"normal\", \"reversed\" or \
         \"koopman\" for a CRC constant"
    ))
}

pub(super) fn numbers_or_bits(place: Scanner) -> Error {
    place.refusal(
        "these may be numbers or bits; separate every bit or none, or put \"taps\" before tap numbers",
    )
}

/// A literal as code has it.
pub(super) fn constant(place: Scanner) -> Error {
    place.refusal(
        "a constant from code may lack an end term; before a CRC constant put \"normal WIDTH\", \
         \"reversed WIDTH\" or \"koopman\", as its source says, or else write out the terms of the \
         polynomial",
    )
}

/// What follows a name, if it is no polynomial.
pub(super) fn named_value(value: Scanner) -> Error {
    match value.starts_with("0x") || value.has(&['\'', '"']) {
        true => constant(value),
        false => value.refusal("only a polynomial may follow a name; write the rule alone"),
    }
}

/// Whether the text is hex digits that show themselves by a letter, or by an assembler's mark.
pub(super) fn is_unmarked_hex(mut text: Scanner) -> bool {
    let mut shows = text.eat("$") || text.eat("#");
    if text.peek().is_none_or(|c| !c.is_ascii_hexdigit()) {
        return false;
    }
    while let Some(c) = text.next() {
        match c {
            '0'..='9' | '_' | ' ' | '\n' => {}
            'a'..='f' => shows = true,
            _ => return c == 'h' && text.peek().is_none(),
        }
    }
    shows
}

pub(super) fn unmarked_hex(place: Scanner) -> Error {
    place.refusal(
        "this may be hex; write a CRC constant as \"normal WIDTH 0xN\", \"reversed WIDTH 0xN\" or \
         \"koopman 0xN\", a whole polynomial, with both end terms, as 0xN, and a power with ^",
    )
}

pub(super) fn odd_hex(place: Scanner) -> Error {
    place.refusal(
        "an odd degree has no middle, and hints at a CRC constant; before one put \"reversed WIDTH\", \
         \"normal WIDTH\" or \"koopman\", as its source says; for a whole polynomial give the right radius",
    )
}

pub(super) fn negative_powers(place: Scanner) -> Error {
    place.refusal(
        "negative powers with no positive one may be delays or offsets; for delays drop the minus \
         signs, and for offsets multiply by the x^n that clears them and give n as the right radius",
    )
}

/// For text that is no rule: the refusal of its first shift or rotation, if it has one.
pub(super) fn code(mut text: Scanner) -> Option<Error> {
    const WORDS: [&str; 7] = ["<<", ">>", "rotl", "rotr", "rotate", "rol(", "ror("];
    loop {
        let place = text;
        let is_code = match text.next()? {
            '≪' | '≫' | '⋘' | '⋙' => true,
            '<' | '>' | 'r' => WORDS.iter().any(|word| place.starts_with(word)),
            _ => false,
        };
        if is_code {
            return Some(place.refusal(
                "shifts and rotations are code, not a polynomial; read the text as a layer, with its \
                 cell count",
            ));
        }
    }
}
