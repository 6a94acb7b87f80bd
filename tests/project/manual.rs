//! The manual's samples are code that the tests build and run. Its links, and the code's citations
//! of it, lead somewhere.

use std::fs;
use std::path::{Path, PathBuf};

use super::{files, root};

const PAGES_OUTSIDE_DOCS: [&str; 4] = [
    "README.md",
    "CONTRIBUTING.md",
    "SECURITY.md",
    "tests/README.md",
];

fn pages() -> Vec<(PathBuf, String)> {
    let paths = files(&root().join("docs"))
        .into_iter()
        .chain(PAGES_OUTSIDE_DOCS.map(|name| root().join(name)));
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
    let command_page = fs::read_to_string(root().join("docs/command.md")).unwrap();
    let mut count = 0;
    for (path, page) in pages() {
        let name = path.strip_prefix(root()).unwrap().to_str().unwrap();
        for (language, sample) in samples(&page) {
            let is_tested = match language {
                "rust" if crate_root.contains(&format!("include_str!(\"../{name}\")")) => true,
                "rust" | "c" | "cpp" | "go" | "swift" | "python" | "cmake" | "toml" => tested
                    .iter()
                    .any(|file| file.contains(&without_indentation(sample))),
                "sh" => sample.lines().all(make_targets_exist),
                // cli/tests runs these two and the command's page, so another may show only a part of that.
                "console" if ["docs/emit.md", "docs/layer-input.md"].contains(&name) => true,
                "console" => command_page.contains(&format!("```console\n{sample}```")),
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

/// What lies outside the fenced blocks.
fn prose(page: &str) -> impl Iterator<Item = &str> {
    page.split("```").step_by(2)
}

/// None, if there is no such page.
fn headings(path: &Path) -> Vec<String> {
    let page = fs::read_to_string(path).unwrap_or_default();
    prose(&page)
        .flat_map(str::lines)
        .filter_map(|line| line.strip_prefix('#'))
        .map(|line| line.trim_start_matches('#').trim().to_owned())
        .collect()
}

/// As GitHub makes it.
fn anchor_of(heading: &str) -> String {
    let words = heading.to_lowercase().replace(' ', "-");
    words.replace(|c: char| !c.is_alphanumeric() && c != '-' && c != '_', "")
}

fn leads_somewhere(from: &Path, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = match file {
        "" => from.to_owned(),
        _ => from.parent().unwrap().join(file),
    };
    match anchor {
        "" => target.exists(),
        _ => headings(&target)
            .iter()
            .any(|heading| anchor_of(heading) == anchor),
    }
}

#[test]
fn every_link_leads_to_a_file_or_a_heading() {
    let (mut broken, mut count) = (Vec::new(), 0);
    for (path, page) in pages() {
        for rest in prose(&page).flat_map(|text| text.split("](").skip(1)) {
            let link = rest.split(')').next().unwrap();
            if !leads_somewhere(&path, link) {
                broken.push(format!("{}: {link}", path.display()));
            }
            count += 1;
        }
    }
    assert!(broken.is_empty(), "these lead nowhere: {broken:#?}");
    assert!(count > 50, "only {count} links were seen");
}

#[test]
fn the_readme_lists_every_page() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    for (path, _) in pages() {
        let name = path.strip_prefix(root()).unwrap().to_str().unwrap();
        assert!(
            name == "README.md" || readme.contains(&format!("]({name})")),
            "{name} is not listed"
        );
    }
}

/// The page and the heading of each citation in the comments of `source`, in either of the forms
/// that [`citations_are_found_in_both_forms_and_across_lines`] shows.
fn citations(source: &str) -> Vec<(String, String)> {
    let comments = source.lines().filter_map(|line| line.split_once("//"));
    let words = comments.flat_map(|(_, text)| text.trim_start_matches(['/', '!']).split(' '));
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let text = words.join(" ").replace('`', "");
    let citation_at = |at: usize| {
        let (before, (page, after)) = (&text[..at], text[at..].split_once(".md")?);
        let heading = match after.strip_prefix(", \"") {
            Some(quoted) => quoted.split('"').next(),
            None => before.strip_suffix("\" in ")?.rsplit('"').next(),
        };
        Some((format!("{page}.md"), heading?.to_owned()))
    };
    text.match_indices("docs/")
        .filter_map(|(at, _)| citation_at(at))
        .collect()
}

#[test]
fn citations_are_found_in_both_forms_and_across_lines() {
    let source = r#"
        //! `docs/a.md`, "One
        //! two", and all of `docs/b.md`.
        /// See "Three" in
        /// docs/c.md.
    "#;
    let expected = [("docs/a.md", "One two"), ("docs/c.md", "Three")];
    assert_eq!(
        citations(source),
        expected.map(|(page, heading)| (page.to_owned(), heading.to_owned()))
    );
}

#[test]
fn every_section_that_the_code_cites_exists() {
    let (mut missing, mut count) = (Vec::new(), 0);
    for path in ["src", "crates", "cli/src"]
        .iter()
        .flat_map(|folder| files(&root().join(folder)))
    {
        for (page, heading) in citations(&fs::read_to_string(&path).unwrap()) {
            if !headings(&root().join(&page)).contains(&heading) {
                missing.push(format!("{}: {page}, {heading}", path.display()));
            }
            count += 1;
        }
    }
    assert!(missing.is_empty(), "no such sections: {missing:#?}");
    assert!(count > 20, "only {count} citations were seen");
}

#[test]
fn the_auditors_page_has_every_crate_and_its_length() {
    let page = fs::read_to_string(root().join("docs/audit.md")).unwrap();
    let paths = files(&root().join("crates"));
    let manifests: Vec<_> = paths
        .iter()
        .filter(|path| path.ends_with("Cargo.toml"))
        .collect();
    assert!(!manifests.is_empty());
    for folder in manifests.iter().map(|path| path.parent().unwrap()) {
        let name = folder.strip_prefix(root()).unwrap().to_str().unwrap();
        let sources = files(&folder.join("src"));
        let lines: usize = sources
            .iter()
            .map(|path| fs::read_to_string(path).unwrap().lines().count())
            .sum();
        let (_, row) = page.split_once(&format!("| `{name}` | ")).expect(name);
        let stated: usize = row
            .split(' ')
            .next()
            .unwrap()
            .replace(',', "")
            .parse()
            .unwrap();
        assert!(
            stated.abs_diff(lines) <= 50.max(lines / 10),
            "{name} has {lines} lines"
        );
    }
}
