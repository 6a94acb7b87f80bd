//! Reproduces the tables and examples of the paper that `revca::reference` follows.
//!
//!     cargo run --release --example paper [-- SECONDS]
//!
//! SECONDS caps each run of a slow method; the default is 2.

mod comparisons;
mod tables;
#[cfg(test)]
mod tests;
mod timing;
mod worked;

use std::io;
use std::process::ExitCode;
use std::time::Duration;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

fn cap_from(arguments: &[String]) -> Option<Duration> {
    match arguments {
        [] => Some(Duration::from_secs(2)),
        [seconds] => Duration::try_from_secs_f64(seconds.parse().ok()?).ok(),
        _ => None,
    }
}

fn report(cap: Duration) -> Outcome {
    let out = &mut io::stdout();
    comparisons::table_1(out, &tables::TABLE_1, cap)?;
    comparisons::table_2(out, &[2, 4, 8, 12, 16, 20, 64, 256], cap)?;
    worked::table_3(out)?;
    worked::dfa_of_11001(out)?;
    worked::matrices_of_11111(out)?;
    worked::rules_with_period(out, 84)?;
    worked::rules_with_period(out, 360)
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let Some(cap) = cap_from(&arguments) else {
        eprintln!("usage: paper [SECONDS]    caps each run of a slow method; the default is 2");
        return ExitCode::from(2);
    };
    if let Err(error) = report(cap) {
        eprintln!("paper: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
