//! Tables 1 and 2: the methods timed side by side, and held to the same answers.

use std::io::Write;
use std::time::{Duration, Instant};

use revca::{Boundary, ErrorKind, Nat, Options, Rule, RuleSpec, reference};

use crate::Outcome;
use crate::timing::{capped, show_progress, timed, written};

/// How many nodes each method judges for Table 2.
const NODES: usize = 200;

fn write_row(out: &mut impl Write, first: &str, width: usize, cells: &[&str]) -> Outcome {
    let cells: String = cells.iter().map(|cell| format!("{cell:>11}")).collect();
    Ok(writeln!(out, "{first:width$}{cells}")?)
}

fn reversible_counts(rule: &Rule, period: u64) -> revca::Result<u32> {
    let mut bitmap = vec![0; period.div_ceil(8) as usize];
    rule.scan(Boundary::Null, 0, period, &mut bitmap, &Options::new())?;
    Ok(bitmap.iter().map(|byte| byte.count_ones()).sum())
}

pub fn table_1(out: &mut impl Write, rules: &[&str], cap: Duration) -> Outcome {
    writeln!(
        out,
        "Table 1: time to find the period ({} back end)",
        revca::backend()
    )?;
    writeln!(
        out,
        "capped: stopped after {cap:?}. too wide: past the method's size limit."
    )?;
    writeln!(
        out,
        "reversible: how many cell counts in one period are, by a scan."
    )?;
    let heads = [
        "period",
        "reversible",
        "matrix",
        "DFA",
        "polynomial",
        "fast",
    ];
    write_row(out, "rule", 27, &heads)?;
    let (for_matrix, for_dfa) = (capped("determinants", cap), capped("DFA nodes", cap));
    let unlimited = Options::new();
    for text in rules {
        let rule: Rule = text.parse()?;
        let runs = [
            timed(|| reference::matrix_period(&rule, &for_matrix).map(Nat::from))?,
            timed(|| reference::dfa_period(&rule, &for_dfa).map(Nat::from))?,
            timed(|| reference::polynomial_period(&rule))?,
            timed(|| rule.period(&unlimited))?,
        ];
        let mut periods: Vec<u64> = runs
            .iter()
            .filter_map(|run| run.0.as_ref()?.to_u64())
            .collect();
        periods.dedup();
        let [period] = periods[..] else {
            return Err(format!("the methods disagree on {text}: {periods:?}").into());
        };
        let values = [
            period.to_string(),
            reversible_counts(&rule, period)?.to_string(),
        ];
        let cells = values.iter().chain(runs.iter().map(|run| &run.1));
        write_row(
            out,
            text,
            27,
            &cells.map(String::as_str).collect::<Vec<_>>(),
        )?;
    }
    Ok(())
}

/// The mean time for a node, over as many as the cap allows.
fn time_per_node(
    rule: &Rule,
    verdicts: revca::Result<impl Iterator<Item = bool>>,
    cap: Duration,
) -> Outcome<String> {
    let verdicts = match verdicts {
        Err(error) if error.kind() == ErrorKind::Limit => return Ok("too wide".into()),
        verdicts => verdicts?,
    };
    show_progress(&format!("nodes at radius {}", rule.right()));
    let start = Instant::now();
    let in_time = verdicts.take(NODES).take_while(|_| start.elapsed() < cap);
    let verdicts: Vec<bool> = in_time.collect();
    let time = start.elapsed().checked_div(verdicts.len() as u32);
    show_progress("");
    for (cells, verdict) in (0..).zip(verdicts) {
        if verdict != rule.is_reversible(Boundary::Null, cells)? {
            return Err(format!("the methods disagree on {rule:?} at {cells} cells").into());
        }
    }
    Ok(time.map_or("capped".into(), written))
}

pub fn table_2(out: &mut impl Write, radii: &[u32], cap: Duration) -> Outcome {
    writeln!(
        out,
        "\nTable 2: bits in a node, and time to reach and judge one"
    )?;
    writeln!(
        out,
        "Means over up to {NODES} nodes of a dense rule with equal radii."
    )?;
    writeln!(out, "fast: one verdict on 2^20 cells, with no walk.")?;
    write_row(
        out,
        "radius",
        6,
        &["DFA bits", "SBP bits", "DFA", "SBP", "fast"],
    )?;
    for &radius in radii {
        let spec = RuleSpec::new(radius, radius, Boundary::Null, 1);
        let rule = Rule::derive(b"the paper's Table 2", &spec, &Options::new())?;
        let dfa = reference::dfa_nodes(&rule).map(|nodes| nodes.map(|node| node.is_reversible()));
        let cells = [
            format!("{}*2^{radius}", rule.degree()),
            (rule.degree() * radius).to_string(),
            time_per_node(&rule, dfa, cap)?,
            time_per_node(&rule, reference::sbp_verdicts(&rule), cap)?,
            timed(|| rule.is_reversible(Boundary::Null, 1 << 20))?.1,
        ];
        write_row(
            out,
            &radius.to_string(),
            6,
            &cells.each_ref().map(String::as_str),
        )?;
    }
    Ok(())
}
