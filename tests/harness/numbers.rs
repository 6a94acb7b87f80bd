//! Natural numbers: text, bytes and formulas, against arithmetic done here.

use num_bigint::{BigInt, BigUint};
use revca::limits::MAX_NAT_BITS;
use revca::{ErrorKind, Nat};

use super::input::Input;
use super::typing::{check_refusal, exponent, grouped, saved, spaced};
use crate::common::plain::bit;
use crate::common::refused;

const LIMIT: u64 = MAX_NAT_BITS as u64;

/// After a first byte that is a space, the rest is the text of a number.
pub fn numbers(data: &[u8]) {
    let input = &mut Input(data);
    match input.up_to(3) {
        0 => any_text(input.0),
        1 => check_value(&Nat::from_be_bytes(input.0).unwrap(), &horner(input.0, 256)),
        _ => formula(input),
    }
}

pub fn value_of(number: &Nat) -> BigUint {
    BigUint::from_bytes_be(&number.to_be_bytes())
}

fn horner(digits: &[u8], radix: u32) -> BigUint {
    let append = |value: BigUint, &digit: &u8| value * radix + digit;
    digits.iter().fold(BigUint::ZERO, append)
}

fn decimal(text: &[u8]) -> Option<BigUint> {
    let digits = Vec::from_iter(text.iter().map(|byte| byte.wrapping_sub(b'0')));
    (digits.iter().max()? < &10).then(|| horner(&digits, 10))
}

fn check_value(number: &Nat, value: &BigUint) {
    let bytes = number.to_be_bytes();
    assert!(value_of(number) == *value && bytes.first() != Some(&0));
    assert!(number.bits() == value.bits() && value.bits() <= LIMIT);
    assert_eq!(number.to_u64(), value.try_into().ok());
    assert_eq!(Nat::from_be_bytes(&bytes).as_ref(), Ok(number));
    // The decimal of a far longer number would take most of the run.
    if value.bits() <= 8192 {
        let text = number.to_string();
        assert_eq!(decimal(text.as_bytes()).as_ref(), Some(value));
        assert!(text == "0" || !text.starts_with('0'));
        assert_eq!(text.parse().as_ref(), Ok(number));
    }
}

fn any_text(text: &[u8]) {
    match (Nat::parse(text), decimal(text)) {
        (outcome, Some(value)) => check_value(&outcome.unwrap(), &value),
        (Ok(number), None) => check_value(&number, &value_of(&number)),
        (Err(error), None) => {
            check_refusal(text, &error);
            assert!(matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Limit));
        }
    }
}

fn literal(input: &mut Input, value: &BigUint) -> String {
    let (prefix, radix) = input.pick(&[("", 10), ("0x", 16), ("0b", 2)]);
    let digits = input.pick(&["", "", "0", "000"]).to_owned() + &value.to_str_radix(radix);
    let (size, separator) = (1 + input.up_to(8), input.pick(&["", "_", "\\\n"]));
    prefix.to_owned() + &grouped(&digits, size, separator)
}

/// Appends a literal or a power. A power of 2 far past the limit counts as one just past it.
fn factor(input: &mut Input, text: &mut String) -> BigUint {
    let (base, power) = match input.up_to(63) {
        0..32 => (input.number(600), None),
        32..60 => (input.number(100), Some(input.size(64))),
        60..63 => (input.up_to(2).into(), Some(input.extreme(4096))),
        _ => (bit(1), Some(LIMIT - 2 + input.up_to(4))),
    };
    *text += &literal(input, &base);
    let Some(power) = power else { return base };
    *text += &exponent(input, power);
    let power = power.min(LIMIT + 2);
    match base == bit(1) {
        true => bit(power),
        false => base.pow(power as u32),
    }
}

fn formula(input: &mut Input) {
    let (mut text, mut sum, mut widest) = (String::new(), BigInt::ZERO, 0);
    for term in 0..=input.up_to(3) {
        let is_taken = term > 0 && input.one_in(3);
        if term > 0 {
            text += &spaced(input, if is_taken { &["-", "−"] } else { &["+"] });
        }
        let mut product = bit(0);
        for place in 0..=input.up_to(2) {
            if place > 0 {
                text += &spaced(input, &["*", "×", "·"]);
            }
            let factor = factor(input, &mut text);
            product *= &factor;
            widest = widest.max(factor.bits()).max(product.bits());
        }
        sum += BigInt::from(product) * if is_taken { -1 } else { 1 };
    }
    let text = saved(input, &text);
    let outcome = Nat::parse(&text);
    if let Err(error) = &outcome {
        check_refusal(text.as_bytes(), error);
        // A value on the way may have one bit too many, as in 2^n - 1.
        if widest > LIMIT + 1 && error.kind() == ErrorKind::Limit {
            return;
        }
    }
    match sum.to_biguint() {
        None => drop(refused(outcome, ErrorKind::Syntax)),
        Some(value) if value.bits() > LIMIT => drop(refused(outcome, ErrorKind::Limit)),
        Some(value) => check_value(&outcome.expect(&text), &value),
    }
}
