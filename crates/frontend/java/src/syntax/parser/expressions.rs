//! Expressions.

use super::lambdas::Referent;
use super::operators::{self, Continuation, Infix};
use super::types::{rank, type_annotations};
use super::*;

type Arguments = Box<[ExprId]>;

/// A switch expression holds statements, which the checker reaches through several frames.
const LEVELS_PER_SWITCH: u32 = 10;

pub(super) fn expression<'a>(rules: &Rules<'a>) -> Rule<'a, ExprId> {
    let is_bare =
        |tokens: &[Token]| lookahead::is_bare_operand(tokens) && !lookahead::is_infix(&tokens[1..]);
    let bare = when(is_bare).ignore_then(single().map_with(expr));
    bare.or(nested(1, chain(rules, operand(rules)))).boxed()
}

/// What follows `case`. An arrow ends it, where in any other expression it would make a lambda. It
/// must be a constant, so its operands are only names, literals and what is in parentheses.
pub(super) fn case_constant<'a>(rules: &Rules<'a>) -> Rule<'a, ExprId> {
    let atom = single().or(parenthesised(rules)).labelled("a constant").map_with(expr);
    let select = on(Token::Dot).ignore_then(name()).map(Suffix::Select);
    let suffix = select.or(arguments(rules).map(Suffix::Call));
    let suffixed = atom.foldl_with(suffix.repeated(), apply_suffix);
    chain(rules, prefix(rules).repeated().foldr_with(suffixed, apply_prefix).boxed())
}

/// Operands with infix operators between them.
fn chain<'a>(rules: &Rules<'a>, operand: Rule<'a, ExprId>) -> Rule<'a, ExprId> {
    let conditional =
        rules.expression.clone().delimited_by(on(Token::Question), just(Token::Colon));
    let infix = operator().or(conditional.map(Infix::Conditional));
    let pattern = group((rules.types.modifiers(), rules.types.ty.clone(), silent_name().or_not()))
        .map(|(modifiers, ty, binding)| Box::new(Pattern { modifiers, ty, binding }));
    let continuation = choice((
        infix.then(operand.clone()).map(|(infix, right)| Continuation::Infix(infix, right)),
        on(Token::InstanceOf).ignore_then(pattern.boxed()).map(Continuation::InstanceOf),
    ));
    // Most operands end their expression, and one test is cheaper than three failures.
    let continuation = when(lookahead::is_infix).ignore_then(continuation);
    operand
        .then(continuation.repeated().collect())
        .then_ignore(unless(lookahead::is_infix))
        .map_with(|(first, rest), matched: &mut Matched| {
            operators::group(matched.state(), first, rest)
        })
        .boxed()
}

fn operator<'a>() -> impl Grammar<'a, Infix> {
    custom(|input| {
        let here = input.cursor();
        let token: Option<Token> = input.peek();
        let infix = match token {
            Some(Token::Operator(op)) => Infix::Binary(op),
            Some(Token::Assign) => Infix::Assign(None),
            Some(Token::Compound(op)) => Infix::Assign(Some(op)),
            _ => return Err(Error::nothing_expected(input.span_since(&here))),
        };
        std::iter::successors(token, Token::after_first_angle).for_each(|_| input.skip());
        Ok(infix)
    })
}

/// An expression, or the braces that initialise an array.
pub(super) fn initialiser<'a>(rules: &Rules<'a>) -> Rule<'a, ExprId> {
    elements(rules).or(rules.expression.clone()).boxed()
}

fn elements<'a>(rules: &Rules<'a>) -> Rule<'a, ExprId> {
    recursive(|elements| {
        let list = comma_separated(elements.or(rules.expression.clone()), 0)
            .then_ignore(on(Token::Comma).or_not())
            .delimited_by(on(Token::OpenBrace), just(Token::CloseBrace))
            .map(|elements| ExprKind::Elements(elements.into()));
        nested(1, list.map_with(expr).boxed())
    })
    .boxed()
}

pub(super) fn arguments<'a>(rules: &Rules<'a>) -> Rule<'a, Arguments> {
    comma_separated(rules.expression.clone(), 0)
        .delimited_by(on(Token::OpenParen), just(Token::CloseParen))
        .map(Arguments::from)
        .boxed()
}

enum Prefix {
    Unary(UnaryOp),
    Step(Arithmetic),
    Cast(Box<[TypeName]>),
}

enum Suffix {
    Select(Name),
    This,
    Super,
    Call(Arguments),
    /// `.<T>name(...)` or `.<T>super(...)`.
    GenericCall(Box<(TypeArguments, (Suffix, Span), Arguments)>),
    Reference(Box<Referent>),
    New(Box<New>),
    Index(ExprId),
    Step(Arithmetic),
}

