//! What each virtual call and each call of a procedure variable may run.
//!
//! Without further analysis, a virtual call runs the method of any allocated subtype of its
//! receiver's type, and an indirect call runs any function whose address is used and whose signature
//! fits. Any analysis may narrow that.

use std::cell::OnceCell;

use aliasc_ir::{Call, CallId, Callee, Constant, FuncId, Function, Module, Selector, Type, TypeId};
use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashMap;

use crate::numbering::Numbering;
use crate::{TypeRefs, World};

#[derive(Default)]
pub(crate) struct CallGraph {
    /// Each is sorted. Many calls share one.
    lists: Numbering<Vec<FuncId>>,
    calls: SecondaryMap<CallId, Dispatch>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Dispatch {
    /// The module has no such call, or it is a direct one.
    #[default]
    Absent,
    /// Code that the compiler cannot see may run.
    Unknown,
    List(u32),
}

/// What decides the targets of a call, as far as types go.
#[derive(Clone, PartialEq, Eq, Hash)]
enum DispatchKey {
    Method(Selector, TypeId),
    Signature(Vec<Type>),
}

impl CallGraph {
    /// The graph that one account of the types implies.
    pub fn by_types(module: &Module, types: &TypeRefs) -> Self {
        let (candidates, mut graph) = (Candidates::new(module, types), Self::default());
        let mut resolved = FxHashMap::default();
        for function in module.functions.values() {
            for (_, call) in function.calls() {
                let Some(key) = DispatchKey::of(function, call) else { continue };
                let dispatch = *resolved.entry(key).or_insert_with_key(|key| {
                    candidates.fitting(key).map_or(Dispatch::Unknown, |it| graph.list(it))
                });
                graph.widen(call.id, dispatch);
            }
        }
        graph
    }

    /// This graph, less the targets that `known` rules out.
    pub fn narrowed(&self, known: impl Fn(CallId) -> Option<Vec<FuncId>>) -> Self {
        let mut graph = Self::default();
        for (call, _) in self.calls.iter().filter(|(_, dispatch)| **dispatch != Dispatch::Absent) {
            graph.calls[call] = match (known(call), self.targets(call)) {
                (None, None) => Dispatch::Unknown,
                (None, Some(wide)) => graph.list(wide.to_vec()),
                (Some(mut narrow), wide) => {
                    narrow.retain(|it| wide.is_none_or(|wide| wide.binary_search(it).is_ok()));
                    graph.list(narrow)
                }
            };
        }
        graph
    }

    /// `None` if unknown code may run.
    pub fn targets(&self, call: CallId) -> Option<&[FuncId]> {
        Some(&self.lists[self.list_of(call)?])
    }

    /// The position of a call's targets in [`Self::lists`].
    pub fn list_of(&self, call: CallId) -> Option<u32> {
        match self.calls[call] {
            Dispatch::List(list) => Some(list),
            Dispatch::Absent | Dispatch::Unknown => None,
        }
    }

    pub fn lists(&self) -> &[Vec<FuncId>] {
        self.lists.items()
    }

    fn list(&mut self, mut targets: Vec<FuncId>) -> Dispatch {
        targets.sort_unstable();
        targets.dedup();
        Dispatch::List(self.lists.number(targets))
    }

    /// Several instructions may come from one call in the source.
    fn widen(&mut self, call: CallId, more: Dispatch) {
        self.calls[call] = match (self.calls[call], more) {
            (old, _) if old == Dispatch::Absent || old == more => more,
            (Dispatch::List(old), Dispatch::List(new)) => {
                self.list([&self.lists[old][..], &self.lists[new]].concat())
            }
            _ => Dispatch::Unknown,
        };
    }
}

impl DispatchKey {
    fn of(function: &Function, call: &Call) -> Option<Self> {
        match call.callee {
            Callee::Virtual { selector, receiver, .. } => Some(Self::Method(selector, receiver)),
            Callee::Indirect { .. } => {
                Some(Self::Signature(call.args.iter().map(|&it| function.ty(it)).collect()))
            }
            Callee::Direct(_) | Callee::External(_) => None,
        }
    }
}

/// The functions that a call could run without naming them.
struct Candidates<'a> {
    module: &'a Module,
    types: &'a TypeRefs,
    /// Of the types that have objects.
    methods: FxHashMap<(TypeId, Selector), FuncId>,
    /// Those whose address is used, by their parameters' types.
    procedures: OnceCell<FxHashMap<Vec<Type>, Vec<FuncId>>>,
}

impl<'a> Candidates<'a> {
    fn new(module: &'a Module, types: &'a TypeRefs) -> Self {
        let facts = &module.facts;
        let mut allocated = EntitySet::new();
        allocated.extend(facts.sites.values().map(|site| site.ty));
        allocated.extend(module.globals.values().filter_map(|global| global.object));
        let methods = (facts.types.iter())
            .filter(|&(ty, _)| allocated.contains(ty) || types.world() == World::Open)
            .flat_map(|(ty, info)| info.methods.iter().map(move |it| ((ty, it.0), it.1)))
            .collect();
        Self { module, types, methods, procedures: OnceCell::new() }
    }

    fn find_procedures(&self) -> FxHashMap<Vec<Type>, Vec<FuncId>> {
        let mut procedures = FxHashMap::<_, Vec<_>>::default();
        for id in used_as_values(self.module) {
            let function = &self.module.functions[id];
            let signature = function.params().iter().map(|&param| function.ty(param)).collect();
            procedures.entry(signature).or_default().push(id);
        }
        procedures
    }

    fn fitting(&self, key: &DispatchKey) -> Option<Vec<FuncId>> {
        match *key {
            DispatchKey::Method(selector, receiver) => {
                (!self.types.admits_unseen(receiver)).then(|| {
                    let method = |ty| self.methods.get(&(ty, selector)).copied();
                    self.types.row(receiver).filter_map(method).collect()
                })
            }
            DispatchKey::Signature(ref params) => {
                (self.types.world() == World::Closed).then(|| {
                    let procedures = self.procedures.get_or_init(|| self.find_procedures());
                    procedures.get(params).cloned().unwrap_or_default()
                })
            }
        }
    }
}

/// The functions whose address is in the code, or in static data other than a method table.
fn used_as_values(module: &Module) -> impl Iterator<Item = FuncId> {
    let mut tables = EntitySet::new();
    tables.extend(module.facts.types.values().filter_map(|info| info.descriptor));
    let in_data = (module.globals.iter().filter(move |&(id, _)| !tables.contains(id)))
        .flat_map(|(_, global)| global.contents.iter().map(|datum| datum.value));
    let in_code = (module.functions.values())
        .flat_map(|function| function.values.keys().filter_map(|it| function.as_constant(it)));
    in_data.chain(in_code).filter_map(|constant| match constant {
        Constant::Function(id) => Some(id),
        _ => None,
    })
}
