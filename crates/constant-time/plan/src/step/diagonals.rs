//! The engine that applies a public matrix of more than a word by its few diagonals.
//!
//! Diagonal `d` of a matrix takes each cell `i` to cell `i + d`, so a step is the sum over `d` of the
//! row shifted by `d` and masked. A parsed layer is public, so its step skips the diagonals that are
//! zero: xorshift64 has 8 of 127. On 64 cells, diagonals `d` and `d - 64` are one rotation.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_core::{Cpu, MAX_VECTOR_WORDS, Vector, dispatch_logic, logic_words};
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits;
use revca_kernels::secret::{Arena, WipedVec, Words};
use revca_kernels::slices::Load;

use super::block::Block;
use super::buffers::Buffers;
use super::engine::Engine;

/// The most bytes that are copied to the scratch at a time: few enough for its lowest tier.
const BATCH_BYTES: usize = 768;
/// How far a piece may read, or a vector be written, outside a batch. Masks keep that junk out.
const MARGIN_WORDS: usize = 2 * MAX_VECTOR_WORDS;
/// The groups that take each piece together, if there are so many.
const SUMS: usize = 4;

pub(super) struct Diagonals {
    /// The bytes that are stepped as one row: a block, or as many as fit a vector.
    group: usize,
    /// For each vector of a group's image, where its pieces end.
    ends: WipedVec<usize>,
    pieces: WipedVec<Piece>,
}

/// The part of a diagonal that falls in one vector of the image.
struct Piece {
    /// The byte at which its words start, from the margin before the group.
    from: usize,
    /// How far up the words after those are shifted, and 64 less that.
    counts: [u64; 2],
    mask: [u64; MAX_VECTOR_WORDS],
}

/// Bit `d + cells - 1` says whether any cell `i` feeds cell `i + d`.
pub(super) fn nonzero_diagonals(matrix: &Matrix) -> Result<Words> {
    let cells = matrix.height();
    let mut diagonals = Words::zeroed(bits::words_for(2 * cells) + 1)?;
    for (cell, image) in matrix.rows().enumerate() {
        let (skip, shift) = ((cells - 1 - cell) / 64, (cells - 1 - cell) % 64);
        for (at, &word) in image[..bits::words_for(cells)].iter().enumerate() {
            diagonals[skip + at] |= word << shift;
            diagonals[skip + at + 1] |= word >> 1 >> (63 - shift);
        }
    }
    Ok(diagonals)
}

impl Diagonals {
    /// For a public square matrix with a row for each cell.
    pub(super) fn new(matrix: &Matrix, block: Block) -> Result<Self> {
        debug_assert!(matrix.height() as u64 == block.cells && block.size <= BATCH_BYTES);
        let (cells, vector_bytes) = (matrix.height(), 8 * logic_words());
        let group = (vector_bytes / block.size).max(1) * block.size;
        let mut diagonals = nonzero_diagonals(matrix)?;
        // The spare bits count as cells that stay as they are.
        diagonals[(cells - 1) / 64] |= 1 << ((cells - 1) % 64);
        let entry = |to: usize, diagonal: isize| match to.checked_add_signed(-diagonal) {
            Some(from) if from < cells && to < cells => bits::bit(matrix.row(from), to),
            _ => u64::from(diagonal == 0),
        };

        let (mut ends, mut pieces) = (WipedVec::new(), WipedVec::new());
        for at in (0..group).step_by(vector_bytes) {
            for place in bits::ones_vartime(&diagonals) {
                let diagonal = place.cast_signed() - (cells - 1).cast_signed();
                let mut mask = [0; MAX_VECTOR_WORDS];
                for bit in 0..8 * vector_bytes.min(group - at) {
                    mask[bit / 64] |=
                        entry((8 * at + bit) % (8 * block.size), diagonal) << (bit % 64);
                }
                if mask != [0; MAX_VECTOR_WORDS] {
                    let up: u64 = exact(diagonal.rem_euclid(64));
                    let start = (8 * MARGIN_WORDS + at).cast_signed();
                    pieces.push(Piece {
                        from: exact(start - 8 * (diagonal.div_euclid(64) + 1)),
                        counts: [up, 64 - up],
                        mask,
                    })?;
                }
            }
            ends.push(pieces.len())?;
        }
        Ok(Self {
            group,
            ends,
            pieces,
        })
    }

    /// A batch between margins, and its image.
    fn layout<'a>(arena: &mut Arena<'a>) -> [&'a mut [u64]; 2] {
        [2, 1].map(|margins| arena.take(BATCH_BYTES / 8 + margins * MARGIN_WORDS))
    }

    /// Steps `N` groups from byte `first`. Last vectors go first: they run on into the next groups.
    #[inline(always)]
    fn step_groups<C: Cpu, const N: usize>(
        &self,
        cpu: C,
        rows: &Buffers,
        images: &mut Buffers,
        first: usize,
    ) {
        for (vector, &end) in self.ends.iter().enumerate().rev() {
            let start = self.ends[..vector].last().copied().unwrap_or(0);
            let mut sums = [cpu.zero(); N];
            for piece in &self.pieces[start..end] {
                let counts = [cpu.splat(piece.counts[0]), cpu.splat(piece.counts[1])];
                let mask = cpu.load(&piece.mask);
                for (index, sum) in sums.iter_mut().enumerate() {
                    let from = first + index * self.group + piece.from;
                    let (above, below) = (rows.read(cpu, from + 8), rows.read(cpu, from));
                    *sum = *sum ^ above.funnel(below, counts) & mask;
                }
            }
            for (index, sum) in sums.into_iter().enumerate() {
                images.write(first + index * self.group + 8 * C::WORDS * vector, sum);
            }
        }
    }
}

impl Engine for Diagonals {
    fn run(&self, _: Block, mut blocks: Buffers, scratch: &mut [u64]) {
        let [rows, images] = Self::layout(&mut Arena::over(scratch));
        let together = SUMS * self.group;
        let unit = if together <= BATCH_BYTES {
            together
        } else {
            self.group
        };
        let batch = BATCH_BYTES / unit * unit;
        for at in (0..blocks.len()).step_by(batch) {
            let len = batch.min(blocks.len() - at);
            blocks.read_bytes(at, len, &mut rows[MARGIN_WORDS..][..len.div_ceil(8)]);
            let (rows, mut output) = (Buffers::in_words(rows), Buffers::in_words(images));
            let alone = len / together * together;
            dispatch_logic!(cpu => {
                for first in (0..alone).step_by(together) {
                    self.step_groups::<_, SUMS>(cpu, &rows, &mut output, first);
                }
                for first in (alone..len).step_by(self.group) {
                    self.step_groups::<_, 1>(cpu, &rows, &mut output, first);
                }
            });
            blocks.write_bytes(at, len, images, 0);
        }
    }

    fn scratch_words(&self) -> usize {
        Arena::measure(|arena| Self::layout(arena))
    }
}
