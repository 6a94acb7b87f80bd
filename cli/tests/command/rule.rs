//! `revca rule`.

use serde_json::{Value, json};

use crate::folder::{Folder, json, run};
use crate::plain::{self, SmallLayer};

#[test]
fn every_polynomial_up_to_degree_6_has_its_period_and_factors() {
    let folder = Folder::new();
    for f in 2..128u64 {
        let report = folder.json(&format!("rule {f:#b} --right 0"));
        let odd_part = f >> f.trailing_zeros();
        let period = if odd_part == 1 {
            1
        } else {
            plain::period(odd_part)
        };
        let is_primitive = f & 1 == 1 && period == (1 << f.ilog2()) - 1;
        assert_eq!(plain::polynomial(&report["polynomial"]), f);
        assert_eq!(report["period"], period.to_string());
        assert_eq!(plain::product_of_factors(&report["factors"]), f);
        assert_eq!(report["irreducible"], plain::is_irreducible(f));
        assert_eq!(report["primitive"], is_primitive, "{f:#b}");
    }
}

#[test]
fn the_text_is_echoed_in_each_notation() {
    let report = json("rule '1 + X + X**3' --right 1");
    let echo =
        ["polynomial", "coefficients", "hex", "left", "right"].map(|key| report[key].clone());
    assert_eq!(
        Value::from(echo.to_vec()),
        json!(["x^3+x+1", "1011", "0xb", 2, 1])
    );
}

#[test]
fn the_reversible_counts_are_those_with_an_inverse() {
    let report = json("rule 1011 --right 1");
    for cells in 3..=9 {
        let turned = |row: u32, by| (row << by | row >> (cells - by)) % (1 << cells);
        let null = SmallLayer::of(cells, |row| (row << 2 ^ row ^ row >> 1) % (1 << cells));
        let ring = SmallLayer::of(cells, |row| turned(row, 2) ^ row ^ turned(row, cells - 1));
        for (boundary, matrix) in [("null", null), ("periodic", ring)] {
            let counts = report["reversible_counts"][boundary].as_array().unwrap();
            assert_eq!(counts.contains(&cells.into()), matrix.inverse().is_some());
        }
    }
}

#[test]
fn a_verdict_takes_any_cell_count() {
    // 11111 is reversible on 0 and 1 modulo 5, and on a ring on all but multiples of 5.
    let verdicts = |cells| json(&format!("rule 11111 --cells {cells}"))["reversible"].clone();
    assert_eq!(verdicts("10^30"), json!({"null": true, "periodic": false}));
    assert_eq!(
        verdicts("10^30+2"),
        json!({"null": false, "periodic": true})
    );
}

#[test]
fn without_a_centre_all_else_is_answered() {
    let report = json("rule x^3+x+1");
    assert_eq!(
        (&report["period"], &report["right"]),
        (&json!("7"), &Value::Null)
    );
    let on_rings: Vec<u64> = (1..=40).filter(|cells| cells % 7 != 0).collect();
    assert_eq!(
        report["reversible_counts"],
        json!({"null": null, "periodic": on_rings})
    );
    assert_eq!(run("rule x^3+x+1").line("  null"), "needs a centre");
    run("rule x^3+x+1 --boundary null").refused("--right");
    run("scan x^3+x+1").refused("--right");
    run("layer --rule x^3+x+1 --cells 8 --boundary periodic").refused("--right");
}

#[test]
fn a_centre_above_the_top_term_leaves_the_polynomial_primitive() {
    for (call, degree) in [("rule 00000010011", 4), ("rule x^2+x+1 --right 3", 2)] {
        let report = json(call);
        assert_eq!(
            (&report["degree"], &report["primitive"]),
            (&json!(degree), &json!(true))
        );
    }
}

#[test]
fn trimmed_factors_x_are_owned_up_to() {
    let trimmed = run("rule x^4+x^3+x^2").says("x^2 times this polynomial");
    assert_eq!(trimmed.line("polynomial"), "x^2+x+1");
    let kept = run("rule x^4+x^3+x^2 --right 0");
    assert_eq!(
        (kept.line("factors").as_str(), kept.errors.as_str()),
        ("x^2 (x^2+x+1)", "")
    );
}

