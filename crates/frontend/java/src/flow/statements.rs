//! Reachability and definite assignment through statements.

use super::*;

impl Flow<'_> {
    pub(super) fn block(&mut self, statements: &[StmtId]) {
        statements.iter().for_each(|&statement| self.statement(statement));
    }

    pub(super) fn statement(&mut self, id: StmtId) {
        let Stmt { kind, span } = &self.body.stmts[id];
        if self.state.reachable == Reachable::No {
            self.dialect_extension(*span, "unreachable statement");
            self.state.reachable = Reachable::Excused;
        }
        match *kind {
            StmtKind::Expr(effect) => self.expression(effect),
            StmtKind::Declare(variable, value) => {
                self.declare(variable);
                if let Some(value) = value {
                    self.expression(value);
                    self.initialise(variable);
                }
            }
            StmtKind::Block(ref statements) => self.block(statements),
            StmtKind::If { test, then, otherwise } => {
                let when_false = self.condition(test);
                self.statement(then);
                let after_then = std::mem::replace(&mut self.state, when_false);
                self.block(otherwise.as_slice());
                self.state.join(&after_then);
            }
            StmtKind::Loop(ref looping) => self.looping(looping),
            StmtKind::Switch(ref switch) => self.switch(switch),
            StmtKind::Labelled(target, body) => {
                let first_jump = self.jumps.len();
                self.statement(body);
                self.land(Jump::Break(target), first_jump);
            }
            StmtKind::Break(target) => self.jump(Jump::Break(target)),
            StmtKind::Continue(target) => self.jump(Jump::Continue(target)),
            StmtKind::Return(value) => {
                value.into_iter().for_each(|value| self.expression(value));
                self.jump(Jump::Return);
            }
            StmtKind::Yield(target, value) => {
                let when_false = self.condition(value);
                self.jumps.push((Jump::Yield(target, false), when_false));
                self.jump(Jump::Yield(target, true));
            }
            StmtKind::Throw(exception, thrown) => {
                self.expression(exception);
                self.note_throw(exception, thrown, *span);
                self.leave();
            }
            StmtKind::Try(ref attempt) => self.try_statement(attempt),
            StmtKind::Assert { test, failure } => self.assertion(test, failure),
        }
    }

    /// What an assertion assigns may or may not have been assigned after it.
    fn assertion(&mut self, test: ExprId, failure: ExprId) {
        let mut after = self.state.clone();
        let when_false = self.condition(test);
        after.join(&self.state);
        self.state = when_false;
        self.expression(failure);
        self.state = after;
    }

    fn jump(&mut self, jump: Jump) {
        let state = self.leave();
        // Only the blank finals matter after a return.
        if jump != Jump::Return || !self.finals.is_empty() {
            self.jumps.push((jump, state));
        }
    }

    fn looping(&mut self, looping: &Loop) {
        let (first_jump, first_assignment) = (self.jumps.len(), self.single_assignments.len());
        let truth = self.body.truth(looping.test);
        let (blank, mut exit) = (self.state.may_be_unassigned.clone(), State::nowhere());
        if looping.tests_first {
            exit = self.condition(looping.test);
            self.state.rule_out_if(truth == Some(false));
        }
        self.statement(looping.body);
        self.land(Jump::Continue(looping.target), first_jump);
        if looping.tests_first {
            self.state.reachable = Reachable::Excused;
            self.block(&looping.step);
        } else {
            exit = self.condition(looping.test);
        }
        exit.rule_out_if(truth == Some(true));
        let mut repeated = std::mem::replace(&mut self.state, exit).may_be_assigned;
        repeated.intersect_with(&blank);
        self.report_repeated(&repeated, first_assignment);
        // A jump out of the loop may come in a later iteration than the first.
        for (_, state) in &mut self.jumps[first_jump..] {
            state.may_be_assigned.extend(repeated.intersection(&state.may_be_unassigned));
        }
        self.land(Jump::Break(looping.target), first_jump);
    }

    /// An assignment can happen again if its variable is declared outside the loop, and may have
    /// been assigned at the back edge. Those variables are `repeated`.
    fn report_repeated(&mut self, repeated: &FixedBitSet, first_assignment: usize) {
        for (slot, span) in self.single_assignments.split_off(first_assignment) {
            match repeated.contains(slot) {
                true => self.report_reassignment(slot, span),
                false => self.single_assignments.push((slot, span)),
            }
        }
    }

    fn switch(&mut self, switch: &Switch) {
        self.expression(switch.value);
        let (first_jump, mut entry) = (self.jumps.len(), self.leave());
        for arm in &switch.arms {
            self.state.join(&entry);
            self.block(&arm.body);
            if !switch.falls_through {
                self.jump(Jump::Break(switch.target));
            }
            // A variable of one arm is in scope in the next, but a jump there passes its value by.
            for &statement in &arm.body {
                if let StmtKind::Declare(variable, _) = self.body.stmts[statement].kind {
                    entry.set(variable.index(), true, false);
                }
            }
        }
        if !switch.arms.iter().any(|arm| arm.is_default) {
            self.state.join(&entry);
        }
        self.land(Jump::Break(switch.target), first_jump);
    }

    fn try_statement(&mut self, attempt: &Try) {
        let (first_jump, first_thrown) = (self.jumps.len(), self.thrown.len());
        let (mut interrupted, first_assignment) =
            (self.state.clone(), self.single_assignments.len());
        self.statement(attempt.body);
        let (mut after, caught) = (self.leave(), self.sort_thrown(&attempt.catches, first_thrown));
        self.add_assignments(&mut interrupted, first_assignment);
        interrupted.may_be_assigned.union_with(&after.may_be_assigned);
        for (catch, thrown) in attempt.catches.iter().zip(caught) {
            self.state = interrupted.clone();
            self.initialise(catch.variable);
            self.caught[catch.variable] = Some(thrown);
            self.statement(catch.body);
            after.join(&self.state);
        }
        if let Some(finally) = attempt.finally {
            self.add_assignments(&mut interrupted, first_assignment);
            self.state = interrupted;
            self.finally(finally, &mut after, first_jump, first_thrown);
        }
        self.state = after;
    }

    /// An exception may come after any of the assignments from index `first` on.
    fn add_assignments(&self, state: &mut State, first: usize) {
        let slots = self.single_assignments[first..].iter();
        slots.for_each(|&(slot, _)| state.may_be_assigned.grow_and_insert(slot));
    }

    /// Every way out of the `try` passes through its `finally`, which may stop them all.
    fn finally(
        &mut self,
        finally: StmtId,
        after: &mut State,
        first_jump: usize,
        first_thrown: usize,
    ) {
        let (jumps, thrown) = (first_jump..self.jumps.len(), first_thrown..self.thrown.len());
        self.statement(finally);
        if self.state.reachable == Reachable::No {
            self.jumps.drain(jumps);
            self.thrown.drain(thrown);
            return *after = State::nowhere();
        }
        for state in self.jumps[jumps].iter_mut().map(|(_, state)| state).chain([after]) {
            state.may_be_unassigned.intersect_with(&self.state.may_be_unassigned);
            state.may_be_assigned.union_with(&self.state.may_be_assigned);
        }
    }
}
