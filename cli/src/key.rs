//! A key in the command's types. The public `Rule` does not give away the one that it wraps, so its
//! bits are copied.

use revca::{Result, Rule, Zeroizing};
use revca_plan::boundary::Boundary as StoredBoundary;
use revca_plan::rule::Rule as StoredRule;
use revca_text::key_file;

use crate::arguments::Boundary;

/// The rule, the boundary and the cells of a key file.
pub fn parse(text: &str) -> Result<(Rule, Boundary, u64)> {
    let key = key_file::parse(text.as_bytes())?;
    let rule = Rule::from_bits(&key.rule.to_bits()?, key.rule.left(), key.rule.right())?;
    let boundary = match key.boundary {
        StoredBoundary::Null => Boundary::Null,
        StoredBoundary::Periodic => Boundary::Periodic,
        StoredBoundary::Reflect => Boundary::Reflect,
        StoredBoundary::Mirror => Boundary::Mirror,
    };
    Ok((rule, boundary, key.cells))
}

pub fn to_text(rule: &Rule, boundary: Boundary, cells: u64) -> Result<Zeroizing<String>> {
    key_file::to_text(&key_file::Key {
        rule: StoredRule::from_bits(&rule.to_bits()?, rule.left(), rule.right())?,
        boundary: match boundary {
            Boundary::Null => StoredBoundary::Null,
            Boundary::Periodic => StoredBoundary::Periodic,
            Boundary::Reflect => StoredBoundary::Reflect,
            Boundary::Mirror => StoredBoundary::Mirror,
        },
        cells,
    })
}
