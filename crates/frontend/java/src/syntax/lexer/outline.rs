//! Finding the bodies of methods while lexing, so that they can be passed over unread.
//!
//! This is for the library alone, which is known to be well formed. A program uses few of the
//! methods of the classes that it loads.

use aliasc_frontend_common::names::{Names, Symbol};

use crate::syntax::token::Token::{self, *};
use crate::syntax::token::Words;

/// Where the lexer is among the declarations of a file.
pub struct Outline {
    record: Symbol,
    /// The open braces that belong to code, such as an initialiser's. Nothing in them is skipped.
    code_depth: usize,
    is_among_enum_constants: bool,
}

impl Outline {
    pub fn new(names: &mut Names) -> Self {
        Self { record: Words::new(names).record, code_depth: 0, is_among_enum_constants: false }
    }

    /// Must see every token. Says whether this one opens the body of a method or a constructor.
    pub fn opens_body(&mut self, token: Token, before: &[Token]) -> bool {
        match token {
            OpenBrace if self.code_depth > 0 || self.is_among_enum_constants => {
                self.code_depth += 1;
            }
            OpenBrace => return self.open_brace(before),
            CloseBrace if self.code_depth > 0 => self.code_depth -= 1,
            CloseBrace | Semicolon if self.code_depth == 0 => self.is_among_enum_constants = false,
            _ => {}
        }
        false
    }

    fn open_brace(&mut self, before: &[Token]) -> bool {
        let ends_item = |token: &Token| matches!(token, Semicolon | OpenBrace | CloseBrace | Body);
        let header = before.rsplit(ends_item).next().unwrap_or_default();
        let declares_class = |pair: &[Token]| match *pair {
            [Name(word), Name(_)] => word == self.record,
            _ => matches!(pair, [Class | Interface | Enum, Name(_)]),
        };
        if header.windows(2).any(declares_class) {
            self.is_among_enum_constants = header.contains(&Enum);
            return false;
        }
        let is_expression = header.iter().any(|token| matches!(token, Assign | New | Switch));
        let has_parameters = header.last() == Some(&CloseParen) || header.contains(&Throws);
        let is_body = has_parameters && !is_expression;
        self.code_depth += usize::from(!is_body);
        is_body
    }
}

/// The length of the text up to the end of the block whose opening brace has just been read.
pub fn rest_of_block(text: &str) -> usize {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 1);
    let is_significant = |byte: &u8| matches!(byte, b'{' | b'}' | b'/' | b'"' | b'\'');
    while depth > 0
        && let Some(plain) = bytes[at..].iter().position(is_significant)
    {
        at += plain;
        let rest = &text[at..];
        let through = |end: &str| rest[2..].find(end).map_or(rest.len(), |at| at + 2 + end.len());
        depth = depth + usize::from(bytes[at] == b'{') - usize::from(bytes[at] == b'}');
        at += match rest.as_bytes() {
            [b'/', b'/', ..] => through("\n"),
            [b'/', b'*', ..] => through("*/"),
            all @ [b'"', b'"', b'"', ..] => quoted(all, &all[..3]),
            all @ [b'"' | b'\'', ..] => quoted(all, &all[..1]),
            _ => 1,
        };
    }
    at
}

/// The length of the literal at the start of `bytes`, with both of its quotes.
fn quoted(bytes: &[u8], quote: &[u8]) -> usize {
    let mut at = quote.len();
    while at < bytes.len() && !bytes[at..].starts_with(quote) {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    bytes.len().min(at + quote.len())
}
