//! Products of square matrices with OR for the sum, so that nothing cancels. Variable time.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::dispatch_logic;
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits::{self, words_for};

/// By the Four Russians' method: each byte of `left` picks a ready union of 8 rows of `right`. Words
/// of `left` that are 0 cost nothing, so it should be the sparser one.
pub(super) fn product(left: &Matrix, right: &Matrix, monitor: &mut Monitor) -> Result<Matrix> {
    let size = left.height();
    debug_assert!([left.columns(), right.height(), right.columns()] == [size; 3]);
    let mut product = Matrix::zero(size, size)?;
    let mut unions = Matrix::zero(256 * size.div_ceil(8).min(8), size)?;
    for index in 0..words_for(size) {
        monitor.tick(unions.words().len() + product.words().len())?;
        dispatch_logic!(_cpu => {
            fill_unions(&mut unions, right, 64 * index);
            for (sum, row) in product.rows_mut().zip(left.rows()) {
                if row[index] != 0 {
                    add_unions(sum, &unions, row[index]);
                }
            }
        });
    }
    Ok(product)
}

/// Row `256 * byte + value` becomes the union of the rows of `right` that `value` picks from the 8 at
/// `first + 8 * byte`. Values that would pick a row past the last are left out.
#[inline(always)]
fn fill_unions(unions: &mut Matrix, right: &Matrix, first: usize) {
    let stride = right.stride();
    let tables = unions.words_mut().chunks_exact_mut(256 * stride);
    for (table, rows) in tables.zip(right.words()[first * stride..].chunks(8 * stride)) {
        for (bit, row) in rows.chunks_exact(stride).enumerate() {
            let (without, with) = table.split_at_mut(stride << bit);
            for (old, new) in without
                .chunks_exact(stride)
                .zip(with.chunks_exact_mut(stride))
            {
                for (new, (old, word)) in new.iter_mut().zip(old.iter().zip(row)) {
                    *new = old | word;
                }
            }
        }
    }
}

/// Joins to `sum` the rows that the bits of `word` pick.
#[inline(always)]
fn add_unions(sum: &mut [u64], unions: &Matrix, word: u64) {
    let mut picked = [&unions.row(0)[..sum.len()]; 8];
    for (byte, value) in word.to_le_bytes().into_iter().enumerate() {
        if value != 0 {
            picked[byte] = &unions.row(256 * byte + usize::from(value))[..sum.len()];
        }
    }
    for (at, sum) in sum.iter_mut().enumerate() {
        *sum = picked.iter().fold(*sum, |sum, union| sum | union[at]);
    }
}

pub(super) fn is_all_ones(matrix: &Matrix) -> bool {
    let is_full = |(index, &word)| word == bits::mask_below(matrix.columns(), index);
    matrix.rows().all(|row| row.iter().enumerate().all(is_full))
}
