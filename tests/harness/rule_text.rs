//! Rule text: any bytes are read or refused cleanly, and valid text is read as it was meant.

use num_bigint::BigUint;
use revca::limits::MAX_DEGREE;
use revca::{ErrorKind, Format, Rule};

use super::input::Input;
use super::typing::{check_refusal, exponent, grouped, saved, space, spaced};
use crate::common::plain::Plain;

pub const FORMATS: [Format; 3] = [Format::Coefficients, Format::Polynomial, Format::Hex];

/// After a first byte that is a space, the rest is the text of a centred rule.
pub fn rule_text(data: &[u8]) {
    let input = &mut Input(data);
    match input.up_to(3) {
        0 => any_text(None, input.0),
        1 => any_text(Some(input.extreme(300) as u32), input.0),
        _ => valid_text(input),
    }
}

/// Without its border zeros.
pub fn trimmed(plain: &Plain) -> Plain {
    let zeros = plain.f.trailing_zeros().unwrap().min(plain.right);
    Plain::new(&plain.f >> zeros, plain.right - zeros)
}

fn terms(f: &BigUint) -> Vec<u64> {
    (0..f.bits()).rev().filter(|&k| f.bit(k)).collect()
}

/// The one text that the library may write.
pub fn written(plain: &Plain, format: Format) -> String {
    let term = |k: u64| match k {
        0 => "1".into(),
        1 => "x".into(),
        _ => format!("x^{k}"),
    };
    match format {
        Format::Polynomial => Vec::from_iter(terms(&plain.f).into_iter().map(term)).join("+"),
        Format::Hex => format!("{:#x}", plain.f),
        _ => "0".repeat((plain.degree() + 1 - plain.f.bits()) as usize) + &plain.f.to_str_radix(2),
    }
}

fn any_text(right: Option<u32>, text: &[u8]) {
    let error = match Rule::parse(text, right) {
        Ok(rule) => return check_round_trips(&rule),
        Err(error) => error,
    };
    check_refusal(text, &error);
    let shown = String::from_utf8_lossy(text);
    let digits = shown.chars().filter(|c| c.is_numeric()).count();
    let has_cause = match error.kind() {
        ErrorKind::Syntax => true,
        ErrorKind::Argument => !shown.contains(|c| matches!(c, '1'..='9')),
        ErrorKind::Limit => right > Some(MAX_DEGREE) || digits >= 6,
        _ => false,
    };
    assert!(has_cause, "{shown:?}, {right:?}: {error:?}");
}

fn check_round_trips(rule: &Rule) {
    let plain = Plain::of(rule);
    assert_eq!(plain, trimmed(&plain));
    assert_eq!(plain.degree(), rule.degree().into());
    assert!(rule.degree() <= MAX_DEGREE);
    for format in FORMATS {
        let text = rule.to_text(format).unwrap();
        assert_eq!(*text, written(&plain, format));
        let again = Rule::parse(&*text, Some(rule.right())).unwrap();
        assert_eq!(Plain::of(&again), plain, "{format:?}");
    }
}

fn valid_text(input: &mut Input) {
    let Plain { mut f, right } = input.rule(300);
    let mut right = input.one_in(2).then_some(right);
    let zeros = "0".repeat(input.pick(&[0, 0, 1, 2, 7, 64]));
    let mut span = f.bits() - 1;
    let text = match input.up_to(6) {
        0 | 1 => {
            span += zeros.len() as u64;
            coefficients(input, &format!("{zeros}{f:b}"))
        }
        2..=4 => polynomial(input, &f),
        5 => {
            let (size, separator) = (1 + input.up_to(8), input.pick(&["", "_", " ", "\n"]));
            "0x".to_owned() + &grouped(&format!("{zeros}{f:x}"), size, separator)
        }
        _ => {
            // Wolfram's numbers for the XOR of each set of the three cells.
            let set = input.up_to(6) as usize;
            (f, span, right) = ((set + 1).into(), 2, right.and(Some(1)));
            let number = [170, 204, 102, 240, 90, 60, 150][set];
            format!("rule{}{number}", space(input))
        }
    };
    let text = saved(input, &text);
    let expected = right.or((span % 2 == 0).then_some(span / 2));
    let expected = expected.map(|right| trimmed(&Plain::new(f, right)));
    let rule = Rule::parse(&text, right.map(|right| right as u32));
    assert_eq!(
        rule.as_ref().map(Plain::of).map_err(|error| error.kind()),
        expected.ok_or(ErrorKind::Syntax),
        "{text:?}, {right:?}: {rule:?}"
    );
    rule.iter().for_each(check_round_trips);
}

fn coefficients(input: &mut Input, digits: &str) -> String {
    let (open, close) = input.pick(&[("", ""), ("0b", ""), ("[", "]"), ("{ ", " }"), ("(", ")")]);
    let (size, separator) = match input.up_to(3) {
        0 => (1, space(input).into()),
        1 => (1, spaced(input, &[",", ";"])),
        2 => (1 + input.up_to(8), input.pick(&["_", "\n", "\r\n"]).into()),
        _ => (4 + input.up_to(8), " ".to_owned()),
    };
    format!("{open}{}{close}", grouped(digits, size, &separator))
}

fn polynomial(input: &mut Input, f: &BigUint) -> String {
    let mut text = input.pick(&["", "f(x) = ", "p(x)="]).to_owned();
    let mut terms = terms(f);
    while !terms.is_empty() {
        let k = terms.remove(input.up_to(terms.len() as u64 - 1) as usize);
        match k {
            0 | 1 if !input.one_in(3) => text += ["1", "x"][k as usize],
            _ => text += &format!("x{}", exponent(input, k)),
        }
        if !terms.is_empty() {
            text += &spaced(input, &["+", "-", "−", "⊕"]);
        }
    }
    text
}