fn operand<'a>(rules: &Rules<'a>) -> Rule<'a, ExprId> {
    let object = new_object(rules);
    let suffixed =
        atom(rules, object.clone()).foldl_with(suffix(rules, object).repeated(), apply_suffix);
    let suffixed = suffixed.then_ignore(unless(lookahead::is_suffix));
    let any = prefix(rules).repeated().foldr_with(suffixed, apply_prefix).boxed();
    // Most operands are one token, and need no search for prefixes and suffixes.
    when(lookahead::is_bare_operand).ignore_then(single().map_with(expr)).or(any).boxed()
}

fn step<'a>() -> impl Grammar<'a, Arithmetic> {
    select(|token, _| match token {
        Token::Increment => Some(Arithmetic::Add),
        Token::Decrement => Some(Arithmetic::Sub),
        _ => None,
    })
}

fn prefix<'a>(rules: &Rules<'a>) -> impl Grammar<'a, Prefix> + use<'a> {
    let unary = select(|token, _| match token {
        Token::PLUS => Some(UnaryOp::Plus),
        Token::MINUS => Some(UnaryOp::Minus),
        Token::Not => Some(UnaryOp::Not),
        Token::Tilde => Some(UnaryOp::Complement),
        _ => None,
    });
    let types = rules.types.ty.clone().separated_by(on(Token::AMPERSAND)).collect::<Vec<_>>();
    let cast = in_parentheses(types).map(|types| Prefix::Cast(types.into()));
    let cast = when(lookahead::is_cast).ignore_then(cast);
    let any = choice((unary.map(Prefix::Unary), step().map(Prefix::Step), cast)).boxed();
    when(|tokens| !matches!(tokens, [Token::Name(_) | Token::Literal(_), ..])).ignore_then(any)
}

fn apply_prefix(prefix: Prefix, operand: ExprId, matched: &mut Matched) -> ExprId {
    let kind = match prefix {
        Prefix::Unary(op) => ExprKind::Unary(op, operand),
        Prefix::Step(op) => ExprKind::Step { op, target: operand, is_postfix: false },
        Prefix::Cast(types) => ExprKind::Cast(types, operand),
    };
    expr(kind, matched)
}

/// An operand of one token.
fn single<'a>() -> impl Grammar<'a, ExprKind> {
    select(|token, matched| match token {
        Token::Name(symbol) => Some(ExprKind::Name(Name { symbol, span: span(matched) })),
        Token::Literal(literal) => Some(ExprKind::Literal(literal)),
        Token::This => Some(ExprKind::This(None)),
        Token::Super => Some(ExprKind::Super(None)),
        _ => None,
    })
}

fn parenthesised<'a>(rules: &Rules<'a>) -> impl Grammar<'a, ExprKind> + use<'a> {
    let inside = rules.expression.clone().map(ExprKind::Parenthesised);
    inside.delimited_by(on(Token::OpenParen), just(Token::CloseParen))
}

fn atom<'a>(rules: &Rules<'a>, object: Rule<'a, Box<New>>) -> impl Grammar<'a, ExprId> + use<'a> {
    let creation = object.map(ExprKind::New).or(new_array(rules));
    let switch = when(|tokens| tokens.starts_with(&[Token::Switch]))
        .ignore_then(nested(LEVELS_PER_SWITCH, switches::switch(rules)));
    let compound = choice((
        unless(lookahead::is_lambda).ignore_then(parenthesised(rules)).boxed(),
        on(Token::New).ignore_then(creation).boxed(),
        lambdas::lambda(rules),
        lambdas::type_operand(rules),
        switch.map(ExprKind::Switch).boxed(),
        generic_constructor_call(rules),
    ));
    let single = when(lookahead::is_single_operand).ignore_then(single());
    single.or(compound.labelled("an expression").boxed()).map_with(expr)
}

/// `<T>this(...)` or `<T>super(...)`.
fn generic_constructor_call<'a>(rules: &Rules<'a>) -> Rule<'a, ExprKind> {
    let callee = on(Token::This)
        .map(|()| ExprKind::This(None))
        .or(on(Token::Super).map(|()| ExprKind::Super(None)));
    let type_args = rules.types.arguments.clone().map(Box::new).map(Some);
    when(lookahead::is_generic_constructor_call)
        .ignore_then(group((type_args, callee.map_with(expr), arguments(rules).labelled("`(`"))))
        .map(|(type_args, callee, args)| ExprKind::Call { callee, type_args, args })
        .boxed()
}

