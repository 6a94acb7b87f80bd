//! Rules with a given period: the choice that must never change, hard periods, and counts.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use num_bigint::BigUint;
use revca::ErrorKind::{Cancelled, Limit, Unfactored};
use revca::{Format, Nat, Options, Rule, RuleIter, count_rules, count_rules_at_least};

use crate::common::plain::{Plain, bit, ones, x_to_the};
use crate::common::{nat, refused};

fn number(text: &str) -> Nat {
    text.parse().unwrap()
}

fn least(period: &str) -> Rule {
    Rule::with_period(&number(period), &Options::new()).unwrap()
}

fn hex(rule: &Rule) -> String {
    rule.to_text(Format::Hex).unwrap().to_string()
}

/// The values are PARI/GP's, from the definition in docs/derivation.md.
#[test]
fn a_period_always_gets_the_same_rule() {
    for (period, rule) in [
        ("1", "0x3"),
        ("15", "0x13"),
        ("73", "0x203"),
        ("1023", "0x409"),
        ("2047", "0x805"),
        ("4095", "0x111f"),
        ("8191", "0x201b"),
        ("178481", "0x933c25"),
        ("4294967295", "0x1000000f5"),
        ("18446744073709551615", "0x1000000000000001b"),
        ("6700417", "0x171350e8102e1591d"),
        (
            "170141183460469231731687303715884105727",
            "0x80000000000000000000000000000003",
        ),
        ("5242875", "0x10000000000000000000008001"),
        (
            "47081",
            "0x2000000000000000000000000000000000000000000000000000400000000001",
        ),
        ("84", "0x11f"),
        ("360", "0x9ff9"),
        ("14949", "0x627422d7"),
        ("4849845", "0x1e312e7aac8af"),
    ] {
        assert_eq!(hex(&least(period)), rule, "{period}");
    }
}

#[test]
fn periods_that_need_degrees_in_the_thousands() {
    let cases: [(u64, &[u64], u64); 5] = [
        (1_000_000, &[2, 5], 12_533),
        (3511 * 3511, &[3511], 1755),
        (10_007, &[10_007], 5003),
        (1019 * 107 * 4, &[2, 107, 1019], 1018 + 106 + 3),
        (1_912_621, &[1_912_621], 1004),
    ];
    for (period, primes, degree) in cases {
        let plain = Plain::of(&least(&period.to_string()));
        assert_eq!(plain.degree(), degree, "{period}");
        let is_one = |exponent: u64| x_to_the(&exponent.into(), &plain.f) == bit(0);
        assert!(is_one(period) && !primes.iter().any(|prime| is_one(period / prime)));
    }
    // 2 generates the units modulo 131059, so the rule is all ones.
    assert_eq!(Plain::of(&least("131059")).f, ones(131_059));
}

#[test]
fn long_periods_are_factored_by_the_table() {
    // Orders 6, 10 and 15 share one factor of degree 30. The others are primes of 2^101 - 1,
    // 2^137 - 1 and 2^149 - 1, far beyond the search.
    for (period, degree) in [
        ("9 * 11 * 151", 30),
        ("2^720 - 1", 720),
        (
            "341117531003194129 * 32032215596496435569 * 86656268566282183151",
            101 + 137 + 149,
        ),
    ] {
        assert_eq!(least(period).degree(), degree, "{period}");
    }
    let two_mersenne_primes = nat(ones(521) * ones(1279));
    let rule = Rule::with_period(&two_mersenne_primes, &Options::new());
    assert_eq!(rule.unwrap().degree(), 521 + 1279);
}

#[test]
fn the_callers_primes_split_a_period() {
    // Primes from Curve25519 and Poly1305; 2 has a huge order modulo each.
    let (p, q) = (bit(255) - 19u8, bit(130) - 5u8);
    let (period, mut options) = (nat(&p * q), Options::new());
    refused(Rule::with_period(&period, &options), Unfactored);
    options.add_prime(&nat(p)).unwrap();
    refused(Rule::with_period(&period, &options), Limit);
}

#[test]
fn degrees_and_counts_past_the_limits_are_refused() {
    let options = Options::new();
    for period in ["2^18", "3^12", "131059 * 107", "2^17 * 131059", "3^600000"] {
        refused(Rule::with_period(&number(period), &options), Limit);
        refused(RuleIter::new(&number(period), 64, &options), Limit);
    }
    for period in ["2^64-1", "2^720-1", "2^600000 * 3", "2^31-1"] {
        refused(count_rules(&number(period), &options), Limit);
    }
    for period in ["2^400000 * 15", "2^600000 * 15"] {
        refused(count_rules_at_least(&number(period), &options), Limit);
    }
}

/// 2 has order 364 modulo 1093 and its square, but 364 * 1093 modulo its cube.
#[test]
fn the_order_grows_again_past_the_square_of_a_wieferich_prime() {
    let (period, options) = (number("1093^3"), Options::new());
    refused(RuleIter::new(&period, 364, &options), Limit);
    // The periods 1, 1093 and 1093^2 have 1 + 3 + 3279 irreducibles, and the cube has 3279.
    assert!(count_rules(&period, &options) == Ok(nat(ones(3279) << 3283)));
}

