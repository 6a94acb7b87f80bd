//! Standard input and output, such that a stream that is closed, or open the wrong way, gives an
//! error. Rust's own would read as empty, and swallow what is written.

pub use system::{input, output};

#[cfg(unix)]
mod system {
    use std::fs::File;
    use std::io;
    use std::os::fd::{AsFd, AsRawFd};
    use std::sync::atomic::{AtomicBool, Ordering};

    /// By descriptor.
    static WAS_CLOSED: [AtomicBool; 2] = [const { AtomicBool::new(false) }; 2];

    /// The loader calls this before Rust's runtime, which opens `/dev/null` on a closed descriptor.
    #[used]
    #[expect(unsafe_code, reason = "nothing else runs before the runtime")]
    #[cfg_attr(
        target_vendor = "apple",
        unsafe(link_section = "__DATA,__mod_init_func")
    )]
    #[cfg_attr(not(target_vendor = "apple"), unsafe(link_section = ".init_array"))]
    static BEFORE_MAIN: extern "C" fn() = note_closed_streams;

    #[expect(unsafe_code, reason = "no safe call takes a closed descriptor")]
    extern "C" fn note_closed_streams() {
        for (descriptor, was_closed) in (0..).zip(&WAS_CLOSED) {
            // SAFETY: the first call only asks, and the second is given a C string.
            unsafe {
                if libc::fcntl(descriptor, libc::F_GETFD) == -1 {
                    was_closed.store(true, Ordering::Relaxed);
                    // It takes the lowest free number. As a folder, `/dev/stdin` fails too.
                    libc::open(c"/".as_ptr(), libc::O_RDONLY);
                }
            }
        }
    }

    pub fn input() -> io::Result<File> {
        as_file(io::stdin())
    }

    pub fn output() -> io::Result<File> {
        as_file(io::stdout())
    }

    fn as_file(stream: impl AsFd + AsRawFd) -> io::Result<File> {
        if WAS_CLOSED[stream.as_raw_fd() as usize].load(Ordering::Relaxed) {
            return Err(io::Error::other("it is closed"));
        }
        Ok(stream.as_fd().try_clone_to_owned()?.into())
    }
}

#[cfg(not(unix))]
mod system {
    use std::io::{self, Stdin, Stdout};

    pub fn input() -> io::Result<Stdin> {
        if_open(io::stdin())
    }

    pub fn output() -> io::Result<Stdout> {
        if_open(io::stdout())
    }

    #[cfg(windows)]
    fn if_open<T: std::os::windows::io::AsRawHandle>(stream: T) -> io::Result<T> {
        match stream.as_raw_handle().is_null() {
            true => Err(io::Error::other("it is closed")),
            false => Ok(stream),
        }
    }

    #[cfg(not(windows))]
    fn if_open<T>(stream: T) -> io::Result<T> {
        Ok(stream)
    }
}
