//! A child, which does not outlive its use, nor does anything that it starts.

use std::io::{self, Read};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use rustix::process::Pid;

use crate::interrupt::{self, ProcessGroup};

const KEPT_BYTES: u64 = 1 << 20;

/// Its group is with [`interrupt::leftovers`], so there is one at a time.
pub struct Process {
    child: Child,
    complaints: Receiver<Vec<u8>>,
}

impl Process {
    /// What it prints is dropped, but for the start of its standard error.
    pub fn start(mut command: Command) -> io::Result<Self> {
        command
            .process_group(0)
            .stdout(Stdio::null())
            .stderr(Stdio::piped());
        let mut leftovers = interrupt::leftovers();
        debug_assert!(leftovers.processes.is_none());
        let mut child = command.spawn()?;
        leftovers.processes = Some(ProcessGroup(Pid::from_child(&child)));
        drop(leftovers);

        let mut pipe = child.stderr.take().expect("it is piped");
        let (sender, complaints) = mpsc::channel();
        let process = Self { child, complaints };
        thread::Builder::new().spawn(move || {
            let mut kept = Vec::new();
            let _ = (&mut pipe).take(KEPT_BYTES).read_to_end(&mut kept);
            let _ = io::copy(&mut pipe, &mut io::sink());
            sender.send(kept)
        })?;
        Ok(process)
    }

    /// `None` if it has not ended within `limit`.
    pub fn wait(&mut self, limit: Duration) -> Option<ExitStatus> {
        let start = Instant::now();
        loop {
            match self.child.try_wait() {
                Ok(None) if start.elapsed() < limit => thread::sleep(Duration::from_millis(2)),
                ended => return ended.ok().flatten(),
            }
        }
    }

    /// Kills what is left of the group, and gives its standard error.
    pub fn end(&mut self) -> String {
        interrupt::leftovers().processes = None;
        let _ = self.child.wait();
        // Only a process that has left the group can still hold the pipe.
        let bytes = self.complaints.recv_timeout(Duration::from_secs(1));
        String::from_utf8_lossy(&bytes.unwrap_or_default()).into_owned()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.end();
    }
}
