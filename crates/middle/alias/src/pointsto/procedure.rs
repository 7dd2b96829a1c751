//! A procedure as the analysis sees it: a set of pointer assignments and calls.
//!
//! This one builder of constraints serves all the points-to analyses.

use aliasc_ir::{
    AccessId, AccessKind, Block, Call, CallId, Callee, Constant, Facts, FuncId, Function, Local,
    Location, Memory, Module, Op, Selector, Terminator, Type, TypeId, Value,
};
use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashMap;

use super::Algorithm;
use super::kill::{Kills, Tracked};
use super::location::{Callers, Object, Position};

/// A pointer variable of one procedure, numbered from zero.
pub(super) type Var = u32;

pub(super) const RESULT: Var = 0;
pub(super) const RAISED: Var = 1;

/// Burke's sets for one tracked variable. `generated` is Gen ∪ CSGen.
pub(super) struct Sets {
    pub entry: Var,
    pub generated: Var,
    pub holds: Var,
    pub pgen: Var,
}

impl Sets {
    /// They have the same numbers in every procedure.
    pub fn of(variable: usize) -> Self {
        let first = 2 + 4 * variable as Var;
        Self { entry: first, generated: first + 1, holds: first + 2, pgen: first + 3 }
    }
}

#[derive(Default)]
pub(super) struct Procedure {
    pub var_count: Var,
    /// `None` for a parameter that is no pointer.
    pub params: Vec<Option<Var>>,
    /// Assignments whose effect depends on nothing: `x := &object`.
    pub constants: Vec<(Var, Object)>,
    /// Assignments to a variable: `x := y`, `x := y^` and the like.
    pub direct: Vec<(Var, Source)>,
    pub stores: Vec<Store>,
    pub calls: Vec<CallSite>,
    pub uses: Vec<Use>,
    /// Whether to analyse it apart for each chain of [`Callers`].
    pub is_worth_cloning: bool,
    pub has_receiver: bool,
    /// It takes or returns a pointer, so its sets can differ from one caller to another.
    pub exchanges_pointers: bool,
    /// The variable of the null constant, if it is used.
    pub null: Option<Var>,
    /// The operand and the type of each cast.
    pub casts: Vec<(Var, TypeId)>,
    /// Empty unless it was read [`Reading::InOrder`].
    pub order: Order,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reading {
    /// Loads and stores that look alike are one statement.
    Unordered,
    /// Each load and each store has a variable of its own, and a place in the [`Order`].
    InOrder,
}

/// Where a procedure's loads, stores and calls are in its control flow.
#[derive(Default)]
pub(super) struct Order {
    pub steps: SecondaryMap<Block, Vec<Step>>,
    /// By the variable of the result.
    pub loads: FxHashMap<Var, Point>,
    pub predecessors: SecondaryMap<Block, Vec<Block>>,
    pub exits: Vec<Block>,
}

impl Order {
    pub fn end_of(&self, block: Block) -> Point {
        Point { block, index: self.steps[block].len() as u32 }
    }
}

/// Something that may write a pointer to memory.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Store(AccessId, Var),
    Call(CallId),
}

/// The place after the first `index` steps of a block.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Point {
    pub block: Block,
    pub index: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Source {
    Copy(Var),
    Displaced(Var, Position),
    /// The targets that have this type.
    Narrowed(Var, TypeId),
    Load(Var, Position),
}

/// `pointer^ := value`
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Store {
    pub pointer: Var,
    pub distance: Position,
    pub value: Var,
}

pub(super) struct CallSite {
    pub id: CallId,
    pub target: Target,
    pub args: Vec<Option<Var>>,
    pub result: Option<Var>,
    pub raised: Option<Var>,
    pub kills: Kills,
}

#[derive(Clone, Copy)]
pub(super) enum Target {
    Function(FuncId),
    Method { receiver: Var, declared: TypeId, selector: Selector },
    Pointer(Var),
}

/// A load or store of any type, about which there may be a query.
pub(super) struct Use {
    pub access: AccessId,
    pub pointer: Var,
    pub distance: Position,
    /// What is loaded or stored, if it is a pointer.
    pub value: Option<Var>,
}

/// The most pointer statements that a cloned procedure may have.
const SMALL: usize = 40;

impl Procedure {
    pub fn new(
        module: &Module,
        id: FuncId,
        tracked: &Tracked,
        algorithm: Algorithm,
        reading: Reading,
    ) -> Self {
        let (facts, function) = (&*module.facts, algorithm.body(&module.functions[id]));
        let mut reader = Reader {
            facts,
            tracked,
            id,
            function,
            filters_by_type: algorithm.filters_by_type(),
            block: (reading == Reading::InOrder).then(|| function.entry()),
            locals: SecondaryMap::new(),
            vars: SecondaryMap::new(),
            computed: FxHashMap::default(),
            out: Self { var_count: Sets::of(tracked.variables.len()).entry, ..Self::default() },
        };
        reader.read();
        let mut procedure = reader.out;
        procedure.stores.sort_unstable();
        procedure.stores.dedup();
        procedure.is_worth_cloning = procedure.would_mix_callers(facts, function)
            && procedure.direct.len() + procedure.stores.len() + procedure.calls.len() <= SMALL;
        procedure.has_receiver = module.functions[id].has_receiver;
        procedure.exchanges_pointers =
            function.result == Type::Ptr || procedure.params.iter().any(Option::is_some);
        procedure
    }

