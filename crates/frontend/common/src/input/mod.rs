//! The one place where bytes become source text, however an editor saved them.
//!
//! A byte-order mark names the encoding. Without one, a file is UTF-16 if its zero bytes say so and
//! otherwise UTF-8, in which any invalid byte is read as Windows-1252 (a superset of Latin-1).

mod lookalikes;

use aliasc_ir::FileId;
use aliasc_ir::source::{Author, SourceFile, Span};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Diagnostic;

/// A file's text, with what is needed to say what was wrong with its bytes.
#[derive(Clone, Debug)]
pub struct Decoded {
    /// The name and the decoded text, which is empty for a binary file.
    pub file: SourceFile,
    /// What the file is, if it is not text.
    binary: Option<&'static str>,
    /// The offsets, in order, of the characters that were not UTF-8.
    guessed: Vec<usize>,
}

/// A source language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// Java, MiniJava included.
    Java,
    /// Modula-3.
    Modula3,
}

impl Language {
    /// The language that an extension, in either case, stands for.
    pub fn of_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "java" | "mj" => Some(Self::Java),
            "m3" | "i3" | "mg" | "ig" => Some(Self::Modula3),
            _ => None,
        }
    }
}

impl Decoded {
    /// Decodes the contents of the user's file `name`.
    pub fn new(name: &str, bytes: &[u8]) -> Self {
        let wide = wide_text(bytes);
        let bytes = wide.as_ref().map_or(bytes, String::as_bytes);
        let binary = binary_kind(bytes);
        let (text, guessed) = if binary.is_some() { Default::default() } else { clean(bytes) };
        Self { file: SourceFile::new(name, text, Author::User), binary, guessed }
    }

    /// Says what the file is, if it is not text.
    pub fn binary_error(&self) -> Option<Diagnostic> {
        let message = format!("{} is {}, not source text", self.file.name, self.binary?);
        Some(Diagnostic::error(None, message))
    }

    /// What is amiss with the file, whose id is `id`, before any parser has seen it.
    pub fn diagnostics(&self, id: FileId, language: Language) -> Vec<Diagnostic> {
        let text = self.file.text();
        if let Some(error) = self.binary_error() {
            vec![error]
        } else if text.trim().is_empty() {
            vec![Diagnostic::warning(Span::new(id, 0..0), "the file is empty")]
        } else {
            lookalikes::find(id, text, language, &self.guessed)
        }
    }
}

/// How much of a file's start is looked at to tell what it is.
const SAMPLE: usize = 4096;

/// The text of a file in UTF-16 or UTF-32.
fn wide_text(bytes: &[u8]) -> Option<String> {
    let utf32 = |read: fn([u8; 4]) -> u32| {
        let characters = bytes.as_chunks().0.iter().map(|&unit| char::from_u32(read(unit)));
        characters.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    };
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => Some(utf32(u32::from_le_bytes)),
        [0, 0, 0xfe, 0xff, ..] => Some(utf32(u32::from_be_bytes)),
        _ => {
            let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
            let encoding = marked.or_else(|| unmarked_utf16(bytes)).filter(|&e| e != UTF_8)?;
            Some(encoding.decode_without_bom_handling(bytes).0.into_owned())
        }
    }
}

/// Source text is mostly ASCII, which in UTF-16 makes every other byte zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>().0;
    let is_mostly_ascii = |low: usize| {
        let ascii = units.iter().filter(|unit| unit[low] != 0 && unit[1 - low] == 0);
        2 * ascii.count() > units.len()
    };
    [(0, UTF_16LE), (1, UTF_16BE)].into_iter().find(|&(low, _)| is_mostly_ascii(low)).map(|e| e.1)
}

fn binary_kind(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 5] = [
        (b"\xca\xfe\xba\xbe", "a compiled Java class"),
        (b"PK\x03\x04", "a zip archive or a word-processor document"),
        (b"\x7fELF", "an executable"),
        (b"%PDF-", "a PDF document"),
        (b"{\\rtf", "a rich-text document"),
    ];
    let known = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature));
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let is_control = |byte: &&u8| matches!(byte, 0..=8 | 14..=25 | 27..=31);
    // A stray control character in a comment is legal. Random bytes have one in ten.
    let controls = sample.iter().filter(is_control).count();
    known.map(|&(_, kind)| kind).or((controls > 2 + sample.len() / 20).then_some("a binary file"))
}

