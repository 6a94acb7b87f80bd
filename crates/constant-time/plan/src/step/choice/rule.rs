//! Which engines make the step of a rule.

use revca_base::cast::exact;
use revca_core::Tuning;

use super::engines::{
    Choice, Divisor, Factor, Forward, Hardware, Inverse, Multiplication, Product,
};
use super::lanes::in_lanes;
use super::matrix::{by_matrix, matrix_cost};
use crate::boundary::{Boundary, ProductBoundary};
use crate::rule::Outline;
use crate::step::convolution::Reach;
use crate::step::division::DivisorShape;
use crate::step::shape::Shape;
use crate::step::small::{MAX_BAND_DEGREE, MAX_SMALL_CELLS};

/// The most cells on which a rule's generations are worth a matrix: planning takes their cube.
const MAX_CELLS_FOR_POWERS: u64 = 1024;

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Forward,
    Inverse,
}

pub(in crate::step) fn forward(shape: Shape, hardware: Hardware) -> Choice<Forward> {
    let (direction, tuning) = (Direction::Forward, hardware.tuning);
    let Some(boundary) = by_polynomials(shape, direction, hardware) else {
        return Choice::of(Forward::Matrix(by_matrix(shape.block, hardware)), 1);
    };
    in_groups(shape, direction, |power, passes| {
        let reach = || Reach {
            left: scaled(shape.outline.left, power),
            right: scaled(shape.outline.right, power),
            boundary,
        };
        let engine = match boundary {
            ProductBoundary::Null if power == 1 => Forward::Product(clipped(shape, tuning)),
            ProductBoundary::Null => Forward::CorneredProduct(power, reach()),
            ProductBoundary::Periodic if needs_whole_ring(shape, direction, power) => {
                Forward::Product(whole_ring(shape, power, tuning))
            }
            ProductBoundary::Periodic => {
                Forward::Product(product(Factor::Power(power), reach(), shape, tuning))
            }
        };
        Choice::of(engine, passes)
    })
}

/// The outline alone must not show that there is no inverse.
pub(in crate::step) fn inverse(shape: Shape, hardware: Hardware) -> Choice<Inverse> {
    let (direction, tuning) = (Direction::Inverse, hardware.tuning);
    let Some(boundary) = by_polynomials(shape, direction, hardware) else {
        return Choice::of(Inverse::Matrix(by_matrix(shape.block, hardware)), 1);
    };
    in_groups(shape, direction, |power, passes| match boundary {
        ProductBoundary::Null => Choice::of(null_inverse(shape, power, tuning), passes),
        ProductBoundary::Periodic if needs_whole_ring(shape, direction, power) => {
            Choice::of(Inverse::Product(whole_ring(shape, power, tuning)), passes)
        }
        ProductBoundary::Periodic => ring_division(shape, power, passes, tuning),
    })
}

/// The boundary of the products that take the step, or `None` if a matrix does.
fn by_polynomials(
    shape: Shape,
    direction: Direction,
    hardware: Hardware,
) -> Option<ProductBoundary> {
    // On a block of up to a word, GFNI beats the products whatever the rule.
    let is_four_products = shape.boundary == Boundary::Null && direction == Direction::Inverse;
    let is_tiny = shape.block.size < 8 || shape.block.size == 8 && is_four_products;
    match shape.boundary {
        _ if is_tiny && hardware.permutes_bytes() => None,
        Boundary::Null if is_matrix_quicker(shape, direction, hardware) => None,
        Boundary::Null => Some(ProductBoundary::Null),
        Boundary::Periodic => Some(ProductBoundary::Periodic),
        Boundary::Reflect | Boundary::Mirror => None,
    }
}

/// Whether one matrix for all the generations beats a pass for each, under the null boundary. The
/// costs are in cycles for each word of a block, roughly.
fn is_matrix_quicker(shape: Shape, direction: Direction, hardware: Hardware) -> bool {
    if shape.generations == 1 || shape.block.cells > MAX_CELLS_FOR_POWERS {
        return false;
    }
    let (words, vector_words) = (
        shape.block.cells.div_ceil(64),
        hardware.tuning.vector_words as u64,
    );
    let products = match direction {
        Direction::Forward => 1,
        Direction::Inverse => 3,
    } * (words.min(shape.outline.degree().div_ceil(64) as u64) + 1);
    let pass = match hardware.tuning.is_pipelined {
        true => 8 * products / vector_words,
        false => 40 * products,
    };
    shape.generations * pass >= matrix_cost(shape.block, hardware)
}

/// Takes the generations in groups whose power of the rule still fits one word, since a pass then
/// costs no more than that of one generation. `group` gets a group's size, and how many there are.
fn in_groups<E: Copy>(
    shape: Shape,
    direction: Direction,
    group: impl Fn(u64, u64) -> Choice<E>,
) -> Choice<E> {
    // On a ring a power of the rule is a rule too. Only on a short one is it sure to stay small.
    if shape.is_short_ring() {
        return group(shape.generations, 1);
    }
    let (left, right) = (shape.outline.left as u64, shape.outline.right as u64);
    let fits = |&size: &u64| match direction {
        Direction::Forward => size * left + (size * right).next_multiple_of(8) <= 64,
        Direction::Inverse => size * (left + right) <= 64 && size * right < 64,
    };
    let is_worthwhile = shape.block.cells > MAX_CELLS_FOR_POWERS && left + right > 0;
    let most = if is_worthwhile { shape.generations } else { 1 };
    let size = (2..=most).take_while(fits).last().unwrap_or(1);
    let mut choice = group(size, shape.generations / size);
    if let rest @ 1.. = shape.generations % size {
        for (engine, passes) in group(rest, 1).stages() {
            choice = choice.then(engine, passes);
        }
    }
    choice
}

