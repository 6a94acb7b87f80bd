//! A layer: how one is made, and the rows that it sends to a given image.

use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;

use revca_analysis::{equations, from_function};
use revca_plan::layer::Layer as Inner;
use zeroize::Zeroizing;

use crate::{Boundary, Nat, Options, Result, Rule};

/// One linear map on a fixed number of cells, from 1 to
/// [`MAX_LAYER_CELLS`](crate::limits::MAX_LAYER_CELLS). It never changes.
///
/// It is as secret as what it was made from: it is wiped on drop, and `Debug` shows only its size.
/// Rows come and go as blocks, as for a [`Step`](crate::Step); spare bits are ignored, and written
/// as 0.
pub struct Layer(pub(crate) Inner);

impl Layer {
    /// Makes a layer from `cells` blocks: block `i` is what a lone 1 in cell `i` becomes. Constant
    /// time.
    ///
    /// # Errors
    /// `Argument` for 0 cells or a wrong length; `Limit`; `Memory`.
    pub fn from_matrix(images: &[u8], cells: u64) -> Result<Self> {
        Inner::from_matrix(images, cells).map(Self)
    }

    /// One generation of `rule` on `cells` cells. Constant time.
    ///
    /// # Errors
    /// `Argument` for 0 cells; `Limit`; `Memory`.
    pub fn from_rule(rule: &Rule, boundary: Boundary, cells: u64) -> Result<Self> {
        Inner::from_rule(&rule.0, boundary.closed(), cells).map(Self)
    }

    /// One generation of an automaton with a rule for each cell. `masks` is `left + right + 1`
    /// blocks: cell `i` of block `k` is cell `i`'s coefficient of x^k, which weighs the cell at offset
    /// `right - k`. Constant time.
    ///
    /// ```
    /// use revca::{Boundary, Layer};
    ///
    /// // Cells 0 and 2 follow rule 150, and cells 1 and 3 rule 90.
    /// let layer = Layer::from_hybrid(&[0b1111, 0b0101, 0b1111], 1, 1, Boundary::Null, 4)?;
    /// assert_eq!(*layer.to_matrix()?, [0b0011, 0b0101, 0b1110, 0b0100]);
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Argument` for 0 cells or a wrong length; `Limit`; `Memory`.
    pub fn from_hybrid(
        masks: &[u8],
        left: u32,
        right: u32,
        boundary: Boundary,
        cells: u64,
    ) -> Result<Self> {
        Inner::from_hybrid(masks, left, right, boundary.closed(), cells).map(Self)
    }

    /// One generation of a two-dimensional rule on a plane of `[width, height]`, whose cell `(x, y)` is
    /// cell `x + width * y`. `bits` is a block that holds the *stencil*, of `[columns, rows]`, both odd,
    /// in the same way. Its cell `(i, j)` weighs the one at `(x + i - columns / 2, y + j - rows / 2)`.
    /// The boundary holds on both axes. Constant time.
    ///
    /// ```
    /// use revca::{Boundary, Layer};
    ///
    /// let lights_out = Layer::from_stencil(&[0b10_111_010, 0], [3, 3], Boundary::Null, [5, 5])?;
    /// assert_eq!(lights_out.kernel()?.len() / lights_out.block_size(), 2);
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Argument` for an even side of the stencil, 0 cells or a wrong length; `Limit` past
    /// [`MAX_STENCIL_SIDE`](crate::limits::MAX_STENCIL_SIDE) or a layer's cells; `Memory`.
    pub fn from_stencil(
        bits: &[u8],
        stencil: [u32; 2],
        boundary: Boundary,
        plane: [u32; 2],
    ) -> Result<Self> {
        Inner::from_stencil(bits, stencil, boundary.closed(), plane).map(Self)
    }

    /// The layer that a function computes. `map` reads one block, and writes its image to another, which
    /// starts as 0. Variable time.
    ///
    /// It is called on 0 and on each lone 1, and then held to that matrix on 384 more rows, the same
    /// every time. Rows can only refute linearity: a function that strays on rare rows alone passes.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let gray = revca::Layer::from_function(4, |row, image| {
    ///     image[0] = row[0] ^ row[0] >> 1;
    ///     ControlFlow::Continue(())
    /// })?;
    /// assert_eq!(*gray.to_matrix()?, [0b0001, 0b0011, 0b0110, 0b1100]);
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Argument` for 0 cells, a function that is not linear, with a row that shows it, or one that
    /// adds a constant; `Cancelled` if `map` breaks; `Limit`; `Memory`.
    pub fn from_function(
        cells: u64,
        mut map: impl FnMut(&[u8], &mut [u8]) -> ControlFlow<()>,
    ) -> Result<Self> {
        from_function::linear_layer(cells, &mut map).map(Self)
    }

