//! Loading the user's classes that none of the given files declares, when something names them.

use super::*;

impl ClassTable<'_> {
    /// Enters the file that the source path has for this class, if it has one.
    pub(super) fn enter_from_source_path(&mut self, package: Symbol, name: Symbol) {
        let Some(source_path) = &mut self.source_path else { return };
        let Some(source) = source_path.find(&self.names[package], &self.names[name]) else {
            return;
        };
        let (file, first_class) = (self.sources.add(source), self.classes.len());
        if !self.enter_file(file) {
            return self.unusable_files.push(file);
        }
        if !self.top_level.contains_key(&(package, name)) {
            let class = [package, name].map(|part| &self.names[part]).join(".");
            let (path, class) = (&self.sources.files[file].name, class.trim_start_matches('.'));
            self.error(
                Span::new(file, 0..0),
                format!("{path} does not declare the class `{class}`"),
            );
            self.unusable_files.push(file);
        }
        for class in self.classes.keys().skip(first_class) {
            self.resolve_supertypes(class);
        }
    }

    /// Whether the user's files, read or not, have this package.
    pub(super) fn has_user_package(&self, package: Symbol) -> bool {
        self.units.values().any(|unit| unit.package == package)
            || self.source_path.as_ref().is_some_and(|path| path.has_package(&self.names[package]))
    }

    /// The classes that a file declares outside any method, in the order of the source.
    pub fn classes_of(&self, unit: UnitId) -> Vec<ClassId> {
        self.units[unit].classes.iter().flat_map(|&class| self.with_member_classes(class)).collect()
    }
}
