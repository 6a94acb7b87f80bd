//! Ctrl-C and its kin. A thread of its own answers them, since the main one may be waiting for input
//! or be in a call that cannot be cancelled.

use std::ffi::c_int;
use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{process, thread};

use signal_hook::{consts, flag, low_level};
use tempfile::TempPath;

use crate::failure::{Failure, Result};
use crate::{progress, terminal};

const TIME_BETWEEN_LOOKS: Duration = Duration::from_millis(50);

/// The signal that has come, or 0.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
static LEFTOVERS: Mutex<Leftovers> = Mutex::new(Leftovers::NONE);

static CTRL_C: Mutex<CtrlC> = Mutex::new(CtrlC::Ends);

#[derive(Clone, Copy, PartialEq)]
enum CtrlC {
    Ends,
    /// The first will wait for the end of the run.
    MayWait,
    Waits,
}

/// What a signal must not leave behind. Each goes when it is dropped, in this order.
pub struct Leftovers {
    #[cfg(unix)]
    pub processes: Option<ProcessGroup>,
    #[cfg(unix)]
    pub folder: Option<tempfile::TempDir>,
    /// The unfinished file.
    pub draft: Option<TempPath>,
}

impl Leftovers {
    const NONE: Self = Self {
        #[cfg(unix)]
        processes: None,
        #[cfg(unix)]
        folder: None,
        draft: None,
    };
}

/// A child that leads a group, and all that it starts.
#[cfg(unix)]
pub struct ProcessGroup(pub rustix::process::Pid);

#[cfg(unix)]
impl Drop for ProcessGroup {
    fn drop(&mut self) {
        // It fails if all have ended.
        let _ = rustix::process::kill_process_group(self.0, rustix::process::Signal::KILL);
    }
}

/// Signals wait while this is held.
pub fn leftovers() -> MutexGuard<'static, Leftovers> {
    LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts the thread, which also draws the progress bar.
pub fn watch() -> Result {
    let started = catch_signals().and_then(|()| thread::Builder::new().spawn(keep_looking));
    match started {
        Ok(_) => Ok(()),
        Err(error) => Err(Failure::Job(format!("cannot watch for Ctrl-C: {error}"))),
    }
}

#[cfg(unix)]
fn catch_signals() -> io::Result<()> {
    for signal in ending_signals() {
        // As under nohup, and in a script's background.
        if !is_ignored(signal) {
            catch(signal)?;
        }
    }
    // A write past the limit on a file's size then fails, instead of ending the process.
    flag::register(consts::SIGXFSZ, Arc::default()).map(drop)
}

/// Those that end a process, but for a fault in its own code, and SIGPIPE, which Rust ignores.
#[cfg(unix)]
fn ending_signals() -> impl Iterator<Item = c_int> {
    use consts::*;
    let everywhere = [
        SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGABRT, SIGALRM, SIGVTALRM, SIGPROF, SIGUSR1, SIGUSR2,
        SIGXCPU,
    ];
    let signals = everywhere.into_iter();
    #[cfg(target_os = "linux")]
    let signals = (signals.chain([SIGIO, libc::SIGPWR])).chain(libc::SIGRTMIN()..=libc::SIGRTMAX());
    signals
}

/// An abort, as when an allocation fails, does not wait for the watching thread.
#[cfg(unix)]
#[expect(unsafe_code, reason = "it must act in the signal's handler")]
pub fn remove_on_abort(draft: &Path) {
    use std::os::unix::ffi::OsStrExt;
    let path = std::ffi::CString::new(draft.as_os_str().as_bytes()).expect("it names a file");
    // SAFETY: `unlink` may be called in a handler, and is given a C string.
    let _ =
        unsafe { low_level::register(consts::SIGABRT, move || _ = libc::unlink(path.as_ptr())) };
}

#[cfg(not(unix))]
pub fn remove_on_abort(_: &Path) {}

#[cfg(not(unix))]
fn catch_signals() -> io::Result<()> {
    catch(consts::SIGINT).and_then(|()| catch(consts::SIGTERM))
}

fn catch(signal: c_int) -> io::Result<()> {
    flag::register_usize(signal, SIGNAL.clone(), signal as usize).map(drop)
}

#[cfg(unix)]
#[expect(unsafe_code, reason = "signal-hook cannot ask this")]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

fn keep_looking() {
    let draws = io::stderr().is_terminal() && !terminal::is_quiet();
    loop {
        thread::sleep(TIME_BETWEEN_LOOKS);
        stop_if_asked();
        if draws {
            progress::draw();
        }
    }
}

fn ctrl_c() -> MutexGuard<'static, CtrlC> {
    CTRL_C.lock().unwrap_or_else(PoisonError::into_inner)
}

/// From now on the first Ctrl-C waits for [`end_run`]. Breaks once it has come.
pub fn put_off_ctrl_c() -> ControlFlow<()> {
    let mut ctrl_c = ctrl_c();
    if *ctrl_c == CtrlC::Waits {
        return ControlFlow::Break(());
    }
    *ctrl_c = CtrlC::MayWait;
    ControlFlow::Continue(())
}

pub fn has_put_off_ctrl_c() -> bool {
    *ctrl_c() == CtrlC::Waits
}

/// Dies of any signal that has come, or was put off.
pub fn end_run() {
    stop_if_asked();
    if has_put_off_ctrl_c() {
        die_of(consts::SIGINT);
    }
}

pub fn stop_if_asked() {
    let mut ctrl_c = ctrl_c();
    match SIGNAL.swap(0, Ordering::SeqCst) as c_int {
        0 => {}
        consts::SIGINT if *ctrl_c == CtrlC::MayWait => *ctrl_c = CtrlC::Waits,
        signal => die_of(signal),
    }
}

/// Cleans up first. A shell's loop stops only for a death by the signal.
fn die_of(signal: c_int) {
    let mut leftovers = leftovers();
    *leftovers = Leftovers::NONE;
    progress::erase();
    let _ = low_level::emulate_default_handler(signal);
    process::exit(128 + signal);
}
