//! Text and grids of squares.

use crate::show;

// Mid tones on no background, so that a picture reads on light and on dark pages.
pub const BLUE: &str = "#2f7fe0";
pub const ORANGE: &str = "#d9700f";
pub const GREEN: &str = "#2a9d5c";
const GREY: &str = "#7b838c";

/// The pixels round a picture, and from one line of text to the next.
pub const MARGIN: usize = 8;
pub const LINE: usize = 18;
/// No character of a monospace font of size 12 is wider, East Asian ones aside.
pub const CHARACTER_WIDTH: usize = 8;
/// The shades of a square, blank aside.
pub const SHADES: usize = 8;

pub struct Svg {
    width: usize,
    title: String,
    body: String,
}

/// Where a grid's top left corner is, and the pixels from one square to the next.
#[derive(Clone, Copy)]
pub struct Place {
    pub x: usize,
    pub y: usize,
    pub pitch: usize,
}

impl Svg {
    /// Starts a picture with two lines of text, which take up to [`Svg::TOP`].
    pub fn new(width: usize, title: &str, subtitle: &str) -> Self {
        let room = (width - 2 * MARGIN) / CHARACTER_WIDTH;
        let (title, body) = (show::one_line(title, room), String::new());
        let mut svg = Self { width, title, body };
        svg.text(MARGIN, LINE, "start", &svg.title.clone());
        svg.text(MARGIN, 2 * LINE, "start", &show::one_line(subtitle, room));
        svg
    }

    pub const TOP: usize = 3 * LINE;

    pub fn text(&mut self, x: usize, y: usize, anchor: &str, text: &str) {
        let text = escaped(text);
        self.body += &format!("<text x='{x}' y='{y}' text-anchor='{anchor}'>{text}</text>\n");
    }

    /// Draws rows of shades, from 0 to [`SHADES`], each on a faint band.
    pub fn grid(&mut self, place: Place, colour: &str, rows: &[Vec<usize>]) {
        let Place { x, y, pitch } = place;
        self.body += &format!("<g transform='translate({x} {y})' shape-rendering='crispEdges'>\n");
        self.body += &bands(pitch, rows);
        for shade in 1..=SHADES {
            let path = squares(pitch, rows, shade);
            // Even the palest stands out from the band.
            let percent = 20 + 80 * shade / SHADES;
            let opacity = percent as f64 / 100.0;
            if !path.is_empty() {
                self.body +=
                    &format!("<path fill='{colour}' fill-opacity='{opacity}' d='{path}'/>\n");
            }
        }
        self.body += "</g>\n";
    }

    pub fn finish(self, height: usize) -> String {
        let (width, title, body) = (self.width, escaped(&self.title), self.body);
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
             viewBox='0 0 {width} {height}' font-family='monospace' font-size='12' fill='{GREY}'>\n\
             <title>{title}</title>\n{body}</svg>\n"
        )
    }
}

/// Large squares have a gap between them. Small ones join into bars.
fn gap(pitch: usize) -> usize {
    usize::from(pitch >= 6)
}

/// A dashed line for each row, which is far shorter than its squares.
fn bands(pitch: usize, rows: &[Vec<usize>]) -> String {
    let (gap, side) = (gap(pitch), pitch - gap(pitch));
    let line = |(row, shades): (usize, &Vec<_>)| {
        let middle = (2 * row * pitch + side) as f64 / 2.0;
        format!("M0 {middle}h{}", shades.len() * pitch)
    };
    let path: String = rows.iter().enumerate().map(line).collect();
    format!(
        "<path stroke='{GREY}' stroke-opacity='.14' stroke-width='{side}' \
         stroke-dasharray='{side} {gap}' d='{path}'/>\n"
    )
}

/// The path of the squares of one shade.
fn squares(pitch: usize, rows: &[Vec<usize>], shade: usize) -> String {
    let gap = gap(pitch);
    let mut path = String::new();
    for (row, shades) in rows.iter().enumerate() {
        let mut column = 0;
        for run in shades.chunk_by(|a, b| gap == 0 && a == b) {
            if run[0] == shade {
                let (x, y) = (column * pitch, row * pitch);
                let (width, height) = (run.len() * pitch - gap, pitch - gap);
                path += &format!("M{x} {y}h{width}v{height}h-{width}z");
            }
            column += run.len();
        }
    }
    path
}

fn escaped(text: &str) -> String {
    let text = show::printable(text).replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;")
}
