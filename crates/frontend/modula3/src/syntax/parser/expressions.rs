//! The grammar of expressions and types.

use chumsky::prelude::*;

use super::{
    Error, Matched, Rule, after, between, list, name, names, node, only_before, parenthesised,
    qualified_name, span_of, token,
};
use crate::syntax::ast::{
    Actual, Brand, ExprId, ExprKind, Group, Infix, Members, Method, Mode, Name, Prefix, Signature,
    Tracing, TypeExpr,
};
use crate::syntax::token::Token as T;

/// The rules that statements and declarations are made of.
pub struct Terms<'t> {
    pub expr: Rule<'t, ExprId>,
    pub ty: Rule<'t, ExprId>,
    pub group: Rule<'t, Group>,
    pub signature: Rule<'t, Signature>,
}

pub fn terms<'t>() -> Terms<'t> {
    let expr = recursive(|expr| {
        let expr = expr.boxed();
        let terms = Terms::around(&expr);
        terms.operations(terms.operand())
    });
    Terms::around(&expr.boxed())
}

/// What follows an operand.
enum Suffix {
    Select(Name),
    Subscripts(Vec<ExprId>),
    Dereference,
    Call(Vec<Actual>),
    Constructor(Vec<Actual>, bool),
    Subtype(Option<Brand>, Members),
}

impl<'t> Terms<'t> {
    fn around(expr: &Rule<'t, ExprId>) -> Self {
        let ty = recursive(|ty| Self::new(expr, ty.boxed()).type_rule());
        Self::new(expr, ty.boxed())
    }

    fn new(expr: &Rule<'t, ExprId>, ty: Rule<'t, ExprId>) -> Self {
        let value = after(T::Assign, expr);
        let typed = after(T::Colon, &ty).map(Some).then(value.clone().or_not());
        let group = (names().then(typed.or(value.map(|value| (None, Some(value))))))
            .map(|(names, (ty, value))| Group { names, ty, value })
            .boxed();
        let signature = signature(&group, &ty);
        Self { expr: expr.clone(), ty, group, signature }
    }

