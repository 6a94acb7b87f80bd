//! Layers as text: every form against the same function in Rust, every refusal, and the limits.

use num_bigint::BigUint;
use revca::limits::{MAX_LAYER_CELLS, MAX_LAYER_NESTING, MAX_TEXT_BYTES};
use revca::{ErrorKind, Layer};

const NESTING: usize = MAX_LAYER_NESTING as usize;

#[track_caller]
fn images(text: &str, cells: u64) -> Vec<BigUint> {
    let layer = match Layer::parse(text, cells) {
        Ok(layer) => layer,
        Err(error) => panic!("{text:.200}: {error}"),
    };
    let matrix = layer.to_matrix().unwrap();
    Vec::from_iter(
        matrix
            .chunks(layer.block_size())
            .map(BigUint::from_bytes_le),
    )
}

fn bit(at: u64) -> BigUint {
    BigUint::from(1u8) << at
}

/// Each text is `function` on so many cells.
#[track_caller]
fn check_wide(cells: u64, function: impl Fn(BigUint) -> BigUint, texts: &[&str]) {
    let expected = Vec::from_iter((0..cells).map(|cell| function(bit(cell))));
    for text in texts {
        assert!(
            images(text, cells) == expected,
            "{text:.200} on {cells} cells"
        );
    }
}

/// Each text is `function`, on as many cells as its type has bits.
#[track_caller]
fn check<T>(function: impl Fn(T) -> T, texts: &[&str])
where
    T: TryFrom<BigUint, Error: std::fmt::Debug> + Into<BigUint>,
{
    let wide = |x: BigUint| function(x.try_into().unwrap()).into();
    check_wide(8 * size_of::<T>() as u64, wide, texts);
}

#[track_caller]
fn refusal(text: impl AsRef<[u8]>, cells: u64, kind: ErrorKind) -> String {
    let shown = String::from_utf8_lossy(text.as_ref());
    let Err(error) = Layer::parse(&text, cells) else {
        panic!("{shown:.200} was accepted on {cells} cells");
    };
    assert_eq!(error.kind(), kind, "{shown:.200}: {error}");
    assert!(error.message().len() < 252, "{error}");
    error.message().to_owned()
}

/// In each text `§` marks the place that the message gives. The message holds `cause`, and a mend.
#[track_caller]
fn refuses(cells: u64, cause: &str, texts: &[&str]) {
    check_messages(cause, texts, |text| {
        let message = refusal(text, cells, ErrorKind::Syntax);
        let strict = Layer::parse_strict(text, cells).unwrap_err();
        assert_eq!(strict.message(), message);
        message
    });
}

/// As [`refuses`], for texts that only the strict reading refuses.
#[track_caller]
fn doubts(cells: u64, cause: &str, texts: &[&str]) {
    check_messages(cause, texts, |text| {
        images(text, cells);
        let error = Layer::parse_strict(text, cells).expect_err(text);
        assert_eq!(error.kind(), ErrorKind::Syntax);
        // With room for the longest place.
        assert!(error.message().len() < 232, "{error}");
        error.message().to_owned()
    });
}

#[track_caller]
fn has_no_doubt(cells: u64, texts: &[&str]) {
    for text in texts {
        let layer = Layer::parse_strict(text, cells);
        let matrix = layer
            .unwrap_or_else(|error| panic!("{text}: {error}"))
            .to_matrix();
        assert_eq!(matrix, Layer::parse(text, cells).unwrap().to_matrix());
    }
}

#[track_caller]
fn check_messages(cause: &str, texts: &[&str], message_for: impl Fn(&str) -> String) {
    for marked in texts {
        let (before, after) = marked.split_once('§').unwrap();
        let message = message_for(&[before, after].concat());
        let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
        let place = match before.matches('\n').count() {
            0 => format!("at character {column}: "),
            ends => format!("at line {}, character {column}: ", ends + 1),
        };
        let is_right = message.starts_with(&place) && message.contains(cause);
        assert!(is_right && message.contains("; "), "{marked}: {message}");
        let quoted = message.split_once(';').unwrap().0.split('`').nth(1);
        assert!(
            quoted.is_none_or(|it| after.starts_with(it)),
            "{marked}: {message}"
        );
    }
}

