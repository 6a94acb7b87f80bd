//! Routines are as short as those that people write. Each bound is counted from such a routine, or from
//! the method's definition in `search` of `revca-emit`.

use revca::{ErrorKind, Layer};
use revca_emit::{Error, Language};

use super::cases::{self, ASCON, BOUNDARIES, Case, TEMPERING, XORSHIFT64};
use super::choices::Choices;
use crate::common::random::Random;

/// The statements of a routine on an integer, without its `return`.
fn statements(case: &Case) -> Vec<String> {
    let source = case.source(Language::C, "f");
    let (_, body) = source.split_once("x) {").unwrap();
    let (body, _) = body.split_once("return x;").unwrap();
    let statements = body.trim().split_terminator(';');
    statements.map(|text| text.trim().to_owned()).collect()
}

/// Counted in the code, where each `|` joins the two shifts of a rotation.
fn operations(case: &Case) -> usize {
    let code = statements(case).concat();
    let count = |sign: &str| code.matches(sign).count();
    ["^", "&", "-", "<<", ">>"].map(count).iter().sum::<usize>() - count("|")
}

/// The number that starts the comment's line on the cost.
fn stated(source: &str) -> usize {
    let is_cost = |line: &&str| line.contains("on the whole row");
    let line = source.lines().find(is_cost).unwrap();
    line.split_whitespace().nth(1).unwrap().parse().unwrap()
}

/// The inverse: asked for with the text, without it, and as the forward routine of its own matrix.
fn three_ways_back(code: &str, cells: usize) -> [Case; 3] {
    let case = || Case::of_code(code, cells);
    let matrix = Case::new(case().layer.inverse().unwrap(), "a matrix");
    [case().inverted(), case().without_code().inverted(), matrix]
}

#[test]
fn each_inverse_of_ascon_takes_at_most_12_rotations() {
    for (a, b) in [(19, 28), (61, 39), (1, 6), (10, 17), (7, 41)] {
        for case in three_ways_back(&format!("x ^ rotr(x, {a}) ^ rotr(x, {b})"), 64) {
            let code = statements(&case).concat();
            assert!(code.matches('|').count() <= 12, "{code}");
            assert!(operations(&case) <= 24, "{code}");
        }
    }
}

#[test]
fn a_shift_by_13_on_32_cells_is_undone_in_two_statements() {
    for case in three_ways_back("x ^= x << 13", 32) {
        assert_eq!(statements(&case), ["x ^= x << 13", "x ^= x << 26"]);
    }
}

#[test]
fn xorshift_is_undone_by_doubling_each_shift() {
    let left = |count| format!("x ^= x << {count}");
    let right = |count| format!("x ^= x >> {count}");
    let (first, last) = ([17, 34].map(left), [13, 26, 52].map(left));
    let expected = [&first[..], &[7, 14, 28, 56].map(right), &last].concat();
    for case in three_ways_back(XORSHIFT64, 64) {
        assert_eq!(statements(&case), expected);
    }
}

#[test]
fn tempering_is_undone_by_doubling_each_shift() {
    // One statement for the shifts by 18 and by 15, three for that by 7 and two for that by 11.
    for case in three_ways_back(TEMPERING, 32) {
        assert_eq!(operations(&case), 2 + 3 + 3 * 3 + 2 * 2);
    }
}

#[test]
fn any_three_shifts_are_found_from_the_matrix() {
    let mut random = Random(6);
    for cells in [16, 32, 64].repeat(12) {
        let counts = [(); 3].map(|()| random.index(1..cells));
        let [outer, inner] = random.one_of(&[["<<", ">>"], [">>", "<<"]]);
        let [a, b, c] = counts;
        let code = format!("x ^= x {outer} {a}; x ^= x {inner} {b}; x ^= x {outer} {c}");
        let case = Case::of_code(&code, cells).without_code();
        assert!(operations(&case) <= 6, "{code} on {cells}");
        let doublings = |count| (0..).take_while(|k| count << k < cells).count();
        let by_hand = 2 * counts.map(doublings).iter().sum::<usize>();
        assert!(operations(&case.inverted()) <= by_hand, "{code} on {cells}");
    }
}

#[test]
fn generations_cost_no_more_than_each_in_turn() {
    assert!(operations(&Case::of_code(XORSHIFT64, 64).times(2)) <= 2 * 6);
    // The layer, its square and its fourth power.
    assert!(operations(&Case::of_code(ASCON, 64).times(7)) <= 3 * 4);
    assert_eq!(operations(&Case::of_code(ASCON, 64).times(64)), 0);
}

