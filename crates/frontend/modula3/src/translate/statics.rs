//! Static data: global variables, constants and texts.

use std::rc::Rc;

use aliasc_ir::source::Span;
use aliasc_ir::{
    self as ir, Cell, Constant as Static, Datum, FuncId, Function, Global, GlobalId, Terminator,
};
use rustc_hash::FxHashMap;

use super::aggregates::Contents;
use super::places::{MemoryPlace, Region};
use super::{Code, Translator};
use crate::constant::Constant;
use crate::tree::{ProcedureId, Storage, VariableId};
use crate::types::{Kind, Type};

/// Beyond this many bytes a loop fills static data, which is smaller than a list of its contents.
pub const LARGEST_LISTED: u64 = 1 << 20;

/// Every type in a key is canonical.
#[derive(Default)]
pub struct Statics {
    variables: FxHashMap<VariableId, GlobalId>,
    constants: FxHashMap<(Type, Constant), GlobalId>,
    texts: FxHashMap<Rc<[u8]>, GlobalId>,
    initial_values: FxHashMap<Type, Constant>,
    /// In an open world, where unseen code puts the body of each procedure that has none here.
    pub unseen_bodies: FxHashMap<ProcedureId, (GlobalId, ir::VariableId)>,
    unfilled: Vec<(GlobalId, Type, Constant, Span)>,
}

