//! Storage that is wiped before it is freed.

mod scratch;
mod wiped_box;
mod wiped_vec;
mod words;

pub use scratch::{Arena, Scratch};
pub use wiped_box::WipedBox;
pub use wiped_vec::{WipedVec, zeroed_bytes};
pub use words::{HeapWords, Words};

/// Checks a `SecretBit` in debug builds. Release builds gain no branch on it, nor any code.
#[macro_export]
macro_rules! debug_assert_secret {
    ($holds:expr) => {
        debug_assert!($holds.make_public())
    };
}
pub use debug_assert_secret;
