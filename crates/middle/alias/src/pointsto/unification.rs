//! `steensgaard`: points-to analysis by unification.
//!
//! Each pointer points into one *class* of objects, and an assignment merges the classes of its two
//! sides. Merging two classes merges what their cells hold, so a union-find solves the equations in
//! almost linear time. That is sound for the same reason as inclusion is, since equal sets include
//! each other.
//!
//! A class keeps its fields apart until something points into the middle of one of its objects. A
//! constructor's receiver counts as no variable of its own, or all the objects of a type would be
//! one.

use aliasc_ir::{CallId, FuncId, Module, Openness, TypeId};
use cranelift_entity::{PrimaryMap, SecondaryMap};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::Graph;
use super::location::{AbstractLocation, Object, Position, static_pointers};
use super::procedure::{CallSite, Procedure, RAISED, RESULT, Source, Target, Var};
use super::solution::{Nodes, Solution};
use crate::set::SparseSet;
use crate::{TypeRefs, World};

/// Reading constructors once for each object may cost this many readings of the whole program.
const REREADING: usize = 8;

/// A variable, a cell or an object, which stands for the class that it points to or is in.
type ClassId = u32;

#[derive(Default)]
struct Class {
    objects: Vec<Object>,
    /// The exact types of those objects.
    types: SparseSet,
    /// What each position holds. A collapsed class has only a header and `Anywhere`.
    cells: Vec<(Position, ClassId)>,
    is_collapsed: bool,
}

/// A procedure. If it is a constructor, also the object that it is called on.
type Instance = (FuncId, Option<ClassId>);

/// A call whose targets depend on the objects of a class.
struct DynamicCall<'a> {
    caller: Instance,
    site: &'a CallSite,
    operand: ClassId,
    /// How many objects the class had when the targets were last looked up.
    objects_seen: usize,
}

struct Unifier<'a> {
    module: &'a Module,
    subtypes: &'a TypeRefs,
    procedures: &'a PrimaryMap<FuncId, Procedure>,
    sets: UnionFind<ClassId>,
    /// Only a representative's entry means anything.
    classes: Vec<Class>,
    class_of: FxHashMap<Object, ClassId>,
    first_var: SecondaryMap<FuncId, Option<ClassId>>,
    instances: Vec<Instance>,
    reached: FxHashSet<Instance>,
    /// How much more may be read for single objects. Past it, a constructor is like any procedure.
    vars_left: usize,
    dynamic_calls: Vec<DynamicCall<'a>>,
    callees: FxHashSet<(CallId, Option<FuncId>)>,
}

pub(super) fn solve(
    module: &Module,
    subtypes: &TypeRefs,
    procedures: &PrimaryMap<FuncId, Procedure>,
) -> Solution {
    let mut unifier = Unifier {
        module,
        subtypes,
        procedures,
        sets: UnionFind::new_empty(),
        classes: Vec::new(),
        class_of: FxHashMap::default(),
        first_var: SecondaryMap::new(),
        instances: Vec::new(),
        reached: FxHashSet::default(),
        vars_left: REREADING * procedures.values().map(|it| it.var_count as usize).sum::<usize>(),
        dynamic_calls: Vec::new(),
        callees: FxHashSet::default(),
    };
    for (global, position, pointee) in static_pointers(module) {
        let (global, pointee) = (unifier.object(Object::Global(global)), unifier.object(pointee));
        let cell = unifier.cell(global, position);
        unifier.unify(cell, pointee);
    }
    unifier.reach((module.entry, None));
    let unknown = (subtypes.world() == World::Open).then(|| unifier.add_unseen_code());
    unifier.run(unknown);
    unifier.into_solution(unknown)
}

