//! Annotations. They have no effect on a run, but javac holds some of them to a claim.

use super::*;
use crate::syntax::ast::{Member, path_span};

impl ClassTable<'_> {
    /// Checks those on a class and on its methods, and the elements of an annotation's own class.
    pub(super) fn check_annotations(&mut self, class: ClassId) {
        let (declared, scope) = (self.decl(class), Scope::inside(self, class));
        let of_methods = declared.members.iter().filter_map(|member| match member {
            Member::Method(method) => Some(&method.annotations),
            _ => None,
        });
        for path in of_methods.flatten().chain(&declared.annotations) {
            if self.find_path(scope, path).is_none()
                && !self.may_be_hidden(scope)
                && self.class_of_jdk_only(scope.unit, path).is_none()
            {
                let Diagnostic { message, help, .. } = self.missing_class(scope, path);
                self.diagnostics
                    .push(Diagnostic { help, ..self.dialect_extension(path_span(path), message) });
            }
        }
        if let Some(span) = self.find_annotation(&declared.annotations, "FunctionalInterface")
            && !self.is_incomplete(class)
            && self.implemented_method(class.into()).is_none()
        {
            let message = format!("`{}` is not a functional interface", self.class_name(class));
            self.diagnostics.push(self.dialect_extension(span, message));
        }
        if declared.kind == ClassKind::Annotation {
            self.classes[class].methods.clone().into_iter().for_each(|it| self.check_element(it));
        }
    }

    fn check_element(&mut self, method: MethodId) {
        let Method { signature, result, span, modifiers, .. } = self.methods[method];
        let is_constant_type = match result.base {
            Base::Class(class) => {
                matches!(self.classes[class].kind, ClassKind::Enum | ClassKind::Annotation)
                    || [Some(self.string), self.loaded_class("Class")].contains(&Some(class))
            }
            _ => result != Ty::VOID,
        };
        if [signature.type_params, signature.params, signature.throws] != [TypeList::EMPTY; 3]
            || !modifiers.has(Modifiers::ABSTRACT)
        {
            self.error(span, "an element of an annotation has only a type and a name");
        } else if !is_constant_type || result.rank > 1 {
            self.error(
                span,
                format!("an annotation cannot hold a `{}`", self.spell(signature.result)),
            );
        }
    }

    pub(super) fn check_override_annotation(&mut self, method: MethodId, overrides: bool) {
        let (found, declared) = (&self.methods[method], self.decl(self.methods[method].owner));
        let annotations = declared.method(found.member).map(|method| &method.annotations[..]);
        let is_accessor = found.params.is_empty()
            && declared.components.iter().any(|component| component.name.symbol == found.name);
        if let Some(span) = self.find_annotation(annotations.unwrap_or_default(), "Override")
            && (found.is_static() || !(overrides || is_accessor))
            && !self.is_incomplete(found.owner)
        {
            let message = format!("`{}` overrides nothing", self.method_signature(method));
            self.diagnostics.push(self.dialect_extension(span, message));
        }
    }

    fn find_annotation(&self, annotations: &[ast::Path], name: &str) -> Option<Span> {
        let mut names = annotations.iter().filter_map(|path| path.last());
        names.find(|found| &self.names[found.symbol] == name).map(|found| found.span)
    }
}