#[test]
fn the_text_gives_factors_that_the_matrix_hides() {
    let rounds = "x ^= x << 3; t = x >> 5; x ^= t & MASK\r\n x = rotl(x, 9) // ;\n".repeat(8);
    let plain = format!("MASK = 0x1234567; {rounds}");
    let function = format!("uint32_t f(uint32_t x) {{\n{plain} return x;\n}}\n");
    for code in [&plain, &function, &format!("'{plain}'")] {
        assert!(operations(&Case::of_code(code, 32)) <= 8 * 6, "{code}");
    }
    assert!(operations(&Case::of_code(&plain, 32).without_code()) > 8 * 6);
}

#[test]
fn a_text_of_another_layer_misleads_nothing() {
    let mut case = Case::of_code(XORSHIFT64, 64);
    let honest = statements(&case);
    for code in [
        "x ^= x << 1; x ^= x >> 2; x",
        "x &= 1; x ^= x << 2;",
        "}{;\n;",
        "",
    ] {
        case.code = Some(code.to_owned());
        assert_eq!(statements(&case), honest);
    }
}

#[test]
fn permutations_take_a_few_exchanges() {
    let moved = |cells, to: &dyn Fn(usize) -> usize| {
        Case::of_entries(cells, (0..cells).map(|from| (to(from), from)))
    };
    // Four masked exchanges of neighbouring groups, and a rotation for the halves.
    assert!(operations(&moved(32, &|cell| 31 - cell)) <= 4 * 5 + 1);
    // PRESENT's, which turns the six bits of an index by two: four exchanges of three terms.
    assert!(operations(&moved(64, &|cell| cell % 4 * 16 + cell / 4)) <= 4 * 7);
    let any = cases::permutation(&mut Random(7), 1024);
    assert!(stated(&any.source(Language::C, "f")) <= (2 * 10 - 1) * 7);
}

#[test]
fn a_shift_register_spreads_its_feedback() {
    // CRC-32's step: a shift, the low bit made a mask, an AND and an XOR.
    let taps = (0..32).filter(|to| 0xedb8_8320_u32 >> to & 1 == 1);
    let entries = (1..32).map(|from| (from - 1, from));
    let case = Case::of_entries(32, entries.chain(taps.map(|to| (to, 0))));
    let expected = "x = (x >> 1) ^ ((zero - (x & 1)) & 0xedb88320u)";
    assert_eq!(statements(&case)[1..], [expected]);
}

#[test]
fn narrow_automata_are_undone_in_a_logarithmic_count() {
    // Ten doublings of two shifts, a rotation, and up to four columns beside the row itself.
    for boundary in BOUNDARIES {
        let cases = (1000..1010).map(|cells| Case::of_rule("10101", boundary, cells));
        let case = cases.into_iter().find(Case::is_reversible).unwrap();
        let source = case.inverted().source(Language::C, "f");
        assert!(stated(&source) <= 10 * 4 + 1 + 4 * 2, "{source}");
    }
    // The same with three masked shifts.
    let case = cases::reversible(cases::hybrid_90_150, &mut Random(8), 1000);
    let source = case.inverted().source(Language::C, "f");
    assert!(stated(&source) <= 10 * 9 + 1 + 4 * 2, "{source:.400}");
}

#[test]
fn rings_are_undone_by_their_squares() {
    // Squaring doubles the counts, and 2^7 is 1 modulo 127.
    for (cells, squares) in [(127, 6), (254, 7), (512, 9)] {
        let case = Case::of_code(ASCON, cells).inverted();
        assert!(stated(&case.source(Language::C, "f")) <= squares * 4);
    }
}

#[test]
fn the_comment_counts_what_the_code_does() {
    let mut random = Random(9);
    let dense = [8, 16, 32, 64].map(|cells| cases::dense(&mut random, cells));
    let cases = cases::published().into_iter().chain(dense);
    for case in cases.filter(|case| case.cells().is_power_of_two()) {
        assert_eq!(stated(&case.source(Language::C, "f")), operations(&case));
    }
}

#[test]
fn an_irreversible_layer_has_no_inverse_to_write() {
    let case = Case::new(Layer::parse("x ^ rotl(x, 1)", 32).unwrap(), "").inverted();
    for language in [Language::C, Language::Verilog] {
        let error = case.request().source(language, "f").unwrap_err();
        assert!(matches!(error, Error::Layer(it) if it.kind() == ErrorKind::Irreversible));
    }
}
