//! Table 3 and the paper's worked examples.

use std::io::Write;

use revca::reference::{self, Matrix};
use revca::{Boundary, Format, Nat, Options, Rule};

use crate::Outcome;
use crate::tables::TABLE_3;

pub fn table_3(out: &mut impl Write) -> Outcome {
    writeln!(out, "\nTable 3: irreducible polynomials and their periods")?;
    writeln!(out, "g: how many irreducible polynomials have that period.")?;
    writeln!(out, "degree  polynomial  paper  computed  g")?;
    for (text, in_paper) in TABLE_3 {
        let rule = Rule::parse(text, Some(0))?;
        let (degree, period) = (rule.degree(), rule.period(&Options::new())?.to_string());
        let g = reference::irreducible_rules(in_paper)?.len();
        writeln!(out, "{degree:6} {text:>11} {in_paper:6} {period:>9} {g:2}")?;
    }
    Ok(())
}

pub fn dfa_of_11001(out: &mut impl Write) -> Outcome {
    writeln!(
        out,
        "\nThe DFA of 11001, a node to a line; * marks the reversible ones"
    )?;
    for (cells, node) in reference::dfa_nodes(&"11001".parse()?)?.enumerate() {
        let tuples: Vec<String> = node.tuples().map(|tuple| format!("{tuple:04b}")).collect();
        let mark = if node.is_reversible() { " *" } else { "" };
        writeln!(out, "{cells:2}: {}{mark}", tuples.join(" "))?;
    }
    Ok(())
}

/// Cuts the matrix into blocks of 5, after a first block that takes what is left over.
fn write_blocks(out: &mut impl Write, matrix: &Matrix) -> Outcome {
    let cells = matrix.cells();
    let starts_block = |index: u64| index >= 5 && index % 5 == cells % 5;
    for row in 0..cells {
        if starts_block(row) {
            writeln!(out)?;
        }
        for column in 0..cells {
            let gap = if starts_block(column) { " " } else { "" };
            let entry = u8::from(matrix.entry(row, column) == Some(true));
            write!(out, "{gap}{entry}")?;
        }
        writeln!(out)?;
    }
    Ok(())
}

pub fn matrices_of_11111(out: &mut impl Write) -> Outcome {
    let rule: Rule = "11111".parse()?;
    let matrix = |cells: u64| Matrix::transition(&rule, Boundary::Null, cells);
    write!(out, "\nUp to 30 cells, 11111 is reversible on:")?;
    for cells in 1..=30 {
        if matrix(cells)?.is_invertible() {
            write!(out, " {cells}")?;
        }
    }
    let period = reference::matrix_period(&rule, &Options::new())?;
    writeln!(out, "\nIts determinants have period {period}.")?;
    for (cells, blocks) in [(15, "M5^-1 and B"), (16, "M6^-1, Q and R")] {
        writeln!(
            out,
            "\nIts inverse on {cells} cells, in the blocks {blocks}:"
        )?;
        write_blocks(out, &matrix(cells)?.inverse()?)?;
    }
    Ok(())
}

pub fn rules_with_period(out: &mut impl Write, period: u64) -> Outcome {
    let (wanted, options) = (Nat::from(period), Options::new());
    let rules: Vec<Rule> = reference::rules_with_period(period)?.collect::<Result<_, _>>()?;
    for rule in &rules {
        if rule.period(&options)? != wanted {
            return Err(format!("{rule:?} does not have period {period}").into());
        }
    }
    let describe = |rule: &Rule| -> Outcome<String> {
        let polynomial = rule.to_text(Format::Polynomial)?;
        Ok(format!("degree {}, {}", rule.degree(), *polynomial))
    };
    let smallest = rules
        .iter()
        .min_by_key(|rule| rule.degree())
        .ok_or("no rule was built")?;
    let lines = [
        ("built as in the paper", rules.len().to_string()),
        (
            "the paper's bound",
            revca::count_rules_at_least(&wanted, &options)?.to_string(),
        ),
        ("in all", revca::count_rules(&wanted, &options)?.to_string()),
        ("smallest built", describe(smallest)?),
        (
            "smallest of all",
            describe(&Rule::with_period(&wanted, &options)?)?,
        ),
    ];
    writeln!(out, "\nRules with period {period}")?;
    for (label, value) in lines {
        writeln!(out, "{label:23}{value}")?;
    }
    Ok(())
}
