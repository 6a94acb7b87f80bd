//! The running program, whose side of this is `driver.c`.

use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use super::process::Process;
use crate::failure::{Failure, Result, refuse};
use crate::show;

/// For each call.
const TIME_LIMIT: Duration = Duration::from_secs(5);
const MAX_STATE_BYTES: u64 = 1 << 16;

pub struct Program {
    process: Process,
    socket: UnixStream,
    /// The variables before any call. What lies above the cells starts each call so.
    first_state: Vec<u8>,
    /// Whether a call has changed what lies there.
    pub has_spilled: bool,
}

impl Program {
    pub fn start(path: &Path, variables: usize) -> Result<Self> {
        let start = || {
            let (socket, theirs) = UnixStream::pair()?;
            socket.set_read_timeout(Some(TIME_LIMIT))?;
            socket.set_write_timeout(Some(TIME_LIMIT))?;
            let mut command = Command::new(path);
            command
                .current_dir(path.parent().unwrap_or(path))
                .stdin(OwnedFd::from(theirs));
            io::Result::Ok((Process::start(command)?, socket))
        };
        let (process, socket) = start().map_err(|error| {
            Failure::Job(format!(
                "cannot run what the compiler made: {error}; it must build for this machine, and TMPDIR \
                 must allow programs"
            ))
        })?;
        let mut program = Self {
            process,
            socket,
            first_state: Vec::new(),
            has_spilled: false,
        };
        let places = program.receive(16 * variables, "at its start")?;
        let (words, _) = places.as_chunks();
        let (places, _) = words.as_chunks();
        let mut places = Vec::from_iter(
            places
                .iter()
                .map(|place: &[_; 2]| place.map(u64::from_ne_bytes)),
        );
        places.sort_unstable();
        if places
            .windows(2)
            .any(|pair| pair[1][0] - pair[0][0] < pair[0][1])
        {
            refuse!("two variables of the --state overlap; name each once");
        }
        let bytes = places
            .iter()
            .fold(0, |sum: u64, [_, size]| sum.saturating_add(*size));
        if bytes > MAX_STATE_BYTES {
            refuse!(
                "the --state has {bytes} bytes, past the limit of {MAX_STATE_BYTES}; name a part of it"
            );
        }
        program.first_state = program.receive(bytes as usize, "at its start")?;
        Ok(program)
    }

    pub fn state_bytes(&self) -> usize {
        self.first_state.len()
    }

    /// Runs the code on a state whose lowest `cells` bits are the block `row`.
    pub fn call(&mut self, cells: usize, row: &[u8], image: &mut [u8]) -> Result {
        let (mut state, last) = (self.first_state.clone(), row.len() - 1);
        let last_cells = u8::MAX >> (8 * row.len() - cells);
        state[..=last].copy_from_slice(row);
        state[last] |= self.first_state[last] & !last_cells;
        let outcome = self
            .socket
            .write_all(&state)
            .and_then(|()| self.socket.read_exact(&mut state));
        outcome.map_err(|error| {
            self.failure(
                &error,
                &format!("on the row {}", show::digits(&show::row(row))),
            )
        })?;
        image.copy_from_slice(&state[..=last]);
        image[last] &= last_cells;
        self.has_spilled |= (state[last] ^ self.first_state[last]) & !last_cells != 0
            || state[last + 1..] != self.first_state[last + 1..];
        Ok(())
    }

    fn receive(&mut self, len: usize, when: &str) -> Result<Vec<u8>> {
        let mut bytes = vec![0; len];
        let outcome = self.socket.read_exact(&mut bytes);
        outcome
            .map(|()| bytes)
            .map_err(|error| self.failure(&error, when))
    }

    fn failure(&mut self, error: &io::Error, when: &str) -> Failure {
        let has_hung = matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut);
        let status = self
            .process
            .wait(if has_hung { Duration::ZERO } else { TIME_LIMIT });
        let complaints = self.process.end();
        let mut message = match status {
            None => format!("the code hangs {when}: it did not return in {TIME_LIMIT:?}"),
            Some(status) if status.code().is_some() => {
                format!("the code ended its program {when}, with {status}")
            }
            Some(status) => format!("the code crashed {when}, with {status}"),
        };
        if let Some(line) = complaints.lines().rfind(|line| !line.trim().is_empty()) {
            message += &format!("; it said: {}", show::one_line(line, 300));
        }
        Failure::Job(message)
    }
}
