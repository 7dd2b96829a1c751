//! The public classes and members of our Java library, as `Declarations.java` lists them.
//!
//! Each line has fields separated by tabs. A class's line is `class`, its type, whether it can be
//! extended and instantiated, and its ancestors. Its members follow, each with its kind, name and
//! result, whether it can be overridden, what it throws, and the name and type of each parameter.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};

use super::java;
use crate::subject::succeed;

pub struct Library {
    pub classes: Vec<Class>,
    pub members: Vec<Member>,
}

pub struct Class {
    pub ty: Type,
    pub is_open: bool,
    /// The class itself, and then its public supertypes, superclasses first.
    pub ancestors: Vec<String>,
}

pub struct Member {
    /// An index into [`Library::classes`].
    pub owner: usize,
    pub kind: Kind,
    /// A constructor's is `new`.
    pub name: String,
    pub result: Type,
    pub is_overridable: bool,
    pub throws: String,
    pub parameters: Vec<Parameter>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Constructor,
    Static,
    Instance,
    Constant,
}

pub struct Parameter {
    pub name: String,
    pub ty: Type,
}

/// An erased type, in which `T` stands for a type variable.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Type {
    pub name: String,
    /// The arity and the result of a functional interface's function.
    pub function: Option<(usize, String)>,
}

impl Library {
    /// Has javac read the library, which is unpacked into `folder` for it.
    pub fn read(folder: &Path) -> Result<Self> {
        let root = folder.join("library");
        for (name, text) in aliasc_runtime::JAVA {
            let path = root.join(name);
            fs::create_dir_all(path.parent().expect("it is inside the root"))?;
            fs::write(path, text)?;
        }
        let lister = folder.join("Declarations.java");
        fs::write(&lister, include_str!("Declarations.java"))?;
        Self::parse(&succeed(java().arg(lister).arg(root))?)
    }

    pub fn parse(listing: &str) -> Result<Self> {
        let (mut classes, mut members) = (Vec::new(), Vec::new());
        for line in listing.lines() {
            match line.split('\t').collect::<Vec<_>>()[..] {
                ["class", ty, is_open, ancestors] => classes.push(Class {
                    ty: Type::parse(ty)?,
                    is_open: is_open.parse()?,
                    ancestors: ancestors.split(',').map(str::to_owned).collect(),
                }),
                [kind, name, result, is_overridable, throws, ref parameters @ ..] => {
                    members.push(Member {
                        owner: classes.len().checked_sub(1).context("a member of no class")?,
                        kind: Kind::parse(kind)?,
                        name: name.to_owned(),
                        result: Type::parse(result)?,
                        is_overridable: is_overridable.parse()?,
                        throws: throws.to_owned(),
                        parameters: Result::from_iter(
                            parameters.iter().map(|it| Parameter::parse(it)),
                        )?,
                    });
                }
                _ => bail!("cannot read the declaration `{line}`"),
            }
        }
        Ok(Self { classes, members })
    }

    pub fn class_named(&self, name: &str) -> Option<usize> {
        self.classes.iter().position(|class| class.ty.name == name)
    }

    /// The name of a member's class without its package, such as `Map.Entry`.
    pub fn owner_of(&self, member: &Member) -> &str {
        unqualified(&self.classes[member.owner].ty.name)
    }

    /// Such as `List.add(int,T)`.
    pub fn label(&self, member: &Member) -> String {
        let types = Vec::from_iter(member.parameters.iter().map(|it| unqualified(&it.ty.name)));
        format!("{}.{}({})", self.owner_of(member), member.name, types.join(","))
    }

    /// The instance methods that a class declares or inherits, without those that it overrides.
    pub fn methods_of(&self, class: &Class) -> Vec<usize> {
        let mut methods: Vec<usize> = Vec::new();
        for owner in class.ancestors.iter().filter_map(|name| self.class_named(name)) {
            for (id, member) in self.members.iter().enumerate() {
                let is_method = member.owner == owner && member.kind == Kind::Instance;
                if is_method && !methods.iter().any(|&seen| self.members[seen].overrides(member)) {
                    methods.push(id);
                }
            }
        }
        methods
    }
}

impl Member {
    fn overrides(&self, other: &Self) -> bool {
        let alike = |(own, its): (&Parameter, &Parameter)| {
            own.ty.name == its.ty.name
                || self.owner != other.owner && its.ty.name == "T" && own.ty.name.contains('.')
        };
        self.name == other.name
            && self.parameters.len() == other.parameters.len()
            && self.parameters.iter().zip(&other.parameters).all(alike)
    }
}

impl Kind {
    fn parse(word: &str) -> Result<Self> {
        Ok(match word {
            "constructor" => Self::Constructor,
            "static" => Self::Static,
            "instance" => Self::Instance,
            "constant" => Self::Constant,
            _ => bail!("`{word}` is no kind of member"),
        })
    }
}

impl Parameter {
    fn parse(text: &str) -> Result<Self> {
        let (name, ty) = text.split_once(' ').context("a parameter without a type")?;
        Ok(Self { name: name.to_owned(), ty: Type::parse(ty)? })
    }
}

impl Type {
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), function: None }
    }

    fn parse(text: &str) -> Result<Self> {
        Ok(match text.split(' ').collect::<Vec<_>>()[..] {
            [name, arity, result] => {
                Self { function: Some((arity.parse()?, result.to_owned())), ..Self::named(name) }
            }
            _ => Self::named(text),
        })
    }

    /// As it is written in a program that uses raw types.
    pub fn source(&self) -> &str {
        if self.name == "T" { "Object" } else { &self.name }
    }
}

pub fn unqualified(name: &str) -> &str {
    name.find(char::is_uppercase).map_or(name, |start| &name[start..])
}
