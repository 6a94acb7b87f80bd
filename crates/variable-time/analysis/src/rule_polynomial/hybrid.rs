//! Cattell and Muzio's synthesis of a hybrid from a polynomial `f`, of degree `m`: "Synthesis of
//! one-dimensional linear hybrid cellular automata", IEEE Transactions on Computer-Aided Design of
//! Integrated Circuits and Systems 15(3), 1996.
//!
//! Let `r_k` be 1 if cell `k` of a hybrid follows rule 150, and 0 if rule 90. Under the null boundary,
//! the characteristic polynomial `D_k` of its first `k` cells obeys
//!
//! ```text
//! D_(k+1) = (x + r_k) D_k + D_(k-1),    D_0 = 1,    D_(-1) = 0
//! ```
//!
//! Read downward this is Euclid's algorithm, so `D_m = f` and `D_(m-1)` give every `r_k`. Cattell and
//! Muzio showed that for an irreducible `f` there are exactly two hybrids, which mirror each other, and
//! that their `D_(m-1)` are the roots of
//!
//! ```text
//! y^2 + b y + 1 = 0  modulo f,    where b = (x^2 + x) f'
//! ```
//!
//! With `y = b z` that is `z^2 + z = c`, for `c = 1 / b^2`. Given any `t` of trace 1, Hilbert's sum
//! solves it: `z` is the sum of `c^(2^i) t^(2^j)` over `0 <= i < j < m`, which takes `m` products by
//! Horner's rule. By Euler's formula, `t = x^(m-1) / f'` serves. The last two remainders must be 1 and
//! 0, which proves the result.
//!
//! For `f = x^4 + x + 1`, `b` is `x^2 + x`, and one root is `y = x^3 + x`. The remainders after it are
//! `x^2 + x + 1`, `x + 1` and 1, so `r_3` to `r_0` are 0, 1, 0, 1: cells 0 and 2 follow rule 150.

use alloc::vec::Vec;

use revca_algebra::Poly;
use revca_base::error::{Result, refuse};
use revca_base::limits::MAX_LAYER_CELLS;
use revca_base::monitor::Monitor;
use revca_core::{Depth, scrubbed};
use revca_integer::Options;
use revca_kernels::poly::{Exponent, Modulus, Residue, bits, divsteps};
use revca_kernels::secret::{Words, zeroed_bytes};
use revca_plan::rule::Rule;
use zeroize::Zeroizing;

use super::factors::has_irreducible_polynomial;

pub fn to_90_150(rule: &Rule, options: &Options) -> Result<Zeroizing<Vec<u8>>> {
    let cells = rule.outline().highest;
    if cells as u64 > MAX_LAYER_CELLS {
        refuse!(
            Limit,
            "a polynomial of degree {cells} needs a hybrid of as many cells, past the limit of \
             {MAX_LAYER_CELLS}; use a lower degree"
        );
    }
    let mut block = zeroed_bytes(cells.div_ceil(8))?;
    scrubbed(Depth::Deep, || {
        let monitor = &mut options.monitor();
        if !monitor.holding_progress(|monitor| has_irreducible_polynomial(rule, monitor))? {
            refuse!(
                Argument,
                "the polynomial is not irreducible; use one that is, such as a primitive one"
            );
        }
        let row = match cells {
            // One cell has the polynomial x under rule 90, and x + 1 under rule 150.
            1 => Words::copied(&[rule.words()[0] & 1])?,
            _ => lesser_row(&Poly::new(rule.words())?, monitor)?,
        };
        bits::write_bytes(&mut block, &row);
        Ok(())
    })?;
    Ok(block)
}

/// For an irreducible polynomial of degree at least 2.
fn lesser_row(f: &Poly, monitor: &mut Monitor) -> Result<Words> {
    let row = rule_150_cells(f, &without_last_cell(f, monitor)?, monitor)?;
    let mirror = bits::mirrored(&row, f.degree() - 1)?;
    let is_lesser = row.iter().rev().le(mirror.iter().rev());
    Ok(if is_lesser { row } else { mirror })
}

