//! `RAISE` and `TRY EXCEPT`, and the way from one to the other.
//!
//! Signatures say what each call may raise, so it is known at every call which exceptions nothing
//! in the procedure handles or passes on. Those are reported there. An exception that the program
//! raises and never handles is reported where it is raised, and no call tests for it.
//!
//! An exception without an argument is a static object. One with an argument is allocated, and its
//! header points to that static object.

use aliasc_ir::source::Span;
use aliasc_ir::{
    self as ir, Block, Cell, Cond, Datum, Edge, FieldId, Global, GlobalId, Location, Openness,
    Terminator, Test, TypeId, TypeInfo, Value,
};
use rustc_hash::FxHashMap;

use super::aggregates::Contents;
use super::finally::Cleanup;
use super::places::{HEADER_BYTES, MemoryPlace};
use super::{Emitter, Translator};
use crate::tree::{Arms, ExceptionId, ExprId, Statement};
use crate::types::{Raises, Type};

/// A call that may let more exceptions than this escape reports them without their names.
const MOST_NAMED: usize = 8;

pub enum Enclosing<'a> {
    Loop { exit: Block },
    Handlers(Handlers<'a>),
    Cleanup(Cleanup),
}

pub struct Handlers<'a> {
    arms: &'a Arms<ExceptionId>,
    /// Takes the exception.
    landing: Block,
    pub otherwise: Option<Block>,
    /// An exception arrives that no arm handles.
    passes_on: bool,
}

/// What stands for each exception at run time and in the facts.
#[derive(Default)]
pub struct Identities {
    each: FxHashMap<ExceptionId, Identity>,
    /// The supertype of them all.
    any: Option<TypeId>,
}

#[derive(Clone, Copy)]
struct Identity {
    object: GlobalId,
    ty: TypeId,
    argument: FieldId,
}

impl Translator<'_> {
    fn any_exception(&mut self) -> TypeId {
        let info = TypeInfo {
            name: "EXCEPTION".to_owned(),
            is_reference: true,
            openness: Openness::Extensible,
            ..TypeInfo::default()
        };
        *self.identities.any.get_or_insert_with(|| self.module.facts.types.push(info))
    }

    fn identity(&mut self, exception: ExceptionId) -> Identity {
        if let Some(&known) = self.identities.each.get(&exception) {
            return known;
        }
        let (name, any) = (&self.program.exceptions[exception].name, self.any_exception());
        let object = self.module.globals.next_key();
        let info = TypeInfo {
            name: name.clone(),
            supertypes: vec![any],
            is_reference: true,
            descriptor: Some(object),
            ..TypeInfo::default()
        };
        let ty = self.module.facts.types.push(info);
        let contents =
            vec![Datum { offset: 0, cell: Cell::Ptr, value: ir::Constant::Global(object) }];
        self.module.globals.push(Global {
            name: name.clone(),
            bytes: 8,
            contents,
            is_constant: true,
            is_exported: false,
            object: Some(ty),
        });
        self.module.merge(ty, any);
        let argument =
            self.module.facts.fields.push(ir::Field { name: "argument".to_owned(), owner: ty });
        *self.identities.each.entry(exception).or_insert(Identity { object, ty, argument })
    }

    /// Whether the exception is ever on its way to a handler, or to the user's line that caused it.
    fn propagates(&self, exception: ExceptionId) -> bool {
        let exception = &self.program.exceptions[exception];
        exception.is_raised_by_library
            || (exception.is_raised && (exception.is_handled || self.program.catches_everything))
    }
}