fn suffix<'a>(rules: &Rules<'a>, object: Rule<'a, Box<New>>) -> impl Grammar<'a, Suffix> + use<'a> {
    let callee = name().map(Suffix::Select).or(on(Token::Super).map(|()| Suffix::Super));
    let generic_call = group((
        rules.types.arguments.clone(),
        callee.clone().map_with(|callee, matched| (callee, span(matched))),
        arguments(rules).labelled("`(`"),
    ));
    let after_dot = choice((
        callee,
        on(Token::This).map(|()| Suffix::This),
        on(Token::New).ignore_then(object).map(Suffix::New),
        generic_call.map(Box::new).map(Suffix::GenericCall).boxed(),
    ));
    let index = rules.expression.clone().map(Suffix::Index);
    let any = choice((
        on(Token::Dot).ignore_then(after_dot),
        arguments(rules).map(Suffix::Call),
        index.delimited_by(on(Token::OpenBracket), just(Token::CloseBracket)),
        step().map(Suffix::Step),
        lambdas::referent(rules).map(Suffix::Reference),
    ));
    // Most operands have no suffix, and one test is cheaper than five failures.
    when(lookahead::is_suffix).ignore_then(any.boxed())
}

fn apply_suffix(operand: ExprId, suffix: Suffix, matched: &mut Matched) -> ExprId {
    let kind = with_suffix(operand, suffix, matched.state());
    expr(kind, matched)
}

fn with_suffix(operand: ExprId, suffix: Suffix, state: &mut State) -> ExprKind {
    match suffix {
        Suffix::Select(name) => ExprKind::Select(operand, name),
        Suffix::This => ExprKind::This(Some(operand)),
        Suffix::Super => ExprKind::Super(Some(operand)),
        Suffix::Call(args) => ExprKind::Call { callee: operand, type_args: None, args },
        Suffix::GenericCall(call) => {
            let (type_args, (callee, end), args) = *call;
            let callee = with_suffix(operand, callee, state);
            let callee = state.expr(callee, state.span_of(operand).to(end));
            ExprKind::Call { callee, type_args: Some(Box::new(type_args)), args }
        }
        Suffix::Reference(referent) => referent.of(Subject::Expr(operand)),
        Suffix::New(mut new) => {
            new.outer = Some(operand);
            ExprKind::New(new)
        }
        Suffix::Index(index) => ExprKind::Index { array: operand, index },
        Suffix::Step(op) => ExprKind::Step { op, target: operand, is_postfix: true },
    }
}

/// What follows `new` in `new C(x) { ... }`.
fn new_object<'a>(rules: &Rules<'a>) -> Rule<'a, Box<New>> {
    let build = |(type_args, class, args, body): (_, ClassName, _, Option<_>),
                 matched: &mut Matched| {
        let name = class.path[class.path.len() - 1];
        let body = body.map(|members| classes::declare_anonymous(name, members, matched));
        Box::new(New { outer: None, type_args, class, args, body })
    };
    group((
        rules.types.arguments.clone().or_not(),
        rules.types.class.clone().labelled("a type"),
        arguments(rules).labelled("`(`"),
        classes::optional_body(rules),
    ))
    .map_with(build)
    .boxed()
}

/// What follows `new` in `new T[n][]` and `new T[] { ... }`.
fn new_array<'a>(rules: &Rules<'a>) -> Rule<'a, ExprKind> {
    let open = type_annotations().then(on(Token::OpenBracket));
    let length = rules.expression.clone().delimited_by(open, just(Token::CloseBracket));
    let sized = length.repeated().at_least(1).collect::<Vec<_>>().then(rank());
    let sized = sized.map(|(lengths, rank)| (lengths.len() + rank, lengths, None));
    let listed = group((type_annotations(), just(Token::OpenBracket), on(Token::CloseBracket)))
        .ignore_then(rank())
        .then(elements(rules).labelled("`{`"))
        .map(|(rank, elements)| (rank + 1, Vec::new(), Some(elements)));
    let build = |(base, (rank, lengths, elements)), matched: &mut Matched| {
        let ty = TypeName { base, rank, span: span(matched) };
        ExprKind::NewArray(Box::new(NewArray { ty, lengths, elements }))
    };
    // `new int[1][][0]` and `new int[] {1}[0]` differ: only the second may be indexed.
    let ends = when(|tokens| !tokens.starts_with(&[Token::OpenBracket]));
    rules.types.base.clone().then(sized.then_ignore(ends).or(listed)).map_with(build).boxed()
}
