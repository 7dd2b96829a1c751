//! From text to tokens.
//!
//! A `\uXXXX` escape may stand for any character of a program. It is decoded as it is read, so
//! that spans still refer to the text as it was written.

mod numbers;
mod outline;
mod strings;

use std::ops::Range;

use aliasc_frontend_common::Diagnostic;
use aliasc_frontend_common::names::Names;
use aliasc_ir::FileId;
use aliasc_ir::source::Span;
use cranelift_entity::PrimaryMap;

use super::Bodies;
use super::ast::{Arithmetic, BinaryOp, Comparison, Literal, LiteralId};
use super::token::Token;
use crate::constant::Constant;
use outline::Outline;

pub struct Lexed {
    pub tokens: Vec<Token>,
    /// One for each token, and a last, empty one where the final token ends.
    pub spans: Vec<Span>,
    pub literals: PrimaryMap<LiteralId, Literal>,
}

/// Reads a range of a file's text.
///
/// None if a comment is never closed, since what it swallowed would only cause more errors.
pub fn lex(
    file: FileId,
    text: &str,
    range: Range<usize>,
    bodies: Bodies,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Lexed> {
    let mut outline = (bodies == Bodies::Deferred).then(|| Outline::new(names));
    let (text, at, literals) = (&text[..range.end], range.start, PrimaryMap::new());
    let mut lexer = Lexer { file, text, start: at, at, names, literals, diagnostics };
    let (mut tokens, mut spans) = (Vec::new(), Vec::<Span>::new());
    while let Some(first) = lexer.start_token() {
        match first {
            ' ' | '\t' | '\n' | '\r' | '\x0c' => {}
            '\x1a' => break,
            '/' if lexer.eat('/') => lexer.line_comment(),
            '/' if lexer.eat('*') => lexer.block_comment()?,
            _ => {
                let mut token = lexer.token(first);
                if outline.as_mut().is_some_and(|outline| outline.opens_body(token, &tokens)) {
                    lexer.at += outline::rest_of_block(&text[lexer.at..]);
                    token = Token::Body;
                }
                for token in std::iter::successors(Some(token), Token::after_first_angle) {
                    tokens.push(token);
                    spans.push(lexer.span());
                }
            }
        }
    }
    let end = spans.last().map_or(0, |last| last.end);
    spans.push(Span { file, start: end, end });
    Some(Lexed { tokens, spans, literals: lexer.literals })
}

struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    /// Where the current token starts.
    start: usize,
    at: usize,
    names: &'a mut Names,
    literals: PrimaryMap<LiteralId, Literal>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

/// Reading characters.
impl Lexer<'_> {
    /// The next code point, which an escape can make a surrogate, and the bytes that it takes.
    #[inline]
    fn peek_code(&self) -> Option<(u32, usize)> {
        match *self.text.as_bytes().get(self.at)? {
            b'\\' => Some(self.unicode_escape().flatten().unwrap_or(('\\'.into(), 1))),
            byte if byte.is_ascii() => Some((byte.into(), 1)),
            _ => self.text[self.at..].chars().next().map(|c| (c.into(), c.len_utf8())),
        }
    }

    /// At a backslash: None if it starts no escape, and `Some(None)` if a malformed one.
    #[cold]
    fn unicode_escape(&self) -> Option<Option<(u32, usize)>> {
        let digits = self.text[self.at..].strip_prefix("\\u")?.trim_start_matches('u');
        let backslashes = self.text[..self.at].bytes().rev().take_while(|&b| b == b'\\').count();
        if backslashes % 2 == 1 {
            return None;
        }
        let length = self.text.len() - self.at - digits.len() + 4;
        let Some(unit) = hexadecimal_unit(digits) else { return Some(None) };
        // A name may hold a character that takes two escapes.
        let next = digits[4..].strip_prefix("\\u").and_then(hexadecimal_unit);
        Some(Some(match char::decode_utf16([unit].into_iter().chain(next)).next() {
            Some(Ok(pair)) if pair.len_utf16() == 2 => (pair.into(), length + 6),
            _ => (unit.into(), length),
        }))
    }

    #[inline]
    fn next_code(&mut self) -> Option<u32> {
        let (code, length) = self.peek_code()?;
        if code == '\\'.into() && self.unicode_escape() == Some(None) {
            let span = Span::new(self.file, self.at..self.at + 2);
            self.diagnostics.push(Diagnostic::error(span, "`\\u` needs four hexadecimal digits"));
            self.at += 2;
            return Some(' '.into());
        }
        self.at += length;
        Some(code)
    }

    fn peek(&self) -> Option<char> {
        self.peek_code().map(|(code, _)| as_char(code))
    }

    fn next_char(&mut self) -> Option<char> {
        self.next_code().map(as_char)
    }

    fn next_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        self.peek().filter(|&c| wanted(c)).and_then(|_| self.next_char())
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.next_if(|c| c == wanted).is_some()
    }

    fn skip_bytes(&mut self, wanted: impl Fn(u8) -> bool) {
        self.at += self.text.as_bytes()[self.at..].iter().take_while(|&&b| wanted(b)).count();
    }

    fn start_token(&mut self) -> Option<char> {
        self.skip_bytes(|byte| byte == b' ' || byte == b'\n');
        self.start = self.at;
        self.next_char()
    }

    fn span(&self) -> Span {
        Span::new(self.file, self.start..self.at)
    }

    fn invalid(&mut self, message: impl Into<String>) -> Token {
        self.diagnostics.push(Diagnostic::error(self.span(), message));
        Token::Invalid
    }
}

