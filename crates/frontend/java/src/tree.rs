//! The typed tree of one method's body.
//!
//! Names are resolved, constants are folded and every conversion is a node. What Java defines in
//! terms of something simpler is already spelt that way: boxing, variadic calls, for-each loops,
//! method references, try with resources, and switches on strings and enums. Types are erased, and
//! the casts that erasure needs are nodes too. Children are evaluated in the order in which they are listed.

use aliasc_frontend_common::names::Symbol;
use aliasc_ir::source::Span;
use cranelift_entity::{PrimaryMap, entity_impl};

use super::constant::Constant;
use super::syntax::ast::{Arithmetic, Comparison, UnaryOp};
use super::types::{ClassId, FieldId, MethodId, Thrown, Ty};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ExprId(u32);
entity_impl!(ExprId, "expr");

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct StmtId(u32);
entity_impl!(StmtId, "stmt");

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct VarId(u32);
entity_impl!(VarId, "var");

/// A statement that `break`, `continue` or `yield` can name.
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
    /// Closure conversion has work to do.
    pub has_lambdas: bool,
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

#[derive(Clone)]
pub struct Variable {
    /// None for a temporary.
    pub name: Option<Symbol>,
    pub span: Span,
    pub ty: Ty,
    pub is_final: bool,
    /// How many lambdas are around its declaration.
    pub depth: u32,
    /// A lambda, a local class or a resource list uses it, so it must be effectively final.
    pub is_captured: bool,
    /// Something besides its declaration assigns it.
    pub is_reassigned: bool,
    pub constant: Option<Constant>,
}

#[derive(Clone)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone)]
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
    /// From the innermost lambda, or else from the method.
    Return(Option<ExprId>),
    /// Ends the [`ExprKind::Switch`] that has this target.
    Yield(TargetId, ExprId),
    /// With the type that the source gives the exception, unless that is the type of `null`.
    Throw(ExprId, Option<Thrown>),
    Try(Box<Try>),
    /// Throws `failure` unless the test holds. It runs only where assertions are enabled.
    Assert {
        test: ExprId,
        failure: ExprId,
    },
}

#[derive(Clone)]
pub struct Loop {
    pub target: TargetId,
    pub test: ExprId,
    /// False for a `do` loop.
    pub tests_first: bool,
    pub body: StmtId,
    pub step: Vec<StmtId>,
}

#[derive(Clone)]
pub struct Switch {
    pub target: TargetId,
    pub value: ExprId,
    pub arms: Vec<Arm>,
    /// The end of an arm leads to the next arm, as after `:`, and not out, as after `->`.
    pub falls_through: bool,
}

/// Labels and the statements after them.
#[derive(Clone, Default)]
pub struct Arm {
    pub cases: Vec<i32>,
    pub is_default: bool,
    pub body: Vec<StmtId>,
}

#[derive(Clone)]
pub struct Try {
    pub body: StmtId,
    pub catches: Vec<Catch>,
    pub finally: Option<StmtId>,
}

#[derive(Clone)]
pub struct Catch {
    pub classes: Vec<(ClassId, Span)>,
    pub variable: VarId,
    pub body: StmtId,
}

#[derive(Clone)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Ty,
    /// The source casts it to `ty`, so no rule may look at what it was before.
    pub is_cast: bool,
    pub span: Span,
}

#[derive(Clone)]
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
    /// With the variable of a pattern, which this declares, and assigns if the test holds.
    InstanceOf(ExprId, Ty, Option<VarId>),
    /// A switch expression: a statement that must not complete, but yield to this target.
    Switch(TargetId, StmtId),
    /// Closure conversion replaces it with a `New` or a `Singleton`.
    Lambda(Box<Lambda>),
    /// The one object of a class that has no fields, which is static data.
    Singleton,
    /// `T.class`.
    Class(Ty),
    Call(Box<Call>),
    New(Box<Construction>),
    /// `this(...)` or `super(...)`.
    Delegate(Box<Construction>),
    /// The lengths of the leading dimensions.
    NewArray(Vec<ExprId>),
    Elements(Vec<ExprId>),
    Concat(Box<Concat>),
}

