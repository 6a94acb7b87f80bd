//! The linear layers of real ciphers, written with plain rotations as their standards write them.

use revca::{Boundary, ErrorKind};

use crate::common::plain::{Plain, terms};
use crate::common::random::Random;
use crate::common::refused;

/// Bit `i` of a word is cell `i`, so a rotation right by `r` reads offset `r`.
fn rotations_right(amounts: &[u64]) -> Plain {
    let right = *amounts.iter().max().unwrap();
    let exponents: Vec<u64> = amounts.iter().map(|amount| right - amount).collect();
    Plain::new(terms(&exponents), right)
}

/// A rotation left by `r` multiplies by x^r.
fn rotations_left(amounts: &[u64]) -> Plain {
    Plain::new(terms(amounts), 0)
}

fn check<const N: usize>(plain: &Plain, boundary: Boundary, layer: impl Fn([u8; N]) -> [u8; N]) {
    let before = Random(50).bytes(100 * N);
    let after: Vec<u8> = before
        .as_chunks()
        .0
        .iter()
        .flat_map(|&b| layer(b))
        .collect();
    let (rule, cells) = (plain.rule(), 8 * N as u64);
    let mut data = before.clone();
    rule.forward(boundary, cells, 1)
        .unwrap()
        .apply_in_place(&mut data)
        .unwrap();
    assert_eq!(data, after, "{plain:?}");
    rule.inverse(boundary, cells, 1)
        .unwrap()
        .apply_in_place(&mut data)
        .unwrap();
    assert_eq!(data, before, "{plain:?}");
}

fn check_64(amounts: [u32; 3]) {
    let plain = rotations_right(&amounts.map(u64::from));
    check(&plain, Boundary::Periodic, |bytes| {
        let [a, b, c] = amounts.map(|amount| u64::from_le_bytes(bytes).rotate_right(amount));
        (a ^ b ^ c).to_le_bytes()
    });
}

fn check_32(plain: &Plain, boundary: Boundary, layer: fn(u32) -> u32) {
    check(plain, boundary, |bytes| {
        layer(u32::from_le_bytes(bytes)).to_le_bytes()
    });
}

#[test]
fn ascon() {
    for (a, b) in [(19, 28), (61, 39), (1, 6), (10, 17), (7, 41)] {
        check_64([0, a, b]);
    }
}

#[test]
fn sha_2() {
    check_64([28, 34, 39]);
    check_64([14, 18, 41]);
    check_32(&rotations_right(&[2, 13, 22]), Boundary::Periodic, |x| {
        x.rotate_right(2) ^ x.rotate_right(13) ^ x.rotate_right(22)
    });
    check_32(&rotations_right(&[6, 11, 25]), Boundary::Periodic, |x| {
        x.rotate_right(6) ^ x.rotate_right(11) ^ x.rotate_right(25)
    });
}

#[test]
fn sm4() {
    check_32(
        &rotations_left(&[0, 2, 10, 18, 24]),
        Boundary::Periodic,
        |x| x ^ x.rotate_left(2) ^ x.rotate_left(10) ^ x.rotate_left(18) ^ x.rotate_left(24),
    );
    check_32(&rotations_left(&[0, 13, 23]), Boundary::Periodic, |x| {
        x ^ x.rotate_left(13) ^ x.rotate_left(23)
    });
}

#[test]
fn the_aes_affine_map_and_its_published_inverse() {
    let plain = rotations_left(&[0, 1, 2, 3, 4]);
    check(&plain, Boundary::Periodic, |[x]| {
        [x ^ x.rotate_left(1) ^ x.rotate_left(2) ^ x.rotate_left(3) ^ x.rotate_left(4)]
    });
    let inverse = plain.rule().inverse(Boundary::Periodic, 8, 1).unwrap();
    for x in 0..=255u8 {
        let mut byte = [x];
        inverse.apply_in_place(&mut byte).unwrap();
        assert_eq!(
            byte,
            [x.rotate_left(1) ^ x.rotate_left(3) ^ x.rotate_left(6)]
        );
    }
}

/// Theta adds `C[x - 1] ^ rotl(C[x + 1], 1)` to all five lanes of column `x`, and so to their
/// parity `C[x]`. As 5 and 64 are coprime, the parities are one ring of 320 cells: cell `i` is bit
/// `i % 64` of `C[i % 5]`.
#[test]
fn the_column_parities_of_keccak_theta() {
    // 256 is 1 modulo 5 and 0 modulo 64; 129 is -1 modulo 5 and 1 modulo 64.
    check(
        &rotations_left(&[0, 256, 129]),
        Boundary::Periodic,
        |ring: [u8; 40]| {
            let mut c = [0u64; 5];
            for i in 0..320 {
                c[i % 5] |= u64::from(ring[i / 8] >> (i % 8) & 1) << (i % 64);
            }
            let mut next = [0; 40];
            for i in 0..320 {
                let parity = c[i % 5] ^ c[(i + 4) % 5] ^ c[(i + 1) % 5].rotate_left(1);
                next[i / 8] |= ((parity >> (i % 64) & 1) as u8) << (i % 8);
            }
            next
        },
    );
}

#[test]
fn shifts_are_the_null_boundary() {
    check_32(&rotations_right(&[0, 1]), Boundary::Null, |x| x ^ x >> 1);
    check_32(&rotations_right(&[0, 17]), Boundary::Null, |x| x ^ x >> 17);
    check_32(&rotations_left(&[0, 13]), Boundary::Null, |x| x ^ x << 13);
}

#[test]
fn an_even_number_of_rotations_has_no_inverse() {
    let inverse = rotations_right(&[0, 19])
        .rule()
        .inverse(Boundary::Periodic, 64, 1);
    refused(inverse, ErrorKind::Irreversible);
}
