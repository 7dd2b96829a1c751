//! The code that the language supplies for enums and records.

use super::creation::Creation;
use super::invocations::Callee;
use super::names::Qualifier;
use super::*;
use crate::classes::Implied;
use crate::syntax::ast::{Arithmetic, BinaryOp};

impl Checker<'_, '_> {
    /// Makes each constant of an enum, and stores it in its field.
    pub(super) fn enum_constants(&mut self, constants: &[ast::EnumConstant]) {
        let class = self.frame.class;
        for (ordinal, constant) in constants.iter().enumerate() {
            let (field, span) = (self.table.implied_fields(class)[ordinal], constant.name.span);
            self.frame.initialiser_start = Some(span.start);
            let (args, candidates) = (
                self.arguments(&constant.args),
                self.constructors_of(class.into(), TypeList::EMPTY, true),
            );
            let callee = Callee::New(Creation { outer: None, body: constant.body });
            let object = self.construct(callee, &candidates, None, args, span);
            let name = self.spelling(constant.name.symbol).to_owned();
            let hidden =
                [("name", self.text(&name, span)), ("ordinal", self.int(ordinal as i32, span))];
            let hidden = hidden.map(|(field, value)| (self.enum_field(field), value));
            if let ExprKind::New(made) = &mut self.frame.body.exprs[object].kind {
                made.hidden.extend(hidden);
            }
            let (place, value) =
                (self.field_node(None, field, span), self.convert(object, class.into()));
            self.top_level_assignment(place, value);
        }
    }

    fn enum_field(&mut self, name: &str) -> FieldId {
        let (class, name) = (self.table.lang_class("Enum"), self.table.names.intern(name));
        self.table.fields_named(class, name)[0]
    }

    /// Ends a canonical constructor that does not store its parameters itself.
    pub(super) fn store_components(&mut self, span: Span) {
        let fields = self.table.implied_fields(self.frame.class).to_vec();
        for (field, param) in fields.into_iter().zip(self.frame.body.variables.keys()) {
            let (this, value) = (self.this_node(span), self.local(param, span));
            let place = self.field_node(Some(this), field, span);
            self.top_level_assignment(place, value);
        }
    }

    /// The body of an implied method that is no constructor.
    pub(super) fn implied_body(&mut self, implied: Implied, result: Type, span: Span) {
        let value = match implied {
            Implied::Values => {
                let fields = self.table.implied_fields(self.frame.class).to_vec();
                let constants =
                    fields.into_iter().map(|it| self.field_node(None, it, span)).collect();
                self.node(ExprKind::Elements(constants), result, span)
            }
            Implied::ValueOf => self.constant_named(span),
            Implied::Accessor(field) => {
                let this = self.this_node(span);
                self.field_node(Some(this), field, span)
            }
            Implied::ToString => self.record_text(span),
            Implied::HashCode => self.record_hash(span),
            Implied::Equals => self.record_equality(span),
            Implied::AnonymousConstructor(_) | Implied::CanonicalConstructor => return,
        };
        let value = self.convert(value, result);
        let statement = self.statement_node(StmtKind::Return(Some(value)), span);
        self.frame.body.top_level.push(statement);
    }

    fn constant_named(&mut self, span: Span) -> ExprId {
        let class = self.frame.class;
        let all = self.implied_call(Qualifier::Class(class), "values", &[], span);
        let (name, own) = (self.local(VarId::from_u32(0), span), self.table.canonical_name(class));
        let (own, enums) =
            (self.text(&own, span), Type::from(self.table.lang_class("Enum")).array());
        let args = vec![self.convert(all, enums), name, own];
        let method = self.table.support_method("constantNamed");
        self.direct_call(method, None, args, span)
    }

    /// Each component of `object`.
    fn components_of(&mut self, object: ExprId, span: Span) -> Vec<ExprId> {
        let fields = self.table.implied_fields(self.frame.class).to_vec();
        fields.into_iter().map(|field| self.field_node(Some(object), field, span)).collect()
    }

    /// `Point[x=1, y=2]`
    fn record_text(&mut self, span: Span) -> ExprId {
        let (declared, this) = (self.table.decl(self.frame.class), self.this_node(span));
        let mut parts = vec![self.text(&format!("{}[", self.spelling(declared.name.symbol)), span)];
        for (index, value) in self.components_of(this, span).into_iter().enumerate() {
            let name = self.spelling(declared.components[index].name.symbol);
            let label = format!("{}{name}=", if index == 0 { "" } else { ", " });
            parts.extend([self.text(&label, span), value]);
        }
        parts.push(self.text("]", span));
        let add = BinaryOp::Arithmetic(Arithmetic::Add);
        parts[1..].iter().fold(parts[0], |text, &part| self.binary(add, text, part, span))
    }

    /// The specification leaves the formula open. This is the one that java 17 shows, so that hash
    /// tables of records iterate alike.
    fn record_hash(&mut self, span: Span) -> ExprId {
        let (this, mut hash) = (self.this_node(span), self.int(0, span));
        for value in self.components_of(this, span) {
            let (factor, own) =
                (self.int(31, span), self.component_call("hashCode", &[value], span));
            hash = self.binary(BinaryOp::Arithmetic(Arithmetic::Mul), hash, factor, span);
            hash = self.binary(BinaryOp::Arithmetic(Arithmetic::Add), hash, own, span);
        }
        hash
    }

    fn record_equality(&mut self, span: Span) -> ExprId {
        let (class, this) = (self.frame.class, self.this_node(span));
        let (other, narrowed) =
            (self.local(VarId::from_u32(0), span), self.temporary(class.into(), span));
        let mut all = self.node(
            ExprKind::InstanceOf(other, class.into(), Some(narrowed)),
            Type::BOOLEAN,
            span,
        );
        let narrowed = self.local(narrowed, span);
        let pairs =
            self.components_of(this, span).into_iter().zip(self.components_of(narrowed, span));
        // Java 17 compares the last component first.
        for (mine, theirs) in pairs.rev() {
            let is_equal = match self.ty(mine).primitive() {
                None => self.component_call("equals", &[mine, theirs], span),
                Some(Primitive::Float | Primitive::Double) => {
                    let (order, zero) =
                        (self.component_call("compare", &[mine, theirs], span), self.int(0, span));
                    self.binary(BinaryOp::Compare(ast::Comparison::Eq), order, zero, span)
                }
                Some(_) => self.binary(BinaryOp::Compare(ast::Comparison::Eq), mine, theirs, span),
            };
            all = self.binary(BinaryOp::AndAlso, all, is_equal, span);
        }
        all
    }

    /// Calls a static method of the box of a primitive component, or else of `Objects`.
    fn component_call(&mut self, name: &str, args: &[ExprId], span: Span) -> ExprId {
        let class = match self.ty(args[0]).primitive() {
            Some(primitive) => self.table.box_class(primitive),
            None => self.table.library_class("java.util", "Objects"),
        };
        self.implied_call(Qualifier::Class(class), name, args, span)
    }
}
