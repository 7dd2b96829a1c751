//! Turns a random program into source text.
//!
//! The shrinker works on that text, and relies on its layout: one statement to a line, the inside
//! of every construct indented, and every operation in parentheses.

mod java;
mod modula3;

use super::program::{Language, Program};

pub fn print(language: Language, program: &Program) -> String {
    let mut page = Page::default();
    match language {
        Language::Java => java::print(&mut page, program),
        Language::Modula3 => modula3::print(&mut page, program),
    }
    page.text
}

#[derive(Default)]
pub struct Page {
    pub text: String,
    depth: usize,
}

impl Page {
    pub fn line(&mut self, line: impl AsRef<str>) {
        self.text.extend(std::iter::repeat_n("  ", self.depth));
        self.text.push_str(line.as_ref());
        self.text.push('\n');
    }

    /// A heading, and what `write` puts under it.
    fn under(&mut self, heading: impl AsRef<str>, write: impl FnOnce(&mut Self)) {
        self.line(heading);
        self.depth += 1;
        write(self);
        self.depth -= 1;
    }
}

fn list<T>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    show: impl Fn(T) -> String,
) -> String {
    items.into_iter().map(show).collect::<Vec<_>>().join(separator)
}
