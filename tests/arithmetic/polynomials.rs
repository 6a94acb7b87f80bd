//! Holds polynomials to bit-by-bit arithmetic, across every size at which their method changes.

use num_bigint::BigUint;
use num_traits::{One, Zero};
use revca_algebra::{Poly, factor};
use revca_base::monitor::Monitor;

use revca_kernels::poly::divsteps::{self, Series};
use revca_kernels::poly::{
    Exponent, Modulus, Plain, Residue, bits, cyclic, far_terms, product, series,
};

const DEGREES: [u64; 15] = [
    1, 2, 63, 64, 65, 128, 129, 192, 256, 257, 512, 513, 1100, 4096, 17000,
];

struct Source(u64);

impl Source {
    fn words(&mut self, len: usize) -> Vec<u64> {
        let mut next = || {
            self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1);
            (self.0 ^ self.0 >> 29)
                .wrapping_mul(self.0 | 1)
                .rotate_left(31)
        };
        (0..len).map(|_| next()).collect()
    }

    /// A polynomial of this degree with constant term 1.
    fn polynomial(&mut self, degree: u64) -> BigUint {
        let top = BigUint::one() << degree;
        (number(&self.words(degree as usize / 64 + 1)) % &top) | top | BigUint::one()
    }
}

fn number(words: &[u64]) -> BigUint {
    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    BigUint::from_bytes_le(&bytes)
}

fn times(a: &BigUint, b: &BigUint) -> BigUint {
    let terms = (0..b.bits()).filter(|&k| b.bit(k));
    terms.fold(BigUint::zero(), |sum, k| sum ^ (a << k))
}

fn remainder(mut a: BigUint, f: &BigUint) -> BigUint {
    while a.bits() >= f.bits() {
        a ^= f << (a.bits() - f.bits());
    }
    a
}

fn euclid(mut a: BigUint, mut b: BigUint) -> BigUint {
    while !b.is_zero() {
        (a, b) = (b.clone(), remainder(a, &b));
    }
    a
}

#[test]
fn shifts_match_integer_shifts() {
    let mut source = Source(1);
    for (len, out) in [(0, 2), (1, 1), (1, 4), (3, 3), (5, 2), (2, 0)] {
        let words = source.words(len);
        for shift in -400..400isize {
            let wanted = (number(&words) << 400u32 << shift.max(0) >> (400 - shift.min(0)))
                % (BigUint::one() << (64 * out));
            assert_eq!(number(&bits::shifted(&words, shift, out).unwrap()), wanted);
        }
    }
}

#[test]
fn shifts_and_cuts_in_place_match_integer_arithmetic() {
    let words = Source(8).words(3);
    for count in 0..200 {
        let (mut shifted, mut cut) = (words.clone(), words.clone());
        bits::shift_down(&mut shifted, count % 64);
        assert_eq!(number(&shifted), number(&words) >> (count % 64));
        bits::truncate(&mut cut, count);
        assert_eq!(number(&cut), number(&words) % (BigUint::one() << count));
    }
}

#[test]
fn products_match_the_definition() {
    let mut source = Source(2);
    let lengths = [1, 2, 3, 7, 8, 9, 17, 24, 33, 63, 64, 72, 130, 200, 290];
    for a in lengths {
        for b in lengths {
            let (a, b) = (source.words(a), source.words(b));
            let wanted = times(&number(&a), &number(&b));
            assert_eq!(number(&product::product(&a, &b).unwrap()), wanted);
        }
        let ones = vec![u64::MAX; a];
        let wanted = times(&number(&ones), &number(&ones));
        assert_eq!(number(&product::product(&ones, &ones).unwrap()), wanted);
        assert_eq!(number(&product::square(&ones).unwrap()), wanted);
    }
}

#[test]
fn products_of_equal_lengths_match_the_definition_at_every_split_into_quarters() {
    let mut source = Source(10);
    for len in (24..=144).step_by(2).chain([193, 256, 386, 641]) {
        let (a, b) = (source.words(len), source.words(len));
        let product = product::product(&a, &b).unwrap();
        assert_eq!(number(&product), times(&number(&a), &number(&b)), "{len}");
    }
}

