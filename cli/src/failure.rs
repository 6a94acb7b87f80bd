//! Why a run failed, and the exit status that says so.

use std::fmt::Display;
use std::io;

use revca::ErrorKind;

pub type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The call is right, but the job could not be done.
    Job(String),
    /// The flags, or the text that they lead to, are wrong or past a limit.
    Call(String),
    /// Whoever read the output has gone, as `head` does.
    ClosedPipe,
}

impl Failure {
    pub fn reading(name: impl Display, error: &io::Error) -> Self {
        Self::Job(format!("cannot read {name}: {error}"))
    }

    pub fn writing(name: impl Display, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Job(format!("cannot write {name}: {error}")),
        }
    }

    pub fn message(&self) -> Option<&str> {
        match self {
            Self::Job(message) | Self::Call(message) => Some(message),
            Self::ClosedPipe => None,
        }
    }

    pub fn status(&self) -> u8 {
        match self {
            Self::Job(_) => 1,
            Self::Call(_) => 2,
            // What a shell shows for a program that SIGPIPE ended.
            Self::ClosedPipe => 141,
        }
    }
}

impl From<revca::Error> for Failure {
    fn from(error: revca::Error) -> Self {
        match error.kind() {
            ErrorKind::Argument | ErrorKind::Syntax | ErrorKind::Limit => {
                Self::Call(error.to_string())
            }
            ErrorKind::Unfactored => Self::Job(format!("{error} (the flag is --prime)")),
            _ => Self::Job(error.to_string()),
        }
    }
}

impl From<revca_emit::Error> for Failure {
    fn from(error: revca_emit::Error) -> Self {
        match error {
            revca_emit::Error::Layer(error) => error.into(),
            revca_emit::Error::Argument(reason) => Self::Call(reason),
            _ => Self::Job(error.to_string()),
        }
    }
}

pub trait About<T> {
    /// Starts a failure's message with the name of the input at fault.
    fn about(self, name: impl Display) -> Result<T>;
}

impl<T, E: Into<Failure>> About<T> for std::result::Result<T, E> {
    fn about(self, name: impl Display) -> Result<T> {
        self.map_err(|error| match error.into() {
            Failure::Job(message) => Failure::Job(format!("{name}: {message}")),
            Failure::Call(message) => Failure::Call(format!("{name}: {message}")),
            Failure::ClosedPipe => Failure::ClosedPipe,
        })
    }
}

/// Turns one kind of error, which to the caller is an answer, into `None`.
pub fn unless<T>(kind: ErrorKind, outcome: revca::Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(error) if error.kind() == kind => Ok(None),
        outcome => Ok(Some(outcome?)),
    }
}

/// Returns [`Failure::Call`], with a formatted message.
macro_rules! refuse {
    ($($message:tt)+) => {
        return Err($crate::failure::Failure::Call(format!($($message)+)))
    };
}
pub(crate) use refuse;
