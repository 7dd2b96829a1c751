//! The syntax of quake, the language of m3makefiles, as far as finding its calls needs.
//!
//! Nothing is executed. A statement that is not a call with constant arguments is skipped whole,
//! with a warning. Nothing here recurses, so no depth of nesting can exhaust the stack.

use aliasc_frontend_common::Diagnostic;
use aliasc_ir::FileId;
use aliasc_ir::source::Span;
use rustc_hash::FxHashSet;

/// The variables that the builder sets. Any other name that was never assigned stands for itself.
const PREDEFINED: &[&str] =
    &["BUILD_DIR", "OS_TYPE", "PACKAGE", "PACKAGE_DIR", "ROOT", "TARGET", "WORD_SIZE"];

/// A call outside any conditional, loop or procedure.
pub struct Call<'t> {
    pub name: &'t str,
    /// None if the value of one is not constant.
    pub arguments: Option<Vec<Argument>>,
    pub span: Span,
}

pub enum Argument {
    Word(Word),
    List(Vec<Word>),
}

/// A string, and where it is written.
#[derive(Clone)]
pub struct Word {
    pub text: String,
    pub span: Span,
}

/// The calls up to the end of the file, or up to an error.
pub fn calls<'t>(file: FileId, text: &'t str, diagnostics: &mut Vec<Diagnostic>) -> Vec<Call<'t>> {
    let mut calls = Vec::new();
    let outcome = tokenise(file, text).and_then(|tokens| {
        let assigned = PREDEFINED.iter().copied().collect();
        let mut parser = Parser { rest: &tokens, assigned, diagnostics };
        while !parser.rest.is_empty() {
            calls.extend(parser.statement()?);
        }
        Ok(())
    });
    diagnostics.extend(outcome.err());
    calls
}

/// A name, a string with its quotes, or one other character.
#[derive(Clone, Copy)]
struct Token<'t> {
    text: &'t str,
    span: Span,
    starts_line: bool,
}

impl Token<'_> {
    fn is_name(self) -> bool {
        self.text.starts_with(|first: char| first.is_ascii_alphanumeric() || first == '_')
    }

    fn closing_bracket(self) -> Option<&'static str> {
        [("(", ")"), ("[", "]"), ("{", "}")].iter().find(|pair| pair.0 == self.text).map(|it| it.1)
    }
}

fn tokenise(file: FileId, text: &str) -> Result<Vec<Token<'_>>, Diagnostic> {
    let (mut tokens, mut start, mut starts_line) = (Vec::new(), 0, true);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let unclosed = |what: &str| {
            let opening = Span::new(file, start..start + 1);
            Diagnostic::error(opening, format!("this {what} is never closed"))
        };
        let up_to = |ends: fn(char) -> bool| rest.find(ends).unwrap_or(rest.len());
        let (length, is_token) = match first {
            '%' => (up_to(|next| next == '\n'), false),
            '/' if rest.starts_with("/*") => {
                (rest[2..].find("*/").ok_or_else(|| unclosed("comment"))? + 4, false)
            }
            '"' => (length_of_string(rest).ok_or_else(|| unclosed("string"))?, true),
            'A'..='Z' | 'a'..='z' | '0'..='9' | '_' => {
                (up_to(|next| !next.is_ascii_alphanumeric() && !"_-.".contains(next)), true)
            }
            _ => (first.len_utf8(), !first.is_whitespace()),
        };
        if is_token {
            let span = Span::new(file, start..start + length);
            tokens.push(Token { text: &rest[..length], span, starts_line });
        }
        starts_line = !is_token && (starts_line || rest[..length].contains('\n'));
        start += length;
    }
    Ok(tokens)
}

/// None unless the string that `text` starts with ends on its line.
fn length_of_string(text: &str) -> Option<usize> {
    let mut characters = text.char_indices().skip(1);
    loop {
        match characters.next()? {
            (at, '"') => return Some(at + 1),
            (_, '\n') => return None,
            (_, '\\') => _ = characters.next(),
            _ => {}
        }
    }
}

struct Parser<'p, 't> {
    rest: &'p [Token<'t>],
    /// The names whose values are not known.
    assigned: FxHashSet<&'t str>,
    diagnostics: &'p mut Vec<Diagnostic>,
}