#[test]
fn products_of_unequal_lengths_match_the_definition_wherever_the_halves_fall() {
    let mut source = Source(13);
    for longer in (26..=84).step_by(2) {
        for shorter in (longer / 2..longer).step_by(2) {
            let (a, b) = (source.words(shorter), source.words(longer));
            let product = number(&product::product(&a, &b).unwrap());
            assert_eq!(
                product,
                times(&number(&b), &number(&a)),
                "{shorter} {longer}"
            );
        }
    }
}

fn with_terms(exponents: &[u64]) -> BigUint {
    let terms = exponents.iter().map(|&exponent| BigUint::one() << exponent);
    terms.fold(BigUint::one(), |sum, term| sum ^ term)
}

#[test]
fn sparse_reduction_matches_long_division_wherever_the_terms_lie() {
    let (mut source, monitor) = (Source(11), &mut Monitor::idle());
    for degree in [4095, 4096, 4097, 4608, 9689] {
        let places = [
            1, 2, 63, 64, 127, 128, 511, 512, 513, 1024, 2047, 2048, 2049,
        ];
        let trinomials = places.iter().flat_map(|&at| [vec![at], vec![degree - at]]);
        let others = [
            vec![],
            vec![1, 2, 7],
            vec![1, degree / 2, degree - 1],
            vec![degree - 64, degree - 3, degree - 1],
        ];
        for middle in trinomials.chain(others) {
            let f = with_terms(&middle) ^ (BigUint::one() << degree);
            let modulus = Poly::new(&f.to_u64_digits()).unwrap().modulus().unwrap();
            assert!(modulus.has_shortcut(), "{degree} {middle:?}");
            let plain = |residue: &Residue| number(modulus.to_plain(residue).unwrap().words());
            let power = modulus.x_power(Exponent::Plus(&[20011]), monitor).unwrap();
            assert_eq!(plain(&power), remainder(BigUint::one() << 20011, &f));

            let value = source.polynomial(degree - 1);
            let mut product = modulus.plain(&value.to_u64_digits()).unwrap();
            modulus.multiply(&mut product, &power).unwrap();
            assert_eq!(number(product.words()), remainder(value << 20011, &f));
        }
    }
}

fn degrees_of_factors(f: &BigUint) -> Vec<(usize, BigUint)> {
    let (f, mut groups) = (Poly::new(&f.to_u64_digits()).unwrap(), Vec::new());
    factor::by_degree(f, &mut Monitor::idle(), &mut |degree, group, _| {
        groups.push((degree, number(group.words())));
        Ok(())
    })
    .unwrap();
    groups
}

#[test]
fn sparse_polynomials_split_by_degree_whether_irreducible_or_not() {
    // Zierler's primitive trinomials. The product of the first and its mirror image passes the first
    // half of Rabin's test, and that of the first two fails it.
    let [small, mirror, large] = [[216, 1279], [1063, 1279], [715, 2281]].map(|f| with_terms(&f));
    assert_eq!(degrees_of_factors(&large), [(2281, large.clone())]);
    let pair = times(&small, &mirror);
    assert_eq!(degrees_of_factors(&pair), [(1279, pair.clone())]);
    assert_eq!(
        degrees_of_factors(&times(&small, &large)),
        [(1279, small), (2281, large)]
    );
    // What is left after a small factor is dense, and is tested modulo its sparse multiple.
    let (cubic, large) = (with_terms(&[1, 3]), with_terms(&[84, 9689]));
    assert_eq!(
        degrees_of_factors(&times(&cubic, &large)),
        [(3, cubic), (9689, large)]
    );
}

#[test]
fn a_series_quotient_times_its_divisor_is_the_dividend() {
    let mut source = Source(3);
    for degree in DEGREES {
        for len in [1, 2, 5, 17, 41] {
            let (divisor, dividend) = (source.polynomial(degree), source.words(len));
            let quotient = series::quotient(&dividend, &divisor.to_u64_digits(), len).unwrap();
            let inverse = series::long_inverse(&divisor.to_u64_digits(), len, &mut Monitor::idle());
            assert!(
                (times(&divisor, &number(&inverse.unwrap())) % (BigUint::one() << (64 * len)))
                    .is_one()
            );
            let product = times(&divisor, &number(&quotient));
            assert_eq!(product % (BigUint::one() << (64 * len)), number(&dividend));
        }
    }
}

