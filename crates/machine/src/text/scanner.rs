//! Reads the words, numbers and strings of one line of assembly.

use std::ops::Range;

use super::{ANNOTATION, AssemblyError};
use crate::Reg;

pub(super) type Parsed<T> = Result<T, AssemblyError>;

#[derive(Clone)]
pub(super) struct Scanner<'a> {
    /// What is left of the line, and where that starts in the whole text.
    rest: &'a str,
    offset: usize,
    pub line: u32,
}

/// A piece of the text, and where it is.
#[derive(Clone, Debug)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    line: u32,
    span: Range<usize>,
}

impl Word<'_> {
    pub fn error(&self, message: impl Into<String>) -> AssemblyError {
        AssemblyError { line: self.line, span: self.span.clone(), message: message.into() }
    }
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, offset: usize, line: u32) -> Self {
        let mut scanner = Self { rest: text, offset, line };
        scanner.take(0);
        scanner
    }

    /// Takes `length` bytes, and the space after them.
    fn take(&mut self, length: usize) -> Word<'a> {
        let (text, rest) = self.rest.split_at(length);
        let word = Word { text, line: self.line, span: self.offset..self.offset + length };
        self.offset += self.rest.len() - rest.trim_start().len();
        self.rest = rest.trim_start();
        word
    }

    /// An error at whatever comes next.
    pub fn error(&self, message: impl Into<String>) -> AssemblyError {
        let mut ahead = self.clone();
        let one_character = self.rest.chars().next().map_or(0, char::len_utf8);
        ahead.word().unwrap_or_else(|| ahead.take(one_character)).error(message)
    }

    pub fn at_line_end(&self) -> bool {
        self.rest.is_empty() || self.rest.starts_with('#')
    }

    pub fn at_statement_end(&self) -> bool {
        self.at_line_end() || self.sees(';')
    }

    pub fn sees(&self, punctuation: char) -> bool {
        self.rest.starts_with(punctuation)
    }

    pub fn eat(&mut self, punctuation: char) -> bool {
        let seen = self.sees(punctuation);
        if seen {
            self.take(1);
        }
        seen
    }

    pub fn expect(&mut self, punctuation: char) -> Parsed<()> {
        if self.eat(punctuation) {
            return Ok(());
        }
        Err(self.error(format!("expected `{punctuation}`")))
    }

    pub fn skip_line(&mut self) {
        self.take(self.rest.len());
    }

    /// Steps into the comment that ends the line, if that is an annotation.
    pub fn eat_annotation(&mut self) -> bool {
        let seen = self.rest.starts_with(ANNOTATION);
        if seen {
            self.take(ANNOTATION.len());
        }
        seen
    }

    /// A name or a number.
    pub fn word(&mut self) -> Option<Word<'a>> {
        let is_inside = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '$');
        let length = self.rest.find(|c| !is_inside(c)).unwrap_or(self.rest.len());
        (length > 0).then(|| self.take(length))
    }

    pub fn name(&mut self, what: &str) -> Parsed<Word<'a>> {
        self.word().ok_or_else(|| self.error(format!("expected {what}")))
    }

    pub fn register(&mut self, is_float: bool) -> Parsed<Reg> {
        let what = if is_float { "a floating-point register" } else { "an integer register" };
        let word = self.name(what)?;
        let register = Reg::from_name(word.text).filter(|found| found.is_float() == is_float);
        register.ok_or_else(|| word.error(format!("expected {what}, found `{}`", word.text)))
    }

    /// A decimal fraction, such as `-1.5e3`.
    pub fn float<T: std::str::FromStr>(&mut self) -> Parsed<T> {
        let is_inside = |c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '+' | '-');
        let word = self.take(self.rest.find(|c| !is_inside(c)).unwrap_or(self.rest.len()));
        word.text.parse().map_err(|_| word.error("expected a floating-point number"))
    }

    /// A character in single quotes, if one is next.
    pub fn character(&mut self) -> Parsed<Option<u8>> {
        if !self.sees('\'') {
            return Ok(None);
        }
        let start = self.clone();
        match self.quoted(b'\'')?[..] {
            [byte] => Ok(Some(byte)),
            _ => Err(start.error("expected one character between the quotes")),
        }
    }

    pub fn string(&mut self) -> Parsed<Vec<u8>> {
        if self.sees('"') { self.quoted(b'"') } else { Err(self.error("expected a string")) }
    }

    fn quoted(&mut self, quote: u8) -> Parsed<Vec<u8>> {
        let mut rest = &self.rest.as_bytes()[1..];
        let mut bytes = Vec::new();
        loop {
            match rest.split_off_first() {
                None => return Err(self.error("this quote is never closed")),
                Some(&byte) if byte == quote => break,
                Some(b'\\') => match escape(&mut rest) {
                    Some(byte) => bytes.push(byte),
                    None => return Err(self.error("this string has an unknown escape")),
                },
                Some(&byte) => bytes.push(byte),
            }
        }
        self.take(self.rest.len() - rest.len());
        Ok(bytes)
    }
}

/// Reads what follows a backslash.
fn escape(rest: &mut &[u8]) -> Option<u8> {
    let (radix, most) = match *rest.first()? {
        b'0'..=b'7' => (8, 3),
        _ => match *rest.split_off_first()? {
            b'x' => (16, 2),
            b'n' => return Some(b'\n'),
            b't' => return Some(b'\t'),
            b'r' => return Some(b'\r'),
            b'b' => return Some(8),
            b'f' => return Some(12),
            byte => return matches!(byte, b'\\' | b'"' | b'\'').then_some(byte),
        },
    };
    let length = rest.iter().take(most).take_while(|&&c| char::from(c).is_digit(radix)).count();
    u8::from_str_radix(str::from_utf8(rest.split_off(..length)?).ok()?, radix).ok()
}

/// An integer as GNU as reads it, where a leading zero means octal.
pub(super) fn number(text: &str) -> Option<i64> {
    let (digits, radix) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&text[2..], 16),
        [b'0', b'b' | b'B', ..] => (&text[2..], 2),
        [b'0', ..] => (text, 8),
        _ => (text, 10),
    };
    u64::from_str_radix(digits, radix).ok().map(|bits| bits as i64)
}