#[test]
fn sha_2_is_read_in_each_notation() {
    check(
        |x: u32| x.rotate_right(17) ^ x.rotate_right(19) ^ (x >> 10),
        &[
            "ROTR(w, 17) ^ ROTR(w, 19) ^ SHR(w, 10)",
            "σ1(x) = ROTR 17 (x) ⊕ ROTR 19 (x) ⊕ SHR 10 (x)",
            "SSIG1(x) = ROTR^17(x) XOR ROTR^19(x) XOR SHR^10(x)",
            "(x >>> 17) xor (x ⋙ 19) ⊕ (x ≫ 10)",
            "(x >> 17 | x << 15) ^ (x >> 19 | x << 32 - 19) ^ x >> 10",
            "v.rotate_right(17) ^ u32::rotate_right(v, 19) ^ (v >> 10)",
            "bits.RotateLeft32(v, -17) ^ bits.RotateLeft32(v, 13) ^ (v >> 10)",
            "_rotr(x, 17) ^ __builtin_rotateright32(x, 19) ^ shr32(x, 10)",
            "std::rotr(x, 17) ^ ror_32(x, 19) ^ (rol(x, 22) & 0x3fffff)",
        ],
    );
    check(
        |x: u64| x.rotate_right(14) ^ x.rotate_right(18) ^ x.rotate_right(41),
        &[
            "rotr64(e, 14) ^ rotr64(e, 18) ^ rotr64(e, 41)",
            "(e ^ (e ^ e.rotate_right(23)).rotate_right(4)).rotate_right(14)",
            "rotr(rotr(rotr(e, 23) ^ e, 4) ^ e, 14)",
            "e.rotate_right(7)\n  .rotate_right(7)\n  ^ rotl(\n e,\n 46,\n) ^\n\n e <<< 23",
        ],
    );
}

#[test]
fn the_layers_of_sm4_and_ascon_are_read() {
    let sm4 = |b: u32| {
        [2, 10, 18, 24]
            .iter()
            .fold(b, |sum, &n| sum ^ b.rotate_left(n))
    };
    check(
        sm4,
        &["L(B) = B ⊕ (B ⋘ 2) ⊕ (B ⋘ 10) ⊕ (B ⋘ 18) ⊕ (B ⋘ 24)"],
    );
    check(
        |x: u64| x ^ x.rotate_right(61) ^ x.rotate_right(39),
        &[
            "x₁ ← x₁ ⊕ (x₁ ⋙ 61) ⊕ (x₁ ⋙ 39)",
            "x1 ^= ROR(x1, 61) ^ ROR(x1, 39);",
        ],
    );
}

#[test]
fn xorshift_is_read_in_each_language() {
    let xorshift = |mut x: u64| {
        x ^= x >> 12;
        x ^= x << 25;
        x ^ x >> 27
    };
    check(
        xorshift,
        &[
            "x ^= x >> 12; x ^= x << 25; x ^= x >> 27",
            "x = x ^ x >> 12\rx = x ^ x << 25\r\nx = x ^ x >> 27\n",
            "static inline uint64_t\nnext(uint64_t s)\n{\n\ts ^= s >> 12; /* a\n b */\n\
             \tconst uint64_t t = s ^ s << 25U, u = t >> 27;\n\treturn (uint64_t)(t ^ u);\n}",
            "#include <stdint.h>\nunsigned long long next(void) { static unsigned long long y;\n\
             y ^= y >> 12; y ^= y << 25; return (y ^= (y >> 27)); }",
            "pub const fn next(mut x: u64) -> u64 {\n x ^= x >> 12;\n let x = x ^ (x << 25);\n\
             let mut t: u64 = x as u64;\n t >>= 27; // low\n x ^ t\n}",
            "def next(x: int) -> int:\n    MASK = (1 << 64) - 1  # the word\n    x ^= x >> 12\n\
             \x20   x ^= (x << 25) & MASK\n    return \\\n x ^ np.uint64(x >> 27)",
            "func next(x uint64) uint64 {\n\tt := x ^ x>>12\n\tvar u uint64 = t << 25\n\
             \tt ^= uint64(u)\n\treturn t ^\n\t\tt>>27\n}",
            "X = x ^ x >> 12; t = 0; t |= X; X <<= 25; t ^= X; return x = t ^ t >> 27",
            "u7 = u8 ^ (u8 >> 12); i2 = (u7) ^ u7 << 25; (i2) ^ (i2) >> 27 ^ (u8) ^ u8",
            "\u{feff}```\nｘ ＾= x >> 1\u{200b}2;\u{a0}𝑥 ˆ= x << (32 − 7); x ^ x >> 3 × 9\n```\r\n",
        ],
    );
}