#[test]
fn far_terms_are_those_of_the_whole_series() {
    let mut source = Source(7);
    for degree in DEGREES.into_iter().chain([1023, 1024, 1025, 8192, 33000]) {
        let (f, count) = (source.polynomial(degree).to_u64_digits(), degree as usize);
        let series = series::quotient(&[1], &f, 3200).unwrap();
        for end in [1, 2, 64, 513, 4096, 4097, 131_072, 131_073, 199_999] {
            let terms = far_terms(&f, count, (end as u128, count), &mut Monitor::idle()).unwrap();
            assert_eq!(
                *terms,
                *bits::cut(&series, end - count as isize, count).unwrap()
            );
        }
    }
}

#[test]
fn modular_powers_match_long_division() {
    let (mut source, monitor) = (Source(4), &mut Monitor::idle());
    for degree in DEGREES {
        let f = source.polynomial(degree);
        let modulus = Modulus::new(&f.to_u64_digits(), degree as usize).unwrap();
        let plain = |residue: &Residue| number(modulus.to_plain(residue).unwrap().words());
        for exponent in [0, 1, 63, 64, 65, 256, 20011] {
            let power = modulus
                .x_power(Exponent::Plus(&[exponent]), monitor)
                .unwrap();
            assert_eq!(plain(&power), remainder(BigUint::one() << exponent, &f));
            let inverse = modulus
                .x_power(Exponent::Minus(&[exponent, 0]), monitor)
                .unwrap();
            assert!(remainder(plain(&inverse) << exponent, &f).is_one());
        }
        let most = i128::from(u64::MAX);
        let exponents = [0, 1, -1, -64, -65, 777, -most, -256, -257, most, -193];
        for count in [1, 5, exponents.len()] {
            let powers = &mut [const { Plain::UNSET }; 11][..count];
            modulus
                .write_x_powers(&exponents[..count], powers, monitor)
                .unwrap();
            for (exponent, power) in exponents.iter().zip(powers) {
                let size = &[exponent.unsigned_abs() as u64];
                let positive = modulus.x_power(Exponent::Plus(size), monitor).unwrap();
                if *exponent >= 0 {
                    assert_eq!(number(power.words()), plain(&positive));
                } else {
                    modulus.multiply(power, &positive).unwrap();
                    assert!(number(power.words()).is_one());
                }
            }
        }
        let x = modulus.x_power(Exponent::Plus(&[1]), monitor).unwrap();
        for exponent in [
            vec![1],
            vec![44],
            vec![0, 1],
            vec![5, 1 << 40],
            source.words(2),
        ] {
            let wanted = plain(&modulus.x_power(Exponent::Plus(&exponent), monitor).unwrap());
            assert_eq!(
                plain(&modulus.power(&x, &exponent, monitor).unwrap()),
                wanted
            );
        }
    }
}

#[test]
fn division_steps_find_euclids_gcd_and_its_cofactors() {
    let (mut source, monitor) = (Source(5), &mut Monitor::idle());
    for degree in DEGREES.iter().chain(&[10_300]) {
        for shared in [0, 1, 70] {
            let shared = source.polynomial(shared);
            let f = times(&source.polynomial(*degree), &shared);
            let g = times(&source.polynomial(degree / 2), &shared) << (degree % 3);
            let (f_words, g_words) = (f.to_u64_digits(), g.to_u64_digits());
            let gcd = Poly::new(&f_words).unwrap().gcd(&g_words, monitor).unwrap();
            assert_eq!(number(gcd.words()), euclid(f.clone(), g.clone()));

            let size = *degree as usize / 2 + 15;
            let series = Series {
                numerator: &g_words,
                denominator: &f_words,
            };
            for vector in series.reduced_basis(size, monitor).unwrap().vectors {
                let sum = (number(&vector.remainder) << (2 * size - 1))
                    ^ times(&number(&vector.cofactor), &g);
                assert!(remainder(sum, &f).is_zero());
            }
        }
    }
}

