//! Reading one line of IR text, and the names that lines refer to.

use std::str::FromStr;

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::ParseError;
use super::keywords::Keyword;
use crate::source::Span;
use crate::{Constant, FileId, Type};

pub(super) type Parsed<T> = Result<T, ParseError>;

/// What is left of one line.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub number: usize,
    rest: &'a str,
    /// The offset of its end in the text, if spans are wanted.
    end: Option<usize>,
}

impl<'a> Line<'a> {
    /// The lines that hold more than a comment.
    pub fn with_spans(text: &'a str) -> Vec<Self> {
        let mut next_start = 0;
        let line = |(whole, number): (&'a str, usize)| {
            let (rest, start) = (whole.trim_end(), next_start);
            next_start += whole.len();
            Self { number, rest, end: Some(start + rest.len()) }
        };
        text.split_inclusive('\n').zip(1..).map(line).filter(|line| !line.at_end()).collect()
    }

    /// The same, with every span empty and at the start of the first file.
    pub fn without_spans(text: &'a str) -> Vec<Self> {
        Self::with_spans(text).into_iter().map(|line| Self { end: None, ..line }).collect()
    }

    /// What has been taken from the line since it was `earlier`.
    pub fn span_since(&self, earlier: Self) -> Span {
        let range = |end: usize| {
            let start = end - earlier.rest.trim_start().len();
            start..start.max(end - self.rest.len())
        };
        Span::new(FileId::new(0), self.end.map_or(0..0, range))
    }

    pub fn error<T>(&self, message: impl Into<String>) -> Parsed<T> {
        Err(ParseError { line: self.number, message: message.into() })
    }

    pub fn at_end(&self) -> bool {
        matches!(self.rest.trim_start().chars().next(), None | Some(';'))
    }

    pub fn end(&self) -> Parsed<()> {
        if self.at_end() {
            Ok(())
        } else {
            self.error(format!("unexpected `{}`", self.rest.trim()))
        }
    }

    /// Takes this punctuation, if it is next.
    pub fn eat(&mut self, mark: &str) -> bool {
        self.rest.trim_start().strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    pub fn expect(&mut self, mark: &str) -> Parsed<()> {
        if self.eat(mark) { Ok(()) } else { self.error(format!("expected `{mark}`")) }
    }

    pub fn word(&mut self) -> Parsed<&'a str> {
        let text = self.rest.trim_start();
        let in_word = |c: char| c.is_alphanumeric() || "_.-".contains(c);
        let (word, rest) = text.split_at(text.find(|c| !in_word(c)).unwrap_or(text.len()));
        self.rest = rest;
        if word.is_empty() { self.error("expected a word") } else { Ok(word) }
    }

    /// Takes this word, if it is next.
    pub fn eat_word(&mut self, word: &str) -> bool {
        let mut ahead = *self;
        let found = ahead.word() == Ok(word);
        if found {
            *self = ahead;
        }
        found
    }

    pub fn keyword<K: Keyword>(&mut self) -> Parsed<K> {
        let word = self.word()?;
        K::from_word(word)
            .map_or_else(|| self.error(format!("expected {}, not `{word}`", K::WHAT)), Ok)
    }

    pub fn number<N: FromStr>(&mut self) -> Parsed<N> {
        let word = self.word()?;
        word.parse().or_else(|_| self.error(format!("`{word}` is not a number that fits here")))
    }

    /// A quoted string, in which `\n` is a newline and `\` protects any other character.
    pub fn string(&mut self) -> Parsed<String> {
        self.expect("\"")?;
        let (mut text, mut chars) = (String::new(), self.rest.chars());
        while let Some(c) = chars.next() {
            match c {
                '"' => {
                    self.rest = chars.as_str();
                    return Ok(text);
                }
                '\\' => text.extend(chars.next().map(|c| if c == 'n' { '\n' } else { c })),
                _ => text.push(c),
            }
        }
        self.error("this string has no closing quote")
    }

    /// A list in parentheses, or nothing if no parenthesis is next.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        if self.eat("(") {
            while !self.eat(")") {
                if !items.is_empty() {
                    self.expect(",")?;
                }
                items.push(item(self)?);
            }
        }
        Ok(items)
    }

    /// What `item` reads, in parentheses.
    pub fn enclosed<T>(&mut self, item: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect("(")?;
        let item = item(self)?;
        self.expect(")")?;
        Ok(item)
    }
}

/// The entities that a text declares, by the keyword that declares them and their name.
#[derive(Default)]
pub(super) struct Names<'a> {
    indices: FxHashMap<(&'a str, &'a str), usize>,
    counts: FxHashMap<&'a str, usize>,
}

impl<'a> Names<'a> {
    /// Gives the name that is next on the line the next id of its kind.
    pub fn declare(&mut self, kind: &'a str, line: &mut Line<'a>) -> Parsed<()> {
        let (name, count) = (line.word()?, self.counts.entry(kind).or_default());
        *count += 1;
        match self.indices.insert((kind, name), *count - 1) {
            Some(_) => line.error(format!("the {kind} `{name}` is declared twice")),
            None => Ok(()),
        }
    }

    pub fn find<E: EntityRef>(&self, kind: &str, name: &str) -> Option<E> {
        self.indices.get(&(kind, name)).map(|&index| E::new(index))
    }

    /// The entity whose name is next on the line.
    pub fn read<E: EntityRef>(&self, kind: &str, line: &mut Line<'_>) -> Parsed<E> {
        let name = line.word()?;
        self.find(kind, name)
            .map_or_else(|| line.error(format!("no {kind} is called `{name}`")), Ok)
    }

    /// The constant that a word spells, slots apart.
    pub fn constant(&self, word: &str) -> Option<(Type, Constant)> {
        let float = |number: f64| Constant::Float(number.to_bits());
        let suffixed = |suffix| word.strip_suffix(suffix).unwrap_or_default();
        let nan = |suffix| {
            let bits = u64::from_str_radix(suffixed(suffix).strip_prefix("NaN_")?, 16).ok()?;
            f64::from_bits(bits).is_nan().then_some(Constant::Float(bits))
        };
        None.or_else(|| (word == "null").then_some((Type::Ptr, Constant::Int(0))))
            .or_else(|| Some((Type::I32, Constant::Int(word.parse::<i32>().ok()?.into()))))
            .or_else(|| Some((Type::I64, Constant::Int(suffixed('L').parse().ok()?))))
            .or_else(|| Some((Type::F32, float(suffixed('F').parse::<f32>().ok()?.into()))))
            .or_else(|| Some((Type::F64, float(suffixed('D').parse().ok()?))))
            .or_else(|| Some((Type::F32, nan('F')?)))
            .or_else(|| Some((Type::F64, nan('D')?)))
            .or_else(|| Some((Type::Ptr, Constant::Global(self.find("global", word)?))))
            .or_else(|| Some((Type::Ptr, Constant::Function(self.find("function", word)?))))
    }
}
