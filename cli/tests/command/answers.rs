//! `jump`, `solve`, `recurrence`, and the invariant factors of `layer`.

use serde_json::json;

use crate::common::random::Random;
use crate::folder::{Folder, json, run};
use crate::plain::{self, SmallLayer};

fn number(hex: &serde_json::Value) -> u32 {
    u32::from_str_radix(&hex.as_str().unwrap()[2..], 16).unwrap()
}

#[test]
fn a_jump_takes_every_row_as_far_as_that_many_steps() {
    let mut random = Random(3);
    for steps in [0, 1, 5, 77, 1000] {
        let matrix = SmallLayer::random(7, &mut random);
        let report = Folder::new().feed(
            &format!("jump --matrix - --by {steps} --json"),
            matrix.to_text().as_bytes(),
        );
        let jump = number(&report.json()["jump"]);
        for row in matrix.rows() {
            let terms = matrix
                .orbit(row)
                .zip(0..32)
                .filter(|(_, k)| jump >> k & 1 == 1);
            assert_eq!(
                Some(terms.fold(0, |sum, (later, _)| sum ^ later)),
                matrix.orbit(row).nth(steps)
            );
        }
    }
}

#[test]
fn a_polynomial_keeps_its_factors_x_in_a_jump() {
    for (text, f) in [("x^4+x+1", 0b1_0011), ("x^6+x^3+x^2", 0b100_1100), ("1", 1)] {
        let report = json(&format!("jump {text} --by 50"));
        let wanted = plain::remainder(1 << 50, f);
        assert_eq!(
            (&report["jump"], &report["words"]),
            (
                &json!(format!("{wanted:#x}")),
                &json!([format!("{wanted:#018x}")])
            )
        );
    }
    for (call, cause) in [
        ("jump 11", "--by"),
        ("jump --by 3", "required"),
        ("jump 11 --by 3 --hybrid 90", "cannot be used with"),
        ("jump 11 --by 3 --cells 8", "cannot be used with"),
        ("jump 11 --by 3 --right 1", "cannot be used with"),
    ] {
        run(call).refused(cause);
    }
}

#[test]
fn solve_finds_a_row_just_if_one_has_the_image() {
    let (mut random, mut unreached) = (Random(4), 0);
    for image in 0..32 {
        let matrix = SmallLayer::random(5, &mut random);
        let found = Folder::new().feed(
            &format!("solve --matrix - --image {image:#x} --json"),
            matrix.to_text().as_bytes(),
        );
        match (0..32).filter(|&row| matrix.apply(row) == image).count() {
            0 => unreached += found.failed("no row has this image").status.unwrap(),
            count => {
                let report = found.json();
                assert_eq!(
                    (
                        matrix.apply(number(&report["row"])),
                        &report["kernel_dimension"]
                    ),
                    (image, &json!(count.ilog2()))
                );
            }
        }
    }
    assert!((1..32).contains(&unreached));
}

#[test]
fn lights_out_takes_15_presses_on_5_by_5() {
    let solve = |image: &str| {
        run(&format!(
            "solve --stencil '010 111 010' --width 5 --height 5 --image '{image}' --json"
        ))
    };
    for image in ["0x1ffffff", "2^25-1", "11111 11111 11111 11111 11111"] {
        let report = solve(image).json();
        assert_eq!(
            (
                number(&report["row"]).count_ones(),
                &report["kernel_dimension"]
            ),
            (15, &json!(2))
        );
    }
    solve("1").failed("one in 2^2");
    solve("101").refused("could be decimal");
    solve("101 010").refused("the picture is 3 by 2");
    solve("2^25").refused("26 bits");
}

#[test]
fn a_recurrence_comes_with_its_period_and_whether_the_bits_suffice() {
    for (bits, polynomial, unique, period, lead) in [
        ("1000100110101", "x^4+x+1", true, "15", 0),
        ("[1, 0, 0, 0, 1, 0, 0, 1]", "x^4+x+1", true, "15", 0),
        ("000", "1", true, "1", 0),
        ("110 01 01 01 01", "x^5+x^3", true, "2", 3),
        ("0000001", "", false, "", 0),
    ] {
        let report = json(&format!("recurrence '{bits}'"));
        assert_eq!(report["unique"], unique, "{bits}");
        match unique {
            true => assert_eq!(
                [
                    &report["polynomial"],
                    &report["period"],
                    &report["periodic_after"]
                ],
                [&json!(polynomial), &json!(period), &json!(lead)]
            ),
            false => assert_eq!(report["degree"], 7),
        }
    }
    let folder = Folder::new();
    assert_eq!(
        folder
            .feed("recurrence --bytes -", &[0b1001_0001, 0b1111_0101])
            .line("polynomial"),
        "x^4+x+1"
    );
    assert_eq!(
        folder
            .feed("recurrence", b"# output\r\n1000 1001\r\n")
            .line("degree"),
        "4"
    );
    assert_eq!(
        json("recurrence 10001001 --seconds 0")["period"],
        json!(null)
    );
    run("recurrence 0x1f").refused("column 2");
    run("recurrence ,").refused("no 0s or 1s");
    folder
        .feed("recurrence --bytes -", &Random(5).bytes(40_000))
        .refused("limit of degree 131072");
}

#[test]
fn the_invariant_factors_are_listed_and_counted() {
    let call = "layer --permutation 1,0,3,4,5,2,6";
    assert_eq!(
        json(call)["invariant_factors"],
        json!(["x+1", "x^2+1", "x^4+1"])
    );
    assert!(
        run(call)
            .line("  round constants")
            .contains("at least 3 differences")
    );
}
