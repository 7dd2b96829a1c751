//! The subtype and assignability relations, which depend on which revelations are visible.

use rustc_hash::FxHashSet;

use super::{Definition, Field, Kind, Revelation, Signature, Type, Types};
use crate::load::UnitId;
use crate::syntax::ast::{Mode, Tracing};

/// Whose revelations count.
#[derive(Clone, Copy)]
pub enum Visibility {
    /// Those of this unit, and of the interfaces that it imports or exports.
    From(UnitId),
    Everything,
}

impl Types {
    pub fn is_subtype(&self, sub: Type, sup: Type, visibility: Visibility) -> bool {
        let (sub, sup) = (self.unpacked(sub), self.unpacked(sup));
        if sub == sup {
            return true;
        }
        match (&self[sub], &self[sup]) {
            (Kind::Error, _) | (_, Kind::Error) | (Kind::Null, Kind::Procedure(_)) => true,
            (Kind::Null, _) => self.is_reference(sup),
            (_, Kind::Refany) => {
                self.is_reference(sub)
                    && (self.tracing(sub) == Tracing::Untraced) == (sup == Type::ADDRESS)
            }
            (&Kind::Array { element: inner, .. }, &Kind::Array { index, element: outer }) => {
                let length = |array| self.domain(array).map(|range| range.length());
                let has_dimensions = self.element(inner).is_some() && self.element(outer).is_some();
                (index.is_none() || length(sub) == length(sup))
                    && if has_dimensions {
                        self.is_subtype(inner, outer, visibility)
                    } else {
                        self.same(inner, outer)
                    }
            }
            (Kind::Procedure(covered), Kind::Procedure(covering)) => {
                !(self.is_complete(sub) && self.is_complete(sup))
                    || self.covers(covering, covered, 0)
            }
            _ if self.is_reference(sub) => {
                self.ancestors(sub, visibility).any(|each| self.same(each, sup))
            }
            _ => match (self.range(sub), self.range(sup)) {
                (Some(inner), Some(outer)) => self.same_base(sub, sup) && outer.covers(inner),
                _ => self.same(sub, sup),
            },
        }
    }

    /// Whether a `from` may be assigned to a `to`, perhaps after a check at run time.
    pub fn is_assignable(&self, from: Type, to: Type, visibility: Visibility) -> bool {
        if let (Some(source), Some(target)) = (self.range(from), self.range(to)) {
            return self.are_comparable(from, to)
                && (source.is_empty() || !source.intersection(target).is_empty());
        }
        // From ADDRESS down is an unsafe operation.
        let may_narrow = (self.is_reference(from) && self.unpacked(from) != Type::ADDRESS)
            || self.element(from).is_some();
        self.is_subtype(from, to, visibility)
            || (may_narrow && self.is_subtype(to, from, visibility))
    }

    /// Whether two ordinal types have values in common. Every `CHAR` is also a `WIDECHAR`.
    pub fn are_comparable(&self, first: Type, second: Type) -> bool {
        let is_character = |ty| matches!(self[self.base(ty)], Kind::Char | Kind::WideChar);
        self.same_base(first, second) || (is_character(first) && is_character(second))
    }

    pub fn same_base(&self, first: Type, second: Type) -> bool {
        self.same(self.base(first), self.base(second))
    }

    /// Whether `covering` covers what is left of `covered` without its first `skipped` formals.
    pub fn covers(&self, covering: &Signature, covered: &Signature, skipped: usize) -> bool {
        let agree = |(left, right): ((Mode, &Field), (Mode, &Field))| {
            left.0 == right.0 && self.same(left.1.ty, right.1.ty)
        };
        let same_result = match (covering.result, covered.result) {
            (Some(left), Some(right)) => self.same(left, right),
            (left, right) => left == right,
        };
        covering.modes.len() + skipped == covered.modes.len()
            && covering.formals().zip(covered.formals().skip(skipped)).all(agree)
            && same_result
            && covering.raises.covers(&covered.raises)
    }

    /// A reference type and its supertypes, the nearest first.
    pub fn ancestors(&self, ty: Type, visibility: Visibility) -> impl Iterator<Item = Type> {
        let (mut pending, mut seen) = (vec![ty], FxHashSet::default());
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            match &self[next] {
                Kind::Object { supertype, .. } => pending.push(*supertype),
                Kind::Opaque(known) if seen.insert(next) => {
                    let visible =
                        known.iter().rev().filter(|each| self.is_visible(each, visibility));
                    pending.extend(visible.map(|each| each.ty));
                }
                _ => {}
            }
            Some(next)
        })
    }

    pub fn is_object(&self, ty: Type, visibility: Visibility) -> bool {
        self.ancestors(ty, visibility)
            .any(|each| matches!(self[each], Kind::Root | Kind::Object { .. }))
    }

    /// The concrete type of an opaque one, if that is visible. Otherwise `ty` itself.
    pub fn revealed(&self, ty: Type, visibility: Visibility) -> Type {
        match &self[ty] {
            Kind::Opaque(known)
                if known.first().is_some_and(|best| self.is_visible(best, visibility)) =>
            {
                self.concrete(ty)
            }
            _ => ty,
        }
    }

    /// Adds to what is known of an opaque type.
    pub fn reveal(&mut self, opaque: Type, revelation: Revelation) {
        let Definition::Plain(Kind::Opaque(known)) = &mut self.nodes[opaque].definition else {
            return;
        };
        // A partial revelation tells more than the declaration, and less than the complete one.
        let rank = |each: &Revelation| (!each.is_complete, each.unit.is_none());
        known.insert(known.partition_point(|each| rank(each) < rank(&revelation)), revelation);
    }

    /// Whether `sub` could prove to be a subtype of `sup`, given the complete revelation of one of
    /// its supertypes that the program's files do not hold.
    pub fn may_be_revealed_as_subtype(&self, sub: Type, sup: Type) -> bool {
        let is_unrevealed = |ty| matches!(self[ty], Kind::Opaque(_)) && self.concrete(ty) == ty;
        let all = Visibility::Everything;
        self.is_object(sup, all)
            && self.tracing(sub) == self.tracing(sup)
            && (self.ancestors(sub, all))
                .any(|hidden| is_unrevealed(hidden) && !self.is_subtype(sup, hidden, all))
    }

    fn is_visible(&self, revelation: &Revelation, visibility: Visibility) -> bool {
        match (revelation.unit, visibility) {
            (Some(unit), Visibility::From(viewer)) => self.visible_units[viewer].contains(&unit),
            _ => true,
        }
    }
}
