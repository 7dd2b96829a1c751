//! Expressions.

use super::operators::{self, Continuation, Infix};
use super::*;
use crate::syntax::ast::{Arithmetic, ClassDecl, Member, Modifiers, New, NewArray, UnaryOp};

type Arguments = Box<[ExprId]>;

pub(super) fn expression<'a>(class_body: Rule<'a, Vec<Member>>) -> Rule<'a, ExprId> {
    recursive(|expression| {
        let expression = expression.boxed();
        let operand = operand(expression.clone(), class_body);
        let operator = select(|token, _| match token {
            Token::Operator(op) => Some(Infix::Binary(op)),
            Token::Assign => Some(Infix::Assign(None)),
            Token::Compound(op) => Some(Infix::Assign(Some(op))),
            _ => None,
        });
        let conditional = expression.delimited_by(on(Token::Question), just(Token::Colon));
        let infix = operator.or(conditional.map(Infix::Conditional));
        let continuation = choice((
            infix.then(operand.clone()).map(|(infix, right)| Continuation::Infix(infix, right)),
            on(Token::InstanceOf)
                .ignore_then(type_name())
                .map(|ty| Continuation::InstanceOf(Box::new(ty))),
        ));
        let chain = operand.then(continuation.repeated().collect()).map_with(
            |(first, rest), matched: &mut Matched| operators::group(matched.state(), first, rest),
        );
        nested(1, chain.boxed())
    })
    .boxed()
}

/// An expression, or the braces that initialise an array.
pub(super) fn initialiser<'a>(expression: Rule<'a, ExprId>) -> Rule<'a, ExprId> {
    elements(expression.clone()).or(expression).boxed()
}

fn elements<'a>(expression: Rule<'a, ExprId>) -> Rule<'a, ExprId> {
    recursive(|elements| {
        let list = comma_separated(elements.or(expression), 0)
            .then_ignore(on(Token::Comma).or_not())
            .delimited_by(on(Token::OpenBrace), just(Token::CloseBrace))
            .map(|elements| ExprKind::Elements(elements.into()));
        nested(1, list.map_with(expr).boxed())
    })
    .boxed()
}

enum Prefix {
    Unary(UnaryOp),
    Step(Arithmetic),
    Cast(Box<TypeName>),
}

enum Suffix {
    Select(Name),
    This,
    Super,
    Call(Arguments),
    New(Box<New>),
    Index(ExprId),
    Step(Arithmetic),
}

fn operand<'a>(
    expression: Rule<'a, ExprId>,
    class_body: Rule<'a, Vec<Member>>,
) -> Rule<'a, ExprId> {
    let arguments = comma_separated(expression.clone(), 0)
        .delimited_by(on(Token::OpenParen), just(Token::CloseParen))
        .map(Arguments::from)
        .boxed();
    let object = new_object(arguments.clone(), class_body);
    let suffixed = atom(expression.clone(), object.clone())
        .foldl_with(suffix(expression, arguments, object).repeated(), apply_suffix);
    let prefixed = prefix().repeated().foldr_with(suffixed, apply_prefix);
    prefixed.boxed()
}

fn step<'a>() -> impl Grammar<'a, Arithmetic> {
    select(|token, _| match token {
        Token::Increment => Some(Arithmetic::Add),
        Token::Decrement => Some(Arithmetic::Sub),
        _ => None,
    })
}

fn prefix<'a>() -> impl Grammar<'a, Prefix> {
    let unary = select(|token, _| match token {
        Token::PLUS => Some(UnaryOp::Plus),
        Token::MINUS => Some(UnaryOp::Minus),
        Token::Not => Some(UnaryOp::Not),
        Token::Tilde => Some(UnaryOp::Complement),
        _ => None,
    });
    let cast = type_name().delimited_by(on(Token::OpenParen), just(Token::CloseParen));
    let cast = when(lookahead::is_cast).ignore_then(cast).map(|ty| Prefix::Cast(Box::new(ty)));
    let any = choice((unary.map(Prefix::Unary), step().map(Prefix::Step), cast)).boxed();
    when(|tokens| !matches!(tokens, [Token::Name(_) | Token::Literal(_), ..])).ignore_then(any)
}

fn apply_prefix(prefix: Prefix, operand: ExprId, matched: &mut Matched) -> ExprId {
    let kind = match prefix {
        Prefix::Unary(op) => ExprKind::Unary(op, operand),
        Prefix::Step(op) => ExprKind::Step { op, target: operand, is_postfix: false },
        Prefix::Cast(ty) => ExprKind::Cast(ty, operand),
    };
    expr(kind, matched)
}

