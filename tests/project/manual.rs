//! The manual's samples are code that the tests build and run, and its links lead somewhere.

use std::fs;
use std::path::PathBuf;

use super::{files, root};

fn pages() -> Vec<(PathBuf, String)> {
    let paths = files(&root().join("docs"))
        .into_iter()
        .chain([root().join("README.md")]);
    let pages = paths.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    pages
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect()
}

/// The language and the text of each fenced block.
fn samples(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .map(|block| block.split_once('\n').unwrap())
}

fn without_indentation(text: &str) -> String {
    text.lines()
        .map(str::trim)
        .flat_map(|line| [line, "\n"])
        .collect()
}

#[test]
fn every_sample_is_tested() {
    let paths = ["examples", "tests", "bindings"].map(|folder| files(&root().join(folder)));
    let texts = paths
        .iter()
        .flatten()
        .filter_map(|path| fs::read_to_string(path).ok());
    let tested: Vec<_> = texts.map(|text| without_indentation(&text)).collect();
    let crate_root = fs::read_to_string(root().join("src/lib.rs")).unwrap();
    let mut count = 0;
    for (path, page) in pages() {
        let name = path.strip_prefix(root()).unwrap().to_str().unwrap();
        for (language, sample) in samples(&page) {
            let is_tested = match language {
                "rust" => crate_root.contains(&format!("include_str!(\"../{name}\")")),
                "c" | "cpp" | "go" | "swift" | "cmake" | "toml" => tested
                    .iter()
                    .any(|file| file.contains(&without_indentation(sample))),
                "sh" => sample.lines().all(make_targets_exist),
                _ => false,
            };
            assert!(
                is_tested,
                "{name} has a sample that no test runs:\n{sample}"
            );
            count += 1;
        }
    }
    assert!(count > 15, "only {count} samples were seen");
}

fn make_targets_exist(command: &str) -> bool {
    let makefiles = files(&root().join("tools/make"))
        .into_iter()
        .chain([root().join("Makefile")]);
    let rules: String = makefiles
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    let words = command
        .split_whitespace()
        .skip_while(|&word| word != "make")
        .skip(1);
    let mut targets =
        words.take_while(|word| word.chars().all(|c| c.is_ascii_lowercase() || c == '-'));
    targets.all(|target| rules.contains(&format!("\n{target}:")))
}

#[test]
fn every_link_leads_to_a_file_and_the_readme_lists_every_page() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    for (path, page) in pages() {
        let prose = page.split("```").step_by(2);
        for link in prose.flat_map(|text| text.split("](").skip(1)) {
            let target = link.split([')', '#']).next().unwrap();
            assert!(
                path.parent().unwrap().join(target).exists(),
                "{}: {target}",
                path.display()
            );
        }
        let name = path.strip_prefix(root()).unwrap().to_str().unwrap();
        assert!(
            name == "README.md" || readme.contains(&format!("]({name})")),
            "{name} is not listed"
        );
    }
}
