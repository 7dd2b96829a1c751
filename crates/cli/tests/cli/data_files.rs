//! `--file`: what a program can and cannot reach.

use crate::Folder;

/// Opens the path that is its argument, prints how many bytes it holds, and then empties it.
const EMPTY_IT: &str = "
spell:  mv s2, ra; li s1, 0
1:      li a0, 0; mv a1, s1; call aliasc_argument_byte; bltz a0, 2f
        mv a1, a0; li a0, -1; call aliasc_put_byte; addi s1, s1, 1; j 1b
2:      jr s2
main:   call spell; li a0, -2; li a1, 0; call aliasc_put_int; call aliasc_get_byte
        mv a1, a0; li a0, -4; call aliasc_put_int; call aliasc_get_byte
        mv a1, a0; li a0, 1; call aliasc_put_int; bltz a1, 3f
        call spell; li a0, -2; li a1, 1; call aliasc_put_int; call aliasc_get_byte
3:      li a0, 0; call aliasc_exit
";

fn folder() -> Folder {
    Folder::with("a.s", EMPTY_IT).and("data/deep/.words", "seven b").and("secret", "no")
}

#[test]
fn a_program_changes_only_its_copy() {
    let folder = folder();
    let absolute = folder.0.path().canonicalize().unwrap().join("data");
    for given in ["data/deep/.words", "data", ".", absolute.to_str().unwrap()] {
        let run = folder.aliasc(&format!("run a.s --file {given} -- data/deep/.words"));
        assert_eq!(run.succeeds(), "7");
    }
    assert_eq!(folder.read("data/deep/.words"), "seven b");
}

#[test]
fn any_other_path_is_missing_and_gets_a_hint() {
    let folder = folder();
    #[cfg(unix)]
    std::os::unix::fs::symlink("../secret", folder.0.path().join("data/link")).unwrap();
    for path in ["secret", "data/../secret", "data/link"] {
        let hint = format!("did not find \"{path}\": it sees only the files that --file PATH");
        let run = folder.aliasc(&format!("run a.s --file data -- {path}")).fails(0, &hint);
        assert_eq!(run.stdout, "-1");
    }
}

#[test]
fn a_file_that_cannot_be_copied_is_refused() {
    let folder = folder();
    folder.aliasc("run a.s --file none").fails(2, "cannot read none: no such file");
    std::fs::File::create(folder.0.path().join("huge")).unwrap().set_len(300 << 20).unwrap();
    folder.aliasc("run a.s --file huge").fails(2, "huge takes the input past the limit of 256 MB");
}