#[test]
fn a_connection_polynomial_is_the_denominator_of_a_series_in_lowest_terms() {
    let (mut source, monitor) = (Source(9), &mut Monitor::idle());
    for degree in DEGREES {
        let (f, size) = (source.polynomial(degree), degree as usize);
        let terms = series::inverse(&f.to_u64_digits(), (size + 1) / 32 + 1).unwrap();
        let mut found = |size| {
            divsteps::connection_polynomial(&terms, size, monitor)
                .unwrap()
                .make_public()
        };
        assert_eq!(number(&found(size).unwrap()), f);
        assert!(found(size + 1).is_none());
    }
}

/// The checks that guard this module fire in debug builds.
#[test]
#[cfg(debug_assertions)]
fn broken_preconditions_are_caught() {
    let calls: [fn(); 5] = [
        || drop(Modulus::new(&[0b110], 2)),
        || drop(Modulus::new(&[0b1011], 2)),
        || drop(series::inverse(&[0b10], 1)),
        || {
            drop(divsteps::are_coprime(
                &[0b111],
                2,
                &[0b101],
                &mut Monitor::idle(),
            ))
        },
        || drop(cyclic::wrapped(&[1], 5, 5)),
    ];
    for (index, call) in calls.into_iter().enumerate() {
        assert!(std::panic::catch_unwind(call).is_err(), "call {index}");
    }
}

#[test]
fn a_cyclic_inverse_exists_exactly_for_units() {
    let mut source = Source(6);
    for n in (1..70).chain([128, 129, 700]) {
        let ring = (BigUint::one() << n) | BigUint::one();
        let words = source.words(13);
        let value = cyclic::wrapped(&words, n / 2, n).unwrap();
        assert_eq!(number(&value), remainder(number(&words) << (n / 2), &ring));
        let inverse = cyclic::inverse(&value, n).unwrap().make_public();
        assert_eq!(
            inverse.is_some(),
            euclid(ring.clone(), number(&value)).is_one()
        );
        if let Some(inverse) = inverse {
            assert!(remainder(times(&number(&inverse), &number(&value)), &ring).is_one());
        }
    }
}

/// Low and sparse values drive `delta` far from 0, where a jump's entries reach their full degree.
#[test]
fn long_cyclic_inverses_are_right_for_dense_and_sparse_values() {
    let mut source = Source(12);
    for n in [5119, 8192, 10_241, 12_323, 24_659, 60_013] {
        let ring = with_terms(&[n]);
        let dense = source.polynomial(n - 1);
        let odd_weight = &dense ^ BigUint::from(1 - dense.count_ones() % 2);
        let high = BigUint::one() << (n - 1);
        for value in [
            dense,
            odd_weight,
            high,
            with_terms(&[]),
            with_terms(&[1, n / 2]),
        ] {
            let inverse = cyclic::inverse(&value.to_u64_digits(), n as usize).unwrap();
            match inverse.make_public() {
                Some(inverse) => {
                    assert!(remainder(times(&number(&inverse), &value), &ring).is_one());
                }
                None => assert!(!euclid(ring.clone(), value).is_one()),
            }
        }
    }
}

#[test]
fn x_to_the_1023_plus_1_has_every_irreducible_of_degree_dividing_10() {
    let monitor = &mut Monitor::idle();
    let thrice = |f: &BigUint| times(&times(f, f), f);
    let f = (BigUint::one() << 1023) | BigUint::one();
    let cubed = Poly::new(&thrice(&f).to_u64_digits()).unwrap();
    let factor::Radical {
        polynomial: radical,
        doublings,
    } = factor::radical(cubed, monitor).unwrap();
    assert_eq!((number(radical.words()), doublings), (f.clone(), 2));

    let (mut counts, mut product) = ([0; 11], BigUint::one());
    factor::by_degree(radical, monitor, &mut |degree, group, monitor| {
        factor::irreducibles(group, degree, monitor, &mut |factor, _| {
            counts[factor.degree()] += 1;
            product = times(&product, &number(factor.words()));
            Ok(())
        })
    })
    .unwrap();
    // Gauss's count, without the factor x.
    assert_eq!(counts, [0, 1, 1, 0, 0, 6, 0, 0, 0, 0, 99]);
    assert_eq!(product, f);
}
