//! Statements, apart from those that raise and handle.

use aliasc_ir::{self as ir, BinaryOp, Block, Cond, Test, Value};

use super::Emitter;
use super::bounds::combine;
use super::exceptions::Enclosing;
use crate::arithmetic::Arithmetic;
use crate::syntax::ast::Infix;
use crate::tree::{Arm, Arms, Expr, ExprId, ExprKind, For, Statement, VariableId};
use crate::types::{Range, Type};

impl<'a> Emitter<'_, 'a> {
    pub fn statements(&mut self, statements: &'a [Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &'a Statement) {
        match *statement {
            Statement::Declare(variable) => self.declare(variable),
            Statement::Bind(name, value) => self.bind(name, value),
            Statement::Assign { target, value } => self.assign(target, value),
            Statement::Step { target, operator, amount } => self.step(target, operator, amount),
            Statement::Evaluate(expr) if self.types.is_scalar(self.expr(expr).ty) => {
                _ = self.closure(expr)
            }
            Statement::Evaluate(expr) => _ = self.evaluate(expr),
            Statement::Assert(condition) => self.assert(condition),
            Statement::Lock(mutex) => _ = self.non_nil(mutex, self.expr(mutex).span),
            Statement::If(ref arms, ref otherwise) => self.conditional(arms, otherwise),
            Statement::Case(selector, ref arms) => self.case(selector, arms),
            Statement::Typecase(selector, ref arms) => self.typecase(selector, arms),
            Statement::Loop { while_true, ref body, until } => {
                self.repetition(while_true, body, until)
            }
            Statement::For(ref counted) => self.count(counted),
            Statement::Exit(span) => self.exit(span),
            Statement::Return(value, span) => self.return_value(value, span),
            Statement::Raise(exception, argument, span) => self.raise(exception, argument, span),
            Statement::TryExcept(ref body, ref handlers) => self.try_except(body, handlers),
            Statement::TryFinally(ref body, ref finally) => self.try_finally(body, finally),
            Statement::Probe(ref variables, span) => self.probe(variables, span),
        }
    }

    /// The value comes first, so that the target is whatever is there once it has been computed.
    fn assign(&mut self, target: ExprId, value: ExprId) {
        let Expr { ref kind, ty, span } = *self.expr(target);
        if !self.types.is_scalar(ty) {
            return self.assign_aggregate(target, value);
        }
        let value = self.value(value);
        let &ExprKind::Variable(variable) = kind else {
            let place = self.place(target);
            return self.store_scalar(&place, value);
        };
        self.write_variable(variable, value, span);
        if let Some(environment) = self.environment(variable) {
            let none = self.code.null();
            self.write_variable(environment, none, span);
        }
    }

    fn step(&mut self, target: ExprId, operator: Infix, amount: ExprId) {
        let Expr { ref kind, ty, span } = *self.expr(target);
        let allowed = self.types.range(ty).expect("only ordinals are stepped");
        let known = combine(operator, allowed, self.bounds(amount)).unwrap_or(Range::ALL);
        let stepped = |this: &mut Self, old, amount| {
            let new = this.code.binary(
                if operator == Infix::Add { BinaryOp::Add } else { BinaryOp::Sub },
                old,
                amount,
            );
            this.check_range(new, known, allowed, span);
            new
        };
        if let &ExprKind::Variable(variable) = kind {
            let (amount, old) = (self.value(amount), self.read_variable(variable, span));
            let new = stepped(self, old, amount);
            return self.write_variable(variable, new, span);
        }
        let (place, amount) = (self.place(target), self.value(amount));
        let old = self.load(&place);
        let new = stepped(self, old, amount);
        self.store_scalar(&place, new);
    }

    fn conditional(&mut self, arms: &'a [(ExprId, Vec<Statement>)], otherwise: &'a [Statement]) {
        let done = self.code.block();
        for (condition, body) in arms {
            let next = self.code.block();
            self.require(*condition, next);
            self.statements(body);
            self.code.jump(done);
            self.code.switch_to(next);
        }
        self.statements(otherwise);
        self.enter(done);
    }

    fn repetition(
        &mut self,
        while_true: Option<ExprId>,
        body: &'a [Statement],
        until: Option<ExprId>,
    ) {
        let (header, exit) = (self.code.block(), self.code.block());
        self.enter(header);
        if let Some(condition) = while_true {
            self.require(condition, exit);
        }
        self.inside(Enclosing::Loop { exit }, body);
        match until {
            Some(condition) => self.branch(condition, exit, header),
            None => self.code.jump(header),
        }
        self.code.switch_to(exit);
    }

    fn count(&mut self, counted: &'a For) {
        let [first, last, step] =
            [counted.first, counted.last, counted.step].map(|each| self.value(each));
        let [firsts, lasts, steps] =
            [counted.first, counted.last, counted.step].map(|each| self.bounds(each));
        // The language lets a loop up to LAST(INTEGER) wrap. Only the usual loop, in steps of one
        // to a computed limit, is spared the test that stops it.
        let may_wrap = combine(Infix::Add, lasts, steps).is_none();
        let is_usual =
            matches!(self.code.known(step), Some(1 | -1)) && self.code.known(last).is_none();
        if !(may_wrap && is_usual) {
            let first = if steps.first >= 0 { firsts.first } else { lasts.first.min(firsts.first) };
            let last = if steps.last < 0 {
                firsts.last
            } else if steps.first >= 0 {
                lasts.last
            } else {
                lasts.last.max(firsts.last)
            };
            self.counters.insert(counted.variable, Range { first, last });
        }

        let (counter, header, exit) =
            (self.code.local(ir::Type::I64), self.code.block(), self.code.block());
        self.code.set(counter, first);
        self.enter(header);
        let current = self.code.get(counter);
        let test = self.is_not_past(current, last, step, steps);
        self.leave_unless(test, exit);
        self.write_variable(
            counted.variable,
            current,
            self.program.variables[counted.variable].span,
        );
        self.inside(Enclosing::Loop { exit }, &counted.body);
        let next = self.code.binary(BinaryOp::Add, current, step);
        if may_wrap && !is_usual {
            let test = self.is_not_past(current, next, step, steps);
            self.leave_unless(test, exit);
        }
        self.code.set(counter, next);
        self.code.jump(header);
        self.code.switch_to(exit);
    }

    /// The test that `value` has not passed `limit` in the direction of `step`, which is in `steps`.
    fn is_not_past(&mut self, value: Value, limit: Value, step: Value, steps: Range) -> Test {
        if steps.first >= 0 {
            return Test::new(Cond::Le, value, limit);
        }
        if steps.last < 0 {
            return Test::new(Cond::Le, limit, value);
        }
        // Inverting every bit reverses the order.
        let sign = self.code.apply_to(BinaryOp::Shr, step, 63);
        let [value, limit] = [value, limit].map(|each| self.code.apply(BinaryOp::Xor, each, sign));
        Test::new(Cond::Le, value, limit)
    }

    fn case(&mut self, selector: ExprId, arms: &'a Arms<Range>) {
        let value = self.value(selector);
        let (blocks, otherwise, done) = self.arm_blocks(arms);
        let mut cases = Vec::new();
        for (arm, &block) in arms.arms.iter().zip(&blocks) {
            let ranges = arm.labels.iter().filter(|range| !range.is_empty());
            cases.extend(ranges.map(|range| (range.first..=range.last, block)));
        }
        cases.sort_by_key(|(range, _)| *range.start());
        self.code.switch(value, &cases, otherwise);
        self.unless_handled(arms, otherwise, "no CASE label has this value");
        self.arm_bodies(arms, &blocks, Some(otherwise), done, |_, _, _| ());
    }

    fn typecase(&mut self, selector: ExprId, arms: &'a Arms<Type>) {
        let (value, Expr { ty: general, span, .. }) = (self.value(selector), self.expr(selector));
        let (blocks, otherwise, done) = self.arm_blocks(arms);
        self.leave_if_nil(value, blocks.first().copied().unwrap_or(otherwise));
        let mut descriptor = None;
        for (arm, &block) in arms.arms.iter().zip(&blocks) {
            for &ty in arm.labels.iter().filter(|&&ty| ty != Type::NULL) {
                if self.is_always_member(*general, ty) {
                    self.code.jump(block);
                    continue;
                }
                let descriptor =
                    *descriptor.get_or_insert_with(|| self.header(value, *general, *span));
                let test = self.has_type(descriptor, ty, *span);
                self.leave_if(test, block);
            }
        }
        self.code.jump(otherwise);
        self.unless_handled(arms, otherwise, "no TYPECASE arm has this type");
        self.arm_bodies(arms, &blocks, Some(otherwise), done, |this, arm, variable| {
            this.shared.merge(*general, arm.labels[0]);
            let narrowed = this.code.cast(value, this.shared.type_id(arm.labels[0]));
            this.write_variable(variable, narrowed, this.program.variables[variable].span);
        });
    }

    /// A block for each arm, one for when none applies, and one for afterwards.
    fn arm_blocks<Label>(&mut self, arms: &Arms<Label>) -> (Vec<Block>, Block, Block) {
        let blocks = arms.arms.iter().map(|_| self.code.block()).collect();
        let otherwise =
            if arms.otherwise.is_some() { self.code.block() } else { self.code.cold_block() };
        (blocks, otherwise, self.code.block())
    }

    fn unless_handled<Label>(&mut self, arms: &Arms<Label>, otherwise: Block, fault: &str) {
        if arms.otherwise.is_none() {
            self.code.switch_to(otherwise);
            self.fault(fault, arms.span);
        }
    }

    /// Fills the arms' blocks, and carries on in `done`. `bind` sets an arm's variable.
    pub fn arm_bodies<Label>(
        &mut self,
        arms: &'a Arms<Label>,
        blocks: &[Block],
        otherwise: Option<Block>,
        done: Block,
        bind: impl Fn(&mut Self, &Arm<Label>, VariableId),
    ) {
        for (arm, &block) in arms.arms.iter().zip(blocks) {
            self.code.switch_to(block);
            arm.variable.into_iter().for_each(|variable| bind(self, arm, variable));
            self.statements(&arm.body);
            self.code.jump(done);
        }
        if let (Some(body), Some(block)) = (&arms.otherwise, otherwise) {
            self.code.switch_to(block);
            self.statements(body);
            self.code.jump(done);
        }
        self.code.switch_to(done);
    }
}
