//! A circuit that can be rewired: each gate knows its users, and is found by its value.

use super::draws::Draws;
use super::netlist::{Circuit, Signal};

/// A place among the nodes, which start with the inputs.
pub type Id = u32;
/// `2 * user + side`: one operand of a gate.
pub type Edge = u32;
const NONE: u32 = u32::MAX;
/// A move that would lift more nodes than this is not worth its time.
const MAX_RISE: usize = 64;

#[derive(Clone, Copy)]
pub struct Node {
    /// The XOR of a random word for each input that it sums. Two sums share one with a chance of 2^-64, and
    /// the check of the finished circuit would show it.
    pub value: u64,
    /// `NONE` for an input, and for a place that is free.
    pub operands: [Id; 2],
    /// Above those of its operands, so at least its depth.
    pub level: u32,
    /// By gates and outputs.
    pub uses: u32,
    /// Into the ring of its edges.
    first_edge: Edge,
    next_in_bucket: Id,
}

impl Node {
    const UNUSED: Self = Self {
        value: 0,
        operands: [NONE; 2],
        level: 0,
        uses: 0,
        first_edge: NONE,
        next_in_bucket: NONE,
    };

    pub fn is_gate(&self) -> bool {
        self.operands[0] != NONE
    }
}

pub struct Graph {
    nodes: Vec<Node>,
    /// The edges before and after each, among those to the same node.
    rings: Vec<[Edge; 2]>,
    buckets: Vec<Id>,
    free: Vec<Id>,
    outputs: Vec<Option<Id>>,
    /// Scratch: levels as they were before a rise, and the nodes that it has yet to reach.
    old_levels: Vec<(Id, u32)>,
    pending: Vec<(Id, u32)>,
}

impl Graph {
    /// Gates with one value become the shallowest of them, and unused ones go.
    pub fn of(circuit: &Circuit, draws: &mut Draws) -> Self {
        let mut graph = Self {
            nodes: Vec::new(),
            rings: Vec::new(),
            buckets: vec![
                NONE;
                (16 * circuit.signal_count())
                    .next_power_of_two()
                    .min(1 << 22)
            ],
            free: Vec::new(),
            outputs: Vec::new(),
            old_levels: Vec::new(),
            pending: Vec::new(),
        };
        let mut ids =
            Vec::from_iter((0..circuit.cells()).map(|_| Some(graph.add_node(draws.word()))));
        ids.resize(circuit.signal_count(), None);
        let mut gates = Vec::from_iter((graph.places()..).zip(circuit.gates()));
        gates.sort_by_key(|&(signal, _)| circuit.depth_of(signal));
        for (signal, gate) in gates {
            ids[signal as usize] = match gate.map(|operand| ids[operand as usize]) {
                [Some(a), Some(b)] if a == b => None,
                [Some(a), Some(b)] => graph
                    .find(graph[a].value ^ graph[b].value)
                    .or_else(|| Some(graph.add_gate([a, b]))),
                [a, b] => a.or(b),
            };
        }
        graph.outputs = circuit
            .outputs()
            .iter()
            .map(|output| ids[(*output)? as usize])
            .collect();
        for &id in graph.outputs.iter().flatten() {
            graph.nodes[id as usize].uses += 1;
        }
        (0..graph.places()).for_each(|id| graph.drop_if_unused(id));
        graph
    }

    /// Each gate comes just before its first use, which keeps few values alive in software.
    pub fn to_circuit(&self) -> Circuit {
        let mut circuit = Circuit::identity(self.outputs.len());
        let mut signals: Vec<Signal> = (0..self.cells()).collect();
        signals.resize(self.nodes.len(), NONE);
        let mut path = Vec::from_iter(self.outputs.iter().rev().flatten().copied());
        while let Some(id) = path.pop() {
            if signals[id as usize] != NONE {
                continue;
            }
            let operands = self[id].operands;
            match operands.map(|operand| signals[operand as usize]) {
                [NONE, _] => path.extend([id, operands[0]]),
                [_, NONE] => path.extend([id, operands[1]]),
                [a, b] => signals[id as usize] = circuit.xor(a, b),
            }
        }
        for (signal, output) in circuit.outputs_mut().iter_mut().zip(&self.outputs) {
            *signal = output.map(|id| signals[id as usize]);
        }
        circuit
    }

    pub fn cells(&self) -> u32 {
        self.outputs.len() as u32
    }

    pub fn places(&self) -> u32 {
        self.nodes.len() as u32
    }

    /// The edge before or after this one, among those to the same node.
    pub fn beside(&self, edge: Edge, way: usize) -> Edge {
        self.rings[edge as usize][way]
    }

    fn bucket(&self, value: u64) -> usize {
        value as usize & (self.buckets.len() - 1)
    }

    #[inline]
    pub fn find(&self, value: u64) -> Option<Id> {
        let mut id = self.buckets[self.bucket(value)];
        while id != NONE && self[id].value != value {
            id = self[id].next_in_bucket;
        }
        (id != NONE).then_some(id)
    }

    /// The least level of a gate with these operands.
    #[inline]
    pub fn level_above(&self, [a, b]: [Id; 2]) -> u32 {
        self[a].level.max(self[b].level) + 1
    }

