//! Text and character literals, narrow and wide.

use aliasc_frontend_common::Diagnostic;
use aliasc_ir::source::Span;

use super::Lexer;
use crate::syntax::ast::Literal;

/// A wide literal has a `W` before it, and longer escape sequences.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Width {
    Narrow,
    Wide,
}

impl Lexer<'_> {
    /// Reads the literal whose opening quote is next.
    pub(super) fn quoted_literal(&mut self, width: Width) {
        let quote = self.next_char();
        let codes = self.codes(quote, width);
        let literal = match (quote, width) {
            ('"', _) => self.text_of(codes.unwrap_or_default()),
            (_, Width::Narrow) => Literal::Char(self.only_code(codes, "ISO Latin-1 character")),
            (_, Width::Wide) => Literal::WideChar(self.only_code(codes, "character up to U+FFFF")),
        };
        self.push_literal(literal);
    }

    fn text_of(&mut self, codes: Vec<u32>) -> Literal {
        let bytes: Result<Vec<u8>, _> = codes.into_iter().map(u8::try_from).collect();
        if bytes.is_err() {
            let construct = "a wide text with a character beyond ISO Latin-1";
            self.errors.push(Diagnostic::unsupported(self.span(), construct));
        }
        Literal::Text(bytes.unwrap_or_default().into())
    }

    fn only_code<Code: TryFrom<u32> + Default>(
        &mut self,
        codes: Option<Vec<u32>>,
        wanted: &str,
    ) -> Code {
        match codes.as_deref() {
            Some(&[only]) if let Ok(code) = Code::try_from(only) => return code,
            Some(_) => self.error(format!("a character literal holds exactly one {wanted}")),
            None => {}
        }
        Code::default()
    }

    /// The codes of the characters up to the closing quote, or None after an error.
    ///
    /// A text is bytes, and is written out as it is. So a character beyond ASCII stands for its
    /// UTF-8 bytes in a narrow text, where it then prints as it was typed, and elsewhere for its code.
    fn codes(&mut self, quote: char, width: Width) -> Option<Vec<u32>> {
        let (mut codes, mut is_valid) = (Vec::new(), true);
        loop {
            if matches!(self.peek(0), None | Some(b'\n')) {
                self.error("this literal is not closed on its line");
                return None;
            }
            let start = self.at;
            match self.next_char() {
                closing if closing == quote => return is_valid.then_some(codes),
                '\\' => match self.escape(width) {
                    Some(code) => codes.push(code),
                    None => {
                        let span = Span::new(self.file, start..self.at);
                        self.errors.push(Diagnostic::error(span, "unknown escape sequence"));
                        is_valid = false;
                    }
                },
                _ if (quote, width) == ('"', Width::Narrow) => {
                    codes.extend(self.text[start..self.at].bytes().map(u32::from));
                }
                character => codes.push(character.into()),
            }
        }
    }

    fn escape(&mut self, width: Width) -> Option<u32> {
        let (scale, largest) = if width == Width::Wide { (2, char::MAX.into()) } else { (1, 0xff) };
        let numeric = |skipped: usize, count: usize, base| {
            let digits = self.text.get(self.at + skipped..self.at + skipped + count)?;
            let code = u32::from_str_radix(digits, base).ok()?;
            (code <= largest && !digits.starts_with('+')).then_some((code, skipped + count))
        };
        let (code, length) = match self.peek(0)? {
            b'n' => ('\n'.into(), 1),
            b't' => ('\t'.into(), 1),
            b'r' => ('\r'.into(), 1),
            b'f' => (0x0c, 1),
            itself @ (b'\\' | b'\'' | b'"') => (itself.into(), 1),
            b'x' | b'X' => numeric(1, 2 * scale, 16)?,
            b'u' | b'U' if width == Width::Wide => numeric(1, 6, 16)?,
            _ => numeric(0, 3 * scale, 8)?,
        };
        self.at += length;
        Some(code)
    }
}