fn atom<'a>(expression: Rule<'a, ExprId>, object: Rule<'a, Box<New>>) -> impl Grammar<'a, ExprId> {
    let single = select(|token, matched| match token {
        Token::Name(symbol) => Some(ExprKind::Name(Name { symbol, span: span(matched) })),
        Token::Literal(literal) => Some(ExprKind::Literal(literal)),
        Token::This => Some(ExprKind::This(None)),
        Token::Super => Some(ExprKind::Super(None)),
        _ => None,
    });
    let parenthesised =
        expression.clone().delimited_by(on(Token::OpenParen), just(Token::CloseParen));
    let creation = object.map(ExprKind::New).or(new_array(expression));
    let compound =
        parenthesised.map(ExprKind::Parenthesised).or(on(Token::New).ignore_then(creation));
    single.or(compound.labelled("an expression").boxed()).map_with(expr)
}

fn suffix<'a>(
    expression: Rule<'a, ExprId>,
    arguments: Rule<'a, Arguments>,
    object: Rule<'a, Box<New>>,
) -> impl Grammar<'a, Suffix> {
    let after_dot = choice((
        name().map(Suffix::Select),
        on(Token::This).map(|()| Suffix::This),
        on(Token::Super).map(|()| Suffix::Super),
        on(Token::New).ignore_then(object).map(Suffix::New),
    ));
    let any = choice((
        on(Token::Dot).ignore_then(after_dot),
        arguments.map(Suffix::Call),
        expression
            .delimited_by(on(Token::OpenBracket), just(Token::CloseBracket))
            .map(Suffix::Index),
        step().map(Suffix::Step),
    ));
    // Most operands have no suffix, and one test is cheaper than four failures.
    when(lookahead::is_suffix).ignore_then(any.boxed())
}

fn apply_suffix(operand: ExprId, suffix: Suffix, matched: &mut Matched) -> ExprId {
    let kind = match suffix {
        Suffix::Select(name) => ExprKind::Select(operand, name),
        Suffix::This => ExprKind::This(Some(operand)),
        Suffix::Super => ExprKind::Super(Some(operand)),
        Suffix::Call(args) => ExprKind::Call { callee: operand, args },
        Suffix::New(mut new) => {
            new.outer = Some(operand);
            ExprKind::New(new)
        }
        Suffix::Index(index) => ExprKind::Index { array: operand, index },
        Suffix::Step(op) => ExprKind::Step { op, target: operand, is_postfix: true },
    };
    expr(kind, matched)
}

/// What follows `new` in `new C(x) { ... }`.
fn new_object<'a>(
    arguments: Rule<'a, Arguments>,
    class_body: Rule<'a, Vec<Member>>,
) -> Rule<'a, Box<New>> {
    let body = when(|tokens| tokens.starts_with(&[Token::OpenBrace])).ignore_then(class_body);
    let build = |((class, args), body): ((Path, _), Option<_>), matched: &mut Matched| {
        let body = body.map(|members| {
            matched.state().ast.classes.push(ClassDecl {
                modifiers: Modifiers::NONE,
                is_interface: false,
                name: class[class.len() - 1],
                extends: Vec::new(),
                implements: Vec::new(),
                members,
            })
        });
        Box::new(New { outer: None, class, args, body })
    };
    let class = path().labelled("a type");
    class.then(arguments.labelled("`(`")).then(body.or_not()).map_with(build).boxed()
}

/// What follows `new` in `new T[n][]` and `new T[] { ... }`.
fn new_array<'a>(expression: Rule<'a, ExprId>) -> Rule<'a, ExprKind> {
    let length = expression.clone().delimited_by(on(Token::OpenBracket), just(Token::CloseBracket));
    let sized = length.repeated().at_least(1).collect::<Vec<_>>().then(rank());
    let sized = sized.map(|(lengths, rank)| (lengths.len() + rank, lengths, None));
    let listed = just(Token::OpenBracket)
        .then(on(Token::CloseBracket))
        .ignore_then(rank())
        .then(elements(expression).labelled("`{`"))
        .map(|(rank, elements)| (rank + 1, Vec::new(), Some(elements)));
    let build = |(base, (rank, lengths, elements)), matched: &mut Matched| {
        let ty = TypeName { base, rank, span: span(matched) };
        ExprKind::NewArray(Box::new(NewArray { ty, lengths, elements }))
    };
    base_type().then(sized.or(listed)).map_with(build).boxed()
}
