//! What a program can reach, by rapid type analysis (Bacon and Sweeney, "Fast Static Analysis of
//! C++ Virtual Function Calls"): a virtual call reaches a method only once something reached has
//! made an object that would run it. The library's bodies are checked as they are reached.

mod erroneous;
mod handlers;
mod initialisation;
mod open_world;
mod scan;

use std::rc::Rc;

use aliasc_frontend_common::World;
use cranelift_entity::{EntitySet, PrimaryMap, SecondaryMap, entity_impl};
use rustc_hash::{FxHashMap, FxHashSet};

pub use handlers::{Fault, HandlerSet, Support};
use initialisation::Initialisation;

use super::check;
use super::classes::ClassTable;
use super::constant::Constant;
use super::synthesis;
use super::tree::{Body, Call, ExprKind, VarId};
use super::types::{ClassId, FieldId, MethodId, Ty};

pub fn analyse(table: &mut ClassTable, main: MethodId, world: World) -> Reachability {
    let mut search = RapidTypeAnalysis {
        table,
        reach: Reachability::new(main, world),
        pending: Vec::new(),
        instantiated: FxHashSet::default(),
        calls_on: SecondaryMap::new(),
        laid_out: EntitySet::new(),
        bridges: FxHashMap::default(),
    };
    if world == World::Open {
        search.add_unseen_code();
    }
    search.start(main);
    loop {
        while let Some((method, node)) = search.pending.pop() {
            search.scan(method, node);
        }
        search.reach.analyse_exceptions();
        if !search.find_erroneous_classes() {
            return search.reach;
        }
    }
}

pub struct Reachability {
    pub main: MethodId,
    world: World,
    /// The user's classes whose objects or members unseen code can get at. None in a closed world.
    exposed: EntitySet<ClassId>,
    /// The types of which objects are made.
    pub types: Vec<Ty>,
    /// For each class, those of `types` that are it or below it. Arrays are under `Object` only.
    pub instances: SecondaryMap<ClassId, Vec<Ty>>,
    /// The array types whose objects may be seen through some other static type.
    pub upcast_arrays: FxHashSet<Ty>,
    /// Every method that a virtual call may run on every type. One may be listed twice.
    pub dispatches: Vec<Dispatch>,
    /// Objects need a word for their identity hash.
    pub hashes_identities: bool,
    /// The initialisers that run before `main`, because no program could tell when they ran.
    pub eager: Vec<MethodId>,
    /// The static fields that start with a value in place of an assignment.
    pub static_values: FxHashMap<FieldId, Constant>,
    /// For each enum that may have a `Class` object, the class that lists its constants for that.
    pub enum_listers: FxHashMap<ClassId, ClassId>,
    initialisation: SecondaryMap<ClassId, Option<Initialisation>>,
    /// The classes that a program may go on running after their initialisation has failed.
    erroneous: EntitySet<ClassId>,
    support: FxHashMap<Support, MethodId>,
    selectors: FxHashMap<MethodId, MethodId>,
    /// Whether each constructor or instance initialiser does nothing.
    is_trivial: FxHashMap<MethodId, bool>,
    nodes: PrimaryMap<CallNodeId, CallNode>,
    method_nodes: SecondaryMap<MethodId, Option<CallNodeId>>,
    virtual_nodes: FxHashMap<(MethodId, ClassId), CallNodeId>,
}

