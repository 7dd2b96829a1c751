//! Where each variable lives, and how a procedure starts and ends.
//!
//! A scalar is a register unless its address is taken or a nested procedure uses it. What nested
//! procedures use lies in one record in the frame, whose address is their last argument. The record
//! starts with the address of the enclosing procedure's, if there is one.

use aliasc_frontend_common::layout::Layout;
use aliasc_ir::source::Span;
use aliasc_ir::{Local, Location, Terminator, Value};
use rustc_hash::FxHashMap;

use super::Emitter;
use super::aggregates::Contents;
use super::places::{DopeWord, MemoryPlace, Region};
use crate::tree::{ExprId, ProcedureId, Statement, Storage, Variable, VariableId};
use crate::types::Type;

/// The layout of the records. A procedure is translated before any that is nested in it.
#[derive(Default)]
pub struct Frames {
    offsets: FxHashMap<VariableId, i64>,
    links: FxHashMap<ProcedureId, Location>,
    /// The size of each procedure's record.
    pub bytes: FxHashMap<ProcedureId, u64>,
}

/// The state of the procedure that is being translated.
#[derive(Default)]
pub struct Frame {
    pub procedure: Option<ProcedureId>,
    /// Where an aggregate result goes.
    pub result: Option<MemoryPlace>,
    record: Option<Value>,
    link: Option<Value>,
    registers: FxHashMap<VariableId, Local>,
    places: FxHashMap<VariableId, MemoryPlace>,
}

