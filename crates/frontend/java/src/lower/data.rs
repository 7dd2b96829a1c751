//! Static data: descriptors, string literals, static fields and the state of class initialisation.

use super::objects::{CLASS_OBJECT, ELEMENTS, LENGTH, STORABLE_TYPES};
use super::*;

const CANONICAL_NAN: u64 = 0x7ff8 << 48;

#[derive(Default)]
pub struct Data {
    descriptors: FxHashMap<Ty, ir::GlobalId>,
    instance_tables: FxHashMap<Ty, ir::GlobalId>,
    strings: FxHashMap<Text, ir::GlobalId>,
    literals: Option<ir::GlobalId>,
    class_objects: FxHashMap<Ty, ir::GlobalId>,
    singletons: FxHashMap<ClassId, ir::GlobalId>,
    streams: FxHashMap<u8, ir::GlobalId>,
    statics: SecondaryMap<FieldId, Option<Variable>>,
    flags: FxHashMap<(ClassId, InitialisationFlag), Variable>,
}

/// A scalar in static data.
#[derive(Clone, Copy)]
pub struct Variable {
    pub global: ir::GlobalId,
    pub id: ir::VariableId,
}

/// What has become of a class's static initialiser.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum InitialisationFlag {
    Begun,
    Failed,
}

