//! Replaces the loads of a length, header, field or variable that has one value in the whole
//! program.
//!
//! The alias analysis says which allocation sites a load can read from. The load is a constant if
//! each of their objects is given that constant before anything else can see it, and every other
//! store that may alias the load stores the same.

use aliasc_alias::Origin;
use aliasc_ir::{
    Address, Callee, Cell, Constant, FuncId, Function, Location, Module, Op, SiteId, Type, Value,
};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::named::{AccessIndex, Named, trusts_names};
use crate::Pass;
use crate::analysis::aliasing::{ProgramAliases, Witness, witnesses};
use crate::edit::accesses::LoadEdits;
use crate::session::Session;
use crate::transform::simplify::fold::{as_loaded, initial_contents, zero_of};

/// What a store writes, if that is a constant which means the same in every function.
type Stored = Option<Constant>;

/// What one allocation's object holds, by offset, when it first becomes visible.
type InitialContents = Vec<(i64, Stored)>;

#[derive(Default)]
struct Stores {
    allocations: Vec<(SiteId, InitialContents)>,
    later: Vec<(Witness, Stored)>,
}

pub fn run(session: &mut Session) {
    // The code no longer shows what the objects of each site start with.
    if session.has_moved_allocations || !trusts_names(session) {
        return;
    }
    super::static_data::absorb_opening_stores(session);
    // One constant can size the array whose length is the next.
    for _ in 0..session.budget.rounds {
        if !replace_constant_loads(session) {
            break;
        }
    }
}

fn replace_constant_loads(session: &mut Session) -> bool {
    let ids = session.defined();
    let (mut allocations, mut later) =
        (SecondaryMap::<SiteId, Vec<InitialContents>>::new(), Vec::new());
    for stores in session.inspect(&ids, |function, context| stores_of(function, context.module)) {
        let Some(stores) = stores else { return false };
        stores.allocations.into_iter().for_each(|(site, initial)| allocations[site].push(initial));
        later.extend(stores.later);
    }
    let (module, aliases) = (&*session.module, &session.aliases);
    let contents = Contents {
        module,
        aliases,
        allocations,
        later: AccessIndex::new(&module.facts, aliases, later.into_iter()),
    };

    let found = session.inspect(&ids, |function, _| {
        let known = |inst| Some((inst, contents.of_load(function, inst)?));
        function.insts().filter_map(known).collect::<Vec<_>>()
    });
    let found: FxHashMap<_, _> =
        ids.iter().copied().zip(found).filter(|(_, loads)| !loads.is_empty()).collect();
    session.change(
        ids.into_iter().filter(|id| found.contains_key(id)).collect(),
        |function, context| {
            context.apply(Pass::Constants, function, |function, context| {
                let mut edits = LoadEdits::default();
                for &(load, constant) in &found[&context.id] {
                    edits.fold(function, context, load, constant);
                }
                edits.finish(function)
            });
            context.run(function, &[Pass::Simplify]);
        },
    );
    !found.is_empty()
}

/// `None` if a store may write anything.
fn stores_of(function: &Function, module: &Module) -> Option<Stores> {
    let reveal = |unseen: &mut FxHashMap<Value, usize>, value| {
        if !unseen.is_empty() {
            unseen.remove(&Address::of(function, value).root(function));
        }
    };
    let mut stores = Stores::default();
    for data in function.blocks.values() {
        // The objects of this block that nothing has seen yet, by their index in `allocations`.
        let mut unseen = FxHashMap::<Value, usize>::default();
        for &inst in &data.insts {
            match function[inst] {
                Op::Alloc { site, .. } => {
                    unseen.insert(inst, stores.allocations.len());
                    stores.allocations.push((site, InitialContents::new()));
                }
                Op::Store(memory, value) => {
                    reveal(&mut unseen, value);
                    let stored = stored(function, memory.cell, value);
                    let address = Address::of(function, memory.address);
                    match unseen
                        .get(&address.base)
                        .filter(|_| stores_once_per_object(module, function, inst))
                    {
                        Some(&index) => stores.allocations[index].1.push((address.offset, stored)),
                        None => {
                            stores.later.extend(witnesses(function, inst)?.map(|it| (it, stored)))
                        }
                    }
                }
                Op::Offset { .. } | Op::Index { .. } | Op::Cast { .. } | Op::Verify(..) => {}
                ref op => {
                    if let Some((object, constructor)) = first_argument(op)
                        && let Some(&index) = unseen.get(&object)
                    {
                        stores.allocations[index].1.extend(opening_stores(module, constructor));
                    }
                    op.for_each_operand(|operand| reveal(&mut unseen, operand));
                }
            }
        }
    }
    Some(stores)
}

