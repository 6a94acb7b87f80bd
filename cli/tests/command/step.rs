//! `revca step`, and through it the meaning of each way to give a layer.

use crate::common::random::Random;
use crate::folder::Folder;
use crate::plain::SmallLayer;

const XORSHIFT: &str = "--cells 32 --code 'x ^= x << 13; x ^= x >> 17; x ^= x << 5'";

/// Holds a layer of 8 cells to `map`, on every row.
#[track_caller]
fn check(folder: &Folder, layer: &str, map: impl Fn(u32) -> u32) {
    let rows: Vec<u8> = (0..=255).collect();
    let images: Vec<u8> = (0..=255).map(|row| map(row) as u8).collect();
    assert_eq!(
        folder
            .feed(&format!("step {layer} - -"), &rows)
            .done()
            .bytes,
        images,
        "{layer}"
    );
}

#[test]
fn row_i_of_a_matrix_says_which_cells_feed_cell_i() {
    let (folder, matrix) = (Folder::new(), SmallLayer::random(8, &mut Random(7)));
    folder.write("matrix", matrix.to_text());
    check(&folder, "--matrix matrix", |row| matrix.apply(row));
    check(&folder, "--matrix matrix --generations 3", |row| {
        matrix.orbit(row).nth(3).unwrap()
    });
}

#[test]
fn a_hybrid_follows_wolframs_tables_from_cell_0() {
    let numbers = [90, 150, 60, 102, 170, 0, 204, 240];
    for order in [numbers, [240, 90, 0, 204, 60, 150, 102, 170]] {
        // The cells that stand before cell 0 and after cell 7.
        for (boundary, outside) in [
            ("null", [8, 8]),
            ("periodic", [7, 0]),
            ("reflect", [0, 7]),
            ("mirror", [1, 6]),
        ] {
            let layer = format!("--hybrid '{order:?}' --boundary {boundary}");
            check(&Folder::new(), &layer, |row| {
                let padded = (row >> outside[0] & 1) | row << 1 | (row >> outside[1] & 1) << 9;
                let neighbourhood = |cell: usize| (padded >> cell).reverse_bits() >> 29;
                (0..8)
                    .map(|cell| (order[cell] >> neighbourhood(cell) & 1) << cell)
                    .sum()
            });
        }
    }
}

#[test]
fn a_rule_takes_more_generations_than_the_librarys_step() {
    // On 8 cells, 8 generations of x ^ (x >> 1) are the identity.
    for generations in ["2^20+1", "2^100+1"] {
        let layer = format!("--rule 11 --right 1 --cells 8 --generations {generations}");
        check(&Folder::new(), &layer, |row| row ^ row >> 1);
    }
}

#[test]
fn a_file_of_many_buffers_goes_there_and_back_in_place() {
    let (folder, plain) = (Folder::new(), Random(5).bytes(600_000));
    let xorshift = |word: &[u8; 4]| {
        let mut x = u32::from_le_bytes(*word);
        x ^= x << 13;
        x ^= x >> 17;
        (x ^ x << 5).to_le_bytes()
    };
    folder.write("data", &plain);
    folder
        .run(&format!("step {XORSHIFT} data data"))
        .done()
        .says("not encryption");
    assert!(
        folder
            .read("data")
            .into_iter()
            .eq(plain.as_chunks().0.iter().flat_map(xorshift))
    );
    folder
        .run(&format!("step {XORSHIFT} --inverse data data"))
        .done();
    assert!(folder.read("data") == plain);
    assert_eq!(folder.names(), ["data"]);
}

#[test]
fn blocks_that_do_not_divide_the_buffer_or_exceed_it_stay_whole() {
    let plain = Random(6).bytes(900_000);
    for block_size in [3, 300_000] {
        let turn = format!("step --rule x^8 --right 0 --boundary ring --cells 8*{block_size} - -");
        let mut turned = plain.clone();
        turned
            .chunks_mut(block_size)
            .for_each(|block| block.rotate_right(1));
        assert!(Folder::new().feed(&turn, &plain).done().bytes == turned);
    }
}

#[test]
fn a_last_part_of_a_block_is_refused_or_copied() {
    let folder = Folder::new();
    // 1 becomes 270369, the first output of this generator in most books.
    let input = [1, 0, 0, 0, b'a', b'b'];
    folder.write("in", input);
    folder
        .run(&format!("step {XORSHIFT} in out"))
        .refused("ends in 2 bytes");
    folder
        .feed(&format!("step {XORSHIFT} - out"), &input)
        .refused("--copy-rest");
    assert_eq!(folder.names(), ["in"]);
    folder
        .run(&format!("step {XORSHIFT} --copy-rest in out"))
        .done()
        .says("last 2 bytes unmixed");
    assert_eq!(
        folder.read("out"),
        [&270369u32.to_le_bytes()[..], b"ab"].concat()
    );

    folder.feed(&format!("step {XORSHIFT} - out"), b"").done();
    assert_eq!(folder.read("out"), b"");
    folder
        .feed("step --rule 111 --cells 2^33 - out", &input)
        .refused("less than a block");
}

#[test]
fn a_step_that_loses_data_or_does_nothing_says_so() {
    let folder = Folder::new();
    folder.write("data", [1; 16]);
    for lossy in [
        "--rule 101 --boundary ring --cells 8",
        "--cells 8 --code 'x << 1'",
    ] {
        folder
            .run(&format!("step {lossy} data data"))
            .failed("would be lost");
        folder
            .run(&format!("step {lossy} --inverse data data"))
            .failed("reversible");
        folder
            .run(&format!("step {lossy} data out"))
            .done()
            .says("nothing can undo");
    }
    let ring = "step --rule 111 --boundary ring --cells 128 data data --generations";
    folder
        .run(&format!("{ring} 256"))
        .done()
        .says("change nothing");
    assert_eq!(folder.read("data"), [1; 16]);
    assert!(
        !folder
            .run(&format!("{ring} 3"))
            .done()
            .errors
            .contains("change nothing")
    );
}
