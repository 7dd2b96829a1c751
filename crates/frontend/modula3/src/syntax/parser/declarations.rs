//! The grammar of declarations and of whole files.

use std::rc::Rc;

use chumsky::prelude::*;

use super::expressions::{Terms, terms};
use super::recovery::{skip_declaration, skip_procedure};
use super::statements::statements;
use super::{Rule, after, between, list, name, names, parenthesised, qualified_name, token};
use crate::syntax::ast::{Block, Body, Contents, Declaration, Import, Procedure, Unit, UnitKind};
use crate::syntax::token::Token as T;

pub fn unit<'t>() -> Rule<'t, Unit> {
    let terms = terms();
    let block = recursive(|block| {
        let block = block.boxed();
        (declarations(&terms, &block).then(between(T::Begin, statements(&terms, block), T::End)))
            .map(|(declarations, statements)| Block { declarations, statements })
    })
    .boxed();
    let interface = (declarations(&terms, &block).then_ignore(token(T::End)))
        .map(|declarations| Block { declarations, statements: Vec::new() });
    let unit = choice((
        unit_of_kind(T::Interface, UnitKind::Interface, interface.boxed()),
        unit_of_kind(T::Module, UnitKind::Module, block),
    ));
    let is_unsafe = token(T::Unsafe).or_not().map(|keyword| keyword.is_some());
    (is_unsafe.then(unit).map(|(is_unsafe, unit)| Unit { is_unsafe, ..unit }))
        .labelled("`MODULE` or `INTERFACE`")
        .boxed()
}

fn unit_of_kind<'t>(keyword: T, kind: UnitKind, block: Rule<'t, Block>) -> Rule<'t, Unit> {
    let interfaces = parenthesised(list(name().boxed(), 0));
    let generic =
        just([T::Generic, keyword]).ignore_then(name()).then(interfaces.clone().map(Some));
    let heading = generic.or(token(keyword).ignore_then(name()).map(|name| (name, None)));
    let written = (after(T::Semicolon, &imports()).then(block))
        .map(|(imports, block)| Contents::Written(Rc::new(Body { imports, block })));
    let instance = between(T::Equal, name().then(interfaces).boxed(), T::End)
        .map(|(generic, actuals)| Contents::Instance { generic, actuals });
    (heading.then(after(T::Exports, &names()).or_not()).then(written.or(instance)))
        .then(name().then_ignore(token(T::Dot)))
        .map(move |((((name, formals), exports), contents), end_name)| {
            let exports = exports.unwrap_or_default();
            Unit { kind, name, is_unsafe: false, formals, exports, contents, end_name }
        })
        .boxed()
}

fn imports<'t>() -> Rule<'t, Vec<Import>> {
    let renamed =
        (name().then(token(T::As).ignore_then(name()).or_not())).map(|(interface, local)| {
            Import::Interface { interface, local: local.unwrap_or(interface) }
        });
    let from = (token(T::From).ignore_then(name()).then(after(T::Import, &names())))
        .map(|(interface, names)| vec![Import::From { interface, names }]);
    let import = after(T::Import, &list(renamed.boxed(), 1)).or(from);
    flattened(import.then_ignore(token(T::Semicolon)).boxed())
}

fn declarations<'t>(terms: &Terms<'t>, block: &Rule<'t, Block>) -> Rule<'t, Vec<Declaration>> {
    let Terms { expr, ty, group, signature } = terms;
    let constant = (name().then(after(T::Colon, ty).or_not()).then(after(T::Equal, expr)))
        .map(|((name, ty), value)| Declaration::Constant { name, ty, value });
    let is_equal = token(T::Equal).to(true).or(token(T::Subtype).to(false));
    let definition = name().then(is_equal).then(ty.clone()).map(|((name, is_equal), ty)| {
        if is_equal {
            Declaration::Type { name, ty }
        } else {
            Declaration::Opaque { name, supertype: ty }
        }
    });
    let revelation = (qualified_name().then(is_equal).then(ty.clone()))
        .map(|((opaque, is_complete), ty)| Declaration::Revelation { opaque, ty, is_complete });
    let exception = (name().then(parenthesised(ty.clone()).or_not()))
        .map(|(name, argument)| Declaration::Exception { name, argument });
    let procedure = (token(T::Procedure).ignore_then(name()).then(signature.clone()))
        .then(after(T::Equal, block).then(name()).or_not())
        .then_ignore(token(T::Semicolon))
        .map(|((name, signature), body)| {
            vec![Declaration::Procedure(Box::new(Procedure { name, signature, body }))]
        })
        .recover_with(via_parser(skip_procedure().map(|()| Vec::new())));
    let sections = choice([
        section(T::Var, group.clone().map(Declaration::Variables).boxed()),
        procedure.boxed(),
        section(T::Const, constant.boxed()),
        section(T::Type, definition.boxed()),
        section(T::Exception, exception.boxed()),
        section(T::Reveal, revelation.boxed()),
    ]);
    flattened(sections.labelled("a declaration").boxed())
}

/// A keyword, and the declarations that it introduces.
fn section<'t>(keyword: T, declaration: Rule<'t, Declaration>) -> Rule<'t, Vec<Declaration>> {
    let item = (declaration.then_ignore(token(T::Semicolon)).map(Some))
        .recover_with(via_parser(skip_declaration().map(|()| None)));
    after(keyword, &flattened(item.boxed()))
}

/// Any number of `part`s, with the items of each.
fn flattened<'t, Part: IntoIterator + 't>(part: Rule<'t, Part>) -> Rule<'t, Vec<Part::Item>> {
    let parts = part.repeated().collect::<Vec<_>>();
    parts.map(|parts| parts.into_iter().flatten().collect()).boxed()
}
