//! The refusal of input that a reference method would take too long on.

use revca_base::error::{Result, refuse};

pub(super) fn check_limit(what: &str, size: impl Into<u64>, limit: u64) -> Result<()> {
    let size = size.into();
    if size > limit {
        refuse!(
            Limit,
            "{what} is {size}, past this reference method's limit of {limit}; use the fast method"
        );
    }
    Ok(())
}