impl<'p, 't> Parser<'p, 't> {
    fn statement(&mut self) -> Result<Option<Call<'t>>, Diagnostic> {
        while self.rest.len() > 1 && matches!(self.peek(0), "local" | "readonly") {
            self.take(1);
        }
        let first = self.rest[0];
        let skipped = match (first.text, self.peek(1)) {
            ("if" | "foreach" | "proc" | ">", _) => {
                self.skip_block()?;
                format!("all from this `{}` to its `end`", first.text)
            }
            (name, "(") if first.is_name() => {
                self.take(1);
                let inside = self.bracketed()?;
                return Ok(Some(Call {
                    name,
                    arguments: self.arguments(inside),
                    span: first.span,
                }));
            }
            (name, "=" | "+" | "[" | "{") if first.is_name() => {
                self.assigned.insert(name);
                self.skip_assignment()?;
                "this assignment".to_owned()
            }
            _ => {
                self.take(1 + self.rest[1..].iter().take_while(|next| !next.starts_line).count());
                "the rest of this line".to_owned()
            }
        };
        self.diagnostics.push(super::ignored(first.span, &skipped));
        Ok(None)
    }

    fn skip_block(&mut self) -> Result<(), Diagnostic> {
        let (opening, mut depth) = (self.rest[0], 0_usize);
        while let [next, ..] = *self.rest {
            match (next.text, self.peek(1)) {
                // `>>` opens one block.
                (">", ">") => {}
                ("if" | "foreach" | "proc" | ">", _) => depth += 1,
                ("end", _) => depth -= 1,
                (name, "=" | "+") => _ = self.assigned.insert(name),
                _ => {}
            }
            self.take(1);
            if depth == 0 && next.text == "end" {
                return Ok(());
            }
        }
        Err(Diagnostic::error(opening.span, format!("this `{}` has no `end`", opening.text)))
    }

    /// Statements have no separator, so an expression ends where no operator follows an operand.
    fn skip_assignment(&mut self) -> Result<(), Diagnostic> {
        loop {
            while matches!(self.peek(0), "not" | "$" | "=") {
                self.take(1);
            }
            if self.rest.first().is_some_and(|next| next.closing_bracket().is_none()) {
                self.take(1);
            }
            while self.rest.first().is_some_and(|next| next.closing_bracket().is_some()) {
                self.bracketed()?;
            }
            if !matches!(self.peek(0), "=" | "+" | "&" | "and" | "or" | "contains") {
                return Ok(());
            }
            self.take(1);
        }
    }

    /// Takes the bracket that is next and all up to its partner, and gives what lies between them.
    fn bracketed(&mut self) -> Result<&'p [Token<'t>], Diagnostic> {
        let mut open: Vec<Token> = Vec::new();
        for (position, &token) in self.rest.iter().enumerate() {
            if token.closing_bracket().is_some() {
                open.push(token);
            } else if matches!(token.text, ")" | "]" | "}") {
                if open.pop_if(|last| last.closing_bracket() == Some(token.text)).is_none() {
                    break;
                } else if open.is_empty() {
                    return Ok(&self.take(position + 1)[1..position]);
                }
            }
        }
        let last = open.last().unwrap_or(&self.rest[0]);
        Err(Diagnostic::error(last.span, format!("this `{}` is never closed", last.text)))
    }

    fn arguments(&self, mut tokens: &[Token]) -> Option<Vec<Argument>> {
        let mut arguments = Vec::new();
        while let [first, ..] = tokens {
            let end = |text| tokens.iter().position(|token| token.text == text);
            let length =
                if first.text == "[" { end("]")? + 1 } else { end(",").unwrap_or(tokens.len()) };
            arguments.push(match &tokens[..length] {
                [_, items @ .., _] if first.text == "[" => {
                    let items = items.split(|token| token.text == ",").filter(|it| !it.is_empty());
                    Argument::List(items.map(|item| self.word(item)).collect::<Option<_>>()?)
                }
                pieces => Argument::Word(self.word(pieces)?),
            });
            tokens = match &tokens[length..] {
                [comma, rest @ ..] => (comma.text == ",").then_some(rest)?,
                [] => &[],
            };
        }
        Some(arguments)
    }

    /// The value of strings and names that are joined by `&`.
    fn word(&self, tokens: &[Token]) -> Option<Word> {
        let piece = |piece: &[Token]| match *piece {
            [Token { text: "SL", .. }] => Some("/".to_owned()),
            [name] if name.is_name() => {
                (!self.assigned.contains(name.text)).then(|| name.text.to_owned())
            }
            [string] => {
                let inside = string.text.strip_prefix('"')?.strip_suffix('"')?;
                (!inside.contains('\\')).then(|| inside.to_owned())
            }
            _ => None,
        };
        let text = tokens.split(|token| token.text == "&").map(piece).collect::<Option<_>>()?;
        Some(Word { text, span: tokens.first()?.span.to(tokens.last()?.span) })
    }

    fn peek(&self, ahead: usize) -> &'t str {
        self.rest.get(ahead).map_or("", |token| token.text)
    }

    fn take(&mut self, count: usize) -> &'p [Token<'t>] {
        let (taken, rest) = self.rest.split_at(count);
        self.rest = rest;
        taken
    }
}
