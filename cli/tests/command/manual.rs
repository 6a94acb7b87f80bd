//! Every command line of `docs/layer-input.md`, `docs/command.md` and the help runs as shown, from a copy of the binary
//! outside the checkout.

use std::fs;

use crate::folder::{BINARY, Folder, checkout};

/// Each command line of the page's `console` blocks, with the output that is shown for it.
fn transcript(page: &str) -> Vec<(String, String)> {
    let blocks = page
        .split("```")
        .filter_map(|block| block.strip_prefix("console\n"));
    let mut runs: Vec<(String, String)> = Vec::new();
    for line in blocks.flat_map(str::lines) {
        match line.strip_prefix("$ ") {
            Some(command) => runs.push((command.into(), String::new())),
            None => runs.last_mut().unwrap().1 += &format!("{line}\n"),
        }
    }
    runs
}

#[test]
fn the_manual_and_the_help_run_as_shown() {
    let (binaries, folder) = (Folder::new(), Folder::with_sources());
    // Not copied by this process: a thread that forks meanwhile would hold it open for writing.
    binaries
        .shell(checkout(), &format!("cp '{BINARY}' revca"))
        .done();
    let run = |command: &str| folder.shell(&binaries.path(""), command);

    let pages = ["docs/layer-input.md", "docs/command.md"];
    let page = pages
        .map(|name| fs::read_to_string(checkout().join(name)).unwrap())
        .concat();
    let runs = transcript(&page);
    assert!(runs.len() > 20);
    for (command, shown) in &runs {
        let run = run(command);
        assert_eq!(&run.text(), shown, "{command}");
        assert_eq!(
            run.status == Some(0),
            !shown.starts_with("error:"),
            "{command}"
        );
    }
    let is_current = |picture| {
        let committed = fs::read_to_string(checkout().join("docs/images").join(picture)).unwrap();
        committed.lines().eq(folder.text(picture).lines())
    };
    assert!(
        ["layer.svg", "plane.svg", "reversible-counts.svg"]
            .into_iter()
            .all(is_current)
    );

    // The examples of the help use files that the page has made.
    let overview = run("revca --help").done().text();
    let listed = overview
        .lines()
        .skip_while(|&line| line != "Commands:")
        .skip(1);
    let names = listed
        .map_while(|line| line.split_whitespace().next())
        .filter(|&name| name != "help");
    for name in names.chain([""]) {
        let help = run(&format!("revca {name} --help")).done().text();
        let examples: Vec<_> = help
            .lines()
            .filter(|line| line.starts_with("  revca "))
            .collect();
        assert!(!examples.is_empty(), "{name} has no example");
        examples
            .iter()
            .for_each(|example| drop(run(example).done()));
        let flags = help
            .split_whitespace()
            .filter(|word| word.starts_with("--"));
        for flag in flags.map(|flag| flag.trim_end_matches(|c: char| !c.is_alphabetic())) {
            assert!(page.contains(flag), "the page lacks {flag}");
        }
    }
}
