//! Making objects and arrays.

use super::objects::ELEMENTS;
use super::*;

impl FunctionLowering<'_, '_> {
    /// No program can tell that the object is allocated only after the arguments are evaluated.
    pub fn new_object(&mut self, made: &Construction, span: Span) -> ir::Value {
        let class = self.table.methods[made.constructor].owner;
        self.initialise(class, span);
        self.construct(made, class, span, |this| this.allocate_object(class, span))
    }

    pub fn singleton(&mut self, ty: Ty, span: Span) -> ir::Value {
        let class = ty.class().expect("it is an object");
        self.initialise(class, span);
        let object = self.lowering.singleton(class);
        self.builder.global_address(object)
    }

    pub fn delegate(&mut self, made: &Construction, span: Span) -> ir::Value {
        self.construct(made, self.table.methods[self.method].owner, span, |this| this.this())
    }

    /// Runs a constructor on the object that `object` gives, whose static class is `class`.
    fn construct(
        &mut self,
        made: &Construction,
        class: ClassId,
        span: Span,
        object: impl FnOnce(&mut Self) -> ir::Value,
    ) -> ir::Value {
        let mut hidden: Vec<_> =
            made.hidden.iter().map(|&(field, value)| (field, self.value(value))).collect();
        let mut args = self.values(&made.args);
        hidden.extend(made.captures.iter().map(|&(field, value)| (field, self.value(value))));
        if let Some(source) = made.captures_from {
            hidden.extend(self.captures_of(source, span));
        }
        let object = object(self);
        for (field, value) in hidden {
            let place = self.field(object, class.into(), field, span);
            self.store(place, value);
        }
        args.insert(0, object);
        self.call_on(class.into(), made.constructor, &args, span);
        object
    }

    fn captures_of(&mut self, source: ExprId, span: Span) -> Vec<(FieldId, ir::Value)> {
        let (table, ty, object) = (self.table, self.ty(source), self.value(source));
        let local = ty.class().and_then(|class| table.classes[class].local.as_ref());
        let read = |&(_, field): &(VarId, FieldId)| {
            let place = self.field(object, ty, field, span);
            (field, self.load(place))
        };
        local.iter().flat_map(|local| &local.captures).map(read).collect()
    }

    pub fn allocate_object(&mut self, class: ClassId, span: Span) -> ir::Value {
        let bytes = self.builder.int(ir::Type::I64, self.lowering.objects.bytes(class).into());
        let mut fields = self.lowering.objects.fields(class);
        let holds_pointers = fields.any(|field| self.table.fields[field].ty.is_reference());
        self.allocate(class.into(), bytes, holds_pointers, span)
    }

    /// The length must not be negative.
    pub fn allocate_array(&mut self, ty: Ty, length: ir::Value, span: Span) -> ir::Value {
        let element = Ty { rank: ty.rank - 1, ..ty };
        let (size, start) = (i64::from(cell(element).bytes()), i64::from(ELEMENTS));
        let bytes = match self.builder.function.as_int(length) {
            Some(length) => self.builder.int(ir::Type::I64, start + length * size),
            None => {
                let length = self.builder.convert(length, ir::Type::I64);
                let contents =
                    self.builder.binary_with(ir::BinaryOp::Shl, length, size.ilog2().into());
                self.builder.binary_with(ir::BinaryOp::Add, contents, start)
            }
        };
        let array = self.allocate(ty, bytes, element.is_reference(), span);
        let place = self.length(array, ty, span);
        self.store(place, length);
        array
    }

    fn allocate(
        &mut self,
        ty: Ty,
        bytes: ir::Value,
        holds_pointers: bool,
        span: Span,
    ) -> ir::Value {
        let (type_id, descriptor) = (self.lowering.type_id(ty), self.lowering.descriptor(ty));
        let site = self.lowering.program.site(span, type_id, holds_pointers);
        let object = self.builder.alloc(bytes, site);
        let (header, descriptor) =
            (self.header(object, ty, span), self.builder.global_address(descriptor));
        self.store(header, descriptor);
        object
    }

    /// Every length is evaluated, and then every length is checked, before anything is made.
    pub fn new_array(&mut self, ty: Ty, lengths: &[ExprId], span: Span) -> ir::Value {
        let lengths = self.values(lengths);
        lengths.iter().for_each(|&length| self.check_length(length, span));
        self.nested_arrays(ty, &lengths, span)
    }

    fn nested_arrays(&mut self, ty: Ty, lengths: &[ir::Value], span: Span) -> ir::Value {
        let array = self.allocate_array(ty, lengths[0], span);
        let Some(row_type) = ty.element().filter(|_| lengths.len() > 1) else { return array };
        let ((test, index), zero) = (self.join_block(ir::Type::I32), self.int(0));
        let (fill, done) = (self.builder.block(), self.builder.block());
        self.builder.jump(ir::Edge::new(test, &[zero]));
        self.builder.switch_to(test);
        self.builder.branch(ir::Test::new(ir::Cond::Lt, index, lengths[0]), fill, done);
        self.builder.switch_to(fill);
        let row = self.nested_arrays(row_type, &lengths[1..], span);
        let place = self.element(array, ty, index, span);
        self.store(place, row);
        let next = self.builder.binary_with(ir::BinaryOp::Add, index, 1);
        self.builder.jump(ir::Edge::new(test, &[next]));
        self.builder.switch_to(done);
        array
    }

    pub fn array_of(&mut self, ty: Ty, elements: &[ExprId], span: Span) -> ir::Value {
        let length = self.int(elements.len() as i64);
        let array = self.allocate_array(ty, length, span);
        for (index, &element) in (0..).zip(elements) {
            let (value, index) = (self.value(element), self.int(index));
            let place = self.element(array, ty, index, self.span(element));
            self.store(place, value);
        }
        array
    }
}
