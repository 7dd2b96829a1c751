//! Where the value that a load would read is already to hand.
//!
//! A search walks back from the load along every path, until it meets an access of the same address,
//! something that may write it, or the instruction that computes the address. At the top of a block
//! it rewrites the address in terms of each predecessor, so `a[i]` becomes `a[i + 1]` across a back
//! edge. That keeps the alias analyses' rule: they are only ever asked about values that are in
//! scope together, never about one name in two iterations.

use aliasc_alias::Reason;
use aliasc_ir::cfg::{Incoming, Loop};
use aliasc_ir::{AccessId, Address, Block, Cell, Function, Op, Provenance, Subscript, Type, Value};
use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use super::aliasing::MemoryRef;
use super::events::{Event, Kind, Scene};
use super::places::Place;
use crate::Pass;
use crate::context::Context;

/// How many events and edges one search may look at, and how many once a function has used up its
/// allowance, which is so many for each value. Together they keep a pass linear.
const STEPS: usize = 3000;
const STEPS_WHEN_SPENT: usize = 100;
const ALLOWANCE: usize = 60;

/// A load that is, or might be, at some place.
#[derive(Clone, Copy)]
pub struct Query {
    pub reference: MemoryRef,
    pub ty: Type,
    pub place: Place,
}

impl Query {
    /// The question that an instruction asks, if it is a load.
    pub fn of_load(function: &Function, scene: &Scene, inst: Value) -> Option<Self> {
        let Op::Load(_) = function[inst] else { return None };
        let reference = scene.aliases.memory_ref(function, inst)?;
        Some(Self { reference, ty: function.ty(inst), place: scene.places[inst] })
    }
}

/// How far a search goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    /// Until one path is found to lack the value.
    FirstGap,
    AllPaths,
    /// Likewise, and on past whatever may write the location, to see what that costs.
    PastWrites,
    /// Like `FirstGap`, taking it that the value is to hand on entry to this loop.
    Within(Loop),
    /// Like `FirstGap`, as if no store or call could write the location without supplying it.
    IgnoringWrites,
}

/// What a walk up one block came to.
#[derive(Clone, Copy, PartialEq)]
pub enum Supply {
    /// An access of the same address loaded or stored this value, which may be too wide for the cell.
    Value {
        value: Value,
        /// The load or store, which may have been replaced by now.
        from: Value,
        access: AccessId,
        is_exact: bool,
    },
    /// The object is new, and nothing has written there.
    Zero,
    /// The top of the block, which has this index in [`Search::tops`].
    Top(usize),
    /// The start of the function, or of the loop that bounds the search.
    Start,
    Missing,
}

/// A walk up one block, from its end or, for the first leg, from the load.
#[derive(Clone, Copy)]
pub struct Leg {
    pub block: Block,
    pub address: Address,
    pub supply: Supply,
    /// The last instruction on the way that may write the location.
    pub writer: Option<Value>,
}

pub struct Top {
    pub block: Block,
    pub address: Address,
    /// For each edge into the block, an index into [`Search::legs`].
    pub legs: SmallVec<[usize; 2]>,
}

/// The outcome of the latest search, in buffers that the next one reuses.
pub struct Search {
    /// Nearest first.
    pub legs: Vec<Leg>,
    pub tops: Vec<Top>,
    /// Who ruled out the stores and calls on the way, if remarks are wanted.
    pub credit: Option<Vec<Reason>>,
    knows_zeros: bool,
    /// Each block's latest leg and top. They count only if they name the block in turn.
    latest: SecondaryMap<Block, (usize, usize)>,
    steps_left: usize,
    allowance: usize,
}

impl Search {
    pub fn new(function: &Function, context: &Context) -> Self {
        Self {
            legs: Vec::new(),
            tops: Vec::new(),
            credit: context.options.remarks.then(Vec::new),
            knows_zeros: context.options.runs(Pass::Fresh),
            latest: SecondaryMap::new(),
            steps_left: 0,
            allowance: ALLOWANCE * function.values.len() + 100 * STEPS,
        }
    }

    /// Returns whether every path has the value.
    pub fn run(&mut self, function: &Function, scene: &Scene, query: Query, reach: Reach) -> bool {
        self.legs.clear();
        self.tops.clear();
        self.credit.iter_mut().for_each(Vec::clear);
        let steps = self.allowance.clamp(STEPS_WHEN_SPENT, STEPS);
        self.steps_left = steps;
        let is_complete = self.explore(function, scene, query, reach);
        self.allowance = self.allowance.saturating_sub(steps - self.steps_left);
        is_complete
    }

    /// The nearest access that has the value.
    pub fn supplier(&self) -> Option<AccessId> {
        self.legs.iter().find_map(|leg| match leg.supply {
            Supply::Value { access, .. } => Some(access),
            _ => None,
        })
    }

    /// The legs that go on where this one reached the top of its block.
    pub fn legs_above(&self, leg: usize) -> &[usize] {
        match self.legs[leg].supply {
            Supply::Top(top) => &self.tops[top].legs,
            _ => &[],
        }
    }