impl<'a> Unifier<'a> {
    /// Goes on until no procedure is new, and no call has a new target.
    fn run(&mut self, unknown: Option<ClassId>) {
        let (mut read, mut escaped, mut has_changed) = (0, 0, true);
        while std::mem::take(&mut has_changed) {
            let mut call = 0;
            while read < self.instances.len() || call < self.dynamic_calls.len() {
                if let Some(&instance) = self.instances.get(read) {
                    self.read(instance);
                    (read, has_changed) = (read + 1, true);
                } else {
                    has_changed |= self.dispatch(call);
                    call += 1;
                }
            }
            if let Some(unknown) = unknown.filter(|&it| self.class(it).objects.len() > escaped) {
                (escaped, has_changed) = (self.class(unknown).objects.len(), true);
                self.expose(unknown);
            }
        }
    }

    fn read(&mut self, instance: Instance) {
        let procedure = &self.procedures[instance.0];
        let mut new_objects = FxHashSet::default();
        for &(var, object) in &procedure.constants {
            let class = self.object(object);
            self.assign(instance, var, class);
            new_objects.extend(matches!(object, Object::Site(..)).then_some(var));
        }
        new_objects.extend(instance.1.and(procedure.params.first().copied().flatten()));
        for &(to, source) in &procedure.direct {
            let (Source::Copy(from)
            | Source::Narrowed(from, _)
            | Source::Displaced(from, _)
            | Source::Load(from, _)) = source;
            let Some(mut class) = self.var(instance, from) else { continue };
            match source {
                Source::Load(_, distance) => class = self.cell(class, distance),
                Source::Displaced(_, distance) if distance != Position::START => {
                    self.collapse(class)
                }
                _ => {}
            }
            self.assign(instance, to, class);
        }
        for store in &procedure.stores {
            let Some(pointer) = self.var(instance, store.pointer) else { continue };
            let cell = self.cell(pointer, store.distance);
            self.assign(instance, store.value, cell);
        }
        for site in &procedure.calls {
            match site.target {
                Target::Function(callee) => {
                    let first = site.args.first().copied().flatten();
                    let constructed = first
                        .filter(|it| {
                            is_constructor(&self.procedures[callee]) && new_objects.contains(it)
                        })
                        .and_then(|it| self.var(instance, it));
                    self.bind(instance, site, (callee, constructed));
                }
                Target::Method { receiver: operand, .. } | Target::Pointer(operand) => {
                    let Some(operand) = self.var(instance, operand) else { continue };
                    let call = DynamicCall { caller: instance, site, operand, objects_seen: 0 };
                    self.dynamic_calls.push(call);
                }
            }
        }
    }

    /// Binds a call to all that it may now run. Returns whether its operand had new objects.
    fn dispatch(&mut self, index: usize) -> bool {
        let DynamicCall { caller, site, operand, objects_seen } = self.dynamic_calls[index];
        let class = self.class(operand);
        let count = class.objects.len();
        if count == objects_seen {
            return false;
        }
        let targets: Vec<FuncId> = match site.target {
            Target::Method { declared, selector, .. } => (self.subtypes.row(declared))
                .filter(|ty| class.types.contains(ty.as_u32()))
                .filter_map(|ty| {
                    self.module.facts.types[ty].methods.iter().find(|it| it.0 == selector)
                })
                .map(|&(_, method)| method)
                .collect(),
            _ => (class.objects.iter().filter_map(|object| object.as_function()))
                .filter(|&callee| self.procedures[callee].params.len() == site.args.len())
                .collect(),
        };
        self.dynamic_calls[index].objects_seen = count;
        targets.into_iter().for_each(|callee| self.bind(caller, site, (callee, None)));
        if self.class_of.get(&Object::Unknown).is_some_and(|&it| self.sets.equiv(it, operand)) {
            self.callees.insert((site.id, None));
            let passed = site.args.iter().chain([&site.result, &site.raised]).flatten();
            passed.for_each(|&var| self.assign(caller, var, operand));
        }
        true
    }

