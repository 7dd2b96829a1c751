//! The equations of the whole program, which grow as calls are resolved.
//!
//! This file says what each statement means. [`super::evaluation`] decides when it is evaluated.

use aliasc_ir::{FuncId, Module, Openness, TypeId};
use cranelift_entity::PrimaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::flow::VersionedMemory;
use super::graph::{Graph, NodeId, Rule};
use super::kill::Tracked;
use super::location::{AbstractLocation, Callers, Object, Position, static_pointers};
use super::procedure::{CallSite, Procedure, RAISED, RESULT, Sets, Source, Target};
use super::solution::{Nodes, Solution};
use crate::set::SparseSet;
use crate::{TypeRefs, World};

/// What the equations are made from.
pub(super) struct Equations<'a> {
    pub module: &'a Module,
    pub subtypes: &'a TypeRefs,
    pub tracked: &'a Tracked,
    pub procedures: &'a PrimaryMap<FuncId, Procedure>,
}

pub(super) struct System<'a> {
    module: &'a Module,
    subtypes: &'a TypeRefs,
    tracked: &'a Tracked,
    procedures: &'a PrimaryMap<FuncId, Procedure>,
    pub graph: Graph,
    contexts: Contexts,
    /// Without it, a load sees every store to its cell.
    memory: Option<VersionedMemory<'a>>,
    /// The node of each reached instance's first variable.
    first_node: FxHashMap<Instance, NodeId>,
    /// Reached, but not yet in the equations.
    waiting: Vec<Instance>,
    calls: Vec<Call<'a>>,
    /// The call graph: pairs of a call's number and a callee. `None` is unseen code.
    bound: FxHashSet<(u32, Option<Instance>)>,
    /// The objects that unseen code can reach.
    escaped: SparseSet,
}

/// A procedure, in one context.
type Instance = (FuncId, Callers);

/// What a procedure is analysed once for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Contexts {
    One,
    CallersOfSmallProcedures,
    /// A procedure with no receiver takes its caller's context.
    Receivers,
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
        equations: Equations<'a>,
        contexts: Contexts,
        graph: Graph,
        memory: Option<VersionedMemory<'a>>,
    ) -> Self {
        let Equations { module, subtypes, tracked, procedures } = equations;
        let mut system = Self {
            module,
            subtypes,
            tracked,
            procedures,
            graph,
            contexts,
            memory,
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

    pub fn into_solution(self) -> Solution {
        let edge = |&(call, callee): &(u32, Option<Instance>)| {
            (self.calls[call as usize].site.id, callee.map(|it| it.0))
        };
        let instances =
            self.first_node.iter().map(|(instance, &first)| (instance.0, Nodes::From(first)));
        let (callees, instances) = (self.bound.iter().map(edge).collect(), instances.collect());
        Solution { graph: self.graph, instances, callees, escaped: self.escaped }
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
                if object
                    .exact_type(self.module)
                    .is_none_or(|exact| self.subtypes.admits(ty, exact))
                {
                    self.graph.add_target(to, place);
                }
            }
            // Whatever an unknown object holds has escaped, so the unknown object stands for it.
            Rule::Load { to, .. } if object == Object::Unknown => self.graph.add_target(to, place),
            Rule::Load { distance, to }
                if let Some(memory) = &mut self.memory
                    && distance != Position::Header =>
            {
                memory.read(&mut self.graph, to, moved(distance));
            }
            Rule::Store { distance, from }
                if let Some(memory) = &mut self.memory
                    && distance != Position::Header =>
            {
                memory.write(&mut self.graph, from, moved(distance));
            }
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

    fn add_static_data(&mut self) {
        for (global, position, pointee) in static_pointers(self.module) {
            let object = self.graph.objects.number(Object::Global(global));
            let cell = self.graph.cell_to_write(AbstractLocation { object, position });
            self.point(cell, pointee);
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

    fn context(&self, call: u32, function: FuncId, receiver: Option<Object>) -> Callers {
        let (Call { site, callers, .. }, callee) =
            (self.calls[call as usize], &self.procedures[function]);
        match self.contexts {
            Contexts::CallersOfSmallProcedures if callee.is_worth_cloning => callers.then(site.id),
            Contexts::Receivers if callee.exchanges_pointers => {
                receiver.map_or(callers, Callers::of_receiver)
            }
            _ => Callers::default(),
        }
    }

    /// A new procedure's nodes have passed nothing on yet, so its rules miss no target.
    fn add_waiting_procedures(&mut self) {
        while let Some(instance @ (function, callers)) =
            self.waiting.pop().filter(|_| self.graph.has_budget())
        {
            let (procedure, first) = (&self.procedures[function], self.reach(instance));
            self.memory.iter_mut().for_each(|memory| memory.add_procedure(function, first));
            let by_receiver = self.contexts == Contexts::Receivers;
            let heap_context = if by_receiver { callers.innermost() } else { callers };
            for &(var, object) in &procedure.constants {
                match object {
                    Object::Site(site, _) => {
                        self.point(first + var, Object::Site(site, heap_context))
                    }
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
                    Target::Function(callee)
                        if by_receiver
                            && self.procedures[callee].has_receiver
                            && let Some(&Some(receiver)) = site.args.first() =>
                    {
                        self.graph.node_mut(first + receiver).rules.push(Rule::Call(call));
                    }
                    Target::Function(callee) => _ = self.bind(call, callee, None),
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
            (Target::Function(callee), _) => self.bind_method(call, callee, place),
            (_, Object::Unknown) => self.bind_unseen(call),
            (Target::Pointer(_), Object::Function(callee))
                if self.procedures[callee].params.len() == site.args.len() =>
            {
                self.bind(call, callee, None);
            }
            (Target::Method { declared, selector, .. }, _) => {
                let exact =
                    object.exact_type(self.module).filter(|&ty| self.subtypes.admits(declared, ty));
                let mut methods = exact.iter().flat_map(|&ty| &self.module.facts.types[ty].methods);
                if let Some(&(_, callee)) = methods.find(|method| method.0 == selector) {
                    self.bind_method(call, callee, place);
                }
            }
            _ => {}
        }
    }

    /// A method gets only the receivers that select it.
    fn bind_method(&mut self, call: u32, function: FuncId, receiver: AbstractLocation) {
        let callee = self.bind(call, function, Some(self.graph.objects[receiver.object]));
        if let Some(&Some(param)) = self.procedures[function].params.first() {
            self.graph.add_target(callee + param, receiver);
        }
    }

    /// ForwardBind and BackBind, but for the receiver. Returns the node of the callee's first
    /// variable.
    fn bind(&mut self, call: u32, function: FuncId, receiver: Option<Object>) -> NodeId {
        let instance = (function, self.context(call, function, receiver));
        let callee = self.reach(instance);
        if !self.bound.insert((call, Some(instance))) {
            return callee;
        }
        let Call { site, caller, .. } = self.calls[call as usize];
        let receivers = usize::from(receiver.is_some());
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
        callee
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
        self.graph.objects[object]
            .exact_type(self.module)
            .into_iter()
            .for_each(|ty| self.expose_methods(ty));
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
