//! The circuits from which a search starts. Annealing seldom finds structure that its start lacks, so they
//! are of several kinds.

use revca::Result;

use super::draws::Draws;
use super::elimination::{self, Aim};
use super::graph::Graph;
use super::netlist::Circuit;
use super::{Settings, sharing, workers};
use crate::feed_matrix::FeedMatrix;

enum Start<'a> {
    Direct,
    Factors(&'a [FeedMatrix]),
    Transposed,
    Eliminated(Aim<'a>),
}

/// At least one, and all within the bound on depth.
pub fn circuits(
    matrix: &FeedMatrix,
    factorings: &[Vec<FeedMatrix>],
    settings: Settings,
) -> Result<Vec<Circuit>> {
    let (max_depth, sweeps) = (
        settings.max_depth,
        elimination::sweeps(matrix, settings.effort),
    );
    let inverse = sweeps.map(|_| matrix.inverse()).transpose()?.flatten();
    let mut starts = vec![Start::Direct, Start::Transposed];
    let products = factorings.iter().filter(|factors| factors.len() > 1);
    starts.extend(products.map(|factors| Start::Factors(factors)));
    for inverse in [Some(None), inverse.as_ref().map(Some)]
        .into_iter()
        .flatten()
    {
        let aims = |sweeps| {
            [false, true].map(|is_concave| Aim {
                inverse,
                is_concave,
                sweeps,
            })
        };
        starts.extend(sweeps.into_iter().flat_map(aims).map(Start::Eliminated));
    }

    let mut circuits = vec![None; starts.len()];
    workers::for_each(&mut circuits, settings.threads, |place, circuit| {
        let draws = &mut Draws::new(place as u64);
        let mut shared = |factors: &[FeedMatrix], max_depth| {
            let mut circuit = Circuit::identity(matrix.cells());
            factors
                .iter()
                .for_each(|factor| sharing::append(&mut circuit, factor, max_depth, draws));
            circuit
        };
        let made = match starts[place] {
            Start::Direct => shared(std::slice::from_ref(matrix), max_depth),
            Start::Factors(factors) => shared(factors, None),
            Start::Transposed => shared(&[matrix.transposed()], None).transposed(),
            Start::Eliminated(aim) => elimination::circuit(matrix, aim, draws),
        };
        let tidied = Graph::of(&made, draws).to_circuit();
        *circuit = max_depth
            .is_none_or(|most| tidied.depth() <= most)
            .then_some(tidied);
    });
    Ok(circuits.into_iter().flatten().collect())
}
