//! `switch`, as a statement and as an expression. Each becomes one on an `int`: the ordinal of an
//! enum constant, or the number of the string that matches.

use rustc_hash::FxHashSet;

use super::operands::PolyKind;
use super::statements::TargetKind;
use super::*;
use crate::classes::MemberKind;
use crate::constant::Text;
use crate::syntax::ast::SwitchItem;

/// What the labels of one switch have been so far.
struct Labels {
    ty: Type,
    numbers: FxHashSet<i32>,
    texts: FxHashSet<Text>,
    /// The string cases, each at the index that stands for it.
    strings: Vec<ExprId>,
    has_default: bool,
}

impl Checker<'_, '_> {
    pub(super) fn switch_statement(&mut self, switch: &ast::Switch, span: Span) -> StmtKind {
        self.switch(switch, TargetKind::Switch, span)
    }

    pub(super) fn switch_expression(&mut self, switch: &ast::Switch, span: Span) -> Operand {
        let outer = std::mem::take(&mut self.frame.yields);
        let (target, statement) = (
            self.frame.body.targets.push(()),
            self.switch(switch, TargetKind::SwitchExpression, span),
        );
        let (results, statement) = (
            std::mem::replace(&mut self.frame.yields, outer),
            self.statement_node(statement, span),
        );
        if results.is_empty() {
            return self.error(span, "no arm of this switch gives a value").into();
        }
        self.poly(PolyKind::Switch { target, statement, results }, span)
    }

    pub(super) fn yielded(&mut self, value: ast::ExprId, span: Span) -> StmtKind {
        if !self.frame.targets.iter().any(|target| target.kind == TargetKind::SwitchExpression) {
            return StmtKind::Expr(self.error(span, "`yield` is outside any switch expression"));
        }
        let value = self.operand(value);
        let result = self.pending_result(value, span);
        let statement = result.statement;
        self.frame.yields.push(result);
        StmtKind::Block(vec![statement])
    }

    fn switch(&mut self, switch: &ast::Switch, kind: TargetKind, span: Span) -> StmtKind {
        let value = self.value(switch.value);
        let erased = self.table.erase(self.ty(value));
        let enum_class = erased.class().filter(|&class| self.table.classes[class].is_enum());
        let ty = match self.primitive(value) {
            Some(ty) if ty.widens_to(Primitive::Int) => ty.into(),
            _ if enum_class.is_some() || self.is_string(self.ty(value)) => erased.into(),
            _ => {
                self.mismatch(value, "an `int`, a `String` or an enum");
                Type::ERROR
            }
        };
        let (numbers, texts) = Default::default();
        let mut labels = Labels { ty, numbers, texts, strings: Vec::new(), has_default: false };
        let (target, mut arms) =
            self.as_target(kind, |this| this.scoped(|this| this.arms(switch, kind, &mut labels)));
        if kind == TargetKind::SwitchExpression && !labels.has_default && !ty.is_error() {
            self.check_exhaustive(enum_class, &labels, span);
            // The whole program is compiled together, so no other constant can turn up.
            arms.last_mut().into_iter().for_each(|last| last.is_default = true);
        }
        let (value, mut statements) = (self.convert(value, ty), Vec::new());
        let value = match enum_class {
            Some(_) => self.call_on(value, "ordinal", &[]),
            None if self.is_string(ty) => self.case_number(value, &labels.strings, &mut statements),
            None => value,
        };
        let checked = Switch { target, value, arms, falls_through: !switch.has_arrows };
        statements.push(self.statement_node(StmtKind::Switch(Box::new(checked)), span));
        StmtKind::Block(statements)
    }

    fn check_exhaustive(&mut self, enum_class: Option<ClassId>, labels: &Labels, span: Span) {
        let Some(class) = enum_class else {
            self.error(span, "this switch expression needs a `default`");
            return;
        };
        let mut constants = (0..).zip(self.table.implied_fields(class));
        if let Some((_, &field)) = constants.find(|(ordinal, _)| !labels.numbers.contains(ordinal))
        {
            let name = self.spelling(self.table.fields[field].name);
            self.error(span, format!("this switch expression has no case for `{name}`"));
        }
    }

    fn arms(&mut self, switch: &ast::Switch, kind: TargetKind, labels: &mut Labels) -> Vec<Arm> {
        let (mut arms, mut arm) = (Vec::new(), Arm::default());
        let classes = self.frame.scopes.here.classes.len();
        for (index, item) in switch.items.iter().enumerate() {
            if !matches!(item, SwitchItem::Stmt(_)) && !arm.body.is_empty() {
                self.end_group(&arm, classes);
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
                SwitchItem::Stmt(id) => {
                    match self.ast.stmts[id] {
                        ast::Stmt { kind: ast::StmtKind::Expr(value), span }
                            if switch.has_arrows && kind == TargetKind::SwitchExpression =>
                        {
                            let yielded = self.yielded(value, span);
                            arm.body.push(self.statement_node(yielded, span));
                        }
                        _ if switch.has_arrows => arm.body.push(self.statement(id)),
                        _ => arm.body.extend(self.statements(&[id])),
                    }
                    if index == 0 {
                        self.error(self.ast.stmts[id].span, "expected `case` or `default`");
                    }
                }
            }
        }
        arms.push(arm);
        arms
    }

    /// A group's classes end with it. Its variables go on, but a jump to the next passes them by.
    fn end_group(&mut self, arm: &Arm, classes: usize) {
        self.frame.scopes.here.classes.truncate(classes);
        for &statement in &arm.body {
            if let StmtKind::Declare(variable, _) = self.frame.body.stmts[statement].kind
                && self.frame.body.variables[variable].constant.is_some()
            {
                self.frame.skipped_constants.push(variable);
            }
        }
    }

    /// The ordinal of the constant that a case names.
    fn enum_case(&mut self, case: ast::ExprId, class: ClassId) -> ExprId {
        let ast::Expr { kind: ast::ExprKind::Name(name), span } = self.ast.exprs[case] else {
            return self
                .error(self.ast.exprs[case].span, "expected the simple name of an enum constant");
        };
        let mut constants = self.table.implied_fields(class).iter();
        match constants.position(|&field| self.table.fields[field].name == name.symbol) {
            Some(ordinal) => self.int(ordinal as i32, span),
            None => self.missing_member(class.into(), MemberKind::Field, name),
        }
    }

    fn case(&mut self, case: ast::ExprId, labels: &mut Labels) -> Option<i32> {
        let value = match labels.ty.class().filter(|_| !self.is_string(labels.ty)) {
            Some(class) => self.enum_case(case, class),
            None => self.value_for(case, labels.ty),
        };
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
            let update = self.node(ExprKind::Assign { place: found, value }, Type::INT, span);
            statements.push(self.statement_node(StmtKind::Expr(update), span));
        }
        found
    }
}
