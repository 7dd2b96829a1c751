//! Loads and stores, each with its entry in the access table.

use aliasc_frontend_common::layout::element_address;
use aliasc_ir::{AccessKind, Direction, Location};

use super::data::InitialisationFlag;
use super::facts::InternalType;
use super::function::local;
use super::objects::{ELEMENTS, LENGTH};
use super::*;

/// A location in memory whose checks have been made.
#[derive(Clone, Copy)]
pub(super) struct CheckedPlace {
    address: ir::Value,
    cell: ir::Cell,
    kind: AccessKind,
    location: Location,
    value: ir::TypeId,
    span: Span,
}

/// What an assignment's left side evaluates before its right side.
#[derive(Clone, Copy)]
enum Operands {
    None,
    Object(ir::Value),
    Element { array: ir::Value, index: ir::Value },
}

impl FunctionLowering<'_, '_> {
    /// A static field, a field or an element.
    pub fn read(&mut self, expr: ExprId) -> ir::Value {
        let operands = self.operands(expr);
        let place = self.checked_place(expr, operands);
        self.load(place)
    }

    pub fn assign(&mut self, target: ExprId, source: ExprId) -> ir::Value {
        let (operands, value) = (self.operands(target), self.value(source));
        if let ExprKind::Local(variable) = self.body.exprs[target].kind {
            self.builder.set(local(variable), value);
            return value;
        }
        let place = self.checked_place(target, operands);
        self.store_checked(target, operands, place, source, value);
        value
    }

    pub fn update(
        &mut self,
        target: ExprId,
        old: VarId,
        source: ExprId,
        yields_old: bool,
    ) -> ir::Value {
        let operands = self.operands(target);
        let is_local = matches!(self.body.exprs[target].kind, ExprKind::Local(_));
        let place = (!is_local).then(|| self.checked_place(target, operands));
        let before = match place {
            Some(place) => self.load(place),
            None => self.value(target),
        };
        self.builder.set(local(old), before);
        let after = match place {
            Some(place) => {
                let after = self.value(source);
                self.store_checked(target, operands, place, source, after);
                after
            }
            None => self.assign(target, source),
        };
        if yields_old { before } else { after }
    }

    fn store_checked(
        &mut self,
        target: ExprId,
        operands: Operands,
        place: CheckedPlace,
        source: ExprId,
        value: ir::Value,
    ) {
        if let Operands::Element { array, .. } = operands {
            self.check_storable(target, array, source, value);
        }
        self.store(place, value);
    }

    fn operands(&mut self, place: ExprId) -> Operands {
        match self.body.exprs[place].kind {
            ExprKind::Field(object, _) => Operands::Object(self.value(object)),
            ExprKind::Element { array, index } => {
                Operands::Element { array: self.value(array), index: self.value(index) }
            }
            _ => Operands::None,
        }
    }

    fn checked_place(&mut self, expr: ExprId, operands: Operands) -> CheckedPlace {
        let span = self.span(expr);
        match (&self.body.exprs[expr].kind, operands) {
            (&ExprKind::Static(field), _) => self.static_field(field, span),
            (&ExprKind::Field(base, field), Operands::Object(object)) => {
                self.check_not_null(base, object, span);
                self.field(object, self.ty(base), field, span)
            }
            (&ExprKind::Element { array: base, .. }, Operands::Element { array, index }) => {
                self.check_not_null(base, array, span);
                let length = self.length(array, self.ty(base), self.span(base));
                let length = self.load(length);
                let is_inside = ir::Test::new(ir::Cond::LtUnsigned, index, length);
                self.check(is_inside, Fault::Bounds, span, |_| vec![index, length]);
                self.element(array, self.ty(base), index, span)
            }
            _ => unreachable!("the checker lets only variables be places"),
        }
    }

    pub fn load(&mut self, place: CheckedPlace) -> ir::Value {
        let memory = self.memory(place, Direction::Read);
        self.builder.load(memory, loaded_type(place.cell))
    }

    pub fn store(&mut self, place: CheckedPlace, value: ir::Value) {
        let memory = self.memory(place, Direction::Write);
        self.builder.store(memory, value);
    }

    fn memory(&mut self, place: CheckedPlace, direction: Direction) -> ir::Memory {
        let CheckedPlace { address, cell, kind, location, value, span } = place;
        let access = ir::Access { span, function: self.id, direction, kind, location, value };
        ir::Memory { address, cell, access: self.lowering.program.access(access) }
    }

