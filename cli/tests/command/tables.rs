//! Matrices, permutations, hybrids and stencils as their sources print them.

use crate::folder::{Folder, Run, json, run};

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
        "uint8_t m[3][3] = {{1, 1, 0}, {0, 1, 1}, {0, 0, 1}};",
        // galois, and Sage's LaTeX
        "GF([[1, 1, 0],\n    [0, 1, 1],\n    [0, 0, 1]], order=2)",
        "\\left(\\begin{array}{rrr}\n1 & 1 & 0 \\\\\n0 & 1 & 1 \\\\\n0 & 0 & 1\n\\end{array}\\right)",
        // Titles and sizes
        "The Gray code\n110\n011\n001",
        "Table 12\nM_0, of 3 x 3\n\n110\n011\n001",
        "1\n3 3\n1 1 0\n0 1 1\n0 0 1",
        "3\n110\n011\n001",
        "Gray\n3x3\n110\n011\n001",
        // Labels: by hand, and from pandas, R and Markdown
        "x0 x1 x2\n1 1 0\n0 1 1\n0 0 1",
        "y[0] = 1 1 0\ny[1] = 0 1 1\ny[2] = 0 0 1",
        "row 1: 110\nrow 2: 011\nrow 3: 001",
        "  a b c\nA 1 1 0\nB 0 1 1\nC 0 0 1",
        "   0  1  2\n0  1  1  0\n1  0  1  1\n2  0  0  1",
        ",0,1,2\n0,1,1,0\n1,0,1,1\n2,0,0,1",
        "0,1,2\n1,1,0\n0,1,1\n0,0,1",
        "     [,1] [,2] [,3]\n[1,]    1    1    0\n[2,]    0    1    1\n[3,]    0    0    1",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,1,0\n\"2\",0,1,1\n\"3\",0,0,1",
        "| out | x₀ | x₁ | x₂ |\n|:--|---|---|--:|\n| y₀ | 1 | 1 | 0 |\n| y₁ | 0 | 1 | 1 |\n| y₂ | 0 | 0 | 1 |",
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
        ("1,1,\n,1,1", "line 2: a cell is empty"),
        ("1;;0\n0;1;", "line 1: a cell is empty"),
        ("1\t\t0\n0\t1\t", "line 1: a cell is empty"),
        ("1,0\n#DIV/0!,1", "line 2, column 1"),
        ("10\nMy layer\n11", "put # before a remark"),
        ("transpose([\n[1,0],\n[1,1]])", "line 1, column 1"),
        ("0 1\n1 0\n1 1", "3 by 2"),
        ("0 1 0\n1 1 1", "2 by 3"),
        ("1\n10\n11", "line 2: a row of length 2"),
        ("3 3\n10\n11", "for 3 rows, but there are 2"),
        ("x0 x1 x2\n10\n11", "for 3 rows, but there are 2"),
        ("x1 x0\n1 0\n1 1", "do not count up"),
        ("a1 a0 b1 b0\n1000\n0100\n0010\n0001", "do not count up"),
        ("bit 1,bit 0\n1,0\n1,1", "do not count up"),
        ("y1 1 0\ny0 1 1", "do not count up"),
        ("y0 1 0\ny1 1 1\ny2 0 1", "3 by 2"),
        (",y0,y1\nx0,1,0\nx1,1,1", "give --transpose"),
        ("GF([[1, 0], [1, 1]], order=2^8)", "another field"),
        ("GF([[1, 0], [1, 1]], order=3)", "another field"),
        ("Title\n1 0 0\n0 1 O\n0 0 1", "line 3, column 5"),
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
    let skipped = || folder.run("layer --hybrid 90,,150 --json").done();
    assert_eq!(skipped().json()["cells"], 2);
    skipped().says("an empty entry was skipped");
    folder.run("recurrence '[1] 1 0 0 1'").refused("R's index");
    folder
        .feed("recurrence --bytes -", b"1001\n")
        .done()
        .says("text of 0s and 1s");
    for hybrid in ["90,30", "0,1,150", "90150"] {
        folder
            .run(&format!("layer --hybrid {hybrid}"))
            .refused("not the Wolfram number of a linear");
    }
}

