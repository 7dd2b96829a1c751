//! Writes a program's functions: those that set up objects, the routines, and the main program.

use std::mem;

use super::scenarios::{KIT, Scenario, ScenarioKind};
use super::{Dispatch, Generator, Routine, Scope, sum};
use crate::fuzz::program::{
    Call, Expression, Function, LAZY, Lvalue, Mode, Operator, Program, Range, Signature, Statement,
    Type, Variable,
};

impl Generator {
    pub(super) fn program(mut self, only: Option<ScenarioKind>) -> Program {
        self.choose_types();
        self.globals.push(Variable::new("g0", Type::INT));
        for _ in 0..self.rng.usize(1..=self.style.size) {
            let global = self.random_variable("g");
            self.globals.push(global);
        }
        let lazy_block = self.lazy_block();
        if self.chance(0.3) {
            self.add_method_for_constructors();
        }
        self.add_initialisers();
        for _ in 0..self.style.size {
            self.add_routine();
        }
        let scenarios = self.scenarios(only);
        let main = self.main(scenarios);
        self.globals.retain(|global| global.name != LAZY);
        if self.style.is_modern {
            self.modernise();
        }
        Program {
            support: if self.style.is_modern { KIT } else { "" },
            procedure_variables: self.procedure_variables(),
            classes: self.classes.into_iter().chain(self.scenario_classes).collect(),
            record: self.record,
            globals: [self.globals, self.private_globals].concat(),
            lazy_block,
            functions: self.functions,
            main,
        }
    }

    fn lazy_block(&mut self) -> Vec<Statement> {
        if !self.is_java() || !self.chance(0.2) {
            return Vec::new();
        }
        let (global, lazy) = (self.globals[0].clone(), Variable::new(LAZY, Type::INT));
        self.globals.push(lazy.clone());
        vec![
            Statement::Assign(lazy.lvalue(), global.read()),
            Statement::Increase(global.lvalue(), 77.into()),
        ]
    }

    fn procedure_variables(&self) -> Vec<(String, usize)> {
        let declare = |routine: &Routine| match &routine.dispatch {
            Dispatch::Functions { names, variable: Some(variable) } => {
                let first = self.functions.iter().position(|function| function.name == names[0])?;
                Some((variable.clone(), first))
            }
            _ => None,
        };
        self.routines.iter().filter_map(declare).collect()
    }

    /// Starts on a new function, which sees the globals, its parameters and every routine so far.
    pub(super) fn enter(&mut self, signature: &Signature, receiver: Option<usize>) {
        let mut variables = self.globals.clone();
        variables
            .extend(receiver.map(|class| Variable::new("this", Type::Object(class)).read_only()));
        variables.extend(signature.parameters.iter().map(|(_, parameter)| parameter.clone()));
        self.scope = Scope {
            variables,
            callable: self.routines.clone(),
            result: Some(signature.result.clone()),
            class_limit: self.classes.len(),
            trips: 1,
            ..Scope::default()
        };
    }

    /// Like [`Self::enter`], for code that may run before any global pointer has been set.
    fn enter_construction(&mut self, signature: &Signature, receiver: Option<usize>) {
        self.enter(signature, receiver);
        self.scope
            .variables
            .retain(|variable| !variable.name.starts_with('g') || variable.ty.is_number());
        self.scope.constructing = true;
        self.scope.class_limit = 0;
    }

    /// Writes the locals and about `size` statements of the function that has just been entered.
    fn function(&mut self, name: String, signature: &Signature, size: usize) -> Function {
        let mut function = blank(name, signature);
        if !self.scope.constructing {
            self.add_locals(&mut function, 0..=2);
            if !self.is_java() && self.chance(0.2) {
                function.nested = Some(Box::new(self.nested_function()));
            }
        }
        function.body = self.statements(size);
        function.body.extend(self.recursive_call());
        if signature.result.is_some() {
            function.body.push(self.return_statement());
        }
        function
    }

    fn add_locals(&mut self, function: &mut Function, count: std::ops::RangeInclusive<usize>) {
        for _ in 0..self.rng.usize(count) {
            let local = self.random_variable("v");
            function.locals.push((local.clone(), self.value_for(&local.lvalue(), 1)));
            self.scope.variables.push(local);
        }
    }

