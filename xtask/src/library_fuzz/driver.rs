//! Writes `Calls.java`: a numbered call of every member of the library, and the tables from which
//! `Session.java` chooses among them.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::declarations::{Kind, Library, Member, Parameter, Type, unqualified};
use super::rules;

pub const VALUES: &str = include_str!("Values.java");

/// A switch has at most this many cases, since the JVM limits the size of a method.
const CASES: usize = 256;

/// The text of `Calls.java`. After the calls of the members come those that make objects of the
/// fuzzer's own: lambdas, and subclasses that report calls of their methods.
pub fn write(library: &Library) -> String {
    let mut driver =
        Driver { library, calls: Vec::new(), makers: BTreeMap::new(), subclasses: String::new() };
    for member in &library.members {
        driver.member(member, &library.classes[member.owner].ty.name);
    }
    for (number, class) in library.classes.iter().enumerate() {
        if class.is_open {
            driver.subclass(number);
        } else if driver.is_lambda(&class.ty) || has_values(&class.ty) {
            let value = driver.draw(&class.ty);
            let body = format!(
                "Object made = {value}; Session.begin(\"{}\"); return made;",
                unqualified(&class.ty.name)
            );
            driver.calls.push(Call {
                body,
                receiver: None,
                result: Some(number),
                traits: 0,
                is_callable: true,
            });
        }
    }
    driver.finish()
}

struct Driver<'a> {
    library: &'a Library,
    calls: Vec<Call>,
    /// The name and the body of the method that draws each type of array or lambda.
    makers: BTreeMap<Type, (String, String)>,
    subclasses: String,
}

struct Call {
    body: String,
    /// The classes of the receiver and the result.
    receiver: Option<usize>,
    result: Option<usize>,
    /// The comparison, and the flags that `Session.java` names.
    traits: u8,
    is_callable: bool,
}

/// Whether `Values.java` has a method, such as `anyList`, that draws a value of this type.
fn has_values(ty: &Type) -> bool {
    VALUES.contains(&format!(" {}() ", values_method(ty)))
}

fn values_method(ty: &Type) -> String {
    let name = unqualified(&ty.name).replace('.', "").replace("[]", "Array");
    let is_primitive = name.starts_with(char::is_lowercase);
    format!(
        "any{}{}{}",
        name[..1].to_uppercase(),
        &name[1..],
        if is_primitive { "Value" } else { "" }
    )
}

fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(", ")
}

