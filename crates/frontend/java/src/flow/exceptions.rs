//! Checked exceptions: each must be caught or declared, and each `catch` must have work to do.

use super::*;

impl Flow<'_> {
    pub(super) fn note_call(&mut self, kind: &ExprKind, span: Span) {
        let throws = match kind {
            ExprKind::Call(call) => &call.throws,
            ExprKind::New(made) | ExprKind::Delegate(made) => &made.throws,
            _ => return,
        };
        throws.iter().for_each(|&thrown| self.note_thrown(thrown, span));
    }

    /// A `catch` that passes its parameter on throws only what it can have caught.
    pub(super) fn note_throw(&mut self, mut exception: ExprId, ty: Option<Thrown>, span: Span) {
        if let Expr { kind: ExprKind::Widen(operand), is_cast: false, .. } =
            self.body.exprs[exception]
        {
            exception = operand;
        }
        if let Expr { kind: ExprKind::Local(local), is_cast: false, .. } =
            self.body.exprs[exception]
            && let Variable { is_reassigned: false, name, .. } = self.body.variables[local]
            && let Some(caught) = self.caught[local].clone()
        {
            // A `catch` that the source does not show is no place to report anything.
            for (thrown, origin) in caught {
                self.note_thrown(thrown, if name.is_some() { span } else { origin });
            }
        } else if let Some(thrown) = ty {
            self.note_thrown(thrown, span);
        }
    }

    fn note_thrown(&mut self, thrown: Thrown, span: Span) {
        if self.table.is_checked(thrown.class) {
            self.thrown.push((thrown, span));
        }
    }

    /// Hands what the body of a `try` throws, from index `first` on, to its clauses.
    pub(super) fn sort_thrown(
        &mut self,
        catches: &[Catch],
        first: usize,
    ) -> Vec<Vec<(Thrown, Span)>> {
        let (table, mut earlier) = (self.table, Vec::<ClassId>::new());
        let (all, mut taken) = (self.thrown[first..].to_vec(), Vec::new());
        for catch in catches {
            let mut here = Vec::new();
            for &(class, span) in &catch.classes {
                self.check_clause(class, span, &earlier, &all);
                let listed = Thrown::from(class);
                here.extend(self.thrown.extract_if(first.., |(one, _)| table.covers(listed, *one)));
                let may_be_it =
                    self.thrown[first..].iter().any(|&(one, _)| table.covers(one, listed));
                here.extend(may_be_it.then_some((listed, span)));
                earlier.push(class);
            }
            taken.push(here);
        }
        taken
    }

    fn check_clause(
        &mut self,
        class: ClassId,
        span: Span,
        earlier: &[ClassId],
        thrown: &[(Thrown, Span)],
    ) {
        let (table, listed) = (self.table, Thrown::from(class));
        let covers_unchecked =
            ["Exception", "Throwable"].map(|name| table.loaded_class(name)).contains(&Some(class));
        let is_thrown =
            thrown.iter().any(|&(one, _)| table.covers(listed, one) || table.covers(one, listed));
        let name = table.thrown_name(listed);
        if earlier.iter().any(|&before| table.covers(before.into(), listed)) {
            self.dialect_extension(span, format!("`{name}` has already been caught"));
        } else if table.is_checked(class) && !covers_unchecked && !is_thrown {
            self.dialect_extension(span, format!("nothing in this `try` throws `{name}`"));
        }
    }

    /// An instance initialiser may throw what every constructor declares.
    pub(super) fn report_undeclared(&mut self, id: MethodId) {
        let (table, method) = (self.table, &self.table.methods[id]);
        let owner = &table.classes[method.owner];
        // What an anonymous class's initialisers throw is left to whoever makes the object.
        if owner.name.is_none() && method.kind != MethodKind::Ordinary && !method.is_static() {
            return;
        }
        let declarers = match method.kind {
            MethodKind::Initialiser if !method.is_static() => &owner.constructors[..],
            _ => &[id],
        };
        let clauses: Vec<_> = declarers.iter().map(|&one| &table.methods[one].throws[..]).collect();
        self.report_uncovered(0, &clauses);
    }

    /// Takes what is thrown from index `first` on, all of which each `throws` clause must cover.
    pub(super) fn report_uncovered(&mut self, first: usize, clauses: &[&[Thrown]]) {
        let table = self.table;
        for (thrown, span) in self.thrown.split_off(first) {
            let covers =
                |clause: &&[Thrown]| clause.iter().any(|&listed| table.covers(listed, thrown));
            if !clauses.iter().all(covers) {
                let name = table.thrown_name(thrown);
                self.dialect_extension(span, format!("`{name}` must be caught or declared"));
            }
        }
    }
}
