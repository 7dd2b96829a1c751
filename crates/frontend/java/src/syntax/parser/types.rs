//! Types, and the modifiers and annotations that go before them.

use super::*;

/// Every relation between types recurses through their arguments, in several frames a level.
const LEVELS_PER_TYPE_ARGUMENTS: u32 = 20;

/// The rules that hold no expression.
#[derive(Clone)]
pub(super) struct Types<'a> {
    pub prelude: Rule<'a, Prelude>,
    pub ty: Rule<'a, TypeName>,
    /// A type without its brackets.
    pub base: Rule<'a, BaseName>,
    pub class: Rule<'a, ClassName>,
    pub arguments: Rule<'a, TypeArguments>,
}

/// What stands before a declaration.
#[derive(Clone, Default)]
pub(super) struct Prelude {
    pub modifiers: Modifiers,
    pub annotations: Vec<Path>,
}

impl<'a> Types<'a> {
    pub fn new() -> Self {
        let arguments = recursive(|arguments| {
            let ty = type_name(base_type(class_name(arguments.boxed())));
            nested(LEVELS_PER_TYPE_ARGUMENTS, type_arguments(ty))
        });
        let arguments = when(|tokens| tokens.starts_with(&[Token::LESS])).ignore_then(arguments);
        let arguments = arguments.boxed();
        let class = class_name(arguments.clone());
        let base = base_type(class.clone());
        Self { prelude: prelude(), ty: type_name(base.clone()), base, class, arguments }
    }

    pub fn modifiers(&self) -> impl Grammar<'a, Modifiers> + use<'a> {
        self.prelude.clone().map(|prelude| prelude.modifiers)
    }

    /// The type parameters of a class or a method, or none.
    pub fn parameters(&self) -> Rule<'a, Vec<TypeParameter>> {
        let bounds = self.class.clone().separated_by(on(Token::AMPERSAND)).at_least(1).collect();
        let parameter = type_annotations()
            .ignore_then(declared_type_name())
            .then(or_default(on(Token::Extends).ignore_then(bounds)))
            .map(|(name, bounds)| TypeParameter { name, bounds });
        or_default(in_angles(comma_separated(parameter, 1)))
    }

    /// The classes after `keyword`, or none.
    pub fn clause(&self, keyword: Token) -> Rule<'a, Vec<ClassName>> {
        or_default(on(keyword).ignore_then(comma_separated(self.class.clone(), 1)))
    }

    pub fn parameter(&self) -> Rule<'a, Parameter> {
        let is_variadic = is_present(type_annotations().then(on(Token::Ellipsis)));
        let build = |(modifiers, ty, is_variadic, name, rank): (_, TypeName, _, _, usize),
                     matched: &mut Matched| {
            if is_variadic && rank > 0 {
                let span = span(matched);
                matched.state().error(span, "brackets cannot follow the name after `...`");
            }
            let ty = TypeName { rank: ty.rank + rank + usize::from(is_variadic), ..ty };
            Parameter { modifiers, ty, name, is_variadic }
        };
        group((self.modifiers(), self.ty.clone(), is_variadic, name(), rank()))
            .map_with(build)
            .boxed()
    }
}

/// The name that a class or a type variable is given.
pub(super) fn declared_type_name<'a>() -> impl Grammar<'a, Name> {
    name().map_with(|name, matched: &mut Matched| {
        if !matched.state().words.may_name_a_type(name.symbol) {
            matched.state().error(name.span, "this word cannot be the name of a type");
        }
        name
    })
}

/// Skips any annotations. Those on types mean nothing to a running program.
pub(super) fn type_annotations<'a>() -> impl Grammar<'a, ()> {
    custom(|input| {
        let tokens: &[Token] = input.slice_from(&input.cursor()..);
        (lookahead::after_annotations(tokens).len()..tokens.len()).for_each(|_| input.skip());
        Ok(())
    })
}

/// Counts empty pairs of brackets.
pub(super) fn rank<'a>() -> impl Grammar<'a, usize> {
    type_annotations()
        .then(on(Token::OpenBracket))
        .then(just(Token::CloseBracket))
        .repeated()
        .count()
}

