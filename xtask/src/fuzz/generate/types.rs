//! Chooses a program's classes and other types, and answers questions about them.

use std::iter::successors;

use super::Generator;
use crate::fuzz::program::{Class, Indices, Type, Variable};

impl Generator {
    pub(super) fn choose_types(&mut self) {
        let other = Type::Number(self.style.other_number);
        self.types = vec![Type::INT, Type::INT, Type::array(Type::INT), Type::array(Type::INT)];
        self.sometimes_add(0.4, other.clone());
        self.sometimes_add(0.4, Type::array(other.clone()));
        self.sometimes_add(0.15, Type::array(Type::array(Type::INT)));
        self.sometimes_add(0.15, Type::Any);
        if self.is_java() {
            self.sometimes_add(0.25, Type::Interface);
        } else {
            self.choose_value_types(other);
        }
        for index in 0..self.rng.usize(1..=self.style.size + 2) {
            self.add_class(index);
        }
    }

    fn sometimes_add(&mut self, probability: f32, ty: Type) {
        if self.chance(probability) {
            self.types.push(ty);
        }
    }

    /// A first index that puts element 0, if there were one, outside the array's object.
    pub(super) fn far_index(&mut self) -> i64 {
        let distance = [3, 40, 255, 1900, 100_000, 1 << 28][self.rng.usize(..6)];
        if self.chance(0.7) { distance } else { -distance - self.style.span }
    }

    fn choose_value_types(&mut self, other: Type) {
        let first = if self.rng.bool() { 0 } else { self.far_index() };
        let fixed = Type::Fixed(Indices { first, count: self.style.span }, Box::new(Type::INT));
        self.record = vec![Variable::new("x", Type::INT), Variable::new("y", Type::INT)];
        for (name, ty) in [("narrow", other), ("row", fixed.clone()), ("owner", Type::Object(0))] {
            if self.chance(0.3) {
                self.record.push(Variable::new(name, ty));
            }
        }
        self.sometimes_add(0.4, Type::Ref(Box::new(Type::INT)));
        self.sometimes_add(0.15, Type::Ref(Box::new(fixed.clone())));
        self.sometimes_add(0.3, fixed);
        if self.chance(0.6) {
            self.types.push(Type::Record);
            self.sometimes_add(0.5, Type::Ref(Box::new(Type::Record)));
            self.sometimes_add(0.4, Type::array(Type::Record));
        }
    }

    /// A class's fields mention no later class, so an object can always be built.
    fn add_class(&mut self, index: usize) {
        let parent = (index > 0 && self.chance(0.85)).then(|| self.rng.usize(..index));
        self.types.push(Type::Object(index));
        self.sometimes_add(if index == 0 { 0.8 } else { 0.2 }, Type::Object(index));
        self.sometimes_add(
            if self.style.covariance { 0.8 } else { 0.2 },
            Type::array(Type::Object(index)),
        );
        let mut fields = Vec::new();
        if parent.is_none() {
            fields.push(Variable::new(self.fresh_name("f"), Type::INT));
        }
        for _ in 0..self.rng.usize(..=if parent.is_none() { 3 } else { 2 }) {
            let mut field = self.random_variable("f");
            field.traits.read_only = self.chance(0.25);
            fields.push(field);
        }
        self.classes.push(Class {
            parent,
            has_interface: parent.is_none(),
            fields,
            ..Class::default()
        });
    }

    pub(super) fn random_type(&mut self) -> Type {
        self.types[self.rng.usize(..self.types.len())].clone()
    }

    pub(super) fn random_variable(&mut self, prefix: &str) -> Variable {
        let mut variable = Variable::new(self.fresh_name(prefix), self.random_type());
        variable.traits.nullable = variable.ty.is_pointer() && self.chance(0.15);
        variable
    }

    /// The class itself, then its parent, and so on.
    pub(super) fn ancestry(&self, class: usize) -> impl Iterator<Item = usize> {
        successors(Some(class), |&class| self.classes[class].parent)
    }

    /// Of an object or record, inherited ones included.
    pub(super) fn fields(&self, ty: &Type) -> Vec<Variable> {
        match *ty {
            Type::Record => self.record.clone(),
            Type::Object(class) => {
                self.ancestry(class).flat_map(|class| self.classes[class].fields.clone()).collect()
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn is_assignable(&self, from: &Type, to: &Type) -> bool {
        match (from, to) {
            (&Type::Object(from), &Type::Object(to)) => {
                self.ancestry(from).any(|class| class == to)
            }
            (Type::Object(_), Type::Interface) => true,
            (_, Type::Any) => from.is_pointer(),
            (Type::Ref(from), Type::Ref(to)) | (Type::Open(from), Type::Open(to))
                if self.style.covariance =>
            {
                self.is_assignable(from, to)
            }
            _ => from == to,
        }
    }

    /// Whether memory of this type, left zeroed, would hold a null that the program does not expect.
    pub(super) fn holds_pointers(&self, ty: &Type) -> bool {
        match ty {
            Type::Number(_) | Type::Index(_) => false,
            Type::Open(element) | Type::Fixed(_, element) => self.holds_pointers(element),
            Type::Record => self.record.iter().any(|field| self.holds_pointers(&field.ty)),
            _ => true,
        }
    }
}
