//! From text to tokens.
//!
//! A `\uXXXX` escape may stand for any character of a program. It is decoded as it is read, so
//! that spans still refer to the text as it was written.

use std::rc::Rc;

use aliasc_frontend_common::Diagnostic;
use aliasc_frontend_common::names::Names;
use aliasc_ir::FileId;
use aliasc_ir::source::Span;
use cranelift_entity::PrimaryMap;

use super::ast::{Arithmetic, BinaryOp, Comparison, Literal, LiteralId};
use super::numbers;
use super::token::Token;
use crate::constant::Constant;

pub struct Lexed {
    pub tokens: Vec<Token>,
    /// One for each token, and a last, empty one where the final token ends.
    pub spans: Vec<Span>,
    pub literals: PrimaryMap<LiteralId, Literal>,
}

/// None if a comment is never closed, since what it swallowed would only cause more errors.
pub fn lex(
    file: FileId,
    text: &str,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Lexed> {
    let literals = PrimaryMap::new();
    let mut lexer = Lexer { file, text, start: 0, at: 0, names, literals, diagnostics };
    let (mut tokens, mut spans) = (Vec::new(), Vec::<Span>::new());
    while let Some(first) = lexer.start_token() {
        match first {
            ' ' | '\t' | '\n' | '\r' | '\x0c' => {}
            '/' if lexer.eat('/') => {
                while !matches!(lexer.next_char(), None | Some('\n' | '\r')) {}
            }
            '/' if lexer.eat('*') => lexer.block_comment()?,
            _ => {
                tokens.push(lexer.token(first));
                spans.push(lexer.span());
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
        let digits = digits.get(..4).filter(|digits| digits.bytes().all(|b| b.is_ascii_hexdigit()));
        Some(digits.and_then(|digits| Some((u32::from_str_radix(digits, 16).ok()?, length))))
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
    fn block_comment(&mut self) -> Option<()> {
        let opening = self.span();
        while let Some(next) = self.next_char() {
            if next == '*' && self.eat('/') {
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
        while let Some(next) = self.next_if(|c| numbers::continues(&spelling, c)) {
            spelling.push(next.to_ascii_lowercase());
        }
        match numbers::parse(&spelling) {
            Ok(literal) => self.literal(literal),
            Err(message) => self.invalid(message),
        }
    }

    fn string(&mut self) -> Token {
        if let Some(block) = self.text[self.at..].strip_prefix("\"\"") {
            self.at += 2 + block.find("\"\"\"").map_or(block.len(), |end| end + 3);
            self.diagnostics.push(Diagnostic::unsupported(self.span(), "text blocks"));
            return Token::Invalid;
        }
        match self.quoted('"') {
            Ok(units) => self.literal(Literal::Constant(Constant::Text(Rc::new(units)))),
            Err(message) => self.invalid(message),
        }
    }

    fn character(&mut self) -> Token {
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
            match code.map(|code| (code, u16::try_from(code))) {
                Some((_, Ok(unit))) => units.push(unit),
                Some((code, _)) => units.extend(as_char(code).encode_utf16(&mut [0; 2]).iter()),
                None => is_valid = false,
            }
        }
        if is_valid { Ok(units) } else { Err("this literal holds an illegal escape") }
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

fn as_char(code: u32) -> char {
    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn starts_name(c: char) -> bool {
    matches!(c, '_' | '$' | '¢'..='¥' | '₠'..='₿') || unicode_ident::is_xid_start(c)
}

fn continues_name(c: char) -> bool {
    starts_name(c) || unicode_ident::is_xid_continue(c)
}
