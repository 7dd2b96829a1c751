//! The equations of the whole program, which grow as calls are resolved.
//!
//! This file says what each statement means. [`super::evaluation`] decides when it is evaluated.

use aliasc_ir::{CallId, Constant, FuncId, Module, Openness, TypeId};
use cranelift_entity::PrimaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, NodeId, Rule};
use super::kill::Tracked;
use super::location::{AbstractLocation, Callers, Object, Position};
use super::procedure::{CallSite, Procedure, RAISED, RESULT, Sets, Source, Target};
use crate::set::SparseSet;
use crate::{TypeRefs, World};

pub(super) struct System<'a> {
    module: &'a Module,
    subtypes: &'a TypeRefs,
    tracked: &'a Tracked,
    pub procedures: &'a PrimaryMap<FuncId, Procedure>,
    pub graph: Graph,
    cloning: Cloning,
    /// The node of each reached instance's first variable.
    pub first_node: FxHashMap<Instance, NodeId>,
    /// Reached, but not yet in the equations.
    waiting: Vec<Instance>,
    calls: Vec<Call<'a>>,
    /// The call graph: pairs of a call's number and a callee. `None` is unseen code.
    bound: FxHashSet<(u32, Option<FuncId>)>,
    /// The objects that unseen code can reach.
    pub escaped: SparseSet,
}

/// A procedure, as it is reached through some calls.
type Instance = (FuncId, Callers);

#[derive(Clone, Copy)]
pub(super) enum Cloning {
    SmallProcedures,
    Nothing,
}

#[derive(Clone, Copy)]
struct Call<'a> {
    site: &'a CallSite,
    /// The node of the caller's first variable.
    caller: NodeId,
    callers: Callers,
}

/// Points to [`Object::Unknown`] alone: every pointer that unseen code hands to the program.
const FROM_UNSEEN: NodeId = 0;
/// Every pointer that the program hands to unseen code.
const TO_UNSEEN: NodeId = 1;

impl<'a> System<'a> {
    pub fn new(
        module: &'a Module,
        subtypes: &'a TypeRefs,
        tracked: &'a Tracked,
        procedures: &'a PrimaryMap<FuncId, Procedure>,
        cloning: Cloning,
    ) -> Self {
        let mut system = Self {
            module,
            subtypes,
            tracked,
            procedures,
            graph: Graph::default(),
            cloning,
            first_node: FxHashMap::default(),
            waiting: Vec::new(),
            calls: Vec::new(),
            bound: FxHashSet::default(),
            escaped: SparseSet::default(),
        };
        system.graph.add_nodes(TO_UNSEEN + 1);
        system.add_static_data();
        if subtypes.world() == World::Open {
            system.add_unseen_code();
        }
        system.add_waiting_procedures();
        system
    }

    /// The edges of the call graph.
    pub fn callees(&self) -> impl Iterator<Item = (CallId, Option<FuncId>)> {
        self.bound.iter().map(|&(call, callee)| (self.calls[call as usize].site.id, callee))
    }

    /// Evaluates a statement for one target of its operand.
    pub fn apply(&mut self, rule: Rule, target: u32) {
        self.graph.cost += 1;
        let place = self.graph.places[target];
        let object = self.graph.objects[place.object];
        let moved =
            |distance| AbstractLocation { position: place.position.plus(distance), ..place };
        match rule {
            Rule::Displace { distance, to } => self.graph.add_target(to, moved(distance)),
            Rule::Narrow { ty, to } => {
                if self.type_of(object).is_none_or(|exact| self.subtypes.admits(ty, exact)) {
                    self.graph.add_target(to, place);
                }
            }
            // Whatever an unknown object holds has escaped, so the unknown object stands for it.
            Rule::Load { to, .. } if object == Object::Unknown => self.graph.add_target(to, place),
            Rule::Load { distance, to } => {
                let cell = self.graph.cell_to_read(moved(distance));
                self.graph.add_copy(cell, to);
            }
            Rule::Store { distance, from } => {
                let cell = self.graph.cell_to_write(moved(distance));
                self.graph.add_copy(from, cell);
            }
            Rule::Call(call) => self.dispatch(call, place),
            Rule::Escape => self.escape(place.object),
        }
        self.add_waiting_procedures();
    }

