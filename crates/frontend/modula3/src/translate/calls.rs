//! Calls and their arguments.
//!
//! A procedure value is the address of its code. A local procedure also needs the record of the
//! procedure around it, but it can only be passed, never stored. So that environment travels as an
//! extra argument, and only in a program that passes a local procedure somewhere.

use aliasc_ir::source::Span;
use aliasc_ir::{self as ir, Cond, External, Location, Terminator, Test, UnaryOp, Value};

use super::places::{DopeWord, MemoryPlace, NIL_DEREFERENCE};
use super::{Code, Emitter};
use crate::syntax::ast::Mode;
use crate::tree::{Body, Callee, Expr, ExprId, ExprKind, Primitive, ProcedureId, VariableId};
use crate::types::{Member, Signature, Type};

impl Emitter<'_, '_> {
    /// `result` is where an aggregate result goes.
    pub fn call(
        &mut self,
        callee: Callee,
        actuals: &[ExprId],
        result: Option<&MemoryPlace>,
        span: Span,
    ) -> Value {
        let procedure = match callee {
            Callee::Method { receiver, method } => {
                return self.call_method(receiver, method, actuals, result, span);
            }
            Callee::Procedure(procedure) => procedure,
        };
        let signature = self.shared.signature(self.expr(procedure).ty);
        if let Some(known) =
            self.program.constant(procedure).and_then(|value| self.shared.use_procedure(value))
        {
            let args = self.arguments(signature, actuals, result);
            return self.call_known(known, args, span);
        }
        let (code, environment) = self.closure(procedure);
        let mut args = self.arguments(signature, actuals, result);
        args.extend(self.program.has_closures.then_some(environment));
        self.check_nonzero(code, "attempt to call a NIL procedure", span);
        self.call_with_handlers(ir::Callee::Indirect { code }, &args, signature, span)
    }

    fn call_known(&mut self, id: ProcedureId, mut args: Vec<Value>, span: Span) -> Value {
        let procedure = &self.program.procedures[id];
        let signature = self.shared.signature(procedure.ty);
        let no_body = || format!("attempt to call {}, which has no body", procedure.name);
        match procedure.body {
            Body::Primitive(primitive) => self.primitive(primitive, &args, span),
            Body::External => {
                let construct = format!("`{}`, which is EXTERNAL", procedure.name);
                self.refuse(&construct, signature.result.unwrap_or(Type::INTEGER), span)
            }
            Body::Missing if self.program.is_open() => {
                let code = self.unseen_body(id, span);
                self.check_nonzero(code, &no_body(), span);
                args.push(self.code.null());
                self.call_with_handlers(ir::Callee::Indirect { code }, &args, signature, span)
            }
            Body::Missing => {
                self.fault(&no_body(), span);
                self.code
                    .function
                    .zero(signature.result.map_or(ir::Type::I64, |ty| self.shared.register(ty)))
            }
            Body::Written(..) => {
                args.extend(procedure.parent.map(|parent| self.record_of(parent, span)));
                let callee = ir::Callee::Direct(self.shared.function(Code::Procedure(id)));
                self.call_with_handlers(callee, &args, signature, span)
            }
        }
    }

    fn call_method(
        &mut self,
        receiver: ExprId,
        method: Member,
        actuals: &[ExprId],
        result: Option<&MemoryPlace>,
        span: Span,
    ) -> Value {
        let signature = self.shared.signature(self.types.method(method).ty);
        let Expr { ty, span: path, .. } = *self.expr(receiver);
        let mut args = vec![self.value(receiver)];
        args.extend(self.arguments(signature, actuals, result));
        self.check_nonzero(args[0], NIL_DEREFERENCE, span);
        let (base, offset) =
            (self.header(args[0], ty, path), self.shared.method_offset(method).into());
        // The entry serves only the call, so that the optimiser may drop it once it knows the callee.
        for lacking in self.shared.types_lacking(method, ty) {
            let descriptor = self.shared.descriptor(lacking);
            let test = Test::new(Cond::Ne, base, self.code.global_address(descriptor));
            self.check(test, "attempt to call a NIL method", span);
        }
        let code = self.word(
            DopeWord::Stored { base, offset, location: Location::Table },
            Type::POINTER,
            span,
        );
        let (selector, receiver) = (self.shared.selector(method), self.shared.type_id(ty));
        self.call_with_handlers(
            ir::Callee::Virtual { code, selector, receiver },
            &args,
            signature,
            span,
        )
    }

    fn call_with_handlers(
        &mut self,
        callee: ir::Callee,
        args: &[Value],
        signature: &Signature,
        span: Span,
    ) -> Value {
        let call = self.emit_call(callee, args, self.shared.result(signature), span);
        if let Some(pointee) = signature.result.and_then(|ty| self.shared.referent_of(ty)) {
            self.code.function.declare_pointee(call, pointee);
        }
        self.test_for_exception(call, &signature.raises, span);
        call
    }

    pub fn emit_call(
        &mut self,
        callee: ir::Callee,
        args: &[Value],
        result: ir::Type,
        span: Span,
    ) -> Value {
        let site = self.shared.module.call_site(span, self.id);
        self.code.call(site, callee, args, result)
    }

    /// The body of a function that only passes its arguments on to `id`.
    pub fn forward(&mut self, id: ProcedureId, drops_environment: bool) {
        let mut args = self.code.function.params().to_vec();
        args.truncate(args.len() - usize::from(drops_environment));
        self.frame.procedure = Some(id);
        let result = self.call_known(id, args, self.code.function.span);
        let has_result = self.code.function.result != ir::Type::Void;
        self.code.terminate(Terminator::Return(has_result.then_some(result)));
    }

