//! `revca solve`.

use clap::Args;
use revca::ErrorKind;

use crate::bits::bit;
use crate::failure::{About, Failure, Result, unless};
use crate::input::layer::{Constant, LayerArguments};
use crate::input::row;
use crate::input::text::Text;
use crate::report::{Report, Style};
use crate::{show, terminal};

const EXAMPLES: &str = "\
Examples:
  revca solve --cells 32 --code 'x ^ (x >> 1)' --image 0xdeadbeef
  revca solve --stencil '010 111 010' --width 3 --height 3 --image '101 000 101'";

/// Find a row that a layer takes to a given image
///
/// The layer need not be reversible. The other such rows are its XORs with those of the kernel, which
/// become 0. If there is none, the exit status is 1.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The integer whose bit i is cell i, such as 0x1ff or 2^25-1; for a plane, also its rows of 0s and 1s
    #[arg(long, value_name = "TEXT")]
    image: String,
    #[command(flatten)]
    style: Style,
    #[command(flatten)]
    layer: LayerArguments,
}

pub fn run(arguments: &Arguments) -> Result {
    let text = Text::from_argument(&arguments.image, "--image")?;
    let given = arguments.layer.read(Constant::Refused)?;
    let layer = given.layer()?;
    let image = row::read(&text, &given).about(&text.name)?;
    let mut row = vec![0; image.len()];
    let dimension = layer.kernel()?.len() / layer.block_size();
    if unless(ErrorKind::NotFound, layer.solve(&image, &mut row))?.is_none() {
        given.warnings.iter().for_each(|text| terminal::warn(text));
        return Err(Failure::Job(format!(
            "no row has this image: the layer reaches only one in 2^{dimension}"
        )));
    }

    let mut report = Report::new(&arguments.style);
    given.echo(&mut report);
    report.value("image", show::row(&image));
    report.value("row", show::row(&row));
    report.value("kernel_dimension", dimension);
    report.line("row", show::row(&row))?;
    if let Some([width, height]) = given.plane {
        for first in (0..width * height).step_by(width) {
            let cells = (first..first + width).map(|cell| if bit(&row, cell) { '1' } else { '0' });
            report.line("", String::from_iter(cells))?;
        }
    }
    let others = match dimension {
        0 => "no other row has".into(),
        _ => format!("2^{dimension} rows have"),
    };
    report.line(
        "kernel",
        format!("dimension {dimension}, so {others} this image"),
    )?;
    report.finish()
}
