//! Makes a failing program smaller, for as long as it still fails.
//!
//! It edits text and knows no grammar: indentation shows it the statements and declarations, and
//! brackets the expressions. Most edits give a program that does not compile, which is quickly
//! found not to fail in the same way.

use std::ops::Range;

pub fn shrink(text: &str, fails: impl Fn(&str) -> bool) -> String {
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    loop {
        let before = lines.clone();
        for edits in [deletions, unwrappings, deletions, simplifications] {
            sweep(&mut lines, edits, &fails);
        }
        if lines == before {
            return join(&lines);
        }
    }
}

/// Puts other lines in the place of some.
struct Edit {
    old: Range<usize>,
    new: Vec<String>,
}

/// Tries the edits at each line, and keeps every one after which the program still fails.
fn sweep(
    lines: &mut Vec<String>,
    edits: fn(&[String], usize) -> Vec<Edit>,
    fails: &impl Fn(&str) -> bool,
) {
    // From the end, because a use comes after its declaration and must go first.
    for at in (0..lines.len()).rev() {
        while at < lines.len() {
            let apply =
                |edit: Edit| [&lines[..edit.old.start], &edit.new, &lines[edit.old.end..]].concat();
            let Some(smaller) =
                edits(lines, at).into_iter().map(apply).find(|new| fails(&join(new)))
            else {
                break;
            };
            *lines = smaller;
        }
    }
}

fn join(lines: &[String]) -> String {
    lines.join("\n") + "\n"
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// The lines that are indented under this one.
fn inside(lines: &[String], at: usize) -> Range<usize> {
    let deeper =
        lines[at + 1..].iter().take_while(|line| indentation(line) > indentation(&lines[at]));
    at + 1..at + 1 + deeper.count()
}

/// The lines that divide and end the construct which starts here, such as `else` and `END`.
fn clauses(lines: &[String], at: usize) -> Vec<usize> {
    const LINKS: [&str; 8] =
        ["}", "END;", "UNTIL", "ELSE", "EXCEPT", "FINALLY", "METHODS", "OVERRIDES"];
    let mut clauses = vec![at];
    loop {
        let next = inside(lines, clauses[clauses.len() - 1]).end;
        let continues = lines.get(next).is_some_and(|line| {
            indentation(line) == indentation(&lines[at])
                && LINKS.iter().any(|link| line.trim_start().starts_with(link))
        });
        if !continues {
            return clauses;
        }
        clauses.push(next);
    }
}

/// Of a whole construct, of one of its clauses, or of all that is inside it.
fn deletions(lines: &[String], at: usize) -> Vec<Edit> {
    let last = *clauses(lines, at).last().expect("it includes the first line");
    let mut ranges =
        vec![at..inside(lines, last).end, at..inside(lines, at).end, inside(lines, at)];
    ranges.dedup();
    ranges
        .into_iter()
        .filter(|old| !old.is_empty())
        .map(|old| Edit { old, new: Vec::new() })
        .collect()
}

/// Of a construct, leaving the inside of one of its clauses.
fn unwrappings(lines: &[String], at: usize) -> Vec<Edit> {
    let clauses = clauses(lines, at);
    let [rest @ .., last] = &clauses[..] else { return Vec::new() };
    let unwrap = |&clause: &usize| {
        let outdent = |line: &String| line.strip_prefix("  ").unwrap_or(line).to_owned();
        Edit { old: at..last + 1, new: lines[inside(lines, clause)].iter().map(outdent).collect() }
    };
    rest.iter().map(unwrap).collect()
}

/// Each makes the line shorter, so that they come to an end.
fn simplifications(lines: &[String], at: usize) -> Vec<Edit> {
    let line = &lines[at];
    let mut shorter = Vec::new();
    for (open, _) in line.match_indices(['(', '[']) {
        let Some((parts, close)) = bracketed(line, open) else { continue };
        let mut replace = |old: Range<usize>, new: &str| {
            shorter.push([&line[..old.start], new, &line[old.end..]].concat())
        };
        if line[open..].starts_with('(') {
            // The name of a function goes with its arguments.
            let start =
                line[..open].trim_end_matches(|c: char| c.is_alphanumeric() || c == '.').len();
            replace(start..close + 1, "1");
            for part in parts.iter().map(|part| &line[part.clone()]).filter(|part| is_operand(part))
            {
                replace(start..close + 1, part);
            }
        }
        for part in parts.into_iter().filter(|part| line[part.clone()].contains(['.', '['])) {
            replace(part, "1");
        }
    }
    shorter.retain(|new| new.len() < line.len());
    shorter.into_iter().map(|new| Edit { old: at..at + 1, new: vec![new] }).collect()
}

fn is_operand(part: &str) -> bool {
    part.contains(|c: char| c.is_ascii_lowercase() || c.is_ascii_digit())
}

/// The parts, between spaces and commas, of the bracket that opens here, and where it closes.
fn bracketed(line: &str, open: usize) -> Option<(Vec<Range<usize>>, usize)> {
    let (mut parts, mut start, mut depth) = (Vec::new(), open + 1, 0);
    for (at, byte) in line.bytes().enumerate().skip(open + 1) {
        match (byte, depth) {
            (b' ' | b',' | b')' | b']', 0) => {
                parts.extend((start < at).then_some(start..at));
                start = at + 1;
                if matches!(byte, b')' | b']') {
                    return Some((parts, at));
                }
            }
            (b'(' | b'[', _) => depth += 1,
            (b')' | b']', _) => depth -= 1,
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_the_failure_needs_is_left() {
        let text =
            "first();\nif (a) {\n  x = 1;\n} else {\n  y = ((a + bad.f) * g(b, c));\n}\nlast();\n";
        let is_balanced = |text: &str| text.matches('{').count() == text.matches('}').count();
        assert_eq!(
            shrink(text, |text| text.contains("bad.f") && is_balanced(text)),
            "y = bad.f;\n"
        );
    }
}
