//! Files as people save them read as clean ones do, or the message names the cause.

use crate::folder::{Folder, Run};
use crate::keys::{MIXED, PLAIN, VERSION_1};

/// The text in each encoding, with and without a byte-order mark, and with each kind of line end.
fn as_saved(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let untidy = format!("\n \n{}\t\n\n", text.replace('\n', " \n\n"));
    let mut files = vec![
        text.replace('\n', "\r").into(),
        untidy.into(),
        format!("{text}\u{1a}").into(),
        format!("```text\n{text}```\n").into(),
    ];
    for text in [text, &marked] {
        files.push(text.into());
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        files.push(
            text.chars()
                .map(u32::from)
                .flat_map(u32::to_le_bytes)
                .collect(),
        );
        files.push(
            text.chars()
                .map(u32::from)
                .flat_map(u32::to_be_bytes)
                .collect(),
        );
    }
    files
}

#[test]
fn every_kind_of_text_is_read_in_every_encoding() {
    let folder = Folder::new();
    // Each is x ^ (x >> 1) on 3 cells.
    let (rows, gray) = ([1, 2, 4], [1, 3, 6]);
    for (flags, text, before, after) in [
        (
            "--right 1 --cells 3 --rule @",
            "x¹ + 1\n",
            &rows[..],
            &gray[..],
        ),
        (
            "--cells 3 --code @",
            "t = x ≫ 1 // 𝑥\nx ⊕ t\n",
            &rows,
            &gray,
        ),
        ("--hybrid @", "102,\n102\n102\n", &rows, &gray),
        ("--matrix ", "# gray\n110\n011\n001\n", &rows, &gray),
        ("--key ", VERSION_1, PLAIN, MIXED),
    ] {
        folder.write("in", before);
        for file in as_saved(text) {
            folder.write("saved", &file);
            assert_eq!(
                folder.run(&format!("step in - {flags}saved")).done().bytes,
                after
            );
        }
        let piped = folder.feed(&format!("step in - {flags}-"), &as_saved(text)[9]);
        assert_eq!(piped.done().bytes, after);
    }
}

#[test]
fn standard_input_gives_one_thing() {
    let folder = Folder::new();
    for call in ["rule", "rule -", "rule @-"] {
        assert_eq!(folder.feed(call, b"11111\r\n").line("period"), "5");
    }
    assert_eq!(
        folder.feed("from-period -", b"15\n").line("polynomial"),
        "x^4+x+1"
    );
    folder
        .feed("step --matrix - - out", b"1")
        .refused("only one thing");
}

#[test]
fn what_is_not_text_is_named() {
    let folder = Folder::new();
    for (file, cause) in [
        (&b""[..], "saved is empty"),
        (b"\xef\xbb\xbf\r\n", "saved is empty"),
        (b"x^4 +\r\nx\xb3 + 1", "saved: line 2 is not text in UTF-8"),
        (b"\xff\xfe1\x001\x001", "not text in UTF-16"),
        (b"\xff\xfe1\x00\x00\xd8", "not text in UTF-16"),
        (b"PK\x03\x04\x14\x00", "binary data"),
    ] {
        folder.write("saved", file);
        folder.run("rule @saved").refused(cause);
    }
    folder.run("rule @missing").failed("cannot read missing");
    folder.run("rule @.").failed("cannot read .");
}

fn images_under(matrix: &str) -> Run {
    let folder = Folder::new();
    folder.write("matrix", matrix);
    folder.feed("step --matrix matrix - -", &[1, 2, 4])
}