#[derive(Clone)]
pub struct Call {
    pub method: MethodId,
    pub receiver: Option<ExprId>,
    pub args: Vec<ExprId>,
    pub is_virtual: bool,
    /// What the method's `throws` clause means for this call.
    pub throws: Vec<Thrown>,
}

/// Its variables are among those of the body around it, and `This` means what it means there.
#[derive(Clone)]
pub struct Lambda {
    /// The abstract method that it implements.
    pub method: MethodId,
    /// More than one if its type is an intersection.
    pub interfaces: Vec<ClassId>,
    /// How many lambdas are around its body. It captures the variables of a lesser depth.
    pub depth: u32,
    pub params: Vec<VarId>,
    /// It must not complete unless `method` is void.
    pub body: StmtId,
    /// What the body may throw.
    pub throws: Vec<Thrown>,
}

/// An inner class's outer object and captured variables are hidden fields. Whoever calls the
/// constructor sets them first, so constructors have no hidden parameters.
#[derive(Clone)]
pub struct Construction {
    /// An outer object, or an enum constant's name and number.
    pub hidden: Vec<(FieldId, ExprId)>,
    pub constructor: MethodId,
    pub args: Vec<ExprId>,
    /// These come after the arguments, which may assign them.
    pub captures: Vec<(FieldId, ExprId)>,
    /// Inside a local class its captures are not yet all known. They are copied from this object.
    pub captures_from: Option<ExprId>,
    /// What the constructor's `throws` clause means for this call.
    pub throws: Vec<Thrown>,
}

/// Each part is appended to the builder by its own method, and `finish` then makes the string.
#[derive(Clone)]
pub struct Concat {
    pub builder: ExprId,
    pub parts: Vec<(ExprId, MethodId)>,
    pub finish: MethodId,
}

impl Variable {
    /// One that is outside any lambda.
    pub fn temporary(ty: Ty, span: Span) -> Self {
        let (name, constant, depth) = (None, None, 0);
        let (is_final, is_captured, is_reassigned) = (false, false, false);
        Self { name, span, ty, is_final, depth, is_captured, is_reassigned, constant }
    }
}

impl Construction {
    pub fn plain(constructor: MethodId, args: Vec<ExprId>) -> Self {
        let (hidden, captures, throws) = Default::default();
        Self { hidden, constructor, args, captures, captures_from: None, throws }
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

/// The body of both ways to visit an expression's children, through `&` or through `&mut`.
macro_rules! visit_children {
    ($kind:expr, $visit:expr, $($reference:tt)+) => {{
        use ExprKind::*;
        let mut visit = $visit;
        match $kind {
            Error | Constant(_) | Null | This | Stream(_) | Local(_) | Static(_) => {}
            Switch(..) | Lambda(_) | Singleton | Class(_) => {}
            Field(only, _) | Length(only) | NonNull(only) | Unary(_, only) => visit(only),
            Convert(only) | Widen(only) | Narrow(only) | InstanceOf(only, ..) => visit(only),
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
            Call(call) => {
                let receiver = ($($reference)+ call.receiver).into_iter();
                receiver.chain($($reference)+ call.args).for_each(visit);
            }
            New(made) | Delegate(made) => {
                let [hidden, captures] = [$($reference)+ made.hidden, $($reference)+ made.captures]
                    .map(|list| list.into_iter().map(|(_, value)| value));
                let all = hidden.chain($($reference)+ made.args).chain(captures);
                all.chain($($reference)+ made.captures_from).for_each(visit);
            }
            NewArray(list) | Elements(list) => list.into_iter().for_each(visit),
            Concat(concat) => {
                visit($($reference)+ concat.builder);
                ($($reference)+ concat.parts).into_iter().for_each(|(part, _)| visit(part));
            }
        }
    }};
}

impl ExprKind {
    /// In the order of evaluation. The statements of a switch or a lambda are no children.
    pub fn for_each_child(&self, mut visit: impl FnMut(ExprId)) {
        visit_children!(self, |child: &ExprId| visit(*child), &);
    }

    pub fn for_each_child_mut(&mut self, visit: impl FnMut(&mut ExprId)) {
        visit_children!(self, visit, &mut);
    }
}
