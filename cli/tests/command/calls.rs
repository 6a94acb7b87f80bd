//! Flags that do not go together, and what every subcommand shares.

use crate::folder::run;

#[test]
fn a_wrong_call_has_status_2_and_names_the_flag() {
    for (call, cause) in [
        ("", "Usage"),
        ("rules 111", "similar"),
        ("rule 12", "RULE: at "),
        ("rule 111 --boundary twisted", "possible values"),
        ("rule x^4 + x + 1", "quotes"),
        ("scan rule 150", "quotes"),
        ("layer --rule 1 1 1 --cells 8", "quotes"),
        ("from-period 2^5 - 1", "quotes"),
        (
            "derive --left 0 --right 0 --cells 8 --seed-file missing --out key",
            "radii",
        ),
        (
            "derive --left 0 --right 0 --cells 8 --random --out missing/key",
            "radii",
        ),
        ("layer", "--matrix"),
        ("layer --code x", "--cells"),
        ("layer --rule 111", "--cells"),
        ("layer --rule 111 --cells 0", "cell"),
        ("layer --rule 111 --code x --cells 8", "cannot be used with"),
        (
            "layer --code x --cells 8 --boundary ring",
            "cannot be used with",
        ),
        ("layer --hybrid 90 --right 1", "cannot be used with"),
        ("layer --key key --boundary null", "cannot be used with"),
        ("layer --hybrid 90,150 --cells 3", "the layer has 2"),
        ("layer --hybrid 90,150 --word 3", "--word"),
        ("layer --hybrid 90,150 --word 0", "--word"),
        ("layer --hybrid 90 --generations 0", "--generations"),
        ("layer --hybrid 90 --seconds=-1", "--seconds"),
        ("layer --hybrid 90 --seconds nan", "--seconds"),
        ("layer --hybrid 90 --svg -", "name a file"),
        ("layer --code 'x + 1' --cells 8 --json", "--code: "),
        (
            "derive --left 1 --right 1 --cells 4 --out key",
            "--seed-file",
        ),
        (
            "derive --random --left 8 --right 8 --cells 2^50 --out key",
            "--cells",
        ),
        ("emit --hybrid 150 --name 2x", "--name: "),
        ("step --hybrid 90 in", "OUTPUT"),
    ] {
        run(call).refused(cause);
    }
}

#[test]
fn quiet_silences_warnings_but_not_errors() {
    assert_eq!(run("rule 0x1021 --quiet").done().errors, "");
    run("-q rule 12").refused("error");
}

#[test]
fn the_version_is_the_librarys() {
    assert_eq!(
        run("--version").text(),
        format!("revca {}\n", revca::VERSION)
    );
}

#[test]
fn each_shell_gets_completions() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(
            run(&format!("completions {shell}"))
                .done()
                .text()
                .contains("seed-file")
        );
    }
}

#[test]
fn a_file_name_cannot_steer_the_terminal() {
    assert!(
        !run("rule @\u{1b}[2J")
            .failed("cannot read")
            .errors
            .contains('\u{1b}')
    );
}
