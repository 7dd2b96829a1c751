//! `System.in`, `System.out` and `System.err`.
//!
//! Each is a constant object, so that using it costs no load and no virtual call. Only in a program
//! that may replace one are they variables: those of the library's class `Redirected`.

use super::*;
use crate::classes::HOST;

impl Checker<'_, '_> {
    /// The file descriptor of a field, if it is one of the three.
    pub(super) fn stream(&self, field: FieldId) -> Option<u8> {
        let field = &self.table.fields[field];
        let is_system = self.table.classes[field.owner].binary_name == "java.lang.System";
        let name = is_system.then(|| self.spelling(field.name))?;
        (0..).zip(["in", "out", "err"]).find(|&(_, it)| it == name).map(|(number, _)| number)
    }

    pub(super) fn read_stream(&mut self, field: FieldId, number: u8, span: Span) -> ExprId {
        if self.table.may_redirect_streams() {
            let redirected = self.table.library_class(HOST, "Redirected");
            if self.frame.class != redirected {
                let variable = self.table.fields_named(redirected, self.table.fields[field].name);
                return self.field_node(None, variable[0], span);
            }
        }
        // Its class is the library's own, and programs see only the one above that.
        let ty = Type::from(self.table.fields[field].ty);
        let seen = ty.class().and_then(|class| self.table.classes[class].superclass);
        let stream = self.node(ExprKind::Stream(number), ty, span);
        self.retyped(stream, seen.map_or(ty, Type::from))
    }
}
