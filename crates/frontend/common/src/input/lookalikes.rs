//! Characters that may not be what they seem: punctuation pasted from a document, and bytes whose
//! encoding had to be guessed. Both are harmless in a comment, so this scan knows where those are.

use aliasc_ir::FileId;
use aliasc_ir::source::Span;

use super::Language;
use crate::Diagnostic;

/// An error for the first pasted character of each line, and a warning for the first guessed one.
pub(super) fn find(
    file: FileId,
    text: &str,
    language: Language,
    mut guessed: &[usize],
) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    if text.is_ascii() {
        return diagnostics;
    }
    let span = |at: usize, character: char| Span::new(file, at..at + character.len_utf8());
    let mut at = 0;
    while let Some(character) = text[at..].chars().next() {
        let rest = &text[at..];
        if let Some(length) = comment_length(rest, language) {
            at += length;
        } else if let Some((kind, plain)) = lookalike(character) {
            let shown = if character.is_whitespace() { "".into() } else { format!(" {character}") };
            let message = format!("{kind}{shown} in place of {plain}");
            let help = "word processors and web pages substitute these: retype it in an editor";
            diagnostics.push(Diagnostic::error(span(at, character), message).with_help(help));
            at += line_length(rest);
        } else {
            let end = at + literal_length(rest).unwrap_or(character.len_utf8());
            guessed = &guessed[guessed.iter().take_while(|&&offset| offset < at).count()..];
            if let Some(&offset) = guessed.first().filter(|&&offset| offset < end) {
                let guess = text[offset..].chars().next().unwrap_or_default();
                let message =
                    format!("the file is not UTF-8, so this is read as Windows-1252: {guess}");
                let help = "if that is the wrong character, save the file as UTF-8";
                diagnostics.push(Diagnostic::warning(span(offset, guess), message).with_help(help));
                guessed = &[];
            }
            at = end;
        }
    }
    diagnostics
}

/// What a character is called, and what it stands in for.
fn lookalike(character: char) -> Option<(&'static str, &'static str)> {
    match character {
        '“' | '”' | '„' | '″' | '«' | '»' => Some(("typographic quote", "\"")),
        '‘' | '’' | '‚' | '′' | '´' => Some(("typographic quote", "'")),
        '‐' | '‑' | '–' | '—' | '−' => Some(("typographic dash", "-")),
        '\u{a0}' | '\u{202f}' => Some(("no-break space", "a space")),
        '\u{2000}'..='\u{200a}' | '\u{3000}' => Some(("typographic space", "a space")),
        _ => None,
    }
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// The length of the comment or pragma with which `text` starts.
fn comment_length(text: &str, language: Language) -> Option<usize> {
    let up_to = |closer: &str| text[2..].find(closer).map_or(text.len(), |at| at + 4);
    match (language, text.as_bytes()) {
        (Language::Java, [b'/', b'/', ..]) => Some(line_length(text)),
        (Language::Java, [b'/', b'*', ..]) => Some(up_to("*/")),
        (Language::Modula3, [b'<', b'*', ..]) => Some(up_to("*>")),
        (Language::Modula3, [b'(', b'*', ..]) => Some(nested_comment_length(text.as_bytes())),
        _ => None,
    }
}

fn nested_comment_length(text: &[u8]) -> usize {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 && at < text.len() {
        (depth, at) = match text[at..] {
            [b'(', b'*', ..] => (depth + 1, at + 2),
            [b'*', b')', ..] => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    at
}

/// The length of the string or character literal with which `text` starts, at most to the line's end.
fn literal_length(text: &str) -> Option<usize> {
    let mut characters = text.char_indices();
    let (_, quote) = characters.next().filter(|(_, first)| matches!(first, '"' | '\''))?;
    while let Some((at, character)) = characters.next() {
        if character == quote || character == '\n' {
            return Some(at + 1);
        }
        if character == '\\' {
            characters.next();
        }
    }
    Some(text.len())
}