    fn bind(&mut self, caller: Instance, site: &CallSite, mut callee: Instance) {
        if callee.1.is_some() && !self.reached.contains(&callee) {
            let size = self.procedures[callee.0].var_count as usize;
            callee.1 = callee.1.filter(|_| size <= self.vars_left);
            self.vars_left = self.vars_left.saturating_sub(size);
        }
        self.callees.insert((site.id, Some(callee.0)));
        self.reach(callee);
        let arguments =
            site.args.iter().copied().zip(self.procedures[callee.0].params.iter().copied());
        for pair in arguments.chain([(site.result, Some(RESULT)), (site.raised, Some(RAISED))]) {
            if let (Some(outer), Some(inner)) = pair
                && let Some(inner) = self.var(callee, inner)
            {
                self.assign(caller, outer, inner);
            }
        }
    }

    fn reach(&mut self, instance: Instance) {
        if self.first_var[instance.0].is_none() {
            self.first_var[instance.0] = Some(self.classes.len() as ClassId);
            (0..self.procedures[instance.0].var_count).for_each(|_| _ = self.new_class());
        }
        if self.reached.insert(instance) {
            self.instances.push(instance);
        }
    }

    /// `None` for null, which would otherwise unite all the variables that are ever given it.
    fn var(&self, (function, receiver): Instance, var: Var) -> Option<ClassId> {
        let procedure = &self.procedures[function];
        let own = self.first_var[function].filter(|_| procedure.null != Some(var))? + var;
        Some(receiver.filter(|_| procedure.params[0] == Some(var)).unwrap_or(own))
    }

    fn assign(&mut self, instance: Instance, var: Var, class: ClassId) {
        self.var(instance, var).into_iter().for_each(|own| self.unify(own, class));
    }

    fn into_solution(self, unknown: Option<ClassId>) -> Solution {
        let (mut graph, mut node_of) = (Graph::within(usize::MAX), FxHashMap::default());
        let nothing = graph.add_nodes(1);
        let mut node = |class: ClassId| {
            *node_of.entry(self.sets.find(class)).or_insert_with(|| {
                let (class, node) = (self.class(class), graph.add_nodes(1));
                let position =
                    if class.is_collapsed { Position::Anywhere } else { Position::START };
                let place = |&object| {
                    graph
                        .places
                        .number(AbstractLocation { object: graph.objects.number(object), position })
                };
                graph.nodes[node as usize].targets = class.objects.iter().map(place).collect();
                node
            })
        };
        let mut instances = Vec::new();
        for &instance in &self.instances {
            let vars = 0..self.procedures[instance.0].var_count;
            let nodes = vars.map(|var| self.var(instance, var).map_or(nothing, &mut node));
            instances.push((instance.0, Nodes::Listed(nodes.collect())));
        }
        let escaped = unknown.iter().flat_map(|&unknown| &self.class(unknown).objects);
        let escaped = escaped.map(|&object| graph.objects.number(object)).collect();
        Solution { graph, instances, callees: self.callees.into_iter().collect(), escaped }
    }
}

/// Whether a procedure can be read once for each new object. One that stores its receiver cannot,
/// since `this.next = this` would then say more than it does under inclusion.
fn is_constructor(procedure: &Procedure) -> bool {
    let receiver = procedure.params.first().copied().flatten();
    procedure.has_receiver && procedure.stores.iter().all(|store| Some(store.value) != receiver)
}

