//! Natural numbers, their text and the caller's primes.

use revca::limits::{MAX_NAT_BITS, MAX_PRIME_BITS, MAX_TEXT_BYTES};
use revca::{ErrorKind, Nat, Options};

fn nat(text: &str) -> Nat {
    text.parse().unwrap()
}

#[test]
fn every_form_reads() {
    let forms: [(u128, &[&str]); 6] = [
        (84, &["84", "0x54", "0X5_4", "0b1010100", "0084", "８４"]),
        (84, &["2^2*3*7", "2² × 3 · 7", "1 - 2 + 85", "8\\\n4"]),
        (84, &["\u{feff} \"84\",\r\n\u{1a}"]),
        (0, &["0", "0x0", "5-5", "0^99999999999"]),
        (1, &["1^99999999999", "7^0"]),
        (
            (1 << 127) - 1,
            &["2^127-1", "2**127 - 1", "2^{127}−1", "2 ^ (127) - 1"],
        ),
    ];
    for (value, texts) in forms {
        for text in texts {
            assert_eq!(nat(text), value.into(), "{text}");
        }
    }
    assert_eq!(nat("2**64 + 1").to_string(), "18446744073709551617");
}

#[test]
fn unreadable_text_gets_its_position() {
    for (text, position) in [
        ("", 1),
        ("-1", 1),
        ("1-2", 1),
        ("1,023", 2),
        ("12 34", 4),
        ("1.5", 2),
        ("1e6", 2),
        ("0x", 3),
        ("1__0", 3),
        ("2^", 3),
        ("2^-1", 3),
        ("2^3^2", 4),
        ("2^{3", 5),
        ("2^(5-1)", 5),
        ("2+", 3),
    ] {
        let error = Nat::parse(text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Syntax, "{text}");
        let start = format!("at character {position}:");
        assert!(error.message().starts_with(&start), "{text}: {error}");
    }
}

#[test]
fn bytes_are_big_endian() {
    let n = Nat::from_be_bytes(&[0, 0, 1, 2]).unwrap();
    assert_eq!((n.to_u64(), n.bits()), (Some(258), 9));
    assert_eq!(n.to_be_bytes(), [1, 2]);
    assert!(Nat::from_be_bytes(&[]).unwrap().to_be_bytes().is_empty());
    assert_eq!(nat("2^64").to_u64(), None);
}

#[test]
fn the_limit_holds_at_its_edge() {
    let mut bytes = vec![0xff; MAX_NAT_BITS as usize / 8];
    let largest = Nat::from_be_bytes(&bytes).unwrap();
    assert!(nat(&format!("2^{MAX_NAT_BITS}-1")) == largest);
    assert!(nat(&format!("0x00{}", "ff".repeat(bytes.len()))) == largest);
    assert!(nat(&largest.to_string()) == largest);
    bytes.insert(0, 0);
    assert!(Nat::from_be_bytes(&bytes).unwrap() == largest);
    bytes[0] = 1;
    let refusal = Nat::from_be_bytes(&bytes).err();
    assert_eq!(refusal.unwrap().kind(), ErrorKind::Limit);
    for text in [
        format!("2^{MAX_NAT_BITS}"),
        "2^99999999999".into(),
        "2^1000000 * 2^1000000".into(),
        "2^1000000-2^1000000+".repeat(1000) + "1",
        "9".repeat(400_000),
        " ".repeat(MAX_TEXT_BYTES as usize) + "1",
    ] {
        assert_eq!(Nat::parse(text).err().unwrap().kind(), ErrorKind::Limit);
    }
}

#[test]
fn only_primes_are_added() {
    let add = |text: &str| Options::new().add_prime(&nat(text)).err().map(|e| e.kind());
    for prime in ["2", "65537", "2^64-59", "2^255-19", "2^110503-1"] {
        assert_eq!(add(prime), None, "{prime}");
    }
    let at_the_limit = format!("2^{}", MAX_PRIME_BITS - 1);
    for other in ["0", "1", "561", "2^67-1", "2^128+1", &at_the_limit] {
        assert_eq!(add(other), Some(ErrorKind::Argument), "{other}");
    }
    for large in [&format!("2^{MAX_PRIME_BITS}+1"), "2^1048573-1"] {
        assert_eq!(add(large), Some(ErrorKind::Limit), "{large}");
    }
}
