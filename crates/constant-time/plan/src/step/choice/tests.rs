//! Holds the choice to the table of shapes that the secrecy tests run.

use std::collections::BTreeSet;

use revca_core::Tuning;

use super::*;
use crate::boundary::Boundary;
use crate::rule::Outline;
use crate::step::block::Block;
use crate::step::shape::Shape;

const SHAPES: &str = include_str!(concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../../../tests/secrecy/shapes.txt"
));

fn hardware(
    vector_words: usize,
    karatsuba_words: usize,
    is_pipelined: bool,
    has_gfni: bool,
) -> Hardware {
    let register_words = if is_pipelined { 8 } else { 2 };
    Hardware {
        tuning: Tuning {
            vector_words,
            karatsuba_words,
            register_words,
            is_pipelined,
        },
        logic_words: vector_words,
        has_byte_vectors: is_pipelined,
        has_gfni,
    }
}

/// Declares `name`, by matches that the compiler holds to the engines, and `ALL`, the same names.
macro_rules! engines {
    ($($kind:ident { $($outer:ident)* ; $($engine:ident)* })+) => {
        const ALL: &[&str] = &[$($(stringify!($engine),)*)+];
        $(impl Named for $kind {
            fn name(self) -> &'static str {
                match self {
                    $(Self::$outer(inner) => inner.name(),)*
                    $(Self::$engine { .. } => stringify!($engine),)*
                }
            }
        })+
    };
}

trait Named {
    fn name(self) -> &'static str;
}

impl Named for Product {
    fn name(self) -> &'static str {
        self.engine.name()
    }
}

engines! {
    Multiplication { ; SmallBand SmallRing SmallTriangles StreamProduct ChunkedProduct }
    ByMatrix { ; DenseByMasks DenseByTables DenseByGfni SmallRotations SmallSquares }
    Forward { Product Matrix; CorneredProduct }
    Inverse { Product Matrix; SmallToeplitz WideToeplitz OneWordDivision MultiWordDivision ChunkedDivision }
    OfLayer { Matrix; SmallRotations Diagonals }
}

fn names(fields: &[&str], hardware: Hardware) -> Vec<&'static str> {
    let number = |at: usize| fields[at].parse::<usize>().unwrap();
    let [left, right, lowest, highest, cells] = [2, 3, 4, 5, 6].map(number);
    let boundary = match fields[1] {
        "null" => Boundary::Null,
        "periodic" => Boundary::Periodic,
        "reflect" => Boundary::Reflect,
        "mirror" => Boundary::Mirror,
        other => panic!("{other} is no boundary"),
    };
    let outline = Outline {
        left,
        right,
        lowest,
        highest,
    };
    let generations = fields[7].parse().unwrap();
    let shape = Shape::new(outline, boundary, cells as u64, generations).unwrap();
    let block = Block::new(cells as u64).unwrap();
    match fields[0] {
        "forward" => forward(shape, hardware)
            .stages()
            .map(|(it, _)| it.name())
            .collect(),
        "inverse" => inverse(shape, hardware)
            .stages()
            .map(|(it, _)| it.name())
            .collect(),
        "layer" => vec![layer(block, None, hardware).name()],
        "parsed" => vec![layer(block, Some((left + right + 1) as u32), hardware).name()],
        other => panic!("{other} is no direction"),
    }
}

fn shapes() -> impl Iterator<Item = Vec<&'static str>> {
    let lines = SHAPES
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.map(|line| line.split_whitespace().collect())
}

#[test]
fn every_shape_gets_its_engines() {
    let [pclmul, portable] = [hardware(2, 16, true, false), hardware(2, 4, false, false)];
    let others: Vec<_> = shapes()
        .filter_map(|fields| {
            let got = [pclmul, portable].map(|hardware| names(&fields, hardware).join("+"));
            (got != [fields[8], fields[fields.len() - 1]])
                .then(|| format!("{} gets {got:?}", fields.join(" ")))
        })
        .collect();
    assert!(others.is_empty(), "{}", others.join("\n"));
}

#[test]
fn on_each_back_end_the_shapes_reach_every_engine_that_it_has() {
    let with_tables = ["DenseByMasks", "DenseByGfni", "SmallSquares"];
    for (hardware, lacks) in [
        (
            hardware(2, 4, false, false),
            &["DenseByTables", "DenseByGfni", "SmallSquares"][..],
        ),
        (hardware(2, 16, true, false), &with_tables),
        (hardware(4, 32, true, false), &with_tables),
        (
            hardware(4, 32, true, true),
            &["DenseByMasks", "DenseByTables", "SmallSquares"],
        ),
        (
            hardware(8, 32, true, true),
            &["DenseByMasks", "DenseByTables"],
        ),
    ] {
        let seen: BTreeSet<_> = shapes()
            .flat_map(|fields| names(&fields, hardware))
            .collect();
        let wanted = ALL.iter().copied().filter(|name| !lacks.contains(name));
        assert_eq!(seen, wanted.collect());
    }
}

#[test]
fn gfni_makes_a_matrix_worth_fewer_generations() {
    for (line, wanted) in [
        ("forward null 32 32 0 64 1024 9", "StreamProduct"),
        ("forward null 32 32 0 64 1024 10", "DenseByGfni"),
        ("inverse null 32 32 0 64 128 2", "DenseByGfni"),
        ("inverse null 32 32 0 64 128 1", "SmallToeplitz"),
        ("inverse null 32 32 0 64 64 1", "SmallSquares"),
        ("forward periodic 32 32 0 64 56 1", "SmallSquares"),
        ("forward periodic 32 32 0 64 57 1", "SmallRing"),
        ("parsed null 5 4 0 9 64 1", "SmallRotations"),
        ("parsed null 5 5 0 10 64 1", "SmallSquares"),
    ] {
        let fields: Vec<_> = line.split(' ').collect();
        assert_eq!(
            names(&fields, hardware(8, 32, true, true)),
            [wanted],
            "{line}"
        );
    }
}
