//! Anneals a few circuits side by side. After each round the best take the places of the worst.

use super::Settings;
use super::draws::Draws;
use super::graph::Graph;
use super::moves::{self, Rules};
use super::netlist::Circuit;
use super::workers::{self, Progress};

/// A *sweep* offers each gate one move. The default effort has this many, or else this many moves.
const SWEEPS: f64 = 600_000.0;
const MAX_MOVES: f64 = 300_000_000.0;
/// A larger circuit gets fewer, since each waits for memory.
const SIGNALS_IN_CACHE: f64 = 100_000.0;
const MAX_SLOWDOWN: f64 = 5.0;
/// Large circuits have sweeps for only two.
const MEMBERS: std::ops::RangeInclusive<u64> = 2..=8;
const SWEEPS_FOR_A_MEMBER: u64 = 20_000;
/// Every other *leg* runs on the transposed circuit, where other moves are near.
const LEGS_IN_A_ROUND: u64 = 4;
const SWEEPS_IN_A_LEG: u64 = 512;
/// The chances of a move that adds a gate, at the start and at the end.
const HEAT: [f64; 2] = [0.003, 0.00015];
/// Legs at the end, which lessen the depth.
const FLATTENING_LEGS: u64 = 32;
const MOVES_BETWEEN_REPORTS: u64 = 1 << 18;

struct Member {
    circuit: Circuit,
    best: Circuit,
}

/// The best circuit that it meets, and whether the watcher cut it short. None has below `fewest_gates`.
pub fn improve(
    mut starts: Vec<Circuit>,
    fewest_gates: usize,
    settings: Settings,
) -> (Circuit, bool) {
    starts.sort_by_key(Circuit::cost);
    let mut best = starts[0].clone();
    let signals = best.signal_count() as f64;
    let moves = MAX_MOVES / (1.0 + signals / SIGNALS_IN_CACHE).min(MAX_SLOWDOWN);
    let sweeps = (SWEEPS.min(moves / signals) * settings.effort) as u64;
    let count = (sweeps / SWEEPS_FOR_A_MEMBER).clamp(*MEMBERS.start(), *MEMBERS.end());
    let rounds = sweeps.div_ceil(count * LEGS_IN_A_ROUND * SWEEPS_IN_A_LEG);
    let legs = rounds * LEGS_IN_A_ROUND;
    let annealer = Annealer {
        max_depth: settings.max_depth,
        sweeps: sweeps.checked_div(count * legs).unwrap_or(0),
        progress: Progress::new(settings.watcher, sweeps),
    };
    let member = |start: &Circuit| Member {
        circuit: start.clone(),
        best: start.clone(),
    };
    let mut members = Vec::from_iter(starts.iter().cycle().take(count as usize).map(member));
    drop(starts);

    for round in 0..rounds {
        if best.gate_count() == fewest_gates || annealer.progress.is_cut_short() {
            break;
        }
        workers::for_each(&mut members, settings.threads, |place, member| {
            let draws = &mut Draws::new(round * count + place as u64);
            for leg in round * LEGS_IN_A_ROUND..(round + 1) * LEGS_IN_A_ROUND {
                let left = 1.0 - leg as f64 / legs as f64;
                annealer.run_leg(
                    member,
                    HEAT[1] + (HEAT[0] - HEAT[1]) * left * left,
                    leg % 2 == 1,
                    draws,
                );
            }
        });
        members.iter().for_each(|member| best.improve(&member.best));
        members.sort_by_key(|member| member.circuit.gate_count());
        let (kept, dropped) = members.split_at_mut((count - count / 4) as usize);
        for (dropped, kept) in dropped.iter_mut().zip(kept) {
            dropped.circuit.clone_from(&kept.circuit);
        }
    }
    drop(members);
    annealer.flatten(
        &mut best,
        (sweeps / count / 64).min(FLATTENING_LEGS * SWEEPS_IN_A_LEG),
    );
    (best, annealer.progress.is_cut_short())
}

struct Annealer<'a> {
    max_depth: Option<u32>,
    /// In each leg.
    sweeps: u64,
    progress: Progress<'a>,
}

impl Annealer<'_> {
    /// Its last eighth is cold, so that its count is worth comparing.
    fn run_leg(&self, member: &mut Member, heat: f64, may_transpose: bool, draws: &mut Draws) {
        if self.sweeps == 0 || self.progress.is_cut_short() {
            return;
        }
        let (max_depth, cold) = (self.max_depth.unwrap_or(u32::MAX), self.sweeps / 8);
        // Transposing keeps the gates, but not the depth.
        let transposes = may_transpose && member.circuit.depth() < max_depth;
        let turned = |circuit: Circuit| {
            if transposes {
                circuit.transposed()
            } else {
                circuit
            }
        };
        let mut graph = Graph::of(&turned(member.circuit.clone()), draws);
        self.wander(
            &mut graph,
            self.sweeps - cold,
            Rules::new(heat, max_depth),
            draws,
        );
        self.wander(&mut graph, cold, Rules::new(0.0, max_depth), draws);
        let circuit = turned(graph.to_circuit());
        if circuit.depth() <= max_depth {
            member.best.improve(&circuit);
            member.circuit = circuit;
        }
    }

    /// Lets the gates move freely within the depth so far, and then only toward the inputs, by turns.
    fn flatten(&self, best: &mut Circuit, sweeps: u64) {
        let draws = &mut Draws::new(u64::MAX);
        let legs = sweeps.isqrt().min(FLATTENING_LEGS);
        let mut graph = Graph::of(best, draws);
        for _ in (0..legs).take_while(|_| !self.progress.is_cut_short()) {
            for max_depth in [best.depth(), 0] {
                self.wander(
                    &mut graph,
                    sweeps / legs / 2,
                    Rules::new(0.0, max_depth),
                    draws,
                );
            }
            best.improve(&graph.to_circuit());
        }
    }

    fn wander(&self, graph: &mut Graph, mut sweeps: u64, rules: Rules, draws: &mut Draws) {
        while sweeps > 0 && !self.progress.is_cut_short() {
            let batch = sweeps.min(MOVES_BETWEEN_REPORTS.div_ceil(graph.places().into()));
            (0..batch).for_each(|_| moves::sweep(graph, rules, draws));
            self.progress.add(batch);
            sweeps -= batch;
        }
    }
}
