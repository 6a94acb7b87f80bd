//! The DFA of Yang, Wang and Xiang (the paper's section 3.2).

use alloc::vec;
use alloc::vec::Vec;
use core::{fmt, iter};

use revca_base::cast::exact;
use revca_base::error::{Result, refuse};

use super::algebra::{exponents, polynomial_of};
use super::limit::check_limit;
use crate::{Options, Rule};

const MAX_DEGREE: u64 = 63;
const MAX_RIGHT: u64 = 20;

/// A node of the DFA: the `2^right` runs of `degree` cells that can lie across the end of a row
/// whose next generation is all 0.
#[derive(Clone, PartialEq, Eq)]
pub struct DfaNode {
    tuples: Vec<u64>,
}

impl DfaNode {
    /// The tuples, each with its leftmost cell in bit `degree - 1`: in binary they read as in the
    /// paper. The low `right` bits are the postfix.
    pub fn tuples(&self) -> impl Iterator<Item = u64> {
        self.tuples.iter().copied()
    }

    /// Whether no postfix repeats.
    pub fn is_reversible(&self) -> bool {
        let postfixes = self.tuples.len();
        let mut seen = vec![false; postfixes];
        self.tuples().all(|tuple| {
            !core::mem::replace(&mut seen[exact::<usize, _>(tuple % postfixes as u64)], true)
        })
    }
}

impl fmt::Debug for DfaNode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("DfaNode").finish_non_exhaustive()
    }
}

/// The nodes round the circle of 0-labelled edges, lazily, from the initial one. With `p` nodes in
/// all, node `n % p` says whether `n` cells are reversible under the null boundary.
///
/// # Errors
/// `Argument` for a one-sided rule; `Limit` past degree 63 or a right radius of 20.
pub fn dfa_nodes(rule: &Rule) -> Result<impl Iterator<Item = DfaNode> + use<>> {
    check_two_sided(rule)?;
    check_limit("the degree", rule.degree(), MAX_DEGREE)?;
    check_limit("the right radius", rule.right(), MAX_RIGHT)?;
    let f: u64 = exponents(&polynomial_of(rule)?).map(|k| 1 << k).sum();
    let mask: u64 = (1 << rule.degree()) - 1;
    // The new rightmost cell is the one that makes the rule give 0.
    let follow = move |tuple: u64| {
        let rightmost = (tuple << 1 & f).count_ones() % 2;
        tuple << 1 & mask | u64::from(rightmost)
    };
    let tuples = (0..1 << rule.right()).collect();
    let initial = DfaNode { tuples };
    Ok(iter::successors(Some(initial.clone()), move |node| {
        let tuples = node.tuples().map(follow).collect();
        Some(DfaNode { tuples }).filter(|next| *next != initial)
    }))
}

/// The number of nodes in the DFA, which is the order of the rule's polynomial. Progress counts
/// nodes.
///
/// # Errors
/// Those of [`dfa_nodes`]; `Cancelled`.
pub fn dfa_period(rule: &Rule, options: &Options) -> Result<u64> {
    let mut monitor = options.0.monitor();
    let mut period = 0;
    for node in dfa_nodes(rule)? {
        monitor.set_progress(period, None);
        monitor.tick(node.tuples.len())?;
        period += 1;
    }
    Ok(period)
}

pub(super) fn check_two_sided(rule: &Rule) -> Result<()> {
    if rule.left() == 0 || rule.right() == 0 {
        refuse!(
            Argument,
            "the DFA is not defined for a one-sided rule; use the transition matrix"
        );
    }
    Ok(())
}
