//! From the IR's ids back to what the user wrote.

use std::fmt;

use aliasc_alias::Object;
use aliasc_driver::Unit;
use aliasc_ir::source::{SourceMap, Span};
use aliasc_ir::{AccessId, AccessKind, Facts, Function, Location, Memory, Module};
use rustc_hash::FxHashSet;
use serde::Serialize;

/// A piece of the source, and where it starts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Excerpt {
    pub file: String,
    pub line: u32,
    pub column: u32,
    /// On one line, and cut short if it is long.
    pub text: String,
}

impl Excerpt {
    /// `File.java:12:9`, without the folder.
    pub fn place(&self) -> String {
        format!("{}:{}:{}", short_name(&self.file), self.line, self.column)
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} at {}", self.text, self.place())
    }
}

fn short_name(path: &str) -> &str {
    path.rsplit(std::path::is_separator).next().unwrap_or(path)
}

#[derive(Clone, Copy)]
pub(super) struct Names<'a> {
    pub module: &'a Module,
    pub facts: &'a Facts,
    pub sources: &'a SourceMap,
}

/// In characters.
const LONGEST_EXCERPT: usize = 48;

impl<'a> Names<'a> {
    pub fn new(unit: &'a Unit) -> Self {
        Self { module: &unit.module, facts: &unit.module.facts, sources: &unit.sources }
    }

    pub fn excerpt(self, span: Span) -> Excerpt {
        let words = self.sources.snippet(span).split_whitespace();
        let mut spaced = words.flat_map(|word| [' '].into_iter().chain(word.chars())).skip(1);
        let mut text: String = spaced.by_ref().take(LONGEST_EXCERPT).collect();
        text.extend(spaced.next().map(|_| '…'));
        let (file, at) = (self.sources.files[span.file].name.clone(), self.sources.position(span));
        Excerpt { file, line: at.line, column: at.column, text }
    }

    /// An access's path. An initialiser or a record copy does not name its field, so that is added.
    pub fn reference(self, access: AccessId) -> Excerpt {
        let access = self.facts.accesses[access];
        let mut excerpt = self.excerpt(access.span);
        if let Location::Field { field, .. } = access.location
            && let name = &self.facts.fields[field].name
            && !self.sources.snippet(access.span).contains(name)
        {
            excerpt.text += &format!(" (its {name})");
        }
        excerpt
    }

    pub fn object(self, object: Object) -> String {
        match object {
            Object::Unknown => "anything that unseen code can reach".into(),
            Object::Site(site, callers) => {
                let site = self.facts.sites[site];
                let calls = callers.iter().map(|call| self.facts.calls[call].span);
                let places =
                    [site.span].into_iter().chain(calls).map(|it| self.excerpt(it).place());
                let ty = &self.facts.types[site.ty].name;
                format!("{ty} made at {}", Vec::from_iter(places).join(" for "))
            }
            Object::Global(global) => format!("static {}", self.module.globals[global].name),
            Object::Frame(function, slot) => {
                let function = &self.module.functions[function];
                format!("{} in the frame of {}", function.slots[slot].name, function.name)
            }
            Object::Function(function) => {
                format!("procedure {}", self.module.functions[function].name)
            }
        }
    }

    /// The user's functions, in the order of the source.
    pub fn functions(self) -> Vec<&'a Function> {
        let is_users = |function: &&Function| !self.sources.is_library(function.span);
        let mut functions: Vec<_> = self.module.functions.values().filter(is_users).collect();
        functions.sort_by_key(|function| function.span);
        functions
    }

    /// One load or store for each mutable location that the function's source names, in its order.
    pub fn references(self, function: &Function) -> Vec<Memory> {
        let mut seen = FxHashSet::default();
        let is_new = |memory: &Memory| {
            let access = self.facts.accesses[memory.access];
            let is_named = !access.location.is_immutable() && access.kind != AccessKind::Library;
            is_named && seen.insert((access.span, access.location))
        };
        let mut references: Vec<_> = memories(function).filter(is_new).collect();
        references.sort_by_key(|memory| self.facts.accesses[memory.access].span);
        references
    }
}

pub(super) fn memories(function: &Function) -> impl Iterator<Item = Memory> {
    function.insts().filter_map(|inst| function[inst].memory())
}
