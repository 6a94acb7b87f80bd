//! Invariant factors.

use num_bigint::BigUint;
use revca::{Layer, Options};

use crate::common::plain::{Plain, bit, product};
use crate::common::plain_layer::PlainLayer;
use crate::common::random::Random;

fn invariant_factors(layer: &Layer) -> Vec<BigUint> {
    let factors = layer.invariant_factors(&Options::new()).unwrap();
    let plain = factors.map(|factor| Plain::of(&factor.unwrap()));
    plain
        .inspect(|it| assert_eq!(it.right, 0))
        .map(|it| it.f)
        .collect()
}

#[test]
fn companions_in_another_basis_give_their_polynomials_back() {
    let mut random = Random(1);
    for round in 0..400 {
        let mut chain = vec![BigUint::from(random.within(2..=15))];
        for _ in 0..round % 12 {
            let factor = [1, 1, 1, 2, 3, 3, 7, random.within(2..=200)][random.word() as usize % 8];
            chain.push(product(chain.last().unwrap(), &factor.into()));
        }
        let form = PlainLayer::side_by_side(chain.iter().map(PlainLayer::companion));
        let rounds = round % 3 * 4 * form.cells();
        assert_eq!(
            invariant_factors(&form.disguised(&mut random, rounds).layer()),
            chain
        );
    }
}

#[test]
fn layers_of_many_kinds_lose_the_dimensions_that_their_factors_do() {
    let mut random = Random(2);
    for round in 0..600 {
        let plain = PlainLayer::any(&mut random, round % 24 + 1);
        assert!(
            plain.has_invariant_factors(&invariant_factors(&plain.layer())),
            "{plain:?}"
        );
    }
    // The oracle tells x, x^2 from x^3, and from x, x, x.
    let shift = PlainLayer(vec![bit(1), BigUint::ZERO, BigUint::ZERO]);
    let verdicts = [&[bit(1), bit(2)][..], &[bit(3)], &[bit(1), bit(1), bit(1)]]
        .map(|it| shift.has_invariant_factors(it));
    assert_eq!(verdicts, [true, false, false]);
}

/// The figures of Beierle, Canteaut, Leander and Rotella, "Proving resistance against invariant attacks".
#[test]
fn midoris_layer_has_its_16_published_factors() {
    const SHUFFLE: [u64; 16] = [0, 10, 5, 15, 14, 4, 11, 1, 9, 3, 12, 6, 7, 13, 2, 8];
    let midori = PlainLayer::from_fn(64, |cell| {
        let moved = (0..16)
            .find(|&to| SHUFFLE[to as usize] == cell / 4)
            .unwrap();
        let others = (moved / 4 * 4..).take(4).filter(|&other| other != moved);
        others.map(|word| bit(4 * word + cell % 4)).sum()
    });
    let [square, sixth] = [0b101u8, 0b101_0101].map(BigUint::from);
    assert_eq!(
        invariant_factors(&midori.layer()),
        [vec![square; 8], vec![sixth; 8]].concat()
    );
}

#[test]
fn the_largest_layers_have_theirs_whether_few_or_many() {
    for (code, count, last) in [
        ("x", 4096, bit(1) | bit(0)),
        ("x << 1", 1, bit(4096)),
        ("rotl(x, 64)", 64, bit(64) | bit(0)),
    ] {
        assert_eq!(
            invariant_factors(&Layer::parse_strict(code, 4096).unwrap()),
            vec![last; count],
            "{code}"
        );
    }
}
