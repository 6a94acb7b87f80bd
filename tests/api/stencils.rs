//! Two-dimensional rules.

use revca::ErrorKind::{Argument, Limit};
use revca::{Boundary, Layer};

use crate::common::plain_layer::{ALL_BOUNDARIES, PlainLayer, to_blocks};
use crate::common::random::Random;
use crate::common::refused;

#[test]
fn a_stencil_is_read_at_each_cell_of_the_plane() {
    let mut random = Random(1);
    let stencils = [[1, 1], [3, 3], [5, 1], [1, 7], [9, 5], [67, 3], [3, 255]];
    for (stencil, plane) in stencils
        .into_iter()
        .flat_map(|it| [[1, 1], [2, 9], [7, 1], [6, 5], [70, 2]].map(|plane| (it, plane)))
    {
        for boundary in ALL_BOUNDARIES {
            let terms = u64::from(stencil[0] * stencil[1]);
            // With junk in its spare bits.
            let bits = random.number(terms.next_multiple_of(8));
            let layer = Layer::from_stencil(
                &to_blocks(std::slice::from_ref(&bits), terms),
                stencil,
                boundary,
                plane,
            );
            let wanted = PlainLayer::of_stencil(&bits, stencil, boundary, plane);
            assert_eq!(
                PlainLayer::of(&layer.unwrap()),
                wanted,
                "{stencil:?} on {plane:?}, {boundary:?}"
            );
        }
    }
}

/// As Sutner found them.
#[test]
fn lights_out_has_its_published_kernels() {
    for (side, dimension) in [
        (3, 0),
        (4, 4),
        (5, 2),
        (9, 8),
        (11, 6),
        (19, 16),
        (30, 20),
        (64, 28),
    ] {
        let layer =
            Layer::from_stencil(&[0b1011_1010, 0], [3, 3], Boundary::Null, [side; 2]).unwrap();
        assert_eq!(
            layer.kernel().unwrap().len() / layer.block_size(),
            dimension,
            "{side}"
        );
    }
}

#[test]
fn a_shape_with_no_layer_is_refused() {
    for (len, stencil, plane, kind) in [
        (1, [2, 3], [4, 4], Argument),
        (1, [3, 2], [4, 4], Argument),
        (0, [0, 1], [4, 4], Argument),
        (1, [3, 3], [4, 4], Argument),
        (1, [1, 1], [0, 4], Argument),
        (33, [257, 1], [4, 4], Limit),
        (1, [u32::MAX; 2], [4, 4], Limit),
        (1, [1, 1], [241, 17], Limit),
        (1, [1, 1], [1 << 16; 2], Limit),
    ] {
        refused(
            Layer::from_stencil(&vec![1; len], stencil, Boundary::Null, plane),
            kind,
        );
    }
}