/// The classes.
impl Unifier<'_> {
    fn new_class(&mut self) -> ClassId {
        self.classes.push(Class::default());
        self.sets.new_set()
    }

    fn class(&self, id: ClassId) -> &Class {
        &self.classes[self.sets.find(id) as usize]
    }

    fn object(&mut self, object: Object) -> ClassId {
        if let Some(&known) = self.class_of.get(&object) {
            return known;
        }
        let id = self.new_class();
        let types = object.exact_type(self.module).map(TypeId::as_u32).into_iter().collect();
        self.classes[id as usize] = Class { objects: vec![object], types, ..Class::default() };
        self.class_of.insert(object, id);
        id
    }

    fn cell(&mut self, class: ClassId, position: Position) -> ClassId {
        if position == Position::Anywhere {
            self.collapse(class);
        }
        let position = self.class(class).key(position);
        if let Some(&(_, known)) = self.class(class).cells.iter().find(|it| it.0 == position) {
            return known;
        }
        let (cell, holder) = (self.new_class(), self.sets.find(class));
        self.classes[holder as usize].cells.push((position, cell));
        cell
    }

    fn collapse(&mut self, class: ClassId) {
        if !self.class(class).is_collapsed {
            let collapsed = self.new_class();
            self.classes[collapsed as usize].is_collapsed = true;
            self.unify(class, collapsed);
        }
    }

    fn unify(&mut self, first: ClassId, second: ClassId) {
        let mut pending = vec![(first, second)];
        while let Some((first, second)) = pending.pop() {
            let roots = [first, second].map(|id| self.sets.find_mut(id));
            if self.sets.union(roots[0], roots[1]) {
                let [first, second] =
                    roots.map(|root| std::mem::take(&mut self.classes[root as usize]));
                self.classes[self.sets.find(roots[0]) as usize] =
                    first.merged(second, &mut pending);
            }
        }
    }
}

impl Class {
    /// Adds to `pending` the pairs of cells that are now one.
    fn merged(mut self, mut other: Self, pending: &mut Vec<(ClassId, ClassId)>) -> Self {
        if self.objects.len() < other.objects.len() {
            std::mem::swap(&mut self, &mut other);
        }
        self.objects.append(&mut other.objects);
        self.types.absorb(&other.types);
        if other.is_collapsed && !self.is_collapsed {
            self.is_collapsed = true;
            other.cells.append(&mut self.cells);
        }
        for (position, cell) in other.cells {
            let position = self.key(position);
            match self.cells.iter().find(|it| it.0 == position) {
                Some(&(_, same)) => pending.push((same, cell)),
                None => self.cells.push((position, cell)),
            }
        }
        self
    }

    fn key(&self, position: Position) -> Position {
        if self.is_collapsed && position != Position::Header {
            Position::Anywhere
        } else {
            position
        }
    }
}

/// The open world: one class holds all that unseen code can reach, and all that those point to.
impl Unifier<'_> {
    fn add_unseen_code(&mut self) -> ClassId {
        let (module, unknown) = (self.module, self.object(Object::Unknown));
        for position in [Position::Anywhere, Position::Header] {
            let cell = self.cell(unknown, position);
            self.unify(unknown, cell);
        }
        let globals =
            module.globals.iter().filter(|it| it.1.is_exported).map(|it| Object::Global(it.0));
        let functions = module.functions.iter().filter(|it| it.1.is_exported).map(|it| it.0);
        let visible = module.facts.types.values().filter(|it| it.openness != Openness::Hidden);
        let methods = visible.flat_map(|it| &it.methods).map(|it| it.1);
        for object in globals.chain(functions.chain(methods).map(Object::Function)) {
            let class = self.object(object);
            self.unify(unknown, class);
        }
        unknown
    }

    /// Lets unseen code call every function and method that it can reach.
    fn expose(&mut self, unknown: ClassId) {
        let (class, types) = (self.class(unknown), &self.module.facts.types);
        let methods = class.types.iter().flat_map(|ty| &types[TypeId::from_u32(ty)].methods);
        let functions = class.objects.iter().filter_map(|object| object.as_function());
        for function in functions.chain(methods.map(|it| it.1)).collect::<Vec<_>>() {
            let (code, instance) = (self.object(Object::Function(function)), (function, None));
            self.unify(unknown, code);
            self.reach(instance);
            let params = self.procedures[function].params.iter().flatten().copied();
            params.chain([RESULT, RAISED]).for_each(|var| self.assign(instance, var, unknown));
        }
    }
}
