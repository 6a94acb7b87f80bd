//! Rule text that keeps the meaning the library gives it, though its source may have had another.

use revca::Rule;

/// A warning that names the other meaning. Unless `may_quote`, the text may be a key.
pub fn find(text: &str, may_quote: bool) -> Option<String> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || "\"'`,;".contains(c));
    bare_hex_warning(text, may_quote)
        .or_else(|| decimal_warning(text, may_quote))
        .or_else(|| wrong_notation_warning(text))
        .or_else(|| stencil_warning(text))
        .or_else(|| ascending_warning(text))
}

pub fn after_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then_some(rest)
}

/// Names the forms that hex may stand for, if it is as tables of CRCs have it. The digits do not show
/// a normal constant's width: 0x05 serves CRCs of 5 bits, and 0x07 those of 8.
fn bare_hex_warning(text: &str, may_quote: bool) -> Option<String> {
    let digits = after_word(text, "0x")?.replace('_', "");
    let value = u64::from_str_radix(&digits, 16).ok()?;
    // An odd count of digits that starts with 1 is how a CRC is written with its top term.
    if digits.len() < 2 || digits.len() % 2 == 1 && digits.starts_with('1') {
        return None;
    }
    let degree = value.checked_ilog2()?;
    let hex = format!("0x{}", if may_quote { &digits } else { "..." });
    // The terms 1 and x^width are in every CRC, and each notation keeps one of them.
    let normal = match value & 1 {
        1 => format!("'normal WIDTH {hex}' with the CRC's width in bits, "),
        _ => String::new(),
    };
    let width = degree + 1;
    Some(format!(
        "{hex} was read as a whole polynomial, of degree {degree}. If it is a CRC's constant, which \
         leaves out the top term or the term 1, name its notation: {normal}'reversed {width} {hex}' \
         or 'koopman {hex}'"
    ))
}

/// Every CRC has the term 1, which a constant read from the wrong end often lacks.
fn wrong_notation_warning(text: &str) -> Option<String> {
    let (_, other) = [("normal", "reversed"), ("reversed", "normal")]
        .into_iter()
        .find(|(name, _)| after_word(text, name).is_some())?;
    let bits = Rule::parse(text, Some(0)).ok()?.to_bits().ok()?;
    (bits[0] & 1 == 0).then(|| {
        format!("this polynomial lacks the term 1, which every CRC has; is the constant {other}?")
    })
}

/// Catalogues print a CRC's whole polynomial in hex with no prefix: 18005 for 16 bits. The library
/// refuses fewer digits, which could be the constant itself in hex.
fn decimal_warning(text: &str, may_quote: bool) -> Option<String> {
    let (notation, rest) = ["normal", "reversed", "koopman"]
        .into_iter()
        .find_map(|name| Some((name, after_word(text, name)?)))?;
    let rest = rest.trim_start().trim_start_matches([':', '=']);
    let (width, digits) = rest.trim_start().split_once(char::is_whitespace)?;
    let digits = digits.trim_start().replace('_', "");
    let is_decimal = digits.bytes().all(|it| it.is_ascii_digit());
    let lower_digits = digits.strip_prefix('1').filter(|_| is_decimal)?;
    let digits = if may_quote { &digits } else { "..." };
    let order = if notation == "reversed" {
        ", which gives its mirror image"
    } else {
        ""
    };
    (width.parse() == Ok(4 * lower_digits.len())).then(|| {
        format!(
            "{digits} was read as decimal. If it is hex with both end terms, as catalogues print a \
             polynomial, write 0x{digits} alone{order}; if not, write '{notation} {width} decimal \
             {digits}'"
        )
    })
}

/// A list of coefficients may run over several lines, so a grid of them passes for one.
fn stencil_warning(text: &str) -> Option<String> {
    if !text
        .chars()
        .all(|c| c.is_whitespace() || "01,;[](){}".contains(c))
    {
        return None;
    }
    let grid = |is_row_end: fn(char) -> bool| {
        let lengths = text
            .split(is_row_end)
            .map(|row| row.matches(['0', '1']).count());
        let mut lengths = lengths.filter(|&length| length > 0);
        let columns = lengths.next()?;
        let rows = lengths.try_fold(1usize, |rows, it| (it == columns).then_some(rows + 1))?;
        (rows.min(columns) >= 3 && rows * columns % 2 == 1).then_some((rows, columns))
    };
    let (rows, columns) = grid(|c| matches!(c, '\n' | ';'))
        .or_else(|| grid(char::is_whitespace).filter(|(rows, columns)| rows == columns))?;
    Some(format!(
        "these {rows} rows of {columns} were read as one rule on {} cells in a line, not as a \
         two-dimensional stencil. For a stencil, give --stencil; for the rule, join the rows",
        rows * columns
    ))
}

/// NTL prints a polynomial in square brackets with spaces, from the other end.
fn ascending_warning(text: &str) -> Option<String> {
    let entries = text
        .strip_prefix('[')?
        .strip_suffix(']')?
        .split_whitespace();
    let is_list = entries.clone().all(|entry| matches!(entry, "0" | "1"));
    (is_list && !entries.clone().eq(entries.rev())).then(|| {
        "this list was read from the highest term down. NTL prints one from x^0 up: for that, put \
         'ascending' before it; if not, leave out the brackets"
            .into()
    })
}
