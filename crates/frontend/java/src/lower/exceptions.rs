//! `throw`, `catch` and `finally`, as ordinary control flow.

use super::function::local;
use super::*;
use crate::reachability::{CallNode, HandlerSet};

/// A way to leave a statement early.
#[derive(Clone, Copy)]
pub(super) enum Exit {
    /// To a block around which there are this many `finally` clauses.
    Jump {
        block: ir::Block,
        finallies: usize,
    },
    Return(Option<ir::Value>),
}

/// A `finally` clause is translated once, since copies would multiply with nesting. Each way into
/// it leaves a number in `route`, which says where to go afterwards.
pub(super) struct Finally {
    entry: ir::Block,
    route: ir::Local,
    /// Where each route goes on, with the local that keeps a result meanwhile.
    exits: Vec<(Exit, Option<ir::Local>)>,
}

/// The route of an exception, which is not among the exits.
const RETHROW: i64 = -1;

impl FunctionLowering<'_, '_> {
    pub fn leave(&mut self, exit: Exit) {
        match exit {
            Exit::Jump { block, finallies } if finallies == self.finallies.len() => {
                self.builder.jump(block)
            }
            Exit::Return(value) if self.finallies.is_empty() => {
                self.builder.terminate(ir::Terminator::Return(value));
            }
            Exit::Return(Some(value)) => {
                let kept = self.builder.local(self.builder.function.result);
                self.builder.set(kept, value);
                self.enter_finally(Some((exit, Some(kept))));
            }
            _ => self.enter_finally(Some((exit, None))),
        }
    }

    /// Without an exit, for an exception.
    fn enter_finally(&mut self, exit: Option<(Exit, Option<ir::Local>)>) {
        let finally = self.finallies.last_mut().expect("there is a `finally` on the way");
        let number = exit.map_or(RETHROW, |_| finally.exits.len() as i64);
        finally.exits.extend(exit);
        let number = self.builder.int(ir::Type::I32, number);
        self.builder.set(finally.route, number);
        self.builder.jump(finally.entry);
    }

    pub fn throw(&mut self, exception: ExprId, span: Span) {
        let exception = self.object(exception, span);
        self.raise(exception, span);
    }

    /// Notes the line in the exception, if it is the user's, and goes to the handler.
    pub fn raise(&mut self, exception: ir::Value, span: Span) {
        let block = self.builder.current_block();
        if block != self.builder.function.entry() {
            self.builder.function[block].is_cold = true;
        }
        if !self.node.is_library {
            let sources = self.lowering.program.sources;
            let (file, line) =
                (self.text(&sources.files[span.file].name), self.int(sources.line(span)));
            self.call_support(Support::Locate, &[exception, file, line], span);
        }
        self.pass_on(exception);
    }

    fn pass_on(&mut self, exception: ir::Value) {
        let handler = self.current_handler();
        self.builder.jump(ir::Edge::new(handler, &[exception]));
    }

    fn current_handler(&mut self) -> ir::Block {
        self.handler.or(self.escape).unwrap_or_else(|| {
            let (escape, _) = self.landing();
            *self.escape.insert(escape)
        })
    }

    /// A block that receives an exception.
    fn landing(&mut self) -> (ir::Block, ir::Value) {
        let (block, exception) = self.join_block(ir::Type::Ptr);
        self.builder.function[block].is_cold = true;
        (block, exception)
    }

    /// Follows a call. What comes out of the library does not yet know the user's line.
    pub fn test_for_exception(&mut self, call: ir::Value, callee: &CallNode, span: Span) {
        if !callee.raises {
            return;
        }
        if !callee.is_library || self.node.is_library {
            let handler = self.current_handler();
            return self.builder.on_raise(call, handler);
        }
        self.raise_here_after(call, span);
    }