impl Lowering<'_> {
    /// The type must have objects.
    pub fn descriptor(&mut self, ty: Ty) -> ir::GlobalId {
        if let Some(&known) = self.data.descriptors.get(&ty) {
            return known;
        }
        // Its `Class` object has a name, whose descriptor has a `Class` object, and so on.
        let (global, type_id) =
            (self.program.globals.push(ir::Global::default()), self.type_id(ty));
        self.data.descriptors.insert(ty, global);
        self.program.facts.types[type_id].descriptor = Some(global);

        let mut contents = vec![int(0, ir::Cell::I32, self.objects.number(ty))];
        contents.extend(self.class_object(ty).map(|object| pointer(CLASS_OBJECT, object)));
        contents.extend(self.storable_types(ty).map(|table| pointer(STORABLE_TYPES, table)));
        contents.extend(self.method_table(ty));
        let name = format!("{}.descriptor", self.table.type_name(ty));
        self.program.globals[global] = constant_data(name, contents);
        global
    }

    /// Entering a method is where the object first takes on the type of the method's class.
    fn method_table(&mut self, ty: Ty) -> Vec<ir::Datum> {
        let (type_id, mut entries) = (self.type_id(ty), Vec::new());
        for (selector, target) in self.objects.methods.remove(&ty).unwrap_or_default() {
            let (function, method) = (self.function(target), &self.table.methods[target]);
            self.merge(ty, method.owner.into());
            self.merge(method.result, self.table.methods[selector].result);
            let (offset, selector) =
                (self.objects.method_offset(selector), self.selector_id(selector));
            self.program.facts.types[type_id].methods.push((selector, function));
            entries.push(ir::Datum {
                offset,
                cell: ir::Cell::Ptr,
                value: ir::Constant::Function(function),
            });
        }
        entries
    }

    /// Only an array that may be upcast needs its stores checked against a table.
    fn storable_types(&mut self, ty: Ty) -> Option<ir::GlobalId> {
        let element = ty
            .element()
            .filter(|one| one.is_reference() && self.reach.upcast_arrays.contains(&ty))?;
        Some(self.subtype_table(element, format!("{}.storable", self.table.type_name(ty))))
    }

    /// The table by which an open world tests for `ty`.
    pub fn instance_table(&mut self, ty: Ty) -> ir::GlobalId {
        self.data.instance_tables.get(&ty).copied().unwrap_or_else(|| {
            let table = self.subtype_table(ty, format!("{}.instances", self.table.type_name(ty)));
            *self.data.instance_tables.entry(ty).or_insert(table)
        })
    }

    /// A byte for each type's number, which is one for the subtypes of `ty`.
    fn subtype_table(&mut self, ty: Ty, name: String) -> ir::GlobalId {
        let subtypes = self.objects.subtypes(ty);
        let contents = subtypes.iter().map(|&one| int(self.objects.number(one), ir::Cell::U8, 1));
        let table = constant_data(name, contents.collect());
        self.program.globals.push(ir::Global { bytes: self.objects.numbered.len() as u32, ..table })
    }

    /// None if the program asks for no `Class` objects.
    pub fn class_object(&mut self, ty: Ty) -> Option<ir::GlobalId> {
        let class = self
            .table
            .loaded_class("Class")
            .filter(|&class| !self.reach.instances[class].is_empty())?;
        if let Some(&known) = self.data.class_objects.get(&ty) {
            return Some(known);
        }
        // Its name has a descriptor, which may need this very object.
        let global = self.program.globals.push(ir::Global::default());
        self.data.class_objects.insert(ty, global);
        let (keyword, simple_name) = match ty.base {
            Base::Class(class) => {
                let found = &self.table.classes[class];
                let name = found.name.map_or("", |name| &self.table.names[name]);
                let keyword =
                    if found.is_interface && ty.rank == 0 { "interface " } else { "class " };
                (keyword, name.to_owned() + &"[]".repeat(ty.rank.into()))
            }
            _ => (if ty.is_array() { "class " } else { "" }, self.table.type_name(ty)),
        };
        let texts =
            [("name", &*self.binary_name(ty)), ("simpleName", &simple_name), ("keyword", keyword)];
        let mut fields =
            texts.map(|(field, text)| (field, self.constant(&Constant::text(text)))).to_vec();
        if let Some(declaring) = self.table.enum_of(ty) {
            let lister = self.reach.enum_listers[&declaring];
            self.merge(lister.into(), self.table.classes[lister].interfaces[0].into());
            fields.push(("constants", ir::Constant::Global(self.singleton(lister))));
            fields.extend(
                self.class_object(declaring.into())
                    .map(|it| ("declaringEnum", ir::Constant::Global(it))),
            );
        }
        self.program.globals[global] =
            self.object_data(format!("{}.class", self.table.type_name(ty)), class, &fields);
        Some(global)
    }

    pub fn singleton(&mut self, class: ClassId) -> ir::GlobalId {
        self.data.singletons.get(&class).copied().unwrap_or_else(|| {
            let object = self.static_object(self.table.class_name(class), class, &[]);
            *self.data.singletons.entry(class).or_insert(object)
        })
    }

    /// As `Class.getName` gives it.
    pub fn binary_name(&self, ty: Ty) -> String {
        let brackets = "[".repeat(ty.rank.into());
        match ty.base {
            Base::Class(class) if ty.rank == 0 => self.table.classes[class].binary_name.clone(),
            Base::Class(class) => format!("{brackets}L{};", self.table.classes[class].binary_name),
            _ if ty.rank == 0 => self.table.type_name(ty),
            Base::Primitive(primitive) => brackets + &"ZBSCIJFD"[primitive as usize..][..1],
            _ => brackets,
        }
    }

    fn static_object(
        &mut self,
        name: String,
        class: ClassId,
        fields: &[(&str, ir::Constant)],
    ) -> ir::GlobalId {
        let object = self.object_data(name, class, fields);
        self.program.globals.push(object)
    }

    /// An object of a class that has these fields, or fewer.
    fn object_data(
        &mut self,
        name: String,
        class: ClassId,
        fields: &[(&str, ir::Constant)],
    ) -> ir::Global {
        let mut contents = vec![pointer(0, self.descriptor(class.into()))];
        for &(field, value) in fields {
            if let Some(field) = self.table.library_field(class, field) {
                let (offset, cell) =
                    (self.objects.offset(field), cell(self.table.fields[field].ty));
                contents.push(ir::Datum { offset, cell, value });
            }
        }
        ir::Global {
            bytes: self.objects.bytes(class),
            is_constant: !self.reach.hashes_identities,
            // Unseen code has the same literals, streams and `Class` objects.
            is_exported: self.reach.is_open(),
            object: Some(self.type_id(class.into())),
            ..constant_data(name, contents)
        }
    }

    pub fn constant(&mut self, constant: &Constant) -> ir::Constant {
        match *constant {
            Constant::Boolean(truth) => ir::Constant::Int(truth.into()),
            Constant::Int(number) => ir::Constant::Int(number.into()),
            Constant::Long(number) => ir::Constant::Int(number),
            // The processor that folded it chose its sign, but a class file has only one NaN.
            Constant::Float(number) if number.is_nan() => ir::Constant::Float(CANONICAL_NAN),
            Constant::Double(number) if number.is_nan() => ir::Constant::Float(CANONICAL_NAN),
            Constant::Float(number) => ir::Constant::Float(f64::from(number).to_bits()),
            Constant::Double(number) => ir::Constant::Float(number.to_bits()),
            Constant::Text(ref text) => ir::Constant::Global(self.string(text)),
        }
    }

    /// Equal literals are one object.
    fn string(&mut self, text: &Text) -> ir::GlobalId {
        // Making the descriptors may itself make this very string.
        let (chars, string) = (Ty::CHAR.array(), self.table.string);
        let [header, _] = [chars, string.into()].map(|ty| self.descriptor(ty));
        if let Some(&known) = self.data.strings.get(text) {
            return known;
        }
        let mut contents = vec![pointer(0, header), int(LENGTH, ir::Cell::I32, text.len() as u32)];
        let units = (ELEMENTS..).step_by(2).zip(text.iter());
        contents.extend(units.map(|(offset, &unit)| int(offset, ir::Cell::U16, unit.into())));
        let array = ir::Global {
            object: Some(self.type_id(chars)),
            ..constant_data("chars".to_owned(), contents)
        };
        let value = ir::Constant::Global(self.program.globals.push(array));
        let object = self.static_object("string".to_owned(), string, &[("value", value)]);
        self.data.strings.insert(text.clone(), object);
        object
    }

    /// An array of all the string literals, for `String.intern`. [`Self::list_literals`] fills it.
    pub fn literals(&mut self) -> ir::GlobalId {
        let string = Ty::from(self.table.string);
        self.descriptor(string.array());
        *self.data.literals.get_or_insert_with(|| self.program.globals.push(ir::Global::default()))
    }

    /// Comes after the last function, when every literal is known.
    pub fn list_literals(&mut self) {
        let Some(global) = self.data.literals else { return };
        let ty = Ty::from(self.table.string).array();
        let mut strings = Vec::from_iter(self.data.strings.values().copied());
        strings.sort();
        let length = int(LENGTH, ir::Cell::I32, strings.len() as u32);
        let mut contents = vec![pointer(0, self.descriptor(ty)), length];
        contents.extend((ELEMENTS..).step_by(8).zip(strings).map(|(at, it)| pointer(at, it)));
        let array = constant_data("literals".to_owned(), contents);
        self.program.globals[global] = ir::Global { object: Some(self.type_id(ty)), ..array };
    }

    /// `System.in`, `System.out` or `System.err`.
    pub fn stream(&mut self, number: u8, class: ClassId) -> ir::GlobalId {
        self.data.streams.get(&number).copied().unwrap_or_else(|| {
            let fields = [("stream", ir::Constant::Int(number.into()))];
            let object = self.static_object(format!("stream{number}"), class, &fields);
            *self.data.streams.entry(number).or_insert(object)
        })
    }

    /// The file descriptor of the stream at this address, if there is one.
    pub fn stream_number(&self, address: ir::Constant) -> Option<u8> {
        let mut streams = self.data.streams.iter();
        streams
            .find(|&(_, &object)| address == ir::Constant::Global(object))
            .map(|(&number, _)| number)
    }

    pub fn static_field(&mut self, field: FieldId) -> Variable {
        self.data.statics[field].unwrap_or_else(|| {
            let found = &self.table.fields[field];
            let cell = cell(found.ty);
            let variable = self.variable(self.table.qualified_name(found.owner, found.name), cell);
            let static_value =
                self.reach.static_values.get(&field).map(|value| self.constant(value));
            let is_exported = self.is_exported(found.owner, found.modifiers);
            let global = &mut self.program.globals[variable.global];
            global.contents.extend(static_value.map(|value| ir::Datum { offset: 0, cell, value }));
            global.is_exported = is_exported;
            *self.data.statics[field].insert(variable)
        })
    }

    pub fn flag(&mut self, class: ClassId, flag: InitialisationFlag) -> Variable {
        self.data.flags.get(&(class, flag)).copied().unwrap_or_else(|| {
            let suffix = if flag == InitialisationFlag::Begun { "begun" } else { "failed" };
            let name = format!("{}.<{suffix}>", self.table.class_name(class));
            let variable = self.variable(name, ir::Cell::U8);
            self.program.globals[variable.global].is_exported =
                self.reach.is_exposed(self.table, class);
            *self.data.flags.entry((class, flag)).or_insert(variable)
        })
    }

    fn variable(&mut self, name: String, cell: ir::Cell) -> Variable {
        let id = self.program.facts.variables.push(ir::Variable { name: name.clone() });
        let global = ir::Global { name, bytes: cell.bytes(), ..ir::Global::default() };
        Variable { global: self.program.globals.push(global), id }
    }
}

fn constant_data(name: String, mut contents: Vec<ir::Datum>) -> ir::Global {
    contents.sort_by_key(|datum| datum.offset);
    let end = contents.last().map_or(0, |last| last.offset + last.cell.bytes());
    ir::Global {
        name,
        bytes: end.next_multiple_of(8),
        contents,
        is_constant: true,
        ..Default::default()
    }
}

fn int(offset: u32, cell: ir::Cell, number: u32) -> ir::Datum {
    ir::Datum { offset, cell, value: ir::Constant::Int(number.into()) }
}

fn pointer(offset: u32, global: ir::GlobalId) -> ir::Datum {
    ir::Datum { offset, cell: ir::Cell::Ptr, value: ir::Constant::Global(global) }
}