fn stepped(flags: &str, file: &str, blocks: &[u8]) -> Run {
    let folder = Folder::new();
    folder.write("file", file);
    folder.feed(&format!("step -q {flags} - -"), blocks)
}

/// FIPS 197, appendix B: the first column of the first round, before MixColumns and after.
const COLUMN: [[u8; 4]; 2] = [[0xd4, 0xbf, 0x5d, 0x30], [0x04, 0x66, 0x81, 0xe5]];

#[test]
fn aes_is_read_over_its_field_as_programs_print_it() {
    for (flags, matrix) in [
        ("", "2 3 1 1\n1 2 3 1\n1 1 2 3\n3 1 1 2"),
        (
            "",
            "MixColumns\n4 4\n02 03 01 01\n01 02 03 01\n01 01 02 03\n03 01 01 02",
        ),
        (
            "",
            "{02} {03} {01} {01}\n{01} {02} {03} {01}\n{01} {01} {02} {03}\n{03} {01} {01} {02}",
        ),
        (
            "",
            "const uint8_t M[4][4] = {{0x02, 0x03, 1, 1}, {1, 2, 3, 1}, {1, 1, 2, 3}, {3, 1, 1, 2}};",
        ),
        (
            "",
            "GF([[2, 3, 1, 1],\n    [1, 2, 3, 1],\n    [1, 1, 2, 3],\n    [3, 1, 1, 2]], order=2^8)",
        ),
        (
            "",
            "[[x x + 1 1 1]\n [1 x x + 1 1]\n [1 1 x x + 1]\n [x + 1 1 1 x]]",
        ),
        (
            "",
            "[    z8 z8 + 1 1 1]\n[1 z8 z8 + 1 1]\n[1 1 z8 z8 + 1]\n[z8 + 1 1 1 z8]",
        ),
        (
            "",
            "M = matrix(F, [[a, 1+a, 1, 1], [1, a, a+1, 1], [1, 1, a^52, a+1], [a+1, 1, a^0, a**1]])",
        ),
        (
            "",
            "\\alpha & \\alpha+1 & 1 & 1 \\\\ 1 & \\alpha^{-50} & \\alpha+1 & 1 \\\\ 1&α^{−51}&α&α+1 \\\\ α+1&1&1&α",
        ),
        ("", ",0,1,2,3\n0,2,3,1,1\n1,1,2,3,1\n2,1,1,2,3\n3,3,1,1,2"),
        ("--row-vectors", "2 1 1 3\n3 2 1 1\n1 3 2 1\n1 1 3 2"),
    ] {
        let run = stepped(
            &format!("--matrix file --field 0x11b {flags}"),
            matrix,
            &COLUMN[0],
        );
        assert_eq!(run.done().bytes, COLUMN[1], "{matrix}");
    }
    for (flags, inverse) in [
        ("--hex", "0e 0b 0d 09\n09 0E 0B 0D\n0d 09 0e 0b\nb d 9 e"),
        (
            "--hex",
            "\\mathtt{0e} & \\mathtt{0b} & 0d & 09 \\\\ 09 & 0e & 0b & 0d \\\\ 0d & 09 & 0e & 0b \\\\ 0b & 0d & 09 & 0e",
        ),
        ("", "14 11 13 9\n9 14 11 13\n13 9 14 11\n11 13 9 14"),
    ] {
        let run = stepped(
            &format!("--matrix file --field 'x^8+x^4+x^3+x+1' {flags}"),
            inverse,
            &COLUMN[1],
        );
        assert_eq!(run.done().bytes, COLUMN[0], "{inverse}");
    }
    // x^128 is x^7 + x^2 + x + 1.
    let top = (1u128 << 127).to_le_bytes();
    assert_eq!(
        stepped("--matrix file --field x^128+x^7+x^2+x+1", "x", &top).bytes,
        0x87u128.to_le_bytes()
    );
}