    fn typed(
        &mut self,
        address: ir::Value,
        ty: Ty,
        kind: AccessKind,
        location: Location,
        span: Span,
    ) -> CheckedPlace {
        CheckedPlace {
            address,
            cell: cell(ty),
            kind,
            location,
            value: self.lowering.type_id(ty),
            span,
        }
    }

    fn static_field(&mut self, field: FieldId, span: Span) -> CheckedPlace {
        self.initialise(self.table.fields[field].owner, span);
        self.static_place(field, span)
    }

    /// A static field, whether or not its class has been initialised.
    pub fn static_place(&mut self, field: FieldId, span: Span) -> CheckedPlace {
        let found = &self.table.fields[field];
        let variable = self.lowering.static_field(field);
        let address = self.builder.global_address(variable.global);
        self.typed(address, found.ty, AccessKind::Global, Location::Variable(variable.id), span)
    }

    /// `base` is the object's static type.
    pub fn field(
        &mut self,
        object: ir::Value,
        base: Ty,
        field: FieldId,
        span: Span,
    ) -> CheckedPlace {
        let address = self.builder.offset(object, self.lowering.objects.offset(field).into());
        let location = Location::Field {
            field: self.lowering.field_id(field),
            base: self.lowering.type_id(base),
        };
        self.typed(address, self.table.fields[field].ty, AccessKind::Field, location, span)
    }

    pub fn element(
        &mut self,
        array: ir::Value,
        ty: Ty,
        index: ir::Value,
        span: Span,
    ) -> CheckedPlace {
        let element = Ty { rank: ty.rank - 1, ..ty };
        let first = self.builder.offset(array, ELEMENTS.into());
        let address = element_address(&mut self.builder, first, index, cell(element).bytes());
        let location = Location::Element { array: self.lowering.type_id(ty) };
        self.typed(address, element, AccessKind::Element, location, span)
    }

    pub fn length(&mut self, array: ir::Value, ty: Ty, span: Span) -> CheckedPlace {
        let address = self.builder.offset(array, LENGTH.into());
        let location = Location::Length { array: self.lowering.type_id(ty) };
        self.typed(address, Ty::INT, AccessKind::Length, location, span)
    }

    pub fn header(&mut self, object: ir::Value, ty: Ty, span: Span) -> CheckedPlace {
        let location = Location::Header { base: self.lowering.type_id(ty) };
        let value = self.lowering.internal_type(InternalType::Descriptor);
        CheckedPlace {
            address: object,
            cell: ir::Cell::Ptr,
            kind: AccessKind::Header,
            location,
            value,
            span,
        }
    }

    pub fn load_descriptor(&mut self, object: ir::Value, ty: Ty, span: Span) -> ir::Value {
        let header = self.header(object, ty, span);
        self.load(header)
    }

    /// Reads a value of a Java type from a descriptor or other constant data.
    pub fn load_constant(
        &mut self,
        table: ir::Value,
        offset: u32,
        ty: Ty,
        span: Span,
    ) -> ir::Value {
        let address = self.builder.offset(table, offset.into());
        let place = self.typed(address, ty, AccessKind::Table, Location::Table, span);
        self.load(place)
    }

    /// Likewise for a pointer that no Java variable could hold.
    pub fn load_internal(
        &mut self,
        table: ir::Value,
        offset: u32,
        ty: InternalType,
        span: Span,
    ) -> ir::Value {
        let (address, value) =
            (self.builder.offset(table, offset.into()), self.lowering.internal_type(ty));
        let (kind, location) = (AccessKind::Table, Location::Table);
        self.load(CheckedPlace { address, cell: ir::Cell::Ptr, kind, location, value, span })
    }

    pub fn is_set(&mut self, class: ClassId, flag: InitialisationFlag, span: Span) -> ir::Test {
        let place = self.flag(class, flag, span);
        let state = self.load(place);
        self.builder.is_nonzero(state)
    }

    pub fn set_flag(&mut self, class: ClassId, flag: InitialisationFlag, is_set: bool, span: Span) {
        let (place, state) = (self.flag(class, flag, span), self.int(is_set));
        self.store(place, state);
    }

    fn flag(&mut self, class: ClassId, flag: InitialisationFlag, span: Span) -> CheckedPlace {
        let variable = self.lowering.flag(class, flag);
        CheckedPlace {
            address: self.builder.global_address(variable.global),
            cell: ir::Cell::U8,
            kind: AccessKind::Global,
            location: Location::Variable(variable.id),
            value: self.lowering.internal_type(InternalType::ClassState),
            span,
        }
    }
}
