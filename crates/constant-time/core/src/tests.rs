//! Holds the back end in use to the definition of each operation.

use super::*;

fn load<C: Cpu>(cpu: C, words: &[u64]) -> C::Vector {
    // SAFETY: the slice is cut to a vector's size.
    unsafe { cpu.read(words[..C::WORDS].as_ptr().cast()) }
}

const EDGES: [u64; 8] = [
    0,
    1,
    u64::MAX,
    1 << 63,
    0xf,
    0x1111_1111_1111_1111,
    0x0123_4567_89ab_cdef,
    0xfedc_ba98_7654_3211,
];

fn bit_by_bit(a: u64, b: u64) -> [u64; 2] {
    let terms = (0..64).filter(|k| b >> k & 1 == 1);
    let product = terms.fold(0, |sum, k| sum ^ u128::from(a) << k);
    [product as u64, (product >> 64) as u64]
}

fn check_products<C: Clmul>(cpu: C, a: &[u64], b: &[u64]) {
    let (x, y) = (load(cpu, a), load(cpu, b));
    let products = [x.mul_low(y), x.mul_high(y)].map(Vector::to_words);
    for at in 0..C::WORDS {
        assert_eq!(products[at % 2][at & !1..][..2], bit_by_bit(a[at], b[at]));
    }
}

fn check_lanes<C: Cpu>(cpu: C, a: &[u64], b: &[u64]) {
    let (x, y) = (load(cpu, a), load(cpu, b));
    for at in (0..C::WORDS).step_by(2) {
        let lane = |vector: C::Vector| [vector.to_words()[at], vector.to_words()[at + 1]];
        let (a, b) = (&a[at..], &b[at..]);
        assert_eq!(lane(x.low_to_high()), [0, a[0]]);
        assert_eq!(lane(x.high_to_low()), [a[1], 0]);
        assert_eq!(lane(x.join_lows(y)), [a[0], b[0]]);
        assert_eq!(lane(x.straddle(y)), [a[1], b[0]]);
        assert_eq!(lane(x.with_high_of(y)), [a[0], b[1]]);
        for count in [0, 1, 63] {
            let wanted = [0, 1].map(|i| a[i] << count | b[i].unbounded_shr(64 - count as u32));
            assert_eq!(
                lane(x.funnel(y, [cpu.splat(count), cpu.splat(64 - count)])),
                wanted
            );
        }
        let by_turns = x
            .interleave(y)
            .map(|half| half.to_words()[..C::WORDS].to_vec())
            .concat();
        assert_eq!(by_turns[2 * at..][..4], [a[0], a[1], b[0], b[1]]);
        for count in [0, 1, 63, 64] {
            let splat = cpu.splat(count.into());
            let up = [a[0].unbounded_shl(count), a[1].unbounded_shl(count)];
            let down = [a[0].unbounded_shr(count), a[1].unbounded_shr(count)];
            assert_eq!(lane(x.shift_left(splat)), up);
            assert_eq!(lane(x.shift_right(splat)), down);
        }
    }
    let vectors = [x, y, x ^ y, x & y];
    for (index, vector) in Vector::transpose(vectors).into_iter().enumerate() {
        let (group, lane) = (index / C::LANES * C::LANES, index % C::LANES);
        for from in 0..C::LANES {
            let wanted = &vectors[group + from].to_words()[2 * lane..][..2];
            assert_eq!(&vector.pinned().to_words()[2 * from..][..2], wanted);
        }
    }
    let joined = [&b[..C::WORDS], &a[..C::WORDS]].concat();
    for words in 0..C::WORDS {
        let shifted = x.shift_in(y, words).to_words();
        assert_eq!(shifted[..C::WORDS], joined[C::WORDS - words..][..C::WORDS]);
    }
}

