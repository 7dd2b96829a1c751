//! Cutting a file into tokens.

mod quoted;

use aliasc_frontend_common::Diagnostic;
use aliasc_ir::FileId;
use aliasc_ir::source::Span;

use self::quoted::Width;
use super::ast::{ExprKind, Literal, Precision};
use super::token::Token;
use super::{Names, Symbol};

/// Reports what is malformed, and gives a stand-in for a bad literal so that parsing can go on.
pub fn tokenise(
    file: FileId,
    text: &str,
    names: &mut Names,
    errors: &mut Vec<Diagnostic>,
) -> Tokens {
    let mut lexer = Lexer {
        file,
        text,
        at: 0,
        start: 0,
        in_assertion: false,
        after_external: false,
        names,
        errors,
        tokens: Tokens::default(),
    };
    while let Some(byte) = lexer.peek(0) {
        lexer.start = lexer.at;
        lexer.token(byte);
    }
    lexer.tokens
}

/// The first three tables have an entry for each token.
#[derive(Default)]
pub struct Tokens {
    pub kinds: Vec<Token>,
    pub spans: Vec<Span>,
    pub values: Vec<TokenValue>,
    /// The places of the names that `<*EXTERNAL*>` stands before.
    pub externals: Vec<Span>,
}

pub enum TokenValue {
    None,
    Name(Symbol),
    Literal(Literal),
}

impl TokenValue {
    pub fn to_expr(&self) -> ExprKind {
        match self {
            Self::Name(symbol) => ExprKind::Name(*symbol),
            Self::Literal(literal) => ExprKind::Literal(literal.clone()),
            Self::None => unreachable!("only names and literals are expressions"),
        }
    }
}

struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    at: usize,
    /// Where the current token starts.
    start: usize,
    in_assertion: bool,
    /// `<*EXTERNAL*>` has been seen, and the name that it applies to has not.
    after_external: bool,
    names: &'a mut Names,
    errors: &'a mut Vec<Diagnostic>,
    tokens: Tokens,
}

impl<'a> Lexer<'a> {
    fn token(&mut self, byte: u8) {
        match (byte, self.peek(1)) {
            (b' ' | b'\t'..=b'\r', _) => self.at += 1,
            (b'(', Some(b'*')) => self.skip_nested(b"(*", b"*)", "comment"),
            (b'<', Some(b'*')) => self.pragma(),
            (b'*', Some(b'>')) if self.in_assertion => {
                (self.at, self.in_assertion) = (self.at + 2, false);
                self.push(Token::ClosePragma, TokenValue::None);
            }
            (b'W' | b'w', Some(b'"' | b'\'')) => {
                self.at += 1;
                self.quoted_literal(Width::Wide);
            }
            (b'A'..=b'Z' | b'a'..=b'z', _) => self.word(),
            (b'0'..=b'9', _) => self.number(),
            (b'"' | b'\'', _) => self.quoted_literal(Width::Narrow),
            _ => self.operator(),
        }
    }

    fn word(&mut self) {
        let word = self.take_while(is_name_byte);
        match Token::keyword(word) {
            Some(keyword) => self.push(keyword, TokenValue::None),
            None => {
                let symbol = self.names.intern(word);
                self.push(Token::Name, TokenValue::Name(symbol));
                if std::mem::take(&mut self.after_external) {
                    self.tokens.externals.push(self.span());
                }
            }
        }
    }

    fn operator(&mut self) {
        let (token, length) = match self.text.as_bytes()[self.at..] {
            [b':', b'=', ..] => (Token::Assign, 2),
            [b'<', b'=', ..] => (Token::LessEqual, 2),
            [b'>', b'=', ..] => (Token::GreaterEqual, 2),
            [b'<', b':', ..] => (Token::Subtype, 2),
            [b'=', b'>', ..] => (Token::Arrow, 2),
            [b'.', b'.', ..] => (Token::Range, 2),
            [b'+', ..] => (Token::Plus, 1),
            [b'-', ..] => (Token::Minus, 1),
            [b'*', ..] => (Token::Star, 1),
            [b'/', ..] => (Token::Slash, 1),
            [b'&', ..] => (Token::Ampersand, 1),
            [b'=', ..] => (Token::Equal, 1),
            [b'#', ..] => (Token::Hash, 1),
            [b'<', ..] => (Token::Less, 1),
            [b'>', ..] => (Token::Greater, 1),
            [b'(', ..] => (Token::OpenParen, 1),
            [b')', ..] => (Token::CloseParen, 1),
            [b'[', ..] => (Token::OpenBracket, 1),
            [b']', ..] => (Token::CloseBracket, 1),
            [b'{', ..] => (Token::OpenBrace, 1),
            [b'}', ..] => (Token::CloseBrace, 1),
            [b';', ..] => (Token::Semicolon, 1),
            [b'|', ..] => (Token::Bar, 1),
            [b'^', ..] => (Token::Caret, 1),
            [b'.', ..] => (Token::Dot, 1),
            [b',', ..] => (Token::Comma, 1),
            [b':', ..] => (Token::Colon, 1),
            _ => return self.stray_character(),
        };
        self.at += length;
        self.push(token, TokenValue::None);
    }

