//! The samples of `docs/emit.md` are what the command prints.

use std::path::Path;

use crate::folder::{BINARY, Folder};

#[test]
fn each_command_prints_what_the_manual_shows() {
    let page = include_str!("../../../../docs/emit.md");
    let programs = Path::new(BINARY).parent().unwrap();
    let blocks = Vec::from_iter(page.split("```").skip(1).step_by(2));
    let mut count = 0;
    for sample in blocks
        .iter()
        .filter_map(|text| text.strip_prefix("console\n$ "))
    {
        let (command, shown) = sample.split_once('\n').unwrap();
        let line = format!("PATH='{}':$PATH; {command}", programs.display());
        assert_eq!(Folder::new().tool(&line), shown, "from {command}");
        count += 1;
    }
    assert!(count >= 3 && count == blocks.len(), "a sample was not run");
}
