//! A layer from the caller's function.

use core::ffi::{c_int, c_void};
use core::mem::MaybeUninit;
use core::ops::ControlFlow;

use revca_plan::layer::{check_blocks, checked_cells};

use super::buffer;
use super::handle::create;
use super::layer::LayerHandle;
use super::status::{Report, Status, required};
use crate::Layer;

/// Reads the block `in`, and writes its image to the block `out`, which starts as 0. Returns 0 to go
/// on, or anything else to end the call with REVCA_ERR_CANCELLED.
///
/// It runs on the calling thread. It must return: no exception, no longjmp. It may call the library.
pub type MapFn =
    Option<unsafe extern "C" fn(user: *mut c_void, r#in: *const u8, out: *mut u8) -> c_int>;

/// Makes the layer that a function computes, such as a generator's next state. Variable time.
///
/// `map` is called on 0 and on each lone 1, and then held to that matrix on 384 more rows, the same
/// every time: dense, sparse and all ones. ROWS CAN ONLY REFUTE LINEARITY: a function that strays on
/// rare rows alone passes.
///
/// In: `user`, any pointer, which is passed to `map`.
/// Out: `*out`, to be freed with revca_layer_free; `constant`, one block of `len` bytes, the image of
/// 0. The layer is the function without it. Pass NULL and 0 if there must be none.
/// Errors: REVCA_ERR_ARGUMENT if the function is not linear, with a row that shows it; if it adds a
/// constant and `constant` is NULL; or for 0 cells or another `len`. REVCA_ERR_CANCELLED;
/// REVCA_ERR_LIMIT past REVCA_MAX_LAYER_CELLS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_layer_from_function(
    map: MapFn,
    user: *mut c_void,
    cells: u64,
    constant: *mut u8,
    len: usize,
    out: Option<&mut MaybeUninit<*mut LayerHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        let map = required(map, "map")?;
        // SAFETY: the caller passes a function that takes `user` and two blocks.
        let call = |row: &[u8], image: &mut [u8]| match unsafe {
            map(user, row.as_ptr(), image.as_mut_ptr())
        } {
            0 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        };
        buffer::check(constant, len, "constant")?;
        if len == 0 {
            return Ok(LayerHandle(Layer::from_function(cells, call)?));
        }
        check_blocks("the constant", len, 1, checked_cells(cells)?)?;
        let (layer, image_of_zero) = Layer::from_affine_function(cells, call)?;
        // SAFETY: the caller passes room for `len` bytes, which is one block.
        unsafe { buffer::put(constant, &image_of_zero) };
        Ok(LayerHandle(layer))
    })
}
