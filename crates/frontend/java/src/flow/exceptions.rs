//! Checked exceptions: each must be caught or declared, and each `catch` must have work to do.

use super::*;

impl Flow<'_> {
    pub(super) fn note_call(&mut self, kind: &ExprKind, span: Span) {
        let method = match kind {
            ExprKind::Call(call) => call.method,
            ExprKind::New(made) | ExprKind::Delegate(made) => made.constructor,
            _ => return,
        };
        let table = self.table;
        self.note_thrown(&table.methods[method].throws, span);
    }

    /// A `catch` that passes its parameter on throws only what it can have caught.
    pub(super) fn note_throw(&mut self, mut exception: ExprId, span: Span) {
        if let Expr { kind: ExprKind::Widen(operand), is_cast: false, .. } =
            self.body.exprs[exception]
        {
            exception = operand;
        }
        let Expr { kind, ty, is_cast, .. } = &self.body.exprs[exception];
        let rethrown = match *kind {
            ExprKind::Local(local) if !is_cast && !self.body.variables[local].is_reassigned => {
                self.caught[local].clone()
            }
            _ => None,
        };
        self.note_thrown(&rethrown.unwrap_or_else(|| Vec::from_iter(ty.class())), span);
    }

    fn note_thrown(&mut self, classes: &[ClassId], span: Span) {
        let checked = classes.iter().filter(|&&class| self.table.is_checked(class));
        self.thrown.extend(checked.map(|&class| (class, span)));
    }

    /// Hands what the body of a `try` throws, from index `first` on, to its clauses.
    pub(super) fn sort_thrown(&mut self, catches: &[Catch], first: usize) -> Vec<Vec<ClassId>> {
        let (table, mut earlier) = (self.table, Vec::<ClassId>::new());
        let (all, mut taken) = (self.thrown[first..].to_vec(), Vec::new());
        for catch in catches {
            let mut here = Vec::new();
            for &(class, span) in &catch.classes {
                self.check_clause(class, span, &earlier, &all);
                let is_subclass =
                    |(thrown, _): &mut (ClassId, Span)| table.is_subclass(*thrown, class);
                here.extend(self.thrown.extract_if(first.., is_subclass).map(|(thrown, _)| thrown));
                let may_be_it = |&(thrown, _): &(ClassId, Span)| table.is_subclass(class, thrown);
                here.extend(self.thrown[first..].iter().any(may_be_it).then_some(class));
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
        thrown: &[(ClassId, Span)],
    ) {
        let (table, name) = (self.table, self.table.class_name(class));
        let covers_unchecked =
            ["Exception", "Throwable"].map(|name| table.loaded_class(name)).contains(&Some(class));
        let is_thrown = thrown.iter().any(|&(one, _)| table.may_overlap(one.into(), class.into()));
        if earlier.iter().any(|&before| table.is_subclass(class, before)) {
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
        for (class, span) in std::mem::take(&mut self.thrown) {
            let declares = |&declarer: &MethodId| {
                table.methods[declarer]
                    .throws
                    .iter()
                    .any(|&listed| table.is_subclass(class, listed))
            };
            if !declarers.iter().all(declares) {
                self.dialect_extension(
                    span,
                    format!("`{}` must be caught or declared", table.class_name(class)),
                );
            }
        }
    }
}
