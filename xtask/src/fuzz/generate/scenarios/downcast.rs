//! The subject that is a number in or behind an object, which may be of a subclass.

use super::subject::{Access, Caller, Subject, accessors, new, round};
use super::{by_value, zero};
use crate::fuzz::generate::{Generator, SPARE};
use crate::fuzz::program::{
    Call, Class, Expression, Lvalue, Number, Operator, Statement, Type, Variable,
};

/// How to get from an object to the number that a scenario uses.
#[derive(Clone)]
struct Route {
    /// The field that points to the holder of the number. Without one, the object holds it itself.
    pointer: Option<Variable>,
    holder: Type,
    /// The holder's field. Without one, the holder is an array.
    field: Option<Variable>,
    position: i64,
}

impl Route {
    fn holder(&self, object: Lvalue) -> Lvalue {
        self.pointer.iter().fold(object, Lvalue::field)
    }

    fn within(&self, holder: Lvalue) -> Lvalue {
        match &self.field {
            Some(field) => holder.field(field),
            None => holder.target().element(self.position.into()),
        }
    }

    fn from(&self, object: Lvalue) -> Lvalue {
        self.within(self.holder(object))
    }
}

/// A class, a subclass, and a second subclass that has a number where the first has its own field.
struct Family {
    base: usize,
    narrow: usize,
    sibling: usize,
    route: Route,
    /// Whether the route starts at a field that only `narrow` has.
    is_narrow_only: bool,
    /// A number in every object of the family.
    tag: Variable,
}

impl Generator {
    pub(super) fn object_of_either_class(&mut self) -> Subject {
        let family = self.family();
        let (route, base, narrow) =
            (&family.route, Type::Object(family.base), Type::Object(family.narrow));
        let mut caller = Caller::default();
        let plain_class =
            if family.is_narrow_only || self.chance(0.3) { family.sibling } else { family.base };
        let plain = self.member(&family, plain_class, &mut caller);
        let special = self.member(&family, family.narrow, &mut caller);

        // The parameter is the object, or an array that holds it. In Java the array's type tells.
        let in_array =
            self.chance(if family.is_narrow_only && self.is_java() { 0.6 } else { 0.15 });
        let is_covariant = in_array && self.is_java() && self.chance(0.8);
        let mut passed = [plain.clone(), special.clone()];
        if in_array {
            for (object, ty) in
                passed.iter_mut().zip([&base, if is_covariant { &narrow } else { &base }])
            {
                *object = self.array_of(ty, std::slice::from_ref(object), &mut caller);
            }
        }
        let choices = self.array_of(&passed[0].ty.clone(), &passed, &mut caller).target();
        let p = self.variable("p", &passed[0].ty);
        let mut parameters = vec![(by_value(&p), choices.clone().element(round().read()).read())];
        let object_in =
            |pointer: Lvalue| if in_array { pointer.target().element(0.into()) } else { pointer };
        let object = object_in(p.lvalue());
        let (tested, tested_for) = match is_covariant {
            true => (p.lvalue(), Type::array(narrow.clone())),
            false => (object.clone(), narrow.clone()),
        };
        let cast = tested.clone().cast(&tested_for);
        let narrowed = if is_covariant { object_in(cast) } else { cast };

        let shared = if family.is_narrow_only {
            Route { pointer: None, holder: base, field: Some(family.tag.clone()), position: 0 }
        } else {
            route.clone()
        };
        let holder = self.variable("v", &shared.holder);
        let load_holder = shared.holder(object.clone()).read();
        let mut unguarded = vec![shared.within(holder.lvalue())];
        if self.rng.bool() {
            unguarded.push(shared.from(object.clone()));
        }

        let mut guard = tested.has_type(&tested_for);
        let mut advance = Vec::new();
        let mut guarded = vec![self.narrow_access(&family, &object, &narrowed)];
        match self.rng.u8(..10) {
            0..=1 if !family.is_narrow_only => {
                guard = zero().read().with(Operator::NotEqual, 0);
                guarded = unguarded.iter().cloned().map(Access::Direct).collect();
            }
            2..=3 => {
                let flag = self.variable("p", &Type::INT);
                parameters.push((by_value(&flag), round().read()));
                guard = flag.read().with(Operator::NotEqual, 0);
            }
            4..=5 => {
                let other = self.variable("p", &p.ty);
                let position = round().read().with(Operator::Xor, 1);
                parameters.push((by_value(&other), choices.element(position).read()));
                advance.push(Statement::Assign(p.lvalue(), other.read()));
                advance.push(Statement::Assign(holder.lvalue(), load_holder.clone()));
            }
            6 => guarded.push(self.narrow_access(&family, &object, &narrowed)),
            _ => {}
        }

        let mut alias_of = |generator: &mut Self, object: Lvalue| {
            let holder = shared.holder(object);
            caller.names.push(shared.within(holder.clone()));
            let alias = generator.variable("p", &shared.holder);
            parameters
                .push((by_value(&alias), generator.disguised(holder, &alias.ty, &mut caller)));
            shared.within(alias.lvalue())
        };
        let alias = alias_of(self, plain);
        let guarded_alias = self.chance(0.4).then(|| alias_of(self, special));
        let neighbour = Some(self.neighbour_in(&shared, holder.lvalue()));
        let locals = vec![(holder, load_holder)];
        Subject {
            parameters,
            locals,
            guard,
            may_be_absent: family.is_narrow_only,
            guarded,
            unguarded,
            neighbour,
            alias,
            guarded_alias,
            advance,
            caller,
        }
    }

