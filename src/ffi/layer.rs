//! Layers: making them, and solving their equations.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use revca_analysis::equations::preimage;

use super::buffer::{self, SizedOutput};
use super::handle::{self, create};
use super::nat::NatHandle;
use super::options::{OptionsHandle, or_default};
use super::rule::{BoundaryCode, RuleHandle, known_boundary};
use super::status::{Report, Status, guard, required};
use crate::Layer;

/// Any one linear map on a fixed number of cells, from 1 to REVCA_MAX_LAYER_CELLS. It takes a row to
/// its image, and n applications are n generations. It never changes, and is as secret as what it
/// was made from. It holds about `cells * cells / 8` bytes.
///
/// Rows come and go as blocks. The revca_layer_ functions ignore spare bits, and write them as 0.
pub struct LayerHandle(pub(super) Layer);

/// Makes the layer of one generation of a rule on `cells` cells. Constant time.
///
/// Out: `*out`, to be freed with revca_layer_free.
/// Errors: REVCA_ERR_ARGUMENT for 0 cells; REVCA_ERR_LIMIT past REVCA_MAX_LAYER_CELLS.
#[unsafe(no_mangle)]
pub extern "C" fn revca_layer_from_rule(
    rule: Option<&RuleHandle>,
    boundary: BoundaryCode,
    cells: u64,
    out: Option<&mut MaybeUninit<*mut LayerHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        let (rule, boundary) = (&required(rule, "rule")?.0, known_boundary(boundary)?);
        Ok(LayerHandle(Layer::from_rule(rule, boundary, cells)?))
    })
}

/// Makes the layer of one generation of a hybrid: an automaton in which each cell has a rule of its
/// own, with these radii. Constant time.
///
/// In: `masks`, of `len` bytes: `left + right + 1` blocks. Cell `i` of block `k` is cell `i`'s
/// coefficient of x^k, which weighs the cell at offset `right - k`. So a 90/150 hybrid has radii 1
/// and 1, and three blocks: all ones, a 1 for each cell with rule 150, and all ones.
/// Out: `*out`, to be freed with revca_layer_free.
/// Errors: REVCA_ERR_ARGUMENT for 0 cells or another `len`; REVCA_ERR_LIMIT past
/// REVCA_MAX_LAYER_CELLS or REVCA_MAX_DEGREE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_layer_from_hybrid(
    masks: *const u8,
    len: usize,
    left: u32,
    right: u32,
    boundary: BoundaryCode,
    cells: u64,
    out: Option<&mut MaybeUninit<*mut LayerHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        // SAFETY: the caller passes `len` bytes.
        let masks = unsafe { buffer::input(masks, len, "masks") }?;
        let layer = Layer::from_hybrid(masks, left, right, known_boundary(boundary)?, cells)?;
        Ok(LayerHandle(layer))
    })
}

/// Makes the layer of one generation of a two-dimensional rule, on a plane whose cell (x, y) is cell
/// `x + width * y`. The boundary holds on both axes. Constant time.
///
/// In: `bits`, of `len` bytes: the stencil, one block of `columns * rows` cells, laid out as the plane
/// is. Its cell (i, j) weighs the cell at (x + i - columns / 2, y + j - rows / 2).
/// Out: `*out`, to be freed with revca_layer_free.
/// Errors: REVCA_ERR_ARGUMENT unless `columns` and `rows` are odd, and for 0 cells or another `len`;
/// REVCA_ERR_LIMIT past REVCA_MAX_STENCIL_SIDE, or REVCA_MAX_LAYER_CELLS in the plane.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_layer_from_stencil(
    bits: *const u8,
    len: usize,
    columns: u32,
    rows: u32,
    boundary: BoundaryCode,
    width: u32,
    height: u32,
    out: Option<&mut MaybeUninit<*mut LayerHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        // SAFETY: the caller passes `len` bytes.
        let bits = unsafe { buffer::input(bits, len, "bits") }?;
        let boundary = known_boundary(boundary)?;
        let layer = Layer::from_stencil(bits, [columns, rows], boundary, [width, height])?;
        Ok(LayerHandle(layer))
    })
}