#[test]
fn counts_need_no_rule_within_the_degree_limit() {
    let options = Options::new();
    // x^T + 1 has two irreducible factors for the first, and 100001 for the third.
    for (period, count) in [
        ("1000003", "2"),
        ("2^1048575", "2^1048574"),
        ("3^100000", "2^100000"),
    ] {
        assert!(count_rules(&number(period), &options) == Ok(number(count)));
    }
    let bound = count_rules_at_least(&number("2^127-1"), &options);
    assert_eq!(bound, Ok(nat((ones(127) - 1u8) / 127u8 * 2u8)));
}

/// For a prime `p` the count is 2^(c + 1) - 2, where `c = (p - 1) / ord(2)` is PARI/GP's.
#[test]
fn counts_for_primes_of_a_huge_order() {
    let mut options = Options::new();
    for (prime, c) in [(1_000_033u32, 4), (1_000_039, 6), (1_000_291, 3)] {
        assert_eq!(count_rules(&nat(prime), &options), Ok(nat(ones(c) * 2u8)));
    }
    let (p, q) = (bit(255) - 19u8, bit(130) - 5u8);
    let prime = nat(&p * q * 50u8 + 1u8);
    let message = refused(count_rules(&prime, &options), Unfactored);
    assert!(message.contains("p - 1"), "{message}");
    options.add_prime(&nat(p)).unwrap();
    assert_eq!(count_rules(&prime, &options), Ok(nat(6u8)));
}

#[test]
fn a_period_that_cannot_be_factored_is_not_counted() {
    refused(
        count_rules(&nat(ones(1277) * 3u8), &Options::new()),
        Unfactored,
    );
}

#[test]
fn a_small_share_of_a_partly_factored_entry_is_factored_by_the_table() {
    // 2 has order 3644 modulo both.
    let primes = [
        "42514235518096149015446235113",
        "89978339781600142665771163471628742033256933",
    ];
    let [p, q] = primes.map(|prime| prime.parse::<BigUint>().unwrap());
    let bound = count_rules_at_least(&nat(&p * &q), &Options::new());
    assert_eq!(bound, Ok(nat((p / 3644u32) * (q / 3644u32) * 2u8)));
}

/// The divisors of x^T + 1 are the polynomials whose period divides T.
#[test]
fn counts_sum_to_the_divisors_of_x_to_the_period_plus_1() {
    for period in (1..400).chain([3 * 3 * 3 * 3 * 3 * 19 * 4, 3 * 3 * 3 * 163, 1093 * 1093]) {
        let twos = usize::trailing_zeros(period);
        let mut seen = vec![false; period >> twos];
        let mut cosets = 0;
        for mut k in 0..seen.len() {
            cosets += u32::from(!seen[k]);
            while !std::mem::replace(&mut seen[k], true) {
                k = 2 * k % seen.len();
            }
        }
        let count = |divisor| count_rules(&nat(divisor), &Options::new()).unwrap();
        let divisors = (1..=period).filter(|divisor| period % divisor == 0);
        let counts = divisors.map(|divisor| BigUint::from_bytes_be(&count(divisor).to_be_bytes()));
        assert!(
            counts.sum::<BigUint>() == (bit(twos.into()) + 1u8).pow(cosets),
            "{period}"
        );
    }
}

#[test]
fn a_large_family_is_listed_whole() {
    // There are phi(2^16 - 1) / 16 primitive polynomials of degree 16.
    let rules = RuleIter::new(&nat(ones(16)), 16, &Options::new()).unwrap();
    let rules: Vec<String> = rules.map(|rule| hex(&rule.unwrap())).collect();
    assert_eq!(
        (rules.len(), HashSet::<_>::from_iter(&rules).len()),
        (2048, 2048)
    );
}

#[test]
fn a_period_with_very_many_divisors_is_listed_lazily() {
    for max_degree in [360, 367, 131_072] {
        let rules = RuleIter::new(&nat(ones(360)), max_degree, &Options::new()).unwrap();
        let rules: HashSet<Plain> = rules.take(5).map(|r| Plain::of(&r.unwrap())).collect();
        assert_eq!(rules.len(), 5);
        assert!(rules.iter().all(|rule| rule.degree() <= max_degree.into()));
    }
}

#[test]
fn a_cancelled_next_loses_no_rule() {
    let cancel = Arc::new(AtomicBool::new(false));
    let (mut options, flag) = (Options::new(), cancel.clone());
    options.set_progress(move |_, _| match flag.load(Ordering::Relaxed) {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    });
    let mut rules = RuleIter::new(&nat(84u8), 14, &options).unwrap();
    let mut looped = RuleIter::new(&nat(84u8), 14, &options).unwrap();
    drop(options);
    for expected in RuleIter::new(&nat(84u8), 14, &Options::new()).unwrap() {
        cancel.store(true, Ordering::Relaxed);
        refused(rules.try_next(), Cancelled);
        cancel.store(false, Ordering::Relaxed);
        assert_eq!(
            hex(&rules.next().unwrap().unwrap()),
            hex(&expected.unwrap())
        );
    }
    assert!(rules.next().is_none() && rules.next().is_none());

    // A loop over the iterator ends at the first error, however long the cause lasts.
    cancel.store(true, Ordering::Relaxed);
    refused(looped.next().unwrap(), Cancelled);
    assert!(looped.next().is_none());
}

#[test]
fn the_period_of_a_generated_rule_is_the_one_asked_for() {
    let options = Options::new();
    let small = (1..=600u32).map(nat);
    let long = (65..=200).step_by(9).map(|d| nat(ones(d) * 28u8));
    for period in small.chain(long) {
        let rule = Rule::with_period(&period, &options).unwrap();
        assert_eq!(rule.period(&options), Ok(period));
    }
}
