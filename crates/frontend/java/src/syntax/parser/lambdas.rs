//! Lambdas, method references and class literals.

use super::*;

/// The checker goes through inference and a whole method body for each lambda.
const LEVELS_PER_LAMBDA: u32 = 10;

pub(super) fn lambda<'a>(rules: &Rules<'a>) -> Rule<'a, ExprKind> {
    let is_inferred =
        |tokens: &[Token]| matches!(tokens, [Token::Name(_), Token::Comma | Token::CloseParen, ..]);
    let inferred = name().map(LambdaParameter::Inferred);
    let parameter = choice((
        when(is_inferred).ignore_then(inferred.clone()),
        rules.types.parameter().map(LambdaParameter::Declared),
    ));
    let params = inferred.map(|only| vec![only]).or(in_parentheses(comma_separated(parameter, 0)));
    let body = choice((
        statements::block(rules).map(LambdaBody::Block),
        rules.expression.clone().map(LambdaBody::Expr),
    ));
    let body = nested(LEVELS_PER_LAMBDA, body.labelled("an expression or a block").boxed());
    when(lookahead::is_lambda)
        .ignore_then(params.map_with(of_one_kind))
        .then(on(Token::Arrow).ignore_then(body))
        .map(|(params, body)| ExprKind::Lambda(Box::new(Lambda { params, body })))
        .boxed()
}

/// Reports a mixture of parameters with and without types, and then keeps only their names.
fn of_one_kind(params: Vec<LambdaParameter>, matched: &mut Matched) -> Vec<LambdaParameter> {
    let is_inferred = |param: &LambdaParameter| matches!(param, LambdaParameter::Inferred(_));
    if params.iter().all(is_inferred) || !params.iter().any(is_inferred) {
        return params;
    }
    let span = span(matched);
    matched.state().error(span, "either all of a lambda's parameters have types, or none has");
    let untyped = |param| match param {
        LambdaParameter::Declared(Parameter { name, .. }) => LambdaParameter::Inferred(name),
        inferred => inferred,
    };
    params.into_iter().map(untyped).collect()
}

/// What follows the subject of a method reference.
pub(super) struct Referent {
    type_args: Option<TypeArguments>,
    name: Option<Name>,
}

impl Referent {
    pub fn of(self, subject: Subject) -> ExprKind {
        let Self { type_args, name } = self;
        ExprKind::MethodReference(Box::new(MethodReference { subject, type_args, name }))
    }
}

pub(super) fn referent<'a>(rules: &Rules<'a>) -> Rule<'a, Box<Referent>> {
    on(Token::DoubleColon)
        .ignore_then(rules.types.arguments.clone().or_not())
        .then(name().map(Some).or(just(Token::New).to(None)))
        .map(|(type_args, name)| Box::new(Referent { type_args, name }))
        .boxed()
}

/// An operand that begins with a type.
pub(super) fn type_operand<'a>(rules: &Rules<'a>) -> Rule<'a, ExprKind> {
    let class = on(Token::Dot).then(on(Token::Class)).map(|_| None);
    let build = |(ty, referent): (TypeName, Option<Box<Referent>>), matched: &mut Matched| {
        if let Some(referent) = referent {
            return referent.of(Subject::Type(ty));
        }
        if matches!(&ty.base, BaseName::Class(class) if !class.arguments.is_empty()) {
            matched.state().error(ty.span, "a class literal has no type arguments");
        }
        ExprKind::ClassLiteral(Box::new(ty))
    };
    when(lookahead::is_type_operand)
        .ignore_then(rules.types.ty.clone().then(class.or(referent(rules).map(Some))))
        .map_with(build)
        .boxed()
}
