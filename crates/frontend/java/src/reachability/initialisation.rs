//! When static initialisers run.
//!
//! Java runs one just before its class is first used, which costs a test at every use. The test is
//! left out where the initialiser must have begun, and where no program could tell when it ran:
//! an initialiser that only fills its own fields with constants and fresh objects runs before
//! `main`, and its leading constants become static data. [`super::erroneous`] puts back the tests
//! that a failure makes necessary.

use super::*;
use crate::classes::MethodKind;
use crate::syntax::ast::Arithmetic;
use crate::tree::{Expr, ExprId, StmtId, StmtKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Initialisation {
    /// It has no initialiser, or one that is done before `main`.
    BeforeMain,
    OnDemand(MethodId),
}

/// Making a bigger array early could exhaust a heap that the program would have fitted.
const MOST_EAGER_ELEMENTS: i64 = 1 << 20;

impl Reachability {
    /// The initialiser that must have begun before `class` is used. It calls those above it.
    pub fn initialiser(&self, table: &ClassTable, class: ClassId) -> Option<MethodId> {
        table.superclasses(class).find_map(|class| match self.initialisation[class] {
            Some(Initialisation::OnDemand(initialiser)) => Some(initialiser),
            _ => None,
        })
    }

    /// The initialisers that the one of `class` must call first.
    pub fn preceding_initialisers(&self, table: &ClassTable, class: ClassId) -> Vec<MethodId> {
        let classes = initialised_before(table, class).into_iter();
        classes.filter_map(|class| self.initialiser(table, class)).collect()
    }

    /// [`Self::initialiser`], unless it has begun, and has not failed, whenever `from` runs.
    pub fn initialiser_to_try(
        &self,
        table: &ClassTable,
        class: ClassId,
        from: MethodId,
    ) -> Option<MethodId> {
        let initialiser = self.initialiser(table, class)?;
        let owner = table.methods[initialiser].owner;
        if self.may_be_erroneous(owner) {
            // The call of a static method has made the test. If the initialiser had not finished
            // then, it is further up the stack and so cannot fail before the method returns.
            let is_tested = table.methods[from].is_static() && table.methods[from].owner == owner;
            return (!is_tested).then_some(initialiser);
        }
        let mut begun = begun_classes(table, from).chain(self.first_class(table));
        let has_begun =
            !table.classes[owner].is_interface && begun.any(|one| table.is_subclass(one, owner));
        (!has_begun).then_some(initialiser)
    }

    /// The class that is initialised before any other code runs, and whose failure ends the run.
    pub(super) fn first_class(&self, table: &ClassTable) -> Option<ClassId> {
        (!self.is_open()).then_some(table.methods[self.main].owner)
    }

    /// Whether it is a static initialiser that runs on demand.
    pub fn is_on_demand(&self, table: &ClassTable, method: MethodId) -> bool {
        self.initialisation[table.methods[method].owner] == Some(Initialisation::OnDemand(method))
    }
}

impl RapidTypeAnalysis<'_, '_> {
    /// Decides for a class and those that precede it, and reaches their initialisers.
    pub(super) fn plan_initialisation(&mut self, class: ClassId) {
        if self.reach.initialisation[class].is_some() {
            return;
        }
        for earlier in initialised_before(self.table, class) {
            self.plan_initialisation(earlier);
        }
        self.reach.initialisation[class] = Some(Initialisation::BeforeMain);
        let preceding = self.reach.preceding_initialisers(self.table, class);
        // Without an initialiser a class shares its superclass's, which knows nothing of its interfaces.
        let inherited = self.reach.initialiser(self.table, class);
        let initialiser = match preceding.iter().all(|&one| Some(one) == inherited) {
            true => self.working_initialiser(class),
            false => Some(self.table.need_initialiser(class, true)),
        };
        let Some(initialiser) = initialiser else { return };
        if preceding.is_empty() && self.is_unobservable(initialiser, class) {
            self.move_constants_to_data(initialiser);
            if self.working_initialiser(class).is_none() {
                return;
            }
            self.reach.eager.push(initialiser);
        } else {
            self.reach.initialisation[class] = Some(Initialisation::OnDemand(initialiser));
        }
        self.method(initialiser);
    }

    /// The static initialiser, if it has anything to do.
    fn working_initialiser(&mut self, class: ClassId) -> Option<MethodId> {
        let initialiser = self.table.classes[class].static_initialiser?;
        (!self.body(initialiser)?.top_level.is_empty()).then_some(initialiser)
    }

    fn move_constants_to_data(&mut self, initialiser: MethodId) {
        let Some(body) = self.table.methods[initialiser].body.as_mut().and_then(Rc::get_mut) else {
            return;
        };
        let static_values: Vec<_> =
            body.top_level.iter().map_while(|&one| constant_assignment(body, one)).collect();
        body.top_level.drain(..static_values.len());
        if static_values.iter().any(|(_, value)| matches!(value, Constant::Text(_))) {
            self.instantiate_strings();
        }
        self.reach.static_values.extend(static_values);
    }

    /// Whether a body that the initialiser of `class` runs can neither fault, nor see or change
    /// anything but that class's static fields and the objects that it makes.
    fn is_unobservable(&mut self, method: MethodId, class: ClassId) -> bool {
        let Some(body) = self.body(method) else { return false };
        let may_construct = self.table.methods[method].is_static();
        let mut pending = Vec::new();
        for &statement in &body.top_level {
            let StmtKind::Expr(effect) = body.stmts[statement].kind else { return false };
            pending.push(effect);
        }
        while let Some(expr) = pending.pop() {
            match body.exprs[expr].kind {
                ExprKind::Assign { place, value } if is_own_field(&body, place) => {
                    pending.push(value)
                }
                ExprKind::New(_) if !may_construct => return false,
                ref kind if self.is_harmless(&body, expr, class) => {
                    kind.for_each_child(|child| pending.push(child));
                }
                _ => return false,
            }
        }
        true
    }

    /// Apart from its operands.
    fn is_harmless(&mut self, body: &Body, expr: ExprId, class: ClassId) -> bool {
        use ExprKind::*;
        let Expr { ref kind, ty, .. } = body.exprs[expr];
        match *kind {
            Constant(_) | Null | This | Stream(_) | Local(_) | Assign { .. } => true,
            Unary(..) | Convert(_) | Widen(_) | Elements(_) => true,
            Arithmetic(op, ..) => !matches!(op, self::Arithmetic::Div | self::Arithmetic::Rem),
            Static(field) => self.table.fields[field].owner == class,
            Class(_) => true,
            Singleton => {
                let started =
                    initialised_interfaces(self.table, ty.class().expect("it is an object"));
                started
                    .into_iter()
                    .all(|one| one == class || self.working_initialiser(one).is_none())
            }
            NewArray(ref lengths) => is_small(body, lengths),
            Call(ref call) => {
                self.table.methods[call.method].kind == MethodKind::Initialiser
                    && self.is_unobservable(call.method, class)
            }
            New(ref made) | Delegate(ref made) => {
                let owner = self.table.methods[made.constructor].owner;
                let mut started =
                    initialised_interfaces(self.table, owner).into_iter().chain([owner]);
                started.all(|one| one == class || self.working_initialiser(one).is_none())
                    && self.is_unobservable(made.constructor, class)
            }
            _ => false,
        }
    }
}

/// What Java initialises before `class`, in order (JLS 12.4.2).
fn initialised_before(table: &ClassTable, class: ClassId) -> Vec<ClassId> {
    table.classes[class]
        .superclass
        .into_iter()
        .chain(initialised_interfaces(table, class))
        .collect()
}

/// The interfaces that are initialised with a class: those that have code for its objects.
fn initialised_interfaces(table: &ClassTable, class: ClassId) -> Vec<ClassId> {
    fn add_above(table: &ClassTable, class: ClassId, found: &mut Vec<ClassId>) {
        for &interface in &table.classes[class].interfaces {
            if !found.contains(&interface) {
                add_above(table, interface, found);
                found.push(interface);
            }
        }
    }
    let mut found = Vec::new();
    if !table.classes[class].is_interface {
        add_above(table, class, &mut found);
    }
    found.retain(|&interface| {
        let mut methods = table.classes[interface].methods.iter().map(|&one| &table.methods[one]);
        methods.any(|method| !method.is_abstract() && !method.is_static())
    });
    found
}

/// The classes whose initialisation has begun whenever `method` runs. A local class's code runs
/// only after the method that declares it has, and an inner object has an outer one.
fn begun_classes(table: &ClassTable, method: MethodId) -> impl Iterator<Item = ClassId> {
    let code = |method: MethodId| (table.methods[method].owner, !table.methods[method].is_static());
    let around = move |&(class, has_object): &(ClassId, bool)| {
        let found = &table.classes[class];
        match &found.local {
            Some(local) => Some(code(local.home)),
            None => {
                Some((found.outer?, true)).filter(|_| has_object && found.outer_field.is_some())
            }
        }
    };
    std::iter::successors(Some(code(method)), around).map(|(class, _)| class)
}

fn is_own_field(body: &Body, place: ExprId) -> bool {
    let ExprKind::Field(object, _) = body.exprs[place].kind else { return false };
    matches!(body.exprs[object].kind, ExprKind::This)
}

fn is_small(body: &Body, lengths: &[ExprId]) -> bool {
    let times = |elements: i64, &length: &ExprId| match body.constant(length) {
        Some(&Constant::Int(length @ 0..)) => {
            Some(elements * i64::from(length)).filter(|&all| all <= MOST_EAGER_ELEMENTS)
        }
        _ => None,
    };
    lengths.iter().try_fold(1, times).is_some()
}

fn constant_assignment(body: &Body, statement: StmtId) -> Option<(FieldId, Constant)> {
    let StmtKind::Expr(effect) = body.stmts[statement].kind else { return None };
    let ExprKind::Assign { place, value } = body.exprs[effect].kind else { return None };
    let ExprKind::Static(field) = body.exprs[place].kind else { return None };
    Some((field, body.constant(value)?.clone()))
}
