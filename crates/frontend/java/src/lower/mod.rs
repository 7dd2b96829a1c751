//! Translation of the typed trees to IR.
//!
//! Functions, types and static data come into being when something translated first needs them.

mod calls;
mod checks;
mod creation;
mod data;
mod exceptions;
mod expressions;
mod facts;
mod function;
mod natives;
mod objects;
mod places;
mod probe;
mod statements;
mod type_tests;

use std::collections::VecDeque;

use aliasc_frontend_common::probe::Probe;
use aliasc_frontend_common::program::ProgramBuilder;
use aliasc_ir as ir;
use aliasc_ir::source::Span;
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::classes::ClassTable;
use super::constant::{Constant, Text};
use super::reachability::{Fault, Reachability, Support};
use super::tree::*;
use super::types::{Base, ClassId, FieldId, MethodId, Primitive, Ty};
use function::FunctionLowering;
use objects::Objects;

pub fn program(table: &ClassTable, reach: &Reachability, probe: Option<&mut Probe>) -> ir::Module {
    let mut lowering = Lowering {
        table,
        reach,
        program: ProgramBuilder::new(table.sources),
        objects: Objects::new(table, reach),
        ids: facts::Ids::default(),
        data: data::Data::default(),
        functions: SecondaryMap::new(),
        pending: VecDeque::new(),
        faults: FxHashMap::default(),
    };
    let entry = function::entry(&mut lowering);
    if reach.is_open() {
        // Unseen code needs these even if nothing here does.
        reach.types.iter().for_each(|&ty| _ = lowering.descriptor(ty));
        let is_users = |&method: &MethodId| !table.is_library(table.methods[method].owner);
        reach.methods(table).filter(is_users).for_each(|method| _ = lowering.function(method));
    }
    while let Some((method, id)) = lowering.pending.pop_front() {
        function::method(&mut lowering, method, id);
    }
    lowering.list_literals();
    if let Some(probe) = probe {
        probe.loads = lowering.program.probe_loads.take();
    }
    lowering.program.finish(entry)
}

struct Lowering<'a> {
    table: &'a ClassTable<'a>,
    reach: &'a Reachability,
    program: ProgramBuilder<'a>,
    objects: Objects<'a>,
    ids: facts::Ids,
    data: data::Data,
    functions: SecondaryMap<MethodId, Option<ir::FuncId>>,
    /// Functions that are declared and not yet defined.
    pending: VecDeque<(MethodId, ir::FuncId)>,
    faults: FxHashMap<Fault, ir::FaultId>,
}

impl Lowering<'_> {
    fn function(&mut self, method: MethodId) -> ir::FuncId {
        *self.functions[method].get_or_insert_with(|| {
            let id = self.program.declare();
            self.pending.push_back((method, id));
            id
        })
    }
}

/// How a value of this type is kept in memory.
fn cell(ty: Ty) -> ir::Cell {
    match ty.primitive() {
        None => ir::Cell::Ptr,
        Some(Primitive::Boolean) => ir::Cell::U8,
        Some(Primitive::Byte) => ir::Cell::I8,
        Some(Primitive::Short) => ir::Cell::I16,
        Some(Primitive::Char) => ir::Cell::U16,
        Some(Primitive::Int) => ir::Cell::I32,
        Some(Primitive::Long) => ir::Cell::I64,
        Some(Primitive::Float) => ir::Cell::F32,
        Some(Primitive::Double) => ir::Cell::F64,
    }
}

fn value_type(ty: Ty) -> ir::Type {
    if ty == Ty::VOID { ir::Type::Void } else { loaded_type(cell(ty)) }
}

fn loaded_type(cell: ir::Cell) -> ir::Type {
    match cell {
        ir::Cell::Ptr => ir::Type::Ptr,
        ir::Cell::I64 => ir::Type::I64,
        ir::Cell::F32 => ir::Type::F32,
        ir::Cell::F64 => ir::Type::F64,
        _ => ir::Type::I32,
    }
}
