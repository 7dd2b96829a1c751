//! String literals, character literals and text blocks. Each is read from after its first quote.

use std::rc::Rc;

use super::*;

const ILLEGAL_ESCAPE: &str = "this literal holds an illegal escape";

/// What a line of a text block is made of. An escape is never white space to be stripped.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Piece {
    Written(u32),
    Escaped(u32),
    /// A backslash that joins the line to the next.
    Continuation,
}

impl Lexer<'_> {
    pub(super) fn string(&mut self) -> Token {
        let units = match self.eat_two_quotes() {
            true => self.text_block().map(strip_indentation),
            false => self.quoted('"'),
        };
        match units {
            Ok(units) => self.literal(Literal::Constant(Constant::Text(Rc::new(units)))),
            Err(message) => self.invalid(message),
        }
    }

    fn eat_two_quotes(&mut self) -> bool {
        let before = self.at;
        let has_both = self.eat('"') && self.eat('"');
        if !has_both {
            self.at = before;
        }
        has_both
    }

    /// The lines between the delimiters.
    fn text_block(&mut self) -> Result<Vec<Vec<Piece>>, &'static str> {
        let opening = self.at;
        while self.next_if(|c| matches!(c, ' ' | '\t' | '\x0c')).is_some() {}
        let mut fault = (!self.eat_line_end()).then_some("a text block starts on the next line");
        let (mut lines, mut line) = (Vec::new(), Vec::new());
        loop {
            if self.eat_line_end() {
                lines.push(std::mem::take(&mut line));
            } else if !self.eat('\\') {
                let Some(code) = self.next_code() else {
                    self.at = opening;
                    self.skip_bytes(|byte| byte != b'\n');
                    return Err("this text block is never closed");
                };
                if code == '"'.into() && self.eat_two_quotes() {
                    lines.push(line);
                    return fault.map_or(Ok(lines), Err);
                }
                line.push(Piece::Written(code));
            } else if matches!(self.peek(), Some('\n' | '\r')) {
                line.push(Piece::Continuation);
            } else if let Some(code) = self.escape() {
                line.push(Piece::Escaped(code));
            } else {
                fault = fault.or(Some(ILLEGAL_ESCAPE));
            }
        }
    }

    fn eat_line_end(&mut self) -> bool {
        self.eat('\r') | self.eat('\n')
    }

    pub(super) fn character(&mut self) -> Token {
        match self.quoted('\'').as_deref() {
            Ok(&[unit]) => self.literal(Literal::Char(unit)),
            Ok(_) => self.invalid("a character literal must hold exactly one character"),
            Err(&message) => self.invalid(message),
        }
    }

    fn quoted(&mut self, quote: char) -> Result<Vec<u16>, &'static str> {
        let (mut units, mut is_valid) = (Vec::new(), true);
        while !self.eat(quote) {
            if matches!(self.peek(), None | Some('\n' | '\r')) {
                return Err("this literal is not closed on its line");
            }
            let code = if self.eat('\\') { self.escape() } else { self.next_code() };
            match code {
                Some(code) => push_code(&mut units, code),
                None => is_valid = false,
            }
        }
        if is_valid { Ok(units) } else { Err(ILLEGAL_ESCAPE) }
    }

    fn escape(&mut self) -> Option<u32> {
        let meant = match self.next_if(|c| c != '\n')? {
            'b' => '\x08',
            't' => '\t',
            'n' => '\n',
            'f' => '\x0c',
            'r' => '\r',
            's' => ' ',
            itself @ ('"' | '\'' | '\\') => itself,
            first => {
                let first = first.to_digit(8)?;
                let rest = std::iter::from_fn(|| self.next_if(|c| c.is_digit(8))?.to_digit(8));
                let rest = rest.take(if first < 4 { 2 } else { 1 });
                return Some(rest.fold(first, |code, digit| code * 8 + digit));
            }
        };
        Some(meant.into())
    }
}

fn push_code(units: &mut Vec<u16>, code: u32) {
    match u16::try_from(code) {
        Ok(unit) => units.push(unit),
        Err(_) => units.extend(as_char(code).encode_utf16(&mut [0; 2]).iter()),
    }
}

/// Joins the lines of a text block without their common indentation and their trailing white space
/// (JLS 3.10.6). Blank lines have no say in the indentation, except that of the closing delimiter.
fn strip_indentation(lines: Vec<Vec<Piece>>) -> Vec<u16> {
    let last = lines.len() - 1;
    let indentations = lines.iter().filter_map(|line| line.iter().position(Piece::is_visible));
    let common = indentations.fold(lines[last].len(), usize::min);
    let mut units = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let kept =
            line.iter().rposition(Piece::is_visible).map_or(&[][..], |end| &line[common..=end]);
        for piece in kept {
            if let Piece::Written(code) | Piece::Escaped(code) = *piece {
                push_code(&mut units, code);
            }
        }
        if index < last && kept.last() != Some(&Piece::Continuation) {
            units.push(b'\n'.into());
        }
    }
    units
}

impl Piece {
    /// Whether it is not white space, as `Character.isWhitespace` defines that.
    fn is_visible(&self) -> bool {
        let Self::Written(code) = *self else { return true };
        match as_char(code) {
            '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}' => true,
            '\x1c'..='\x1f' => false,
            other => !other.is_whitespace(),
        }
    }
}