    fn type_of(&self, object: Object) -> Option<TypeId> {
        match object {
            Object::Site(site, _) => Some(self.module.facts.sites[site].ty),
            Object::Global(global) => self.module.globals[global].object,
            Object::Unknown | Object::Frame(..) | Object::Function(_) => None,
        }
    }

    fn add_static_data(&mut self) {
        for (id, global) in self.module.globals.iter() {
            for datum in &global.contents {
                let pointee = match datum.value {
                    Constant::Global(global) => Object::Global(global),
                    Constant::Function(function) => Object::Function(function),
                    _ => continue,
                };
                let object = self.graph.objects.number(Object::Global(id));
                let position = match datum.offset {
                    0 if global.object.is_some() => Position::Header,
                    offset => Position::at(offset.into()),
                };
                let cell = self.graph.cell_to_write(AbstractLocation { object, position });
                self.point(cell, pointee);
            }
        }
        let main = self.reach((self.module.entry, Callers::default()));
        for (variable, &(global, position)) in self.tracked.variables.iter().enumerate() {
            let object = self.graph.objects.number(Object::Global(global));
            let initial = self.graph.cell_to_read(AbstractLocation { object, position });
            self.graph.add_copy(initial, main + Sets::of(variable).entry);
        }
    }

    fn point(&mut self, node: NodeId, object: Object) {
        let place = self.graph.start_of(object);
        self.graph.add_target(node, place);
    }

    /// Returns the node of the instance's first variable.
    fn reach(&mut self, instance: Instance) -> NodeId {
        *self.first_node.entry(instance).or_insert_with(|| {
            self.waiting.push(instance);
            self.graph.add_nodes(self.procedures[instance.0].var_count)
        })
    }

    fn reach_by(&mut self, call: u32, function: FuncId) -> NodeId {
        let Call { site, callers, .. } = self.calls[call as usize];
        let callers = match (self.cloning, self.procedures[function].is_worth_cloning) {
            (Cloning::SmallProcedures, true) => callers.then(site.id),
            _ => Callers::default(),
        };
        self.reach((function, callers))
    }

    /// A new procedure's nodes have passed nothing on yet, so its rules miss no target.
    fn add_waiting_procedures(&mut self) {
        while let Some(instance @ (function, callers)) = self.waiting.pop() {
            let (procedure, first) = (&self.procedures[function], self.reach(instance));
            for &(var, object) in &procedure.constants {
                match object {
                    Object::Site(site, _) => self.point(first + var, Object::Site(site, callers)),
                    _ => self.point(first + var, object),
                }
            }
            for &(var, source) in &procedure.direct {
                self.add_direct(first, first + var, source);
            }
            for store in &procedure.stores {
                let rule = Rule::Store { distance: store.distance, from: first + store.value };
                self.graph.node_mut(first + store.pointer).rules.push(rule);
            }
            for site in &procedure.calls {
                let call = self.calls.len() as u32;
                self.calls.push(Call { site, caller: first, callers });
                match site.target {
                    Target::Function(callee) => self.bind(call, callee),
                    Target::Method { receiver: operand, .. } | Target::Pointer(operand) => {
                        self.graph.node_mut(first + operand).rules.push(Rule::Call(call));
                    }
                }
            }
        }
    }

    fn add_direct(&mut self, first: NodeId, to: NodeId, source: Source) {
        let (operand, rule) = match source {
            Source::Copy(from) => return self.graph.add_copy(first + from, to),
            Source::Displaced(from, distance) => (from, Rule::Displace { distance, to }),
            Source::Narrowed(from, ty) => (from, Rule::Narrow { ty, to }),
            Source::Load(from, distance) => (from, Rule::Load { distance, to }),
        };
        self.graph.node_mut(first + operand).rules.push(rule);
    }

    /// Adds the call-graph edge that a new receiver, or a new value of a procedure variable,
    /// implies.
    fn dispatch(&mut self, call: u32, place: AbstractLocation) {
        let (site, object) = (self.calls[call as usize].site, self.graph.objects[place.object]);
        match (site.target, object) {
            (_, Object::Unknown) => self.bind_unseen(call),
            (Target::Pointer(_), Object::Function(callee))
                if self.procedures[callee].params.len() == site.args.len() =>
            {
                self.bind(call, callee)
            }
            (Target::Method { declared, selector, .. }, _) => {
                let exact = self.type_of(object).filter(|&ty| self.subtypes.admits(declared, ty));
                let mut methods = exact.iter().flat_map(|&ty| &self.module.facts.types[ty].methods);
                if let Some(&(_, callee)) = methods.find(|method| method.0 == selector) {
                    self.bind(call, callee);
                    if let Some(&Some(receiver)) = self.procedures[callee].params.first() {
                        let first = self.reach_by(call, callee);
                        self.graph.add_target(first + receiver, place);
                    }
                }
            }
            _ => {}
        }
    }