#[test]
fn entries_with_two_meanings_or_none_are_refused() {
    for (field, matrix, cause) in [
        ("0x1b", "1", "with its top term"),
        ("x", "1", "gives no field"),
        ("x^129+x^5+1", "1", "limit of 128"),
        ("0x13", "1 16\n1 1", "line 1, column 3: this is too large"),
        ("0x11b", "0e 0b\n09 0e", "give --hex"),
        ("0x11b", "01 10\n02 01", "look like hex"),
        ("0x13", "1 4\n9 d", "mix numbers and letters"),
        ("0x13", "a 1\n1 b", "mix numbers and letters"),
        ("0x13", "1 b\nb 1", "may be a hex digit"),
        ("0x11b", "α^25 1\n1 α", "primitive element"),
        (
            "0x11b",
            "GF([[α, 1], [1, α]], order=2^8)",
            "primitive element",
        ),
        ("0x13", "GF([[2, 1], [1, 2]], order=2^8)", "another field"),
        ("0x13", "a +\n1", "last term"),
        ("0x13", "0 1 2\n1 1 1\n1 2 4\n1 3 5", "4 by 3"),
        ("0x13", "1.5", "no number"),
        ("0x11b", &"1 ".repeat(513).repeat(513), "limit"),
    ] {
        stepped(&format!("--matrix file --field {field}"), matrix, &[]).refused(cause);
    }
}

#[test]
fn a_hex_row_has_column_0_as_its_lowest_bit() {
    for rows in [
        "3\n6\n4",
        "0x03, 0x06, 0x04",
        "static const uint8_t rows[3] = {\n0x3u,\n0x6u,\n0X4U};",
        "The Gray code\n1\n3 3\n3\n6\n4",
        "3\n03\n06\n04",
        "0x3, /* top row */\n0x6,\n0x4",
        "0: 3\n1: 6\n2: 4",
        "0 3\n1 6\n2 4",
    ] {
        assert_eq!(
            stepped("--hex --matrix file", rows, &[1, 2, 4])
                .done()
                .bytes,
            [1, 3, 6],
            "{rows}"
        );
    }
    for (rows, cause) in [
        ("3\n3\n6\n4", "may be a row or the size"),
        ("3\n6\n8", "line 3: a row of 4 bits"),
        (
            "02 03 01 01\n01 02 03 01\n01 01 02 03\n03 01 01 02",
            "give --field",
        ),
        ("0x3 the top row\n0x2\n0x1", "line 1, column 5"),
        ("3\n6g\n4", "line 2, column 1"),
        (&"f".repeat(1025), "limit"),
        (&"0 ".repeat(4097), "limit"),
    ] {
        stepped("--hex --matrix file", rows, &[]).refused(cause);
    }
}

#[test]
fn a_permutation_moves_each_cell_to_its_entry_and_its_transpose_back() {
    for table in [
        "1,2,0",
        "[1 2\n0]",
        "(1, 2, 0)",
        "int p[3] = {0x1, 2, 00}; // moves",
        "2 3 1",
        "3\n1 2 0",
    ] {
        assert_eq!(
            stepped("--permutation @file", table, &[1, 2, 4])
                .done()
                .bytes,
            [2, 4, 1],
            "{table}"
        );
        assert_eq!(
            stepped("--permutation @file --transpose", table, &[1, 2, 4]).bytes,
            [4, 1, 2],
            "{table}"
        );
    }
    run("layer --permutation 2,3,1").done().says("has no 0");
    for (table, cause) in [
        ("0 1 1", "column 5: this entry came before"),
        ("0 1 3", "past the last cell"),
        ("0 99999999999999999999", "past the last cell"),
        ("(0 1 2)", "cycle"),
        ("(0,1)(2,3)", "cycle"),
        (",1,0", "a cell is empty"),
        ("0 -1", "no cell's number"),
        ("[]", "no entries"),
        (&"0,".repeat(4097), "limit of 4096"),
    ] {
        stepped("--permutation @file", table, &[]).refused(cause);
    }
    // PRESENT's table has the order 3.
    let present = Vec::from_iter(
        (0..63)
            .map(|cell| 16 * cell % 63)
            .chain([63])
            .map(|it: u32| it.to_string()),
    );
    assert_eq!(
        json(&format!("layer --permutation {}", present.join(",")))["longest_cycle"],
        "3"
    );
}