fn scaled(exponent: usize, power: u64) -> usize {
    exact(exponent as u64 * power)
}

fn is_small(shape: Shape) -> bool {
    shape.block.cells <= MAX_SMALL_CELLS
}

/// One generation forward under the null boundary.
fn clipped(shape: Shape, tuning: Tuning) -> Product {
    // Coefficients farther from the centre than the row is long have no effect.
    let within_row = |radius: usize| exact((radius as u64).min(shape.block.cells - 1));
    let reach = Reach {
        left: within_row(shape.outline.left),
        right: within_row(shape.outline.right),
        boundary: ProductBoundary::Null,
    };
    product(Factor::Clipped, reach, shape, tuning)
}

/// One pass of `power` generations: 1, or a group that [`in_groups`] allows.
fn null_inverse(shape: Shape, power: u64, tuning: Tuning) -> Inverse {
    debug_assert_ne!(shape.outline.one_sided_centre(), Some(false));
    let divisor = DivisorShape {
        degree: scaled(shape.outline.degree(), power),
        right: scaled(shape.outline.right, power),
        boundary: ProductBoundary::Null,
    };
    if divisor.degree == 0 {
        return Inverse::Product(clipped(shape, tuning));
    }
    match division(power, divisor, shape, tuning) {
        _ if is_small(shape) => Inverse::SmallToeplitz,
        // The step's own matrix is no larger than the rule.
        Inverse::ChunkedDivision(_) if shape.block.cells <= divisor.degree as u64 => {
            Inverse::WideToeplitz
        }
        engine => engine,
    }
}

/// A divisor has terms at or on both sides of its centre. If the rule's all lie to one side, the
/// centre moves to the nearest, and a rotation makes up for that.
fn ring_division(shape: Shape, power: u64, passes: u64, tuning: Tuning) -> Choice<Inverse> {
    let Outline {
        right,
        lowest,
        highest,
        ..
    } = shape.outline;
    let (past_highest, boundary) = (right.saturating_sub(highest), ProductBoundary::Periodic);
    let reach = Reach {
        left: scaled(past_highest, power),
        right: scaled(lowest, power),
        boundary,
    };
    let rotation = Inverse::Product(product(Factor::Rotation, reach, shape, tuning));
    if lowest == highest {
        return Choice::of(rotation, passes);
    }
    let divisor = DivisorShape {
        degree: scaled(highest - lowest, power),
        right: scaled(right - past_highest, power),
        boundary,
    };
    let divide = Choice::of(division(power, divisor, shape, tuning), passes);
    match past_highest + lowest {
        0 => divide,
        _ => divide.then(rotation, passes),
    }
}

/// Whether a pass is best taken as one product with a polynomial as long as the ring.
fn needs_whole_ring(shape: Shape, direction: Direction, power: u64) -> bool {
    // A division costs the ring's length times about three of the rule's. A product with the whole
    // inverse costs the ring's length squared, but that inverse is dear to find on a long ring.
    let widths_of_the_rule = match direction {
        Direction::Inverse if shape.is_short_ring() => 3,
        Direction::Inverse | Direction::Forward => 1,
    };
    let degree = (shape.outline.degree() as u64).saturating_mul(power);
    let width = degree.saturating_mul(widths_of_the_rule);
    if is_small(shape) {
        // On up to two words, the whole ring's few products cost less than a band's shifts.
        let is_band = direction == Direction::Forward && degree <= MAX_BAND_DEGREE as u64;
        return !is_band || shape.block.cells <= 128;
    }
    width.saturating_add(Reach::MAX_PADDING) >= shape.block.cells
}

fn whole_ring(shape: Shape, power: u64, tuning: Tuning) -> Product {
    let reach = Reach {
        left: exact(shape.block.cells - 1),
        right: 0,
        boundary: ProductBoundary::Periodic,
    };
    product(Factor::WholeRing(power), reach, shape, tuning)
}

fn product(factor: Factor, reach: Reach, shape: Shape, tuning: Tuning) -> Product {
    let engine = match factor {
        _ if !is_small(shape) && reach.words() <= tuning.register_words => {
            Multiplication::StreamProduct
        }
        _ if !is_small(shape) => Multiplication::ChunkedProduct,
        Factor::WholeRing(_) => Multiplication::SmallRing,
        _ if reach.left + reach.right <= MAX_BAND_DEGREE => Multiplication::SmallBand,
        _ => Multiplication::SmallTriangles,
    };
    Product {
        engine,
        factor,
        reach,
    }
}

fn division(power: u64, of: DivisorShape, shape: Shape, tuning: Tuning) -> Inverse {
    let divisor = Divisor { power, shape: of };
    match in_lanes(of, shape.block, tuning) {
        Some(lanes) if lanes.width == 1 => Inverse::OneWordDivision(divisor, lanes),
        Some(lanes) => Inverse::MultiWordDivision(divisor, lanes),
        None => Inverse::ChunkedDivision(divisor),
    }
}
