//! The callers of the library's loads, and the steps that a listener hears.

use std::io;
use std::sync::Mutex;

use aliasc_machine::{Observations, Observers, Probes, RunOptions, Runner, Step, Streams};

use crate::program;

fn probe(text: &str, probes: Probes) -> Observations {
    let observers = Observers { redundancy: true, ..Observers::default() };
    let (program, options) = (program(text), RunOptions { observers, ..RunOptions::default() });
    let (input, output, error) = (&mut io::empty(), &mut io::sink(), &mut io::sink());
    Runner::new(&program, &options)
        .probes(probes)
        .run(Streams { input, output, error })
        .observations
}

/// The library's `each` calls the user's `visit` back, which calls the library's `get`.
#[test]
fn a_library_load_goes_to_the_innermost_call_of_the_users() {
    let text = r#"
        .file 1 "user"
        .file 2 "library"
        main:  .loc 2 1
               addi sp, sp, -16; call get
               .loc 1 10
               call get; call get
               .loc 1 11
               call each
               li a0, 0; call aliasc_exit
        visit: .loc 1 20
               tail get
        each:  .loc 2 2
               mv s1, ra; call visit; mv ra, s1
               ld a0, (sp) #: library a2
               ld a0, (sp) #: library a2
               ret
        get:   .loc 2 3
               ld a0, (sp) #: library a1
               ret"#;
    let mut probes = Probes::default();
    probes.user_files = Some(&[true, false]);
    let loads = probe(text, probes).library_loads.into_iter();
    let found = loads.map(|it| (it.caller.map(|it| it.line), it.access, it.executed, it.redundant));
    assert_eq!(
        Vec::from_iter(found),
        [(None, 1, 1, 0), (Some(10), 1, 2, 0), (Some(11), 2, 2, 1), (Some(20), 1, 1, 0)]
    );
}

#[test]
fn a_listener_hears_accesses_lifetimes_and_calls() {
    let text = "main: addi sp, sp, -16; li t0, -1
                      sb t0, (sp) #: a1
                      call get; li a0, 0; call aliasc_exit
                get:  lb a0, (sp) #: a2
                      ld a0, (sp)
                      ret";
    let heard = Mutex::new(Vec::new());
    let listener = |steps: &[Step]| heard.lock().unwrap().extend_from_slice(steps);
    let mut probes = Probes::default();
    probes.listener = Some(&listener);
    probe(text, probes);
    let heard = heard.into_inner().unwrap();
    let [Step::Allocate(frame), Step::Store(store), Step::Call, Step::Load(load), Step::Return] =
        &heard[..]
    else {
        panic!("{heard:?}")
    };
    assert_eq!(
        (frame.end - frame.start, store.address, load.address),
        (16, frame.start, frame.start)
    );
    assert_eq!([(store.access, store.value), (load.access, load.value)], [(1, 255), (2, 255)]);
}
