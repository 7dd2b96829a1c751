//! The tutorial shows what aliasc really prints.

use crate::Folder;

/// The blocks of code in one language.
fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```").filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// Each line that the page shows starts a line of the output, in order. `…` stands for the rest.
#[test]
fn every_command_prints_what_the_page_says() {
    let page =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/tutorial.md"));
    let page = page.unwrap();
    let folder = Folder::with("Histogram.java", blocks(&page, "java").next().unwrap());
    assert_ne!(blocks(&page, "console").count(), 0);
    for block in blocks(&page, "console") {
        let (command, shown) = block.split_once('\n').unwrap();
        let output = folder.aliasc(command.strip_prefix("$ aliasc ").unwrap()).succeeds();
        let mut printed = output.lines();
        for line in shown.lines().map(|line| line.trim_end_matches([' ', '…'])) {
            assert!(printed.any(|it| it.starts_with(line)), "{command} lacks {line:?}:\n{output}");
        }
    }
}
