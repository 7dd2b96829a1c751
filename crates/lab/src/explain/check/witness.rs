//! Follows a run at `-O0` access by access, to see what really happened to each load.
//!
//! It shares nothing with the profile, the optimiser's remarks or the machine's own observers. The
//! trace has no loops or call sites in it, so the program is given stores that mark them.

use std::collections::BTreeMap;
use std::sync::Arc;

use aliasc_driver::Unit;
use aliasc_ir::cfg::{Cfg, Dominators, Loops};
use aliasc_ir::{
    Access, AccessId, AccessKind, Address, CallId, Callee, Cell, Constant, Direction, Function,
    Global, Location, Memory, Module, Op, Type,
};
use aliasc_machine::{MemoryAccess, SourceLine, Step};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::copies::line;

/// How many of a load's values are told apart.
const MOST_VALUES: usize = 64;

/// Something that touches memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Actor {
    Access(AccessId),
    /// Any store that runs before this call returns, except a function's store to its own frame.
    Call(CallId),
}

#[derive(Default)]
pub(super) struct Witness {
    markers: FxHashMap<AccessId, Marker>,
    /// The marker of the innermost loop around each load.
    loops: FxHashMap<AccessId, AccessId>,
    library: FxHashSet<AccessId>,
    /// The accesses that a function makes to its own frame.
    in_own_frame: FxHashSet<AccessId>,
    /// For each actor, those that someone wants to know whether it met.
    partners: FxHashMap<Actor, Vec<Actor>>,

    activations: Vec<Activation>,
    /// The calls with partners that have not returned, and how often each is on the stack.
    open_calls: FxHashMap<CallId, usize>,
    /// Who has touched each address in its present lifetime.
    touched: BTreeMap<u64, FxHashSet<Actor>>,
    clock: u64,

    met: FxHashSet<(Actor, Actor)>,
    pub loads: FxHashMap<AccessId, LoadHistory>,
    pub library_loads: FxHashMap<SourceLine, u64>,
}

#[derive(Clone, Copy)]
enum Marker {
    /// Control may be about to enter a loop.
    Loop,
    /// A call of the user's is next.
    Call(CallId, SourceLine),
}

#[derive(Default)]
struct Activation {
    /// The call that began it, if that is the user's, and the line of the user's innermost call.
    call: Option<CallId>,
    caller: Option<SourceLine>,
    next_call: Option<(CallId, SourceLine)>,
    /// When each loop was last entered.
    entered: FxHashMap<AccessId, u64>,
    /// For each load, when its loop had been entered the last time it ran, and what it read where.
    previous: FxHashMap<AccessId, (u64, u64, u64)>,
    /// What this activation last loaded from or stored to each address.
    known: FxHashMap<u64, u64>,
}

#[derive(Clone, Default)]
pub(super) struct LoadHistory {
    pub executions: u64,
    /// The executions whose value their own activation had loaded from or stored to that address.
    pub already_known: u64,
    /// It is in a loop, and read one value at one address for as long as control stayed in it.
    pub is_invariant: bool,
    /// The first few that it read.
    pub values: FxHashSet<u64>,
}

impl Witness {
    /// A witness that watches whether these pairs meet, and the marked program for it to follow.
    pub fn new(unit: &Unit, pairs: impl IntoIterator<Item = (Actor, Actor)>) -> (Self, Unit) {
        let mut witness = Self { activations: vec![Activation::default()], ..Self::default() };
        for (one, other) in FxHashSet::from_iter(pairs) {
            witness.partners.entry(one).or_default().push(other);
            witness.partners.entry(other).or_default().push(one);
        }
        let accesses = unit.module.facts.accesses.iter();
        witness
            .library
            .extend(accesses.filter(|it| it.1.kind == AccessKind::Library).map(|it| it.0));
        witness.in_own_frame.extend(unit.module.functions.values().flat_map(frame_accesses));
        let mut marked = unit.clone();
        witness.add_markers(&mut marked.module, unit);
        (witness, marked)
    }

    /// Whether the two touched one address in one lifetime of it.
    pub fn met(&self, one: Actor, other: Actor) -> bool {
        self.met.contains(&(one, other)) || self.met.contains(&(other, one))
    }

    fn add_markers(&mut self, module: &mut Module, unit: &Unit) {
        let Some(&model) = module.facts.accesses.values().next() else { return };
        let model = Access { direction: Direction::Write, location: Location::Deref, ..model };
        let global =
            module.globals.push(Global { name: "marker".into(), bytes: 8, ..Global::default() });
        let facts = Arc::make_mut(&mut module.facts);
        for function in module.functions.values_mut().filter(|it| !it.is_declaration()) {
            let cfg = Cfg::new(function);
            let loops = Loops::new(&cfg, &Dominators::new(function, &cfg));
            let address = function.constant(Type::Ptr, Constant::Global(global));
            let zero = function.zero(Type::I64);
            let store = |access| {
                Op::Store(Memory { address, cell: Cell::holding(Type::I64), access }, zero)
            };
            for (id, data) in &loops.all {
                let marker = facts.accesses.push(model);
                self.markers.insert(marker, Marker::Loop);
                let own = data.blocks.iter().filter(|&&block| loops.innermost(block) == Some(id));
                let memories =
                    own.flat_map(|&it| &function[it].insts).filter_map(|&it| function[it].memory());
                self.loops.extend(memories.map(|memory| (memory.access, marker)));
                for from in cfg.predecessors(data.header).filter(|&from| !loops.contains(id, from))
                {
                    function.append(from, store(marker), Type::Void);
                }
            }
            for &block in cfg.order() {
                for inst in std::mem::take(&mut function[block].insts) {
                    if let Op::Call(call) = &function[inst]
                        && let span = facts.calls[call.id].span
                        && !matches!(call.callee, Callee::External(_))
                        && !unit.sources.is_library(span)
                    {
                        let marker = facts.accesses.push(model);
                        self.markers
                            .insert(marker, Marker::Call(call.id, line(&unit.sources, span)));
                        function.append(block, store(marker), Type::Void);
                    }
                    function[block].insts.push(inst);
                }
            }
        }
    }

