//! The standard-basis-postfix algorithm (the paper's section 5).

use alloc::vec::Vec;
use core::iter;

use revca_base::error::Result;

use super::algebra::{Bits, dot, echelon, polynomial_of, term};
use super::dfa::check_two_sided;
use super::limit::check_limit;
use crate::Rule;

const MAX_DEGREE: u64 = 4096;

/// Whether 0, 1, 2, ... cells are reversible under the null boundary, lazily, for one period: as
/// many verdicts as the order of the rule's polynomial.
///
/// The DFA's edges are linear, so a node is known from the `right` tuples that began as the
/// standard basis. It is reversible when their postfixes are linearly independent.
///
/// # Errors
/// `Argument` for a one-sided rule; `Limit` past degree 4,096.
pub fn sbp_verdicts(rule: &Rule) -> Result<impl Iterator<Item = bool> + use<>> {
    check_two_sided(rule)?;
    check_limit("the degree", rule.degree(), MAX_DEGREE)?;
    let weights = polynomial_of(rule)? >> 1;
    let tuple_mask = term(rule.degree().into()) - 1u8;
    let postfix_mask = term(rule.right().into()) - 1u8;
    let initial: Vec<Bits> = (0..rule.right().into()).map(term).collect();
    let nodes = iter::successors(Some(initial.clone()), move |node| {
        let follow = |tuple: &Bits| tuple << 1 & &tuple_mask | Bits::from(dot(tuple, &weights));
        Some(node.iter().map(follow).collect()).filter(|next| *next != initial)
    });
    Ok(nodes.map(move |node| {
        echelon(node.iter().map(|tuple| tuple & &postfix_mask)).len() == node.len()
    }))
}
