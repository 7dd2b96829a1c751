//! The typed tree of one method's body.
//!
//! Names are resolved, constants are folded and every conversion is a node. What Java defines in
//! terms of something simpler is already spelt that way: boxing, variadic calls, for-each loops
//! and switches on strings. Children are evaluated in the order in which they are listed.

use aliasc_frontend_common::names::Symbol;
use aliasc_ir::source::Span;
use cranelift_entity::{PrimaryMap, entity_impl};

use super::constant::Constant;
use super::syntax::ast::{Arithmetic, Comparison, UnaryOp};
use super::types::{ClassId, FieldId, MethodId, Ty};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ExprId(u32);
entity_impl!(ExprId, "expr");

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct StmtId(u32);
entity_impl!(StmtId, "stmt");

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct VarId(u32);
entity_impl!(VarId, "var");

/// A statement that `break` or `continue` can name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TargetId(u32);
entity_impl!(TargetId, "target");

#[derive(Default)]
pub struct Body {
    pub top_level: Vec<StmtId>,
    /// The parameters come first.
    pub variables: PrimaryMap<VarId, Variable>,
    pub stmts: PrimaryMap<StmtId, Stmt>,
    pub exprs: PrimaryMap<ExprId, Expr>,
    pub targets: PrimaryMap<TargetId, ()>,
    pub probe: Option<ProbeSite>,
}

