//! The shortest recurrence of a sequence.

use num_bigint::BigUint;
use revca::ErrorKind::{Argument, Limit};
use revca::limits::{MAX_DEGREE, MAX_SEQUENCE_BITS};
use revca::{Options, Result, Rule};

use crate::common::plain::{Plain, bit, is_shortest_recurrence, ones, terms};
use crate::common::plain_layer::to_blocks;
use crate::common::random::Random;
use crate::common::refused;

/// With all the spare bits set.
fn recurrence(bits: &BigUint, count: u64) -> Result<BigUint> {
    let block = to_blocks(
        &[bits | ones(count.next_multiple_of(8)) ^ ones(count)],
        count,
    );
    let plain = Plain::of(&Rule::from_sequence(&block, count, &Options::new())?);
    assert_eq!(plain.right, 0);
    Ok(plain.f)
}

#[test]
fn every_short_sequence_and_some_long_ones_get_a_shortest_recurrence() {
    let mut random = Random(1);
    let short = (0..=10).flat_map(|count| (0..1u32 << count).map(move |bits| (bits.into(), count)));
    let long = [63, 64, 65, 127, 128, 129, 257, 1000, 13_001].map(|count| {
        [
            BigUint::ZERO,
            bit(0),
            bit(count - 1),
            ones(count),
            random.number(count),
            random.sparse(count - 1),
        ]
        .map(|bits| (bits, count))
    });
    for (bits, count) in short.chain(long.into_iter().flatten()) {
        assert!(
            is_shortest_recurrence(&recurrence(&bits, count).unwrap(), &bits, count),
            "{count}: {bits:#x}"
        );
    }
}

/// From a random start. The trinomials are irreducible, so nothing shorter gives their output.
fn output([degree, middle]: [usize; 2], count: usize) -> BigUint {
    let mut bits = Vec::from_iter(Random(2).bytes(degree).iter().map(|byte| byte & 1));
    (0..count - degree).for_each(|n| bits.push(bits[n] ^ bits[n + middle]));
    BigUint::from_radix_le(&bits, 2).unwrap()
}

#[test]
fn a_million_bits_give_their_lfsr_and_one_wrong_bit_is_past_the_limit() {
    const COUNT: u64 = 1_000_003;
    for trinomial @ [degree, middle] in [[127, 1], [110_503, 25_230]] {
        let bits = output(trinomial, COUNT as usize);
        assert_eq!(
            recurrence(&bits, COUNT).unwrap(),
            terms(&[degree as u64, middle as u64, 0])
        );
        for wrong in [1 << 18, COUNT - 1] {
            refused(recurrence(&(&bits ^ bit(wrong)), COUNT), Limit);
        }
    }
}

#[test]
fn the_limits_are_exact() {
    let most = u64::from(MAX_DEGREE);
    assert_eq!(recurrence(&bit(most - 1), 3 * most).unwrap(), bit(most));
    refused(recurrence(&bit(most), most + 1), Limit);
    refused(
        Rule::from_sequence(&[], MAX_SEQUENCE_BITS + 1, &Options::new()),
        Limit,
    );
    refused(
        Rule::from_sequence(&[], MAX_SEQUENCE_BITS, &Options::new()),
        Argument,
    );
    refused(Rule::from_sequence(&[0], 0, &Options::new()), Argument);
}
