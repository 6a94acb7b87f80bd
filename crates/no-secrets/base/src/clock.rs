//! The time, on targets that can tell it.

#[cfg(not(any(target_os = "none", target_os = "unknown")))]
pub use with_clock::Deadline;
#[cfg(any(target_os = "none", target_os = "unknown"))]
pub use without_clock::Deadline;

#[cfg(not(any(target_os = "none", target_os = "unknown")))]
mod with_clock {
    use std::time::{Duration, Instant};

    use crate::error::Result;

    /// `None` lies too far ahead to come.
    #[derive(Clone, Copy)]
    pub struct Deadline(Option<Instant>);

    impl Deadline {
        #[inline]
        pub fn after(time: Duration) -> Result<Self> {
            Ok(Self(Instant::now().checked_add(time)))
        }

        pub fn has_passed(self) -> bool {
            self.0.is_some_and(|end| Instant::now() >= end)
        }
    }
}

#[cfg(any(target_os = "none", target_os = "unknown"))]
mod without_clock {
    use core::time::Duration;

    use crate::error::{Result, refuse};

    #[derive(Clone, Copy)]
    pub enum Deadline {}

    impl Deadline {
        pub fn after(_: Duration) -> Result<Self> {
            refuse!(
                Argument,
                "this target has no clock to keep a time limit; set none, and cancel from a \
                 progress callback"
            )
        }

        pub fn has_passed(self) -> bool {
            match self {}
        }
    }
}