/// Where a probe reads the variables in scope.
pub struct ProbeSite {
    pub statement: StmtId,
    pub point: ProbePoint,
    /// The locals and parameters, in the order of their declarations.
    pub variables: Vec<VarId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ProbePoint {
    Before,
    /// Before each test of the loop whose body the statement is.
    AtTest,
}

pub struct Variable {
    /// None for a temporary.
    pub name: Option<Symbol>,
    pub span: Span,
    pub ty: Ty,
    pub is_final: bool,
    /// A local class uses it, so it must be effectively final.
    pub is_captured: bool,
    /// Something besides its declaration assigns it.
    pub is_reassigned: bool,
    pub constant: Option<Constant>,
}

pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

pub enum StmtKind {
    Expr(ExprId),
    Declare(VarId, Option<ExprId>),
    Block(Vec<StmtId>),
    If {
        test: ExprId,
        then: StmtId,
        otherwise: Option<StmtId>,
    },
    Loop(Box<Loop>),
    Switch(Box<Switch>),
    Labelled(TargetId, StmtId),
    Break(TargetId),
    Continue(TargetId),
    Return(Option<ExprId>),
    Throw(ExprId),
    Try(Box<Try>),
    /// It never runs, as with `java` by default. Only flow analysis looks inside.
    Assert {
        test: ExprId,
        message: Option<ExprId>,
    },
}

pub struct Loop {
    pub target: TargetId,
    pub test: ExprId,
    /// False for a `do` loop.
    pub tests_first: bool,
    pub body: StmtId,
    pub step: Vec<StmtId>,
}

pub struct Switch {
    pub target: TargetId,
    pub value: ExprId,
    pub arms: Vec<Arm>,
}

/// Labels and the statements after them, which fall through to the next arm.
#[derive(Default)]
pub struct Arm {
    pub cases: Vec<i32>,
    pub is_default: bool,
    pub body: Vec<StmtId>,
}

pub struct Try {
    pub body: StmtId,
    pub catches: Vec<Catch>,
    pub finally: Option<StmtId>,
}

pub struct Catch {
    pub classes: Vec<(ClassId, Span)>,
    pub variable: VarId,
    pub body: StmtId,
}

pub struct Expr {
    pub kind: ExprKind,
    pub ty: Ty,
    /// The source casts it to `ty`, so no rule may look at what it was before.
    pub is_cast: bool,
    pub span: Span,
}

pub enum ExprKind {
    /// Only in a body that has been reported.
    Error,
    Constant(Constant),
    Null,
    This,
    /// `System.in`, `System.out` or `System.err`, by its file descriptor.
    Stream(u8),
    Local(VarId),
    Static(FieldId),
    Field(ExprId, FieldId),
    Element {
        array: ExprId,
        index: ExprId,
    },
    Length(ExprId),
    /// A place is a `Local`, `Static`, `Field` or `Element`. Its checks follow the value.
    Assign {
        place: ExprId,
        value: ExprId,
    },
    /// Reads the place into `old`, from which `value` is computed, and stores that.
    Update {
        place: ExprId,
        old: VarId,
        value: ExprId,
        yields_old: bool,
    },
    /// Discards the first value.
    Then(ExprId, ExprId),
    /// Faults if its operand is null.
    NonNull(ExprId),
    Unary(UnaryOp, ExprId),
    /// Both operands have the result's type.
    Arithmetic(Arithmetic, ExprId, ExprId),
    /// Both operands have one primitive type, or are references.
    Compare(Comparison, ExprId, ExprId),
    AndAlso(ExprId, ExprId),
    OrElse(ExprId, ExprId),
    Conditional {
        test: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    /// Between numeric types.
    Convert(ExprId),
    /// To a supertype.
    Widen(ExprId),
    /// To a reference type that must be tested.
    Narrow(ExprId),
    InstanceOf(ExprId, Ty),
    Call(Box<Call>),
    New(Box<Construction>),
    /// `this(...)` or `super(...)`.
    Delegate(Box<Construction>),
    /// The lengths of the leading dimensions.
    NewArray(Vec<ExprId>),
    Elements(Vec<ExprId>),
    Concat(Box<Concat>),
}

pub struct Call {
    pub method: MethodId,
    pub receiver: Option<ExprId>,
    pub args: Vec<ExprId>,
    pub is_virtual: bool,
}

/// An inner class's outer object and captured variables are hidden fields. Whoever calls the
/// constructor sets them first, so constructors have no hidden parameters.
pub struct Construction {
    pub hidden: Vec<(FieldId, ExprId)>,
    /// Inside a local class its captures are not yet all known. They are copied from this object.
    pub captures_from: Option<ExprId>,
    pub constructor: MethodId,
    pub args: Vec<ExprId>,
}

/// Each part is appended to the builder by its own method, and `finish` then makes the string.
pub struct Concat {
    pub builder: ExprId,
    pub parts: Vec<(ExprId, MethodId)>,
    pub finish: MethodId,
}

impl Construction {
    pub fn plain(constructor: MethodId, args: Vec<ExprId>) -> Self {
        Self { hidden: Vec::new(), captures_from: None, constructor, args }
    }
}

impl Body {
    pub fn constant(&self, expr: ExprId) -> Option<&Constant> {
        match &self.exprs[expr].kind {
            ExprKind::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    /// The value of a constant condition.
    pub fn truth(&self, expr: ExprId) -> Option<bool> {
        self.constant(expr).map(|constant| *constant == Constant::Boolean(true))
    }
}

impl ExprKind {
    /// In the order of evaluation.
    pub fn for_each_child(&self, mut visit: impl FnMut(ExprId)) {
        use ExprKind::*;
        match *self {
            Error | Constant(_) | Null | This | Stream(_) | Local(_) | Static(_) => {}
            Field(only, _) | Length(only) | NonNull(only) | Unary(_, only) => visit(only),
            Convert(only) | Widen(only) | Narrow(only) | InstanceOf(only, _) => visit(only),
            Element { array: first, index: second }
            | Assign { place: first, value: second }
            | Update { place: first, value: second, .. }
            | Then(first, second)
            | Arithmetic(_, first, second)
            | Compare(_, first, second)
            | AndAlso(first, second)
            | OrElse(first, second) => [first, second].into_iter().for_each(visit),
            Conditional { test, then, otherwise } => {
                [test, then, otherwise].into_iter().for_each(visit);
            }
            Call(ref call) => call.receiver.iter().chain(&call.args).copied().for_each(visit),
            New(ref made) | Delegate(ref made) => {
                let hidden = made.hidden.iter().map(|(_, value)| value);
                hidden.chain(&made.captures_from).chain(&made.args).copied().for_each(visit);
            }
            NewArray(ref list) | Elements(ref list) => list.iter().copied().for_each(visit),
            Concat(ref concat) => {
                visit(concat.builder);
                concat.parts.iter().for_each(|&(part, _)| visit(part));
            }
        }
    }
}
