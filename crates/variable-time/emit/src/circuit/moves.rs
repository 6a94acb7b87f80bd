//! Random changes to a circuit that keep the value of every gate.

use super::draws::Draws;
use super::graph::{Graph, Id};

/// Of 16 moves, those below the first number go through an operand, and those below the second through
/// a sibling. The rest go through any node.
const SHARES: [u64; 2] = [8, 14];

/// What a move may do.
#[derive(Clone, Copy)]
pub struct Rules {
    /// The chance that one which adds a gate is taken, over 2^24.
    heat: u32,
    /// No gate is lifted above this level.
    max_depth: u32,
}

impl Rules {
    pub fn new(heat: f64, max_depth: u32) -> Self {
        let heat = (heat * f64::from(1 << 24)) as u32;
        Self { heat, max_depth }
    }
}

/// Offers each gate one move.
pub fn sweep(graph: &mut Graph, rules: Rules, draws: &mut Draws) {
    for gate in graph.cells()..graph.places() {
        if graph[gate].is_gate() {
            offer(graph, gate, draws.word(), rules);
        }
    }
}

/// Makes the gate from a *pivot* and its sum with that pivot. The sum is a node already, or one gate away.
#[inline]
fn offer(graph: &mut Graph, gate: Id, draw: u64, rules: Rules) {
    graph.settle(gate);
    let (side, way, kind) = (
        (draw & 1) as usize,
        (draw >> 1 & 1) as usize,
        draw >> 2 & 15,
    );
    let (near, far) = (graph[gate].operands[side], graph[gate].operands[1 - side]);
    let (pivot, other, is_free) = if kind < SHARES[0] && graph[near].is_gate() {
        // (p ^ q) ^ far becomes p ^ (q ^ far).
        let operands = graph[near].operands;
        (
            operands[way],
            Some(operands[1 - way]),
            graph[near].uses == 1,
        )
    } else if kind < SHARES[1] {
        // Beside near ^ c, near ^ far becomes (near ^ c) ^ (c ^ far).
        let mut edge = graph.beside(2 * gate + side as u32, way);
        if draw & 64 != 0 {
            edge = graph.beside(edge, way);
        }
        (
            edge / 2,
            Some(graph[edge / 2].operands[1 - edge as usize % 2]),
            false,
        )
    } else {
        (
            (((draw >> 32) * u64::from(graph.places())) >> 32) as Id,
            None,
            false,
        )
    };
    if pivot == gate || graph[pivot].uses == 0 && pivot >= graph.cells() {
        return;
    }
    let sum = match (graph.find(graph[gate].value ^ graph[pivot].value), other) {
        (Some(sum), _)
            if graph.raise(
                gate,
                graph.level_above([pivot, sum]),
                rules.max_depth,
                [pivot, sum],
            ) =>
        {
            sum
        }
        (None, Some(other)) if is_free || (draw as u32 >> 8) < rules.heat => {
            let level = graph.level_above([other, far]).max(graph[pivot].level) + 1;
            if !graph.raise(gate, level, rules.max_depth, [pivot, other]) {
                return;
            }
            graph.add_gate([other, far])
        }
        _ => return,
    };
    graph.rewire(gate, [pivot, sum]);
}
