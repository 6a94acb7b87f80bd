//! Files as people save them read as clean ones do, or the message names the cause.

use crate::folder::Folder;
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
        ("--hex --matrix ", "3\n6\n4\n", &rows, &gray),
        ("--field 0b1011 --matrix ", "1 + α\n", &rows, &[3, 6, 7]),
        ("--permutation @", "1,\n2,0\n", &rows, &[2, 4, 1]),
        (
            "--width 3 --height 1 --stencil @",
            "000\n011\n000\n",
            &rows,
            &gray,
        ),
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
