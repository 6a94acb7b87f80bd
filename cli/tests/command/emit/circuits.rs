//! The search for circuits. `benches/gates.py` holds it to the published counts.

use std::num::NonZero;
use std::ops::ControlFlow;

use revca::Boundary;
use revca_emit::{Circuit, Error, Language};

use super::cases::{self, ASCON, Case};
use crate::common::random::Random;
use crate::folder::{json, run};

/// Runs the gates on trials, and returns their count and their depth.
fn checked(case: &Case, circuit: &Circuit) -> (usize, u32) {
    let bit = |block: &[u8], cell: usize| block[cell / 8] >> (cell % 8) & 1;
    let mut depth = 0;
    for (input, image) in case.trials(24) {
        let mut wires = Vec::from_iter((0..case.cells()).map(|cell| (bit(&input, cell), 0)));
        for gate in circuit.gates() {
            let [a, b] = gate.map(|signal| wires[signal as usize]);
            wires.push((a.0 ^ b.0, a.1.max(b.1) + 1));
        }
        assert_eq!(circuit.outputs().len(), case.cells());
        for (cell, output) in circuit.outputs().iter().enumerate() {
            let wire = output.map_or((0, 0), |signal| wires[signal as usize]);
            assert_eq!(wire.0, bit(&image, cell), "{}", case.description);
            depth = depth.max(wire.1);
        }
    }
    assert_eq!(
        (circuit.gate_count(), circuit.depth()),
        (circuit.gates().len(), depth)
    );
    (circuit.gate_count(), depth)
}

/// The most cells that feed one.
fn heaviest_line(case: &Case) -> usize {
    let inverse = case.inverse.then(|| case.layer.inverse().unwrap());
    let images = inverse.as_ref().unwrap_or(&case.layer).to_matrix().unwrap();
    let images = images.chunks(case.layer.block_size());
    let weight = |to: usize| {
        images
            .clone()
            .filter(|image| image[to / 8] >> (to % 8) & 1 == 1)
            .count()
    };
    (0..case.cells()).map(weight).max().unwrap()
}

#[test]
fn every_kind_of_layer_gets_a_right_circuit_also_at_the_least_depth() {
    for case in cases::for_circuits(15) {
        checked(&case, &case.request().circuit().unwrap());
        let wanted = (0..)
            .find(|depth| 1 << depth >= heaviest_line(&case))
            .unwrap();
        let within = |depth| case.request().max_depth(Some(depth)).circuit();
        assert_eq!(checked(&case, &within(wanted).unwrap()).1, wanted);
        if wanted > 0 {
            assert!(matches!(within(wanted - 1), Err(Error::Depth { least }) if least == wanted));
        }
    }
}

#[test]
fn a_matrix_with_more_pairs_than_are_counted_at_once_gets_a_right_circuit() {
    let case = cases::dense(&mut Random(16), 600);
    let request = case.request().effort(0.0);
    assert!(checked(&case, &request.circuit().unwrap()).0 < 600 * 600 / 4);
    assert_eq!(
        checked(&case, &request.max_depth(Some(9)).circuit().unwrap()).1,
        9
    );
}

#[test]
fn with_no_effort_a_circuit_is_as_small_as_its_text() {
    let gates = |case: Case| checked(&case, &case.request().effort(0.0).circuit().unwrap()).0;
    assert!(gates(Case::of_code(ASCON, 64)) <= 2 * 64);
    assert!(gates(Case::of_code("x ^= x << 13", 32).inverted()) <= 19 + 6);
    assert!(gates(Case::of_rule("111", Boundary::Null, 100)) <= 2 * 99);
    assert_eq!(gates(cases::permutation(&mut Random(9), 64)), 0);
    let rounds = "x ^= x << 3; x ^= x >> 5; x = rotl(x, 9);".repeat(4);
    assert!(gates(Case::of_code(&rounds, 64)) <= 4 * (61 + 59));
}

#[test]
fn the_search_finds_the_least_where_that_is_known() {
    // Each of the sums is a gate, and adds one cell to another sum.
    for (code, cells, least) in [("x ^= x << 1", 48, 47), ("x ^= x << 13", 32, 19)] {
        let case = Case::of_code(code, cells).inverted();
        assert_eq!(checked(&case, &case.request().circuit().unwrap()).0, least);
    }
    // Each cell is the sum of all others, which takes 3n - 6 gates.
    let others = (0..8).flat_map(|to| (1..8).map(move |step| (to, (to + step) % 8)));
    let case = Case::of_entries(8, others);
    assert!(checked(&case, &case.request().circuit().unwrap()).0 <= 3 * 8 - 6);
}

#[test]
fn effort_gains_gates_and_threads_change_nothing() {
    let case = cases::dense(&mut Random(17), 20);
    let on = |threads| {
        case.request()
            .effort(0.15)
            .threads(NonZero::new(threads).unwrap())
            .circuit()
            .unwrap()
    };
    let circuit = on(1);
    assert!(circuit == on(2) && circuit == on(7));
    let loosely_bound = case.request().max_depth(Some(1000)).circuit();
    assert_eq!(loosely_bound.unwrap(), case.request().circuit().unwrap());
    assert!(
        checked(&case, &circuit).0 < case.request().effort(0.0).circuit().unwrap().gate_count()
    );
    for effort in [-1.0, f64::NAN, 1e7] {
        assert!(matches!(
            case.request().effort(effort).circuit(),
            Err(Error::Argument(_))
        ));
    }
}

#[test]
fn a_watcher_can_take_the_best_so_far() {
    let case = cases::dense(&mut Random(18), 20);
    let watcher = |done, total| {
        assert!(done <= total);
        if done > 20_000 {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    let request = case.request().effort(1e6).watcher(&watcher);
    assert!(
        checked(&case, &request.circuit().unwrap()).0
            < case.request().effort(0.0).circuit().unwrap().gate_count()
    );
    assert!(
        request
            .source(Language::Vhdl, "f")
            .unwrap()
            .contains("cut short")
    );
    assert!(!case.source(Language::Vhdl, "f").contains("cut short"));
}

#[test]
fn the_command_takes_an_effort_and_a_depth() {
    let gray = "--cells 8 --code 'x ^ x << 1'";
    let emit = |flags| run(&format!("emit {gray} --inverse {flags}"));
    assert!(
        emit("--language verilog")
            .text()
            .contains("7 XOR gates of two inputs, at depth 7.")
    );
    assert!(
        emit("--language bitsliced --depth 3 --effort 0.01")
            .text()
            .contains("at depth 3.")
    );
    emit("--language vhdl --depth 2").failed("the least depth is 3");
    emit("--depth 3").refused("--language verilog");
    for effort in ["=-1", " nan", " 1e9", " much"] {
        run(&format!("emit {gray} --language vhdl --effort{effort}")).refused("give a number");
    }

    let figures = |flags: &str| {
        let report = json(&format!("layer --gates {flags}"));
        ["gates", "depth", "inverse_gates", "inverse_depth"]
            .map(|key| report.get(key).unwrap().as_u64())
    };
    assert_eq!(figures(gray), [7, 1, 7, 7].map(Some));
    assert_eq!(
        figures("--cells 8 --code 'x << 1'"),
        [Some(0), Some(0), None, None]
    );
    assert_eq!(
        run(&format!("layer {gray} --gates --depth 1"))
            .done()
            .line("  inverse"),
        "needs depth 3"
    );
    run(&format!("layer {gray} --depth 1")).refused("--gates");
}