#[test]
fn hex_that_looks_like_a_crc_constant_gets_a_warning() {
    for (constant, width, form) in [
        ("0x05", 5, "'normal WIDTH 0x05'"),
        ("0x07", 8, "'normal WIDTH 0x07'"),
        ("0x80F", 12, "'normal WIDTH 0x80F'"),
        ("0xE08", 12, "'reversed 12 0xE08'"),
        ("0x4CD1", 15, "'reversed 15 0x4CD1'"),
        ("0x1021", 16, "'normal WIDTH 0x1021'"),
        ("0x8408", 16, "'reversed 16 0x8408'"),
        ("0x04C11DB7", 32, "'normal WIDTH 0x04C11DB7'"),
        ("0x4C11DB7", 32, "'normal WIDTH 0x4C11DB7'"),
        ("0xEDB88320", 32, "'reversed 32 0xEDB88320'"),
        ("0x82608EDB", 32, "'koopman 0x82608EDB'"),
        (
            "0x42F0E1EBA9EA3693",
            64,
            "'normal WIDTH 0x42F0E1EBA9EA3693'",
        ),
    ] {
        run(&format!("rule {constant}"))
            .done()
            .says("top term")
            .says(form);
        let advised = json(&format!(
            "rule {}",
            form.replace("WIDTH", &width.to_string())
        ));
        assert_eq!(
            (&advised["degree"], &advised["warnings"]),
            (&json!(width), &json!([]))
        );
    }
    run("scan 'normal 32 0xEDB88320'")
        .done()
        .says("is the constant reversed?");
    run("rule 'reversed 32 0x04C11DB7'")
        .done()
        .says("is the constant normal?");
    run("layer --rule 0x1021 --cells 16")
        .done()
        .says("top term");
    let from_a_file = Folder::new().feed("emit --rule - --cells 16", b"0x1021");
    assert!(!from_a_file.says("top term").errors.contains("1021"));
    for whole in [
        "0x107",
        "0x11021",
        "0x104C11DB7",
        "0x142F0E1EBA9EA3693",
        "x^12+x^5+1",
    ] {
        assert_eq!(
            json(&format!("rule {whole}"))["warnings"],
            json!([]),
            "{whole}"
        );
    }
}

#[test]
fn a_period_that_needs_unknown_primes_is_given_as_bounds() {
    // Irreducible, and no factor of 2^1277 - 1 is known.
    let report = json("rule x^1277+x^18+x^11+x^10+1");
    assert_eq!(
        (&report["period"], &report["primitive"]),
        (&Value::Null, &Value::Null)
    );
    let all_ones = (num_bigint::BigUint::from(1u8) << 1277u32) - 1u8;
    assert_eq!(report["period_bounds"]["multiple"], all_ones.to_string());
    assert!(report["warnings"][0].as_str().unwrap().contains("--prime"));
}

#[test]
fn a_supplied_prime_completes_a_period() {
    // 2^1061 - 1 is this prime, found by Childers and NFS@Home, times another.
    let prime = "46817226351072265620777670675006972301618979214252832875068976303839400413682313\
                 921168154465151768472420980044715745858522803980473207943564433";
    let printed = run(&format!("rule x^1061+x^10+x^3+x+1 --prime {prime}"));
    assert_eq!(printed.line("period"), "2^1061 - 1");
    run("rule 111 --prime 561").refused("not a prime");
}

#[test]
fn long_values_are_cut_for_people_only() {
    // (x^256 + 1) / (x + 1)
    let call = format!("rule {}", "1".repeat(256));
    let printed = run(&call);
    assert_eq!(
        printed.line("polynomial"),
        "x^255+x^254+x^253+[250 more terms]+x^2+x+1"
    );
    assert_eq!(printed.line("hex"), format!("0x{}", "f".repeat(64)));
    assert_eq!(printed.line("factors"), "(x+1)^255");
    assert_eq!(
        json(&call)["polynomial"]
            .as_str()
            .unwrap()
            .split('+')
            .count(),
        256
    );
    // x^255 + 1 has a factor for each of its 35 cyclotomic cosets.
    assert!(
        run("rule x^255+1")
            .line("factors")
            .ends_with(" and 19 more")
    );
    assert_eq!(run("rule x^521+x^32+1").line("period"), "2^521 - 1");
}
