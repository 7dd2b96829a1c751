//! The library's `native` methods, which are translated in place.

use aliasc_ir::{External, Type, UnaryOp};

use super::*;

impl FunctionLowering<'_, '_> {
    /// `receiver` is the static type of the object, if there is one, and `span` is that of the
    /// call. A native's own accesses are the library's.
    pub fn native(
        &mut self,
        id: MethodId,
        receiver: Ty,
        args: &[ir::Value],
        span: Span,
    ) -> ir::Value {
        let method = &self.table.methods[id];
        let (name, result, object) =
            (&self.table.names[method.name], value_type(method.result), self.table.object);
        match name {
            "sqrt" => self.builder.unary(UnaryOp::Sqrt, args[0], result),
            "abs" => self.builder.unary(UnaryOp::Abs, args[0], result),
            "doubleToRawLongBits" | "longBitsToDouble" | "floatToRawIntBits" | "intBitsToFloat" => {
                self.builder.unary(UnaryOp::Bits, args[0], result)
            }
            "getClass" => self.class_of(args[0], receiver, method.span),
            "literals" => {
                let table = self.lowering.literals();
                self.builder.global_address(table)
            }
            "shallowCopy" => self.shallow_copy(args[0], method.span),
            "newArrayLike" => {
                let ty = Ty::from(object).array();
                let types = self.exact_array_types(ty);
                let allocate =
                    |this: &mut Self, exact| this.allocate_array(exact, args[1], method.span);
                self.by_exact_type(args, ty, &types, method.span, allocate)
            }
            "print" | "println" => self.print(id, args, span),
            _ => {
                let is_it = |external: &&External| {
                    external.name().replace('_', "").eq_ignore_ascii_case(name)
                };
                let external =
                    External::ALL.iter().find(is_it).expect("any other native is the host's");
                self.call_host(*external, args, span)
            }
        }
    }

    /// `PrintStream`'s methods for whole numbers, which cost no loads on `System.out` itself.
    fn print(&mut self, id: MethodId, args: &[ir::Value], span: Span) -> ir::Value {
        let method = &self.table.methods[id];
        let stream = match self
            .builder
            .function
            .as_constant(args[0])
            .and_then(|known| self.lowering.stream_number(known))
        {
            Some(number) => self.int(number),
            None => {
                let field = self
                    .table
                    .library_field(method.owner, "stream")
                    .expect("a stream has a number");
                let place = self.field(args[0], method.owner.into(), field, method.span);
                self.load(place)
            }
        };
        for &number in &args[1..] {
            let number = self.builder.convert(number, Type::I64);
            self.call_host(External::PutInt, &[stream, number], span);
        }
        if &self.table.names[method.name] == "println" {
            let newline = self.int(b'\n');
            self.call_host(External::PutByte, &[stream, newline], span);
        }
        stream
    }

    /// Copies field by field, so that the alias analyses see every pointer that moves.
    fn shallow_copy(&mut self, original: ir::Value, span: Span) -> ir::Value {
        let (object, cloneable) =
            (Ty::from(self.table.object), self.table.loaded_class("Cloneable"));
        let types = cloneable.map_or(&[][..], |cloneable| &self.reach.instances[cloneable]);
        let mut types = types.to_vec();
        types.sort_by_key(|&ty| self.lowering.objects.number(ty));
        self.by_exact_type(&[original], object, &types, span, |this, ty| {
            let class = ty.class().expect("arrays are listed under `Object` only");
            let (original, copy) =
                (this.narrowed(original, object, ty), this.allocate_object(class, span));
            for field in this.lowering.objects.fields(class) {
                let [from, to] = [original, copy].map(|base| this.field(base, ty, field, span));
                let value = this.load(from);
                this.store(to, value);
            }
            copy
        })
    }
}
