//! Reads text as people type and save it. The text may be a key, so it is never copied or quoted.

use alloc::format;

use revca_base::cast::exact;
use revca_base::error::{Error, ErrorKind, Result, error_of, refuse};
use revca_base::limits::MAX_TEXT_BYTES;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// As [`plain_cased`], in lower case.
fn plain(c: char) -> Option<char> {
    plain_cased(c).map(|c| c.to_ascii_lowercase())
}

/// The ASCII that `c` stands for, where there is one. `None` if it is invisible.
fn plain_cased(c: char) -> Option<char> {
    Some(match c {
        '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        _ if c.is_whitespace() => ' ',
        _ if c.is_ascii() => c,
        // Soft hyphen, zero-width spaces and joiners, direction marks, byte-order mark.
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}' | '\u{202c}' | '\u{2060}' => return None,
        '\u{2066}' | '\u{2069}' | '\u{feff}' => return None,
        // The full-width forms of ASCII.
        '！'..='～' => char::from(exact::<u8, _>(u32::from(c) - 0xfee0)),
        '\u{2010}'..='\u{2014}' | '−' => '-',
        '‘' | '’' => '\'',
        '“' | '”' | '„' | '«' | '»' => '"',
        '×' | '·' | '⋅' | '∗' => '*',
        'ˆ' => '^',
        '、' => ',',
        '𝑥' => 'x',
        '𝑋' => 'X',
        _ => c,
    })
}

fn is_blank(c: char) -> bool {
    matches!(plain(c), None | Some(' ' | '\n'))
}

fn is_quote(c: char) -> bool {
    matches!(c, '"' | '\'' | '`' | '$')
}

/// Strips what surrounds a value: space, an end-of-file mark, quotes, a closing comma.
fn trimmed(text: &str) -> &str {
    let text = text.trim_end_matches(|c| is_blank(c) || c == '\u{1a}');
    let is_closing = |c| matches!(plain(c), Some(',' | ';'));
    let mut text = text.strip_suffix(is_closing).unwrap_or(text);
    loop {
        text = text.trim_matches(is_blank);
        let mut chars = text.chars();
        match (chars.next().and_then(plain), chars.next_back()) {
            (Some(open), Some(close)) if is_quote(open) && plain(close) == Some(open) => {
                text = chars.as_str();
            }
            _ => return text,
        }
    }
}

