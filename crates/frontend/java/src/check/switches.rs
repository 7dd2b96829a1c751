//! The `switch` statement. One on strings first finds the number of the case that matches.

use rustc_hash::FxHashSet;

use super::statements::TargetKind;
use super::*;
use crate::constant::Text;
use crate::syntax::ast::SwitchItem;

/// What the labels of one switch have been so far.
struct Labels {
    ty: Ty,
    numbers: FxHashSet<i32>,
    texts: FxHashSet<Text>,
    /// The string cases, each at the index that stands for it.
    strings: Vec<ExprId>,
    has_default: bool,
}

impl Checker<'_, '_> {
    pub(super) fn switch(
        &mut self,
        value: ast::ExprId,
        items: &[SwitchItem],
        span: Span,
    ) -> StmtKind {
        let value = self.value(value);
        let is_string = self.ty(value) == self.table.string.into();
        let ty = match self.primitive(value) {
            Some(ty) if ty.widens_to(Primitive::Int) => ty.into(),
            _ if is_string => self.ty(value),
            _ => {
                self.mismatch(value, "an `int` or a `String`");
                Ty::ERROR
            }
        };
        let (numbers, texts) = Default::default();
        let mut labels = Labels { ty, numbers, texts, strings: Vec::new(), has_default: false };
        let (target, arms) =
            self.as_target(TargetKind::Switch, |this| this.arms(items, &mut labels));
        let mut statements = Vec::new();
        let value = match is_string {
            true => self.case_number(value, &labels.strings, &mut statements),
            false => self.convert(value, ty),
        };
        let switch = StmtKind::Switch(Box::new(Switch { target, value, arms }));
        statements.push(self.statement_node(switch, span));
        StmtKind::Block(statements)
    }

    fn arms(&mut self, items: &[SwitchItem], labels: &mut Labels) -> Vec<Arm> {
        let (mut arms, mut arm) = (Vec::new(), Arm::default());
        for (index, item) in items.iter().enumerate() {
            if !matches!(item, SwitchItem::Stmt(_)) && !arm.body.is_empty() {
                arms.push(std::mem::take(&mut arm));
            }
            match *item {
                SwitchItem::Case(ref cases) => {
                    arm.cases.extend(cases.iter().filter_map(|&case| self.case(case, labels)));
                }
                SwitchItem::Default(span) => {
                    if std::mem::replace(&mut labels.has_default, true) {
                        self.error(span, "this switch already has a `default`");
                    }
                    arm.is_default = true;
                }
                SwitchItem::Stmt(statement) => {
                    arm.body.extend(self.statements(&[statement]));
                    if index == 0 {
                        self.error(self.ast.stmts[statement].span, "expected `case` or `default`");
                    }
                }
            }
        }
        arms.push(arm);
        arms
    }

    fn case(&mut self, case: ast::ExprId, labels: &mut Labels) -> Option<i32> {
        let value = self.value_for(case, labels.ty);
        let (number, is_new) = match self.constant_of(value) {
            Some(&Constant::Int(number)) => (number, labels.numbers.insert(number)),
            Some(Constant::Text(text)) => {
                labels.strings.push(value);
                (labels.strings.len() as i32 - 1, labels.texts.insert(text.clone()))
            }
            _ if matches!(self.kind(value), ExprKind::Error) => return None,
            _ => {
                self.error(self.span(value), "a case must be a constant");
                return None;
            }
        };
        if !is_new {
            self.error(self.span(value), "this switch already has that case");
        }
        Some(number)
    }

    fn case_number(
        &mut self,
        value: ExprId,
        cases: &[ExprId],
        statements: &mut Vec<StmtId>,
    ) -> ExprId {
        let (span, value) = (self.span(value), self.non_null(value));
        let method = self.table.support_method("firstMatch");
        let (unmatched, subject) = (self.int(-1, span), self.keep(value, statements));
        let found = self.keep(unmatched, statements);
        let (found, subject) = (self.local(found, span), self.local(subject, span));
        for (number, &case) in (0..).zip(cases) {
            let args = vec![subject, case, self.int(number, span), found];
            let value = self.direct_call(method, None, args, span);
            let update = self.node(ExprKind::Assign { place: found, value }, Ty::INT, span);
            statements.push(self.statement_node(StmtKind::Expr(update), span));
        }
        found
    }
}