    fn primitive(&mut self, primitive: Primitive, args: &[Value], span: Span) -> Value {
        match primitive {
            Primitive::Word(operation) => {
                if let Some((holds, fault)) = operation.precondition(&mut self.code, args) {
                    self.check_nonzero(holds, fault, span);
                }
                operation.apply(&mut self.code, args)
            }
            Primitive::SquareRoot => self.code.unary(UnaryOp::Sqrt, args[0], ir::Type::F64),
            Primitive::TypeName => {
                let table = self.constant_place(&self.shared.type_names(), Type::TEXTS, span);
                let is_code = Test::new(Cond::LtUnsigned, args[0], self.length(&table));
                self.check(is_code, "no type has this code", span);
                let name = self.element(&table, args[0]);
                self.load(&name)
            }
            Primitive::External(external) => self.call_external(external, args, span),
        }
    }

    pub fn call_external(&mut self, external: External, args: &[Value], span: Span) -> Value {
        let args: Vec<_> = args
            .iter()
            .zip(external.params())
            .map(|(&arg, &ty)| self.code.convert(arg, ty))
            .collect();
        let result = self.emit_call(ir::Callee::External(external), &args, external.result(), span);
        if external.result() == ir::Type::I32 {
            self.code.convert(result, ir::Type::I64)
        } else {
            result
        }
    }

    fn arguments(
        &mut self,
        signature: &Signature,
        actuals: &[ExprId],
        result: Option<&MemoryPlace>,
    ) -> Vec<Value> {
        let mut args = Vec::new();
        for ((mode, formal), &actual) in signature.formals().zip(actuals) {
            let is_copied =
                self.types.is_scalar(formal.ty) && !self.is_passed_in_place(mode, actual);
            let takes_environment = self.shared.takes_environment(mode, formal.ty);
            let (value, environment) = match (is_copied, takes_environment) {
                (true, true) => {
                    let (code, environment) = self.closure(actual);
                    (Some(code), Some(environment))
                }
                (true, false) => (Some(self.value(actual)), None),
                (false, true) => (None, Some(self.environment_beside(actual))),
                (false, false) => (None, None),
            };
            args.push(match (value, mode) {
                (Some(value), Mode::Value) => value,
                (Some(value), _) => self.spill(value, formal.ty, self.expr(actual).span),
                (None, _) => self.by_reference(mode, actual),
            });
            args.extend(environment);
        }
        args.extend(result.map(|result| self.address(result)));
        args
    }

    /// No callee could change a variable in a register, so a copy of one does for `READONLY`.
    fn is_passed_in_place(&mut self, mode: Mode, scalar: ExprId) -> bool {
        match (mode, &self.expr(scalar).kind) {
            (Mode::Value, _) => false,
            (Mode::Var, _) => true,
            (Mode::Readonly, &ExprKind::Variable(variable)) => self.register_of(variable).is_none(),
            (Mode::Readonly, _) => self.program.designator(scalar).is_some(),
        }
    }

    /// The address of a new variable that holds `value`.
    fn spill(&mut self, value: Value, ty: Type, span: Span) -> Value {
        let place = self.temporary(ty, span);
        self.shared.take_address(place.location, ty);
        self.store_scalar(&place, value);
        self.address(&place)
    }

    fn by_reference(&mut self, mode: Mode, actual: ExprId) -> Value {
        if let (Mode::Var, &ExprKind::Variable(variable)) = (mode, &self.expr(actual).kind) {
            self.check_is_top_level(variable, self.expr(actual).span);
        }
        let place =
            if mode == Mode::Value { self.private_copy(actual) } else { self.addressed(actual) };
        self.reference_to(&place)
    }

    /// A procedure's code, and its environment, which is null unless it is local.
    pub fn closure(&mut self, procedure: ExprId) -> (Value, Value) {
        let Expr { ref kind, ty, span } = *self.expr(procedure);
        match *kind {
            ExprKind::Convert(inner) if self.types.signature(ty).is_some() => self.closure(inner),
            ExprKind::Variable(variable) if let Some(environment) = self.environment(variable) => {
                (self.read_variable(variable, span), self.read_variable(environment, span))
            }
            _ => {
                let parent = self
                    .program
                    .procedure_named(procedure)
                    .and_then(|id| self.program.procedures[id].parent);
                let environment = parent.map(|parent| self.record_of(parent, span));
                (self.value(procedure), environment.unwrap_or_else(|| self.code.null()))
            }
        }
    }

    /// The environment for a procedure variable that is passed by its address. The callee may see
    /// the variable change, but only to a top-level procedure, which ignores its environment.
    fn environment_beside(&mut self, designator: ExprId) -> Value {
        let Expr { ref kind, span, .. } = *self.expr(designator);
        match *kind {
            ExprKind::Variable(variable) if let Some(environment) = self.environment(variable) => {
                self.read_variable(environment, span)
            }
            _ => self.code.null(),
        }
    }

    /// A local procedure must not outlive its environment, so it cannot be kept without it.
    pub fn check_is_top_level(&mut self, variable: VariableId, span: Span) {
        if let Some(environment) = self.environment(variable) {
            let test = Test::new(Cond::Eq, self.read_variable(environment, span), self.code.null());
            self.check(test, "attempt to assign a local procedure", span);
        }
    }
}
