//! Flow analysis of a body that is free of type errors, by the rules of the Java Language
//! Specification: reachability (14.22), definite assignment (16) and checked exceptions (11.2).
//!
//! One walk does all three, since each depends on where control can go. It also finds whether the
//! variables that lambdas and local classes use are effectively final (4.12.4).

mod exceptions;
mod expressions;
mod statements;
mod variables;

use aliasc_frontend_common::Diagnostic;
use aliasc_ir::source::Span;
use cranelift_entity::{EntityRef, SecondaryMap};
use fixedbitset::FixedBitSet;

use super::classes::{ClassTable, MethodKind};
use super::tree::*;
use super::types::{ClassId, FieldId, MethodId, Thrown, Ty};

/// A final field without an initialiser, and what is known of it so far.
#[derive(Clone, Copy)]
pub struct BlankFinal {
    field: FieldId,
    may_be_unassigned: bool,
    may_be_assigned: bool,
}

/// `finals` are the fields that this body may initialise. They are left as its end leaves them.
pub fn analyse(table: &mut ClassTable, method: MethodId, finals: &mut [BlankFinal]) {
    let Some(body) = table.methods[method].body.clone() else { return };
    let mut flow = Flow::new(table, method, &body, finals);
    flow.block(&body.top_level);
    flow.finish(method, finals);
    let Flow { diagnostics, thrown, .. } = flow;
    table.methods[method].throws.extend(thrown.into_iter().map(|(thrown, _)| thrown));
    table.diagnostics.extend(diagnostics);
}

/// An error for each field that is still unassigned, at `span` or else at the field.
pub fn unassigned(
    table: &ClassTable,
    finals: &[BlankFinal],
    span: Option<Span>,
) -> Vec<Diagnostic> {
    let fields =
        finals.iter().filter(|one| one.may_be_unassigned).map(|one| &table.fields[one.field]);
    let report = |field: &super::classes::Field| {
        let message =
            format!("the final field `{}` might not be assigned", &table.names[field.name]);
        Diagnostic::error(span.unwrap_or(field.span), message)
    };
    fields.map(report).collect()
}

/// The constructor that a constructor's body calls with `this(...)`.
pub fn sibling_constructor(table: &ClassTable, class: ClassId, body: &Body) -> Option<MethodId> {
    let StmtKind::Expr(first) = body.stmts[*body.top_level.first()?].kind else { return None };
    let ExprKind::Delegate(made) = &body.exprs[first].kind else { return None };
    Some(made.constructor).filter(|&constructor| table.methods[constructor].owner == class)
}

impl BlankFinal {
    pub fn new(&field: &FieldId) -> Self {
        Self { field, may_be_unassigned: true, may_be_assigned: false }
    }
}

/// What holds at one point. A slot is a variable's index, or follows them for a blank final.
///
/// Both sets are empty where control cannot be, so paths meet by union.
#[derive(Clone)]
struct State {
    reachable: Reachable,
    may_be_unassigned: FixedBitSet,
    /// Kept only for the slots that may be assigned once.
    may_be_assigned: FixedBitSet,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reachable {
    No,
    /// Not really, but neither that nor a missing `return` is to be reported here.
    Excused,
    Yes,
}

impl State {
    fn nowhere() -> Self {
        let empty = FixedBitSet::new();
        Self { reachable: Reachable::No, may_be_unassigned: empty.clone(), may_be_assigned: empty }
    }

    fn join(&mut self, other: &Self) {
        self.reachable = self.reachable.max(other.reachable);
        self.may_be_unassigned.union_with(&other.may_be_unassigned);
        self.may_be_assigned.union_with(&other.may_be_assigned);
    }

    fn rule_out_if(&mut self, is_impossible: bool) {
        if is_impossible {
            self.reachable = Reachable::No;
        }
    }