impl Translator<'_> {
    pub fn global_variable(&mut self, id: VariableId) -> GlobalId {
        if let Some(&known) = self.statics.variables.get(&id) {
            return known;
        }
        let variable = &self.program.variables[id];
        let value = variable.initial.clone().unwrap_or_else(|| self.initial_value(variable.ty));
        let is_exported = match self.module.sources.is_library(variable.span) {
            true => self.program.is_open(),
            false => variable.storage == Storage::Global { is_exported: true },
        };
        let global = Global { name: self.variable_name(id), is_exported, ..Global::default() };
        let global = self.add_static(global, variable.ty, value, variable.span);
        self.statics.variables.insert(id, global);
        global
    }

    /// The static copy of an aggregate constant.
    pub fn global_constant(&mut self, value: &Constant, ty: Type, span: Span) -> GlobalId {
        let key = (self.types.canonical(ty), value.clone());
        if let Some(&known) = self.statics.constants.get(&key) {
            return known;
        }
        let global = Global { name: "constant".to_owned(), is_constant: true, ..Global::default() };
        let global = self.add_static(global, ty, value.clone(), span);
        self.statics.constants.insert(key, global);
        global
    }

    fn add_static(
        &mut self,
        mut global: Global,
        ty: Type,
        value: Constant,
        span: Span,
    ) -> GlobalId {
        let bytes = self.bytes_of(&value, ty);
        global.bytes = bytes.max(1) as u32;
        if bytes > LARGEST_LISTED && !value.is_zero() && !self.types.is_open_array(ty) {
            let id = self.module.globals.push(Global { is_constant: false, ..global });
            self.statics.unfilled.push((id, ty, value, span));
            return id;
        }
        self.list(&value, ty, 0, &mut global.contents);
        self.module.globals.push(global)
    }

    /// Builds the function that fills one piece of static data that was too large to list.
    pub fn fill_large_static(&mut self) -> Option<(FuncId, Span)> {
        let (global, ty, value, span) = self.statics.unfilled.pop()?;
        let (id, name) =
            (self.module.declare(), format!("{}.fill", self.module.globals[global].name));
        self.build(id, Function::new(name, span, &[], ir::Type::Void), |emitter| {
            let place =
                MemoryPlace::new(emitter.code.global_address(global), ty, Region::Global, span);
            emitter.store_constant(&place, &value, Contents::Zero);
            emitter.code.terminate(Terminator::Return(None));
        });
        Some((id, span))
    }

    fn bytes_of(&self, value: &Constant, ty: Type) -> u64 {
        let open = value.shape().into_iter().take(self.types.open_dimensions(ty));
        open.fold(self.types.size(ty).bytes, |bytes, length| bytes * length as u64)
    }

    /// Adds the scalars of `value` that are not zero to `contents`.
    fn list(&mut self, value: &Constant, ty: Type, offset: u64, contents: &mut Vec<Datum>) {
        let mut put =
            |offset: u64, cell, value| contents.push(Datum { offset: offset as u32, cell, value });
        match (value, self.types.cell(ty)) {
            _ if value.is_zero() => {}
            (_, Some(cell)) => put(offset, cell, self.scalar(value, ty)),
            (Constant::Set(words), _) => {
                (0..).zip(words.iter()).for_each(|(at, &word)| {
                    put(offset + 8 * at, Cell::I64, Static::Int(word as i64))
                });
            }
            (Constant::Record(values), _) => {
                let layout = self.layout(ty);
                for ((value, field), at) in
                    values.iter().zip(self.fields_of(ty)).zip(&layout.offsets)
                {
                    self.list(value, field.ty, offset + at, contents);
                }
            }
            (Constant::Array(elements), _) => {
                let element = self.types.element(ty).expect("an array constant has an array type");
                let stride = self.bytes_of(&elements.listed[0], element);
                for (at, value) in (0..).map_while(|at| Some((at as u64, elements.get(at)?))) {
                    self.list(value, element, offset + at * stride, contents);
                }
            }
            _ => unreachable!("the other constants are scalars"),
        }
    }

    /// A scalar constant of type `ty`.
    pub fn scalar(&mut self, value: &Constant, ty: Type) -> Static {
        match value {
            &Constant::Ordinal(number) => Static::Int(number),
            &Constant::Float(bits) => Static::Float(bits),
            Constant::Set(words) => Static::Int(words[0] as i64),
            Constant::Text(bytes) => {
                self.merge(Type::TEXT, ty);
                Static::Global(self.text(bytes))
            }
            _ => self.use_procedure(value).map_or(Static::Int(0), |procedure| {
                let needs_adapter = self.program.has_closures
                    && self.program.procedures[procedure].parent.is_none();
                let code = if needs_adapter {
                    Code::Adapter(procedure)
                } else {
                    Code::Procedure(procedure)
                };
                Static::Function(self.function(code))
            }),
        }
    }

    /// A text is an open array of bytes, as the library reveals.
    fn text(&mut self, bytes: &Rc<[u8]>) -> GlobalId {
        if let Some(&known) = self.statics.texts.get(bytes) {
            return known;
        }
        let length = self.referent_offset() as u32;
        let start = length + 8;
        let mut contents = vec![
            Datum {
                offset: 0,
                cell: Cell::Ptr,
                value: Static::Global(self.instantiate(Type::TEXT)),
            },
            Datum { offset: length, cell: Cell::I64, value: Static::Int(bytes.len() as i64) },
        ];
        let datum = |(offset, &byte): (u32, &u8)| Datum {
            offset,
            cell: Cell::U8,
            value: Static::Int(byte.into()),
        };
        contents.extend((start..).zip(bytes.iter()).map(datum));
        let (name, object) = ("text".to_owned(), Some(self.type_id(Type::TEXT)));
        let text = Global {
            name,
            bytes: start + bytes.len() as u32,
            contents,
            is_constant: !self.program.has_identities,
            is_exported: false,
            object,
        };
        let id = self.module.globals.push(text);
        self.statics.texts.insert(bytes.clone(), id);
        id
    }

    /// What a variable holds until it is set: zero where that is of its type, and fields' defaults.
    pub fn initial_value(&mut self, ty: Type) -> Constant {
        let ty = self.types.canonical(ty);
        if let Some(known) = self.statics.initial_values.get(&ty) {
            return known.clone();
        }
        let value = match (&self.types[ty], self.types.range(ty)) {
            (_, Some(range)) => Constant::Ordinal(if range.contains(0) { 0 } else { range.first }),
            (Kind::Float(_), _) => Constant::Float(0),
            (&Kind::Set(element), _) => {
                Constant::Set(vec![0; self.types.set_words(element) as usize].into())
            }
            (&Kind::Array { element, .. }, _) => {
                let length = self.types.domain(ty).map_or(0, |domain| domain.length());
                Constant::array(vec![self.initial_value(element)], length)
            }
            (Kind::Record(fields), _) => {
                let values = fields.items.iter().map(|field| {
                    field.default.clone().unwrap_or_else(|| self.initial_value(field.ty))
                });
                Constant::Record(values.collect())
            }
            _ => Constant::Nil,
        };
        self.statics.initial_values.insert(ty, value.clone());
        value
    }
}