#[test]
fn the_mersenne_twisters_tempering_is_read() {
    let tempered = |mut y: u32| {
        y ^= y >> 11;
        y ^= (y << 7) & 0x9d2c_5680;
        y ^= (y << 15) & 0xefc6_0000;
        y ^ (y >> 18)
    };
    check(
        tempered,
        &[
            "unsigned long y;\ny ^= (y >> 11);\ny ^= (y << 7) & 0x9D2C5680ul;\n\
             y ^= UINT32_C(0xefc60000) & (y << 15);\ny ^= (y >> 18);\nreturn y;",
            "const B: u32 = 0x9d2c_5680_u32; C = 4022730752\n\
             y ^= y >> 0b1011; y ^= y << 07 & B; y ^= y << 0o17 & C; y ^= y >> 0x12L",
        ],
    );
}

#[test]
fn precedence_is_that_of_c() {
    check(
        |x: u32| x ^ (x & 0xf0),
        &["x ^ x & 0xf0", "x ^ x & 0xf << 4"],
    );
    check(
        |x: u32| (x >> 3) << 2,
        &["x >> 3 << 2", "x >> 9 - 4 - 2 << 12 / 3 / 2"],
    );
    check(
        |x: u32| x << 7,
        &["x << 1 + 2 * 3", "x << 2 ** 3 - 1", "x << -2 ** 2 + 11"],
    );
    check(
        |x: u32| x << 16,
        &["x << 2 ** 2 ** 2", "x << 40 % 24", "x << (-16 & 31)"],
    );
    check(|x: u32| x & 3, &["x & 3 | x ^ x", "x & (1 | 3 ^ 1)"]);
}

#[test]
fn every_value_is_cut_to_the_word() {
    check(
        |x: u8| x & 0x0f,
        &["x << 4 >> 4", "unsigned char t = x << 4; t >> 4"],
    );
    check(
        |x: u16| x.swap_bytes(),
        &["(uint16_t)(x << 8) | x >> 8", "x <<<= 8"],
    );
    check(
        |x: u128| x << 100,
        &["(unsigned __int128)x << 100", "(__uint128_t)x << 100"],
    );
}

#[test]
fn constants_follow_their_types() {
    check(
        |x: u32| x & 0xffff_ff00,
        &[
            "x & ~0xff",
            "x & !0xff",
            "x &^ 0xff",
            "x &^= 0xff",
            "x & -256",
            "x & ~0u << 8",
            "x & 0xffffffffUL << 8",
            "x & ~(~0u >> 24)",
            "x & (uint32_t)-1 - 255",
            "x & rotl(0xffffff, 8)",
            "uint32_t m; m = ~0; x & ~(m >> 24)",
            "x & 2**32 - 2**8",
        ],
    );
    check(
        |x: u64| x & !0xff,
        &[
            "x & ~0xff",
            "x & ~0xffULL",
            "x & ~0xffUL",
            "x & ~(255L | 1u)",
        ],
    );
    check(|x: u64| x & 0xffff_ff00, &["x & ~0xffu"]);
    check(
        |x: u64| x >> 32 << 32,
        &["x & !0xffffffff", "x & 0xffffffff << 32"],
    );
    check(
        |x: u64| x & 0x5555_5555_5555_5555,
        &["x & ~0ULL / 3", "x & 0x55 * 0x0101010101010101"],
    );
}

#[test]
fn the_result_is_the_last_expression_or_else_the_input() {
    check(
        |x: u8| x << 1,
        &["t = x << 1; t", "x <<= 1; t = x << 1", ";;x << 1;;"],
    );
    check(|x: u8| x, &["x", "t = x << 1", "x ^ 0", "0 | x", "x <<< 0"]);
    check(|_: u8| 0, &["x ^ x", "x & 0", "t = x; 0"]);
    refuses(8, "constant", &["§0", "x = 1; §x << 1", "t = x; §return 1"]);
    refuses(8, "one input", &["§", "// x§", "t = 1§"]);
    refuses(
        8,
        "is the result",
        &["x << 1\n§(x >> 1)", "return x; §x ^= x << 1"],
    );
}

