//! Files, classes and their members.

use super::expressions::{expression, initialiser};
use super::statements::{block, braced};
use super::*;
use crate::syntax::ast::{
    ClassDecl, DeclId, Declarator, Import, Member, MethodDecl, Modifiers, Parameter, Variables,
};

/// A name is looked up through every class around it, so classes may not nest as deeply as blocks.
const LEVELS_PER_CLASS: u32 = 20;

/// Leaves what it finds in the state's tree.
pub(super) fn file<'a>() -> Rule<'a, ()> {
    let package = on(Token::Package).ignore_then(path()).then_ignore(just(Token::Semicolon));
    let empty = on(Token::Semicolon).repeated();
    let class = modifiers().then(class(class_body())).map_with(declare_class);
    let class = class.map(Some).recover_with(via_parser(lost(lookahead::broken_top_level)));
    group((
        package.or_not(),
        import().padded_by(empty.clone()).repeated().collect(),
        empty.clone(),
        class.then_ignore(empty).repeated().collect::<Vec<_>>(),
    ))
    .map_with(|(package, imports, (), classes), matched: &mut Matched| {
        let ast = &mut matched.state().ast;
        (ast.package, ast.imports) = (package.unwrap_or_default(), imports);
        ast.top_level = classes.into_iter().flatten().collect();
    })
    .boxed()
}

/// Recovers by skipping a declaration.
fn lost<'a, T: 'a>(count: fn(&[Token]) -> usize) -> impl Grammar<'a, Option<T>> {
    skip_broken(count).map_with(|(), matched: &mut Matched| {
        matched.state().lost_declaration = true;
        None
    })
}

fn import<'a>() -> Rule<'a, Import> {
    let is_static = on(Token::Modifier(Modifiers::STATIC)).or_not().map(|found| found.is_some());
    let is_on_demand = on(Token::Dot).then(on(Token::STAR)).or_not().map(|found| found.is_some());
    group((is_static, path(), is_on_demand))
        .delimited_by(on(Token::Import), just(Token::Semicolon))
        .map_with(|(is_static, path, is_on_demand), matched| Import {
            path,
            is_static,
            is_on_demand,
            span: span(matched),
        })
        .boxed()
}

/// Annotations are among them, and are skipped.
pub(super) fn modifiers<'a>() -> Rule<'a, Modifiers> {
    let keyword = select(|token, _| match token {
        Token::Modifier(modifier) => Some(modifier),
        _ => None,
    });
    let annotation = on(Token::At).then(path()).then(skip(lookahead::parenthesised).or_not());
    let add = |set: Modifiers, modifier, matched: &mut Matched| {
        if set.has(modifier) {
            let SimpleSpan { end, .. } = matched.span();
            matched.emit(Error::invalid((end - 1..end).into(), "repeated modifier"));
        }
        set | modifier
    };
    let modifier = keyword.or(annotation.to(Modifiers::NONE));
    empty().to(Modifiers::NONE).foldl_with(modifier.repeated(), add).boxed()
}

/// A class or an interface, without the modifiers that [`declare_class`] adds.
pub(super) fn class<'a>(class_body: Rule<'a, Vec<Member>>) -> Rule<'a, ClassDecl> {
    let is_interface = just(Token::Class).to(false).or(on(Token::Interface).to(true));
    group((is_interface, name(), clause(Token::Extends), clause(Token::Implements), class_body))
        .map(|(is_interface, name, extends, implements, members)| ClassDecl {
            modifiers: Modifiers::NONE,
            is_interface,
            name,
            extends,
            implements,
            members,
        })
        .boxed()
}

pub(super) fn declare_class(
    (modifiers, class): (Modifiers, ClassDecl),
    matched: &mut Matched,
) -> DeclId {
    matched.state().ast.classes.push(ClassDecl { modifiers, ..class })
}

/// The classes after `keyword`, or none.
fn clause<'a>(keyword: Token) -> Rule<'a, Vec<Path>> {
    let classes = on(keyword).ignore_then(comma_separated(path(), 1));
    classes.or_not().map(Option::unwrap_or_default).boxed()
}

fn class_body<'a>() -> Rule<'a, Vec<Member>> {
    recursive(|class_body| {
        let member = member(class_body.boxed()).map(Some).or(on(Token::Semicolon).map(|()| None));
        let member = member.recover_with(via_parser(lost(lookahead::broken_item)));
        let members = braced(member).map(|members| members.into_iter().flatten().collect());
        nested(LEVELS_PER_CLASS, members.boxed())
    })
    .boxed()
}

/// The alternatives share their modifiers and their type, neither of which is recursive.
fn member<'a>(class_body: Rule<'a, Vec<Member>>) -> Rule<'a, Member> {
    let expression = expression(class_body.clone());
    let block = block(expression.clone(), class_body.clone());
    let fields = group((modifiers(), type_name(), declarators(expression)))
        .then_ignore(just(Token::Semicolon))
        .map(|(modifiers, ty, declarators)| Variables { modifiers, ty, declarators });
    let initialiser = modifiers().then(block.clone());
    choice((
        method(block).map(Member::Method),
        fields.map(Member::Fields),
        modifiers().then(class(class_body)).map_with(declare_class).map(Member::Class),
        initialiser.map(|(modifiers, body)| Member::Initialiser { modifiers, body }),
    ))
    .labelled("a member")
    .boxed()
}

fn method<'a>(block: Rule<'a, StmtId>) -> Rule<'a, MethodDecl> {
    let result = when(lookahead::is_constructor).map(|()| None).or(type_name().map(Some));
    let params =
        comma_separated(parameter(), 0).delimited_by(on(Token::OpenParen), just(Token::CloseParen));
    let body = block.map(Some).or(on(Token::Semicolon).to(None));
    group((modifiers(), result, name(), params, rank(), clause(Token::Throws), body))
        .map(|(modifiers, result, name, params, rank, throws, body)| {
            let result = result.map(|ty| TypeName { rank: ty.rank + rank, ..ty });
            MethodDecl { modifiers, result, name, params, throws, body }
        })
        .boxed()
}

pub(super) fn parameter<'a>() -> Rule<'a, Parameter> {
    let is_variadic = on(Token::Ellipsis).or_not().map(|found| found.is_some());
    group((modifiers(), type_name(), is_variadic, name(), rank()))
        .map(|(modifiers, ty, is_variadic, name, rank)| {
            let ty = TypeName { rank: ty.rank + rank + usize::from(is_variadic), ..ty };
            Parameter { modifiers, ty, name, is_variadic }
        })
        .boxed()
}

pub(super) fn declarators<'a>(expression: Rule<'a, ExprId>) -> Rule<'a, Vec<Declarator>> {
    let value = on(Token::Assign).ignore_then(initialiser(expression)).or_not();
    let build = |(name, rank, value)| Declarator { name, rank, value };
    comma_separated(group((name(), rank(), value)).map(build), 1)
}
