//! Turns the constants that the program first stores in its static variables into static data, so
//! that [`super::constants`] finds a variable with an initialiser to have only one value.
//!
//! Sound because the entry function runs once, before anything else, and no instruction before such
//! a store may read or write its location.

use aliasc_ir::{Address, Constant, Datum, Function, GlobalId, Op, Value};
use cranelift_entity::EntitySet;

use crate::Pass;
use crate::context::Context;
use crate::session::Session;
use crate::transform::simplify::fold::{as_loaded, initial_contents};

/// How many loads, stores and calls may come before such a store.
const MAX_EARLIER: usize = 256;

pub fn absorb_opening_stores(session: &mut Session) {
    let entry = session.module.entry;
    let found = session.inspect(&[entry], opening_stores).concat();
    if found.is_empty() || !session.call_graph().callers[entry].is_empty() {
        return;
    }
    let mut absorbed = EntitySet::new();
    for (store, global, datum) in found {
        let contents = &mut session.module.globals[global].contents;
        match contents.binary_search_by_key(&datum.offset, |it| it.offset) {
            Ok(at) => contents[at] = datum,
            Err(at) => contents.insert(at, datum),
        }
        absorbed.insert(store);
    }
    session.change(vec![entry], |function, context| {
        context.apply(Pass::Constants, function, |function, _| {
            function.retain_insts(|inst, _| !absorbed.contains(inst));
            true
        });
    });
}

fn opening_stores(function: &Function, context: &Context) -> Vec<(Value, GlobalId, Datum)> {
    let aliases = context.aliases_in(function);
    let as_datum = |inst: Value| {
        let Op::Store(memory, value) = function[inst] else { return None };
        let Address { base, subscript: None, offset } = Address::of(function, memory.address)
        else {
            return None;
        };
        let Constant::Global(global) = function.as_constant(base)? else { return None };
        let value = function.as_constant(value).filter(|it| !matches!(it, Constant::Slot(_)))?;
        // The cell must replace a whole datum, or lie in a gap between them.
        initial_contents(context.module, global, offset, memory.cell)?;
        let (offset, cell) = (u32::try_from(offset).ok()?, memory.cell);
        (offset % cell.bytes() == 0)
            .then(|| (global, Datum { offset, cell, value: as_loaded(value, cell) }))
    };
    let (mut found, mut earlier) = (Vec::<(Value, GlobalId, Datum)>::new(), Vec::new());
    for &inst in &function[function.entry()].insts {
        let is_untouched = || {
            let store = aliases.memory_ref(function, inst).filter(|it| aliases.is_mutable(it));
            store.is_some_and(|store| {
                !earlier.iter().any(|&it| {
                    aliases.may_read(function, it, &store)
                        || aliases.may_write(function, it, &store)
                })
            })
        };
        let overlaps = |global: GlobalId, datum: Datum| {
            found.iter().any(|&(_, other, it)| {
                other == global
                    && it.offset < datum.offset + datum.cell.bytes()
                    && datum.offset < it.offset + it.cell.bytes()
            })
        };
        match as_datum(inst) {
            _ if earlier.len() + found.len() > MAX_EARLIER => break,
            Some((global, datum)) if !overlaps(global, datum) && is_untouched() => {
                found.push((inst, global, datum))
            }
            _ if function[inst].memory().is_some() || matches!(function[inst], Op::Call(_)) => {
                earlier.push(inst)
            }
            _ => {}
        }
    }
    found
}
