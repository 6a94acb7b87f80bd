//! Lists of rules, above all that of every rule with a given period.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;
use revca_base::error::Result;
use revca_integer::Options;
use revca_kernels::secret::WipedVec;
use revca_plan::rule::{Rule, checked_degree};

use super::family_cache::FamilyCache;
use super::least::least_degrees;
use super::product::centred_rule;
use super::target::Target;
use super::tree::{Node, Tree};

/// How many families an iterator keeps for reuse.
const KEPT_FAMILIES: usize = 256;

/// What `revca::RuleIter` wraps and documents.
pub struct RuleIter(Source);

enum Source {
    /// Boxed, so that the frames that move a list of secret rules stay small.
    Period(Box<RulesOfPeriod>),
    /// Rules, each with how often it is yet to come. The next is last.
    Stored(WipedVec<(Rule, usize)>),
}

struct RulesOfPeriod {
    options: Options,
    tree: Tree,
    /// The path of the last rule, from the root. Empty at the end.
    path: Vec<Node>,
    returned: u64,
}

impl RuleIter {
    pub fn new(period: &BigUint, max_degree: u32, options: &Options) -> Result<Self> {
        checked_degree(max_degree, 0)?;
        let monitor = &mut options.monitor();
        let target = Target::new(period, options.primes(), monitor)?;
        // A period that has no rule within the degree limit is an error, not an empty list.
        least_degrees(&target, monitor)?;
        let root = Node::root(&target, max_degree)?;
        Ok(Self(Source::Period(Box::new(RulesOfPeriod {
            options: options.clone(),
            tree: Tree::new(target, FamilyCache::new(KEPT_FAMILIES)),
            path: vec![root],
            returned: 0,
        }))))
    }

    /// These rules in order, each as often as its count, which is at least 1.
    pub fn over(mut rules: WipedVec<(Rule, usize)>) -> Self {
        rules.reverse();
        Self(Source::Stored(rules))
    }

    pub fn try_next(&mut self) -> Result<Option<Rule>> {
        match &mut self.0 {
            Source::Period(rules) => rules.try_next(),
            Source::Stored(rules) => {
                let Some((rule, count @ 2..)) = rules.last_mut() else {
                    return Ok(rules.pop().map(|(rule, _)| rule));
                };
                let copy = rule.try_clone()?;
                *count -= 1;
                Ok(Some(copy))
            }
        }
    }
}

impl RulesOfPeriod {
    /// Not inlined, for the same reason as it is boxed.
    #[inline(never)]
    fn try_next(&mut self) -> Result<Option<Rule>> {
        let monitor = &mut self.options.monitor();
        monitor.set_progress(self.returned, None);
        // The copy takes the place of the path only once nothing can fail.
        let mut path = self.path.clone();
        // For period 1 the root, the empty product, is the first rule.
        let is_at_first_rule = self.returned == 0 && path.last().is_some_and(Node::has_period);
        if !is_at_first_rule {
            self.tree.advance_to_rule(&mut path, monitor)?;
        }
        let rule = path.last().map(|node| centred_rule(node.product()));
        let rule = rule.transpose()?;
        self.path = path;
        self.returned += 1;
        Ok(rule)
    }
}