fn in_angles<'a, T: 'a>(rule: impl Grammar<'a, T>) -> impl Grammar<'a, T> {
    let close = select(|token: Token, _| token.closes_angle().then_some(())).labelled("`>`");
    rule.delimited_by(on(Token::LESS), close)
}

fn type_arguments<'a>(ty: Rule<'a, TypeName>) -> Rule<'a, TypeArguments> {
    let bound = choice((
        on(Token::Extends).ignore_then(ty.clone()).map(TypeArgument::Extends),
        on(Token::Super).ignore_then(ty.clone()).map(TypeArgument::Super),
    ));
    let wildcard = on(Token::Question)
        .ignore_then(bound.or_not())
        .map_with(|bound, matched| bound.unwrap_or_else(|| TypeArgument::Any(span(matched))));
    let argument = type_annotations().ignore_then(wildcard.or(ty.map(TypeArgument::Exactly)));
    in_angles(comma_separated(argument, 1))
        .map_with(|list, matched| TypeArguments { after: 0, list, span: span(matched) })
        .boxed()
}

fn class_name<'a>(arguments: Rule<'a, TypeArguments>) -> Rule<'a, ClassName> {
    // Only after `new` is a class followed by a parenthesis.
    let is_diamond =
        |tokens: &[Token]| tokens.starts_with(&[Token::LESS, Token::GREATER, Token::OpenParen]);
    let diamond = when(is_diamond).then(any().then(any())).map_with(|_, matched| TypeArguments {
        after: 0,
        list: Vec::new(),
        span: span(matched),
    });
    let arguments = when(|tokens| tokens.starts_with(&[Token::LESS]))
        .ignore_then(diamond.or(arguments).boxed());
    let segment = type_annotations().ignore_then(name()).then(arguments.or_not());
    type Segments = (Path, Vec<TypeArguments>);
    let add = |(mut path, mut lists): Segments, (name, list): (Name, Option<TypeArguments>)| {
        lists.extend(list.map(|list| TypeArguments { after: path.len(), ..list }));
        path.push(name);
        (path, lists)
    };
    let first = segment.clone().map(move |first| add(Segments::default(), first));
    first
        .foldl(on(Token::Dot).ignore_then(segment).repeated(), add)
        .map(|(path, lists)| ClassName { path, arguments: lists.into() })
        .boxed()
}

fn base_type<'a>(class: Rule<'a, ClassName>) -> Rule<'a, BaseName> {
    let keyword = select(|token, _| match token {
        Token::Primitive(primitive) => Some(BaseName::Primitive(primitive)),
        Token::Void => Some(BaseName::Void),
        _ => None,
    });
    type_annotations()
        .ignore_then(keyword.or(class.map(BaseName::Class)).labelled("a type"))
        .boxed()
}

fn type_name<'a>(base: Rule<'a, BaseName>) -> Rule<'a, TypeName> {
    let build = |(base, rank), matched: &mut Matched| TypeName { base, rank, span: span(matched) };
    base.then(rank()).map_with(build).boxed()
}

fn modifier<'a>() -> impl Grammar<'a, Modifiers> {
    custom(|input| {
        let here = input.cursor();
        let tokens: &[Token] = input.slice_from(&here..);
        let state: &mut State = input.state();
        let found = match *tokens {
            [Token::Modifier(modifier), ..] => Some((modifier, 1)),
            _ => lookahead::sealing(tokens, &state.words),
        };
        let (modifier, length) =
            found.ok_or_else(|| Error::nothing_expected(input.span_since(&here)))?;
        (0..length).for_each(|_| input.skip());
        Ok(modifier)
    })
}

/// The arguments of annotations are skipped.
fn prelude<'a>() -> Rule<'a, Prelude> {
    let annotation =
        on(Token::At).ignore_then(path()).then_ignore(skip(lookahead::parenthesised).or_not());
    let item = choice((
        modifier().map(|modifier| (modifier, None)),
        annotation.map(|name| (Modifiers::NONE, Some(name))),
    ));
    let add = |mut prelude: Prelude, (modifier, name): (_, Option<_>), matched: &mut Matched| {
        if prelude.modifiers.has(modifier) {
            let SimpleSpan { end, .. } = matched.span();
            matched.emit(Error::invalid((end - 1..end).into(), "repeated modifier"));
        }
        prelude.modifiers = prelude.modifiers | modifier;
        prelude.annotations.extend(name);
        prelude
    };
    empty().map(|()| Prelude::default()).foldl_with(item.repeated(), add).boxed()
}