/// The text with `\n` between its lines, and the offsets of the characters that were not UTF-8.
fn clean(bytes: &[u8]) -> (String, Vec<usize>) {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let bytes = bytes.trim_ascii_end().strip_suffix(b"\x1a").unwrap_or(bytes);
    let (mut text, mut guessed) = (String::with_capacity(bytes.len()), Vec::new());
    for chunk in bytes.utf8_chunks() {
        for (index, piece) in chunk.valid().split('\r').enumerate() {
            if index > 0 && !piece.starts_with('\n') {
                text.push('\n');
            }
            text.push_str(piece);
        }
        for byte in chunk.invalid().chunks(1) {
            guessed.push(text.len());
            text.push_str(&WINDOWS_1252.decode_without_bom_handling(byte).0);
        }
    }
    (text, guessed)
}

#[cfg(test)]
mod tests {
    use aliasc_ir::source::SourceMap;

    use super::*;

    const CLEAN: &str = "// café\nclass A {\n}\n";

    fn text(bytes: &[u8]) -> String {
        Decoded::new("A.java", bytes).file.text().to_owned()
    }

    fn messages(bytes: &[u8], language: Language) -> Vec<String> {
        let mut sources = SourceMap::default();
        let decoded = Decoded::new("A", bytes);
        let diagnostics = decoded.diagnostics(sources.add(decoded.file.clone()), language);
        let describe = |diagnostic: Diagnostic| {
            let column = diagnostic.span.map_or(0, |span| sources.position(span).column);
            format!("{column}: {}", diagnostic.message)
        };
        diagnostics.into_iter().map(describe).collect()
    }

    #[test]
    fn every_encoding_gives_the_clean_text() {
        for mark in ["", "\u{feff}"] {
            let marked = format!("{mark}{CLEAN}");
            let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
            assert_eq!([text(marked.as_bytes()), text(&little), text(&big)], [CLEAN; 3]);
        }
        let marked = format!("\u{feff}{CLEAN}");
        let utf32: Vec<u8> = marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
        assert_eq!(text(&utf32), CLEAN);
        assert_eq!(text(b"// caf\xe9\nclass A {\n}\n"), CLEAN);
        assert_eq!(text(b"// \x93caf\xc3\xa9\x94"), "// “café”");
    }

    #[test]
    fn every_line_ending_becomes_a_newline() {
        for ending in ["\r\n", "\r"] {
            assert_eq!(text(CLEAN.replace('\n', ending).as_bytes()), CLEAN);
        }
        assert_eq!(text(b"a\r\r\nb\n\r"), "a\n\nb\n\n");
    }

    #[test]
    fn a_trailing_control_z_is_dropped() {
        assert_eq!(text(format!("{CLEAN}\x1a").as_bytes()), CLEAN);
        assert_eq!(text(format!("{CLEAN}\x1a\r\n").as_bytes()), CLEAN);
    }

    #[test]
    fn empty_and_binary_files_are_named_as_such() {
        let java = |bytes: &[u8]| messages(bytes, Language::Java);
        assert_eq!(java(b"\xef\xbb\xbf \r\n"), ["1: the file is empty"]);
        assert_eq!(java(b"\xca\xfe\xba\xbe"), ["0: A is a compiled Java class, not source text"]);
        assert_eq!(java(&[0; 100]), ["0: A is a binary file, not source text"]);
        assert_eq!(java(&Vec::from_iter(0..=255)), ["0: A is a binary file, not source text"]);
        assert_eq!(java(b"class A { /* \0 */ }"), [""; 0]);
    }

    #[test]
    fn pasted_punctuation_is_an_error_only_in_code() {
        let java = |source: &str| messages(source.as_bytes(), Language::Java);
        assert_eq!(java("é(“it’s”);"), ["3: typographic quote “ in place of \""]);
        assert_eq!(java("x\u{a0}= 1;"), ["2: no-break space in place of a space"]);
        assert_eq!(java("f(\"“\\\"”\", '\"', '–'); /* ’ */ // “"), [""; 0]);
        let modula3 = |source: &str| messages(source.as_bytes(), Language::Modula3);
        assert_eq!(
            modula3("(* (* *) “ *) <* ’ *> x – 1"),
            ["25: typographic dash – in place of -"]
        );
    }

    #[test]
    fn a_guessed_encoding_is_a_warning_only_where_it_matters() {
        assert_eq!(messages(b"// caf\xe9\n/* \x93 */ x", Language::Java), [""; 0]);
        assert_eq!(
            messages(b"f(\"caf\xe9\", '\xe9')", Language::Java),
            ["7: the file is not UTF-8, so this is read as Windows-1252: é"]
        );
    }
}