fn stored(function: &Function, cell: Cell, value: Value) -> Stored {
    let known = function.as_constant(value).filter(|known| !matches!(known, Constant::Slot(_)));
    known.map(|known| as_loaded(known, cell))
}

/// A direct call's first argument, and its callee.
fn first_argument(op: &Op) -> Option<(Value, FuncId)> {
    let Op::Call(call) = op else { return None };
    let Callee::Direct(callee) = call.callee else { return None };
    Some((*call.args.first()?, callee))
}

/// What a function stores in the object of its first parameter before it reads any memory or makes
/// a call. For a constructor that was not inlined, this is part of the object's initial contents.
fn opening_stores(module: &Module, id: FuncId) -> InitialContents {
    let function = &module.functions[id];
    let insts = function[function.entry()].insts.iter().copied();
    let store = |inst: Value| {
        let Op::Store(memory, value) = function[inst] else { return None };
        let address = Address::of(function, memory.address);
        let is_own =
            address.base == function.params()[0] && stores_once_per_object(module, function, inst);
        is_own.then(|| (address.offset, stored(function, memory.cell, value)))
    };
    let is_blind = |&inst: &Value| !matches!(function[inst], Op::Load(_) | Op::Call(_));
    insts.take_while(is_blind).filter_map(store).collect()
}

fn stores_once_per_object(module: &Module, function: &Function, store: Value) -> bool {
    witnesses(function, store).is_some_and(|mut all| all.all(|it| is_once_per_object(module, it)))
}

/// Whether an access is at a fixed offset from the start of an object, which is its address's base.
fn is_once_per_object(module: &Module, access: Witness) -> bool {
    match access.location(&module.facts) {
        Location::Field { base, .. } => module.facts.types[base].is_reference,
        Location::Header { .. } | Location::Length { .. } => true,
        _ => false,
    }
}

struct Contents<'a> {
    module: &'a Module,
    aliases: &'a ProgramAliases,
    allocations: SecondaryMap<SiteId, Vec<InitialContents>>,
    later: AccessIndex<Stored>,
}

impl Contents<'_> {
    fn of_load(&self, function: &Function, inst: Value) -> Option<Constant> {
        let Op::Load(memory) = function[inst] else { return None };
        let address = Address::of(function, memory.address);
        let read = |witness| self.read_by(function, witness, address, memory.cell);
        let mut constants = witnesses(function, inst)?.map(read);
        let first = constants.next()??;
        (suits(first, function.ty(inst)) && constants.all(|it| it == Some(first))).then_some(first)
    }

    /// The one value that an access can read.
    fn read_by(
        &self,
        function: &Function,
        access: Witness,
        address: Address,
        cell: Cell,
    ) -> Option<Constant> {
        let location = access.location(&self.module.facts);
        let mut only = None;
        let mut agrees =
            |stored: Stored| stored.is_some_and(|stored| *only.get_or_insert(stored) == stored);
        let stores_agree = match Named::of(location) {
            Some(name) => self.later.aliasing(self.aliases, name, access).all(&mut agrees),
            None => is_once_per_object(self.module, access),
        };
        if !stores_agree || address.subscript.is_some() {
            return None;
        }

        let origins = match function.as_constant(address.base) {
            Some(Constant::Global(global)) => vec![Origin::Global(global)],
            _ if is_once_per_object(self.module, access) => self.aliases.origins(access)?,
            _ => return None,
        };
        let initially = |initial: &InitialContents| match initial
            .iter()
            .rfind(|&&(offset, _)| offset == address.offset)
        {
            Some(&(_, stored)) => stored,
            // An immutable location that was not set at once is set soon after.
            None => (!location.is_immutable()).then(|| zero_of(cell)),
        };
        let all_agree = origins.into_iter().all(|origin| match origin {
            Origin::Site(site) => {
                self.allocations[site].iter().all(|initial| agrees(initially(initial)))
            }
            Origin::Global(global) => {
                agrees(initial_contents(self.module, global, address.offset, cell))
            }
        });
        only.filter(|_| all_agree)
    }
}

/// An imprecise analysis may name objects of another type, which the load never really reads.
fn suits(constant: Constant, ty: Type) -> bool {
    match constant {
        Constant::Int(number) => ty.is_integer() || number == 0 && !ty.is_float(),
        Constant::Float(_) => ty.is_float(),
        _ => ty == Type::Ptr,
    }
}
