//! Types as messages show them.

use super::*;

/// A type can double in size at each step of inference, so a longer name is cut short.
const LONGEST_NAME: usize = 300;

impl ClassTable<'_> {
    pub fn spell(&self, ty: Type) -> String {
        let mut name = String::new();
        self.write_type(ty, &mut name);
        name
    }

    /// With commas between them.
    pub fn spell_all(&self, types: &[Type]) -> String {
        let mut names = String::new();
        self.write_types(types, ", ", &mut names);
        names
    }

    fn write_types(&self, types: &[Type], separator: &str, out: &mut String) {
        for (index, &ty) in types.iter().enumerate() {
            out.push_str(if index == 0 { "" } else { separator });
            if out.len() > LONGEST_NAME {
                return out.push_str("...");
            }
            self.write_type(ty, out);
        }
    }

    fn write_type(&self, ty: Type, out: &mut String) {
        match ty.kind {
            Kind::Class(class, arguments) => self.write_class(class, &self.types[arguments], out),
            Kind::Variable(id) | Kind::Inference(id) => match self.types.variables[id].origin {
                Origin::Capture { wildcard, .. } => {
                    out.push_str("capture of ");
                    self.write_types(&[wildcard], "", out);
                }
                _ => out.push_str(&self.names[self.types.variables[id].name]),
            },
            Kind::Wildcard(variance, bound) => {
                out.push_str(match variance {
                    _ if bound.is_empty() => "?",
                    Variance::Extends => "? extends ",
                    Variance::Super => "? super ",
                });
                self.write_types(&self.types[bound], "", out);
            }
            Kind::Intersection(parts) => self.write_types(&self.types[parts], " & ", out),
            _ => out.push_str(&self.type_name(self.erase(Type { rank: 0, ..ty }))),
        }
        out.push_str(&"[]".repeat(ty.rank.into()));
    }

    fn write_class(&self, class: ClassId, arguments: &[Type], out: &mut String) {
        let found = &self.classes[class];
        let own_count = self.types[found.type_params].len();
        let (outer_arguments, own) = arguments.split_at(arguments.len().saturating_sub(own_count));
        match (found.outer, found.name) {
            (Some(outer), Some(name)) if !outer_arguments.is_empty() => {
                self.write_class(outer, outer_arguments, out);
                out.push('.');
                out.push_str(&self.names[name]);
            }
            _ => out.push_str(&self.class_name(class)),
        }
        if !own.is_empty() {
            out.push('<');
            self.write_types(own, ", ", out);
            out.push('>');
        }
    }
}
