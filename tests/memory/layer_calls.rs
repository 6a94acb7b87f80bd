//! Secret layers, and the calls that handle them.

use std::ffi::c_void;
use std::ptr::{self, null_mut};
use std::slice;

use crate::c::{self, Error, Handle, Owned, c, owned};
use crate::calls::{Call, Key, Outputs, call, noise};

type Getter = unsafe extern "C" fn(Handle, *mut u8, usize, *mut usize, *mut Error) -> i32;

const HYBRID_RADIUS: u32 = 9;

/// Layers on the cells of a key.
pub struct Layers {
    pub key: Key,
    /// The key's own.
    pub reversible: Owned,
    /// Cell 0 of every image is 0.
    singular: Owned,
    singular_images: Vec<u8>,
    masks: Vec<u8>,
    generations: Owned,
}

impl Layers {
    pub fn new(boundary: u32, cells: u64) -> Self {
        let key = Key::new(40, boundary, cells, 0);
        let block = key.row.len();
        let mut singular_images = noise(cells as usize * block, 8);
        (singular_images.chunks_mut(block)).for_each(|image| image[0] &= !1);
        Self {
            reversible: owned!(
                revca_layer_free,
                revca_layer_from_rule(key.rule.0, boundary, cells)
            ),
            singular: from_matrix(&singular_images, cells),
            singular_images,
            masks: noise((2 * HYBRID_RADIUS as usize + 1) * block, 9),
            generations: owned!(revca_nat_free, revca_nat_parse(c"6".as_ptr())),
            key,
        }
    }

    /// With rows and polynomials that are stored inline, and on the heap, under each boundary.
    pub fn of_every_kind() -> impl Iterator<Item = Self> {
        let on_each = |cells| [0, 1, 2, 3].map(|boundary| Self::new(boundary, cells));
        [90, 330].into_iter().flat_map(on_each)
    }
}

#[rustfmt::skip]
pub fn from_matrix(images: &[u8], cells: u64) -> Owned {
    owned!(revca_layer_free, revca_layer_from_matrix(images.as_ptr(), images.len(), cells))
}

/// Offers the whole buffer, or `most` bytes of it.
#[rustfmt::skip]
pub fn sized(getter: Getter, layer: &Owned, most: usize, out: &mut Outputs) -> i32 {
    let cap = out.buffer.len().min(most);
    // SAFETY: the handle is live, and the buffer has `cap` bytes.
    unsafe { getter(layer.0, out.buffer.as_mut_ptr(), cap, &mut out.len, &mut out.error) }
}

#[rustfmt::skip]
pub fn solve(layer: &Owned, image: &[u8], out: &mut Outputs) -> i32 {
    c!(revca_layer_solve(layer.0, image.as_ptr(), out.buffer.as_mut_ptr(), image.len(), &mut out.error))
}

#[rustfmt::skip]
pub fn cycles(layer: &Owned, options: Handle, out: &mut Outputs) -> i32 {
    let [shortest, longest] = &mut out.handles;
    let status = c!(revca_layer_cycles(layer.0, options, shortest, longest, &mut out.error));
    out.free(c::revca_nat_free);
    status
}

/// Adds the images of a row's 1s to the key's own row, in the caller's memory alone.
extern "C" fn affine(user: *mut c_void, row: *const u8, image: *mut u8) -> i32 {
    // SAFETY: `from_function` passes the layers, and the library two blocks.
    let (layers, row, image) = unsafe {
        let layers = &*user.cast::<Layers>();
        let size = layers.key.row.len();
        (
            layers,
            slice::from_raw_parts(row, size),
            slice::from_raw_parts_mut(image, size),
        )
    };
    image.copy_from_slice(&layers.key.row);
    for (cell, added) in layers.singular_images.chunks(row.len()).enumerate() {
        if row[cell / 8] >> (cell % 8) & 1 == 1 {
            image
                .iter_mut()
                .zip(added)
                .for_each(|(sum, byte)| *sum ^= byte);
        }
    }
    0
}

/// With room for `len` bytes of the constant.
#[rustfmt::skip]
fn from_function(layers: &Layers, len: usize, out: &mut Outputs) -> i32 {
    let user = ptr::from_ref(layers).cast_mut().cast();
    let status = c!(revca_layer_from_function(affine, user, layers.key.cells, out.buffer.as_mut_ptr(), len, &mut out.handles[0], &mut out.error));
    out.free(c::revca_layer_free);
    status
}

