//! The ways in which a statement can end, judged from its syntax.
//!
//! Choosing an overload for a lambda needs this before the lambda has types, and so does the scope
//! of a pattern's variable. The only constant condition that it knows is `true`.

use aliasc_frontend_common::names::Symbol;

use crate::constant::Constant;
use crate::syntax::ast::{self, Ast, Literal, StmtKind::*, SwitchItem};

#[derive(Default)]
pub(super) struct Exits {
    pub completes: bool,
    pub returns_value: bool,
    pub returns_nothing: bool,
    /// The labels of the `break` statements that leave it.
    pub breaks: Vec<Option<Symbol>>,
    continues: bool,
}

impl Exits {
    pub fn of(ast: &Ast, statement: ast::StmtId) -> Self {
        let mut exits = Self::default();
        exits.completes = exits.statement(ast, statement);
        exits
    }

    /// Notes the statement's jumps, and returns whether it can complete.
    fn statement(&mut self, ast: &Ast, id: ast::StmtId) -> bool {
        let first = self.breaks.len();
        match ast.stmts[id].kind {
            Block(ref statements) => {
                statements.iter().filter(|&&one| !self.statement(ast, one)).count() == 0
            }
            If { then, otherwise, .. } => {
                self.statement(ast, then) | otherwise.is_none_or(|it| self.statement(ast, it))
            }
            While { test, body } | For { test: Some(test), body, .. } => {
                self.statement(ast, body);
                self.is_broken(first, None) | !is_true(ast, test)
            }
            For { body, .. } | ForEach { body, .. } => {
                self.statement(ast, body);
                self.is_broken(first, None) | matches!(ast.stmts[id].kind, ForEach { .. })
            }
            Do { body, test } => {
                let reaches_test = self.statement(ast, body) || self.continues;
                self.is_broken(first, None) | (reaches_test && !is_true(ast, test))
            }
            Switch(ref switch) => self.switch(ast, switch) | self.is_broken(first, None),
            Labelled(label, body) => {
                self.statement(ast, body) | self.is_broken(first, Some(label.symbol))
            }
            Try { body, ref catches, finally, .. } => {
                let parts = catches.iter().map(|catch| catch.body).chain([body]);
                let any_completes = parts.filter(|&part| self.statement(ast, part)).count() > 0;
                finally.is_none_or(|finally| self.statement(ast, finally)) && any_completes
            }
            Synchronized { body, .. } => self.statement(ast, body),
            ref other => !self.note_jump(other),
        }
    }

    /// False if the statement is no jump.
    fn note_jump(&mut self, statement: &ast::StmtKind) -> bool {
        match *statement {
            Break(label) => self.breaks.push(label.map(|label| label.symbol)),
            Continue(_) => self.continues = true,
            Return(Some(_)) => self.returns_value = true,
            Return(None) => self.returns_nothing = true,
            Throw(_) | Yield(_) => {}
            _ => return false,
        }
        true
    }

    fn switch(&mut self, ast: &Ast, switch: &ast::Switch) -> bool {
        let (mut has_default, mut any_completes, mut last_completes) = (false, false, true);
        for item in &switch.items {
            has_default |= matches!(item, SwitchItem::Default(_));
            last_completes = true;
            if let &SwitchItem::Stmt(statement) = item {
                last_completes = self.statement(ast, statement);
                any_completes |= last_completes;
            }
        }
        !has_default || if switch.has_arrows { any_completes } else { last_completes }
    }

    /// Takes away the jumps to `label` from index `first` on, and tells whether there were any.
    fn is_broken(&mut self, first: usize, label: Option<Symbol>) -> bool {
        self.breaks.extract_if(first.., |found| *found == label).count() > 0
    }
}

fn is_true(ast: &Ast, test: ast::ExprId) -> bool {
    match ast.exprs[test].kind {
        ast::ExprKind::Parenthesised(inner) => is_true(ast, inner),
        ast::ExprKind::Literal(literal) => {
            matches!(ast.literals[literal], Literal::Constant(Constant::Boolean(true)))
        }
        _ => false,
    }
}
