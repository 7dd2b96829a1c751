//! Fields, methods, constructors and initialisers.

use super::types::{Prelude, rank};
use super::*;

/// A member, before it is given its modifiers.
enum Unmodified {
    Class(Box<ClassDecl>),
    Other(Member),
}

/// Methods and fields share their type, which holds no statement and so is parsed at most twice.
pub(super) fn member<'a>(rules: &Rules<'a>) -> Rule<'a, Member> {
    let (block, modifiers) = (statements::block(rules), Modifiers::NONE);
    let fields =
        rules.types.ty.clone().then(declarators(rules)).then_ignore(just(Token::Semicolon));
    let other = choice((
        method(rules, block.clone()).map(Member::Method),
        fields
            .map(move |(ty, declarators)| Member::Fields(Variables { modifiers, ty, declarators })),
        when(|tokens| tokens.starts_with(&[Token::OpenBrace]))
            .ignore_then(block)
            .map(move |body| Member::Initialiser { modifiers, body }),
    ));
    let unmodified = choice((
        when_words(|tokens, words| !lookahead::is_class(tokens, words))
            .ignore_then(other.map(Unmodified::Other)),
        when_words(lookahead::is_class)
            .ignore_then(classes::class(rules).map(Box::new).map(Unmodified::Class)),
    ));
    rules.types.prelude.clone().then(unmodified).map_with(modify).labelled("a member").boxed()
}

fn modify((prelude, member): (Prelude, Unmodified), matched: &mut Matched) -> Member {
    let mut member = match member {
        Unmodified::Class(class) => {
            return Member::Class(classes::declare((prelude, *class), matched));
        }
        Unmodified::Other(member) => member,
    };
    match &mut member {
        Member::Method(method) => {
            (method.modifiers, method.annotations) = (prelude.modifiers, prelude.annotations);
        }
        Member::Fields(Variables { modifiers, .. }) | Member::Initialiser { modifiers, .. } => {
            *modifiers = prelude.modifiers;
        }
        Member::Class(_) => {}
    }
    member
}

fn method<'a>(rules: &Rules<'a>, block: Rule<'a, StmtId>) -> Rule<'a, MethodDecl> {
    let types = &rules.types;
    let result = when(lookahead::is_constructor).map(|()| None).or(types.ty.clone().map(Some));
    let params = skip(lookahead::receiver)
        .or_not()
        .ignore_then(comma_separated(types.parameter(), 0))
        .delimited_by(on(Token::OpenParen), just(Token::CloseParen));
    let default_value = on(Token::Modifier(Modifiers::DEFAULT))
        .then(skip(|tokens| tokens.iter().take_while(|&&token| token != Token::Semicolon).count()));
    let body = choice((
        on(Token::Body).map(|()| StmtKind::Deferred).map_with(stmt).map(Some),
        block.clone().map(Some),
        default_value.or_not().then(on(Token::Semicolon)).to(None),
    ));
    let build = |(type_params, result, name, params, rank, throws, body): (
        _,
        Option<TypeName>,
        Name,
        _,
        usize,
        _,
        _,
    ),
                 matched: &mut Matched| {
        if rank > 0 && result.is_none() {
            matched.state().error(name.span, "a constructor has no result to put brackets on");
        }
        let result = result.map(|ty| TypeName { rank: ty.rank + rank, ..ty });
        MethodDecl { type_params, result, params, throws, is_compact: false, ..compact(name, body) }
    };
    let throws = types.clause(Token::Throws);
    let full = group((types.parameters(), result, name(), params, rank(), throws, body));
    let short = when(|tokens| matches!(tokens, [Token::Name(_), Token::OpenBrace, ..]))
        .ignore_then(name().then(block))
        .map(|(name, body)| compact(name, Some(body)));
    full.map_with(build).or(short).boxed()
}

fn compact(name: Name, body: Option<StmtId>) -> MethodDecl {
    MethodDecl {
        modifiers: Modifiers::NONE,
        annotations: Vec::new(),
        type_params: Vec::new(),
        result: None,
        name,
        params: Vec::new(),
        is_compact: true,
        throws: Vec::new(),
        body,
    }
}

pub(super) fn declarators<'a>(rules: &Rules<'a>) -> Rule<'a, Vec<Declarator>> {
    let value = on(Token::Assign).ignore_then(expressions::initialiser(rules)).or_not();
    let build = |(name, rank, value)| Declarator { name, rank, value };
    comma_separated(group((name(), rank(), value)).map(build), 1)
}