impl Driver<'_> {
    /// Adds a call of a member. A constructor makes an object of `class`.
    fn member(&mut self, member: &Member, class: &str) {
        let label = self.library.label(member);
        let mut body = String::new();
        for (i, parameter) in member.parameters.iter().enumerate() {
            body +=
                &format!("{} a{i} = {}; ", parameter.ty.source(), self.argument(&label, parameter));
        }
        let (name, arguments) =
            (&member.name, list((0..member.parameters.len()).map(|i| format!("a{i}"))));
        body += &format!("Session.begin(\"{label}\", new Object[] {{{arguments}}}); ");
        let call = match member.kind {
            Kind::Constructor => format!("new {class}({arguments})"),
            Kind::Static => format!("{class}.{name}({arguments})"),
            Kind::Instance => format!("(({class}) receiver).{name}({arguments})"),
            Kind::Constant => format!("{class}.{name}"),
        };
        body += &match () {
            () if !rules::is_callable(&label) => "return null;".to_owned(),
            () if member.result.name == "void" => format!("{call}; return null;"),
            () if rules::is_approximate(class, name) => format!("return (float) {call};"),
            () if rules::is_endless(&label) => format!("return {call}.limit(7);"),
            () => format!("return {call};"),
        };
        let is_clone = name == "clone";
        self.calls.push(Call {
            body,
            receiver: (member.kind == Kind::Instance).then_some(member.owner),
            result: if is_clone {
                Some(member.owner)
            } else {
                self.library.class_named(&member.result.name)
            },
            traits: rules::comparison(&label) as u8
                | u8::from(rules::is_order_free(name)) << 2
                | u8::from(name == "hashCode") << 3,
            is_callable: rules::is_callable(&label),
        });
    }

    fn argument(&mut self, label: &str, parameter: &Parameter) -> String {
        let is_unlimited = rules::takes_any_number(label, &parameter.name);
        match parameter.ty.name.as_str() {
            // Any other claim about the elements might be false.
            "int" if parameter.name == "characteristics" => {
                "Values.below(2) * java.util.Spliterator.ORDERED".to_owned()
            }
            "java.lang.String" if label.contains(".createTemp") => "\"tmp\"".to_owned(),
            name if name.ends_with("Option[]") => self.draw(&parameter.ty),
            "int" if is_unlimited => "Values.edgeInt()".to_owned(),
            "long" if is_unlimited => "Values.edgeLong()".to_owned(),
            "java.lang.String" if rules::takes_file_names(label) => "Values.fileName()".to_owned(),
            "java.lang.String[]" if rules::takes_file_names(label) => {
                "new String[] {Values.fileName()}".to_owned()
            }
            "java.lang.String" => format!("Values.text(\"{label} {}\")", parameter.name),
            "java.lang.Object" if label.ends_with(".equals(Object)") => {
                "Session.peerOf(receiver)".to_owned()
            }
            name if name.contains('.') => {
                format!("Values.isRare() ? null : {}", self.draw(&parameter.ty))
            }
            _ => self.draw(&parameter.ty),
        }
    }

    fn is_lambda(&self, ty: &Type) -> bool {
        let implementers =
            self.library.classes.iter().filter(|class| class.ancestors.contains(&ty.name));
        ty.function.is_some()
            && (ty.name.starts_with("java.util.function") || implementers.count() <= 1)
    }

    /// An expression for a random value of a type.
    fn draw(&mut self, ty: &Type) -> String {
        if has_values(ty) {
            format!("Values.{}()", values_method(ty))
        } else if ty.name.ends_with("[]") || self.is_lambda(ty) {
            self.maker(ty) + "()"
        } else if let Some(class) = self.library.class_named(&ty.name) {
            format!("({}) Session.argument({class})", ty.name)
        } else {
            "null".to_owned()
        }
    }

    fn maker(&mut self, ty: &Type) -> String {
        if !self.makers.contains_key(ty) {
            let body = match &ty.function {
                Some((arity, result)) => self.lambda(ty, *arity, result),
                None => {
                    let element = ty.name.strip_suffix("[]").expect("it is an array");
                    let (creation, value) = (
                        ty.name.replacen("[]", "[Values.length()]", 1),
                        self.draw(&Type::named(element)),
                    );
                    format!(
                        "{} all = new {creation}; for (int i = 0; i < all.length; i++) all[i] = {value}; return all;",
                        ty.name
                    )
                }
            };
            self.makers.insert(ty.clone(), (format!("make{}", self.makers.len()), body));
        }
        self.makers[ty].0.clone()
    }

    fn lambda(&mut self, ty: &Type, arity: usize, result: &str) -> String {
        let parameters = list((0..arity).map(|i| format!("p{i}")));
        let ending = match result {
            "void" => String::new(),
            "java.lang.Object[]" if ty.name.ends_with("IntFunction") => {
                "return new Object[p0];".to_owned()
            }
            _ => format!("return {};", self.draw(&Type::named(result))),
        };
        format!(
            "return ({parameters}) -> {{ Session.callBack(new Object[] {{{parameters}}}); {ending} }};"
        )
    }

    /// Adds a subclass that reports the calls of some methods, and calls of its constructors.
    fn subclass(&mut self, number: usize) {
        let library = self.library;
        let (class, name) = (&library.classes[number], format!("Sub{number}"));
        let methods = library.methods_of(class).into_iter().map(|id| &library.members[id]);
        let watched = Vec::from_iter(methods.filter(|it| {
            it.is_overridable && rules::is_watched(unqualified(&class.ty.name), &it.name)
        }));
        let constructors = Vec::from_iter(
            library.members.iter().filter(|it| it.owner == number && it.kind == Kind::Constructor),
        );
        // The exceptions are all alike in this, so Throwable stands for them.
        let is_exception = class.ancestors[1..].iter().any(|it| it == "java.lang.Throwable");
        if watched.is_empty() || constructors.is_empty() || is_exception {
            return;
        }
        self.subclasses += &format!("    static class {name} extends {} {{\n", class.ty.name);
        for member in constructors.iter().chain(&watched) {
            let numbered = || member.parameters.iter().enumerate();
            let parameters = list(numbered().map(|(i, it)| format!("{} a{i}", it.ty.source())));
            let arguments = list(numbered().map(|(i, _)| format!("a{i}")));
            let throws = if member.throws.is_empty() {
                String::new()
            } else {
                format!(" throws {}", member.throws)
            };
            let (method, result) = (&member.name, member.result.source());
            self.subclasses += &if member.kind == Kind::Constructor {
                format!("        {name}({parameters}){throws} {{ super({arguments}); }}\n")
            } else {
                let give = if result == "void" { "" } else { "return " };
                format!(
                    "        public {result} {method}({parameters}){throws} {{ Session.note(\"{method}\"); {give}super.{method}({arguments}); }}\n"
                )
            };
        }
        self.subclasses += "    }\n";
        constructors.iter().for_each(|constructor| self.member(constructor, &name));
    }

    fn finish(self) -> String {
        let (library, calls) = (self.library, &self.calls);
        let mut text = format!("class Calls {{\n{}", self.subclasses);
        for (ty, (name, body)) in &self.makers {
            text += &format!("    static {} {name}() {{ {body} }}\n", ty.name);
        }
        for (id, call) in calls.iter().enumerate() {
            text += &format!(
                "    static Object call{id}(Object receiver) throws Throwable {{ {} }}\n",
                call.body
            );
        }
        let dispatch = Vec::from_iter((0..calls.len()).map(|id| format!("call{id}(receiver)")));
        switch(&mut text, "Object", "call", ("Object receiver", "receiver"), &dispatch);

        let number = |class: Option<usize>| class.map_or(-1, |class| class as isize);
        let facts = calls
            .iter()
            .map(|call| list([number(call.receiver), number(call.result), call.traits.into()]));
        table(&mut text, "factsOf", facts);

        let callable = |id: &usize| calls[*id].is_callable;
        // The methods of Object would crowd out those of small classes.
        let is_own = |id: &usize| library.owner_of(&library.members[*id]) != "Object";
        let methods = library.classes.iter().map(|class| {
            list(library.methods_of(class).into_iter().filter(callable).filter(is_own))
        });
        table(&mut text, "methodsOf", methods);

        let is_static_in =
            |id: usize, class| library.members[id].owner == class && calls[id].receiver.is_none();
        let statics = (0..library.classes.len()).map(|class| {
            list((0..library.members.len()).filter(callable).filter(|&id| is_static_in(id, class)))
        });
        table(&mut text, "staticsOf", statics);

        let is_a = |class: usize, name: &String| library.classes[class].ancestors.contains(name);
        let producers = library.classes.iter().map(|class| {
            // An object is no help in making the first of its kind.
            let needs_one =
                |id: &usize| calls[*id].receiver.is_some_and(|it| is_a(it, &class.ty.name));
            let makes_one =
                |id: &usize| calls[*id].result.is_some_and(|it| is_a(it, &class.ty.name));
            list((0..calls.len()).filter(callable).filter(makes_one).filter(|id| !needs_one(id)))
        });
        table(&mut text, "producersOf", producers);

        let ancestors = library
            .classes
            .iter()
            .map(|class| list(class.ancestors.iter().filter_map(|it| library.class_named(it))));
        table(&mut text, "ancestorsOf", ancestors);
        text + "}\n"
    }
}