fn check_counts<C: Cpu<Vector: Count>>(cpu: C, a: &[u64], b: &[u64]) {
    let (x, y) = (load(cpu, a), load(cpu, b));
    let ones = |word: u64| (0..64).map(|at| word >> at & 1).sum::<u64>();
    for at in 0..C::WORDS {
        let (a, b, word) = (a[at], b[at], |vector: C::Vector| vector.to_words()[at]);
        assert_eq!(word(x.or(y)), a | b);
        assert_eq!(word(x.plus(y)), a.wrapping_add(b));
        assert_eq!(word(x.ones()), ones(a));
        assert_eq!(word(x.ones().least(y.ones())), ones(a).min(ones(b)));
    }
    for bound in 0..=65 {
        let wanted = a[..C::WORDS].iter().any(|&word| ones(word) < bound);
        assert_eq!(x.ones().any_below(cpu.splat(bound)), wanted);
    }
}

#[cfg(byte_vectors)]
fn check_bytes<C: Cpu<Vector: Bytes>>(cpu: C, a: &[u64], b: &[u64]) {
    let bytes = |vector: C::Vector| vector.to_words().map(u64::to_le_bytes).concat();
    let (x, y) = (load(cpu, a), load(cpu, b));
    let (a, b, [low, high]) = (bytes(x), bytes(y), nibbles(cpu, y));
    let by_turns = zipped([x, y], 1).map(bytes);
    for at in 0..8 * C::WORDS {
        let (lane, place) = (at / 16 * 16, at % 16);
        assert_eq!([bytes(low)[at], bytes(high)[at]], [b[at] % 16, b[at] / 16]);
        assert_eq!(bytes(x.pick(low))[at], a[lane + usize::from(b[at] % 16)]);
        assert_eq!(
            bytes(x.pick(low ^ cpu.splat(u64::from_le_bytes([NO_PLACE; 8]))))[at],
            0
        );
        assert_eq!(
            by_turns[place / 8][lane + place % 8 * 2..][..2],
            [a[at], b[at]]
        );
        assert_eq!(
            u16::from(bytes(x.times_x())[at]),
            (2 * u16::from(a[at])) ^ (0x11b * u16::from(a[at] >> 7))
        );
    }
}

#[test]
fn operations_match_their_definitions() {
    let twice = EDGES.repeat(2);
    for i in 0..EDGES.len() {
        for j in 0..EDGES.len() {
            let (a, b) = (&twice[i..], &twice[j..]);
            dispatch!(cpu => check_products(cpu, a, b));
            dispatch!(cpu => check_lanes(cpu, a, b));
            dispatch_logic!(cpu => check_lanes(cpu, a, b));
            dispatch_logic!(cpu => check_counts(cpu, a, b));
            #[cfg(byte_vectors)]
            if has_byte_vectors() {
                dispatch_gfni!(gfni => check_bytes(gfni.cpu(), a, b), else dispatch_bytes!(cpu => check_bytes(cpu, a, b)));
            }
        }
    }
}

/// The standard library asks the CPU by its own code.
#[cfg(x86_backends)]
#[test]
fn the_features_are_those_that_std_detects() {
    use crate::features::*;
    macro_rules! has {
        ($($name:tt)+) => { $(std::arch::is_x86_feature_detected!($name))&&+ };
    }
    let avx512 = has!("avx512f" "avx512bw" "avx512vl" "avx512vbmi" "avx512vbmi2" "avx512vpopcntdq" "avx512bitalg");
    for (feature, is_present) in [
        (CLMUL, has!("pclmulqdq" "sse4.1" "popcnt")),
        (AVX2, has!("avx2" "bmi1" "bmi2")),
        (VPCLMULQDQ, has!("vpclmulqdq")),
        (GFNI, has!("gfni")),
        (AVX512, avx512),
        (YMM_REGISTERS, has!("avx")),
        (ZMM_REGISTERS, has!("avx512vl")),
    ] {
        assert_eq!(backend::cpu_has(feature), is_present, "{feature}");
    }
}