#[test]
fn any_layer_has_a_transpose() {
    for flags in [
        "--code 'x ^ x << 1' --cells 3",
        "--rule 110 --cells 3",
        "--hybrid 60,60,60",
        "--matrix file",
    ] {
        let run = stepped(
            &format!("{flags} --transpose"),
            ",y0,y1,y2\nx0,1,0,0\nx1,1,1,0\nx2,0,1,1",
            &[1, 2, 4],
        );
        assert_eq!(run.done().bytes, [1, 3, 6], "{flags}");
    }
    assert!(
        run("emit --code 'x ^ x << 1' --cells 8 --transpose")
            .text()
            .contains(">> 1")
    );
}

#[test]
fn a_hybrids_bits_are_the_rules_150_and_90() {
    for (bits, numbers) in [
        ("1100", "150,150,90,90"),
        ("0,1,1,0", "90,150,150,90"),
        ("000", "90,90,90"),
        ("1", "150"),
    ] {
        let images = |text| {
            stepped(&format!("--hybrid {text}"), "", &[1, 2, 4, 8])
                .done()
                .bytes
        };
        assert_eq!(images(bits), images(numbers), "{bits}");
    }
    assert_eq!(
        run("layer --hybrid 0,0")
            .done()
            .says("rule 0")
            .line("1s in the matrix"),
        "0"
    );
}

#[test]
fn a_stencil_is_read_from_the_top_and_the_left() {
    // Each cell takes the one above and to the left, and the one below. The centre reaches two.
    for stencil in [
        "100 000 010",
        "1 0 0\n0 0 0\n0 1 0",
        "[[1,0,0],[0,0,0],[0,1,0]]",
        "100/000/010",
        "1;0;0\n0;0;0\n0;1;0",
        "100,000,010",
    ] {
        let run = stepped(
            "--stencil @file --width 3 --height 3",
            stencil,
            &[1 << 4, 0],
        );
        assert_eq!(run.done().bytes, [1 << 1, 1], "{stencil}");
    }
    // Each cell takes the one above it.
    for (boundary, images) in [
        ("null", [2, 4, 0]),
        ("periodic", [2, 4, 1]),
        ("reflect", [3, 4, 0]),
        ("mirror", [2, 5, 0]),
    ] {
        let flags = format!("--stencil '1;0;0' --width 1 --height 3 --boundary {boundary}");
        assert_eq!(
            stepped(&flags, "", &[1, 2, 4]).done().bytes,
            images,
            "{boundary}"
        );
    }
    for (side, dimension) in [(5, 2), (9, 8)] {
        let report = json(&format!(
            "layer --stencil '010 111 010' --width {side} --height {side}"
        ));
        assert_eq!(report["kernel_dimension"], dimension);
    }
    for (flags, cause) in [
        ("'01 111' --width 3 --height 3", "differ in length"),
        ("'01 11' --width 3 --height 3", "no centre"),
        ("'010 121 010' --width 3 --height 3", "column 6"),
        ("1 --width 65 --height 64", "limit"),
        ("1 --width 0 --height 64", "at least 1 cell"),
        ("1 --width 3", "--height"),
    ] {
        run(&format!("layer --stencil {flags}")).refused(cause);
    }
}