/// Writes a method that gives an array of numbers for each index.
fn table(text: &mut String, name: &str, rows: impl Iterator<Item = String>) {
    let rows = Vec::from_iter(rows.map(|row| format!("\"{row}\"")));
    switch(text, "String", &format!("{name}Row"), ("", ""), &rows);
    *text += &format!("    static final int[][] {name} = new int[{}][];\n", rows.len());
    *text += &format!(
        "    static int[] {name}(int i) {{ return {name}[i] != null ? {name}[i] : ({name}[i] = Session.numbers({name}Row(i))); }}\n"
    );
}

/// Writes a method that evaluates the expression with a given index. It may have one more parameter.
fn switch(
    text: &mut String,
    result: &str,
    name: &str,
    (parameter, argument): (&str, &str),
    cases: &[String],
) {
    let (comma, throws) = if parameter.is_empty() { ("", "") } else { (", ", " throws Throwable") };
    let mut method = |name: &str, subject: &str, cases: &[String]| {
        let _ = writeln!(
            text,
            "    static {result} {name}(int i{comma}{parameter}){throws} {{\n        switch ({subject}) {{"
        );
        for (i, case) in cases.iter().enumerate() {
            let _ = writeln!(text, "            case {i}: return {case};");
        }
        *text += "            default: throw new IllegalArgumentException();\n        }\n    }\n";
    };
    let mut parts = Vec::new();
    for (part, cases) in cases.chunks(CASES).enumerate() {
        method(&format!("{name}Part{part}"), &format!("i % {CASES}"), cases);
        parts.push(format!("{name}Part{part}(i{comma}{argument})"));
    }
    method(name, &format!("i / {CASES}"), &parts);
}
