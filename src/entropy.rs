//! The system's random bytes, by a route that needs no descriptor and no `/dev`.
#![allow(unsafe_code)]

#[cfg(hosted)]
use std::io;

/// Calls the kernel itself. The getrandom crate finds the C library's function by `dlsym`, which
/// fails in a static program, and then reads a cached descriptor that the host may close and reuse.
#[cfg(any(target_os = "linux", target_os = "android"))]
pub(crate) fn fill_with_entropy(mut bytes: &mut [u8]) -> io::Result<()> {
    const WAIT_UNTIL_SEEDED: libc::c_uint = 0;
    while !bytes.is_empty() {
        let (start, len) = (bytes.as_mut_ptr(), bytes.len());
        // SAFETY: the kernel writes at most `len` bytes at `start`.
        let written = unsafe { libc::syscall(libc::SYS_getrandom, start, len, WAIT_UNTIL_SEEDED) };
        match usize::try_from(written) {
            // A sandbox can make a call that it forbids return 0.
            Ok(0) => return Err(io::ErrorKind::UnexpectedEof.into()),
            Ok(written) => bytes = &mut bytes[written..],
            Err(_) => match io::Error::last_os_error() {
                error if error.kind() == io::ErrorKind::Interrupted => {}
                error => return Err(error),
            },
        }
    }
    Ok(())
}

/// On these systems the getrandom crate would read a device file, so there is no entropy.
#[cfg(entropy_in_a_file)]
pub(crate) fn fill_with_entropy(_: &mut [u8]) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(not(hosted))]
pub(crate) fn fill_with_entropy(_: &mut [u8]) -> Result<(), &'static str> {
    Err("this target has no operating system to ask")
}

#[cfg(not(any(
    not(hosted),
    entropy_in_a_file,
    target_os = "linux",
    target_os = "android"
)))]
pub(crate) fn fill_with_entropy(bytes: &mut [u8]) -> io::Result<()> {
    getrandom::fill(bytes).map_err(|error| io::Error::other(alloc::format!("{error}")))
}
