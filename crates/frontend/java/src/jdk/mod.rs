//! The names of the JDK 17's public classes and members, which tell a program's typing mistake from
//! its use of something that the library lacks.
//!
//! `cargo xtask jdk-index` writes `index.txt`. It is read only when there is something to report.
//! A line that is not indented names a package. Each line below it names a class, and then its
//! fields and methods if the library covers it. A parameter's class has no package if that
//! is the class's own or `java.lang`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

/// One of the methods or constructors of a name.
#[derive(Debug, PartialEq, Eq)]
pub struct Overload {
    /// Erased and qualified, as in `java.util.Map.Entry[]`. A variadic parameter is an array.
    pub params: Vec<String>,
    pub is_variadic: bool,
}

struct Class {
    package: &'static str,
    /// With spaces between them.
    members: &'static str,
}

/// By qualified name.
static CLASSES: LazyLock<BTreeMap<String, Class>> = LazyLock::new(|| {
    let (mut classes, mut package) = (BTreeMap::new(), "");
    for line in include_str!("index.txt").lines() {
        let Some(line) = line.strip_prefix(' ') else {
            package = line;
            continue;
        };
        let (name, members) = line.split_once(' ').unwrap_or((line, ""));
        classes.insert(format!("{package}.{name}"), Class { package, members });
    }
    classes
});

/// Whether it has a package of this name with classes in it.
pub fn has_package(name: &str) -> bool {
    let prefix = format!("{name}.");
    let mut below = CLASSES.range(prefix.clone()..).take_while(|(key, _)| key.starts_with(&prefix));
    below.any(|(_, class)| class.package == name)
}

/// A member class is named with dots, as in `java.util.Map.Entry`.
pub fn has_class(qualified: &str) -> bool {
    CLASSES.contains_key(qualified)
}

/// What to import a class of this simple name from, the likeliest first. For a member class, that
/// is the class around it.
pub fn packages_of(simple: &str) -> Vec<&'static str> {
    const COMMONEST: [&str; 5] = ["java.lang", "java.util", "java.io", "java.math", "java.nio"];
    let homes = CLASSES.iter().filter_map(|(qualified, class)| {
        let home = qualified.strip_suffix(simple)?.strip_suffix('.')?;
        let rank = COMMONEST.iter().position(|common| home.starts_with(common));
        Some((rank.unwrap_or(COMMONEST.len()), home != class.package, home.len(), home))
    });
    let mut homes: Vec<_> = homes.collect();
    homes.sort_unstable();
    homes.into_iter().map(|(.., home)| home).collect()
}

/// Whether the class declares a public or protected field of this name.
pub fn has_field(class: &str, name: &str) -> bool {
    CLASSES.get(class).is_some_and(|class| class.members.split(' ').any(|member| member == name))
}

/// The public and protected methods of this name that the class declares. Constructors are `<init>`.
pub fn overloads(class: &str, name: &str) -> Vec<Overload> {
    let Some(class) = CLASSES.get(class) else { return Vec::new() };
    let name = if name == "<init>" { "" } else { name };
    let lists = class
        .members
        .split(' ')
        .filter_map(|member| member.strip_prefix(name)?.strip_prefix('(')?.strip_suffix(')'));
    let overload = |list: &str| Overload {
        params: list.split_terminator(',').map(|param| qualify(param, class.package)).collect(),
        is_variadic: list.ends_with("..."),
    };
    lists.map(overload).collect()
}

fn qualify(param: &str, package: &str) -> String {
    let param = param.replace("...", "[]");
    let mut candidates = [package, "java.lang"].map(|home| format!("{home}.{param}")).into_iter();
    candidates.find(|candidate| has_class(candidate.trim_end_matches(['[', ']']))).unwrap_or(param)
}

/// The part of Java that aliasc leaves out by design and that this class or member belongs to.
pub fn reason(class: &str, member: Option<&str>) -> Option<&'static str> {
    const BY_PREFIX: [(&str, &str); 3] = [
        ("modules", "java.lang.Module java.lang.module. java.util.ServiceLoader"),
        (
            "threads",
            "java.lang.Thread java.lang.InheritableThreadLocal java.util.Timer \
             java.util.concurrent.",
        ),
        (
            "reflection",
            "java.lang.ClassLoader java.lang.ClassValue java.lang.Package java.lang.StackWalker \
             java.lang.StackTraceElement java.lang.annotation. java.lang.invoke. \
             java.lang.reflect.",
        ),
    ];
    match (class, member) {
        ("java.lang.Class", Some("getModule")) => Some("modules"),
        ("java.lang.Class", Some(_)) => Some("reflection"),
        ("java.lang.Object", Some("wait" | "notify" | "notifyAll")) => Some("threads"),
        (_, Some(member)) if member.starts_with("parallel") => Some("threads"),
        ("java.util.concurrent.TimeUnit", Some("sleep" | "timedJoin" | "timedWait")) => {
            Some("threads")
        }
        ("java.util.concurrent.ThreadLocalRandom" | "java.util.concurrent.TimeUnit", _) => None,
        _ if class.starts_with("java.util.concurrent.atomic.") => None,
        _ => {
            let lists =
                |prefixes: &str| prefixes.split(' ').any(|prefix| class.starts_with(prefix));
            BY_PREFIX.iter().find(|(_, prefixes)| lists(prefixes)).map(|&(reason, _)| reason)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packages_and_classes_are_known_by_their_whole_names() {
        assert!(has_package("java.util") && has_package("javax.swing"));
        assert!(!has_package("java") && !has_package("java.uti") && !has_package("java.util.Map"));
        assert!(has_class("java.util.Map.Entry") && !has_class("java.lang.AbstractStringBuilder"));
    }

    #[test]
    fn the_likeliest_package_comes_first() {
        assert_eq!(packages_of("List"), ["java.util", "java.awt"]);
        assert_eq!(packages_of("Entry")[0], "java.util.Map");
        assert_eq!(packages_of("Lst"), [""; 0]);
    }

    #[test]
    fn members_have_their_erased_parameters() {
        assert!(has_field("java.lang.Math", "PI") && !has_field("java.lang.Math", "abs"));
        assert_eq!(overloads("java.io.PrintStream", "printn"), []);
        let params = vec!["java.util.Collection".to_owned(), "java.lang.Object[]".to_owned()];
        let add_all = Overload { params, is_variadic: true };
        assert_eq!(overloads("java.util.Collections", "addAll"), [add_all]);
        assert_eq!(overloads("java.util.ArrayList", "<init>").len(), 3);
        assert_eq!(overloads("java.lang.StringBuilder", "setLength")[0].params, ["int"]);
    }

    #[test]
    fn only_what_is_left_out_by_design_has_a_reason() {
        assert_eq!(reason("java.lang.Thread", None), Some("threads"));
        assert_eq!(reason("java.lang.Object", Some("notify")), Some("threads"));
        assert_eq!(reason("java.lang.Class", Some("getMethods")), Some("reflection"));
        assert_eq!(reason("java.lang.ModuleLayer", None), Some("modules"));
        assert_eq!(reason("java.lang.StackOverflowError", None), None);
    }
}
