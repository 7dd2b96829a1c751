//! Source files as people save them.

use crate::{ALIASC, Folder, finish};

const JAVA: &str = "// “Café” – a menu
class Menu {
    public static void main(String[] args) {
        System.out.println(6 * 7 + X);
    }
}
";

const MODULA3: &str = "(* “Café” – a menu *)
MODULE Main;
IMPORT IO; BEGIN
        IO.PutInt(        (6 * 7)+ X);
    IO.Put(\"\\n\")
END Main.
";

/// Each form's name, and the text saved in it.
fn forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let windows_1252 = |c| match c {
        '“' => 0x93,
        '”' => 0x94,
        '–' => 0x96,
        latin_1 => latin_1 as u8,
    };
    vec![
        ("UTF-8", text.into()),
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("unmarked UTF-16", text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-32LE", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
        ("UTF-32BE", marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect()),
        ("Latin-1", text.chars().map(|c| u8::try_from(c).unwrap_or(b'?')).collect()),
        ("Windows-1252", text.chars().map(windows_1252).collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("tabs", text.replace(' ', "\t").into()),
        ("form feeds", text.replace('\n', "\x0c\n").into()),
        ("Ctrl-Z", format!("{text}\x1a").into()),
        ("no final newline", text.trim_end().into()),
    ]
}

#[test]
fn every_form_gives_the_clean_files_result() {
    for (name, text) in [("Menu.java", JAVA), ("Menu.m3", MODULA3)] {
        for (form, bytes) in forms(&text.replace('X', "0")) {
            let done = Folder::with(name, bytes).aliasc(&format!("run {name}"));
            assert_eq!((&*done.stdout, &*done.stderr), ("42\n", ""), "{name} with {form}");
        }
    }
}

#[test]
fn assembly_is_read_in_every_form_too() {
    let code = "# “Café” – a menu\nmain:\n  li a1, 8\n  ld a0, (a1)\n  ret\n";
    for (form, bytes) in forms(code) {
        let done = Folder::with("menu.s", bytes).aliasc("run menu.s");
        assert!(done.stderr.starts_with("error: menu.s:4: "), "{form}: {done:?}");
    }
}

#[test]
fn in_every_form_the_caret_is_under_the_culprit() {
    for (name, text) in [("Menu.java", JAVA), ("Menu.m3", MODULA3)] {
        for (form, bytes) in forms(text) {
            let done = Folder::with(name, bytes).aliasc(&format!("check {name}"));
            let drawing = done.fails(1, &format!("{name}:4:36")).stderr;
            let column =
                |line: usize, mark| drawing.lines().nth(line)?.chars().position(|c| c == mark);
            assert_eq!(column(4, '┬'), Some(column(3, 'X').unwrap()), "{form}:\n{drawing}");
        }
    }
}

#[test]
fn names_may_have_spaces_accents_and_capitals() {
    let java = JAVA
        .replace("Menu", "Größe")
        .replace("main(String[] args) {", "main(String[] π) { int 数 = 0;");
    for (path, text) in [
        ("my café/menu du jour.JAVA", java.replace('X', "数")),
        ("é é/MENU.M3", MODULA3.replace('X', "0")),
    ] {
        let folder = Folder::with(path, text);
        for argument in [path, path.split('/').next().unwrap()] {
            assert_eq!(finish(folder.command(ALIASC).args(["run", argument])).succeeds(), "42\n");
        }
    }
}

#[test]
fn what_is_not_a_program_is_named_for_what_it_is() {
    let folder = Folder::with("Empty.java", "")
        .and("Empty.m3", "\n")
        .and("Class.java", b"\xca\xfe\xba\xbe\0\0\0\x3d")
        .and("Noise.m3", Vec::from_iter((0..=255).cycle().take(5000)))
        .and("Pasted.java", JAVA.replace("6 * 7 + X", "“42”"))
        .and("Importer.m3", "MODULE Main; IMPORT Pasted; BEGIN END Main.")
        .and("Pasted.i3", "INTERFACE Pasted; CONST C = ‘c’; END Pasted.")
        .and("docs/notes.txt", "");
    folder.aliasc("run Empty.java").fails(1, "the file is empty");
    folder.aliasc("run Empty.m3").fails(1, "the file is empty");
    folder.aliasc("run Class.java").fails(1, "Class.java is a compiled Java class");
    folder.aliasc("run Noise.m3").fails(1, "Noise.m3 is a binary file");
    folder.aliasc("run Pasted.java").fails(1, "typographic quote “").fails(1, "Pasted.java:4:28");
    folder.aliasc("run Importer.m3").fails(1, "typographic quote ‘").fails(1, "Pasted.i3:1:29");
    folder.aliasc("run Missing.java").fails(2, "cannot read Missing.java");
    folder.aliasc("run docs").fails(2, "docs holds no Java or Modula-3 files");
}

#[cfg(unix)]
#[test]
fn a_folder_leaves_out_hidden_files_and_linked_folders() {
    let folder = Folder::with("src/deep/Menu.mj", JAVA.replace('X', "0"))
        .and("src/.Menu.java", "not Java")
        .and("elsewhere/Other.java", "not Java");
    std::os::unix::fs::symlink("../elsewhere", folder.0.path().join("src/link")).unwrap();
    assert_eq!(folder.aliasc("run src").succeeds(), "42\n");
}
