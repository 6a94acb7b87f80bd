//! The transpose, 64 by 64 bits at a time.

use revca_base::error::Result;

use super::storage::Matrix;
use crate::poly::bits::words_for;

impl Matrix {
    /// For a matrix of at least 1 row.
    pub fn transposed(&self) -> Result<Self> {
        let mut transposed = Self::zero(self.columns(), self.height())?;
        for down in 0..words_for(self.height()) {
            for across in 0..words_for(self.columns()) {
                let mut square = [0; 64];
                for (word, index) in square.iter_mut().zip(64 * down..self.height()) {
                    *word = self.row(index)[across];
                }
                transpose_square(&mut square);
                for (word, index) in square.into_iter().zip(64 * across..self.columns()) {
                    transposed.row_mut(index)[down] = word;
                }
            }
        }
        Ok(transposed)
    }
}

/// Exchanges the two quarters off the diagonal, then does so within every quarter, and so on.
pub fn transpose_square(square: &mut [u64; 64]) {
    #[inline(always)]
    fn exchange_quarters<const HALF: usize>(square: &mut [u64; 64]) {
        let low_halves = u64::MAX / ((1 << HALF) + 1);
        for rows in square.chunks_exact_mut(2 * HALF) {
            let (upper, lower) = rows.split_at_mut(HALF);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let difference = (*upper >> HALF ^ *lower) & low_halves;
                *upper ^= difference << HALF;
                *lower ^= difference;
            }
        }
    }
    exchange_quarters::<32>(square);
    exchange_quarters::<16>(square);
    exchange_quarters::<8>(square);
    exchange_quarters::<4>(square);
    exchange_quarters::<2>(square);
    exchange_quarters::<1>(square);
}
