//! Loading the library's classes, and naming its members from Rust.

use aliasc_ir::source::{Author, SourceFile};

use super::*;
use crate::types::Primitive;

pub const LANG: &str = "java.lang";
/// The library's own package. Programs cannot see its classes, or those of the packages below it.
pub const HOST: &str = "aliasc";

pub fn is_reserved(package: &str) -> bool {
    package == HOST || matches!(package.split('.').next(), Some("java" | "javax"))
}

pub fn is_internal(package: &str) -> bool {
    package.split(['.', '/']).next() == Some(HOST)
}

impl ClassTable<'_> {
    /// The class of that name in that package, from the user's files or else from the library.
    pub fn top_level_class(&mut self, package: Symbol, name: Symbol) -> Option<ClassId> {
        if let Some(&known) = self.top_level.get(&(package, name)) {
            return Some(known);
        }
        if is_reserved(&self.names[package]) || is_internal(&self.names[package]) {
            let path =
                format!("{}/{}.java", self.names[package].replace('.', "/"), &self.names[name]);
            let &(_, text) = aliasc_runtime::JAVA.iter().find(|&&(listed, _)| listed == path)?;
            let file = self.sources.add(SourceFile::new(path, text, Author::Library));
            self.enter_file(file);
            for class in self.with_member_classes(*self.top_level.get(&(package, name))?) {
                self.resolve_supertypes(class);
            }
        } else {
            self.enter_from_source_path(package, name);
        }
        self.top_level.get(&(package, name)).copied()
    }

    pub fn library_class(&mut self, package: &str, name: &str) -> ClassId {
        let (package, symbol) = (self.names.intern(package), self.names.intern(name));
        self.top_level_class(package, symbol).unwrap_or_else(|| {
            panic!("the library lacks the class {name}: {:?}", self.diagnostics.last())
        })
    }

    pub fn lang_class(&mut self, name: &str) -> ClassId {
        self.library_class(LANG, name)
    }

    /// A class of `java.lang`, if anything has named it.
    pub fn loaded_class(&self, name: &str) -> Option<ClassId> {
        self.top_level.get(&(self.names.get(LANG)?, self.names.get(name)?)).copied()
    }

    /// The method of a library class that has this name and passes `is_wanted`.
    pub fn library_method(
        &mut self,
        class: ClassId,
        name: &str,
        is_wanted: impl Fn(&[Ty]) -> bool,
    ) -> MethodId {
        let symbol = self.names.intern(name);
        let mut overloads = self.declared_methods(class, symbol).into_iter();
        let found = overloads.find(|&method| is_wanted(&self.methods[method].params));
        found.unwrap_or_else(|| panic!("the library lacks the method {name}"))
    }

    /// A method of the class that holds what translated code calls.
    pub fn support_method(&mut self, name: &str) -> MethodId {
        let support = self.library_class(LANG, "Support");
        self.library_method(support, name, |_| true)
    }

    /// Its type is resolved only if a lookup has found it.
    pub fn library_field(&self, class: ClassId, name: &str) -> Option<FieldId> {
        self.classes[class].members.get(&self.names.get(name)?)?.field
    }

    /// Whether a user's file has the name of a method that replaces a standard stream. It goes by the
    /// text, since the answer is needed before all the calls are resolved.
    pub fn may_redirect_streams(&mut self) -> bool {
        let users = self.sources.files.values().filter(|file| file.author == Author::User);
        let mut words = users.flat_map(|file| file.text().split(|c: char| !c.is_alphanumeric()));
        let search = || words.any(|word| matches!(word, "setIn" | "setOut" | "setErr"));
        *self.redirects_streams.get_or_insert_with(search)
    }

    pub fn throwable(&mut self) -> ClassId {
        self.library_class(LANG, "Throwable")
    }

    pub fn box_class(&mut self, primitive: Primitive) -> ClassId {
        self.library_class(LANG, primitive.box_name())
    }

    /// The type itself if it is primitive, or the one that it boxes.
    pub fn unboxed(&self, ty: Type) -> Option<Primitive> {
        let Some(class) = self.erase(ty).class() else { return ty.primitive() };
        let name = self.classes[class].binary_name.strip_prefix("java.lang.")?;
        Primitive::ALL.into_iter().find(|primitive| primitive.box_name() == name)
    }
}