/// Makes a layer from its matrix. Constant time.
///
/// In: `images`, of `len` bytes: `cells` blocks. Block `i` is what a lone 1 in cell `i` becomes.
/// Out: `*out`, to be freed with revca_layer_free.
/// Errors: REVCA_ERR_ARGUMENT for 0 cells or another `len`; REVCA_ERR_LIMIT past
/// REVCA_MAX_LAYER_CELLS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_layer_from_matrix(
    images: *const u8,
    len: usize,
    cells: u64,
    out: Option<&mut MaybeUninit<*mut LayerHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        // SAFETY: the caller passes `len` bytes.
        let images = unsafe { buffer::input(images, len, "images") }?;
        Ok(LayerHandle(Layer::from_matrix(images, cells)?))
    })
}

/// Reads a layer from code, such as "x ^= x << 13; x ^= x >> 17; x ^= x << 5". Variable time. The
/// layer counts as public, and so does one made only from such layers: the time of its step may
/// show its entries, though never the cells. Load a secret layer with revca_layer_from_matrix.
///
/// In: `text`, in UTF-8: code as in C, Rust, Python or Go on one unsigned word of `cells` bits, whose
/// bit `i` is cell `i`. Every value is cut to `cells` bits. Precedence is C's, and comments are
/// skipped. It may hold:
///
/// - The input, under any one name, and XOR: "x ^ t".
/// - Shifts and rotations by constants: "x >> (32 - 7)", "x <<< 2", "rotr(x, 7)", "x.rotate_left(7)".
/// - AND with a constant, and OR of parts that cannot overlap: "(x & 0xff) << 8 | x >> 24".
/// - Assignments, ended by ";" or a line end: "t = x ^ (x << 11); return t ^ (t >> 8);".
///
/// The result is a last bare expression or "return", else the input's last value.
/// Out: `*out`, to be freed with revca_layer_free.
/// Errors: REVCA_ERR_SYNTAX, with the position, for any other operation on the input, a second input,
/// or a shift, rotation or mask that does not fit `cells`; REVCA_ERR_ARGUMENT for 0 cells;
/// REVCA_ERR_LIMIT past REVCA_MAX_LAYER_CELLS, REVCA_MAX_LAYER_NESTING or REVCA_MAX_TEXT_BYTES, or
/// past 16,384 variables, 24 MiB of values or 2^30 operations on words.
///
/// Doubtful text, which people write with two meanings, is REVCA_ERR_SYNTAX too, and the message
/// shows how to write each. "x >>> 16" is doubtful, as a shift in Java and a rotation in a standard.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_layer_parse_strict(
    text: *const c_char,
    cells: u64,
    out: Option<&mut MaybeUninit<*mut LayerHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        // SAFETY: the caller passes a C string.
        let text = unsafe { buffer::text(text) }?;
        Ok(LayerHandle(Layer::parse_strict(text, cells)?))
    })
}

/// As revca_layer_parse_strict, but doubtful text gets one of its meanings without a word, the same
/// in every release: ">>>" rotates, for one. It is for text that is already stored. Variable time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_layer_parse(
    text: *const c_char,
    cells: u64,
    out: Option<&mut MaybeUninit<*mut LayerHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        // SAFETY: the caller passes a C string.
        let text = unsafe { buffer::text(text) }?;
        Ok(LayerHandle(Layer::parse(text, cells)?))
    })
}

/// Writes the layer's matrix. Constant time.
///
/// Out: a sized output of `cells` blocks, as revca_layer_from_matrix takes them.
/// Errors: REVCA_ERR_BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_layer_to_matrix(
    layer: Option<&LayerHandle>,
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    guard(error, || {
        // SAFETY: the caller passes room for `cap` bytes.
        let output = unsafe { SizedOutput::new(buf, cap, len) }?;
        output.put_bytes(&required(layer, "layer")?.0.to_matrix()?)
    })
}

/// The layer's cell count; 0 for NULL. Constant time.
#[unsafe(no_mangle)]
pub extern "C" fn revca_layer_cells(layer: Option<&LayerHandle>) -> u64 {
    layer.map_or(0, |layer| layer.0.cells())
}

