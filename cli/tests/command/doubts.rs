//! Input with two meanings keeps the one that it had, and gets a warning that names the other.

use crate::folder::{Folder, run};

#[test]
fn every_subcommand_warns_of_doubtful_code() {
    for (code, other) in [
        ("w ^ (w >>> 4)", "Java"),
        ("x ⊕ (x ≫ 3)", "rotr"),
        ("y = x ^ (x >> 1)", "return"),
        ("def f(x): return x ^ x << 4 >> 2", "mask"),
    ] {
        let with = |call| {
            run(&format!("{call} --cells 8 --code '{code}'"))
                .done()
                .says(other)
        };
        with("step - -");
        assert!(with("layer --json").text().contains(other));
        for call in ["emit", "emit --language verilog"] {
            let source = with(call).text();
            assert!(source.split_once("Warning:").unwrap().1.contains(other));
        }
    }
    let stepped = Folder::new().feed("step - - --cells 8 --code 'x >>> 1'", &[1]);
    assert_eq!(stepped.done().bytes, [0x80]);
    // The doubt may be why there is no inverse.
    run("emit --inverse --cells 8 --code 'x ≫ 3'").failed("rotr");
    assert_eq!(run("emit --cells 8 --code 'x ⊕ (x >>> 3)'").errors, "");
}

#[test]
fn every_subcommand_warns_of_doubtful_rule_text() {
    for (rule, meaning, other) in [
        ("normal 16 18005", "0x14655", "0x18005"),
        ("reversed 8 131", "0x1c1", "0x131"),
        ("[1 0 0 1 1]", "10011", "ascending"),
        ("010\n111\n010", "010111010", "stencil"),
        ("[0 1 0; 1 1 1; 0 1 0]", "010111010", "stencil"),
        (
            "0,1,1,1,0,\n1,1,1,1,1,\n0,1,1,1,0",
            "011101111101110",
            "stencil",
        ),
    ] {
        let polynomial = |text| run(&format!("rule '{text}' --json")).json()["polynomial"].clone();
        assert_eq!(polynomial(rule), polynomial(meaning));
        for call in [
            "rule",
            "scan",
            "step - - --cells 8 --rule",
            "layer --cells 8 --rule",
        ] {
            run(&format!("{call} '{rule}'")).done().says(other);
        }
        let source = run(&format!("emit --cells 8 --rule '{rule}'")).says(other);
        assert!(source.text().contains(other));
    }
    for plain in [
        "normal 16 decimal 18005",
        "normal 16 0x8005",
        "normal 16 32773",
        "ascending [1 0 0 1 1]",
        "[1, 0, 0, 1, 1]",
        "[1 0 1 0 1]",
        "10011\n0111",
    ] {
        assert_eq!(run(&format!("scan '{plain}'")).done().errors, "", "{plain}");
    }
    let secret = Folder::new().feed("scan -", b"normal 16 18005").done();
    assert!(!secret.says("decimal").errors.contains("18005"));
}

#[test]
fn matrix_entries_that_may_be_numbers_are_not_split_into_bits() {
    let read = |text: &str| Folder::new().feed("layer --matrix -", text.as_bytes());
    for numbers in [
        "10 11\n11 10\n10 10\n11 11",
        "10 11\n01 10\n00 10\n00 01",
        "1,10\n11,0\n0,0,1",
        "[[1, 0, 0], [10, 1], [0, 1, 0]]",
        "[1 11; 0 1 0; 0 0 1]",
    ] {
        read(numbers).refused("may be numbers");
    }
    let bytes = (0..8).map(|at| format!("{:04b} {:04b}\n", 0x80 >> at >> 4, 0x80 >> at & 15));
    for bits in ["10\n11", "11 0\n01 1\n00 1", &String::from_iter(bytes)] {
        read(bits).done();
    }
}