/// The characteristic polynomial of one of the two hybrids without its last cell: a root `y` of
/// `y^2 + b y + 1` modulo `f`, where `b = (x^2 + x) f'`.
fn without_last_cell(f: &Poly, monitor: &mut Monitor) -> Result<Words> {
    let field = &f.modulus()?;
    let derivative = field.to_residue(field.plain(&f.derivative()?)?, monitor)?;
    let mut b = field.x_power(Exponent::Plus(&[2]), monitor)?;
    b.add(&field.x_power(Exponent::Plus(&[1]), monitor)?);
    field.multiply_residues(&mut b, &derivative)?;

    // By Euler's formula, x^(degree - 1) / f' has trace 1.
    let mut of_trace_1 = field.x_power(Exponent::Plus(&[f.degree() as u64 - 1]), monitor)?;
    field.multiply_residues(&mut of_trace_1, &inverse(field, &derivative, monitor)?)?;

    // With y = b z, the equation is z^2 + z = 1 / b^2.
    let mut constant = inverse(field, &b, monitor)?;
    field.square_repeatedly(&mut constant, 1, monitor)?;
    let mut y = quadratic_root(field, &constant, &of_trace_1, monitor)?;
    field.multiply_residues(&mut y, &b)?;
    Ok(field.to_plain(&y)?.into_words())
}

/// For an element other than 0.
fn inverse(field: &Modulus, element: &Residue, monitor: &mut Monitor) -> Result<Residue> {
    let (degree, element) = (field.degree(), field.to_plain(element)?);
    let scaled = divsteps::scaled_inverse(field.polynomial(), degree, element.words(), monitor)?;
    let scaled = field.plain(&scaled.make_public().expect("the modulus is irreducible"))?;
    let mut inverse = field.x_power(Exponent::Minus(&[2 * degree as u64 - 2]), monitor)?;
    field.multiply_residues(&mut inverse, &field.to_residue(scaled, monitor)?)?;
    Ok(inverse)
}

/// A `z` with `z^2 + z = constant`, for a constant of trace 0, by Horner's rule on Hilbert's sum.
fn quadratic_root(
    field: &Modulus,
    constant: &Residue,
    of_trace_1: &Residue,
    monitor: &mut Monitor,
) -> Result<Residue> {
    let mut root = Residue::from_words(Words::zeroed(field.width())?);
    let mut partial_trace = of_trace_1.try_clone()?;
    for round in 1..field.degree() {
        monitor.set_progress(round as u64, Some(field.degree() as u64));
        monitor.tick(field.work())?;
        field.square_repeatedly(&mut root, 1, monitor)?;
        field.square_repeatedly(&mut partial_trace, 1, monitor)?;
        let mut term = partial_trace.try_clone()?;
        field.multiply_residues(&mut term, constant)?;
        root.add(&term);
        partial_trace.add(of_trace_1);
    }
    Ok(root)
}

/// Euclid's algorithm, whose quotients are x for a cell of rule 90 and x + 1 for one of rule 150.
fn rule_150_cells(f: &Poly, without_last_cell: &[u64], monitor: &mut Monitor) -> Result<Words> {
    let mut longer = Words::copied(f.words())?;
    let mut shorter = Words::resized(without_last_cell, longer.len())?;
    let mut row = Words::zeroed(bits::words_for(f.degree()))?;
    for cell in (0..f.degree()).rev() {
        monitor.tick(longer.len())?;
        bits::add_shifted(&mut longer, &shorter, 1);
        if bits::bit(&longer, cell) == 1 {
            bits::add(&mut longer, &shorter);
            bits::flip(&mut row, cell);
        }
        core::mem::swap(&mut longer, &mut shorter);
    }
    // The recurrence, run back up from these two, gives `f`. So this proves the row.
    assert!(bits::length_vartime(&longer) == 1 && bits::length_vartime(&shorter) == 0);
    Ok(row)
}
