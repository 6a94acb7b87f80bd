//! A new user's first program. It prints what examples/cpp/round_trip.cpp prints.

use revca::{Boundary::Periodic, Options, Rule};

fn main() -> revca::Result<()> {
    let rule: Rule = "11001".parse()?;
    println!("period {}", rule.period(&Options::new())?);

    let mut row = *b"revca";
    rule.forward(Periodic, 40, 1)?.apply_in_place(&mut row)?;
    assert_ne!(&row, b"revca");
    rule.inverse(Periodic, 40, 1)?.apply_in_place(&mut row)?;
    assert_eq!(&row, b"revca");
    println!("step undone");
    Ok(())
}
