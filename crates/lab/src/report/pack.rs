//! Compresses the page's data in parts, each of which the script unpacks only when it is shown.
//! `templates/unpack.js` is the other half.

use base64::Engine;
use rayon::prelude::*;
use serde::Serialize;

/// Past this, deflate takes much longer and gains little.
const DEFLATE_LEVEL: u8 = 7;
/// Differences wrap round at this, so that each numeral below it stands for just one other.
const MODULUS: u32 = 1_000_000;

/// JSON, deflated, in Base64. No part of it can be taken for markup.
#[derive(Serialize)]
pub(super) struct Packed(String);

impl Packed {
    pub fn new(value: &impl Serialize) -> Self {
        let json = serde_json::to_string(value).expect("every key is a string");
        let bytes =
            miniz_oxide::deflate::compress_to_vec(delta_code(&json).as_bytes(), DEFLATE_LEVEL);
        Self(base64::engine::general_purpose::STANDARD.encode(bytes))
    }
}

/// A list, in parts of a fixed length.
#[derive(Serialize)]
pub(super) struct PackedList {
    part_length: usize,
    parts: Vec<Packed>,
}

impl PackedList {
    pub fn new<T: Serialize + Sync>(items: &[T], part_length: usize) -> Self {
        let parts = items.par_chunks(part_length).map(|part| Packed::new(&part));
        Self { part_length, parts: aliasc_driver::on_workers(|| parts.collect()) }
    }
}

/// One item for each build, of which the equal ones are kept once.
#[derive(Serialize)]
pub(super) struct PerBuild<T> {
    distinct: Vec<T>,
    /// Indices into `distinct`.
    of_build: Vec<usize>,
}

impl<T: PartialEq> PerBuild<T> {
    pub fn new() -> Self {
        Self { distinct: Vec::new(), of_build: Vec::new() }
    }

    /// Adds the next build's item.
    pub fn push(&mut self, item: T) {
        let known = self.distinct.iter().position(|other| *other == item);
        self.of_build.push(known.unwrap_or(self.distinct.len()));
        self.distinct.extend(known.is_none().then_some(item));
    }
}

/// Writes the number of each IR value, and of each line, as its difference from the one before.
///
/// One load that a build removes renumbers every later value, and so leaves two builds hardly a line
/// in common. The differences stay the same.
fn delta_code(text: &str) -> String {
    let (mut coded, mut rest) = (String::with_capacity(text.len()), text);
    let (mut last_value, mut last_line) = (0, 0);
    while let Some(start) = rest.bytes().position(|byte| byte.is_ascii_digit()) {
        let end = start + rest[start..].bytes().take_while(u8::is_ascii_digit).count();
        let (before, digits) = (&rest[..start], &rest[start..end]);
        let last = match before.ends_with("line ") || before.ends_with("line\":") {
            true => Some(&mut last_line),
            false => before.ends_with('v').then_some(&mut last_value),
        };
        let is_plain =
            |&number: &u32| number < MODULUS && (digits == "0" || !digits.starts_with('0'));
        coded += before;
        match last.and_then(|last| Some((last, digits.parse().ok().filter(is_plain)?))) {
            Some((last, number)) => {
                coded += &((number + MODULUS - *last) % MODULUS).to_string();
                *last = number;
            }
            None => coded += digits,
        }
        rest = &rest[end..];
    }
    coded + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_numbers_of_values_and_lines_become_differences() {
        let text = "v7 = add v5, 12 on line 30, line 31; v007 v1000000 i32 v5";
        assert_eq!(
            delta_code(text),
            "v7 = add v999998, 12 on line 30, line 1; v007 v1000000 i32 v0"
        );
    }
}
