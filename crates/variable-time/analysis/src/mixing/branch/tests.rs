//! Holds each method alone to brute force, whichever of them the costs would choose.

use revca_base::monitor::Monitor;
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits::{self, words_for};
use revca_kernels::secret::Words;

use super::bounds::{Bounds, Searching, Stop};
use super::layout::Layout;
use super::side::Side;
use super::sparse::SparseSearch;
use super::structure::rotation_stride;
use super::subsets::Window;
use super::{balance, listing, rank_tests};
use crate::draws::Draws;

struct Case {
    images: Vec<u64>,
    matrix: Matrix,
    layout: Layout,
}

impl Case {
    /// Dense or sparse, with or without symmetry, and often singular.
    fn random(draws: &mut Draws) -> Self {
        let cells = 1 + draws.below(14);
        let mut divisor = |of: usize| draws.find(of, |at| of.is_multiple_of(at + 1)).unwrap() + 1;
        let word_cells = divisor(cells).min(divisor(cells)).min(divisor(cells));
        let shift = word_cells * divisor(cells / word_cells).min(divisor(cells / word_cells));
        let one_in = [2, 2, 2, 6][draws.below(4)];
        let mut images = Vec::new();
        for cell in 0..cells {
            images.push(if cell < shift {
                (0..cells).fold(0, |row, at| row | u64::from(draws.below(one_in) == 0) << at)
            } else {
                let earlier: u64 = images[cell - shift];
                (earlier << shift | earlier >> (cells - shift)) % (1 << cells)
            });
        }
        let mut matrix = Matrix::zero(cells, cells).unwrap();
        for (row, &image) in matrix.rows_mut().zip(&images) {
            row[0] = image;
        }
        let layout = Layout::new(cells, word_cells);
        Self {
            images,
            matrix,
            layout,
        }
    }

    /// The weights of a row and of its image.
    fn weights(&self, row: u64) -> [usize; 2] {
        let cells = (0..self.images.len()).filter(|cell| row >> cell & 1 == 1);
        let image = cells.fold(0, |sum, cell| sum ^ self.images[cell]);
        let size = self.layout.word_cells;
        let words = 0..self.layout.words;
        [row, image].map(|half| {
            words
                .clone()
                .filter(|at| half >> (at * size) & ((1 << size) - 1) != 0)
                .count()
        })
    }

    fn all_weights(&self) -> Vec<[usize; 2]> {
        (1..1 << self.images.len())
            .map(|row| self.weights(row))
            .collect()
    }

    fn branch_number(&self) -> usize {
        self.all_weights().iter().map(|[a, b]| a + b).min().unwrap()
    }

    /// Runs a method that is to find a codeword of `weight` or less, and checks that it does.
    fn expect(&self, weight: usize, method: impl FnOnce(&mut Bounds) -> Searching) {
        let mut bounds = bounds_from(weight + 1);
        assert!(!matches!(method(&mut bounds), Err(Stop::Failed(_))));
        let context = format!("{:x?} in words of {}", self.images, self.layout.word_cells);
        assert!(bounds.at_most() <= weight, "{weight} was missed: {context}");
        let found: usize = self.weights(bounds.witness()[0]).iter().sum();
        assert_eq!(found, bounds.at_most(), "{context}");
    }

    fn sides(&self) -> [Side; 2] {
        let rows = Side::of_rows(&self.matrix, self.layout).unwrap();
        let images = rows.opposite(&mut bounds_from(2)).ok().unwrap();
        [rows, images]
    }

    fn stride(&self) -> usize {
        rotation_stride(&self.matrix, &self.layout, &mut bounds_from(2))
            .ok()
            .unwrap()
    }
}

fn bounds_from(at_most: usize) -> Bounds<'static> {
    Bounds::new(Words::zeroed(1).unwrap(), at_most, None, Monitor::idle())
}

fn cases(count: usize) -> impl Iterator<Item = Case> {
    let mut draws = Draws::new();
    (0..count).map(move |_| Case::random(&mut draws))
}

type Method = fn(&Side, usize, Window, &mut Bounds) -> Searching;
const METHODS: [Method; 2] = [listing::search, rank_tests::search];

#[test]
fn each_level_reaches_its_lightest_codeword() {
    for case in cases(3000) {
        let (all, stride) = (case.all_weights(), case.stride());
        for (half, side) in case.sides().iter().enumerate() {
            for level in 0..=case.layout.words {
                let at_level = all.iter().filter(|weights| weights[half] == level);
                let Some(weight) = at_level.map(|[a, b]| a + b).min() else {
                    continue;
                };
                let window = Window::up_to_rotation(case.layout.words, stride, level);
                for method in METHODS {
                    case.expect(weight, |bounds| method(side, level, window, bounds));
                }
            }
        }
    }
}