    /// A function that shares the variables of the one being written.
    fn nested_function(&mut self) -> Function {
        let signature = self.signature(false);
        let outer = self.scope.clone();
        self.scope
            .variables
            .extend(signature.parameters.iter().map(|(_, parameter)| parameter.clone()));
        self.scope.result = Some(signature.result.clone());
        self.scope.recursion = None;
        let name = self.fresh_name("inner");
        let function = self.function(name.clone(), &signature, 3);
        let cost = mem::replace(&mut self.scope, outer).cost;
        let dispatch = Dispatch::Functions { names: vec![name], variable: None };
        self.scope.callable.push(Routine { dispatch, signature, recursive: false, cost });
        function
    }

    fn signature(&mut self, recursive: bool) -> Signature {
        let mut parameters = Vec::new();
        if recursive {
            parameters.push((Mode::Value, Variable::new("depth", Type::INT).read_only()));
        }
        for _ in 0..self.rng.usize(1..=3) {
            let parameter = self.parameter();
            // Two parameters of one type are what a caller can make aliases.
            if self.chance(0.3) {
                let twin = Variable { name: self.fresh_name("p"), ..parameter.1.clone() };
                parameters.push((parameter.0, twin));
            }
            parameters.push(parameter);
        }
        let result = match self.rng.u8(..6) {
            0 => None,
            1 => Some(self.random_type()),
            _ => Some(Type::INT),
        };
        Signature { parameters, result }
    }

    fn parameter(&mut self) -> (Mode, Variable) {
        let mut parameter = self.random_variable("p");
        if self.is_java() || self.chance(0.4) {
            parameter.traits.read_only = self.chance(0.7);
            return (Mode::Value, parameter);
        }
        let mode =
            [Mode::Var, Mode::Var, Mode::Var, Mode::ReadOnly, Mode::Value][self.rng.usize(..5)];
        if let Type::Ref(target) = &parameter.ty
            && self.chance(0.8)
        {
            parameter.ty = (**target).clone();
        }
        parameter.traits.nullable = false;
        parameter.traits.read_only = mode == Mode::ReadOnly;
        (mode, parameter)
    }

    fn add_routine(&mut self) {
        let recursive = self.chance(0.2);
        let dispatch = if self.chance(0.5) {
            Dispatch::Method(self.fresh_name("m"))
        } else {
            let names: Vec<_> = (0..self.rng.usize(1..=2)).map(|_| self.fresh_name("s")).collect();
            let variable = (!self.is_java() && names.len() > 1).then(|| self.fresh_name("h"));
            Dispatch::Functions { names, variable }
        };
        let routine =
            Routine { dispatch, signature: self.signature(recursive), recursive, cost: 0 };
        self.write_bodies(routine, Self::enter);
    }

    /// A method that constructors may call, and which so sees fields before they are set.
    fn add_method_for_constructors(&mut self) {
        let parameters = vec![(Mode::Value, Variable::new("n", Type::INT))];
        let signature = Signature { parameters, result: Some(Type::INT) };
        let dispatch = Dispatch::Method(self.fresh_name("m"));
        self.write_bodies(
            Routine { dispatch, signature, recursive: false, cost: 0 },
            Self::enter_construction,
        );
    }

    fn write_bodies(
        &mut self,
        mut routine: Routine,
        enter: fn(&mut Self, &Signature, Option<usize>),
    ) {
        let bodies: Vec<_> = match &routine.dispatch {
            Dispatch::Functions { names, .. } => {
                names.iter().map(|name| (name.clone(), None)).collect()
            }
            Dispatch::Method(name) => (0..self.classes.len())
                .filter(|&class| self.classes[class].parent.is_none() || self.rng.bool())
                .map(|class| (name.clone(), Some(class)))
                .collect(),
        };
        for (name, receiver) in bodies {
            enter(self, &routine.signature, receiver);
            self.scope.recursion = routine.recursive.then(|| routine.clone());
            // Small bodies are inlined, and write little enough for mod-ref to matter.
            let size =
                if self.scope.constructing { 2 } else { [1, 1, 3, 5, 8, 12][self.rng.usize(..6)] };
            let function = self.function(name, &routine.signature, size);
            routine.cost =
                routine.cost.max(self.scope.cost * if routine.recursive { 3 } else { 1 });
            match receiver {
                Some(class) => self.classes[class].methods.push(function),
                None => self.functions.push(function),
            }
        }
        self.routines.push(routine);
    }