/// A virtual call of `called` on an object of exactly `ty` runs `target`.
pub struct Dispatch {
    pub called: MethodId,
    pub ty: Ty,
    pub target: MethodId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct CallNodeId(u32);
entity_impl!(CallNodeId, "node");

/// In the call graph: a method, or the virtual calls of one method on one static type.
#[derive(Default)]
pub struct CallNode {
    /// Each with the handlers of the `try` statements around the call.
    callees: Vec<(CallNodeId, HandlerSet)>,
    /// The handlers that may be active during a call of it.
    pub active_handlers: HandlerSet,
    /// It may end with an exception, which its caller must look for.
    pub raises: bool,
    /// It is the library's, or may run a method that is.
    pub is_library: bool,
    is_virtual: bool,
    has_throw_or_try: bool,
    /// Some expression of its own can fault.
    has_checks: bool,
    /// It is a virtual call that may run an override in unseen code.
    may_run_unseen: bool,
}

impl Reachability {
    fn new(main: MethodId, world: World) -> Self {
        Self {
            main,
            world,
            exposed: EntitySet::new(),
            types: Vec::new(),
            instances: SecondaryMap::new(),
            upcast_arrays: FxHashSet::default(),
            dispatches: Vec::new(),
            hashes_identities: false,
            eager: Vec::new(),
            static_values: FxHashMap::default(),
            enum_listers: FxHashMap::default(),
            initialisation: SecondaryMap::new(),
            erroneous: EntitySet::new(),
            support: FxHashMap::default(),
            selectors: FxHashMap::default(),
            is_trivial: FxHashMap::default(),
            nodes: PrimaryMap::new(),
            method_nodes: SecondaryMap::new(),
            virtual_nodes: FxHashMap::default(),
        }
    }

    pub fn method(&self, method: MethodId) -> &CallNode {
        &self.nodes[self.method_nodes[method].expect("only what is reached is translated")]
    }

    /// Every method that is reached and has a body.
    pub fn methods<'a>(&'a self, table: &'a ClassTable) -> impl Iterator<Item = MethodId> + 'a {
        let is_reached = |&method: &MethodId| self.method_nodes[method].is_some();
        table
            .methods
            .keys()
            .filter(is_reached)
            .filter(|&method| table.methods[method].body.is_some())
    }

    /// `receiver` is the static class of the object, if there is one.
    pub fn call(&self, call: &Call, receiver: Option<ClassId>) -> &CallNode {
        match receiver.filter(|_| call.is_virtual) {
            Some(class) => &self.nodes[self.virtual_nodes[&(call.method, class)]],
            None => self.method(call.method),
        }
    }

    /// The one method that stands for a virtually called method and all that it overrides.
    pub fn selector(&self, called: MethodId) -> MethodId {
        self.selectors[&called]
    }

    /// None if the program has no use for it.
    pub fn support(&self, support: Support) -> Option<MethodId> {
        self.support.get(&support).copied()
    }

    /// Whether it is a constructor or an initialiser that need not be called.
    pub fn is_trivial(&self, method: MethodId) -> bool {
        self.is_trivial.get(&method) == Some(&true)
    }
}

struct RapidTypeAnalysis<'a, 's> {
    table: &'a mut ClassTable<'s>,
    reach: Reachability,
    /// Methods that are reached and not yet scanned.
    pending: Vec<(MethodId, CallNodeId)>,
    instantiated: FxHashSet<Ty>,
    /// The virtual calls whose receiver has each static class.
    calls_on: SecondaryMap<ClassId, Vec<(MethodId, CallNodeId)>>,
    /// The classes whose fields all have their types.
    laid_out: EntitySet<ClassId>,
    /// By the selector that is called and the method that runs.
    bridges: FxHashMap<(MethodId, MethodId), MethodId>,
}

impl RapidTypeAnalysis<'_, '_> {
    fn start(&mut self, main: MethodId) {
        self.plan_initialisation(self.table.methods[main].owner);
        self.method(main);
        let arguments = VarId::from_u32(0);
        let mut exprs = self.table.methods[main].body.iter().flat_map(|body| body.exprs.values());
        if exprs.any(|expr| matches!(expr.kind, ExprKind::Local(read) if read == arguments)) {
            self.support(Support::Arguments);
        }
    }

    fn method(&mut self, method: MethodId) -> CallNodeId {
        *self.reach.method_nodes[method].get_or_insert_with(|| {
            let is_library = self.table.is_library(self.table.methods[method].owner);
            let active_handlers = if self.reach.world == World::Open {
                HandlerSet::EVERYTHING
            } else {
                HandlerSet::NOTHING
            };
            let node = self.reach.nodes.push(CallNode {
                is_library,
                active_handlers,
                ..CallNode::default()
            });
            self.pending.push((method, node));
            node
        })
    }

