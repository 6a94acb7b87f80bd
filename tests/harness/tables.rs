//! The command's tables: any text is read or refused, and one that is printed here is read as meant.

use num_bigint::BigUint;
use revca::{ErrorKind, Result};
use revca_text::table::{self, Field, Notation};

use super::input::Input;
use crate::common::plain::{bit, product};
use crate::common::plain_layer::{PlainLayer, from_blocks};

/// Each polynomial, and whether it is primitive.
const FIELDS: [(u128, bool); 4] = [
    (0x3, true),
    (0x13, true),
    (0x11b, false),
    (1 << 127 | 3, true),
];

/// After a first byte that is a space, the rest is a text for every reader.
pub fn tables(data: &[u8]) {
    let input = &mut Input(data);
    match input.up_to(3) {
        0 => any_text(&String::from_utf8_lossy(input.0)),
        1 => permutation(input),
        _ => matrix(input),
    }
}

fn field((polynomial, is_primitive): (u128, bool), is_hex: bool) -> Field {
    let degree = polynomial.ilog2();
    Field {
        degree,
        low_terms: polynomial ^ 1 << degree,
        is_primitive,
        is_hex,
    }
}

fn accepted<T>(outcome: Result<T>) -> Option<T> {
    let check = |error: &revca::Error| {
        assert!(
            matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Limit)
                && error.message().contains("; "),
            "{error}"
        );
    };
    outcome.inspect_err(check).ok()
}

fn plain(layer: &revca_plan::layer::Layer) -> PlainLayer {
    PlainLayer(from_blocks(&layer.to_matrix().unwrap(), layer.cells()))
}

fn any_text(text: &str) {
    let fields = FIELDS
        .into_iter()
        .flat_map(|it| [false, true].map(|is_hex| Notation::Field(field(it, is_hex))));
    for notation in fields.chain([Notation::Bits, Notation::HexRows]) {
        accepted(table::matrix(text, notation, false));
    }
    if let Some(table) = accepted(table::permutation(text)) {
        let moves = plain(&table.layer);
        assert!(moves.is_reversible() && moves.0.iter().all(|image| image.count_ones() == 1));
    }
    if let Some((block, count)) = accepted(table::sequence(text)) {
        let (digits, read) = (
            Vec::from_iter(text.matches(['0', '1'])),
            BigUint::from_bytes_le(&block),
        );
        let is_whole = digits.len() == count
            && (0..)
                .zip(digits)
                .all(|(at, digit)| read.bit(at) == (digit == "1"));
        assert!(is_whole || text.contains(['#', '%', '/']));
        if let Some(picture) = accepted(table::picture(text)) {
            assert!(picture.block == block && picture.columns * picture.rows == count);
        }
    }
}

/// A slip of the hand may give any outcome, but no panic.
fn mistyped(input: &mut Input, text: &str) {
    let mut bytes = text.as_bytes().to_vec();
    let at = input.up_to(bytes.len() as u64 - 1) as usize;
    bytes.splice(at..=at, input.bytes(2).iter().copied());
    any_text(&String::from_utf8_lossy(&bytes));
}

fn permutation(input: &mut Input) {
    let (cells, first) = (input.up_to(40) + 1, input.up_to(1));
    let mut targets = Vec::from_iter(0..cells);
    (0..cells).for_each(|at| targets.swap(at as usize, input.up_to(at) as usize));
    let (open, close) = input.pick(&[
        ("", ""),
        ("[", "]"),
        ("static const int p[] = {\n", "\n}; // moves"),
    ]);
    let entries = Vec::from_iter(targets.iter().map(|target| (target + first).to_string()));
    let text = [
        open,
        &entries.join(input.pick(&[",", " ", ",\n", "\t"])),
        close,
    ]
    .concat();
    let table = table::permutation(&text).unwrap();
    assert_eq!(
        (plain(&table.layer).0, table.first as u64),
        (targets.into_iter().map(bit).collect(), first),
        "{text}"
    );
    mistyped(input, &text);
}

fn matrix(input: &mut Input) {
    let (side, mut random) = (input.up_to(5) as usize + 3, input.random());
    let known @ (polynomial, _) = input.pick(&FIELDS);
    let degree = u64::from(polynomial.ilog2());
    let entries = Vec::from_iter((0..side * side).map(|_| random.number(degree)));
    let style = input.up_to(3);
    let print = |entry: &BigUint| match style {
        0 => entry.to_string(),
        1 => format!("{entry:#x}"),
        2 => format!("{entry:02X}"),
        _ if entry.bits() == 0 => "0".into(),
        _ => {
            let term =
                |k| ["1".into(), "t".into(), format!("t^{k}")][u64::min(k, 2) as usize].clone();
            Vec::from_iter((0..degree).rev().filter(|&k| entry.bit(k)).map(term)).join(" + ")
        }
    };
    let mut rows = Vec::from_iter(
        entries
            .chunks(side)
            .map(|row| Vec::from_iter(row.iter().map(print))),
    );
    let notation = match (degree, style) {
        (1, 0) => Notation::Bits,
        (1, 1) => {
            let number = |row: &[BigUint]| {
                row.iter()
                    .rfold(BigUint::ZERO, |sum, entry| sum << 1u8 | entry)
            };
            rows = entries
                .chunks(side)
                .map(|row| vec![print(&number(row))])
                .collect();
            Notation::HexRows
        }
        _ => Notation::Field(field(known, style == 2)),
    };
    let text = framed(input, &rows);

    let image = |cell: u64| {
        let (source, shift) = ((cell / degree) as usize, cell % degree);
        let word = |target: usize| {
            let unreduced = product(&entries[target * side + source], &bit(shift));
            let reduce = |rest: BigUint, k: u64| (&rest ^ BigUint::from(polynomial) << k).min(rest);
            (0..degree).rfold(unreduced, reduce) << (target as u64 * degree)
        };
        (0..side).map(word).sum()
    };
    let read =
        table::matrix(&text, notation, false).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(
        plain(&read.layer),
        PlainLayer::from_fn(side as u64 * degree, image),
        "{text}"
    );
    mistyped(input, &text);
}

/// The rows as a table, perhaps under a title and its size, and with labels.
fn framed(input: &mut Input, rows: &[Vec<String>]) -> String {
    let side = rows.len();
    let mut text = input
        .pick(&[
            "",
            "The mixing layer\n",
            "Table 7: M_0 of the cipher\n\n",
            "# a remark\n",
        ])
        .to_owned();
    text += &[
        String::new(),
        format!("{side} {side}\n"),
        format!("1\n{side} {side}\n"),
    ][input.up_to(2) as usize];
    let (open, between, close) = input.pick(&[
        ("", " ", ""),
        ("", ",", ""),
        ("", "\t", ""),
        ("| ", " | ", " |"),
        ("", " & ", " \\\\"),
    ]);
    let (first, has_rows) = (input.up_to(1) as usize, input.one_in(2));
    if input.one_in(2) && rows[0].len() == side {
        let labels = (first..first + side).map(|at| format!("in{at}"));
        let labels = Vec::from_iter(has_rows.then(String::new).into_iter().chain(labels));
        text += &format!("{open}{}{close}\n", labels.join(between));
    }
    for (at, row) in (first..).zip(rows) {
        let label = if has_rows {
            format!("out{at}{between}")
        } else {
            String::new()
        };
        text += &format!("{open}{label}{}{close}\n", row.join(between));
    }
    text
}