    /// Follows a call whose exception may not yet know any line of the user's.
    pub fn raise_here_after(&mut self, call: ir::Value, span: Span) {
        let (landing, exception) = self.landing();
        self.builder.on_raise(call, landing);
        let next = self.builder.current_block();
        self.builder.switch_to(landing);
        self.raise(exception, span);
        self.builder.switch_to(next);
    }

    pub fn try_statement(&mut self, attempt: &Try) {
        let (in_body, in_catches) = HandlerSet::of(self.table, attempt);
        let Some(clause) = attempt.finally else { return self.try_and_catch(attempt, in_body) };
        let (entry, after) = (self.builder.block(), self.builder.block());
        let (route, pending) =
            (self.builder.local(ir::Type::I32), self.builder.local(ir::Type::Ptr));
        let normally = Exit::Jump { block: after, finallies: self.finallies.len() };
        self.finallies.push(Finally { entry, route, exits: Vec::new() });
        let exception = self.guarded(in_catches, |this| {
            this.try_and_catch(attempt, in_body);
            this.leave(normally);
        });
        self.builder.set(pending, exception);
        self.enter_finally(None);

        let exits = self.finallies.pop().map_or_else(Vec::new, |finally| finally.exits);
        self.builder.switch_to(entry);
        self.statement(clause);
        self.resume(route, &exits, pending);
        self.builder.switch_to(after);
    }

    /// After a `finally` clause, carries on with whatever it interrupted.
    fn resume(
        &mut self,
        route: ir::Local,
        exits: &[(Exit, Option<ir::Local>)],
        pending: ir::Local,
    ) {
        let (route, rethrow) = (self.builder.get(route), self.builder.cold_block());
        let cases: Vec<_> =
            (0..exits.len() as i64).map(|number| (number..=number, self.builder.block())).collect();
        self.builder.switch(route, &cases, rethrow);
        for (&(exit, kept), (_, block)) in exits.iter().zip(cases) {
            self.builder.switch_to(block);
            let exit = kept.map_or(exit, |kept| Exit::Return(Some(self.builder.get(kept))));
            self.leave(exit);
        }
        self.builder.switch_to(rethrow);
        let exception = self.builder.get(pending);
        self.pass_on(exception);
    }

    /// Translates code under a new handler, and then starts on that handler.
    fn guarded(&mut self, handlers: HandlerSet, code: impl FnOnce(&mut Self)) -> ir::Value {
        let (outer, (landing, exception)) = ((self.handler, self.handlers), self.landing());
        (self.handler, self.handlers) = (Some(landing), self.handlers | handlers);
        code(self);
        (self.handler, self.handlers) = outer;
        self.builder.switch_to(landing);
        exception
    }

    fn try_and_catch(&mut self, attempt: &Try, handlers: HandlerSet) {
        if attempt.catches.is_empty() {
            return self.statement(attempt.body);
        }
        let after = self.builder.block();
        let exception = self.guarded(handlers, |this| {
            this.statement(attempt.body);
            this.builder.jump(after);
        });
        for catch in &attempt.catches {
            let next = self.catch(catch, exception);
            self.builder.jump(after);
            self.builder.switch_to(next);
        }
        self.pass_on(exception);
        self.builder.switch_to(after);
    }

    /// Returns the block in which the exception is not this clause's.
    fn catch(&mut self, catch: &Catch, exception: ir::Value) -> ir::Block {
        let throwable =
            self.table.loaded_class("Throwable").expect("a `catch` has named it").into();
        let (taken, ty) = (self.builder.cold_block(), self.body.variables[catch.variable].ty);
        for &(class, span) in &catch.classes {
            let other = self.builder.cold_block();
            self.test_type(exception, throwable, class.into(), [taken, other], span);
            self.builder.switch_to(other);
        }
        let next = self.builder.current_block();
        self.builder.switch_to(taken);
        let caught = self.narrowed(exception, throwable, ty);
        self.builder.set(local(catch.variable), caught);
        self.statement(catch.body);
        next
    }
}
