//! Each operation against its definition, an entry at a time.

use revca_algebra::Echelon;
use revca_base::monitor::Monitor;

use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits;

/// On both sides of the end of a word, and of each back end's vector.
const SIZES: [usize; 13] = [1, 2, 7, 63, 64, 65, 127, 128, 129, 256, 257, 512, 513];

/// Entries with no linear structure, that differ from one `seed` to the next.
fn noise(height: usize, columns: usize, seed: u64) -> Matrix {
    let mut matrix = Matrix::zero(height, columns).unwrap();
    let mut state = 2 * seed + 1;
    matrix.words_mut().fill_with(|| {
        state = state.wrapping_mul(0xd134_2543_de82_ef95);
        (state ^ state >> 32)
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            .rotate_left(32)
    });
    matrix.clear_padding();
    matrix
}

/// With zeros in its padding, so that a comparison of words checks those too.
fn from_entries(height: usize, columns: usize, entry: impl Fn(usize, usize) -> u64) -> Matrix {
    let mut matrix = Matrix::zero(height, columns).unwrap();
    for (down, row) in matrix.rows_mut().enumerate() {
        let ones = (0..columns).filter(|&across| entry(down, across) == 1);
        ones.for_each(|across| bits::flip(row, across));
    }
    matrix
}

fn dot(a: &[u64], b: &[u64]) -> u64 {
    let shared = a.iter().zip(b).map(|(a, b)| (a & b).count_ones());
    u64::from(shared.sum::<u32>() % 2)
}

fn plain_transposed(matrix: &Matrix) -> Matrix {
    from_entries(matrix.columns(), matrix.height(), |down, across| {
        bits::bit(matrix.row(across), down)
    })
}

fn plain_product(left: &Matrix, right: &Matrix) -> Matrix {
    let columns = plain_transposed(right);
    from_entries(left.height(), right.columns(), |down, across| {
        dot(left.row(down), columns.row(across))
    })
}

/// Of exactly this rank: two triangles, with part of an identity between them and the rows rotated.
fn with_rank(size: usize, rank: usize, seed: u64) -> Matrix {
    let entries = noise(size, size, seed);
    let entry = |down, across| bits::bit(entries.row(down), across) | u64::from(down == across);
    let lower = from_entries(size, size, |down, across| {
        let down = (down + size / 3) % size;
        entry(down, across) & u64::from(across <= down && (across + size / 2) % size < rank)
    });
    let upper = from_entries(size, size, |down, across| {
        entry(down, across) & u64::from(across >= down)
    });
    plain_product(&lower, &upper)
}

#[test]
fn a_transpose_exchanges_rows_and_columns() {
    for (height, columns) in SIZES.into_iter().flat_map(|a| SIZES.map(|b| (a, b))) {
        let matrix = noise(height, columns, 1);
        let (got, expected) = (matrix.transposed().unwrap(), plain_transposed(&matrix));
        assert!(got.words() == expected.words(), "{height} by {columns}");
    }
}

#[test]
fn an_entry_of_a_product_is_a_row_times_a_column() {
    for (at, inner) in SIZES.into_iter().enumerate() {
        for (height, &columns) in SIZES.into_iter().zip(SIZES.iter().cycle().skip(at)) {
            let (left, right) = (noise(height, inner, 2), noise(inner, columns, 3));
            let got = left.times(&right, &mut Monitor::idle()).unwrap();
            let expected = plain_product(&left, &right);
            assert!(
                got.words() == expected.words(),
                "{height}, {inner}, {columns}"
            );
        }
    }
}

#[test]
fn a_power_is_a_repeated_product() {
    let matrix = noise(65, 65, 4);
    let mut expected = Matrix::identity(65).unwrap();
    for exponent in 0..40 {
        let got = matrix.power(&[exponent, 0], &mut Monitor::idle()).unwrap();
        assert!(got.words() == expected.words(), "{exponent}");
        expected = plain_product(&expected, &matrix);
    }
}

#[test]
fn only_full_rank_has_an_inverse() {
    let monitor = &mut Monitor::idle();
    for size in SIZES {
        for rank in [0, size / 2, size - 1, size] {
            let matrix = with_rank(size, rank, 5);
            let is_regular = matrix.is_regular(monitor).unwrap().make_public();
            let inverse = matrix.inverse(monitor).unwrap().make_public();
            assert_eq!([is_regular, inverse.is_some()], [rank == size; 2], "{size}");
            let identity = Matrix::identity(size).unwrap();
            let undoes = |inverse| plain_product(&inverse, &matrix).words() == identity.words();
            assert!(inverse.is_none_or(undoes), "{size}");
        }
    }
}

#[test]
fn an_echelon_finds_the_rank_the_dependencies_and_orthogonal_vectors() {
    for size in SIZES {
        for rank in [0, size / 2, size - 1, size] {
            let matrix = with_rank(size, rank, 6);
            let columns = plain_transposed(&matrix);
            let mut span = Echelon::new(size, size).unwrap();
            let mut tagged = vec![u64::MAX; span.tagged_words()];
            for (index, row) in matrix.rows().enumerate() {
                let first_met = |vector: &[u64]| matrix.rows().position(|it| dot(it, vector) == 1);
                // Any start will do, and 0 among them.
                let mut vector = matrix.row((index + 1) % size).to_vec();
                span.tag(&mut tagged, row, index);
                if span.insert(&mut tagged) {
                    span.make_dual_of_newest(&mut vector);
                    assert_eq!(first_met(&vector), Some(index), "{size}, {rank}");
                } else {
                    let sum = &tagged[span.tag_start()..];
                    assert_eq!(bits::length_vartime(sum), index + 1);
                    assert!(columns.rows().all(|column| dot(column, sum) == 0));
                }
                if span.rank() < size {
                    span.make_orthogonal(&mut vector);
                    assert!((1..=size).contains(&bits::length_vartime(&vector)));
                    assert!(first_met(&vector).is_none_or(|met| met > index));
                }
            }
            assert_eq!(span.rank(), rank);

            span.truncate(rank / 2);
            let is_new = |row: &&[u64]| {
                span.tag(&mut tagged, row, 0);
                span.insert(&mut tagged)
            };
            assert_eq!(matrix.rows().filter(is_new).count(), rank - rank / 2);
        }
    }
}
