//! What the integration tests share: plain definitions, and a seeded source of cases.

pub mod derivation;
pub mod plain;
pub mod plain_layer;
pub mod plain_mds;
pub mod random;

use revca::{Boundary, ErrorKind, Nat, Result};

/// Those that take rows of any length.
pub const BOUNDARIES: [Boundary; 2] = [Boundary::Null, Boundary::Periodic];
pub const REFLECTING: [Boundary; 2] = [Boundary::Reflect, Boundary::Mirror];

/// Asserts that a call failed for this reason, and returns the message.
#[track_caller]
pub fn refused<T>(outcome: Result<T>, kind: ErrorKind) -> String {
    let Err(error) = outcome else {
        panic!("the call succeeded; expected {kind:?}");
    };
    assert_eq!(error.kind(), kind, "{error}");
    error.message().to_owned()
}

pub fn nat(value: impl Into<num_bigint::BigUint>) -> Nat {
    Nat::from_be_bytes(&value.into().to_bytes_be()).unwrap()
}