    fn support(&mut self, support: Support) {
        if !self.reach.support.contains_key(&support) {
            let method = self.table.support_method(support.name());
            self.reach.support.insert(support, method);
            self.method(method);
        }
    }

    fn virtual_call(&mut self, called: MethodId, receiver: ClassId) -> CallNodeId {
        if let Some(&known) = self.reach.virtual_nodes.get(&(called, receiver)) {
            return known;
        }
        let may_run_unseen = self.reach.has_unseen_objects(self.table, receiver.into());
        let node = self.reach.nodes.push(CallNode {
            is_virtual: true,
            may_run_unseen,
            ..CallNode::default()
        });
        self.reach.virtual_nodes.insert((called, receiver), node);
        self.reach.selectors.insert(called, self.table.overridden_root(called));
        self.calls_on[receiver].push((called, node));
        for ty in self.reach.instances[receiver].clone() {
            self.dispatch(called, node, ty);
        }
        node
    }

    fn instantiate(&mut self, ty: Ty) {
        if !self.instantiated.insert(ty) {
            return;
        }
        self.reach.types.push(ty);
        let class = ty.class().unwrap_or(self.table.object);
        self.lay_out(class);
        for ancestor in self.table.ancestors(class) {
            self.reach.instances[ancestor].push(ty);
            for (called, node) in self.calls_on[ancestor].clone() {
                self.dispatch(called, node, ty);
            }
        }
        if self.reach.is_open() {
            self.expose_object(ty);
        }
        if let Some(class) = self.table.enum_of(ty) {
            self.list_constants(class);
        }
    }

    /// Lets the `Class` object of an enum give its constants.
    fn list_constants(&mut self, class: ClassId) {
        if !self.reach.enum_listers.contains_key(&class) {
            let lister = synthesis::enum_lister(self.table, class);
            self.reach.enum_listers.insert(class, lister);
            self.instantiate(lister.into());
        }
    }

    /// What the method table of `class` holds for `called`.
    fn table_entry(&mut self, class: ClassId, called: MethodId) -> MethodId {
        let (target, selector) =
            (self.table.implementation(class, called), self.table.overridden_root(called));
        if !synthesis::needs_bridge(self.table, selector, target) {
            return target;
        }
        *self
            .bridges
            .entry((selector, target))
            .or_insert_with(|| synthesis::bridge(self.table, selector, target))
    }

    fn dispatch(&mut self, called: MethodId, node: CallNodeId, ty: Ty) {
        let target = self.table_entry(ty.class().unwrap_or(self.table.object), called);
        let callee = self.method(target);
        self.reach.nodes[node].callees.push((callee, HandlerSet::NOTHING));
        self.reach.nodes[node].is_library |= self.reach.nodes[callee].is_library;
        self.reach.dispatches.push(Dispatch { called, ty, target });
        let result = self.table.methods[target].result;
        if result != self.table.methods[called].result {
            self.note_upcast(result);
        }
    }

    /// The arrays inside an array are upcast with it.
    fn note_upcast(&mut self, ty: Ty) {
        self.reach.upcast_arrays.extend((1..=ty.rank).map(|rank| Ty { rank, ..ty }));
    }

    fn lay_out(&mut self, class: ClassId) {
        let mut next = Some(class);
        while let Some(class) = next.filter(|&class| self.laid_out.insert(class)) {
            for field in self.table.classes[class].fields.clone() {
                self.table.resolve_field(field);
            }
            next = self.table.classes[class].superclass;
        }
    }

    fn body(&mut self, method: MethodId) -> Option<Rc<Body>> {
        check::missing_body(self.table, method);
        synthesis::convert_closures(self.table, method);
        self.table.methods[method].body.clone()
    }
}