#[test]
fn an_or_is_judged_by_the_cells_that_each_side_can_set() {
    check(
        |x: u8| x.reverse_bits(),
        &["x = x >> 4 | x << 4; x = x >> 2 & 0x33 | (x & 0x33) << 2
           x >> 1 & 0x55 | (x & 0x55) << 1"],
    );
    // The low half cancels, which no bound on the masks alone would show.
    check(|x: u8| x, &["(x ^ x & 15) | x & 15"]);
    refuses(8, "bit 3", &["x << 3 §| x >> 4", "t = x & 8; t §|= x << 3"]);
    refuses(64, "bit 5", &["(x << 5) §| (x >> 27)"]);
}

#[test]
fn odd_and_large_words_are_read() {
    for cells in [2, 3, 7, 63, 65, 127, 129, 257, 1000, 4095, MAX_LAYER_CELLS] {
        let (all, half, top) = (bit(cells) - 1u8, cells / 2, cells - 1);
        let mask = &all / 7u8;
        let function = |x: BigUint| {
            let t = &x ^ (((&x << half) | (&x >> (cells - half))) & &all);
            ((&t << top) & &all) ^ ((&t >> 1) & &mask) ^ (t >> half << half)
        };
        let start = format!("t = x ^ rotl{cells}(x, {half}); t << {top} ^ t & ~(2**{half} - 1)");
        let masks = [
            format!("{mask}"),
            format!("{mask:#x}"),
            format!("((1 << {cells}) - 1) / 7"),
        ];
        let texts = masks.map(|mask| format!("{start} ^ t >> 1 & {mask}"));
        check_wide(cells, function, &texts.each_ref().map(String::as_str));
    }
    check_wide(1, |x| x, &["x", "x >> 0 & 1", "rotl(x, 0)"]);
}

#[test]
fn what_is_not_linear_is_refused() {
    refuses(
        32,
        "cannot be read",
        &[
            "x §+ (x >> 7)",
            "x §- 1",
            "9 §* x",
            "x §/ 2",
            "x §% 256",
            "x §** 2",
            "x §+= x",
            "x ^ §~x",
            "§-x",
            "§!x",
            "x §&^= x",
            "(x << 1) §& x",
            "x §&= x",
            "x §^ 1",
            "0x1b §⊕ x",
            "x §| 0x80",
            "1 §<< x",
            "x §>>> (x & 7)",
            "§rotl(7, x)",
            "x ^= x << 1\nx ^= x §+ x",
        ],
    );
    refuses(
        32,
        "second input",
        &[
            "a ^ §b",
            "x ^ §X",
            "x & §MASK",
            "t ^= §x",
            "f(x) = §y",
            "let t; x ^ §t",
        ],
    );
    refuses(32, "one input", &["def f(x§, n): return x << n"]);
}

#[test]
fn linear_code_that_cannot_be_read_gets_advice_that_works() {
    let spread = ["b = x & 1; §-b & 9", "b = x & 1; b §* 9"];
    refuses(32, "is `b ^ b << 3`", &spread);
    check(|x: u32| (x & 1) * 9, &["b = x & 1; b ^ b << 3"]);
    let fields = "(x << 16) §+ (x >> 16)";
    refuses(32, "`^` for a sum over GF(2), or of fields", &[fields]);
    refuses(32, "`x & 7`", &["x §% 8", "x §/ 8"]);
    for text in [
        spread[0],
        spread[1],
        fields,
        "~~x",
        "x ^ 1 ^ 1",
        "x & x",
        "x | x",
    ] {
        let message = refusal(text.replace('§', ""), 32, ErrorKind::Syntax);
        assert!(!message.contains("not linear") && message.contains("matrix"));
    }
}

#[test]
fn a_narrow_constant_is_promoted_in_c_alone() {
    let in_c = [
        "x & ~(uint8_t)0 >> 4",
        "x & ~(u8)0 >> 4",
        "x & ~UINT8_C(0) >> 4",
        "x & ~uint8_t(0) >> 4",
        "const unsigned char m = 0xff; x & (m << 1 >> 1)",
        "uint8_t m = 0xff; x & (m + 1) / 2 + 127",
        "uint8_t m = 0; x & (~m | 0u)",
    ];
    check(|x: u8| x, &in_c);
    let elsewhere = [
        "x & !0u8 >> 4",
        "x & (^uint8(0) >> 4)",
        "x & ~np.uint8(0) >> 4",
        "let m: u8 = 0xff; x & (m << 4 >> 4)",
    ];
    check(|x: u8| x & 15, &elsewhere);
    check(
        |x: u16| x & 0xf00f,
        &["const uint16_t m = 0xff00; x & ~m >> 4"],
    );
    refuses(8, "count of 8", &["uint8_t n = 255; x §>> n + 1"]);
}

#[test]
fn a_form_that_the_texts_own_language_reads_otherwise_is_refused() {
    let in_c = ["uint32_t f(uint32_t x) { return x & §!1; }", "x & §!1u"];
    refuses(32, "0 or 1 in C", &in_c);
    let signed = [
        "fn f(x: §int) -> u32 { x >> 1 }",
        "u32 f(x: §int) { x >>= 1 }",
    ];
    refuses(32, "signed", &signed);
    check(|x: u32| x << 1, &["fn f(x: int) -> u32 { x << 1 }"]);
}

#[test]
fn an_operator_with_two_meanings_is_doubtful() {
    let in_java = [
        "w ^ (w §>>> 16)",
        "w ^= w << 13\nw §>>>= 17",
        "x & 256 §>>> 1",
    ];
    doubts(32, "`rotr(x, n)` for a rotation, or `x >> n`", &in_java);
    doubts(64, "`rotr(x, n)`", &["x ⊕ (x §≫ 19) ⊕ (x ⋙ 28)", "x §≫= 1"]);
    doubts(64, "`rotl(x, n)`", &["x ⊕ (x §≪ 19)"]);
    doubts(32, "`~`", &["x & §!1"]);
    has_no_doubt(
        64,
        &[
            "x ⊕ (x >>> 19) ⊕ (x >>> 28)",
            "(x >>> 19) ^ (x <<< 3)",
            "x ^ (x ⋙ 19)",
            "let m = !1; x & m",
            "x & !1u64",
            "x.rotate_left(1) & !1",
        ],
    );
    check(|x: u32| x ^ x.rotate_right(16), &["w ^ (w >>> 16)"]);
}

#[test]
fn a_value_that_never_reaches_the_result_is_doubtful() {
    doubts(
        32,
        "`return`",
        &[
            "§y = x ^ (x >> 1)",
            "t = x << 1; §y = t ^ x",
            "§t = x << 1; t = x >> 1; return t",
            "§t = x << 1; t = 0; x ^ t",
            "t = x; §x ^= x << 1; return t",
            "uint32_t f(uint32_t x) { uint32_t §y = x >> 1; }",
        ],
    );
    has_no_doubt(
        32,
        &[
            "y = x ^ (x >> 1); return y",
            "x ^= x << 13; x ^= x >> 17; x ^= x << 5;",
            "N = 624; t = 0; t = x >> 1; t ^= x; t",
            "uint32_t x = state; x ^= x << 13; state = x; return x;",
            "def f(x): return 0",
        ],
    );
}

#[test]
fn bits_that_come_back_from_past_the_word_are_doubtful() {
    doubts(
        32,
        "mask",
        &[
            "def f(x): return x << 4 §>> 4",
            "uint32_t f(uint32_t x) { return (x & 0x3a1b2f7aLL) << 9 §>> 21; }",
            "(x ^ 0ULL) << 9 §>> 21",
            "def f(w):\n w ^= w << 13\n w ^= w §>> 17\n return w & (2**32 - 1)",
            "w ^= w << 13\nw ^= §SHR(w, 17)\nw &= 0xffffffff",
            "x: int; t = x << 30 << 30 & ~1; rotl(t §>> 30, 1)",
        ],
    );
    doubts(
        4096,
        "mask",
        &["def f(x): return x << 4095 << 9 >> 5 §>> 4000"],
    );
    doubts(
        8,
        "mask",
        &[
            "uint8_t f(uint8_t x) { return x << 4 §>> 4; }",
            "(x ^ x << 1) §>> 1",
            "(uint8_t)x << 4 §>> 1",
            "auto t = x << 4; t §>> 4",
        ],
    );
    doubts(16, "mask", &["(x << 8 | x >> 8) §>> 1"]);
    has_no_doubt(
        32,
        &[
            "x << 4 >> 4",
            "x &= 0x3a1b2f7aULL; x << 9 >> 21",
            "def f(v):\n v ^= (v << 13) & 0xFFFFFFFF\n return v ^ (v >> 17)",
            "def f(y):\n y ^= (y << 7) & 0x9d2c5680\n return y ^ (y >> 18)",
            "def f(x): return (x ^ x >> 1) << 3",
            "def f(x): return (x & 0xffff) << 16 >> 8",
            "def f(x): return (x ^ x << 4) >> 4 & 0x0fffffff",
            "def f(x: np.uint32): return x << 4 >> 4",
            "def f(x): return np.uint32(x << 4) << 4 >> 8",
            "uint32_t f(uint32_t x) { return (x << 4 >> 4) & 0xffffffff; }",
        ],
    );
    has_no_doubt(
        16,
        &[
            "x ^= x << 7; x ^= x >> 9; x ^= x << 8",
            "(uint16_t)(x << 4) >> 4",
            "fn f(x: u16) -> u16 { x << 4 >> 4 }",
            "t := x << 4 >> 4; return t",
            "(x ⊕ x << 4) >> 4",
        ],
    );
}

#[test]
fn a_sign_of_another_word_is_refused() {
    refuses(
        32,
        "count of 32 or more",
        &["x §<< 32", "x.§rotate_left(40)", "x §>> 2**64"],
    );
    refuses(32, "count of 32 or more", &["§bits.RotateLeft32(x, -32)"]);
    refuses(32, "negative count", &["x §>> -1", "§rotr(x, 7 - 8)"]);
    refuses(
        32,
        "33 bits",
        &[
            "x §& 0x100000000",
            "x §& ~(1 << 32)",
            "uint32_t §m = 1 << 32",
        ],
    );
    refuses(
        32,
        "64 bits",
        &[
            "§rotl64(x, 1)",
            "§u64::rotate_left(x, 1)",
            "§uint64_t t = x",
            "let t: §u64 = x",
            "(§unsigned long long)x",
            "x as §u64",
            "§uint64(x)",
            "x & §0xff_u64",
            "fn f(x: u32) -> §u64 { x }",
        ],
    );
    refuses(64, "32 bits", &["§_rotl(x, 1)", "§unsigned t = x"]);
    refuses(16, "32 or 64", &["§size_t t = x", "§bits.RotateLeft(x, 1)"]);
    refuses(
        32,
        "signed",
        &[
            "§int t = x",
            "(§int32_t)x >> 1",
            "x as §i32",
            "§long t = x",
            "var t §int = x",
            "§int(x)",
        ],
    );
    refuses(32, "known type", &["§word t = x", "x as §Word", "§x y"]);
}

#[test]
fn what_needs_a_guess_is_refused() {
    refuses(32, "octal", &["x << §010", "x << §08"]);
    refuses(32, "power", &["x & (2§^8 - 1)"]);
    refuses(
        32,
        "differs",
        &["x & ~0 §>> 4", "x & 0xffffffff << 4 §>> 4", "x << -7 §% 32"],
    );
    refuses(64, "in C", &["x & §~0x80000000", "x & 0xffffffff §<< 4"]);
    refuses(64, "0 to 31", &["x & 1u §<< 40"]);
    refuses(32, "in Go", &["t := x&0x55§<<1; t", "x &^ 1 §<< 4"]);
    refuses(
        32,
        "preprocessor",
        &[
            "§#if 0\nx <<= 1\n#endif\nx",
            "§#define rotl(x, n) x\nrotl(x, 1)",
        ],
    );
    refuses(
        32,
        "comment",
        &["/* §/* */ x", "x // a §\\\n^ x << 1", "x §/* a"],
    );
    refuses(32, "static", &["static uint32_t §t = 0; t ^= x; t"]);
    refuses(32, "unexpected", &["n = 3; x << §--n", "n = 3; x << §!!n"]);
}

#[test]
fn broken_code_is_refused_at_its_place() {
    refuses(
        32,
        "unexpected",
        &[
            "x ^§",
            "x ^ §; x",
            "(x§",
            "x§)",
            "x §< 1",
            "x §&& 1",
            "x §== x",
            "x§[0]",
            "s§->x",
            "x§²",
            "x §\u{7}",
            "x << 1 §2",
            "(x§, 1)",
            "rotl(x§)",
            "rotl(x, 1, §2)",
            "x ^ (x §^= x << 1)",
            "§for (;;) x ^= x << 1",
            "§if x: x <<= 1",
            "fn f(x: u32) -> u32 { x§",
            "x §}",
        ],
    );
    refuses(32, "function", &["§mix(x)", "x.§swap_bytes()"]);
    refuses(32, "field", &["self§.x ^ 0"]);
    refuses(
        32,
        "not a number",
        &["x & §0x", "x & §0b12", "x & §1e3", "x & §7uu", "x & §0xu32"],
    );
    refuses(32, "divisor", &["x << 1 §/ 0"]);
    refuses(32, "base", &["x << 3 §** 2"]);
    refuses(32, "factor", &["x << -1 §* -1"]);
    refuses(32, "wider than any layer", &["x & 4 §<< 4096"]);
    let long = format!("{} ^ {}", "é".repeat(999), "ü".repeat(999));
    assert!(refusal(long, 32, ErrorKind::Syntax).contains("spelling"));
    for bytes in [&b"\xff\xfex\0"[..], b"x\0", b"x ^ \xe9"] {
        assert!(refusal(bytes, 32, ErrorKind::Syntax).contains("UTF-8"));
    }
}

#[test]
fn the_cell_count_and_the_length_are_limited() {
    refusal("x", 0, ErrorKind::Argument);
    refusal("x", MAX_LAYER_CELLS + 1, ErrorKind::Limit);
    let longest = "x".repeat(MAX_TEXT_BYTES as usize);
    check(|x: u8| x, &[&longest]);
    refusal(longest + "x", 8, ErrorKind::Limit);
}

#[test]
fn deep_and_long_code_runs_on_a_small_stack() {
    let work = || {
        for (open, close) in [
            ("(", ")"),
            ("rotl(", ",0)"),
            ("(u8)", ""),
            ("0|0^0&x^(", ")"),
        ] {
            let nested = |depth| open.repeat(depth) + "x" + &close.repeat(depth);
            check(|x: u8| x, &[&nested(NESTING)]);
            for depth in [NESTING + 1, 300_000] {
                assert!(refusal(nested(depth), 8, ErrorKind::Limit).contains("nested"));
            }
        }
        for link in ["(", "~", "- ", "^", "2**"] {
            refusal(
                format!("x & {}0", link.repeat(1_000_000)),
                8,
                ErrorKind::Limit,
            );
        }
        for link in ["^x", ".rotate_left(4)", " as u8", "<<<4", ";x^=0"] {
            check(|x: u8| x, &[&format!("x=x{}", link.repeat(200_000))]);
        }
    };
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    thread.spawn(work).unwrap().join().unwrap();
}

/// Leaves in `x` the sum of all rotations of 4,096 cells, whose matrix is all ones.
fn dense() -> String {
    String::from_iter((0..12).map(|level| format!("x ^= x <<< {};", 1 << level)))
}

#[test]
fn a_dense_layer_can_be_written_term_by_term() {
    let terms = Vec::from_iter((0..4096).map(|n| format!("rotl(x, {})", n * 1237 % 4096)));
    check_wide(4096, |_| bit(4096) - 1u8, &[&terms.join(" ^ "), &dense()]);
}

#[test]
fn variables_memory_and_work_are_limited() {
    let copies = |count| String::from_iter((0..count).map(|n| format!("t{n} = x;")));
    check(|x: u8| x, &[&copies(16383)]);
    assert!(refusal(copies(16384), 8, ErrorKind::Limit).contains("16384 variables"));

    // With `x` itself and the copy that is the result, ten more make twelve.
    check_wide(4096, |_| bit(4096) - 1u8, &[&(dense() + &copies(10))]);
    assert!(refusal(dense() + &copies(11), 4096, ErrorKind::Limit).contains("24 MiB"));
    let waiting = dense() + &"x ^ (".repeat(20) + "x" + &")".repeat(20);
    assert!(refusal(waiting, 4096, ErrorKind::Limit).contains("24 MiB"));

    let turned = |count| dense() + &"x <<<= 1;".repeat(count);
    check_wide(4096, |_| bit(4096) - 1u8, &[&turned(1000)]);
    assert!(refusal(turned(2000), 4096, ErrorKind::Limit).contains("work"));
}