    fn stray_character(&mut self) {
        let stray = self.next_char();
        self.error(format!("unexpected character `{}`", stray.escape_debug()));
    }

    /// Skips a comment or a pragma, both of which nest.
    fn skip_nested(&mut self, open: &[u8; 2], close: &[u8; 2], what: &str) {
        let mut depth = 0_usize;
        while let Some(pair) = self.text.as_bytes().get(self.at..self.at + 2) {
            if pair != open && pair != close {
                self.at += 1;
                continue;
            }
            self.at += 2;
            depth = if pair == open { depth + 1 } else { depth - 1 };
            if depth == 0 {
                return;
            }
        }
        let opening = Span::new(self.file, self.start..self.start + 2);
        self.errors.push(Diagnostic::error(opening, format!("this {what} is never closed")));
        self.at = self.text.len();
    }

    /// An assertion is parsed like a statement. `EXTERNAL` is noted, and the other pragmas are hints.
    fn pragma(&mut self) {
        self.at += 2;
        self.take_while(|byte| byte.is_ascii_whitespace());
        let name = self.take_while(is_name_byte);
        if name == "ASSERT" {
            self.in_assertion = true;
            return self.push(Token::Assert, TokenValue::None);
        }
        self.at = self.start;
        self.skip_nested(b"<*", b"*>", "pragma");
        self.after_external |= name == "EXTERNAL";
    }

    fn number(&mut self) {
        let digits = self.take_while(|byte| byte.is_ascii_digit());
        let value = match (self.peek(0), self.peek(1)) {
            (Some(b'.'), Some(b'0'..=b'9')) => return self.float(),
            (Some(b'_'), _) => self.based_integer(digits),
            _ => digits.parse().map_err(|_| "this integer is larger than LAST(INTEGER)"),
        };
        let is_long =
            matches!(self.peek(0), Some(b'L' | b'l')) && !self.peek(1).is_some_and(is_name_byte);
        self.at += usize::from(is_long);
        if let Err(message) = value {
            self.error(message);
        }
        let literal = if is_long { Literal::LongInt } else { Literal::Integer };
        self.push_literal(literal(value.unwrap_or(0)));
    }

    fn based_integer(&mut self, base: &str) -> Result<i64, &'static str> {
        self.at += 1;
        let digits = self.take_while(|byte| byte.is_ascii_hexdigit());
        let base = base.parse().ok().filter(|base| (2..=16).contains(base));
        let base = base.ok_or("the base of an integer must be from 2 to 16")?;
        if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(base)) {
            return Err("an integer needs digits that are less than its base");
        }
        let word = u64::from_str_radix(digits, base);
        word.map(u64::cast_signed).map_err(|_| "this integer does not fit in 64 bits")
    }

    fn float(&mut self) {
        self.at += 1;
        self.take_while(|byte| byte.is_ascii_digit());
        let mantissa = &self.text[self.start..self.at];
        let sign = usize::from(matches!(self.peek(1), Some(b'+' | b'-')));
        let has_digits = self.peek(1 + sign).is_some_and(|byte| byte.is_ascii_digit());
        let precision = match self.peek(0).filter(|_| has_digits) {
            Some(b'E' | b'e') => Some(Precision::Real),
            Some(b'D' | b'd') => Some(Precision::LongReal),
            Some(b'X' | b'x') => Some(Precision::Extended),
            _ => None,
        };
        let mut exponent = "0";
        if precision.is_some() {
            let start = self.at + 1;
            self.at = start + sign;
            self.take_while(|byte| byte.is_ascii_digit());
            exponent = &self.text[start..self.at];
        }
        let (spelling, precision) =
            (format!("{mantissa}e{exponent}"), precision.unwrap_or(Precision::Real));
        let value = match precision {
            Precision::Real => spelling.parse::<f32>().map(f64::from),
            _ => spelling.parse(),
        };
        let value = value.unwrap_or(f64::INFINITY);
        // Other compilers have a wider EXTENDED, so the checker only warns of such a literal.
        if value.is_infinite() && precision != Precision::Extended {
            self.error("this number is too large for its type");
        }
        self.push_literal(Literal::Float(value, precision));
    }

    fn peek(&self, ahead: usize) -> Option<u8> {
        self.text.as_bytes().get(self.at + ahead).copied()
    }

    fn next_char(&mut self) -> char {
        let next = self.text[self.at..].chars().next().expect("the caller has peeked");
        self.at += next.len_utf8();
        next
    }

    fn take_while(&mut self, belongs: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        while self.peek(0).is_some_and(&belongs) {
            self.at += 1;
        }
        &self.text[start..self.at]
    }

    fn span(&self) -> Span {
        Span::new(self.file, self.start..self.at)
    }

    fn push(&mut self, token: Token, value: TokenValue) {
        self.tokens.kinds.push(token);
        self.tokens.spans.push(self.span());
        self.tokens.values.push(value);
    }

    fn push_literal(&mut self, literal: Literal) {
        self.push(Token::Literal, TokenValue::Literal(literal));
    }

    fn error(&mut self, message: impl Into<String>) {
        self.errors.push(Diagnostic::error(self.span(), message));
    }
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