    /// As [`Layer::from_function`], for a function that may add a constant. That is the image of 0, and
    /// comes as a block that is wiped on drop. The layer is the rest.
    ///
    /// # Errors
    /// As [`Layer::from_function`].
    pub fn from_affine_function(
        cells: u64,
        mut map: impl FnMut(&[u8], &mut [u8]) -> ControlFlow<()>,
    ) -> Result<(Self, Zeroizing<Vec<u8>>)> {
        let (layer, constant) = from_function::affine_parts(cells, &mut map)?;
        Ok((Self(layer), constant))
    }

    /// Reads code in C, Rust, Python, Go or a standard's notation, on one unsigned word of `cells`
    /// bits. Bit `i` of the word is cell `i`, and every value is cut to the word. The manual's page
    /// "Layer text" lists the forms.
    ///
    /// The text is public: the time depends on it, and a message may quote it.
    ///
    /// ```
    /// use revca::Layer;
    ///
    /// let gray = Layer::parse_strict("x ^ (x >> 1)", 4)?;
    /// assert_eq!(*gray.to_matrix()?, [0b0001, 0b0011, 0b0110, 0b1100]);
    /// // A shift in Java, and a rotation in a standard.
    /// assert!(Layer::parse_strict("x ^ (x >>> 1)", 4).is_err());
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Syntax` for code that cannot be read, has a second input, suits another number of cells, or
    /// is doubtful: people write it with two meanings. `Argument` for 0 cells; `Limit`; `Memory`.
    pub fn parse_strict(text: impl AsRef<[u8]>, cells: u64) -> Result<Self> {
        revca_text::layer::parse_strict(text.as_ref(), cells).map(Self)
    }

    /// As [`Layer::parse_strict`], but doubtful text gets one of its meanings, the same in every
    /// release. It is for text that is already stored.
    ///
    /// # Errors
    /// As [`Layer::parse_strict`].
    pub fn parse(text: impl AsRef<[u8]>, cells: u64) -> Result<Self> {
        revca_text::layer::parse(text.as_ref(), cells).map(Self)
    }

    /// The blocks that [`Layer::from_matrix`] takes, wiped on drop. Constant time.
    ///
    /// # Errors
    /// `Memory`.
    pub fn to_matrix(&self) -> Result<Zeroizing<Vec<u8>>> {
        self.0.to_matrix()
    }

    /// The number of cells.
    pub fn cells(&self) -> u64 {
        self.0.cells()
    }

    /// The bytes in a block: the cells divided by 8, rounded up.
    pub fn block_size(&self) -> usize {
        self.0.block_size()
    }

    /// This layer, and then `second`. Constant time.
    ///
    /// # Errors
    /// `Argument` if their cell counts differ; `Memory`.
    pub fn then(&self, second: &Self) -> Result<Self> {
        self.0.then(&second.0).map(Self)
    }

    /// This layer `generations` times over; 0 times is the identity. Constant time in the layer. It
    /// takes one or two products of matrices for each bit of `generations`.
    ///
    /// # Errors
    /// `Cancelled`; `Memory`.
    pub fn power(&self, generations: &Nat, options: &Options) -> Result<Self> {
        let monitor = &mut options.0.monitor();
        monitor.tick(0)?;
        self.0.power(&generations.words()?, monitor).map(Self)
    }

    /// The layer that undoes this one. Constant time; whether there is one is public.
    ///
    /// # Errors
    /// `Irreversible`; `Memory`.
    pub fn inverse(&self) -> Result<Self> {
        self.0.inverse().map(Self)
    }

    /// A copy of the layer. Constant time.
    ///
    /// # Errors
    /// `Memory`.
    pub fn try_clone(&self) -> Result<Self> {
        self.0.try_clone().map(Self)
    }

    /// A basis, as blocks, of the rows that become 0. It is empty just when the layer is reversible,
    /// and is wiped on drop. Variable time.
    ///
    /// # Errors
    /// `Memory`.
    pub fn kernel(&self) -> Result<Zeroizing<Vec<u8>>> {
        equations::kernel(&self.0)
    }

    /// A basis, as blocks, of the rows that stay as they are. It is wiped on drop. Variable time.
    ///
    /// # Errors
    /// `Memory`.
    pub fn fixed_rows(&self) -> Result<Zeroizing<Vec<u8>>> {
        equations::fixed_rows(&self.0)
    }

    /// Writes to `row` some row that becomes `image`; both are one block. The others are its sums
    /// with the rows of the [kernel](Layer::kernel). Variable time.
    ///
    /// # Errors
    /// `NotFound` if no row does; `Argument` for a wrong length; `Memory`. Then `row` is untouched.
    pub fn solve(&self, image: &[u8], row: &mut [u8]) -> Result<()> {
        equations::solve(&self.0, image, row)
    }
}

impl fmt::Debug for Layer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