/// Wipes and frees a layer. Constant time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_layer_free(layer: *mut LayerHandle) {
    // SAFETY: the caller gives up a handle of ours, or passes NULL.
    unsafe { handle::free(layer) }
}

/// Makes the layer that applies `first`, and then `second`. Constant time.
///
/// Out: `*out`, to be freed with revca_layer_free.
/// Errors: REVCA_ERR_ARGUMENT if their cell counts differ.
#[unsafe(no_mangle)]
pub extern "C" fn revca_layer_then(
    first: Option<&LayerHandle>,
    second: Option<&LayerHandle>,
    out: Option<&mut MaybeUninit<*mut LayerHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        let (first, second) = (required(first, "first")?, required(second, "second")?);
        Ok(LayerHandle(first.0.then(&second.0)?))
    })
}

/// Makes the layer that applies this one `generations` times; 0 times is the identity. Constant time.
/// Each bit of `generations` costs as much as one or two calls of revca_layer_then.
///
/// Out: `*out`, to be freed with revca_layer_free.
/// Errors: REVCA_ERR_CANCELLED.
#[unsafe(no_mangle)]
pub extern "C" fn revca_layer_power(
    layer: Option<&LayerHandle>,
    generations: Option<&NatHandle>,
    o: Option<&OptionsHandle>,
    out: Option<&mut MaybeUninit<*mut LayerHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        let layer = &required(layer, "layer")?.0;
        let generations = &required(generations, "generations")?.0;
        Ok(LayerHandle(layer.power(generations, &or_default(o))?))
    })
}

/// Makes the layer that undoes this one. Constant time.
///
/// Out: `*out`, to be freed with revca_layer_free.
/// Errors: REVCA_ERR_IRREVERSIBLE if there is none; revca_layer_kernel then shows what is lost.
#[unsafe(no_mangle)]
pub extern "C" fn revca_layer_inverse(
    layer: Option<&LayerHandle>,
    out: Option<&mut MaybeUninit<*mut LayerHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        Ok(LayerHandle(required(layer, "layer")?.0.inverse()?))
    })
}

/// Writes a basis of the kernel, the rows that become 0: each of them is the XOR of exactly one set
/// of the rows written. Variable time.
///
/// Out: a sized output of at most `cells` blocks. There are none just when the layer is reversible.
/// Errors: REVCA_ERR_BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_layer_kernel(
    layer: Option<&LayerHandle>,
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    guard(error, || {
        // SAFETY: the caller passes room for `cap` bytes.
        let output = unsafe { SizedOutput::new(buf, cap, len) }?;
        output.put_bytes(&required(layer, "layer")?.0.kernel()?)
    })
}

/// As revca_layer_kernel, for the rows that are their own image. Variable time.
///
/// Out: a sized output of at most `cells` blocks. With `k` of them, 2^k rows are fixed, 0 included.
/// Errors: REVCA_ERR_BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_layer_fixed_rows(
    layer: Option<&LayerHandle>,
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    guard(error, || {
        // SAFETY: the caller passes room for `cap` bytes.
        let output = unsafe { SizedOutput::new(buf, cap, len) }?;
        output.put_bytes(&required(layer, "layer")?.0.fixed_rows()?)
    })
}

/// Finds some row that becomes `image`. The others are its XORs with the rows of the kernel. Variable
/// time. For many images under a reversible layer, revca_layer_inverse is far quicker.
///
/// In: `image`, one block of `len` bytes.
/// Out: `row`, one block of `len` bytes. It may be `image` itself.
/// Errors: REVCA_ERR_NOT_FOUND if there is no such row; REVCA_ERR_ARGUMENT for another `len`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_layer_solve(
    layer: Option<&LayerHandle>,
    image: *const u8,
    row: *mut u8,
    len: usize,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    guard(error, || {
        let layer = &required(layer, "layer")?.0;
        buffer::check(row, len, "row")?;
        // SAFETY: the caller passes `len` bytes, which are not read once `row` is written.
        let preimage = preimage(&layer.0, unsafe { buffer::input(image, len, "image") }?)?;
        // SAFETY: the caller passes room for `len` bytes, and a preimage is as long as its image.
        unsafe { buffer::put(row, &preimage) };
        Ok(())
    })
}
