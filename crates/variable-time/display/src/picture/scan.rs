//! The reversible cell counts of a range, as rows of squares.

use super::svg::{BLUE, CHARACTER_WIDTH, MARGIN, Place, SHADES, Svg};
use crate::bits::bit;

pub const MAX_COUNTS: u64 = 65536;
const USUAL_COLUMNS: usize = 50;
const MAX_COLUMNS: usize = 128;
const PITCH: usize = 12;
const MIN_WIDTH: usize = 600;

pub struct Verdicts<'a> {
    pub rule: &'a str,
    pub boundary: &'a str,
    pub first: u64,
    pub count: usize,
    pub bitmap: &'a [u8],
    /// After how many cells they repeat, if that is known.
    pub period: Option<u64>,
}

pub fn draw(verdicts: &Verdicts) -> String {
    let (first, count) = (verdicts.first, verdicts.count);
    // Whole periods to a row, so that the pattern shows as columns.
    let period = verdicts
        .period
        .filter(|&period| period <= MAX_COLUMNS as u64);
    let period = period.map(|period| period as usize);
    let columns = period.map_or(USUAL_COLUMNS, |period| {
        (USUAL_COLUMNS / period).max(1) * period
    });
    let shades: Vec<_> = (0..count)
        .map(|at| SHADES * usize::from(bit(verdicts.bitmap, at)))
        .collect();
    let rows: Vec<_> = shades.chunks(columns).map(<[_]>::to_vec).collect();

    let last = first + (count as u64 - 1);
    let x = 2 * MARGIN + CHARACTER_WIDTH * last.to_string().len();
    let width = (x + columns.min(count) * PITCH + 2 * MARGIN).max(MIN_WIDTH);
    let title = format!("Reversible cell counts (blue) of {}", verdicts.rule);
    let mut subtitle = format!("{} boundary, {first} to {last} cells", verdicts.boundary);
    if let Some(period) = verdicts.period {
        subtitle += &format!("; they repeat every {period}");
    }
    let mut svg = Svg::new(width, &title, &subtitle);
    let (y, pitch) = (Svg::TOP + PITCH, PITCH);
    for column in (0..columns.min(count)).step_by(5) {
        svg.text(
            x + column * PITCH + PITCH / 2,
            y - 5,
            "middle",
            &format!("+{column}"),
        );
    }
    for row in 0..rows.len() {
        let label = first + (row * columns) as u64;
        svg.text(x - MARGIN, y + row * PITCH + 10, "end", &label.to_string());
    }
    svg.grid(Place { x, y, pitch }, BLUE, &rows);
    svg.finish(y + rows.len() * PITCH + MARGIN)
}
