//! Which modifiers each kind of declaration allows, and which it implies.

use super::*;
use crate::syntax::ast::{ClassDecl, MethodDecl, Modifiers as M, Variables};

impl ClassTable<'_> {
    pub(super) fn class_modifiers(&mut self, declared: &ClassDecl, nesting: &Nesting) -> M {
        let (allowed, mut implied) = match nesting {
            Nesting::TopLevel => (M::PUBLIC, M::NONE),
            Nesting::Member(outer) if self.classes[*outer].is_interface => {
                (M::PUBLIC | M::STATIC, M::PUBLIC | M::STATIC)
            }
            Nesting::Member(_) => (M::ACCESS | M::STATIC, M::NONE),
            Nesting::Local { .. } => (M::NONE, M::NONE),
        };
        let (modifiers, span) = (declared.modifiers, declared.name.span);
        let is_local = matches!(nesting, Nesting::Local { .. });
        let sealing = if is_local { M::NONE } else { M::SEALED | M::NON_SEALED };
        let has_subclasses = declared.constants.iter().any(|constant| constant.body.is_some());
        let (allowed_by_kind, implied_by_kind) = match declared.kind {
            ClassKind::Class => (M::ABSTRACT | M::FINAL | sealing, M::NONE),
            ClassKind::Interface => (M::ABSTRACT | sealing, M::ABSTRACT | M::STATIC),
            ClassKind::Annotation => (M::ABSTRACT, M::ABSTRACT | M::STATIC),
            ClassKind::Enum if has_subclasses => (M::NONE, M::STATIC),
            ClassKind::Enum => (M::NONE, M::STATIC | M::FINAL),
            ClassKind::Record => (M::FINAL, M::STATIC | M::FINAL),
        };
        implied = implied | implied_by_kind;
        if has_subclasses && declared.constants.iter().all(|constant| constant.body.is_some()) {
            implied = implied | M::ABSTRACT;
        }
        self.allow_modifiers(modifiers, allowed | allowed_by_kind | M::STRICTFP, span);
        self.exclude(modifiers, M::FINAL, M::ABSTRACT | M::SEALED | M::NON_SEALED, span);
        self.exclude(modifiers, M::SEALED, M::NON_SEALED, span);
        let name = &self.names[declared.name.symbol];
        let is_anonymous = matches!(nesting, Nesting::Local { is_anonymous: true, .. });
        if !is_anonymous && matches!(name, "var" | "yield" | "record" | "sealed" | "permits") {
            self.error(span, format!("a class may not be called `{name}`"));
        }
        modifiers | implied
    }

    pub(super) fn field_modifiers(&mut self, owner: ClassId, declared: &Variables) -> M {
        let (modifiers, span) = (declared.modifiers, declared.declarators[0].name.span);
        if self.classes[owner].is_interface {
            let implied = M::PUBLIC | M::STATIC | M::FINAL;
            self.allow_modifiers(modifiers, implied, span);
            return implied;
        }
        let allowed = M::ACCESS | M::STATIC | M::FINAL | M::TRANSIENT | M::VOLATILE;
        self.allow_modifiers(modifiers, allowed, span);
        self.exclude(modifiers, M::FINAL, M::VOLATILE, span);
        if self.classes[owner].is_record() && !modifiers.has(M::STATIC) {
            self.error(span, "a record has no instance fields besides its components");
        }
        modifiers
    }

    pub(super) fn method_modifiers(&mut self, owner: ClassId, declared: &MethodDecl) -> M {
        let (mut modifiers, span) = (declared.modifiers, declared.name.span);
        let (concrete, optional) = (M::PRIVATE | M::STATIC | M::DEFAULT, M::ABSTRACT | M::STRICTFP);
        let only_in_classes = M::FINAL | M::NATIVE | M::SYNCHRONIZED;
        if self.classes[owner].is_interface {
            self.allow_modifiers(modifiers, M::PUBLIC | concrete | optional, span);
            self.exclude(modifiers, M::DEFAULT, M::PRIVATE | M::STATIC, span);
            if !modifiers.has(M::PRIVATE) {
                modifiers = modifiers | M::PUBLIC;
            }
            if !modifiers.has(concrete) {
                modifiers = modifiers | M::ABSTRACT;
            }
        } else if declared.result.is_none() && self.classes[owner].is_enum() {
            self.allow_modifiers(modifiers, M::PRIVATE, span);
            modifiers = M::PRIVATE;
        } else if declared.result.is_none() {
            self.allow_modifiers(modifiers, M::ACCESS, span);
        } else {
            self.allow_modifiers(
                modifiers,
                M::ACCESS | M::STATIC | optional | only_in_classes,
                span,
            );
        }
        self.exclude(modifiers, M::ABSTRACT, concrete | only_in_classes | M::STRICTFP, span);
        self.check_body(owner, declared, modifiers);
        modifiers
    }

    fn check_body(&mut self, owner: ClassId, declared: &MethodDecl, modifiers: M) {
        let span = declared.name.span;
        match (modifiers.has(M::ABSTRACT | M::NATIVE), declared.body) {
            _ if declared.result.is_none() && self.classes[owner].is_interface => {
                self.error(span, "an interface has no constructors");
            }
            _ if modifiers.has(M::NATIVE) && !self.is_library(owner) => {
                self.diagnostics.push(Diagnostic::unsupported(span, "native methods"));
            }
            (true, Some(_)) => self.error(span, "an abstract method may not have a body"),
            (false, None) => self.error(span, "this method needs a body, or must be abstract"),
            _ => {}
        }
        if let Some(early) = declared.params.iter().rev().skip(1).find(|param| param.is_variadic) {
            self.error(early.name.span, "only the last parameter may be variadic");
        }
    }

    pub fn allow_modifiers(&mut self, modifiers: M, allowed: M, span: Span) {
        if modifiers == M::NONE {
            return;
        }
        if let Some((_, word)) = modifiers.iter().find(|&(modifier, _)| !allowed.has(modifier)) {
            return self.error(span, format!("the modifier `{word}` is not allowed here"));
        }
        self.exclude(modifiers, M::PUBLIC, M::PROTECTED | M::PRIVATE, span);
        self.exclude(modifiers, M::PROTECTED, M::PRIVATE, span);
    }

    fn exclude(&mut self, modifiers: M, one: M, others: M, span: Span) {
        if modifiers.has(one) && modifiers.has(others) {
            let both = [one, others].map(|set| modifiers.iter().find(|(found, _)| set.has(*found)));
            if let [Some((_, first)), Some((_, second))] = both {
                self.error(span, format!("`{first}` and `{second}` may not be combined"));
            }
        }
    }
}