    /// ForwardBind and BackBind. A method gets only the receivers that select it, from `dispatch`.
    fn bind(&mut self, call: u32, function: FuncId) {
        if !self.bound.insert((call, Some(function))) {
            return;
        }
        let Call { site, caller, .. } = self.calls[call as usize];
        let callee = self.reach_by(call, function);
        let receivers = usize::from(matches!(site.target, Target::Method { .. }));
        for pair in site.args.iter().zip(&self.procedures[function].params).skip(receivers) {
            if let (Some(argument), Some(param)) = pair {
                self.graph.add_copy(caller + argument, callee + param);
            }
        }
        for (from, to) in [(RESULT, site.result), (RAISED, site.raised)] {
            to.into_iter().for_each(|to| self.graph.add_copy(callee + from, caller + to));
        }
        for variable in 0..self.tracked.variables.len() {
            let sets = Sets::of(variable);
            let is_killed = site.kills.forward >> variable & 1 != 0;
            let passed = if is_killed { sets.generated } else { sets.holds };
            self.graph.add_copy(caller + passed, callee + sets.entry);
            self.graph.add_copy(callee + sets.pgen, caller + sets.generated);
            if site.kills.backward >> variable & 1 == 0 {
                self.graph.add_copy(callee + sets.pgen, caller + sets.pgen);
            }
        }
    }
}

/// The open world: unseen code may do anything that is type-safe with what it can reach.
impl System<'_> {
    fn add_unseen_code(&mut self) {
        let module = self.module;
        self.graph.node_mut(TO_UNSEEN).rules.push(Rule::Escape);
        self.point(FROM_UNSEEN, Object::Unknown);
        self.point(TO_UNSEEN, Object::Unknown);
        for (id, _) in module.globals.iter().filter(|(_, global)| global.is_exported) {
            self.point(TO_UNSEEN, Object::Global(id));
        }
        for (id, _) in module.functions.iter().filter(|(_, function)| function.is_exported) {
            self.point(TO_UNSEEN, Object::Function(id));
        }
        for (ty, _) in module.facts.types.iter().filter(|it| it.1.openness != Openness::Hidden) {
            self.expose_methods(ty);
        }
    }

    fn escape(&mut self, object: u32) {
        if !self.escaped.insert(object) {
            return;
        }
        if let Object::Function(function) = self.graph.objects[object] {
            let first = self.reach((function, Callers::default()));
            let params = self.procedures[function].params.iter().flatten();
            params.for_each(|param| self.graph.add_copy(FROM_UNSEEN, first + param));
            self.graph.add_copy(first + RESULT, TO_UNSEEN);
            return self.graph.add_copy(first + RAISED, TO_UNSEEN);
        }
        let anywhere = AbstractLocation { object, position: Position::Anywhere };
        let (written, read) =
            (self.graph.cell_to_write(anywhere), self.graph.cell_to_read(anywhere));
        self.graph.add_copy(FROM_UNSEEN, written);
        self.graph.add_copy(read, TO_UNSEEN);
        self.type_of(self.graph.objects[object]).into_iter().for_each(|ty| self.expose_methods(ty));
    }

    fn expose_methods(&mut self, ty: TypeId) {
        for &(_, method) in &self.module.facts.types[ty].methods {
            self.point(TO_UNSEEN, Object::Function(method));
        }
    }

    fn bind_unseen(&mut self, call: u32) {
        let Call { site, caller, .. } = self.calls[call as usize];
        self.bound.insert((call, None));
        for argument in site.args.iter().flatten() {
            self.graph.add_copy(caller + argument, TO_UNSEEN);
        }
        for result in [site.result, site.raised].into_iter().flatten() {
            self.graph.add_copy(FROM_UNSEEN, caller + result);
        }
    }
}