#[test]
fn a_matrix_is_read_as_programs_print_it() {
    for matrix in [
        "1 1 0\n0 1 1\n0 0 1",
        "1\t1\t0\n0\t1\t1\n0\t0\t1",
        "1,1,0,\n,,,\n0,1,1,\n0,0,1,\n",
        "１，１，０\n０，１，１\n０，０，１",
        "1E+00,1E+00,0E+00\n0,1,1\n0,0,1",
        "1;1;0\n0;1;1\n0;0;1",
        "\"1\",\"1\",\"0\"\n\"0\",\"1\",\"1\"\n\"0\",\"0\",\"1\"",
        "11 0 # first\n01 1 // second\n00 1 % third",
        // Sage, plain and in blocks
        "[1 1 0]\n[0 1 1]\n[0 0 1]",
        "[1 1|0]\n[0 1|1]\n[---+-]\n[0 0|1]",
        "M = matrix(GF(2), [[1,1,0],[0,1,1],[0,0,1]])",
        // JSON, NumPy, SymPy, C and Mathematica
        "[[1,1,0],[0,1,1],[0,0,1]]",
        "[[1 1\n  0]\n [0 1\n  1]\n [0 0\n  1]]",
        "array([[1., 1., 0.],\n       [0., 1., 1.],\n       [0., 0., 1.]], dtype=float32)",
        "1.000e+00 1.000e+00 0.000e+00\n0.0 1.00E+00 1.0\n0.0 0.0 1.0",
        "Matrix([\n[1, 1, 0],\n[0, 1, 1],\n[0, 0, 1]])",
        "m := {{1, 1, 0}, {0, 1, 1}, {0, 0, 1}};",
        // MATLAB and PARI/GP
        "[1 1 0; 0 1 1; 0 0 1]",
        "A = [1,1,0;0,1,1;\n0,0,1];",
        "$$\\begin{pmatrix} 1 & 1 & 0 \\\\ 0 & 1 & 1 \\\\\n0 & 0 & 1 \\end{pmatrix}$$",
    ] {
        assert_eq!(images_under(matrix).bytes, [1, 3, 6], "{matrix}");
    }
}

#[test]
fn a_matrix_that_needs_a_guess_is_refused() {
    for (matrix, cause) in [
        ("110\n\n11\n001", "line 3: a row of length 2"),
        ("110\n011", "2 by 3"),
        ("1 0 0 1", "1 by 4"),
        ("[[1 0 0 0\n0 1 0 0]\n[0 0 1 0\n0 0 0 1]]", "2 by 8"),
        ("[[10, 11], [11, 10]]", "may be numbers"),
        ("2 3\n1 1", "line 1, column 1: this is not 0 or 1"),
        ("1 0\n0 12", "line 2, column 3"),
        ("1 0\n0 -1", "line 2, column 3"),
        ("1 0.5\n0 1", "line 1, column 3"),
        ("0b10\n0b11", "line 1, column 1"),
        (",0,1\n0,1,0\n1,0,1", "no labels"),
        ("1,1,\n,1,1", "line 2: a cell is empty"),
        ("1;;0\n0;1;", "line 1: a cell is empty"),
        ("1\t\t0\n0\t1\t", "line 1: a cell is empty"),
        ("1,0\n#DIV/0!,1", "line 2, column 1"),
        ("My layer\n10\n11", "put # before a title"),
        ("[[1 0 ... 0]\n[0 1 ... 0]]", "print the whole matrix"),
        ("transpose([[1,0],[1,1]])", "line 1, column 1"),
        ("array([[1,0],[1,1]]).T", "line 1, column 21"),
        ("[]", "no 0s or 1s"),
    ] {
        images_under(matrix).refused(cause);
    }
    let folder = Folder::new();
    folder
        .feed("layer --matrix -", b"[1 0; 1 1]'")
        .refused("column 11");
    for hybrid in ["90,30", "0,1,1,0", "90150"] {
        folder
            .run(&format!("layer --hybrid {hybrid}"))
            .refused("not the Wolfram number of a linear");
    }
}

#[test]
fn input_past_a_limit_is_refused() {
    let folder = Folder::new();
    // It has no blocks on the disk, and would take hours to read.
    std::fs::File::create(folder.path("huge"))
        .unwrap()
        .set_len(1 << 40)
        .unwrap();
    let derive = "derive --left 1 --right 1 --cells 4 --out key --seed-file";
    for call in [
        "rule @huge",
        "layer --matrix huge",
        "layer --key huge",
        &format!("{derive} huge"),
    ] {
        folder.run(call).refused("huge is past the limit");
    }
    #[cfg(unix)]
    folder
        .run(&format!("{derive} /dev/zero"))
        .refused("past the limit");
    folder
        .feed("layer --matrix -", &[b'1'; 4097])
        .refused("limit of 4096");
    folder
        .feed("layer --matrix -", "1\n".repeat(5000).as_bytes())
        .refused("limit of 4096");
    folder
        .feed("layer --hybrid -", "90,".repeat(4097).as_bytes())
        .refused("from 1 to 4096");
    for call in [
        "layer --code x --cells 4097",
        "layer --rule 111 --cells 10^12",
        "rule x^131074+1",
    ] {
        folder.run(call).refused("limit");
    }
    folder.run("rule 111 --cells 2^200000").refused("--cells");
    assert_eq!(folder.names(), ["huge"]);
}