impl<'a> Emitter<'_, 'a> {
    pub fn raise(&mut self, exception: ExceptionId, argument: Option<ExprId>, span: Span) {
        let argument = argument.map(|argument| (self.evaluate(argument), self.expr(argument).ty));
        if !self.shared.propagates(exception) || !self.route(exception, span) {
            return self.fault(&self.unhandled(exception), span);
        }
        let identity = self.shared.identity(exception);
        let mut raised = self.code.global_address(identity.object);
        if let Some((value, ty)) = argument {
            let size = self.types.size(ty);
            let (bytes, site) = (
                self.int(HEADER_BYTES + size.bytes as i64),
                self.shared.module.site(span, identity.ty, size.holds_pointers),
            );
            let descriptor = std::mem::replace(&mut raised, self.code.alloc(bytes, site));
            let header =
                self.hidden(raised, 0, Type::POINTER, Location::Header { base: identity.ty }, span);
            self.store_scalar(&header, descriptor);
            let place = self.argument_of(raised, identity, ty, span);
            self.store(&place, &value, Contents::Zero);
        }
        self.pass_on(raised);
    }

    fn argument_of(
        &mut self,
        raised: Value,
        identity: Identity,
        ty: Type,
        span: Span,
    ) -> MemoryPlace {
        self.hidden(
            raised,
            HEADER_BYTES,
            ty,
            Location::Field { field: identity.argument, base: identity.ty },
            span,
        )
    }

    fn unhandled(&self, exception: ExceptionId) -> String {
        format!("unhandled exception {}", self.program.exceptions[exception].name)
    }

    /// Follows `call`, whose callee `raises` these.
    pub fn test_for_exception(&mut self, call: Value, raises: &Raises, span: Span) {
        let mut possible = match raises {
            Raises::Only(listed) => listed.clone(),
            Raises::Any => self.program.exceptions.keys().collect(),
        };
        possible.retain(|&exception| self.shared.propagates(exception));
        if possible.is_empty() {
            return;
        }
        let (filter, raised) = self.landing_block();
        self.code.on_raise(call, filter);
        let normal = self.code.current_block();
        self.code.switch_to(filter);
        self.dispatch(raised, possible, span);
        self.code.switch_to(normal);
    }

    /// Sends `raised`, which is one of `possible`, on its way, or reports that it has nowhere to go.
    pub fn dispatch(&mut self, raised: Value, possible: Vec<ExceptionId>, span: Span) {
        let (handled, mut escaping): (Vec<_>, Vec<_>) =
            possible.into_iter().partition(|&each| self.route(each, span));
        let count = escaping.len();
        escaping.retain(|&each| Some(each) != self.program.unseen_exception);
        if escaping.len() > MOST_NAMED {
            escaping.clear();
        }
        for &exception in &escaping {
            let test = self.is_exception(raised, exception, span).negated();
            self.check(test, &self.unhandled(exception), span);
        }
        if escaping.len() < count {
            for exception in handled {
                let (test, landing) = (self.is_exception(raised, exception, span), self.landing());
                self.leave_if(test, Edge::new(landing, &[raised]));
            }
            return self.fault("unhandled exception", span);
        }
        if handled.is_empty() {
            self.code.terminate(Terminator::Unreachable)
        } else {
            self.pass_on(raised)
        }
    }

    fn is_exception(&mut self, mut raised: Value, exception: ExceptionId, span: Span) -> Test {
        if self.program.exceptions[exception].argument.is_some() {
            let location = Location::Header { base: self.shared.any_exception() };
            let header = self.hidden(raised, 0, Type::POINTER, location, span);
            raised = self.load(&header);
        }
        let identity = self.shared.identity(exception);
        Test::new(Cond::Eq, raised, self.code.global_address(identity.object))
    }

    /// Whether a handler, a `FINALLY` or the caller takes `exception` when it is raised here. If so,
    /// it tells each `TRY` on the way to expect it.
    fn route(&mut self, exception: ExceptionId, span: Span) -> bool {
        let takes = |enclosing: &Enclosing| match enclosing {
            Enclosing::Handlers(Handlers { arms, .. }) => {
                arms.otherwise.is_some()
                    || arms.arms.iter().any(|arm| arm.labels.contains(&exception))
            }
            Enclosing::Cleanup(_) => true,
            Enclosing::Loop { .. } => false,
        };
        let taker = self.enclosing.iter().rposition(takes);
        let own =
            self.frame.procedure.map(|own| self.shared.signature(self.program.procedures[own].ty));
        if taker.is_none() && !own.is_some_and(|own| own.raises.contains(exception)) {
            return false;
        }
        for (position, passed) in self.enclosing.iter_mut().enumerate().skip(taker.unwrap_or(0)) {
            match passed {
                Enclosing::Handlers(handlers) => handlers.passes_on |= Some(position) != taker,
                Enclosing::Cleanup(cleanup) => cleanup.expect(exception, span),
                Enclosing::Loop { .. } => {}
            }
        }
        true
    }

    /// The block that takes an exception raised here.
    fn landing(&mut self) -> Block {
        let nearest = self.enclosing.iter().rev().find_map(|enclosing| match enclosing {
            Enclosing::Handlers(Handlers { landing, .. })
            | Enclosing::Cleanup(Cleanup { landing, .. }) => Some(*landing),
            Enclosing::Loop { .. } => None,
        });
        nearest.or(self.propagate).unwrap_or_else(|| {
            let (block, raised) = self.landing_block();
            self.code.function[block].terminator = Terminator::Raise(raised);
            *self.propagate.insert(block)
        })
    }

    pub fn landing_block(&mut self) -> (Block, Value) {
        let block = self.code.cold_block();
        (block, self.code.function.add_param(block, ir::Type::Ptr))
    }

    fn pass_on(&mut self, raised: Value) {
        let landing = self.landing();
        self.code.jump(Edge::new(landing, &[raised]));
    }

    /// Emits `body` inside `enclosing`, and gives that back with what it has learnt.
    pub fn inside(
        &mut self,
        enclosing: Enclosing<'a>,
        body: &'a [Statement],
    ) -> Option<Enclosing<'a>> {
        self.enclosing.push(enclosing);
        self.statements(body);
        self.enclosing.pop()
    }

    pub fn try_except(&mut self, body: &'a [Statement], arms: &'a Arms<ExceptionId>) {
        let ((landing, raised), done) = (self.landing_block(), self.code.block());
        let otherwise = arms.otherwise.as_ref().map(|_| self.code.cold_block());
        let after = self.inside(
            Enclosing::Handlers(Handlers { arms, landing, otherwise, passes_on: false }),
            body,
        );
        self.code.jump(done);

        let blocks: Vec<_> = arms.arms.iter().map(|_| self.code.cold_block()).collect();
        self.code.switch_to(landing);
        for (arm, &block) in arms.arms.iter().zip(&blocks) {
            for &exception in
                arm.labels.iter().filter(|&&each| self.program.exceptions[each].is_raised)
            {
                let test = self.is_exception(raised, exception, arms.span);
                self.leave_if(test, block);
            }
        }
        match (otherwise, after) {
            (Some(otherwise), _) => self.code.jump(otherwise),
            (None, Some(Enclosing::Handlers(Handlers { passes_on: true, .. }))) => {
                self.pass_on(raised)
            }
            _ => self.code.terminate(Terminator::Unreachable),
        }
        self.arm_bodies(arms, &blocks, otherwise, done, |this, arm, variable| {
            let (identity, named) =
                (this.shared.identity(arm.labels[0]), &this.program.variables[variable]);
            let raised = this.code.cast(raised, identity.ty);
            let argument = this.argument_of(raised, identity, named.ty, named.span);
            if this.types.is_scalar(named.ty) {
                let value = this.load(&argument);
                return this.write_variable(variable, value, named.span);
            }
            let place = this.variable_place(variable, named.span);
            this.copy(&place, &argument);
        });
    }
}