impl<'a> Emitter<'_, 'a> {
    pub fn procedure(&mut self, id: ProcedureId, body: &'a [Statement], end: Span) {
        let procedure = &self.program.procedures[id];
        let signature = self.shared.signature(procedure.ty);
        let mut params = self.code.function.params().to_vec();
        self.frame.procedure = Some(id);
        self.frame.link = procedure.parent.and_then(|_| params.pop());
        if let Some(ty) = signature.result.filter(|&ty| !self.types.is_scalar(ty)) {
            self.frame.result =
                params.pop().map(|address| MemoryPlace::new(address, ty, Region::Frame, end));
        }
        if procedure.has_children {
            self.lay_out_record(id);
        }
        let mut params = params.into_iter();
        for &formal in &procedure.formals {
            for (variable, param) in
                std::iter::once(formal).chain(self.environment(formal)).zip(&mut params)
            {
                self.receive(variable, param);
            }
        }
        self.statements(body);
        match signature.result {
            Some(_) => self.fault("function procedure ended without a RETURN", end),
            None => self.code.terminate(Terminator::Return(None)),
        }
    }

    fn lay_out_record(&mut self, id: ProcedureId) {
        let procedure = &self.program.procedures[id];
        let mut layout = Layout::EMPTY;
        if self.frame.link.is_some() {
            layout.place(8, 8);
        }
        for &captured in &procedure.captured {
            let Variable { ty, storage, .. } = self.program.variables[captured];
            let size = self.types.size(if storage == Storage::Local { ty } else { Type::POINTER });
            self.shared
                .frames
                .offsets
                .insert(captured, layout.place(size.bytes, size.alignment) as i64);
        }
        self.shared.frames.bytes.insert(id, layout.bytes());
        let record = self.slot("shared", layout.bytes());
        self.frame.record = Some(record);
        if let Some(link) = self.frame.link {
            let location =
                Location::Variable(self.shared.new_variable(format!("{}.(link)", procedure.name)));
            self.shared.frames.links.insert(id, location);
            let place = self.hidden(record, 0, Type::POINTER, location, procedure.span);
            self.store_scalar(&place, link);
        }
    }

    /// The address of the record of `owner`, which is this procedure or one around it.
    pub fn record_of(&mut self, owner: ProcedureId, span: Span) -> Value {
        let parent = |procedure: ProcedureId| self.program.procedures[procedure].parent;
        let own = self.frame.procedure.filter(|&own| own != owner);
        let start = if own.is_some() { self.frame.link } else { self.frame.record };
        let between: Vec<_> = std::iter::successors(own.and_then(parent), |&each| parent(each))
            .take_while(|&each| each != owner)
            .collect();
        between.into_iter().fold(start.expect("a nested procedure has a link"), |record, each| {
            let link = self.hidden(record, 0, Type::POINTER, self.shared.frames.links[&each], span);
            self.load(&link)
        })
    }

    fn receive(&mut self, formal: VariableId, param: Value) {
        let Variable { ty, storage, span, .. } = self.program.variables[formal];
        if storage == Storage::Local {
            return self.write_variable(formal, param, span);
        }
        if self.types.is_scalar(ty) {
            self.shared.note_reference_formal(ty);
        }
        let place = self.place_through(formal, param, span);
        self.frame.places.insert(formal, place);
        self.share(formal, |_| param);
    }

    /// A `WITH` binding.
    pub fn bind(&mut self, name: VariableId, value: ExprId) {
        let Variable { storage, span, .. } = self.program.variables[name];
        let place = match (storage, self.environment(name)) {
            (Storage::Local, Some(environment)) => {
                let (code, record) = self.closure(value);
                self.write_variable(name, code, span);
                return self.write_variable(environment, record, span);
            }
            (Storage::Local, None) => {
                let value = self.value(value);
                return self.write_variable(name, value, span);
            }
            (Storage::Alias, _) => {
                let place = self.addressed(value);
                MemoryPlace { region: Region::Indirect, location: Location::Deref, ..place }
            }
            _ => self.place(value),
        };
        self.share(name, |this| this.reference_to(&place));
        self.frame.places.insert(name, place);
    }

    /// Puts the address that `variable` stands for where nested procedures will look for it.
    fn share(&mut self, variable: VariableId, address: impl FnOnce(&mut Self) -> Value) {
        let Variable { is_captured, span, .. } = self.program.variables[variable];
        if is_captured {
            let (address, cell) = (address(self), self.in_record(variable, Type::POINTER, span));
            self.store_scalar(&cell, address);
        }
    }

    /// Gives a block's variable some value of its type, unless its initialiser is sure to.
    pub fn declare(&mut self, id: VariableId) {
        let Variable { ty, span, set_by, .. } = self.program.variables[id];
        if set_by.is_none() {
            let value = self.shared.initial_value(ty);
            if self.types.is_scalar(ty) {
                let value = self.scalar_constant(&value, ty);
                return self.write_variable(id, value, span);
            }
            let place = self.variable_place(id, span);
            self.store_constant(&place, &value, Contents::Arbitrary);
        }
    }

    /// The hidden variable that goes with a procedure variable, in a program that needs them.
    pub fn environment(&self, variable: VariableId) -> Option<VariableId> {
        self.program.variables[variable].environment.filter(|_| self.program.has_closures)
    }

    pub fn register_of(&mut self, id: VariableId) -> Option<Local> {
        let Variable { ty, storage, is_captured, is_addressed, .. } = self.program.variables[id];
        let fits =
            storage == Storage::Local && !is_captured && !is_addressed && self.types.is_scalar(ty);
        fits.then(|| {
            *self
                .frame
                .registers
                .entry(id)
                .or_insert_with(|| self.code.local(self.shared.register(ty)))
        })
    }

    pub fn read_variable(&mut self, variable: VariableId, span: Span) -> Value {
        if let Some(register) = self.register_of(variable) {
            return self.code.get(register);
        }
        let place = self.variable_place(variable, span);
        self.load(&place)
    }

    pub fn write_variable(&mut self, variable: VariableId, value: Value, span: Span) {
        if let Some(register) = self.register_of(variable) {
            return self.code.set(register, value);
        }
        let place = self.variable_place(variable, span);
        self.store_scalar(&place, value);
    }

    /// Where a variable is that has no register.
    pub fn variable_place(&mut self, id: VariableId, span: Span) -> MemoryPlace {
        if let Some(known) = self.frame.places.get(&id) {
            return MemoryPlace { span, ..known.clone() };
        }
        let Variable { ty, storage, is_captured, name, .. } = self.program.variables[id];
        match storage {
            Storage::Global { .. } => {
                let global = self.shared.global_variable(id);
                let address = self.code.global_address(global);
                self.named(id, MemoryPlace::new(address, ty, Region::Global, span))
            }
            Storage::Local if is_captured => self.in_record(id, ty, span),
            Storage::Local => {
                let address = self.slot(&self.program.names[name], self.types.size(ty).bytes);
                let place = self.named(id, MemoryPlace::new(address, ty, Region::Frame, span));
                self.frame.places.entry(id).or_insert(place).clone()
            }
            Storage::Copy | Storage::Alias => {
                let cell = self.in_record(id, Type::POINTER, span);
                let address = self.load(&cell);
                self.place_through(id, address, span)
            }
        }
    }

    fn in_record(&mut self, variable: VariableId, ty: Type, span: Span) -> MemoryPlace {
        let record = self.record_of(self.program.variables[variable].owner, span);
        let address = self.code.offset(record, self.shared.frames.offsets[&variable]);
        self.named(variable, MemoryPlace::new(address, ty, Region::Frame, span))
    }

    fn named(&mut self, variable: VariableId, place: MemoryPlace) -> MemoryPlace {
        if self.types.is_scalar(place.ty) {
            place.at(self.shared.variable_location(variable))
        } else {
            place
        }
    }

    /// What a variable stands for that holds `address`. For an open array that is the address of a
    /// dope vector: the address of the elements, and then the lengths.
    fn place_through(&mut self, variable: VariableId, address: Value, span: Span) -> MemoryPlace {
        let Variable { ty, storage, .. } = self.program.variables[variable];
        let open = self.types.open_dimensions(ty) as i64;
        if open == 0 {
            let region = if storage == Storage::Copy { Region::Frame } else { Region::Indirect };
            return MemoryPlace::new(address, ty, region, span);
        }
        let part = |index: i64| DopeWord::Stored {
            base: address,
            offset: 8 * index,
            location: Location::Dope,
        };
        MemoryPlace {
            address: part(0),
            lengths: (1..=open).map(part).collect(),
            ..MemoryPlace::new(address, ty, Region::Indirect, span)
        }
    }

    /// The address by which `place` is passed: its own, or that of a dope vector.
    pub fn reference_to(&mut self, place: &MemoryPlace) -> Value {
        let is_as_received =
            place.lengths.iter().all(|length| matches!(length, DopeWord::Stored { .. }));
        match place.address {
            _ if place.lengths.is_empty() => self.address(place),
            DopeWord::Stored { base: dope, .. } if is_as_received => dope,
            address => {
                let dope = self.slot("dope", 8 + 8 * place.lengths.len() as u64);
                let lengths = place.lengths.iter().map(|&length| (length, Type::CARDINAL));
                for (index, (word, ty)) in
                    (0..).zip(std::iter::once((address, Type::POINTER)).chain(lengths))
                {
                    let value = self.word(word, ty, place.span);
                    let part = self.hidden(dope, 8 * index, ty, Location::Dope, place.span);
                    self.store_scalar(&part, value);
                }
                dope
            }
        }
    }

    /// The place of a designator that is about to get a second name.
    pub fn addressed(&mut self, designator: ExprId) -> MemoryPlace {
        let place = self.place(designator);
        if self.types.is_scalar(place.ty) {
            self.shared.take_address(place.location, place.ty);
        }
        place
    }
}
