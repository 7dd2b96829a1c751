//! Statements.

use super::exceptions::Exit;
use super::function::local;
use super::*;

/// Where the jumps that name a statement go.
#[derive(Clone, Copy)]
pub(super) struct Target {
    after: ir::Block,
    next_iteration: ir::Block,
    /// How many `finally` clauses are around the statement.
    finallies: usize,
    /// Where a switch expression keeps its value.
    result: Option<ir::Local>,
}

impl FunctionLowering<'_, '_> {
    pub fn statements(&mut self, statements: &[StmtId]) {
        statements.iter().for_each(|&statement| self.statement(statement));
    }

    pub fn statement(&mut self, id: StmtId) {
        self.probe(id, ProbePoint::Before);
        let Stmt { kind, span } = &self.body.stmts[id];
        match *kind {
            StmtKind::Expr(effect) => _ = self.value(effect),
            StmtKind::Declare(variable, value) => {
                let value = match value {
                    Some(value) => self.value(value),
                    None => {
                        self.builder.function.zero(value_type(self.body.variables[variable].ty))
                    }
                };
                self.builder.set(local(variable), value);
            }
            StmtKind::Block(ref statements) => self.statements(statements),
            StmtKind::If { test, then, otherwise } => self.if_statement(test, then, otherwise),
            StmtKind::Loop(ref looping) => self.looping(looping),
            StmtKind::Switch(ref switch) => self.switch(switch),
            StmtKind::Labelled(target, body) => {
                let after = self.define_target(target, None);
                self.statement(body);
                self.enter(after);
            }
            StmtKind::Break(target) => self.jump_to(target, |found| found.after),
            StmtKind::Continue(target) => self.jump_to(target, |found| found.next_iteration),
            StmtKind::Return(value) => {
                let value = value.map(|value| self.value(value));
                self.leave(Exit::Return(value));
            }
            StmtKind::Yield(target, value) => {
                let (value, result) =
                    (self.value(value), self.targets[target].and_then(|it| it.result));
                self.builder.set(result.expect("a `yield` is inside its switch"), value);
                self.jump_to(target, |found| found.after);
            }
            StmtKind::Throw(exception, _) => self.throw(exception, *span),
            StmtKind::Try(ref attempt) => self.try_statement(attempt),
            StmtKind::Assert { .. } if !self.table.asserts(self.method) => {}
            StmtKind::Assert { test, failure } => {
                let (passed, failed) = (self.builder.block(), self.builder.cold_block());
                self.branch(test, passed, failed);
                self.builder.switch_to(failed);
                self.throw(failure, *span);
                self.builder.switch_to(passed);
            }
        }
    }

    pub fn switch_expression(&mut self, target: TargetId, statement: StmtId, ty: Ty) -> ir::Value {
        let (after, result) =
            (self.define_target(target, None), self.builder.local(value_type(ty)));
        self.targets[target].iter_mut().for_each(|target| target.result = Some(result));
        self.statement(statement);
        self.builder.terminate(ir::Terminator::Unreachable);
        self.builder.switch_to(after);
        self.builder.get(result)
    }

    fn if_statement(&mut self, test: ExprId, then: StmtId, otherwise: Option<StmtId>) {
        let (yes, after) = (self.builder.block(), self.builder.block());
        let no = otherwise.map_or(after, |_| self.builder.block());
        self.branch(test, yes, no);
        for (block, arm) in [(yes, then)].into_iter().chain(otherwise.map(|arm| (no, arm))) {
            self.builder.switch_to(block);
            self.statement(arm);
            self.builder.jump(after);
        }
        self.builder.switch_to(after);
    }

    /// Returns the block after the statement.
    fn define_target(&mut self, target: TargetId, next_iteration: Option<ir::Block>) -> ir::Block {
        let (after, finallies) = (self.builder.block(), self.finallies.len());
        let next_iteration = next_iteration.unwrap_or(after);
        self.targets[target] = Some(Target { after, next_iteration, finallies, result: None });
        after
    }

    fn jump_to(&mut self, target: TargetId, choose: fn(Target) -> ir::Block) {
        let target = self.targets[target].expect("a jump is inside its target");
        self.leave(Exit::Jump { block: choose(target), finallies: target.finallies });
    }

    fn looping(&mut self, looping: &Loop) {
        let (test, body) = (self.builder.block(), self.builder.block());
        let step = if looping.step.is_empty() { test } else { self.builder.block() };
        let after = self.define_target(looping.target, Some(step));
        self.builder.jump(if looping.tests_first { test } else { body });
        self.builder.switch_to(test);
        self.probe(looping.body, ProbePoint::AtTest);
        self.branch(looping.test, body, after);
        self.builder.switch_to(body);
        self.statement(looping.body);
        if step != test {
            self.enter(step);
            self.statements(&looping.step);
        }
        self.builder.jump(test);
        self.builder.switch_to(after);
    }

    fn switch(&mut self, switch: &Switch) {
        let (value, after) = (self.value(switch.value), self.define_target(switch.target, None));
        let arms: Vec<_> = switch.arms.iter().map(|arm| (arm, self.builder.block())).collect();
        let default =
            arms.iter().find(|(arm, _)| arm.is_default).map_or(after, |&(_, block)| block);
        let labels = arms
            .iter()
            .flat_map(|&(arm, block)| arm.cases.iter().map(move |&case| (i64::from(case), block)));
        let mut labels: Vec<_> = labels.collect();
        labels.sort_unstable();
        let runs = labels.chunk_by(|a, b| a.0 + 1 == b.0 && a.1 == b.1);
        let cases: Vec<_> = runs.map(|run| (run[0].0..=run[run.len() - 1].0, run[0].1)).collect();
        self.builder.switch(value, &cases, default);
        for (arm, block) in arms {
            self.enter(block);
            self.statements(&arm.body);
            if !switch.falls_through {
                self.builder.jump(after);
            }
        }
        self.enter(after);
    }
}
