//! Asserts the values that the example prints. They are the paper's, or PARI/GP's.

use std::time::Duration;

use crate::tables::{TABLE_1, TABLE_3};
use crate::{Outcome, cap_from, comparisons, worked};

/// A section's lines that are not empty, with single spaces.
fn lines(section: impl FnOnce(&mut Vec<u8>) -> Outcome) -> Vec<String> {
    let mut out = Vec::new();
    section(&mut out).unwrap();
    let text = String::from_utf8(out).unwrap();
    let squeeze = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    text.lines()
        .filter(|line| !line.is_empty())
        .map(squeeze)
        .collect()
}

fn times_in(line: &str) -> usize {
    line.split(' ').filter(|cell| cell.ends_with('s')).count()
}

#[test]
fn table_1_has_every_period_and_says_which_methods_stopped() {
    let lines = lines(|out| comparisons::table_1(out, &TABLE_1, Duration::ZERO));
    assert_eq!(lines.len(), 4 + TABLE_1.len());
    for (line, rule) in lines[4..].iter().zip(TABLE_1) {
        // A primitive rule's nodes run through every Hankel matrix alike, and half are invertible.
        let states = 1 << (rule.len() - 1);
        let matrix = if rule.len() <= 13 {
            "capped"
        } else {
            "too wide"
        };
        let start = format!("{rule} {} {} {matrix} capped ", states - 1, states / 2);
        assert!(line.starts_with(&start) && times_in(line) == 2, "{line}");
    }
}

#[test]
fn table_1_times_all_four_methods_given_time() {
    let lines = lines(|out| comparisons::table_1(out, &TABLE_1[..3], Duration::MAX));
    assert!(lines[4..].iter().map(|line| times_in(line)).eq([4; 3]));
}

#[test]
fn table_2() {
    let lines = lines(|out| comparisons::table_2(out, &[8, 21], Duration::MAX));
    assert!(lines[4].starts_with("8 16*2^8 128 ") && times_in(&lines[4]) == 3);
    assert!(lines[5].starts_with("21 42*2^21 882 too wide ") && times_in(&lines[5]) == 2);
}

#[test]
fn table_3() {
    let rows = TABLE_3.into_iter().zip([1, 1, 2, 1, 6, 2, 8, 1]);
    let rows = rows.map(|((f, period), g)| format!("{} {f} {period} {period} {g}", f.len() - 1));
    assert_eq!(lines(worked::table_3)[3..], rows.collect::<Vec<_>>());
}

#[test]
fn the_dfa_of_11001() {
    let nodes = &lines(worked::dfa_of_11001)[1..];
    assert_eq!(nodes[0], "0: 0000 0001 0010 0011 *");
    assert_eq!(nodes[1], "1: 0000 0010 0100 0110");
    assert_eq!(nodes[2], "2: 0000 0100 1001 1101");
    let marks: String = nodes
        .iter()
        .map(|node| if node.ends_with('*') { '*' } else { '.' })
        .collect();
    assert_eq!(marks, "*..******..*...");
}

#[test]
fn the_block_inverses_of_11111() {
    let lines = lines(worked::matrices_of_11111);
    assert!(lines[0].ends_with(": 1 5 6 10 11 15 16 20 21 25 26 30"));
    assert!(lines[1].ends_with("period 5."));
    let side_by_side = |blocks: [&str; 3]| {
        let [a, b, c] = blocks.map(|block| block.split(' '));
        a.zip(b)
            .zip(c)
            .map(|((a, b), c)| format!("{a} {b} {c}"))
            .collect::<Vec<_>>()
    };
    let m5 = "00110 00011 10101 11000 01100";
    let (b, bt) = (
        "00110 00011 00101 00000 00000",
        "00000 00000 10100 11000 01100",
    );
    assert_eq!(
        lines[3..18],
        [[m5, b, b], [bt, m5, b], [bt, bt, m5]]
            .map(side_by_side)
            .concat()
    );
    let m6 = "100101 000110 000011 110000 011000 101001";
    let q = "00101 00110 00011 00000 00000 00101";
    let qt = "000000 000000 110001 011000 101001";
    let r = "00110 00011 10000 11000 01001";
    // The paper writes Q for these too, though they lack its first row.
    let (q5, q5t) = (&q[6..], "00000 00000 10001 11000 01001");
    assert_eq!(
        lines[19..],
        [[m6, q, q], [qt, r, q5], [qt, q5t, r]]
            .map(side_by_side)
            .concat()
    );
}

#[test]
fn the_rules_with_periods_84_and_360() {
    for (period, built, all, smallest, least) in
        [(84, 128, 14_784, 9, 8), (360, 448, 42_599_624, 18, 15)]
    {
        let lines = lines(|out| worked::rules_with_period(out, period));
        for (line, count) in lines[1..4].iter().zip([built, built, all]) {
            assert!(line.ends_with(&format!(" {count}")), "{line}");
        }
        for (line, degree) in lines[4..6].iter().zip([smallest, least]) {
            assert!(
                line.contains(&format!("degree {degree}, x^{degree}+")),
                "{line}"
            );
        }
    }
}

#[test]
fn the_cap_is_a_number_of_seconds() {
    assert_eq!(cap_from(&["0.5".into()]), Some(Duration::from_millis(500)));
    for bad in ["-1", "nan", "inf", "--help"] {
        assert_eq!(cap_from(&[bad.into()]), None);
    }
}
