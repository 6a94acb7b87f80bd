//! An empty folder in which to run the command, a compiler or a simulator.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread;

use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_revca");

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub struct Folder(TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub bytes: Vec<u8>,
    pub errors: String,
}

/// Splits at spaces, except between single quotes.
fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    let words = parts.flat_map(|(index, part)| match index % 2 {
        0 => part.split_whitespace().collect(),
        _ => vec![part],
    });
    words.collect()
}

/// Whoever started the tests may ignore these, and the command would then ignore them too.
#[cfg(unix)]
#[expect(unsafe_code)]
pub fn set_signals(command: &mut Command, action: libc::sighandler_t) {
    let set = move || {
        for signal in [
            libc::SIGINT,
            libc::SIGHUP,
            libc::SIGTERM,
            libc::SIGALRM,
            libc::SIGUSR1,
            libc::SIGUSR2,
            libc::SIGXCPU,
        ] {
            // SAFETY: the action is no function.
            unsafe { libc::signal(signal, action) };
        }
        // A core file would pass for a draft.
        let (current, maximum) = (Some(0), Some(0));
        let none = rustix::process::Rlimit { current, maximum };
        Ok(rustix::process::setrlimit(
            rustix::process::Resource::Core,
            none,
        )?)
    };
    // SAFETY: `signal` and `setrlimit` may be called between a fork and an exec.
    unsafe { std::os::unix::process::CommandExt::pre_exec(command, set) };
}

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// With the files of `examples/layers`.
    pub fn with_sources() -> Self {
        let folder = Self::new();
        for file in fs::read_dir(checkout().join("examples/layers")).unwrap() {
            let file = file.unwrap();
            fs::copy(file.path(), folder.0.path().join(file.file_name())).unwrap();
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// Hidden ones too.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// With pipes for all three streams.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(BINARY);
        command.args(words(line)).current_dir(&self.0);
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        #[cfg(unix)]
        set_signals(&mut command, libc::SIG_DFL);
        command
    }

    pub fn run(&self, line: &str) -> Run {
        self.feed(line, b"")
    }

    pub fn feed(&self, line: &str, input: &[u8]) -> Run {
        Run::of(&mut self.command(line), input)
    }

    /// Runs a script of the shell, with `revca` from the folder `binaries`, and both outputs as one.
    #[cfg(unix)]
    pub fn shell(&self, binaries: &Path, script: &str) -> Run {
        let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &format!("exec 2>&1\n{script}")])
            .env("PATH", path);
        let output = shell.current_dir(&self.0).output().unwrap();
        Run {
            status: output.status.code(),
            bytes: output.stdout,
            errors: String::new(),
        }
    }

    /// What a line of shell prints. It must succeed without a warning; a missing tool fails it.
    pub fn tool(&self, line: &str) -> String {
        let mut shell = Command::new("sh");
        let ended = shell.args(["-c", line]).current_dir(&self.0).output();
        let ended = ended.unwrap();
        let complaints = String::from_utf8_lossy(&ended.stderr);
        assert!(
            ended.status.success() && complaints.is_empty(),
            "`{line}` ended with {}:\n{complaints:.4000}",
            ended.status
        );
        String::from_utf8(ended.stdout).unwrap()
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        self.run(&format!("{line} --json")).json()
    }
}

#[track_caller]
pub fn json(line: &str) -> Value {
    Folder::new().json(line)
}

pub fn run(line: &str) -> Run {
    Folder::new().run(line)
}

impl Run {
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command.spawn().unwrap();
        let mut pipe = child.stdin.take().unwrap();
        let output = thread::scope(|scope| {
            // A refusal may come before all is read.
            scope.spawn(move || pipe.write_all(input).is_ok());
            child.wait_with_output().unwrap()
        });
        Run {
            status: output.status.code(),
            bytes: output.stdout,
            errors: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn done(self) -> Self {
        assert_eq!(self.status, Some(0), "{}{}", self.text(), self.errors);
        self
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_slice(&self.done().bytes).unwrap()
    }

    /// What a report for people says after the first such label.
    #[track_caller]
    pub fn line(&self, label: &str) -> String {
        let text = self.text();
        let found = text
            .lines()
            .find_map(|line| line.strip_prefix(&format!("{label:<20}")));
        found
            .unwrap_or_else(|| panic!("no {label} in {text}{}", self.errors))
            .into()
    }

    #[track_caller]
    pub fn says(self, cause: &str) -> Self {
        assert!(
            self.errors.contains(cause),
            "no \"{cause}\" in: {}",
            self.errors
        );
        self
    }

    /// The call or its input was wrong.
    #[track_caller]
    pub fn refused(self, cause: &str) -> Self {
        self.ended_with(2).says(cause)
    }

    /// The job failed.
    #[track_caller]
    pub fn failed(self, cause: &str) -> Self {
        self.ended_with(1).says(cause)
    }

    #[track_caller]
    fn ended_with(self, status: i32) -> Self {
        assert_eq!(
            (self.status, self.text()),
            (Some(status), String::new()),
            "{}",
            self.errors
        );
        self
    }
}
