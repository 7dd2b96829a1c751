//! From the IR's ids back to what the user wrote.

use aliasc_alias::Object;
use aliasc_driver::Unit;
use aliasc_ir::source::{SourceMap, Span};
use aliasc_ir::{AccessId, AccessKind, Facts, FuncId, Function, Location, Memory, Module, SiteId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Place;

pub(super) const UNKNOWN_OBJECT: &str = "anything that unseen code can reach";

#[derive(Clone, Copy)]
pub(super) struct Names<'a> {
    pub module: &'a Module,
    pub facts: &'a Facts,
    pub sources: &'a SourceMap,
    procedures: &'a [String],
}

impl<'a> Names<'a> {
    /// `procedures` are the unit's [`procedure_names`].
    pub fn new(unit: &'a Unit, procedures: &'a [String]) -> Self {
        Self { module: &unit.module, facts: &unit.module.facts, sources: &unit.sources, procedures }
    }

    /// A name that no other procedure has.
    pub fn procedure(self, id: FuncId) -> String {
        self.procedures[id.as_u32() as usize].clone()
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
            Object::Unknown => UNKNOWN_OBJECT.into(),
            Object::Site(site, callers) => {
                let calls = callers.iter().map(|call| self.facts.calls[call].span);
                let calls = calls.map(|call| format!(" for {}", self.place(call).start()));
                let receivers = callers.receivers().map(|it| format!(" by the {}", self.site(it)));
                self.site(site) + &String::from_iter(calls.chain(receivers))
            }
            Object::Global(global) => format!("static {}", self.module.globals[global].name),
            Object::Frame(function, slot) => {
                let variable = &self.module.functions[function].slots[slot].name;
                format!("{variable} in the frame of {}", self.procedure(function))
            }
            Object::Function(function) => {
                format!("procedure {}", self.procedure(function))
            }
        }
    }

    fn site(self, site: SiteId) -> String {
        let site = self.facts.sites[site];
        format!("{} made at {}", self.facts.types[site.ty].name, self.place(site.span).start())
    }

    /// The user's functions, in the order of the source.
    pub fn functions(self) -> Vec<(FuncId, &'a Function)> {
        let is_users = |(_, function): &(_, &Function)| !self.sources.is_library(function.span);
        let mut functions: Vec<_> = self.module.functions.iter().filter(is_users).collect();
        functions.sort_by_key(|(_, function)| function.span);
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

/// A name for each function that no other has. Overloads are told apart by their lines, as in
/// `A.f (line 3)`, and those on one line by their order there.
pub(crate) fn procedure_names(unit: &Unit) -> Vec<String> {
    let functions = Vec::from_iter(unit.module.functions.values());
    let mut names = Vec::from_iter(functions.iter().map(|function| function.name.clone()));
    let line = |index: usize| unit.sources.line(functions[index].span);
    for index in namesakes(&names).concat() {
        names[index] += &format!(" (line {})", line(index));
    }
    for mut group in namesakes(&names) {
        group.sort_by_key(|&index| functions[index].span);
        for (index, number) in group.into_iter().zip(1..) {
            names[index] = format!("{} (line {}, #{number})", functions[index].name, line(index));
        }
    }
    names
}

/// The indices of each name that occurs more than once.
fn namesakes(names: &[String]) -> Vec<Vec<usize>> {
    let mut groups = FxHashMap::<_, Vec<_>>::default();
    names.iter().enumerate().for_each(|(index, name)| groups.entry(name).or_default().push(index));
    groups.into_values().filter(|group| group.len() > 1).collect()
}

pub(super) fn memories(function: &Function) -> impl Iterator<Item = Memory> {
    function.insts().filter_map(|inst| function[inst].memory())
}