    pub fn follow(&mut self, step: &Step) {
        match step {
            Step::Load(load) => self.load(*load),
            Step::Store(store) => self.store(*store),
            Step::Allocate(range) => {
                self.touched.extract_if(range.clone(), |_, _| true).for_each(drop)
            }
            Step::Call => {
                let outer = self.activation();
                let (call, line) = outer.next_call.take().unzip();
                let caller = line.or(outer.caller);
                let call = call.filter(|&call| self.partners.contains_key(&Actor::Call(call)));
                call.into_iter().for_each(|call| *self.open_calls.entry(call).or_default() += 1);
                self.activations.push(Activation { call, caller, ..Activation::default() });
            }
            Step::Return if self.activations.len() > 1 => {
                if let Some(call) = self.activations.pop().and_then(|ended| ended.call) {
                    self.open_calls.entry(call).and_modify(|depth| *depth -= 1);
                    self.open_calls.retain(|_, depth| *depth > 0);
                }
            }
            _ => {}
        }
    }

    fn activation(&mut self) -> &mut Activation {
        self.activations.last_mut().expect("the first activation stays")
    }

    fn load(&mut self, MemoryAccess { access, address, value, .. }: MemoryAccess) {
        let access = AccessId::from_u32(access);
        self.touch(Actor::Access(access), address);
        let activation = self.activations.last_mut().expect("the first activation stays");
        if let (true, Some(line)) = (self.library.contains(&access), activation.caller) {
            *self.library_loads.entry(line).or_default() += 1;
        }
        let entered = self.loops.get(&access).and_then(|marker| activation.entered.get(marker));
        let history = self.loads.entry(access).or_insert_with(|| LoadHistory {
            is_invariant: entered.is_some(),
            ..LoadHistory::default()
        });
        history.executions += 1;
        history.already_known += u64::from(activation.known.insert(address, value) == Some(value));
        if history.values.len() < MOST_VALUES {
            history.values.insert(value);
        }
        if let Some(&entered) = entered
            && let Some(before) = activation.previous.insert(access, (entered, address, value))
        {
            history.is_invariant &= before.0 != entered || before == (entered, address, value);
        }
    }

    fn store(&mut self, MemoryAccess { access, address, value, .. }: MemoryAccess) {
        let access = AccessId::from_u32(access);
        self.clock += 1;
        let clock = self.clock;
        match self.markers.get(&access).copied() {
            Some(Marker::Loop) => _ = self.activation().entered.insert(access, clock),
            Some(Marker::Call(call, line)) => self.activation().next_call = Some((call, line)),
            None => {
                self.activation().known.insert(address, value);
                self.touch(Actor::Access(access), address);
                if self.in_own_frame.contains(&access) {
                    return;
                }
                for call in Vec::from_iter(self.open_calls.keys().copied()) {
                    self.touch(Actor::Call(call), address);
                }
            }
        }
    }

    fn touch(&mut self, actor: Actor, address: u64) {
        let Some(partners) = self.partners.get(&actor) else { return };
        let earlier = self.touched.entry(address).or_default();
        if earlier.insert(actor) {
            self.met
                .extend(partners.iter().filter(|it| earlier.contains(it)).map(|&it| (it, actor)));
        }
    }
}

fn frame_accesses(function: &Function) -> impl Iterator<Item = AccessId> {
    let is_in_frame = move |memory: &Memory| {
        let root = Address::of(function, memory.address).root(function);
        matches!(function[root], Op::Constant(Constant::Slot(_)))
    };
    function
        .insts()
        .filter_map(|inst| function[inst].memory())
        .filter(is_in_frame)
        .map(|it| it.access)
}

/// Follows a run of any build, and counts its redundant loads by their definition.
#[derive(Default)]
pub(super) struct RepeatCounter {
    /// The last load of each address: its access, its value and its activation.
    last_loads: BTreeMap<u64, (u32, u64, u64)>,
    activations: Vec<u64>,
    calls: u64,
    /// For each load, its redundant executions by the load that had read the value before.
    pub repeats: FxHashMap<AccessId, FxHashMap<AccessId, u64>>,
}

impl RepeatCounter {
    pub fn follow(&mut self, step: &Step) {
        match *step {
            Step::Load(MemoryAccess { access, address, value, .. }) => {
                let activation = self.activations.last().copied().unwrap_or(0);
                let last = self.last_loads.insert(address, (access, value, activation));
                if let Some((previous, ..)) = last.filter(|it| (it.1, it.2) == (value, activation))
                {
                    let repeats = self.repeats.entry(AccessId::from_u32(access)).or_default();
                    *repeats.entry(AccessId::from_u32(previous)).or_default() += 1;
                }
            }
            Step::Allocate(ref range) => {
                self.last_loads.extract_if(range.clone(), |_, _| true).for_each(drop);
            }
            Step::Call => {
                self.calls += 1;
                self.activations.push(self.calls);
            }
            Step::Return => _ = self.activations.pop(),
            _ => {}
        }
    }
}
