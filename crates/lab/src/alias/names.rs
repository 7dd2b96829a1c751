//! From the IR's ids back to what the user wrote.

use aliasc_alias::Object;
use aliasc_driver::Unit;
use aliasc_ir::source::{SourceMap, Span};
use aliasc_ir::{AccessId, AccessKind, Facts, Function, Location, Memory, Module};
use rustc_hash::FxHashSet;

use crate::Place;

#[derive(Clone, Copy)]
pub(super) struct Names<'a> {
    pub module: &'a Module,
    pub facts: &'a Facts,
    pub sources: &'a SourceMap,
}

impl<'a> Names<'a> {
    pub fn new(unit: &'a Unit) -> Self {
        Self { module: &unit.module, facts: &unit.module.facts, sources: &unit.sources }
    }

    pub fn place(self, span: Span) -> Place {
        Place::new(self.sources, span)
    }

    /// An access's path. An initialiser or a record copy does not name its field, so that is added.
    pub fn reference(self, access: AccessId) -> Place {
        let access = self.facts.accesses[access];
        let mut place = self.place(access.span);
        if let Location::Field { field, .. } = access.location
            && let name = &self.facts.fields[field].name
            && !self.sources.snippet(access.span).contains(name)
        {
            place.text += &format!(" (its {name})");
        }
        place
    }

    pub fn object(self, object: Object) -> String {
        match object {
            Object::Unknown => "anything that unseen code can reach".into(),
            Object::Site(site, callers) => {
                let site = self.facts.sites[site];
                let calls = callers.iter().map(|call| self.facts.calls[call].span);
                let places = [site.span].into_iter().chain(calls).map(|it| self.place(it).start());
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
