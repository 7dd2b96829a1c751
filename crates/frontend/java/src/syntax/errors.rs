//! From the parser's failures to messages.
//!
//! The place where a parse fails is often not the place of the mistake, so the tokens and the
//! layout around it are searched for a better explanation.

use aliasc_frontend_common::Diagnostic;
use aliasc_frontend_common::names::Names;
use aliasc_frontend_common::syntax_error::SyntaxError;
use aliasc_ir::source::Span;
use chumsky::span::SimpleSpan;

use super::ast::Modifiers;
use super::token::Token::{self, *};

/// What was parsed.
pub struct Source<'a> {
    pub tokens: &'a [Token],
    /// One more than there are tokens.
    pub spans: &'a [Span],
    pub text: &'a str,
    pub names: &'a Names,
}

/// An opening brace whose closing one has not come yet.
struct OpenBlock {
    brace: usize,
    /// That of the statement or declaration that the brace belongs to.
    indentation: usize,
    has_indented_line: bool,
}

impl Source<'_> {
    /// The spans of the failures count tokens.
    pub fn report(&self, failures: &[SyntaxError<SimpleSpan>]) -> Vec<Diagnostic> {
        let unclosed = if failures.is_empty() { None } else { self.unclosed_brace() };
        // Whatever follows a missing brace is read as part of the wrong block.
        let trusted = unclosed.map_or(usize::MAX, |(_, due)| due);
        let failures = failures.iter().filter(|failure| failure.span.start < trusted);
        let mut reported: Vec<_> = failures.filter_map(|failure| self.explain(failure)).collect();
        reported.dedup_by_key(|diagnostic| diagnostic.span);
        reported.extend(unclosed.map(|(brace, _)| {
            let end = self.spans[self.tokens.len()];
            Diagnostic::error(end, "expected `}`, found the end of the file")
                .with_label(self.spans[brace], "this `{` is never closed")
        }));
        reported
    }

    fn explain(&self, failure: &SyntaxError<SimpleSpan>) -> Option<Diagnostic> {
        let at = failure.span.start.min(self.tokens.len());
        if self.tokens.get(at) == Some(&Invalid) {
            return None;
        }
        if let Some((at, construct)) = self.unsupported(at) {
            return Some(Diagnostic::unsupported(self.spans[at], construct));
        }
        // What is missing from the end of a line is reported there, and not on the next.
        if at > 0 && failure.expects_only("`;`") && self.indentation(at).is_some() {
            return Some(Diagnostic::error(self.spans[at - 1], "expected `;` after this"));
        }
        Some(failure.to_diagnostic(self.spans[at], self.text))
    }

    /// The construct outside the grammar that explains a failure, and the token that shows it.
    fn unsupported(&self, at: usize) -> Option<(usize, &'static str)> {
        let is_word =
            |token: &Token, word| matches!(*token, Name(name) if &self.names[name] == word);
        let (before, after) = self.tokens.split_at(at);
        let is_name_part = |token: &&Token| matches!(token, Name(_) | Dot);
        let keyword = before.iter().rev().take(32).find(|token| !is_name_part(token));
        let construct = match (keyword, after) {
            (_, [open, module, Name(_), ..])
                if is_word(open, "open") && is_word(module, "module") =>
            {
                "modules"
            }
            (_, [module, Name(_), Dot | OpenBrace, ..]) if is_word(module, "module") => "modules",
            (Some(Case), [Name(_), Arrow | Colon | Name(_), ..]) => {
                "patterns in `switch`, which came after Java 17"
            }
            _ => return None,
        };
        Some((at, construct))
    }

    /// The width of the white space before a token, if the token begins a line.
    fn indentation(&self, at: usize) -> Option<usize> {
        let start = self.spans[at].start as usize;
        let previous = at.checked_sub(1).map_or(0, |before| self.spans[before].end as usize);
        let (_, line) = self.text.get(previous..start)?.rsplit_once('\n')?;
        let width = |byte| if byte == b'\t' { 4 } else { 1 };
        Some(line.bytes().take_while(u8::is_ascii_whitespace).map(width).sum())
    }

    /// If a closing brace is missing: its opener, and the token before which it was due.
    ///
    /// Counting braces would always blame the outermost block. The indentation tells which block
    /// the author took to be closed.
    fn unclosed_brace(&self) -> Option<(usize, usize)> {
        let count = |wanted| self.tokens.iter().filter(|&&token| token == wanted).count();
        // A literal that is not closed may have swallowed a brace.
        if count(OpenBrace) <= count(CloseBrace) || count(Invalid) > 0 {
            return None;
        }
        let (mut open, mut line, mut item) = (Vec::<OpenBlock>::new(), 0, 0);
        for (at, &token) in self.tokens.iter().enumerate() {
            let starts_item =
                matches!(self.tokens[..at], [] | [.., Semicolon | OpenBrace | CloseBrace])
                    || matches!(token, If | While | For | Do | Try);
            if let Some(indentation) = self.indentation(at) {
                line = indentation;
                if let Some(block) = open.last_mut().filter(|_| starts_item) {
                    if block.is_left_by(&self.tokens[at..], indentation) {
                        return Some((block.brace, at));
                    }
                    block.has_indented_line |= indentation > block.indentation;
                }
            }
            item = if starts_item { line } else { item.min(line) };
            match token {
                OpenBrace => {
                    open.push(OpenBlock { brace: at, indentation: item, has_indented_line: false });
                }
                CloseBrace => line = open.pop().map_or(line, |block| line.min(block.indentation)),
                _ => {}
            }
        }
        open.last().map(|block| (block.brace, self.tokens.len()))
    }
}

impl OpenBlock {
    /// Whether a line that begins with these tokens is laid out as if the block had ended.
    fn is_left_by(&self, tokens: &[Token], indentation: usize) -> bool {
        match tokens {
            [Name(_), Colon, ..] => false,
            [CloseBrace | Case | Modifier(Modifiers::DEFAULT), ..] => {
                indentation < self.indentation
            }
            _ => indentation < self.indentation + usize::from(self.has_indented_line),
        }
    }
}