/// A place in a text. It yields each character in its plain form, and a line end as `\n`.
#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    whole: &'a str,
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        if bytes.len() > MAX_TEXT_BYTES as usize {
            refuse!(
                Limit,
                "the text is past the limit of {MAX_TEXT_BYTES} bytes; pass one rule, layer or number alone"
            );
        }
        if let [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, 0, 0xfe, 0xff, ..] = bytes {
            refuse!(
                Syntax,
                "at byte 1: the text is UTF-16 or UTF-32; save it as UTF-8"
            );
        }
        if let Some(at) = bytes.iter().position(|&byte| byte == 0) {
            refuse!(
                Syntax,
                "at byte {}: a NUL, as in UTF-16 or binary data; save the text as UTF-8",
                at + 1
            );
        }
        match str::from_utf8(bytes) {
            Ok(whole) => Ok(Self {
                whole,
                rest: trimmed(whole),
            }),
            Err(error) => refuse!(
                Syntax,
                "at byte {}: the text is not UTF-8; save it as UTF-8",
                error.valid_up_to() + 1
            ),
        }
    }

    /// Passes a character of code. Unlike `next` it keeps the case, joins no lines, and yields one
    /// `\n` for CR LF.
    pub(crate) fn next_in_code(&mut self) -> Option<char> {
        let rest = self.rest.trim_start_matches(|c| plain_cased(c).is_none());
        let mut chars = rest.chars();
        let next = plain_cased(chars.next()?);
        self.rest = rest.strip_prefix("\r\n").unwrap_or(chars.as_str());
        next
    }

    pub fn peek(mut self) -> Option<char> {
        self.next()
    }

    /// Whether one of these characters is still to come.
    pub fn has(mut self, wanted: &[char]) -> bool {
        self.any(|c| wanted.contains(&c))
    }

    /// Passes `word` if it comes next.
    pub(crate) fn eat(&mut self, word: &str) -> bool {
        let mut ahead = *self;
        let found = word.chars().all(|c| ahead.next() == Some(c));
        if found {
            *self = ahead;
        }
        found
    }

    /// Whether `word` comes next.
    pub fn starts_with(mut self, word: &str) -> bool {
        self.eat(word)
    }

    /// Passes the first of these words that comes next, and returns its meaning.
    pub(crate) fn eat_one_of<T: Copy>(&mut self, words: &[(&str, T)]) -> Option<T> {
        let found = words.iter().find(|(word, _)| self.eat(word));
        found.map(|&(_, meaning)| meaning)
    }

    /// Passes what `read` passes, unless it gives `None`.
    pub(crate) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let found = read(&mut ahead)?;
        *self = ahead;
        Some(found)
    }

    pub(crate) fn skip_space(&mut self) {
        let is_space = |c: &char| matches!(c, ' ' | '\n');
        while self.attempt(|text| text.next().filter(is_space)).is_some() {}
    }

    /// Passes space, then `word` if it comes next, then space again.
    pub(crate) fn eat_spaced(&mut self, word: &str) -> bool {
        self.skip_space();
        let found = self.eat(word);
        self.skip_space();
        found
    }

    /// Passes a digit if one comes next.
    pub fn digit(&mut self, radix: u32) -> Option<u32> {
        let digit = self.peek()?.to_digit(radix)?;
        self.next();
        Some(digit)
    }

    fn superscript(&mut self) -> Option<u32> {
        let next = self.peek()?;
        let digit = SUPERSCRIPTS.iter().position(|&c| c == next)?;
        self.next();
        Some(exact(digit))
    }

    /// The value of a run of digits, capped at `u32::MAX`.
    fn run(&mut self, digit: impl Fn(&mut Self) -> Option<u32>) -> Option<u32> {
        let digits = core::iter::from_fn(|| digit(self));
        digits.reduce(|value, digit| value.saturating_mul(10).saturating_add(digit))
    }

    /// Passes a decimal number if one comes next. It is capped at `u32::MAX`.
    pub fn decimal(&mut self) -> Option<u32> {
        self.run(|text| text.digit(10))
    }

    /// Whether a 0 comes next, and then another digit.
    pub(crate) fn is_at_padded_number(mut self) -> bool {
        self.eat("0") && self.digit(10).is_some()
    }

    /// Passes an exponent if one comes next: `^4`, `**4`, `^{4}`, `^(4)` or `⁴`. It is capped at
    /// `u32::MAX`.
    pub fn exponent(&mut self) -> Result<Option<u32>> {
        self.skip_space();
        Ok(self.exponent_with_sign(false)?.map(exact))
    }

    /// As [`Scanner::exponent`], but also `^-4`, `^{-4}` and `⁻⁴`. If none comes, it passes no space.
    pub(crate) fn signed_exponent(&mut self) -> Result<Option<i64>> {
        self.exponent_with_sign(true)
    }

    fn exponent_with_sign(&mut self, may_be_negative: bool) -> Result<Option<i64>> {
        let mut text = *self;
        text.skip_space();
        let (is_negative, size) = if text.eat_spaced("^") || text.eat_spaced("**") {
            let close = text.open_bracket();
            let is_negative = may_be_negative && text.eat("-");
            let Some(size) = text.decimal() else {
                return Err(text.unexpected(match may_be_negative {
                    true => "write the exponent as one number, in decimal",
                    false => "write an exponent of 0 or more, in decimal",
                }));
            };
            text.close_bracket(close)?;
            (is_negative, i64::from(size))
        } else {
            let is_negative = may_be_negative && text.eat("⁻");
            let Some(size) = text.run(Self::superscript) else {
                return Ok(None);
            };
            (is_negative, i64::from(size))
        };
        *self = text;
        Ok(Some(if is_negative { -size } else { size }))
    }

    /// Passes an opening bracket if one comes next, and returns its partner.
    pub(crate) fn open_bracket(&mut self) -> Option<char> {
        let close = match self.peek()? {
            '(' => ')',
            '[' => ']',
            '{' => '}',
            _ => return None,
        };
        self.next();
        self.skip_space();
        Some(close)
    }

    /// Passes what [`Scanner::open_bracket`] returned.
    pub(crate) fn close_bracket(&mut self, close: Option<char>) -> Result<()> {
        if close.is_some() {
            self.skip_space();
            if self.peek() != close {
                return Err(self.unexpected("close the bracket here"));
            }
            self.next();
        }
        Ok(())
    }

    /// Fails unless only space is left.
    pub fn finish(mut self, mend: &str) -> Result<()> {
        self.skip_space();
        match self.peek() {
            None => Ok(()),
            Some(_) => Err(self.unexpected(mend)),
        }
    }

    /// An error that names the kind of character that comes next.
    pub(crate) fn unexpected(self, mend: &str) -> Error {
        let found = match self.peek() {
            None => "end of the text",
            Some('#' | '%') => "comment",
            Some('0'..='9') => "digit",
            Some('a'..='z') => "letter",
            Some(',' | ';' | '_' | ' ' | '\n') => "separator",
            Some('-') => "minus sign",
            Some('.') => "point",
            Some('(' | ')' | '[' | ']' | '{' | '}') => "bracket",
            Some(c) if is_quote(c) => "quotation mark",
            Some(c) if c.is_control() => "control character",
            Some(c) if c.is_ascii() => "symbol",
            Some(c) if c.is_numeric() => "digit that is not ASCII",
            Some(_) => "character that is not ASCII",
        };
        self.refusal(&format!("unexpected {found}; {mend}"))
    }

    /// An error of syntax at this place.
    pub(crate) fn refusal(self, cause_and_mend: &str) -> Error {
        self.error(ErrorKind::Syntax, cause_and_mend)
    }

    /// An error at this place, counted in characters from 1.
    pub fn error(self, kind: ErrorKind, cause_and_mend: &str) -> Error {
        let offset = self.rest.as_ptr().addr() - self.whole.as_ptr().addr();
        let before = self.whole[..offset].trim_start_matches('\u{feff}');
        let ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let on_line = before.chars().rev();
        let column = 1 + on_line.take_while(|c| !matches!(c, '\n' | '\r')).count();
        let message = match ends {
            0 => format!("at character {column}: {cause_and_mend}"),
            _ => format!("at line {}, character {column}: {cause_and_mend}", ends + 1),
        };
        error_of(kind, message)
    }
}

impl Iterator for Scanner<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        loop {
            let mut chars = self.rest.chars();
            let next = plain(chars.next()?);
            self.rest = chars.as_str();
            // A backslash joins two lines, as `bc` writes long numbers.
            if next == Some('\\') && self.rest.chars().find_map(plain) == Some('\n') {
                self.rest = self.rest.trim_start_matches(is_blank);
            } else if next.is_some() {
                return next;
            }
        }
    }
}