    fn operand(&self) -> Rule<'t, ExprId> {
        let primary = choice((
            leaf(T::Name),
            leaf(T::Literal),
            parenthesised(self.expr.clone()),
            self.constructed(),
        ));
        let actual = (name().then_ignore(token(T::Assign)).or_not())
            .then(self.expr.clone())
            .map(|(keyword, value)| Actual { keyword, value, last: None })
            .boxed();
        let item = (actual.clone().then(after(T::Range, &self.expr).or_not()))
            .map(|(actual, last)| Actual { last, ..actual });
        let items = (list(item.boxed(), 0).then(just([T::Comma, T::Range]).or_not()))
            .map(|(items, dots)| Suffix::Constructor(items, dots.is_some()));
        let subscripts = list(self.expr.clone(), 1).map(Suffix::Subscripts);
        let suffix = choice((
            token(T::Dot).ignore_then(name()).map(Suffix::Select).boxed(),
            parenthesised(list(actual, 0).map(Suffix::Call).boxed()),
            between(T::OpenBracket, subscripts.boxed(), T::CloseBracket),
            token(T::Caret).map(|_| Suffix::Dereference).boxed(),
            between(T::OpenBrace, items.boxed(), T::CloseBrace),
            self.subtype(),
        ));
        let suffix = only_before(|next| {
            use T::*;
            matches!(next, Dot | OpenParen | OpenBracket | Caret | OpenBrace | Object | Branded)
        })
        .ignore_then(suffix);
        primary.boxed().foldl_with(suffix.repeated(), apply_suffix).boxed()
    }

    /// The operators, from those that bind most tightly.
    fn operations(&self, operand: Rule<'t, ExprId>) -> Rule<'t, ExprId> {
        let signed = prefixed(operand, |token| match token {
            T::Plus => Some(Prefix::Plus),
            T::Minus => Some(Prefix::Minus),
            _ => None,
        });
        let product = chain(signed, |token| match token {
            T::Star => Some(Infix::Multiply),
            T::Slash => Some(Infix::Divide),
            T::Div => Some(Infix::Div),
            T::Mod => Some(Infix::Mod),
            _ => None,
        });
        let sum = chain(product, |token| match token {
            T::Plus => Some(Infix::Add),
            T::Minus => Some(Infix::Subtract),
            T::Ampersand => Some(Infix::Concatenate),
            _ => None,
        });
        let relation = chain(sum, |token| match token {
            T::Equal => Some(Infix::Equal),
            T::Hash => Some(Infix::NotEqual),
            T::Less => Some(Infix::Less),
            T::LessEqual => Some(Infix::LessEqual),
            T::Greater => Some(Infix::Greater),
            T::GreaterEqual => Some(Infix::GreaterEqual),
            T::In => Some(Infix::In),
            _ => None,
        });
        let negation = prefixed(relation, |token| (token == T::Not).then_some(Prefix::Not));
        let conjunction = chain(negation, |token| (token == T::And).then_some(Infix::And));
        chain(conjunction, |token| (token == T::Or).then_some(Infix::Or))
    }

    fn type_rule(&self) -> Rule<'t, ExprId> {
        let subtype =
            only_before(|next| matches!(next, T::Object | T::Branded)).ignore_then(self.subtype());
        choice((qualified_name(), parenthesised(self.ty.clone()), self.constructed()))
            .labelled("a type")
            .foldl_with(subtype.repeated(), apply_suffix)
            .boxed()
    }

    /// The types that start with a keyword or a bracket.
    fn constructed(&self) -> Rule<'t, ExprId> {
        let Self { expr, ty, group, signature } = self;
        let bounds = (expr.clone().then(after(T::Range, expr)))
            .map(|(first, last)| TypeExpr::Subrange(first, last));
        let referent = self.brand().or_not().then(after(T::Ref, ty)).boxed();
        let object = (self.brand().or_not().then(self.members()))
            .map(|(brand, members)| TypeExpr::Object { supertype: None, brand, members });
        let reference_or_root = |tracing| {
            (referent.clone().map(move |(brand, referent)| TypeExpr::Ref(tracing, brand, referent)))
                .or(token(T::Root).map(move |_| TypeExpr::Root(tracing)))
                .boxed()
        };
        let packed = (after(T::Bits, expr).then(after(T::For, ty)))
            .map(|(bits, base)| TypeExpr::Packed { bits, base });
        let written = choice([
            reference_or_root(Tracing::Traced),
            after(T::Untraced, &reference_or_root(Tracing::Untraced)),
            object.boxed(),
            between(T::Record, semicolons(group.clone()).map(TypeExpr::Record).boxed(), T::End),
            between(T::OpenBracket, bounds.boxed(), T::CloseBracket),
            between(
                T::OpenBrace,
                list(name().boxed(), 0).map(TypeExpr::Enumeration).boxed(),
                T::CloseBrace,
            ),
            after(T::Set, &after(T::Of, ty)).map(TypeExpr::Set).boxed(),
            after(T::Procedure, signature).map(TypeExpr::Procedure).boxed(),
            packed.boxed(),
        ]);
        let kind = written.map(|ty| ExprKind::Type(Box::new(ty)));
        let array = after(T::Array, &list(ty.clone(), 0)).then(after(T::Of, ty));
        array.map_with(array_type).or(kind.map_with(node)).boxed()
    }

    /// A brand is not any expression, which would swallow the `OBJECT` after it.
    fn brand(&self) -> Rule<'t, Brand> {
        let piece = choice((leaf(T::Literal), qualified_name(), parenthesised(self.expr.clone())));
        let text =
            chain(piece.boxed(), |token| (token == T::Ampersand).then_some(Infix::Concatenate));
        token(T::Branded).ignore_then(text.or_not()).map(Brand).boxed()
    }

    fn subtype(&self) -> Rule<'t, Suffix> {
        (self.brand().or_not().then(self.members()))
            .map(|(brand, members)| Suffix::Subtype(brand, members))
            .boxed()
    }

    fn members(&self) -> Rule<'t, Members> {
        let value = after(T::Assign, &self.expr);
        let method = (name().then(self.signature.clone()).then(value.clone().or_not()))
            .map(|((name, signature), default)| Method { name, signature, default });
        let methods = after(T::Methods, &semicolons(method.boxed())).or_not();
        let overrides = after(T::Overrides, &semicolons(name().then(value).boxed())).or_not();
        let members = (semicolons(self.group.clone()).then(methods).then(overrides)).map(
            |((fields, methods), overrides)| Members {
                fields,
                methods: methods.unwrap_or_default(),
                overrides: overrides.unwrap_or_default(),
            },
        );
        between(T::Object, members.boxed(), T::End)
    }
}

