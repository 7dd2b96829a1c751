//! The checks that Java makes at run time.

use super::*;

impl FunctionLowering<'_, '_> {
    /// Faults unless `test` holds. `details` gives what the exception's message needs, and is
    /// translated only if a handler might see the fault.
    pub fn check(
        &mut self,
        test: ir::Test,
        fault: Fault,
        span: Span,
        details: impl FnOnce(&mut Self) -> Vec<ir::Value>,
    ) {
        if !self.handlers.catches(fault) {
            let fault = self.fatal(fault);
            return self.builder.check(test, fault, span);
        }
        let (passed, failed) = (self.builder.block(), self.builder.cold_block());
        self.builder.branch(test, passed, failed);
        self.builder.switch_to(failed);
        self.fail(fault, span, details);
        self.builder.switch_to(passed);
    }

    /// Ends the current block with a fault.
    pub fn fail(
        &mut self,
        fault: Fault,
        span: Span,
        details: impl FnOnce(&mut Self) -> Vec<ir::Value>,
    ) {
        if !self.handlers.catches(fault) {
            let fault = self.fatal(fault);
            return self.builder.fault(fault, span);
        }
        let details = details(self);
        let exception = self.call_support(Support::Fault(fault), &details, span);
        self.raise(exception, span);
    }

    fn fatal(&mut self, fault: Fault) -> ir::FaultId {
        let Lowering { faults, program, .. } = &mut self.lowering;
        *faults.entry(fault).or_insert_with(|| {
            let detail = if fault == Fault::Division { ": / by zero" } else { "" };
            let class = fault.class_name();
            program.fault(&format!("Exception in thread \"main\" java.lang.{class}{detail}"))
        })
    }

    /// Evaluates a reference that must not be null.
    pub fn object(&mut self, expr: ExprId, span: Span) -> ir::Value {
        let object = self.value(expr);
        self.check_not_null(expr, object, span);
        object
    }

    /// `value` is that of `expr`.
    pub fn check_not_null(&mut self, expr: ExprId, value: ir::Value, span: Span) {
        if !self.is_never_null(expr) {
            let test = self.builder.is_nonzero(value);
            self.check(test, Fault::Null, span, |_| Vec::new());
        }
    }

    pub fn is_never_null(&self, expr: ExprId) -> bool {
        use ExprKind::*;
        match self.body.exprs[expr].kind {
            This | Stream(_) | Singleton | Class(_) | Constant(_) | NonNull(_) => true,
            New(_) | NewArray(_) | Elements(_) | Concat(_) => true,
            Widen(operand) => self.is_never_null(operand),
            Field(_, field) => {
                self.table.classes[self.table.fields[field].owner].outer_field == Some(field)
            }
            _ => false,
        }
    }

    pub fn check_divisor(&mut self, divisor: ir::Value, span: Span) {
        if self.builder.function.as_int(divisor).is_none_or(|number| number == 0) {
            let test = self.builder.is_nonzero(divisor);
            self.check(test, Fault::Division, span, |_| Vec::new());
        }
    }

    pub fn check_length(&mut self, length: ir::Value, span: Span) {
        if self.builder.function.as_int(length).is_none_or(|number| number < 0) {
            let test = ir::Test::new(ir::Cond::Le, self.int(0), length);
            self.check(test, Fault::NegativeSize, span, |_| vec![length]);
        }
    }

    pub fn check_stack(&mut self, span: Span) {
        let is_low = self.call_host(ir::External::StackIsLow, &[], span);
        let test = self.builder.is_nonzero(is_low).negated();
        self.check(test, Fault::StackOverflow, span, |_| Vec::new());
    }
}
