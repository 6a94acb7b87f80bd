//! Imports run one way: down the table in docs/architecture.md.

use std::fs;

use super::{files, root};

/// The modules as the table lists them, top first.
fn documented_order() -> Vec<String> {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let rows = page
        .lines()
        .skip_while(|line| !line.starts_with("| In `src/`"))
        .skip(2);
    let cells = rows.map_while(|row| row.split('|').nth(1));
    let names = cells.flat_map(|cell| cell.split('`').skip(1).step_by(2));
    names
        .map(|name| {
            name.trim_end_matches('/')
                .trim_end_matches(".rs")
                .to_owned()
        })
        .collect()
}

#[test]
fn imports_run_down_the_documented_order() {
    let (order, mut imports) = (documented_order(), 0);
    let rank = |module: &str| order.iter().position(|name| name == module);
    for entry in fs::read_dir(root().join("src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if module == "lib" {
            continue;
        }
        let own = rank(module).unwrap_or_else(|| panic!("the table lacks {module}"));
        for file in files(&path) {
            let text = fs::read_to_string(&file).unwrap();
            let code = text
                .lines()
                .filter(|line| !line.trim_start().starts_with("//"));
            for path in code.flat_map(|line| line.split("crate::").skip(1)) {
                let name = path
                    .split(|c: char| !c.is_alphanumeric() && c != '_')
                    .next()
                    .unwrap();
                // The crate root exports from every layer, so only the top one may use it.
                let allowed = rank(name).map_or(own == 0, |used| used >= own);
                assert!(allowed, "{} imports crate::{path}", file.display());
                imports += 1;
            }
        }
    }
    assert!(imports > 100, "only {imports} imports were seen");
}