    fn family(&mut self) -> Family {
        let number = self.subject_number();
        let (tag, field) = (self.variable("f", &Type::INT), self.variable("f", &number));
        let base = self.add_scenario_class(Class { fields: vec![tag.clone()], ..Class::default() });
        let subclass = |fields| Class { parent: Some(base), fields, ..Class::default() };
        let word = Type::Number(if self.is_java() { Number::Long } else { Number::Int });
        let decoy = vec![self.variable("f", &word)];
        let [narrow, sibling] = [Vec::new(), decoy].map(|it| self.add_scenario_class(subclass(it)));

        let (holder, field) = match self.rng.u8(..10) {
            0..=2 => (Type::Object(base), Some(field)),
            3..=7 => (Type::Object(self.cell_class(&field)), Some(field)),
            _ => (Type::array(number), None),
        };
        let pointer = (holder != Type::Object(base)).then(|| self.variable("f", &holder));
        let is_narrow_only = pointer.is_some() && self.chance(0.25);
        let first = pointer.clone().or(field.clone());
        self.scenario_class(if is_narrow_only { narrow } else { base }).fields.extend(first);
        let route = Route { pointer, holder, field, position: self.rng.i64(0..3) };
        Family { base, narrow, sibling, route, is_narrow_only, tag }
    }

    /// If the holder has no other number, this is the route's own.
    fn neighbour_in(&mut self, route: &Route, holder: Lvalue) -> Lvalue {
        let (&Type::Object(class), Some(field)) = (&route.holder, &route.field) else {
            return holder.target().element((route.position + 1).into());
        };
        let fields = &self.scenario_class(class).fields;
        holder.field(
            fields.iter().find(|it| it.name != field.name && it.ty.is_number()).unwrap_or(field),
        )
    }

    /// A new object of the family, with all its fields set.
    fn member(&mut self, family: &Family, class: usize, caller: &mut Caller) -> Lvalue {
        let object = caller.declare(self.variable("v", &Type::Object(class)), new(class));
        let route = &family.route;
        let mut numbers = vec![object.clone().field(&family.tag)];
        if class == family.sibling {
            let decoy = self.scenario_class(class).fields[0].clone();
            self.set_up_decoy(object.clone(), &decoy, caller);
        }
        if class == family.narrow || !family.is_narrow_only {
            if route.pointer.is_some() {
                let length = route.field.is_none().then(|| (self.style.span + SPARE).into());
                let holder = Expression::New(route.holder.clone(), Vec::from_iter(length));
                caller.assign(route.holder(object.clone()), holder);
            }
            numbers.push(route.from(object.clone()));
        }
        numbers.into_iter().for_each(|number| self.set_up_number(number, caller));
        match class == family.narrow {
            true => object,
            false => caller.declare(self.variable("v", &Type::Object(family.base)), object.read()),
        }
    }

    /// One of the ways to use `object` as being of the subclass. `narrowed` is it behind a cast.
    fn narrow_access(&mut self, family: &Family, object: &Lvalue, narrowed: &Lvalue) -> Access {
        let route = &family.route;
        match self.rng.u8(..10) {
            0 => {
                let name = self.variable("t", &narrowed.ty);
                Access::Narrowed(name.clone(), object.clone(), route.from(name.lvalue()))
            }
            1 if !self.is_java() => {
                let number = route.from(narrowed.clone());
                let name = self.variable("w", &number.ty);
                Access::Named(name.clone(), number, name.lvalue())
            }
            2..=4 => self.methods(family, object, narrowed),
            _ => Access::Direct(route.from(narrowed.clone())),
        }
    }

    /// Gives the subclass a getter and a setter, whose code holds no cast.
    fn methods(&mut self, family: &Family, object: &Lvalue, narrowed: &Lvalue) -> Access {
        let this = |class| Variable::new("this", Type::Object(class)).lvalue();
        let names = [self.fresh_name("get"), self.fresh_name("set")];
        let methods = accessors(&names, &[], &family.route.from(this(family.narrow)));
        if !self.is_java() && self.chance(0.6) {
            let headings = methods.iter().map(|it| (it.name.clone(), it.signature.clone()));
            self.scenario_class(family.base).abstract_methods.extend(headings);
        } else {
            let defaults = accessors(&names, &[], &this(family.base).field(&family.tag));
            self.scenario_class(family.base).methods.extend(defaults);
        }
        self.scenario_class(family.narrow).methods.extend(methods);
        let form = self.rng.u8(..3);
        let [getter, setter] = names.map(|name| match form {
            0 if !self.is_java() => {
                Call::function(format!("C{}.{name}", family.narrow), vec![object.clone().read()])
            }
            1 => Call::method(object.clone(), name),
            _ => Call::method(narrowed.clone(), name),
        });
        Access::Calls { getter, setter }
    }
}