    /// Levels rise when they must, and fall only here.
    #[inline]
    pub fn settle(&mut self, gate: Id) {
        self.nodes[gate as usize].level = self.level_above(self[gate].operands);
    }

    /// Lifts `gate` to `level`, and its users above it. Does nothing, and says so, if that would lift one
    /// past `most`, or reach one of `below`, which then depends on the gate.
    #[inline]
    pub fn raise(&mut self, gate: Id, level: u32, most: u32, below: [Id; 2]) -> bool {
        level <= self[gate].level || self.raise_users(gate, level, most, below)
    }

    fn raise_users(&mut self, gate: Id, level: u32, most: u32, below: [Id; 2]) -> bool {
        self.old_levels.clear();
        self.pending.clear();
        self.pending.push((gate, level));
        let mut done = 0;
        while let Some(&(id, level)) = self.pending.get(done) {
            done += 1;
            let node = &mut self.nodes[id as usize];
            if level <= node.level {
                continue;
            }
            if level > most || below.contains(&id) || done > MAX_RISE {
                for &(id, level) in self.old_levels.iter().rev() {
                    self.nodes[id as usize].level = level;
                }
                return false;
            }
            self.old_levels
                .push((id, std::mem::replace(&mut node.level, level)));
            let (first, mut edge) = (node.first_edge, node.first_edge);
            while edge != NONE {
                if self[edge / 2].level <= level {
                    self.pending.push((edge / 2, level + 1));
                }
                edge = Some(self.beside(edge, 1))
                    .filter(|&next| next != first)
                    .unwrap_or(NONE);
            }
        }
        true
    }

    fn add_node(&mut self, value: u64) -> Id {
        let id = self.free.pop().unwrap_or_else(|| {
            self.nodes.push(Node::UNUSED);
            self.rings.extend([[NONE; 2]; 2]);
            self.places() - 1
        });
        let bucket = self.bucket(value);
        self.nodes[id as usize] = Node {
            value,
            next_in_bucket: std::mem::replace(&mut self.buckets[bucket], id),
            ..Node::UNUSED
        };
        id
    }

    /// For a sum that no node has.
    pub fn add_gate(&mut self, operands @ [a, b]: [Id; 2]) -> Id {
        let gate = self.add_node(self[a].value ^ self[b].value);
        self.connect(gate, operands);
        gate
    }

    /// For operands with the gate's sum, below its level.
    pub fn rewire(&mut self, gate: Id, operands: [Id; 2]) {
        debug_assert_eq!(
            self[gate].value,
            self[operands[0]].value ^ self[operands[1]].value
        );
        let old = self.disconnect(gate);
        self.connect(gate, operands);
        old.into_iter().for_each(|id| self.drop_if_unused(id));
    }

    #[inline]
    fn connect(&mut self, gate: Id, operands: [Id; 2]) {
        self.nodes[gate as usize].operands = operands;
        self.settle(gate);
        for (edge, operand) in (2 * gate..).zip(operands) {
            let node = &mut self.nodes[operand as usize];
            node.uses += 1;
            let after = std::mem::replace(&mut node.first_edge, edge);
            if after == NONE {
                self.rings[edge as usize] = [edge; 2];
            } else {
                let before = std::mem::replace(&mut self.rings[after as usize][0], edge);
                self.rings[before as usize][1] = edge;
                self.rings[edge as usize] = [before, after];
            }
        }
    }

    #[inline]
    fn disconnect(&mut self, gate: Id) -> [Id; 2] {
        let operands = std::mem::replace(&mut self.nodes[gate as usize].operands, [NONE; 2]);
        for (edge, operand) in (2 * gate..).zip(operands) {
            let [before, after] = self.rings[edge as usize];
            (
                self.rings[before as usize][1],
                self.rings[after as usize][0],
            ) = (after, before);
            let node = &mut self.nodes[operand as usize];
            node.uses -= 1;
            node.first_edge = if after == edge { NONE } else { after };
        }
        operands
    }

    #[inline]
    fn drop_if_unused(&mut self, id: Id) {
        if self[id].uses == 0 && self[id].is_gate() {
            self.drop_gate(id);
        }
    }

    /// And all that only it used.
    fn drop_gate(&mut self, gate: Id) {
        let mut next = self.free.len();
        self.free.push(gate);
        while let Some(&gate) = self.free.get(next) {
            next += 1;
            let (bucket, after) = (self.bucket(self[gate].value), self[gate].next_in_bucket);
            let mut before = self.buckets[bucket];
            if before == gate {
                self.buckets[bucket] = after;
            } else {
                while self[before].next_in_bucket != gate {
                    before = self[before].next_in_bucket;
                }
                self.nodes[before as usize].next_in_bucket = after;
            }
            for operand in self.disconnect(gate) {
                if self[operand].uses == 0 && self[operand].is_gate() {
                    self.free.push(operand);
                }
            }
        }
    }
}

impl std::ops::Index<Id> for Graph {
    type Output = Node;

    #[inline]
    fn index(&self, id: Id) -> &Node {
        &self.nodes[id as usize]
    }
}
