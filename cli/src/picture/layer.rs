//! A layer's matrix, its inverse, and a lone 1 spreading.

use revca::Layer;

use super::svg::{BLUE, GREEN, LINE, MARGIN, ORANGE, Place, SHADES, Svg};
use crate::bits::{ones, or_bit};
use crate::input::layer::GivenLayer;
use crate::show;

/// The side of a panel in pixels, and so the most squares along it.
const PANEL: usize = 256;
const GAP: usize = 32;

/// How many cells lie along one square, and how many squares along a panel.
#[derive(Clone, Copy)]
struct Scale {
    cells: usize,
    per_square: usize,
    squares: usize,
}

impl Scale {
    /// The last square may have fewer.
    fn cells_in(self, square: usize) -> usize {
        self.per_square.min(self.cells - square * self.per_square)
    }

    /// Turns a row of counts of 1s, each from `depth` rows of cells, into shades. A single 1 shows.
    fn shades(self, counts: &[usize], depth: usize) -> Vec<usize> {
        let shade =
            |(square, count)| usize::div_ceil(SHADES * count, depth * self.cells_in(square));
        counts.iter().enumerate().map(shade).collect()
    }
}

pub fn draw(given: &GivenLayer, layer: &Layer, inverse: Option<&Layer>) -> revca::Result<String> {
    let cells = layer.cells() as usize;
    let per_square = cells.div_ceil(PANEL);
    let squares = cells.div_ceil(per_square);
    let scale = Scale {
        cells,
        per_square,
        squares,
    };
    let mut subtitle = format!(
        "{}, {}",
        show::counted(cells, "cell"),
        given.generations_text()
    );
    if per_square > 1 {
        subtitle += &format!("; a square is {per_square} cells wide, and stronger for more 1s");
    }
    let mut svg = Svg::new(
        2 * MARGIN + 3 * PANEL + 2 * GAP,
        &given.description,
        &subtitle,
    );

    let inverse = inverse.map(|inverse| matrix(inverse, scale)).transpose()?;
    let rows = "row i: the cells that feed cell i";
    let spreading_title = format!("A lone 1 in cell {}", cells / 2);
    let panels = [
        ("Matrix", rows, BLUE, matrix(layer, scale)?),
        match inverse {
            Some(inverse) => ("Inverse", rows, ORANGE, inverse),
            None => (
                "No inverse",
                "the layer is not reversible",
                ORANGE,
                Vec::new(),
            ),
        },
        (
            &spreading_title,
            "row t: after the layer t times",
            GREEN,
            spreading(layer, scale)?,
        ),
    ];
    let (y, pitch) = (Svg::TOP + LINE + MARGIN, PANEL / squares);
    let bottom = y + squares * pitch + LINE;
    for (index, (title, legend, colour, rows)) in panels.iter().enumerate() {
        let x = MARGIN + index * (PANEL + GAP);
        svg.text(x, y - MARGIN, "start", title);
        svg.grid(Place { x, y, pitch }, colour, rows);
        svg.text(x, bottom, "start", legend);
    }
    Ok(svg.finish(bottom + MARGIN))
}

fn matrix(layer: &Layer, scale: Scale) -> revca::Result<Vec<Vec<usize>>> {
    let mut counts = vec![vec![0; scale.squares]; scale.squares];
    for (source, image) in layer.to_matrix()?.chunks(layer.block_size()).enumerate() {
        for cell in ones(image) {
            counts[cell / scale.per_square][source / scale.per_square] += 1;
        }
    }
    let rows = counts.iter().enumerate();
    Ok(rows
        .map(|(row, counts)| scale.shades(counts, scale.cells_in(row)))
        .collect())
}

fn spreading(layer: &Layer, scale: Scale) -> revca::Result<Vec<Vec<usize>>> {
    let (step, mut row) = (layer.step()?, vec![0; layer.block_size()]);
    or_bit(&mut row, scale.cells / 2, true);
    let next_row = |_| {
        let mut counts = vec![0; scale.squares];
        ones(&row).for_each(|cell| counts[cell / scale.per_square] += 1);
        step.apply_in_place(&mut row)?;
        Ok(scale.shades(&counts, 1))
    };
    (0..scale.squares).map(next_row).collect()
}