    /// The name of the function that fills in a new object of this type.
    pub(super) fn initialiser_name(&self, ty: &Type) -> String {
        let index = self.types.iter().position(|known| known == ty);
        format!("init{}", index.expect("only the chosen types hold pointers"))
    }

    fn add_initialisers(&mut self) {
        let mut types = self.types.clone();
        types.dedup();
        for ty in types {
            match &ty {
                &Type::Object(class) if self.style.constructors => {
                    self.classes[class].constructor = Some(self.object_initialiser(class));
                }
                &Type::Object(class) => {
                    let function = self.object_initialiser(class);
                    self.functions.push(function);
                }
                Type::Ref(target) if self.holds_pointers(target) => {
                    self.functions.push(self.target_initialiser(&ty, target));
                }
                _ => {}
            }
        }
    }

    /// A constructor, or a function that is handed the new object. Either takes a number and an array.
    fn object_initialiser(&mut self, class: usize) -> Function {
        let ty = Type::Object(class);
        let by_value = |name, ty| (Mode::Value, Variable::new(name, ty).read_only());
        let parameters = vec![by_value("n", Type::INT), by_value("a", Type::array(Type::INT))];
        let mut signature = Signature { parameters, result: None };
        let (object, fields) = if self.style.constructors {
            self.enter_construction(&signature, Some(class));
            (Variable::new("this", ty.clone()), self.classes[class].fields.clone())
        } else {
            signature.parameters.insert(0, by_value("fresh", ty.clone()));
            signature.result = Some(ty.clone());
            self.enter_construction(&signature, None);
            (Variable::new("fresh", ty.clone()), self.fields(&ty))
        };
        self.scope.result = None;
        self.scope.class_limit = class;

        let mut function = blank(self.initialiser_name(&ty), &signature);
        for field in &fields {
            if self.chance(0.15) {
                function.body.extend(self.statements(1));
            }
            // A field that only constructors write may still be written twice.
            for _ in 0..if self.chance(0.1) { 2 } else { 1 } {
                let lvalue = object.lvalue().field(field);
                function.body.push(Statement::Assign(lvalue.clone(), self.value_for(&lvalue, 1)));
            }
        }
        let home = self.globals.iter().find(|global| self.is_assignable(&ty, &global.ty)).cloned();
        if let Some(home) = home.filter(|_| self.chance(0.15)) {
            function.body.push(Statement::Assign(home.lvalue(), object.read()));
        }
        if signature.result.is_some() {
            function.body.push(Statement::Return(Some(object.read())));
        }
        function
    }

    /// Fills a new array or record from two values.
    fn target_initialiser(&self, ty: &Type, target: &Type) -> Function {
        let content = target.element().unwrap_or(target);
        let [fresh, first, second] = [("fresh", ty), ("first", content), ("second", content)]
            .map(|(name, ty)| Variable::new(name, ty.clone()));
        let whole = fresh.lvalue().target();
        let mut body = if target.element().is_some() {
            let each = whole.clone().element(Variable::new("i", Type::INT).read());
            let fill = Statement::For(
                whole_range("i", &whole),
                vec![Statement::Assign(each, first.read())],
            );
            vec![fill, Statement::Assign(whole.element(1.into()), second.read())]
        } else {
            vec![Statement::Assign(whole, first.read())]
        };
        body.push(Statement::Return(Some(fresh.read())));
        let parameters = [fresh, first, second].map(|parameter| (Mode::Value, parameter)).into();
        let signature = Signature { parameters, result: Some(ty.clone()) };
        Function { body, ..blank(self.initialiser_name(ty), &signature) }
    }

