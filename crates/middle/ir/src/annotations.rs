//! What is known of single values beyond their instructions: where a pointer points, whose
//! facts describe a load or store, and through which calls it was inlined.
//!
//! The first two are positive evidence. A value that is copied without its annotations has none,
//! and so is optimised less but never wrongly.

use std::sync::Arc;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::{AccessId, CallId, Function, Op, TypeId, Value};

/// What a front end promises of a pointer that a function is passed or a call returns. The promise
/// holds wherever the pointer is in scope, except after a call that raised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pointee {
    /// It is null, or points to the start of an object of this type or of a subtype.
    Object(TypeId),
    /// It is not null, and this many bytes from it can be read, as with a by-reference parameter.
    Bytes(u32),
}

/// Whose facts describe the executions of a load or store. The instruction's own
/// [`Memory::access`](crate::Memory::access) says only where it is counted and explained.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Provenance<'a> {
    /// Every execution touches a location that its own access touches in the unoptimised program.
    Exact,
    /// A load that may run where the source has none, or a store that stands for several. Whenever
    /// its value or effect matters, it touches a location that one of these accesses touches in the unoptimised program.
    Speculative(&'a [AccessId]),
    /// No access's facts describe it, so it may alias anything.
    Unknown,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Annotations {
    pointees: FxHashMap<Value, Pointee>,
    /// Until [`Function::seal_accesses`], an instruction without a mark is as its front end made it.
    is_sealed: bool,
    marks: SecondaryMap<Value, Option<Mark>>,
    served: FxHashMap<Value, Vec<AccessId>>,
    inlined_at: FxHashMap<Value, Vec<CallId>>,
    pub(crate) source_locals: Option<Arc<Function>>,
}

#[derive(Clone, Copy, Debug)]
enum Mark {
    Exact,
    Speculative,
    Unknown,
}

impl Function {
    /// What the front end promised of a parameter or of a call's result.
    pub fn pointee(&self, pointer: Value) -> Option<Pointee> {
        self.annotations.pointees.get(&pointer).copied()
    }

    /// Records a promise about a parameter or a call's result, which lets the optimiser load
    /// through it earlier than the source does.
    pub fn declare_pointee(&mut self, pointer: Value, pointee: Pointee) {
        self.annotations.pointees.insert(pointer, pointee);
    }

    /// Whose facts describe a load, store or verification.
    #[inline]
    pub fn provenance(&self, inst: Value) -> Provenance<'_> {
        match self.annotations.marks[inst] {
            Some(Mark::Exact) => Provenance::Exact,
            Some(Mark::Speculative) => Provenance::Speculative(&self.annotations.served[&inst]),
            None if !self.annotations.is_sealed => Provenance::Exact,
            Some(Mark::Unknown) | None => Provenance::Unknown,
        }
    }

    /// The accesses whose facts describe a load, store or verification between them. `None` if it
    /// may touch anything, or is no such instruction.
    #[inline]
    pub fn judged_by(&self, inst: Value) -> Option<&[AccessId]> {
        let (Op::Load(memory) | Op::Store(memory, _) | Op::Verify(memory, _)) = &self[inst] else {
            return None;
        };
        match self.provenance(inst) {
            Provenance::Exact => Some(std::slice::from_ref(&memory.access)),
            Provenance::Speculative(served) => Some(served),
            Provenance::Unknown => None,
        }
    }

    /// States whose facts describe a load, store or verification.
    pub fn set_provenance(&mut self, inst: Value, provenance: Provenance) {
        self.annotations.marks[inst] = Some(match provenance {
            Provenance::Exact => Mark::Exact,
            Provenance::Speculative(accesses) => {
                self.annotations.served.insert(inst, accesses.to_vec());
                Mark::Speculative
            }
            Provenance::Unknown => Mark::Unknown,
        });
    }

    /// The calls through which a load, a check or a call was moved into this function, the innermost first.
    /// The optimiser records them only when it is asked for remarks.
    pub fn inlined_at(&self, inst: Value) -> &[CallId] {
        self.annotations.inlined_at.get(&inst).map_or(&[], Vec::as_slice)
    }

    /// Adds to the outer end of [`Self::inlined_at`].
    pub fn add_inlined_at(&mut self, inst: Value, calls: &[CallId]) {
        if !calls.is_empty() {
            self.annotations.inlined_at.entry(inst).or_default().extend(calls);
        }
    }

    /// The function as its front end made it, in which a pointer variable that is assigned twice is
    /// still one [`Local`](crate::Local). SSA form orders those assignments, and this is for an
    /// analysis that must not. Only its body may be read. It is the function itself if there is no
    /// such variable, or once [`Self::forget_source_locals`] has been called.
    pub fn with_source_locals(&self) -> &Function {
        self.annotations.source_locals.as_deref().unwrap_or(self)
    }

    /// Call this before adding, moving or copying a load, a store or a call.
    pub fn forget_source_locals(&mut self) {
        self.annotations.source_locals = None;
    }

    /// Takes the loads and stores that exist now to be the source's own. One that is added later is
    /// [`Provenance::Unknown`] until it is given a provenance.
    pub fn seal_accesses(&mut self) {
        if !std::mem::replace(&mut self.annotations.is_sealed, true) {
            for (inst, _) in self.values.iter().filter(|(_, data)| data.op.memory().is_some()) {
                self.annotations.marks[inst].get_or_insert(Mark::Exact);
            }
        }
    }

    /// Gives `copy` the annotations of `original`, for which it stands on some of the paths.
    /// `original` belongs to `source`, or to this function if that is `None`.
    pub fn copy_annotations(&mut self, source: Option<&Function>, original: Value, copy: Value) {
        let source = source.unwrap_or(self);
        let (pointee, calls) = (source.pointee(original), source.inlined_at(original).to_vec());
        if source[original].memory().is_some() {
            match source.provenance(original) {
                Provenance::Speculative(served) => {
                    let served = served.to_vec();
                    self.set_provenance(copy, Provenance::Speculative(&served));
                }
                Provenance::Exact => self.set_provenance(copy, Provenance::Exact),
                Provenance::Unknown => self.set_provenance(copy, Provenance::Unknown),
            }
        }
        self.annotations.pointees.extend(pointee.map(|pointee| (copy, pointee)));
        self.add_inlined_at(copy, &calls);
    }
}

impl Annotations {
    /// Follows a renumbering of the values. Those without a new number are dead.
    pub(crate) fn rename(&mut self, renamed: impl Fn(Value) -> Option<Value>) {
        let old = std::mem::take(self);
        (self.is_sealed, self.source_locals) = (old.is_sealed, old.source_locals);
        self.pointees = rekeyed(old.pointees, &renamed);
        self.served = rekeyed(old.served, &renamed);
        self.inlined_at = rekeyed(old.inlined_at, &renamed);
        for (value, &mark) in old.marks.iter().filter(|(_, mark)| mark.is_some()) {
            renamed(value).into_iter().for_each(|value| self.marks[value] = mark);
        }
    }
}

fn rekeyed<T>(
    table: FxHashMap<Value, T>,
    renamed: impl Fn(Value) -> Option<Value>,
) -> FxHashMap<Value, T> {
    table.into_iter().filter_map(|(value, entry)| Some((renamed(value)?, entry))).collect()
}