fn signature<'t>(group: &Rule<'t, Group>, ty: &Rule<'t, ExprId>) -> Rule<'t, Signature> {
    let mode =
        select! { T::Value => Mode::Value, T::Var => Mode::Var, T::Readonly => Mode::Readonly };
    let formal = mode.or_not().map(|mode| mode.unwrap_or(Mode::Value)).then(group.clone());
    let listed = between(T::OpenBrace, list(qualified_name(), 0), T::CloseBrace);
    let raises = token(T::Raises).ignore_then(listed.map(Some).or(token(T::Any).map(|_| None)));
    parenthesised(semicolons(formal.boxed()))
        .then(after(T::Colon, ty).or_not())
        .then(raises.or_not())
        .map(|((formals, result), raises)| Signature {
            formals,
            result,
            raises: raises.unwrap_or(Some(Vec::new())),
        })
        .boxed()
}

/// A name or a literal.
fn leaf<'t>(kind: T) -> Rule<'t, ExprId> {
    (token(kind).map_with(|_, matched: &mut Matched| {
        let index = matched.span().start;
        node(matched.state().tokens.values[index].to_expr(), matched)
    }))
    .boxed()
}

/// Items with semicolons between them, and perhaps one after the last.
fn semicolons<'t, Item: 't>(item: Rule<'t, Item>) -> Rule<'t, Vec<Item>> {
    item.separated_by(token(T::Semicolon)).allow_trailing().collect().boxed()
}

fn operator<'t, Operator: 't>(meaning: fn(T) -> Option<Operator>) -> Rule<'t, Operator> {
    any()
        .try_map(move |token, span| meaning(token).ok_or(Error::expected(span, "an operator")))
        .boxed()
}

fn prefixed<'t>(operand: Rule<'t, ExprId>, meaning: fn(T) -> Option<Prefix>) -> Rule<'t, ExprId> {
    let apply =
        |prefix, operand, matched: &mut Matched| node(ExprKind::Prefix(prefix, operand), matched);
    operator(meaning).repeated().foldr_with(operand, apply).labelled("an expression").boxed()
}

/// Operands joined by operators that associate to the left.
fn chain<'t>(operand: Rule<'t, ExprId>, meaning: fn(T) -> Option<Infix>) -> Rule<'t, ExprId> {
    let rest = operator(meaning).then(operand.clone()).repeated();
    (operand.foldl_with(rest, |left, (infix, right), matched| {
        node(ExprKind::Infix(infix, left, right), matched)
    }))
    .boxed()
}

fn apply_suffix(operand: ExprId, suffix: Suffix, matched: &mut Matched) -> ExprId {
    let kind = match suffix {
        Suffix::Select(name) => ExprKind::Select(operand, name),
        Suffix::Dereference => ExprKind::Dereference(operand),
        Suffix::Call(actuals) => ExprKind::Call(operand, actuals),
        Suffix::Constructor(items, repeats_last) => {
            ExprKind::Constructor { ty: operand, items, repeats_last }
        }
        Suffix::Subtype(brand, members) => {
            ExprKind::Type(Box::new(TypeExpr::Object { supertype: Some(operand), brand, members }))
        }
        Suffix::Subscripts(indices) => {
            let subscript = |array, index| node(ExprKind::Subscript(array, index), matched);
            return indices.into_iter().fold(operand, subscript);
        }
    };
    node(kind, matched)
}

/// `ARRAY I, J OF T` is `ARRAY I OF ARRAY J OF T`.
fn array_type((indices, element): (Vec<ExprId>, ExprId), matched: &mut Matched) -> ExprId {
    let span = span_of(matched);
    let mut array = |element, index| {
        matched.state().expr(ExprKind::Type(Box::new(TypeExpr::Array { index, element })), span)
    };
    if indices.is_empty() {
        return array(element, None);
    }
    indices.into_iter().rev().map(Some).fold(element, array)
}