    /// For each leg, whether some path back from it reaches one that `is_source`.
    pub fn reaching(&self, is_source: impl Fn(&Leg) -> bool) -> Vec<bool> {
        let mut reaches: Vec<bool> = self.legs.iter().map(is_source).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for leg in (0..self.legs.len()).rev() {
                if !reaches[leg] && self.legs_above(leg).iter().any(|&above| reaches[above]) {
                    (reaches[leg], changed) = (true, true);
                }
            }
        }
        reaches
    }

    fn explore(&mut self, function: &Function, scene: &Scene, query: Query, reach: Reach) -> bool {
        let is_gap = |leg: &Leg| match leg.supply {
            Supply::Missing => true,
            Supply::Start => !matches!(reach, Reach::Within(_)),
            _ => leg.writer.is_some(),
        };
        let first = self.walk(function, scene, query, reach);
        self.legs.push(first);
        let mut is_complete = !is_gap(&first);
        let mut next = 0;
        while let Some(&Top { block, address, .. }) = self.tops.get(next) {
            for &edge in scene.shape.cfg.incoming(block) {
                let reference = query.reference.renamed(translate(function, address, edge));
                let above = Query { reference, place: Place::end_of(edge.from), ..query };
                let leg = self.leg(function, scene, above, reach);
                self.tops[next].legs.push(leg);
                is_complete &= !is_gap(&self.legs[leg]);
                if !is_complete
                    && matches!(reach, Reach::FirstGap | Reach::Within(_) | Reach::IgnoringWrites)
                {
                    return false;
                }
            }
            next += 1;
        }
        is_complete
    }

    /// The index of the walk up from the end of a block, which is only made once.
    fn leg(&mut self, function: &Function, scene: &Scene, query: Query, reach: Reach) -> usize {
        let (block, address) = (query.place.block, query.reference.address);
        let known = self.latest[block].0;
        if known == 0
            || !self.legs.get(known).is_some_and(|at| (at.block, at.address) == (block, address))
        {
            let leg = self.walk(function, scene, query, reach);
            self.latest[block].0 = self.legs.len();
            self.legs.push(leg);
        }
        self.latest[block].0
    }

    fn walk(&mut self, function: &Function, scene: &Scene, query: Query, reach: Reach) -> Leg {
        let Query { reference, place: Place { block, position }, .. } = query;
        let address = reference.address;
        let mut leg = Leg { block, address, supply: Supply::Missing, writer: None };
        if matches!(reach, Reach::Within(id) if !scene.shape.loops.contains(id, block)) {
            return Leg { supply: Supply::Start, ..leg };
        }
        let defined_at = |value: Value| {
            Some(scene.places[value]).filter(|at| at.block == block).map_or(0, |at| at.position)
        };
        let base_at = defined_at(address.base);
        let floor = base_at.max(address.subscript.map_or(0, |at| defined_at(at.value)));

        let events = &scene.events[block];
        let above =
            events[..events.partition_point(|event| event.position < position)].iter().rev();
        for event in above.take_while(|event| floor == 0 || event.position > floor) {
            if !self.spend(1) {
                return leg;
            }
            if let Some(supply) = supply_from(function, scene, event, &query) {
                return Leg { supply, ..leg };
            }
            if leg.writer.is_none()
                && reach != Reach::IgnoringWrites
                && scene.may_write(function, event, &reference, self.credit.as_mut())
            {
                leg.writer = Some(event.inst);
                if reach != Reach::PastWrites {
                    return leg;
                }
            }
        }

        if floor > 0 {
            let is_new = floor == base_at && matches!(function[address.base], Op::Alloc { .. });
            let knows_zeros = self.knows_zeros && reach != Reach::IgnoringWrites;
            if is_new && knows_zeros && scene.aliases.is_mutable(&reference) {
                leg.supply = Supply::Zero;
            }
        } else if block == function.entry() {
            leg.supply = Supply::Start;
        } else if self.spend(scene.shape.cfg.incoming(block).len()) {
            leg.supply = self.top(block, address);
        }
        leg
    }

    /// One search passes the top of a block with one address, or `a[i]` would never end.
    fn top(&mut self, block: Block, address: Address) -> Supply {
        let known = self.latest[block].1;
        match self.tops.get(known).filter(|top| top.block == block) {
            Some(top) if top.address == address => Supply::Top(known),
            Some(_) => Supply::Missing,
            None => {
                self.latest[block].1 = self.tops.len();
                self.tops.push(Top { block, address, legs: SmallVec::new() });
                Supply::Top(self.tops.len() - 1)
            }
        }
    }

    fn spend(&mut self, steps: usize) -> bool {
        self.steps_left.checked_sub(steps).map(|left| self.steps_left = left).is_some()
    }
}

fn supply_from(function: &Function, scene: &Scene, event: &Event, query: &Query) -> Option<Supply> {
    let inst = event.inst;
    let (earlier, value) = match event.kind(function) {
        Kind::Read(earlier) => (earlier, inst),
        Kind::Write(earlier, value) => (earlier, value),
        Kind::Call => return None,
    };
    let MemoryRef { address, cell, .. } = query.reference;
    let matches = earlier.address == address
        && earlier.cell.bytes() == cell.bytes()
        && function.ty(value) == query.ty;
    // A speculative load that is gone took its value on the strength of its own facts. It is too
    // late to widen them, so the value is good only for a load that they cover.
    let is_trusted = || {
        matches!(function[inst], Op::Load(_))
            || function.provenance(inst) == Provenance::Exact
            || scene.aliases.covers(&earlier, &query.reference)
    };
    (matches && is_trusted()).then(|| Supply::Value {
        value: function.resolve(value),
        from: inst,
        access: earlier.counted_as,
        is_exact: cell == Cell::holding(query.ty) || value == inst && earlier.cell == cell,
    })
}

/// The same address, in the terms of the block that an edge comes from.
fn translate(function: &Function, address: Address, edge: Incoming) -> Address {
    let subscript =
        address.subscript.map(|at| Subscript { value: edge.translate(function, at.value), ..at });
    let before = Address { base: edge.translate(function, address.base), subscript, ..address };
    if before == address { address } else { before.normalised(function) }
}