    fn set(&mut self, slot: usize, may_be_unassigned: bool, may_be_assigned: bool) {
        let sets = [&mut self.may_be_unassigned, &mut self.may_be_assigned];
        for (set, is_member) in sets.into_iter().zip([may_be_unassigned, may_be_assigned]) {
            if is_member {
                set.grow_and_insert(slot);
            } else if set.contains(slot) {
                set.remove(slot);
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Jump {
    Break(TargetId),
    Continue(TargetId),
    /// A boolean switch expression is left separately when it is true and when it is false.
    Yield(TargetId, bool),
    Return,
}

struct Flow<'a> {
    table: &'a ClassTable<'a>,
    body: &'a Body,
    finals: Vec<FieldId>,
    state: State,
    /// The jumps that have not yet reached their targets.
    jumps: Vec<(Jump, State)>,
    /// Every assignment so far to a slot that may be assigned once, but for those in dead code.
    single_assignments: Vec<(usize, Span)>,
    /// The variables that get a value where they are declared.
    initialised: FixedBitSet,
    /// The assignments that keep a captured variable from being effectively final.
    reassigned_captures: Vec<(VarId, Span)>,
    /// Where a lambda first uses each variable from outside it.
    captured_at: SecondaryMap<VarId, Option<Span>>,
    /// How many lambdas are around this point.
    depth: u32,
    /// The checked exceptions that no `catch` has yet taken.
    thrown: Vec<(Thrown, Span)>,
    /// What rethrowing the parameter of a `catch` can throw.
    caught: SecondaryMap<VarId, Option<Vec<(Thrown, Span)>>>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Flow<'a> {
    fn new(table: &'a ClassTable, method: MethodId, body: &'a Body, finals: &[BlankFinal]) -> Self {
        let method = &table.methods[method];
        let mut state = State { reachable: Reachable::Yes, ..State::nowhere() };
        let is_done = sibling_constructor(table, method.owner, body).is_some();
        for (slot, one) in (body.variables.len()..).zip(finals) {
            state.set(slot, one.may_be_unassigned && !is_done, one.may_be_assigned || is_done);
        }
        let mut flow = Self {
            table,
            body,
            finals: finals.iter().map(|one| one.field).collect(),
            state,
            jumps: Vec::new(),
            single_assignments: Vec::new(),
            initialised: FixedBitSet::new(),
            reassigned_captures: Vec::new(),
            captured_at: SecondaryMap::new(),
            depth: 0,
            thrown: Vec::new(),
            caught: SecondaryMap::new(),
            diagnostics: Vec::new(),
        };
        body.variables.keys().take(method.params.len()).for_each(|param| flow.initialise(param));
        flow
    }

    fn finish(&mut self, id: MethodId, finals: &mut [BlankFinal]) {
        let method = &self.table.methods[id];
        if self.state.reachable == Reachable::Yes && method.result != Ty::VOID {
            self.report_missing_return(self.body.top_level[0]);
        } else if self.state.reachable == Reachable::No && method.kind == MethodKind::Initialiser {
            let last = self.body.top_level.last().map(|&last| self.body.stmts[last].span);
            self.diagnostics
                .push(Diagnostic::error(last, "an initialiser must be able to complete"));
        }
        self.land(Jump::Return, 0);
        for (slot, one) in (self.body.variables.len()..).zip(finals.iter_mut()) {
            one.may_be_unassigned = self.state.may_be_unassigned.contains(slot);
            one.may_be_assigned = self.state.may_be_assigned.contains(slot);
        }
        if method.kind == MethodKind::Constructor {
            self.diagnostics.extend(unassigned(
                self.table,
                finals,
                method.member.map(|_| method.span),
            ));
        }
        self.report_undeclared(id);
        self.report_reassigned_captures();
    }

    fn report_missing_return(&mut self, block: StmtId) {
        let block = self.body.stmts[block].span;
        let brace = Span { start: block.end - 1, ..block };
        self.diagnostics.push(Diagnostic::error(brace, "missing `return`"));
    }

    fn dialect_extension(&mut self, span: Span, message: impl Into<String>) {
        self.diagnostics.push(self.table.dialect_extension(span, message));
    }

    /// Takes the current state away, and leaves that of a place that nothing reaches.
    fn leave(&mut self) -> State {
        std::mem::replace(&mut self.state, State::nowhere())
    }

    /// Joins to the current state the jumps of one kind, among those from index `first` on.
    fn land(&mut self, wanted: Jump, first: usize) {
        for (_, state) in self.jumps.extract_if(first.., |(jump, _)| *jump == wanted) {
            self.state.join(&state);
        }
    }
}