    fn main(&mut self, scenarios: Vec<Scenario>) -> Function {
        let mut main = blank("main".to_owned(), &Signature::default());
        self.enter(&main.signature, None);
        self.scope.result = None;
        // No routine may run, and no global be read, until it has been set.
        let routines = mem::take(&mut self.scope.callable);
        self.scope.variables.truncate(1);
        let unknown = Variable::new("unknown", Type::INT).read_only();
        main.locals.push((unknown.clone(), self.unforeseeable()));
        self.scope.variables.push(unknown.clone());
        self.add_locals(&mut main, 1..=self.style.size + 1);
        main.body.push(Statement::Assign(self.globals[0].lvalue(), unknown.read().plus(1)));
        for global in self.globals.clone().into_iter().skip(1) {
            if global.name != LAZY {
                main.body
                    .push(Statement::Assign(global.lvalue(), self.value_for(&global.lvalue(), 1)));
            }
            self.scope.variables.insert(0, global);
        }
        self.scope.callable = routines.clone();
        main.body.extend(self.scribble());
        let (last, first): (Vec<_>, Vec<_>) = scenarios.iter().partition(|it| it.ends_in_fault);
        main.body
            .extend(first.into_iter().flat_map(|it| self.survive(it.statements(unknown.read()))));

        for routine in routines.iter().chain(routines.last()) {
            let size = self.rng.usize(2..=7);
            let mut phase = self.statements(size);
            phase.push(self.call_statement(routine));
            main.body.extend(self.survive(phase));
            main.body.push(Statement::Print(sum().read()));
        }
        for variable in self.scope.variables.clone() {
            // What is never looked at again can be a dead store.
            if self.chance(0.75) {
                main.body.extend(self.digest(variable.lvalue(), 1));
            }
        }
        main.body.push(Statement::Print(sum().read()));
        main.body
            .extend(last.into_iter().flat_map(|it| self.survive(it.statements(unknown.read()))));
        main.body.extend(self.epilogue(unknown.read()));
        main
    }

    /// A small number that takes a long loop to compute. The programs have no input, so without it
    /// the optimiser would work out many of their conditions, and meet few hard cases.
    fn unforeseeable(&mut self) -> Expression {
        let signature = Signature { parameters: Vec::new(), result: Some(Type::INT) };
        let mut function = blank("churn".to_owned(), &signature);
        let counter = Variable::new("i", Type::INT);
        let limit = self.rng.i64(100..200).into();
        let range = Range {
            counter: counter.name.clone(),
            first: 0.into(),
            test: Operator::Less,
            limit,
            step: 1,
        };
        function.body = vec![
            Statement::For(range, vec![Self::accumulate(counter.read())]),
            Statement::Return(Some(sum().read().with(Operator::Remainder, 23))),
        ];
        let call = Call::function(&function.name, Vec::new());
        self.functions.push(function);
        Expression::Call(call)
    }

    /// Fills an array with different numbers, so that reading the wrong element shows.
    fn scribble(&mut self) -> Option<Statement> {
        let array = self.lvalue(|_, lvalue| {
            lvalue.ty.element() == Some(&Type::INT) && !lvalue.traits.read_only
        })?;
        let counter = Variable::new(self.fresh_name("i"), Type::INT);
        let value = counter.read().with(Operator::Multiply, 7).plus(self.rng.i64(1..9));
        let range = whole_range(&counter.name, &array);
        Some(Statement::For(range, vec![Statement::Assign(array.element(counter.read()), value)]))
    }

    /// Statements that add to the sum everything within `reach` objects of an lvalue.
    fn digest(&mut self, lvalue: Lvalue, reach: u32) -> Vec<Statement> {
        match lvalue.ty {
            _ if lvalue.traits.nullable => Vec::new(),
            Type::Number(_) => vec![Self::accumulate(Self::as_int(lvalue))],
            Type::Object(_) | Type::Record if reach > 0 => {
                let fields = self.fields(&lvalue.ty);
                fields
                    .iter()
                    .flat_map(|field| self.digest(lvalue.clone().field(field), reach - 1))
                    .collect()
            }
            Type::Ref(_) => self.digest(lvalue.target(), reach),
            Type::Open(_) | Type::Fixed(..) => {
                let counter = Variable::new(self.fresh_name("i"), Type::INT);
                let range = whole_range(&counter.name, &lvalue);
                let body = self.digest(lvalue.element(counter.read()), reach);
                if body.is_empty() { body } else { vec![Statement::For(range, body)] }
            }
            _ => Vec::new(),
        }
    }
}

pub(super) fn blank(name: String, signature: &Signature) -> Function {
    let locals = vec![(sum(), 1.into())];
    Function {
        name,
        signature: signature.clone(),
        locals,
        nested: None,
        body: Vec::new(),
        is_lambda: false,
    }
}

pub(super) fn whole_range(counter: &str, array: &Lvalue) -> Range {
    let limit = Expression::Length(array.clone());
    Range { counter: counter.to_owned(), first: 0.into(), test: Operator::Less, limit, step: 1 }
}
