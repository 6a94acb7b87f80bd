//! `revca layer`, against a search of all rows and against published figures.

use serde_json::{Value, json};

use crate::common::random::Random;
use crate::folder::{Folder, json, run};
use crate::plain::{self, SmallLayer};

fn measure(matrix: &SmallLayer, flags: &str) -> Value {
    let call = format!("layer --matrix - --seconds inf --json {flags}");
    Folder::new()
        .feed(&call, matrix.to_text().as_bytes())
        .json()
}

fn row(hex: &Value) -> u32 {
    u32::from_str_radix(&hex.as_str().unwrap()[2..], 16).unwrap()
}

fn check_branch_number(found: &Value, matrix: &SmallLayer, word: u32) {
    let words = |row: u32| {
        (0..32)
            .step_by(word as usize)
            .filter(|at| row >> at & ((1 << word) - 1) != 0)
            .count()
    };
    let weight = |row| words(row) + words(matrix.apply(row));
    let least = matrix.rows().map(weight).min().unwrap();
    assert_eq!(
        (&found["at_least"], &found["at_most"]),
        (&least.into(), &least.into())
    );
    assert_eq!(weight(row(&found["witness"])), least);
}

fn check_cycles(report: &Value, matrix: &SmallLayer) {
    let length = |row| {
        matrix
            .orbit(row)
            .skip(1)
            .take(1 << matrix.cells())
            .position(|later| later == row)
    };
    let lengths: Vec<_> = matrix
        .rows()
        .filter_map(length)
        .map(|before| before + 1)
        .collect();
    assert_eq!(
        report["shortest_cycle"],
        lengths.iter().min().unwrap_or(&1).to_string()
    );
    assert_eq!(
        report["longest_cycle"],
        lengths.iter().max().unwrap_or(&1).to_string()
    );

    let vanishes = |f: u64, row| {
        let terms = matrix
            .orbit(row)
            .zip(0..=f.ilog2())
            .filter(|(_, k)| f >> k & 1 == 1);
        terms.fold(0, |sum, (row, _)| sum ^ row) == 0
    };
    let minimal = (1..)
        .find(|&f| matrix.rows().all(|row| vanishes(f, row)))
        .unwrap();
    assert_eq!(plain::polynomial(&report["minimal_polynomial"]), minimal);
    assert_eq!(
        plain::product_of_factors(&report["minimal_factors"]),
        minimal
    );
}

fn full_diffusion(matrix: &SmallLayer) -> Option<u32> {
    let (cells, mut reach) = (matrix.cells(), matrix.0.clone());
    (1..=cells * cells).find(|_| {
        let is_full = reach.iter().all(|row| row.count_ones() == cells);
        for row in &mut reach {
            *row = (0..cells)
                .filter(|j| *row >> j & 1 == 1)
                .fold(0, |all, j| all | matrix.0[j as usize]);
        }
        is_full
    })
}

#[test]
fn every_figure_of_small_layers_agrees_with_a_search() {
    let mut random = Random(1);
    let mut reversible = 0;
    for (cells, word) in [(1, 1), (2, 1), (3, 1), (6, 2), (6, 3), (8, 1)].repeat(8) {
        let matrix = SmallLayer::random(cells, &mut random);
        let (report, inverse) = (
            measure(&matrix, &format!("--word {word}")),
            matrix.inverse(),
        );
        let dimension =
            |holds: &dyn Fn(&u32) -> bool| (matrix.rows().filter(holds).count() + 1).ilog2();
        let ones = |matrix: &SmallLayer| matrix.0.iter().map(|row| row.count_ones()).sum::<u32>();
        assert_eq!(report["reversible"], inverse.is_some());
        assert_eq!(
            report["kernel_dimension"],
            dimension(&|&row| matrix.apply(row) == 0)
        );
        assert_eq!(
            report["fixed_dimension"],
            dimension(&|&row| matrix.apply(row) == row)
        );
        assert_eq!(report["ones"], ones(&matrix));
        assert_eq!(report["inverse_ones"], json!(inverse.as_ref().map(ones)));
        assert_eq!(report["full_diffusion"], json!(full_diffusion(&matrix)));
        check_cycles(&report, &matrix);
        check_branch_number(&report["branch_number"], &matrix, word);
        check_branch_number(&report["linear_branch_number"], &matrix.transposed(), word);
        match report["collision"].as_array() {
            Some(rows) => {
                let (first, second) = (row(&rows[0]), row(&rows[1]));
                assert!(first != second && matrix.apply(first) == matrix.apply(second));
            }
            None => {
                assert!(inverse.is_some());
                reversible += 1;
            }
        }
    }
    assert!((8..40).contains(&reversible));
}

