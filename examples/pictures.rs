//! Draws the manual's two pictures into a directory.
//!
//!     cargo run --example pictures -- docs/images

use std::path::Path;
use std::process::ExitCode;

use revca::{Boundary, Options, Result, Rule};

// Mid tones on no background, so that the pictures read on light and on dark pages.
const BLUE: &str = "#2f7fe0";
const ORANGE: &str = "#d9700f";
const GREY: &str = "#7b838c";

/// Pixels to the left of the squares, for labels.
const MARGIN: u64 = 72;

fn svg(width: u64, height: u64, title: &str, body: &str) -> String {
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
         viewBox='0 0 {width} {height}' font-family='sans-serif' font-size='13'>\n\
         <title>{title}</title>\n{}{body}</svg>\n",
        label(0, 14, GREY, "start", title)
    )
}

fn label(x: u64, y: u64, colour: &str, anchor: &str, text: &str) -> String {
    format!("<text x='{x}' y='{y}' fill='{colour}' text-anchor='{anchor}'>{text}</text>\n")
}

/// A square for each 1 in a row of bits, on a faint band.
fn squares(bits: &[u8], count: u64, pitch: u64, y: u64, colour: &str) -> String {
    let (side, width) = (pitch - 1, count * pitch - 1);
    let ones = (0..count).filter(|i| bits[*i as usize / 8] >> (i % 8) & 1 == 1);
    let square = |i: u64| format!("M{} {y}h{side}v{side}h-{side}z", MARGIN + i * pitch);
    let path: String = ones.map(square).collect();
    format!(
        "<rect x='{MARGIN}' y='{y}' width='{width}' height='{side}' fill='{GREY}' \
         fill-opacity='.14'/><path fill='{colour}' d='{path}'/>\n"
    )
}

/// One cell spreads for some generations, and inverse steps gather it again.
fn round_trip() -> Result<String> {
    const CELLS: u64 = 71;
    const GENERATIONS: u64 = 15;
    const PITCH: u64 = 7;
    let rule: Rule = "11111".parse()?;
    let forward = rule.forward(Boundary::Null, CELLS, 1)?;
    let inverse = rule.inverse(Boundary::Null, CELLS, 1)?;
    let mut row = vec![0; forward.block_size()];
    row[CELLS as usize / 16] = 1 << (CELLS / 2 % 8);
    let mut y = 26;
    let mut body = squares(&row, CELLS, PITCH, y, BLUE);
    for (step, name, colour) in [(forward, "forward", BLUE), (inverse, "inverse", ORANGE)] {
        body += &label(0, y + GENERATIONS * PITCH / 2 + 8, colour, "start", name);
        for _ in 0..GENERATIONS {
            step.apply_in_place(&mut row)?;
            y += PITCH;
            body += &squares(&row, CELLS, PITCH, y, colour);
        }
    }
    let title = format!("Rule 11111 on {CELLS} cells: {GENERATIONS} steps forward, then back");
    Ok(svg(MARGIN + CELLS * PITCH + 8, y + PITCH, &title, &body))
}

/// Three periods of a rule's verdicts, under each boundary.
fn reversible_counts() -> Result<String> {
    const COUNT: u64 = 45;
    const PITCH: u64 = 11;
    let rule: Rule = "11001".parse()?;
    let mut body = String::new();
    for (boundary, name, y, colour) in [
        (Boundary::Null, "null", 28, BLUE),
        (Boundary::Periodic, "periodic", 48, ORANGE),
    ] {
        let mut bitmap = [0; COUNT.div_ceil(8) as usize];
        rule.scan(boundary, 1, COUNT, &mut bitmap, &Options::new())?;
        body += &label(0, y + 9, colour, "start", name);
        body += &squares(&bitmap, COUNT, PITCH, y, colour);
    }
    body += &label(0, 77, GREY, "start", "cells");
    for cells in (1..=COUNT).filter(|cells| *cells == 1 || cells % 5 == 0) {
        let x = MARGIN + (cells - 1) * PITCH + PITCH / 2;
        body += &label(x, 77, GREY, "middle", &cells.to_string());
    }
    let title = "The cell counts on which rule 11001 is reversible: they repeat every 15";
    Ok(svg(MARGIN + COUNT * PITCH + 10, 82, title, &body))
}

fn pictures() -> Result<[(&'static str, String); 2]> {
    Ok([
        ("round-trip.svg", round_trip()?),
        ("reversible-counts.svg", reversible_counts()?),
    ])
}

fn write_into(directory: &Path) -> std::result::Result<(), Box<dyn std::error::Error>> {
    for (name, picture) in pictures()? {
        std::fs::write(directory.join(name), picture)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let Some(directory) = std::env::args_os().nth(1) else {
        eprintln!("usage: pictures DIRECTORY");
        return ExitCode::from(2);
    };
    if let Err(error) = write_into(directory.as_ref()) {
        eprintln!("pictures: {}: {error}", directory.display());
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

#[test]
fn the_committed_pictures_are_current() {
    let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/images");
    for (name, picture) in pictures().unwrap() {
        let committed = std::fs::read_to_string(directory.join(name)).unwrap();
        assert!(committed == picture, "{name} is stale; run this example");
    }
}