/// Reading tokens. Each of these starts after the token's first character.
impl Lexer<'_> {
    fn line_comment(&mut self) {
        loop {
            self.skip_bytes(|byte| !matches!(byte, b'\n' | b'\r' | b'\\'));
            if matches!(self.next_char(), None | Some('\n' | '\r')) {
                return;
            }
        }
    }

    fn block_comment(&mut self) -> Option<()> {
        let opening = self.span();
        while self.at < self.text.len() {
            self.skip_bytes(|byte| byte != b'*' && byte != b'\\');
            if self.next_char() == Some('*') && self.eat('/') {
                return Some(());
            }
        }
        self.diagnostics.push(Diagnostic::error(opening, "this comment is never closed"));
        None
    }

    fn token(&mut self, first: char) -> Token {
        match first {
            '(' => Token::OpenParen,
            ')' => Token::CloseParen,
            '{' => Token::OpenBrace,
            '}' => Token::CloseBrace,
            '[' => Token::OpenBracket,
            ']' => Token::CloseBracket,
            ';' => Token::Semicolon,
            ',' => Token::Comma,
            '@' => Token::At,
            '?' => Token::Question,
            '~' => Token::Tilde,
            ':' if self.eat(':') => Token::DoubleColon,
            ':' => Token::Colon,
            '.' if self.peek().is_some_and(|c| c.is_ascii_digit()) => self.number(first),
            '.' if self.text[self.at..].starts_with("..") => {
                self.at += 2;
                Token::Ellipsis
            }
            '.' => Token::Dot,
            '0'..='9' => self.number(first),
            '"' => self.string(),
            '\'' => self.character(),
            _ if starts_name(first) => self.word(first),
            _ => self.operator(first),
        }
    }

    fn operator(&mut self, first: char) -> Token {
        let op = match first {
            '=' if self.eat('=') => return Token::comparison(Comparison::Eq),
            '=' => return Token::Assign,
            '!' if self.eat('=') => return Token::comparison(Comparison::Ne),
            '!' => return Token::Not,
            '+' if self.eat('+') => return Token::Increment,
            '-' if self.eat('-') => return Token::Decrement,
            '-' if self.eat('>') => return Token::Arrow,
            '&' if self.eat('&') => return Token::Operator(BinaryOp::AndAlso),
            '|' if self.eat('|') => return Token::Operator(BinaryOp::OrElse),
            '<' if self.eat('<') => Arithmetic::Shl,
            '<' if self.eat('=') => return Token::comparison(Comparison::Le),
            '<' => return Token::comparison(Comparison::Lt),
            '>' if self.eat('=') => return Token::comparison(Comparison::Ge),
            '>' if !self.eat('>') => return Token::comparison(Comparison::Gt),
            '>' if self.eat('>') => Arithmetic::ShrUnsigned,
            '>' => Arithmetic::Shr,
            '+' => Arithmetic::Add,
            '-' => Arithmetic::Sub,
            '*' => Arithmetic::Mul,
            '/' => Arithmetic::Div,
            '%' => Arithmetic::Rem,
            '&' => Arithmetic::And,
            '|' => Arithmetic::Or,
            '^' => Arithmetic::Xor,
            '‘' | '’' | '“' | '”' => {
                return self
                    .invalid(format!("`{first}` is a typographic quote: use a straight one"));
            }
            _ => return self.invalid(format!("illegal character `{}`", first.escape_debug())),
        };
        if self.eat('=') { Token::Compound(op) } else { Token::arithmetic(op) }
    }

    fn word(&mut self, first: char) -> Token {
        let (text, after_first) = (self.text, self.at);
        self.skip_bytes(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let written = &text[self.start..self.at];
        if !written.starts_with('\\') && !self.peek().is_some_and(continues_name) {
            return self.classify(written);
        }
        let mut decoded = format!("{first}{}", &text[after_first..self.at]);
        decoded.extend(std::iter::from_fn(|| self.next_if(continues_name)));
        decoded.retain(|c| !is_ignorable(c));
        self.classify(&decoded)
    }

    fn classify(&mut self, word: &str) -> Token {
        match word {
            "null" => self.literal(Literal::Null),
            "true" | "false" => self.literal(Literal::Constant(Constant::Boolean(word == "true"))),
            _ => Token::keyword(word).unwrap_or_else(|| Token::Name(self.names.intern(word))),
        }
    }

    fn literal(&mut self, literal: Literal) -> Token {
        Token::Literal(self.literals.push(literal))
    }

    fn number(&mut self, first: char) -> Token {
        let mut spelling = String::from(first);
        // That is the one word that may follow a number with no space between them.
        while !self.text[self.at..].starts_with("instanceof")
            && let Some(next) = self.next_if(|c| numbers::continues(&spelling, c))
        {
            spelling.push(next.to_ascii_lowercase());
        }
        match numbers::parse(&spelling) {
            Ok(literal) => self.literal(literal),
            Err(message) => self.invalid(message),
        }
    }
}

fn hexadecimal_unit(text: &str) -> Option<u16> {
    let digits = text.get(..4).filter(|digits| digits.bytes().all(|b| b.is_ascii_hexdigit()))?;
    u16::from_str_radix(digits, 16).ok()
}

fn as_char(code: u32) -> char {
    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn starts_name(c: char) -> bool {
    matches!(c, '_' | '$' | '¢'..='¥' | '₠'..='₿') || unicode_ident::is_xid_start(c)
}

fn continues_name(c: char) -> bool {
    match c {
        ' '..='~' => c.is_ascii_alphanumeric() || c == '_' || c == '$',
        _ => starts_name(c) || unicode_ident::is_xid_continue(c) || is_ignorable(c),
    }
}

/// The control and formatting characters that may stand in a name, and are no part of it.
fn is_ignorable(c: char) -> bool {
    matches!(
        u32::from(c),
        0..=8 | 0xe..=0x1b | 0x7f..=0x9f | 0xad | 0x600..=0x605 | 0x61c | 0x6dd | 0x70f | 0x180e
            | 0x200b..=0x200f | 0x202a..=0x202e | 0x2060..=0x2064 | 0x2066..=0x206f | 0xfeff
            | 0xfff9..=0xfffb
    )
}
