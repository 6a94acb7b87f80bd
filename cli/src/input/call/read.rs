//! The layer that a call computes.

use std::ops::ControlFlow;
use std::path::Path;

use revca::Layer;
use revca::limits::MAX_LAYER_CELLS;

use super::build::Workshop;
use super::program::Program;
use super::source::Source;
use super::state::State;
use crate::failure::{About, Result, refuse};
use crate::input::given_layer::GivenLayer;
use crate::input::text::Text;
use crate::{progress, show};

/// `may_add` allows a constant, which is left out with a warning.
pub fn read(
    code: Text,
    states: &[String],
    path: Option<&Path>,
    cells: Option<u64>,
    may_add: bool,
) -> Result<GivenLayer> {
    let states: Vec<_> = states
        .iter()
        .map(|text| State::parse(text))
        .collect::<Result<_>>()?;
    let source = path.map(Source::read).transpose()?;
    let workshop = Workshop::new()?;
    let built = progress::during("compiling", || {
        workshop.build(&code.content, &states, source.as_ref())
    });
    let mut program = Program::start(&built.about("--call")?, states.len()).about("--call")?;
    // So that not even a kill that cannot be caught leaves it.
    drop(workshop);

    let (layer, constant, is_idle) =
        progress::during("calling the code", || probe(&mut program, cells))?;
    let mut warnings = Vec::new();
    if constant.iter().any(|&byte| byte != 0) {
        let constant = show::digits(&show::row(&constant));
        if !may_add {
            refuse!(
                "--call: the code adds the constant {constant}, so it is not linear; leave that out"
            );
        }
        warnings.push(format!(
            "the code adds the constant {constant}; this is about its linear part alone"
        ));
    }
    if program.has_spilled {
        warnings.push(
            "the code changes bits above the --cells, which start each call afresh; if one is an index \
             into the state, turn the state in the call so that the index stays"
                .into(),
        );
    }
    if is_idle {
        warnings.push(
            "the code changes no cell; --state must be what it changes, and a result must be stored, as \
             in 'x = f(x)'"
                .into(),
        );
    }
    let names: Vec<_> = states.iter().map(|state| state.name).collect();
    let file = source
        .as_ref()
        .map_or(String::new(), |source| format!(" of {}", source.name));
    let description = format!("{}{file}, on {}", code.content.trim(), names.join(", "));
    Ok(GivenLayer {
        warnings,
        ..GivenLayer::of_layer(layer, description, path.map(Path::to_owned).or(code.path))
    })
}

/// The layer, the image of 0, and whether each row was its own image.
fn probe(program: &mut Program, cells: Option<u64>) -> Result<(Layer, Vec<u8>, bool)> {
    let most = 8 * program.state_bytes() as u64;
    let cells = match cells {
        Some(cells) if cells > most => refuse!("--cells is {cells}, but the state has {most} bits"),
        None if most > MAX_LAYER_CELLS => refuse!(
            "--state: {most} bits are past a layer's limit of {MAX_LAYER_CELLS} cells; --cells takes the lowest"
        ),
        _ => cells.unwrap_or(most),
    };
    let (mut outcome, mut calls, mut is_idle) = (Ok(()), 0, true);
    let found = Layer::from_affine_function(cells, |row, image| {
        progress::set(calls.min(cells), Some(cells));
        outcome = program.call(cells as usize, row, image);
        (calls, is_idle) = (calls + 1, is_idle && row == image);
        match outcome {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        }
    });
    outcome.about("--call")?;
    let (layer, constant) = found.about("--call")?;
    Ok((layer, constant.to_vec(), is_idle))
}