/// In three words, where the search is short.
#[rustfmt::skip]
fn branch_number(layers: &Layers, flags: u32, options: Handle, out: &mut Outputs) -> i32 {
    let (word_cells, witness, len) = (layers.key.cells as u32 / 3, out.buffer.as_mut_ptr(), layers.key.row.len());
    c!(revca_layer_branch_number(layers.reversible.0, word_cells, flags, 20, options, &mut 0, &mut 0, witness, len, &mut out.error))
}

/// The calls that succeed with no big integer, so every allocation in them is the library's own.
#[rustfmt::skip]
pub fn without_big_integers(layers: &Layers) -> Vec<Call<'_>> {
    let Layers { key, reversible, singular, singular_images: images, masks, generations } = layers;
    vec![
        call!(OK, revca_layer_free, revca_layer_from_rule(key.rule.0, key.boundary, key.cells)),
        call!(OK, revca_layer_free, revca_layer_from_hybrid(masks.as_ptr(), masks.len(), HYBRID_RADIUS, HYBRID_RADIUS, key.boundary, key.cells)),
        call!(OK, revca_layer_free, revca_layer_from_matrix(images.as_ptr(), images.len(), key.cells)),
        call!(OK, revca_layer_free, revca_layer_from_stencil(masks.as_ptr(), 13, 11, 9, key.boundary, key.cells as u32 / 3, 3)),
        call!(OK, |out| from_function(layers, key.row.len(), out)),
        call!(OK, revca_rule_iter_free, revca_layer_invariant_factors(reversible.0, null_mut())),
        call!(OK, revca_rule_iter_free, revca_layer_invariant_factors(singular.0, null_mut())),
        call!(OK, |out| sized(c::revca_layer_to_matrix, singular, usize::MAX, out)),
        call!(OK, revca_layer_free, revca_layer_then(reversible.0, singular.0)),
        call!(OK, revca_layer_free, revca_layer_power(singular.0, generations.0, null_mut())),
        call!(OK, revca_layer_free, revca_layer_inverse(reversible.0)),
        call!(OK, revca_step_free, revca_layer_step(singular.0)),
        call!(OK, |out| sized(c::revca_layer_kernel, singular, usize::MAX, out)),
        call!(OK, |out| sized(c::revca_layer_fixed_rows, reversible, usize::MAX, out)),
        call!(OK, |out| solve(reversible, &key.stepped_row, out)),
        call!(OK, revca_rule_free, revca_layer_minimal_polynomial(reversible.0, null_mut())),
        call!(OK, revca_rule_free, revca_layer_minimal_polynomial(singular.0, null_mut())),
        call!(OK, |out| c!(revca_layer_full_diffusion(reversible.0, null_mut(), &mut 0, &mut out.error))),
        call!(OK, |out| branch_number(layers, 0, null_mut(), out)),
        call!(OK, |out| branch_number(layers, 1, null_mut(), out)),
    ]
}

/// The calls that fail once they have worked on a secret.
#[rustfmt::skip]
pub fn failing<'a>(layers: &'a Layers, cancelling: &'a Owned) -> Vec<Call<'a>> {
    let Layers { key, reversible, singular, generations, .. } = layers;
    let unreached = vec![0xff; key.row.len()];
    vec![
        call!(ERR_BUFFER, |out| sized(c::revca_layer_to_matrix, singular, 1, out)),
        call!(ERR_BUFFER, |out| sized(c::revca_layer_kernel, singular, 1, out)),
        call!(ERR_ARGUMENT, |out| from_function(layers, 0, out)),
        call!(ERR_CANCELLED, revca_rule_iter_free, revca_layer_invariant_factors(reversible.0, cancelling.0)),
        call!(ERR_IRREVERSIBLE, revca_layer_free, revca_layer_inverse(singular.0)),
        call!(ERR_NOT_FOUND, |out| solve(singular, &unreached, out)),
        call!(ERR_NOT_FOUND, |out| c!(revca_layer_full_diffusion(singular.0, null_mut(), &mut 0, &mut out.error))),
        call!(ERR_CANCELLED, revca_layer_free, revca_layer_power(reversible.0, generations.0, cancelling.0)),
        call!(ERR_CANCELLED, revca_rule_free, revca_layer_minimal_polynomial(reversible.0, cancelling.0)),
        call!(ERR_CANCELLED, |out| cycles(reversible, cancelling.0, out)),
        call!(ERR_CANCELLED, |out| branch_number(layers, 1, cancelling.0, out)),
    ]
}
