//! `TRY FINALLY`, and the `EXIT`s and `RETURN`s that it or an `EXCEPT ELSE` may hold up.

use aliasc_ir::source::Span;
use aliasc_ir::{self as ir, Block, Cond, Local, Terminator, Test, Value};

use super::Emitter;
use super::aggregates::Contents;
use super::exceptions::{Enclosing, Handlers};
use super::places::{MemoryPlace, Region};
use crate::tree::{ExceptionId, ExprId, Statement};

/// The `FINALLY` part is emitted once, and then goes on as `outcome` says.
pub struct Cleanup {
    entry: Block,
    /// Takes the exception.
    pub landing: Block,
    outcome: Local,
    result: Option<Local>,
    exits: Option<Span>,
    returns: Option<Span>,
    /// The exceptions that may arrive, and the first place that one comes from.
    raises: Vec<ExceptionId>,
    raised_at: Option<Span>,
}

#[derive(Clone, Copy)]
enum Outcome {
    Normal,
    Exit,
    Return,
    Raise,
}

impl Cleanup {
    /// Notes that `exception` may arrive from `span`.
    pub fn expect(&mut self, exception: ExceptionId, span: Span) {
        self.raises.push(exception);
        self.raised_at.get_or_insert(span);
    }
}

impl<'a> Emitter<'_, 'a> {
    pub fn try_finally(&mut self, body: &'a [Statement], finally: &'a [Statement]) {
        let ((landing, raised), entry) = (self.landing_block(), self.code.block());
        let (outcome, exception) = (self.code.local(ir::Type::I64), self.code.local(ir::Type::Ptr));
        let cleanup = Cleanup {
            entry,
            landing,
            outcome,
            result: None,
            exits: None,
            returns: None,
            raises: Vec::new(),
            raised_at: None,
        };
        let Some(Enclosing::Cleanup(mut cleanup)) = self.inside(Enclosing::Cleanup(cleanup), body)
        else {
            unreachable!("what is pushed is popped")
        };
        self.clean_up(entry, outcome, Outcome::Normal);
        self.code.switch_to(landing);
        self.code.set(exception, raised);
        self.clean_up(entry, outcome, Outcome::Raise);

        self.code.switch_to(entry);
        self.statements(finally);
        if let Some(span) = cleanup.exits {
            self.on_outcome(outcome, Outcome::Exit, |this| this.exit(span));
        }
        if let Some(span) = cleanup.returns {
            self.on_outcome(outcome, Outcome::Return, |this| {
                let result = cleanup.result.map(|result| this.code.get(result));
                this.leave_procedure(result, span);
            });
        }
        if let Some(span) = cleanup.raised_at {
            cleanup.raises.sort_unstable();
            cleanup.raises.dedup();
            self.on_outcome(outcome, Outcome::Raise, |this| {
                let raised = this.code.get(exception);
                this.dispatch(raised, cleanup.raises, span);
            });
        }
    }

    fn clean_up(&mut self, entry: Block, outcome: Local, which: Outcome) {
        let which = self.int(which as i64);
        self.code.set(outcome, which);
        self.code.jump(entry);
    }

    fn on_outcome(&mut self, outcome: Local, which: Outcome, leave: impl FnOnce(&mut Self)) {
        let other = self.code.block();
        let test = Test::new(Cond::Eq, self.code.get(outcome), self.int(which as i64));
        self.leave_unless(test, other);
        leave(self);
        self.code.switch_to(other);
    }

    pub fn exit(&mut self, span: Span) {
        for enclosing in self.enclosing.iter_mut().rev() {
            match enclosing {
                Enclosing::Loop { exit: target }
                | Enclosing::Handlers(Handlers { otherwise: Some(target), .. }) => {
                    return self.code.jump(*target);
                }
                Enclosing::Cleanup(cleanup) => {
                    cleanup.exits = Some(span);
                    let Cleanup { entry, outcome, .. } = *cleanup;
                    return self.clean_up(entry, outcome, Outcome::Exit);
                }
                Enclosing::Handlers(_) => {}
            }
        }
    }

    pub fn return_value(&mut self, value: Option<ExprId>, span: Span) {
        let is_direct =
            !self.enclosing.iter().any(|enclosing| matches!(enclosing, Enclosing::Cleanup(_)));
        let result = match (value, self.frame.result.clone()) {
            (Some(value), Some(result)) if is_direct => {
                let value = self.evaluate(value);
                self.store(&MemoryPlace { span, ..result }, &value, Contents::Arbitrary);
                None
            }
            // A `FINALLY` may change what was returned, or return something else and be caught.
            (Some(value), Some(_)) => {
                let copy = self.private_copy(value);
                Some(self.address(&copy))
            }
            (value, _) => value.map(|value| self.value(value)),
        };
        self.leave_procedure(result, span);
    }

    /// `result` is a scalar, or the address of an aggregate that is not yet in its place.
    fn leave_procedure(&mut self, result: Option<Value>, span: Span) {
        for enclosing in self.enclosing.iter_mut().rev() {
            match enclosing {
                Enclosing::Handlers(Handlers { otherwise: Some(target), .. }) => {
                    return self.code.jump(*target);
                }
                Enclosing::Cleanup(cleanup) => {
                    cleanup.returns = Some(span);
                    if let Some(value) = result {
                        let ty = self.code.function.ty(value);
                        let kept = *cleanup.result.get_or_insert_with(|| self.code.local(ty));
                        self.code.set(kept, value);
                    }
                    let Cleanup { entry, outcome, .. } = *cleanup;
                    return self.clean_up(entry, outcome, Outcome::Return);
                }
                Enclosing::Handlers(_) | Enclosing::Loop { .. } => {}
            }
        }
        if let (Some(address), Some(place)) = (result, self.frame.result.clone()) {
            self.copy(&place, &MemoryPlace::new(address, place.ty, Region::Frame, span));
            return self.code.terminate(Terminator::Return(None));
        }
        self.code.terminate(Terminator::Return(result));
    }
}
