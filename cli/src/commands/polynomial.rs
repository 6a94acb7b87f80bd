//! What several reports say of a polynomial.

use revca::{Format, Options, PeriodBounds, Rule};
use serde_json::{Value, json};

use crate::failure::Result;
use crate::report::Report;
use crate::{bits, progress, show};

const MAX_FACTORS_SHOWN: usize = 16;

pub fn text(rule: &Rule, format: Format) -> Result<String> {
    Ok(rule.to_text(format)?.to_string())
}

/// The highest exponent. It is below the rule's degree if the centre lies above the top term.
pub fn degree(rule: &Rule) -> Result<usize> {
    Ok(bits::ones(&rule.to_bits()?).last().unwrap_or(0))
}

/// Reports the rule in each of its notations.
pub fn echo(report: &mut Report, rule: &Rule, has_centre: bool) -> Result {
    let polynomial = text(rule, Format::Polynomial)?;
    let (coefficients, hex) = (text(rule, Format::Coefficients)?, text(rule, Format::Hex)?);
    let (left, right) = (rule.left(), rule.right());
    let radii = match has_centre {
        true => format!("left {left}, right {right}"),
        false => "no centre; --right gives one".into(),
    };
    report.line("polynomial", show::polynomial(&polynomial))?;
    report.line("coefficients", show::digits(&coefficients))?;
    // Never cut, so that there is one form to copy.
    report.line("hex", &hex)?;
    let degree = degree(rule)?;
    report.line("degree", format!("{degree} ({radii})"))?;
    report.value("polynomial", polynomial);
    report.value("coefficients", coefficients);
    report.value("hex", hex);
    report.value("degree", degree);
    report.value("left", has_centre.then_some(left));
    report.value("right", has_centre.then_some(right));
    Ok(())
}

/// The irreducible factors, rising, each with its multiplicity.
pub struct Factors(Vec<(String, usize)>);

impl Factors {
    pub fn of(rule: &Rule, options: &Options) -> Result<Self> {
        let all: Result<Vec<_>> = progress::during("factors", || {
            let factors = rule.factors(options)?;
            factors
                .map(|factor| text(&factor?, Format::Polynomial))
                .collect()
        });
        let all = all?;
        let runs = all.chunk_by(|a, b| a == b);
        Ok(Self(runs.map(|run| (run[0].clone(), run.len())).collect()))
    }

    pub fn is_irreducible(&self) -> bool {
        matches!(self.0[..], [(_, 1)])
    }

    pub fn is_power_of_x(&self) -> bool {
        self.0.iter().all(|(factor, _)| factor == "x")
    }

    pub fn to_text(&self) -> String {
        let shown = self.0.iter().take(MAX_FACTORS_SHOWN);
        let powers = shown.map(|(factor, multiplicity)| {
            let base = match factor.as_str() {
                "x" => "x".into(),
                _ => format!("({})", show::polynomial(factor)),
            };
            match multiplicity {
                1 => base,
                _ => format!("{base}^{multiplicity}"),
            }
        });
        let product = powers.collect::<Vec<_>>().join(" ");
        match self.0.len() {
            0 => "none".into(),
            1..=MAX_FACTORS_SHOWN => product,
            count => format!("{product} and {} more", count - MAX_FACTORS_SHOWN),
        }
    }

    pub fn to_json(&self) -> Value {
        let entry = |(factor, count): &(_, _)| json!({"polynomial": factor, "multiplicity": count});
        self.0.iter().map(entry).collect()
    }
}

/// Reports a period under `key`, or null there and the bounds under `KEY_bounds`.
pub fn report_period(report: &mut Report, label: &str, key: &str, bounds: &PeriodBounds) -> Result {
    let (divisor, multiple) = (&bounds.divisor, &bounds.multiple);
    if divisor == multiple {
        report.value(key, divisor.to_string());
        return report.line(label, show::number(divisor));
    }
    report.value(key, Value::Null);
    let json = json!({"divisor": divisor.to_string(), "multiple": multiple.to_string()});
    report.value(&format!("{key}_bounds"), json);
    report.warn([format!(
        "the exact {label} needs prime factors of some 2^d - 1 that revca lacks, where d is the \
         degree of a factor; --prime supplies one"
    )]);
    let (divisor, multiple) = (show::number(divisor), show::number(multiple));
    report.line(
        label,
        format!("a multiple of {divisor} that divides {multiple}"),
    )
}
