//! A layer's matrix, its inverse, and a lone 1 spreading.

use revca::Layer;

use super::svg::{BLUE, GREEN, LINE, MARGIN, ORANGE, Place, SHADES, Svg};
use crate::bits::{bit, ones, or_bit};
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

/// What the matrix does not say of a layer.
pub struct Caption<'a> {
    pub title: &'a str,
    /// Such as `3 generations`.
    pub generations: &'a str,
    /// The width and the height, if the cells are a plane.
    pub plane: Option<[usize; 2]>,
}

pub fn draw(caption: &Caption, layer: &Layer, inverse: Option<&Layer>) -> revca::Result<String> {
    let cells = layer.cells() as usize;
    let per_square = cells.div_ceil(PANEL);
    let squares = cells.div_ceil(per_square);
    let scale = Scale {
        cells,
        per_square,
        squares,
    };
    let mut subtitle = format!("{}, {}", show::counted(cells, "cell"), caption.generations);
    if per_square > 1 {
        subtitle += &format!("; a square is {per_square} cells wide, and stronger for more 1s");
    }
    let mut svg = Svg::new(2 * MARGIN + 3 * PANEL + 2 * GAP, caption.title, &subtitle);

    let inverse = inverse.map(|inverse| matrix(inverse, scale)).transpose()?;
    let rows = "row i: the cells that feed cell i";
    let (y, pitch) = (Svg::TOP + LINE + MARGIN, PANEL / squares);
    let whole = |rows| vec![(Place { x: 0, y: 0, pitch }, rows)];
    let (spreading_title, spreading_legend, spreading) = match caption.plane {
        // One that is longer than a panel is drawn as a line is.
        Some(plane @ [width, height]) if width.max(height) < squares * pitch => {
            let planes = planes(layer, plane, squares * pitch)?;
            let legend = format!("after the layer 0 to {} times", planes.len() - 1);
            (
                format!("A lone 1 at ({}, {})", width / 2, height / 2),
                legend,
                planes,
            )
        }
        _ => (
            format!("A lone 1 in cell {}", cells / 2),
            "row t: after the layer t times".into(),
            whole(spreading(layer, scale)?),
        ),
    };
    let panels = [
        ("Matrix", rows, BLUE, whole(matrix(layer, scale)?)),
        match inverse {
            Some(inverse) => ("Inverse", rows, ORANGE, whole(inverse)),
            None => (
                "No inverse",
                "the layer is not reversible",
                ORANGE,
                whole(Vec::new()),
            ),
        },
        (&spreading_title, &spreading_legend, GREEN, spreading),
    ];
    let bottom = y + squares * pitch + LINE;
    for (index, (title, legend, colour, grids)) in panels.iter().enumerate() {
        let x = MARGIN + index * (PANEL + GAP);
        svg.text(x, y - MARGIN, "start", title);
        for (within, rows) in grids {
            let (x, y) = (x + within.x, y + within.y);
            svg.grid(Place { x, y, ..*within }, colour, rows);
        }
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

/// Rows of shades, and their place within a panel.
type Grid = (Place, Vec<Vec<usize>>);

/// The first generations of a lone 1, in reading order, within a square of `side` pixels.
fn planes(layer: &Layer, [width, height]: [usize; 2], side: usize) -> revca::Result<Vec<Grid>> {
    const MOST_EACH_WAY: usize = 3;
    let pitch = (side / (MOST_EACH_WAY * (width.max(height) + 1))).max(1);
    let [across, down] =
        [width, height].map(|cells| (side / ((cells + 1) * pitch)).min(MOST_EACH_WAY));
    let (step, mut row) = (layer.step()?, vec![0; layer.block_size()]);
    or_bit(&mut row, width / 2 + width * (height / 2), true);
    let next_plane = |index| {
        let line =
            |y| Vec::from_iter((0..width).map(|x| SHADES * usize::from(bit(&row, x + width * y))));
        let shades = (0..height).map(line).collect();
        step.apply_in_place(&mut row)?;
        let (x, y) = (
            index % across * (width + 1) * pitch,
            index / across * (height + 1) * pitch,
        );
        Ok((Place { x, y, pitch }, shades))
    };
    (0..across * down).map(next_plane).collect()
}
