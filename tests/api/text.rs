//! Rules and numbers as text and as bits.

use revca::ErrorKind::{Argument, Syntax};
use revca::{Format, Nat, Rule};

use crate::EDGE_DEGREES;
use crate::common::plain::{Plain, ones};
use crate::common::random::Random;
use crate::common::{nat, refused};

fn parsed(text: &str, right: Option<u32>) -> Plain {
    Plain::of(&Rule::parse(text, right).unwrap_or_else(|error| panic!("{text:?}: {error}")))
}

#[test]
fn every_form_of_one_rule_reads_the_same() {
    let coefficients =
        "1010011|1 0 1 0 0 1 1|1,0,1,0,0,1,1|[1, 0, 1, 0, 0, 1, 1]|101_0011|0b1010011";
    let polynomials = "x^6+x^4+x+1|X + 1 + X^6 + X^4|x**6 + x**4 + x**1 + x**0|x^{6}+ x^{4} +x+1";
    let others = "x⁶ + x⁴ + x + 1|0x53|0X53|010100110|\u{feff}0x53\r\n|\t x^6\u{a0}+x^4+x+1\n";
    for text in [coefficients, polynomials, others].join("|").split('|') {
        assert_eq!(parsed(text, None), Plain::new(0x53u8, 3), "{text:?}");
    }
}

#[test]
fn border_zeros_are_trimmed_but_never_past_the_centre() {
    let cases = [
        ("01110", None, 0b111u8, 1),
        ("100", None, 0b10, 0),
        ("001", None, 0b1, 1),
        ("010", None, 0b1, 0),
        ("1101", Some(1), 0b1101, 1),
        ("110100", Some(1), 0b11010, 0),
    ];
    for (text, given, f, right) in cases {
        assert_eq!(parsed(text, given), Plain::new(f, right), "{text}");
    }
    let with_spare_bits = Rule::from_bits(&[0b1110_1110], 2, 2).unwrap();
    assert_eq!(Plain::of(&with_spare_bits), Plain::new(0b111u8, 1));
}

#[test]
fn wolframs_linear_rules() {
    for f in 1..8u8 {
        let output = |neighbourhood: u8| (neighbourhood & f).count_ones() % 2;
        let number: u32 = (0..8)
            .map(|neighbourhood| output(neighbourhood) << neighbourhood)
            .sum();
        for text in [format!("rule {number}"), format!("Rule{number}")] {
            assert_eq!(parsed(&text, None), parsed(&format!("{f:03b}"), None));
        }
    }
}

#[test]
fn written_rules_read_back() {
    let rule = Plain::centred(0x53u8).rule();
    let formats = [Format::Coefficients, Format::Polynomial, Format::Hex];
    let written = formats.map(|format| rule.to_text(format).unwrap().to_string());
    assert_eq!(written, ["1010011", "x^6+x^4+x+1", "0x53"]);

    let mut random = Random(90);
    for plain in Plain::all(5).chain(EDGE_DEGREES.map(|degree| random.rule(degree))) {
        let rule = plain.rule();
        for format in formats {
            let text = rule.to_text(format).unwrap();
            assert_eq!(
                parsed(&text, Some(rule.right())),
                Plain::of(&rule),
                "{}",
                *text
            );
        }
    }
}

#[test]
fn what_needs_a_guess_is_refused() {
    for text in "| |1101|90|rule 110|x^4+x^4+1|8,4,3,1,0|x^|x^2+|1o1|0x".split('|') {
        refused(Rule::parse(text, None), Syntax);
    }
    refused(Rule::parse(b"1\xc01", None), Syntax);
    refused(Rule::parse("00000", None), Argument);
    for bits in [&[][..], &[0x1f, 0], &[0], &[0xe0]] {
        refused(Rule::from_bits(bits, 2, 2), Argument);
    }
}

#[test]
fn numbers_read_in_three_forms() {
    for text in [
        "618970019642690137449562111",
        "0x1ffffffffffffffffffffff",
        "2^89-1",
    ] {
        assert_eq!(text.parse(), Ok(nat(ones(89))), "{text}");
    }
    assert_eq!(nat(ones(89)).to_string(), "618970019642690137449562111");
    assert_eq!(Nat::from(0x1234u64).to_be_bytes(), [0x12, 0x34]);
    for text in ["", "-1", "1.5", "2^", "0x", "twelve"] {
        refused(Nat::parse(text), Syntax);
    }
}