#[test]
fn published_layers_have_their_published_figures() {
    let sm4 = "--cells 32 --code 'B ^ (B <<< 2) ^ (B <<< 10) ^ (B <<< 18) ^ (B <<< 24)'";
    assert_eq!(
        run(&format!("layer {sm4} --word 8 --seconds inf")).line("branch number"),
        "5, in words of 8 cells"
    );

    let xorshift =
        json("layer --cells 64 --code 'x ^= x << 13; x ^= x >> 7; x ^= x << 17' --seconds 0");
    assert_eq!(xorshift["shortest_cycle"], u64::MAX.to_string());

    // FIPS 197, 5.1.3.
    let mix_column = SmallLayer::of(32, |column| {
        let double = |byte: u8| byte << 1 ^ (0x1b * (byte >> 7));
        let byte = |i: usize| column.to_le_bytes()[i % 4];
        let mixed = |i| double(byte(i) ^ byte(i + 1)) ^ byte(i + 1) ^ byte(i + 2) ^ byte(i + 3);
        u32::from_le_bytes([0, 1, 2, 3].map(mixed))
    });
    let aes = measure(&mix_column, "--word 8");
    assert_eq!(
        (&aes["branch_number"]["at_least"], &aes["longest_cycle"]),
        (&json!(5), &json!("4"))
    );
}

#[test]
fn generations_are_measured_as_one_layer() {
    let one = SmallLayer::random(7, &mut Random(3));
    let five = SmallLayer::of(7, |row| one.orbit(row).nth(5).unwrap());
    let (mut repeated, whole) = (measure(&one, "--generations 5"), measure(&five, ""));
    assert_eq!(repeated["generations"], "5");
    repeated["generations"] = "1".into();
    assert_eq!(repeated, whole);
}

#[test]
fn weak_layers_get_warnings_in_plain_words() {
    let ring = "--rule 'rule 150' --boundary periodic --cells 128 --generations";
    for (layer, warning) in [
        (
            &*format!("{ring} 128"),
            "these 128 generations are the identity",
        ),
        (&format!("{ring} 2^100"), "generations are the identity"),
        (
            &format!("{ring} 1"),
            "applied 64 times in a row, the layer is the identity",
        ),
        (
            "--cells 8 --code 'y = x ^ x >> 1'",
            "end with `return` and that name",
        ),
        ("--cells 8 --code x", "this layer is the identity"),
        ("--cells 8 --code 'rotl(x, 3)'", "only moves cells"),
        ("--cells 8 --code 'x ^ rotl(x, 3)'", "not reversible"),
        (
            "--cells 8 --code 'x ^ (x << 4)'",
            "2^4 of the 2^8 rows never change",
        ),
        (
            "--cells 8 --code 'x ^ (x << 1)'",
            "never makes every cell depend on all",
        ),
    ] {
        let report = run(&format!("layer {layer} --json")).says(warning).json();
        assert!(report["warnings"].to_string().contains(warning));
    }
    let sound = "layer --cells 32 --code 'x ^= x << 13; x ^= x >> 17; x ^= x << 5' --seconds inf";
    assert_eq!(run(sound).done().errors, "");
}

#[test]
fn a_search_that_runs_out_of_time_gives_bounds() {
    let dense = "layer --rule 1101001 --cells 256 --generations 1001 --seconds 0";
    let report = json(dense);
    let bound = |key| report["branch_number"][key].as_u64().unwrap();
    assert!(bound("at_least") < bound("at_most"));
    assert!(
        run(dense)
            .says("--seconds allows more")
            .line("branch number")
            .contains(" to ")
    );
}

#[test]
fn cycles_that_need_unknown_primes_cost_no_other_figure() {
    // The shift register of x^1277+x^18+x^11+x^10+1. No factor of 2^1277 - 1 is known.
    let register = "t = x >> 1276; (x << 1) ^ t ^ (t << 10) ^ (t << 11) ^ (t << 18)";
    let report = json(&format!(
        "layer --cells 1277 --code '{register}' --seconds 0"
    ));
    assert_eq!(report["minimal_polynomial"], "x^1277+x^18+x^11+x^10+1");
    assert_eq!(
        (&report["shortest_cycle"], &report["longest_cycle"]),
        (&Value::Null, &Value::Null)
    );
    assert!(report["longest_cycle_bounds"]["multiple"].is_string());
    assert_eq!(report["ones"], 1280);
}

/// A cell that reads nothing settles the linear branch number at once.
#[test]
fn one_branch_number_may_take_all_the_time() {
    let mut random = Random(7);
    let mut rows = vec!["0".repeat(256)];
    let entry = |_| if random.word() & 1 == 1 { '1' } else { '0' };
    let entries = String::from_iter((0..255 * 256).map(entry));
    rows.extend((0..255).map(|row| entries[256 * row..][..256].to_owned()));
    let started = std::time::Instant::now();
    let report = Folder::new().feed("layer --matrix - --seconds 1", rows.join("\n").as_bytes());
    assert_eq!(report.done().says("ran out").line("  linear"), "1");
    // No load on the machine can make it end sooner.
    assert!(started.elapsed().as_secs() >= 1);
}
