//! Conversions between integer types. Clippy denies an `as` that can lose a value on any target.

/// A public value as a type that must hold it. If it does not, the panic becomes
/// `REVCA_ERR_INTERNAL`, where `as` would have gone on to a wrong answer.
#[inline(always)]
pub fn exact<To: TryFrom<From>, From>(value: From) -> To {
    match To::try_from(value) {
        Ok(value) => value,
        Err(_) => panic!("a value does not fit its integer type"),
    }
}