    /// Factories, constructors, getters and setters hand pointers back or store them. The library's
    /// are left alone: the methods that go on to use their objects would mix them again.
    fn would_mix_callers(&self, facts: &Facts, function: &Function) -> bool {
        let stores_pointers = self.stores.iter().any(|store| store.distance != Position::Header);
        let is_library = |it: &Use| facts.accesses[it.access].kind == AccessKind::Library;
        (function.result == Type::Ptr || stores_pointers) && !self.uses.iter().any(is_library)
    }
}

struct Reader<'a> {
    facts: &'a Facts,
    tracked: &'a Tracked,
    id: FuncId,
    function: &'a Function,
    filters_by_type: bool,
    /// The block in hand, if the order matters.
    block: Option<Block>,
    locals: SecondaryMap<Local, Option<Var>>,
    vars: SecondaryMap<Value, Option<Var>>,
    /// Order does not matter, so values that are computed alike can share a variable.
    computed: FxHashMap<Source, Var>,
    out: Procedure,
}

impl Reader<'_> {
    fn read(&mut self) {
        let function = self.function;
        self.out.params = function.params().iter().map(|&param| self.pointer(param)).collect();
        for sets in (0..self.tracked.variables.len()).map(Sets::of) {
            self.copy(sets.holds, sets.entry);
            self.copy(sets.holds, sets.generated);
        }
        let kills = self.tracked.kills(function);
        // A virtual call is resolved from its receiver, so the load of its code can be ignored.
        let mut method_loads = EntitySet::new();
        method_loads.extend(function.calls().filter_map(|(_, call)| match call.callee {
            Callee::Virtual { code, .. } => Some(code),
            _ => None,
        }));
        let blocks = function.blocks.iter();
        for (block, inst) in
            blocks.flat_map(|(block, data)| data.insts.iter().map(move |&it| (block, it)))
        {
            self.block = self.block.and(Some(block));
            match function[inst] {
                Op::Load(memory) if !method_loads.contains(inst) => self.load(inst, memory),
                Op::Store(memory, value) => self.store(memory, value),
                Op::Cast { pointer, to } => {
                    let operand = self.var(pointer);
                    self.out.casts.push((operand, to));
                    let narrowed = self.narrowed(operand, to);
                    self.define(inst, narrowed);
                }
                Op::Get(local) if function.ty(inst) == Type::Ptr => {
                    let local = self.local(local);
                    self.define(inst, local);
                }
                Op::Set(local, value) if function.ty(value) == Type::Ptr => {
                    let local = self.local(local);
                    self.assign(Some(local), value);
                }
                Op::Call(ref call) => {
                    self.call(inst, call, kills.get(&inst).copied().unwrap_or_default());
                }
                Op::Raised(call) => self.raised(inst, call),
                _ => {}
            }
        }
        function.blocks.values().for_each(|block| self.terminator(&block.terminator));
        for (block, data) in function.blocks.iter().filter(|_| self.block.is_some()) {
            data.terminator.successors().for_each(|to| self.out.order.predecessors[to].push(block));
            let is_exit = matches!(data.terminator, Terminator::Return(_) | Terminator::Raise(_));
            self.out.order.exits.extend(is_exit.then_some(block));
        }
    }

    fn load(&mut self, inst: Value, memory: Memory) {
        let (pointer, distance) = self.address(memory);
        let value = (self.function.ty(inst) == Type::Ptr).then(|| {
            if let Some(variable) = self.tracked.find(self.function, memory.address) {
                return Sets::of(variable).holds;
            }
            let loaded = match self.block {
                None => self.compute(Source::Load(pointer, distance)),
                Some(block) => {
                    let loaded = self.fresh();
                    self.out.direct.push((loaded, Source::Load(pointer, distance)));
                    self.out.order.loads.insert(loaded, self.out.order.end_of(block));
                    loaded
                }
            };
            // The fields of an array's records share a position, but their types tell them apart.
            let declared = self.facts.accesses[memory.access].value;
            match distance == Position::Anywhere && self.facts.types[declared].is_reference {
                true => self.narrowed(loaded, declared),
                false => loaded,
            }
        });
        value.into_iter().for_each(|var| self.define(inst, var));
        self.out.uses.push(Use { access: memory.access, pointer, distance, value });
    }

    fn store(&mut self, memory: Memory, stored: Value) {
        let (pointer, distance) = self.address(memory);
        let value = self.pointer(stored);
        self.out.uses.push(Use { access: memory.access, pointer, distance, value });
        match (value, self.tracked.find(self.function, memory.address).map(Sets::of)) {
            (Some(value), Some(sets)) => {
                self.copy(sets.generated, value);
                self.copy(sets.pgen, value);
            }
            (Some(mut value), None) => {
                if let Some(block) = self.block {
                    let own = self.fresh();
                    self.copy(own, std::mem::replace(&mut value, own));
                    self.out.order.steps[block].push(Step::Store(memory.access, own));
                }
                self.out.stores.push(Store { pointer, distance, value });
            }
            (None, _) => {}
        }
    }

    fn call(&mut self, inst: Value, call: &Call, kills: Kills) {
        let target = match call.callee {
            Callee::External(_) => return,
            Callee::Direct(function) => Target::Function(function),
            Callee::Virtual { selector, receiver, .. } => {
                Target::Method { receiver: self.var(call.args[0]), declared: receiver, selector }
            }
            Callee::Indirect { code } => Target::Pointer(self.var(code)),
        };
        let args = call.args.iter().map(|&argument| self.pointer(argument)).collect();
        let result = self.pointer(inst);
        self.block
            .into_iter()
            .for_each(|block| self.out.order.steps[block].push(Step::Call(call.id)));
        self.out.calls.push(CallSite { id: call.id, target, args, result, raised: None, kills });
    }

    /// It comes straight after its call.
    fn raised(&mut self, inst: Value, call: Value) {
        let raised = self.pointer(inst);
        if let (Op::Call(call), Some(last)) = (&self.function[call], self.out.calls.last_mut())
            && !matches!(call.callee, Callee::External(_))
        {
            last.raised = raised;
        }
    }

    fn terminator(&mut self, terminator: &Terminator) {
        match *terminator {
            Terminator::Return(Some(value)) => self.assign(Some(RESULT), value),
            Terminator::Raise(exception) => self.assign(Some(RAISED), exception),
            _ => {}
        }
        for edge in terminator.edges() {
            for (&param, &argument) in self.function[edge.target].params.iter().zip(&edge.args) {
                let param = self.pointer(param);
                self.assign(param, argument);
            }
        }
    }

    fn assign(&mut self, to: Option<Var>, value: Value) {
        if let (Some(to), Some(from)) = (to, self.pointer(value)) {
            self.copy(to, from);
        }
    }

    fn address(&mut self, memory: Memory) -> (Var, Position) {
        let (base, distance) = Position::split(self.function, memory.address);
        let distance = match self.facts.accesses[memory.access].location {
            Location::Element { .. } => Position::Anywhere,
            Location::Header { .. } => Position::Header,
            _ => distance,
        };
        (self.var(base), distance)
    }

    fn pointer(&mut self, value: Value) -> Option<Var> {
        (self.function.ty(value) == Type::Ptr).then(|| self.var(value))
    }

    fn var(&mut self, value: Value) -> Var {
        if let Some(var) = self.vars[value] {
            return var;
        }
        let var = match Position::split(self.function, value) {
            (base, _) if base == value => {
                let var = self.fresh();
                self.out.constants.extend(self.object(value).map(|object| (var, object)));
                self.out.null = self.out.null.or(self.function.as_int(value).map(|_| var));
                var
            }
            (base, distance) => {
                let source = Source::Displaced(self.var(base), distance);
                self.compute(source)
            }
        };
        self.vars[value] = Some(var);
        var
    }

    /// The object whose address this value is.
    fn object(&self, value: Value) -> Option<Object> {
        match self.function[value] {
            Op::Alloc { site, .. } => Some(Object::Site(site, Callers::default())),
            Op::Constant(Constant::Global(global)) => Some(Object::Global(global)),
            Op::Constant(Constant::Function(function)) => Some(Object::Function(function)),
            Op::Constant(Constant::Slot(slot)) => Some(Object::Frame(self.id, slot)),
            _ => None,
        }
    }

    fn narrowed(&mut self, var: Var, ty: TypeId) -> Var {
        if self.filters_by_type { self.compute(Source::Narrowed(var, ty)) } else { var }
    }

    fn local(&mut self, local: Local) -> Var {
        let var = self.locals[local].unwrap_or_else(|| self.fresh());
        *self.locals[local].insert(var)
    }

    fn compute(&mut self, source: Source) -> Var {
        if let Some(&var) = self.computed.get(&source) {
            return var;
        }
        let var = self.fresh();
        self.computed.insert(source, var);
        self.out.direct.push((var, source));
        var
    }

    /// A value already has a variable if a block that uses it is listed before its own.
    fn define(&mut self, value: Value, var: Var) {
        match self.vars[value] {
            Some(early) => self.copy(early, var),
            None => self.vars[value] = Some(var),
        }
    }

    fn copy(&mut self, to: Var, from: Var) {
        self.out.direct.push((to, Source::Copy(from)));
    }

    fn fresh(&mut self) -> Var {
        self.out.var_count += 1;
        self.out.var_count - 1
    }
}
