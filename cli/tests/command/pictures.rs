//! The pictures are read back with an XML parser, and their squares held to the definitions.

use std::collections::BTreeMap;

use roxmltree::Document;

use crate::common::random::Random;
use crate::folder::Folder;
use crate::plain::SmallLayer;

/// The opacity at the middle of each square of each grid, by row and column.
fn grids(svg: &str, pitch: usize) -> Vec<BTreeMap<(usize, usize), f64>> {
    let document = Document::parse(svg).unwrap();
    let groups = document.descendants().filter(|node| node.has_tag_name("g"));
    let grids = groups.map(|group| {
        let mut squares = BTreeMap::new();
        for path in group.children().filter(|node| node.has_attribute("fill")) {
            let opacity = path.attribute("fill-opacity").unwrap().parse().unwrap();
            for bar in path.attribute("d").unwrap().split_terminator('z') {
                let numbers = bar
                    .split(['M', ' ', 'h', 'v'])
                    .filter_map(|number| number.parse().ok());
                let [x, y, width, _] = numbers.take(4).collect::<Vec<usize>>()[..] else {
                    panic!("{bar}")
                };
                squares.extend((x..x + width).map(|x| ((y / pitch, x / pitch), opacity)));
            }
        }
        squares
    });
    grids.collect()
}

fn squares_of(rows: &[u32]) -> BTreeMap<(usize, usize), f64> {
    let places = (0..rows.len()).flat_map(|row| (0..32).map(move |column| (row, column)));
    places
        .filter(|&(row, column)| rows[row] >> column & 1 == 1)
        .map(|place| (place, 1.0))
        .collect()
}

#[test]
fn a_layers_panels_show_its_matrix_its_inverse_and_a_lone_1() {
    let (folder, mut random) = (Folder::new(), Random(2));
    let mut reversible = 0;
    for matrix in (0..8).map(|_| SmallLayer::random(8, &mut random)) {
        folder
            .feed(
                "layer --matrix - --svg layer.svg",
                matrix.to_text().as_bytes(),
            )
            .done();
        let inverse = matrix.inverse().map_or(Vec::new(), |inverse| inverse.0);
        let spreading: Vec<_> = matrix.orbit(1 << 4).take(8).collect();
        let wanted = [&matrix.0, &inverse, &spreading].map(|rows| squares_of(rows));
        assert_eq!(grids(&folder.text("layer.svg"), 32), wanted);
        assert_eq!(
            folder.text("layer.svg").contains("No inverse"),
            inverse.is_empty()
        );
        reversible += usize::from(!inverse.is_empty());
    }
    assert!((1..8).contains(&reversible));
}

#[test]
fn a_plane_is_drawn_as_a_plane_for_each_generation() {
    let folder = Folder::new();
    // Each cell takes the one to its upper left, and a square of 4 by 3 has a pitch of 16.
    folder
        .run("layer --stencil '100 000 000' --width 4 --height 3 --boundary ring --svg layer.svg")
        .done();
    let wanted = (0..9).map(|times| BTreeMap::from([(((1 + times) % 3, (2 + times) % 4), 1.0)]));
    assert_eq!(
        grids(&folder.text("layer.svg"), 16)[2..],
        Vec::from_iter(wanted)
    );
}

#[test]
fn a_large_layer_is_shaded_by_its_share_of_1s() {
    let folder = Folder::new();
    folder
        .run("layer --cells 511 --code 'x ^ (x << 1)' --seconds 0 --svg layer.svg")
        .done();
    let matrix = &grids(&folder.text("layer.svg"), 1)[0];
    // Of 2 by 2 entries, three on the diagonal and one below it. The last square is one entry.
    assert_eq!(matrix.len(), 256 + 255);
    assert!(0.0 < matrix[&(9, 8)] && matrix[&(9, 8)] < matrix[&(9, 9)] && matrix[&(9, 9)] < 1.0);
    assert_eq!(matrix[&(255, 255)], 1.0);
}

#[test]
fn a_scan_has_whole_periods_in_each_row() {
    let folder = Folder::new();
    // On a ring, x^4+x^3+1 fails just on the multiples of its period, 15.
    let run = folder
        .run("scan 11001 --boundary ring --from 3 --to 102 --svg counts.svg")
        .done();
    let reversible = (0..100).filter(|at| (at + 3) % 15 != 0);
    let wanted: BTreeMap<_, _> = reversible.map(|at| ((at / 45, at % 45), 1.0)).collect();
    assert_eq!(run.text(), "94\n");
    assert_eq!(grids(&folder.text("counts.svg"), 12), [wanted]);
}

#[test]
fn a_users_text_stays_text() {
    let folder = Folder::new();
    let code = "x // </text><a b='&amp;\"/> ]]> \\ \u{1b} \u{ffff}";
    folder.write("code", code);
    assert_eq!(
        folder.json("layer --cells 8 --code @code --svg layer.svg")["layer"],
        code
    );
    let shown = code.replace(['\u{1b}', '\u{ffff}'], "\u{fffd}");
    assert_eq!(
        folder.run("layer --cells 8 --code @code").line("layer"),
        shown
    );
    let svg = folder.text("layer.svg");
    let document = Document::parse(&svg).unwrap();
    let holders = document
        .descendants()
        .filter(|node| node.is_element() && node.text() == Some(&shown));
    assert!(
        holders
            .map(|node| node.tag_name().name())
            .eq(["title", "text"])
    );
}