#[test]
fn rebalanced_sides_still_share_out_the_words() {
    let mut improved = 0;
    for case in cases(3000) {
        let ([rows, images], weight) = (case.sides(), case.branch_number());
        let sides = balance::rebalance([&rows, &images], &mut bounds_from(2))
            .ok()
            .unwrap();
        improved += usize::from(balance::nullity(sides.each_ref()) < images.nullity());
        let words = case.layout.words;
        for method in METHODS {
            // Any two floors that add up to more than the branch number must have met it.
            for first_floor in 0..=weight + 1 {
                case.expect(weight, |bounds| {
                    for (side, floor) in sides.iter().zip([first_floor, weight + 1 - first_floor]) {
                        for level in 0..floor.min(words + 1) {
                            method(
                                side,
                                level,
                                Window::up_to_rotation(words, words, level),
                                bounds,
                            )?;
                        }
                    }
                    Ok(())
                });
            }
        }
    }
    assert!(improved > 300, "only {improved} were rebalanced");
}

#[test]
fn the_sparse_search_alone_finds_the_branch_number() {
    for case in cases(3000) {
        let (weight, stride) = (case.branch_number(), case.stride());
        for (half, side) in case
            .sides()
            .iter()
            .enumerate()
            .filter(|(_, side)| side.nullity() == 0)
        {
            let images = side.to_matrix().unwrap();
            let mut search =
                SparseSearch::new(images, half == 1, &case.layout, stride, weight).unwrap();
            case.expect(weight, |bounds| {
                loop {
                    search.run(100, bounds)?;
                }
            });
        }
    }
}

#[test]
fn the_stride_is_the_least_rotation_that_commutes() {
    for case in cases(3000) {
        let (cells, size) = (case.images.len(), case.layout.word_cells);
        let commutes = |shift: usize| {
            case.images.iter().enumerate().all(|(cell, image)| {
                let rotated = (image << shift | image >> (cells - shift)) % (1 << cells);
                case.images[(cell + shift) % cells] == rotated
            })
        };
        assert_eq!(
            Some(case.stride()),
            (1..).find(|words| commutes(words * size))
        );
    }
}

/// A row with exactly `count` nonzero words.
fn row_of_weight(draws: &mut Draws, layout: &Layout, count: usize) -> Vec<u64> {
    let (mut row, mut used) = (vec![0; words_for(layout.cells())], Vec::new());
    while used.len() < count {
        let word = draws
            .find(layout.words, |word| !used.contains(&word))
            .unwrap();
        let surely = word * layout.word_cells + draws.below(layout.word_cells);
        for cell in layout.cells_of(word) {
            if cell == surely || draws.below(2) == 0 {
                bits::flip(&mut row, cell);
            }
        }
        used.push(word);
    }
    row
}

/// Sizes past brute force, with several limbs, tiles and middle words. Nothing else is nearly as
/// light as the planted codeword, so no other find can hide a miss.
#[test]
fn a_level_finds_the_one_light_codeword_of_a_dense_layer() {
    let mut draws = Draws::new();
    let by_values = [
        (64, 1, 6),
        (65, 1, 4),
        (128, 1, 4),
        (200, 1, 3),
        (700, 1, 2),
        (64, 2, 4),
        (69, 3, 3),
        (128, 8, 2),
        (300, 5, 2),
        (195, 13, 1),
    ];
    let by_ranks = [
        (64, 1, 2),
        (69, 3, 2),
        (128, 8, 3),
        (300, 5, 1),
        (330, 33, 2),
        (650, 65, 2),
    ];
    for (method, shapes) in METHODS.into_iter().zip([&by_values[..], &by_ranks]) {
        for (cells, word_cells, level) in shapes.repeat(20) {
            let layout = Layout::new(cells, word_cells);
            let image_weight = draws.below(layout.words / 12 + 2);
            let [row, image] =
                [level, image_weight].map(|count| row_of_weight(&mut draws, &layout, count));
            let mut matrix = Matrix::zero(cells, cells).unwrap();
            matrix
                .words_mut()
                .fill_with(|| (0..4).fold(0, |limb, _| limb << 16 | draws.below(1 << 16) as u64));
            matrix.clear_padding();
            let mut error = image;
            bits::ones_vartime(&row).for_each(|cell| bits::add(&mut error, matrix.row(cell)));
            bits::add(matrix.row_mut(bits::length_vartime(&row) - 1), &error);

            let side = Side::of_rows(&matrix, layout).unwrap();
            let witness = Words::zeroed(row.len()).unwrap();
            let mut bounds = Bounds::new(witness, level + image_weight + 1, None, Monitor::idle());
            let window = Window::up_to_rotation(layout.words, layout.words, level);
            assert!(!matches!(
                method(&side, level, window, &mut bounds),
                Err(Stop::Failed(_))
            ));
            assert_eq!(
                bounds.witness(),
                row,
                "{cells} cells in words of {word_cells}"
            );
        }
    }
}
