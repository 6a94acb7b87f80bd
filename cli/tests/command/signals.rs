//! Ctrl-C and the progress bar. Each test waits for what the command does, never for a time.

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::ExitStatusExt;
use std::process::Child;
use std::{ffi::OsStr, thread};

use rustix::process::{Pid, Signal, kill_process};
use rustix::pty;

use crate::folder::{Folder, set_signals};
use crate::keys::DERIVE;

/// More than a pipe holds, so the command is part-way through once it has all gone in.
static BLOCKS: [u8; 1 << 20] = [1; 1 << 20];
const STEP: &str = "step --rule 11111 --cells 16 -";

/// The end that shows what is written, and the end that a program writes to.
fn terminal() -> (File, File) {
    let screen = pty::openpt(pty::OpenptFlags::RDWR | pty::OpenptFlags::NOCTTY).unwrap();
    pty::grantpt(&screen).unwrap();
    pty::unlockpt(&screen).unwrap();
    let name = pty::ptsname(&screen, Vec::new()).unwrap();
    let device = File::options()
        .write(true)
        .open(OsStr::from_bytes(name.as_bytes()));
    (screen.into(), device.unwrap())
}

fn read_until(screen: &mut File, wanted: &str) {
    let mut shown = Vec::new();
    while !shown.ends_with(wanted.as_bytes()) {
        let mut byte = [0];
        screen.read_exact(&mut byte).unwrap();
        shown.extend(byte);
    }
}

fn send(child: &Child, signal: Signal) {
    kill_process(Pid::from_child(child), signal).unwrap();
}

#[test]
fn a_signal_leaves_no_half_written_file() {
    let folder = Folder::new();
    folder.write("out", "old");
    // Ctrl-C reaches a whole pipeline, so the input may end with the signal.
    for (signal, input_ends) in [
        (Signal::INT, false),
        (Signal::INT, true),
        (Signal::TERM, false),
        (Signal::HUP, false),
        (Signal::ALARM, false),
        (Signal::USR1, false),
        (Signal::USR2, false),
        (Signal::XCPU, false),
        (Signal::ABORT, false),
    ] {
        let mut child = folder.command(&format!("{STEP} out")).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        input.write_all(&BLOCKS).unwrap();
        assert_eq!(folder.names().len(), 2);
        send(&child, signal);
        let _open = (!input_ends).then_some(input);
        assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
        assert_eq!(
            (folder.names(), folder.text("out")),
            (vec!["out".into()], "old".into())
        );
    }
}

#[test]
fn a_signal_that_was_ignored_stays_so() {
    let folder = Folder::new();
    let mut command = folder.command(&format!("{STEP} out"));
    set_signals(&mut command, libc::SIG_IGN);
    let mut child = command.spawn().unwrap();
    child.stdin.as_ref().unwrap().write_all(&BLOCKS).unwrap();
    send(&child, Signal::HUP);
    send(&child, Signal::INT);
    assert!(child.wait().unwrap().success());
    assert_eq!(folder.read("out").len(), BLOCKS.len());
}

#[test]
fn blocks_come_out_before_the_input_ends() {
    let folder = Folder::new();
    let mut child = folder.command(&format!("{STEP} -")).spawn().unwrap();
    let (mut input, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let writer = thread::spawn(move || input.write_all(&BLOCKS).map(|()| input));
    let mut stepped = vec![0; BLOCKS.len()];
    output.read_exact(&mut stepped).unwrap();
    // Cells 0 and 8 spread two cells each way.
    assert!(
        stepped
            .chunks(2)
            .all(|block| block == [0b1100_0111, 0b0000_0111])
    );
    drop(writer.join().unwrap().unwrap());
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_key_that_appears_during_a_derivation_stays() {
    let folder = Folder::new();
    let mut child = folder
        .command(&format!("{DERIVE} --seed-file - --out key"))
        .spawn()
        .unwrap();
    child.stdin.as_ref().unwrap().write_all(&BLOCKS).unwrap();
    folder.write("key", "another's");
    assert_eq!(child.wait().unwrap().code(), Some(1));
    assert_eq!(
        (folder.names(), folder.text("key")),
        (vec!["key".into()], "another's".into())
    );
}

#[test]
fn long_work_shows_a_bar_that_ctrl_c_erases() {
    let (folder, (mut screen, device)) = (Folder::new(), terminal());
    // Minutes of work, so that without a bar the test fails in the end.
    let mut command = folder.command("scan 11111 --to 5*10^10 --count");
    command.env_remove("NO_COLOR");
    let mut child = command.env("TERM", "xterm").stderr(device).spawn().unwrap();
    drop(command);
    read_until(&mut screen, "scan [");
    read_until(&mut screen, "%");
    send(&child, Signal::INT);
    let mut rest = Vec::new();
    // Linux gives an error, not an end, once the other side has closed.
    let _ = screen.read_to_end(&mut rest);
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
    assert!(
        rest.ends_with(b"\r\x1b[2K"),
        "{:?}",
        String::from_utf8_lossy(&rest)
    );
}

#[test]
fn ctrl_c_writes_the_best_circuit_so_far() {
    for (signal, files) in [(Signal::INT, 1), (Signal::TERM, 0)] {
        let (folder, (mut screen, device)) = (Folder::new(), terminal());
        let mut command = folder.command(
            "emit --cells 32 --rule 1110101 --language verilog --effort 1000 --out layer.v",
        );
        command.env_remove("NO_COLOR");
        let mut child = command.env("TERM", "xterm").stderr(device).spawn().unwrap();
        drop(command);
        read_until(&mut screen, "%");
        send(&child, signal);
        let _ = screen.read_to_end(&mut Vec::new());
        assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
        assert_eq!(folder.names().len(), files);
        for source in folder.names().iter().map(|name| folder.text(name)) {
            assert!(source.contains("cut short") && source.ends_with("endmodule\n"));
        }
    }
}

#[test]
fn binary_output_is_kept_off_a_terminal() {
    let (folder, (_screen, device)) = (Folder::new(), terminal());
    let output = folder
        .command(&format!("{STEP} -"))
        .stdout(device)
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
}
