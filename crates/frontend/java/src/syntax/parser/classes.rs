//! Files, and the declarations of classes of every kind.

use super::types::{Prelude, declared_type_name, type_annotations};
use super::*;

/// A name is looked up through every class around it, so classes may not nest as deeply as blocks.
const LEVELS_PER_CLASS: u32 = 20;

/// Leaves what it finds in the state's tree.
pub(super) fn file<'a>(rules: &Rules<'a>) -> Rule<'a, ()> {
    let package = type_annotations()
        .ignore_then(path().delimited_by(on(Token::Package), just(Token::Semicolon)));
    let empty = on(Token::Semicolon).repeated();
    let class = rules.types.prelude.clone().then(class(rules)).map_with(declare);
    let class = class.map(Some).recover_with(via_parser(recovery::skipped_class()));
    group((
        or_default(package),
        import().padded_by(empty.clone()).repeated().collect(),
        empty.clone(),
        class.then_ignore(empty).repeated().collect::<Vec<_>>(),
    ))
    .map_with(|(package, imports, (), classes), matched: &mut Matched| {
        let ast = &mut matched.state().ast;
        (ast.package, ast.imports) = (package, imports);
        ast.top_level = classes.into_iter().flatten().collect();
    })
    .boxed()
}

fn import<'a>() -> Rule<'a, Import> {
    let is_static = is_present(on(Token::Modifier(Modifiers::STATIC)));
    let is_on_demand = is_present(on(Token::Dot).then(on(Token::STAR)));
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

/// A class of any kind, without the modifiers that [`declare`] adds.
pub(super) fn class<'a>(rules: &Rules<'a>) -> Rule<'a, ClassDecl> {
    let annotation = on(Token::At)
        .then(on(Token::Interface))
        .ignore_then(declared_type_name())
        .then(body(rules))
        .map(|(name, members)| plain(ClassKind::Annotation, name, members));
    choice((class_or_interface(rules), enumeration(rules), record(rules), annotation.boxed()))
        .boxed()
}

pub(super) fn declare((prelude, class): (Prelude, ClassDecl), matched: &mut Matched) -> DeclId {
    let state = matched.state();
    for member in class.members.iter().filter(|_| class.kind != ClassKind::Record) {
        if let Member::Method(MethodDecl { is_compact: true, name, .. }) = member {
            state.error(name.span, "expected `(` after this");
            state.lost_declaration = true;
        }
    }
    let Prelude { modifiers, annotations } = prelude;
    state.ast.classes.push(ClassDecl { modifiers, annotations, ..class })
}

/// Declares the class that is the body of a `new` or of an enum constant.
pub(super) fn declare_anonymous(name: Name, members: Vec<Member>, matched: &mut Matched) -> DeclId {
    declare((Prelude::default(), plain(ClassKind::Class, name, members)), matched)
}

/// The body that may follow a `new` or an enum constant.
pub(super) fn optional_body<'a>(rules: &Rules<'a>) -> Rule<'a, Option<Vec<Member>>> {
    when(|tokens| tokens.starts_with(&[Token::OpenBrace])).ignore_then(body(rules)).or_not().boxed()
}

/// A class with nothing between its name and its body.
fn plain(kind: ClassKind, name: Name, members: Vec<Member>) -> ClassDecl {
    ClassDecl {
        modifiers: Modifiers::NONE,
        annotations: Vec::new(),
        kind,
        name,
        type_params: Vec::new(),
        components: Vec::new(),
        extends: Vec::new(),
        implements: Vec::new(),
        permits: Vec::new(),
        constants: Vec::new(),
        members,
    }
}

fn class_or_interface<'a>(rules: &Rules<'a>) -> Rule<'a, ClassDecl> {
    let kind =
        just(Token::Class).to(ClassKind::Class).or(on(Token::Interface).to(ClassKind::Interface));
    let permits = when_words(|tokens, words| tokens.starts_with(&[Token::Name(words.permits)]))
        .then(any())
        .ignore_then(comma_separated(path(), 1));
    let types = &rules.types;
    let (extends, implements) = (types.clause(Token::Extends), types.clause(Token::Implements));
    let permits = or_default(permits);
    group((
        kind,
        declared_type_name(),
        types.parameters(),
        extends,
        implements,
        permits,
        body(rules),
    ))
    .map(|(kind, name, type_params, extends, implements, permits, members)| ClassDecl {
        type_params,
        extends,
        implements,
        permits,
        ..plain(kind, name, members)
    })
    .boxed()
}

fn record<'a>(rules: &Rules<'a>) -> Rule<'a, ClassDecl> {
    let types = &rules.types;
    let name = when_words(lookahead::is_record).then(any()).ignore_then(declared_type_name());
    let components = in_parentheses(comma_separated(types.parameter(), 0));
    group((name, types.parameters(), components, types.clause(Token::Implements), body(rules)))
        .map(|(name, type_params, components, implements, members)| ClassDecl {
            type_params,
            components,
            implements,
            ..plain(ClassKind::Record, name, members)
        })
        .boxed()
}

fn enumeration<'a>(rules: &Rules<'a>) -> Rule<'a, ClassDecl> {
    let build = |(name, args, body): (_, _, Option<_>), matched: &mut Matched| {
        let body = body.map(|members| declare_anonymous(name, members, matched));
        EnumConstant { name, args, body }
    };
    let args = or_default(expressions::arguments(rules));
    let constant = group((type_annotations().ignore_then(name()), args, optional_body(rules)));
    let constants =
        comma_separated(constant.map_with(build), 0).then_ignore(on(Token::Comma).or_not());
    let members = or_default(just(Token::Semicolon).ignore_then(members(rules)));
    let body = nested(LEVELS_PER_CLASS, in_braces(constants.then(members)));
    on(Token::Enum)
        .ignore_then(group((declared_type_name(), rules.types.clause(Token::Implements), body)))
        .map(|(name, implements, (constants, members))| ClassDecl {
            implements,
            constants,
            ..plain(ClassKind::Enum, name, members)
        })
        .boxed()
}

fn body<'a>(rules: &Rules<'a>) -> Rule<'a, Vec<Member>> {
    nested(LEVELS_PER_CLASS, in_braces(members(rules))).boxed()
}

fn members<'a>(rules: &Rules<'a>) -> Rule<'a, Vec<Member>> {
    let member = rules.member.clone().map(Some).or(on(Token::Semicolon).map(|()| None));
    let member = member.recover_with(via_parser(recovery::skipped_member()));
    until_brace(member).map(|members| members.into_iter().flatten().collect()).boxed()
}
