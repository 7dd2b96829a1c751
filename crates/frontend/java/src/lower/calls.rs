//! Calls, and the class initialisation that some of them start.

use super::data::InitialisationFlag;
use super::facts::InternalType;
use super::*;

impl FunctionLowering<'_, '_> {
    /// The receiver is tested for null only after the arguments have been evaluated.
    pub fn call(&mut self, call: &Call, span: Span) -> ir::Value {
        let operands = call.receiver.iter().chain(&call.args);
        let args: smallvec::SmallVec<[_; 4]> =
            operands.map(|&operand| self.value(operand)).collect();
        let owner = self.table.methods[call.method].owner;
        let Some(receiver) = call.receiver else {
            self.initialise(owner, span);
            return self.call_directly(call.method, &args, span);
        };
        self.check_not_null(receiver, args[0], span);
        match call.is_virtual {
            true => self.call_virtually(call, receiver, &args, span),
            false => self.call_on(self.ty(receiver), call.method, &args, span),
        }
    }

    /// A direct call whose first argument is an object of static type `receiver`.
    pub fn call_on(
        &mut self,
        receiver: Ty,
        method: MethodId,
        args: &[ir::Value],
        span: Span,
    ) -> ir::Value {
        if self.reach.is_trivial(method) {
            return args[0];
        }
        if self.table.methods[method].is_native() {
            return self.native(method, receiver, args, span);
        }
        self.lowering.merge(receiver, self.table.methods[method].owner.into());
        self.call_directly(method, args, span)
    }

    pub fn call_directly(&mut self, method: MethodId, args: &[ir::Value], span: Span) -> ir::Value {
        if self.table.methods[method].is_native() {
            return self.native(method, self.table.methods[method].owner.into(), args, span);
        }
        let call = self.emit_direct(method, args, span);
        self.test_for_exception(call, self.reach.method(method), span);
        call
    }

    /// None of these methods raises anything.
    pub fn call_support(&mut self, support: Support, args: &[ir::Value], span: Span) -> ir::Value {
        let method = self.reach.support(support).expect("reached with whatever could need it");
        self.emit_direct(method, args, span)
    }

    pub fn call_host(
        &mut self,
        external: ir::External,
        args: &[ir::Value],
        span: Span,
    ) -> ir::Value {
        self.emit_call(ir::Callee::External(external), args, external.result(), span)
    }

    fn emit_direct(&mut self, method: MethodId, args: &[ir::Value], span: Span) -> ir::Value {
        let callee = ir::Callee::Direct(self.lowering.function(method));
        let result = self.table.methods[method].result;
        let value = self.emit_call(callee, args, value_type(result), span);
        self.declare_type(value, result);
        value
    }

    pub fn emit_call(
        &mut self,
        callee: ir::Callee,
        args: &[ir::Value],
        result: ir::Type,
        span: Span,
    ) -> ir::Value {
        let id = self.lowering.program.call_site(span, self.id);
        self.builder.call(id, callee, args, result)
    }

    fn call_virtually(
        &mut self,
        call: &Call,
        receiver: ExprId,
        args: &[ir::Value],
        span: Span,
    ) -> ir::Value {
        let (ty, selector) = (self.ty(receiver), self.reach.selector(call.method));
        let descriptor = self.load_descriptor(args[0], ty, self.span(receiver));
        let offset = self.lowering.objects.method_offset(selector);
        let callee = ir::Callee::Virtual {
            code: self.load_internal(descriptor, offset, InternalType::Code, span),
            selector: self.lowering.selector_id(selector),
            receiver: self.lowering.type_id(ty),
        };
        // An override's result is merged with the selector's, which may differ from this method's.
        let result = self.table.methods[call.method].result;
        self.lowering.merge(self.table.methods[selector].result, result);
        let value = self.emit_call(callee, args, value_type(result), span);
        self.declare_type(value, result);
        self.test_for_exception(value, self.reach.call(call, ty.class()), span);
        value
    }

    /// Makes sure that the class's initialisation has begun.
    pub fn initialise(&mut self, class: ClassId, span: Span) {
        if let Some(initialiser) = self.reach.initialiser_to_try(self.table, class, self.method) {
            self.run_initialiser(initialiser, span);
        }
    }

    pub fn run_initialiser(&mut self, initialiser: MethodId, span: Span) {
        let (first_use, after) = (self.builder.cold_block(), self.builder.block());
        let class = self.table.methods[initialiser].owner;
        let has_begun = self.is_set(class, InitialisationFlag::Begun, span);
        self.builder.branch(has_begun, after, first_use);
        self.builder.switch_to(first_use);
        if self.reach.may_be_erroneous(class) {
            let call = self.emit_direct(initialiser, &[], span);
            self.raise_here_after(call, span);
        } else {
            self.call_directly(initialiser, &[], span);
        }
        self.enter(after);
    }

    pub fn concatenate(&mut self, concat: &Concat, span: Span) -> ir::Value {
        let builder = self.value(concat.builder);
        for &(part, append) in &concat.parts {
            let value = self.value(part);
            self.call_directly(append, &[builder, value], self.span(part));
        }
        self.call_directly(concat.finish, &[builder], span)
    }
}
