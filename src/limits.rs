//! The largest inputs accepted. Past one comes [`ErrorKind::Limit`](crate::ErrorKind::Limit), at once. A
//! later release may raise a limit, and never lowers one.

#[doc(inline)]
pub use revca_base::limits::*;
#[doc(inline)]
pub use revca_mixer::{MAX_MIXER_DEGREE, MAX_MIXER_SIDE};

// The mixers import nothing of the rest, so they repeat these.
const _: () = assert!(
    revca_mixer::MAX_CELLS == MAX_STEP_CELLS
        && revca_mixer::MIN_SEED_LEN == MIN_SEED_BYTES as usize
);
