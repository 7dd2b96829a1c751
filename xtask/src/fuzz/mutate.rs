//! Damages files of the testsuite and feeds them to whatever reads them, which may accept or refuse
//! each one but must not panic or hang.

use std::ops::Range;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::{fs, io};

use aliasc_driver::machine::{self, RunOptions, Streams};
use aliasc_driver::{Options, Sources, Strictness, ir};
use anyhow::{Result, ensure};
use fastrand::Rng;

use super::batch::{Batch, Panic, catch_panic};

/// Longer originals only make each test slower.
const LONGEST_SOURCE: usize = 3_000;
const LONGEST_LISTING: usize = 8_000;

/// Returns the number of failures.
pub fn run(batch: &Batch) -> Result<usize> {
    let corpus = Corpus::collect()?;
    let (fed, accepted) = (AtomicU64::new(0), AtomicU64::new(0));
    let failures = batch.run(|seed| {
        let (reader, bytes) = corpus.mutant(seed);
        fed.fetch_add(1, Ordering::Relaxed);
        accepted.fetch_add(catch_panic(|| reader.accepts(&bytes))?.into(), Ordering::Relaxed);
        Ok(())
    });
    println!("{fed:?} damaged files were read, and {accepted:?} accepted");
    for (seed, Panic { location, message }) in &failures {
        let (reader, bytes) = corpus.mutant(*seed);
        let path = super::save(&format!("mutant-{seed}.{}", reader.extension()), &bytes)?;
        println!("{}: a panic at {location}: {message}", path.display());
    }
    Ok(failures.len())
}

/// The damaged file of one seed.
pub fn mutant(seed: u64) -> Result<Vec<u8>> {
    Ok(Corpus::collect()?.mutant(seed).1)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reader {
    Java,
    Modula3,
    Ir,
    Assembler,
}

impl Reader {
    const ALL: [Self; 4] = [Self::Java, Self::Modula3, Self::Ir, Self::Assembler];

    fn extension(self) -> &'static str {
        match self {
            Self::Java => "java",
            Self::Modula3 => "m3",
            Self::Ir => "ir",
            Self::Assembler => "s",
        }
    }

    /// Also takes the next step: drawing the errors, compiling, verifying or running.
    fn accepts(self, bytes: &[u8]) -> bool {
        let text = String::from_utf8_lossy(bytes);
        match self {
            Self::Java | Self::Modula3 => self.compile(bytes).is_ok(),
            Self::Ir => {
                ir::text::parse_module(&text).is_ok_and(|module| ir::verify(&module).is_ok())
            }
            Self::Assembler => {
                machine::assemble(&text).map(|program| run_briefly(&program)).is_ok()
            }
        }
    }

    /// The unoptimised IR and the machine code of a source file, or its errors as they are drawn.
    fn compile(self, bytes: &[u8]) -> Result<(ir::Module, machine::Program), String> {
        let name = format!("Main.{}", self.extension());
        let sources = Sources::in_memory(&[(&name, bytes)]).map_err(|error| error.to_string())?;
        let unit = sources.translate(Strictness::Lenient).map_err(|error| error.to_string())?;
        let module = unit.module.clone();
        Ok((module, unit.optimise(&Options { verify: true, ..Options::default() }).generate()))
    }
}

fn run_briefly(program: &machine::Program) {
    let options =
        RunOptions { max_steps: Some(10_000), max_heap: 16 << 20, ..RunOptions::default() };
    let streams =
        Streams { input: &mut io::empty(), output: &mut io::sink(), error: &mut io::sink() };
    machine::run(program, &options, streams);
}

/// The undamaged files of each reader, in the order of [`Reader::ALL`].
struct Corpus([Vec<Vec<u8>>; 4]);

impl Corpus {
    /// The testsuite's short files, and what the compiler writes for them.
    fn collect() -> Result<Self> {
        let mut corpus = Self(Default::default());
        for folder in ["testsuite", "examples"] {
            corpus.add_folder(&crate::root().join(folder))?;
        }
        for reader in [Reader::Java, Reader::Modula3] {
            let mut sources = corpus.0[reader as usize].clone();
            sources.sort_by_key(Vec::len);
            for (module, code) in
                sources.iter().filter_map(|source| reader.compile(source).ok()).take(25)
            {
                corpus.add(Reader::Ir, ir::text::print_module(&module).into(), LONGEST_LISTING);
                corpus.add(Reader::Assembler, code.to_string().into(), LONGEST_LISTING);
            }
        }
        ensure!(
            corpus.0.iter().all(|files| !files.is_empty()),
            "the testsuite has too few short files"
        );
        Ok(corpus)
    }

    fn add_folder(&mut self, folder: &Path) -> io::Result<()> {
        let mut paths =
            folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        paths.sort();
        for path in paths {
            let reads =
                |reader: &Reader| path.extension().is_some_and(|own| own == reader.extension());
            if path.is_dir() {
                self.add_folder(&path)?;
            } else if let Some(reader) = Reader::ALL.into_iter().find(reads) {
                // An IR file test is whole only after the declarations that they all share.
                let prelude = fs::read(folder.join("prelude.ir")).unwrap_or_default();
                let longest = LONGEST_SOURCE + prelude.len();
                self.add(reader, [prelude, fs::read(&path)?].concat(), longest);
            }
        }
        Ok(())
    }

    fn add(&mut self, reader: Reader, bytes: Vec<u8>, longest: usize) {
        if (1..=longest).contains(&bytes.len()) {
            self.0[reader as usize].push(bytes);
        }
    }

    /// Successive seeds go to each reader in turn.
    fn mutant(&self, seed: u64) -> (Reader, Vec<u8>) {
        let reader = Reader::ALL[(seed % 4) as usize];
        let files = &self.0[reader as usize];
        let mut rng = Rng::with_seed(seed);
        let mut bytes = files[rng.usize(..files.len())].clone();
        for _ in 0..[1, 1, 1, 2, 3, 8][rng.usize(..6)] {
            damage(&mut bytes, &files[rng.usize(..files.len())], &mut rng);
        }
        (reader, bytes)
    }
}

const AWKWARD: &[&str] = &[
    "0",
    "-1",
    "2147483648",
    "4294967296",
    "9223372036854775807",
    "-9223372036854775808",
    "99999999999999999999",
    "0x",
    "16_",
    "1e999",
    "1.",
    "'",
    "\"",
    "\\",
    "\\u",
    "/*",
    "(*",
    "<*",
    "\0",
    "\r",
    "é",
    "\u{1F600}",
    "\u{FEFF}",
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    ",",
    ";",
    ":",
    ".",
];

/// Most damage is to whole words and lines, so that the result gets past the lexer.
fn damage(bytes: &mut Vec<u8>, donor: &[u8], rng: &mut Rng) {
    if bytes.is_empty() {
        return;
    }
    let at = rng.usize(..bytes.len());
    let (old, new) = match rng.u8(..12) {
        0 => (at..at + 1, vec![rng.u8(..)]),
        1 => (at..bytes.len(), Vec::new()),
        2 => (word(bytes, at), Vec::new()),
        3 => (line(bytes, at), Vec::new()),
        4 => (word(bytes, at), AWKWARD[rng.usize(..AWKWARD.len())].into()),
        5 => (word(bytes, at), repeated(&bytes[word(bytes, at)], rng)),
        6 => (word(bytes, at), donor[word(donor, rng.usize(..donor.len()))].to_vec()),
        7 => (line(bytes, at), donor[line(donor, rng.usize(..donor.len()))].to_vec()),
        8 => (
            line(bytes, at),
            [line(bytes, rng.usize(..bytes.len())), line(bytes, at)]
                .map(|old| &bytes[old])
                .concat(),
        ),
        _ => (word(bytes, at), similar_word(bytes, at, rng).to_vec()),
    };
    bytes.splice(old, new);
}

/// A long word is cut first, or repeating one again and again would fill the memory.
fn repeated(word: &[u8], rng: &mut Rng) -> Vec<u8> {
    word[..word.len().min(100)].repeat(rng.usize(2..200))
}

/// Another word of the file that starts with the same kind of character, if one turns up.
fn similar_word<'a>(bytes: &'a [u8], at: usize, rng: &mut Rng) -> &'a [u8] {
    let kind = |word: &[u8]| {
        (word[0].is_ascii_lowercase(), word[0].is_ascii_uppercase(), word[0].is_ascii_digit())
    };
    let own = &bytes[word(bytes, at)];
    let mut others = (0..20).map(|_| &bytes[word(bytes, rng.usize(..bytes.len()))]);
    others.find(|other| kind(other) == kind(own) && *other != own).unwrap_or_default()
}

/// The name, number or single other character that is at this place or, across spaces, next after it.
fn word(bytes: &[u8], at: usize) -> Range<usize> {
    let at = (at..bytes.len()).find(|&at| !bytes[at].is_ascii_whitespace()).unwrap_or(at);
    let is_letter = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    if is_letter(bytes[at]) { extend(bytes, at, is_letter) } else { at..at + 1 }
}

fn line(bytes: &[u8], at: usize) -> Range<usize> {
    let Range { start, end } = extend(bytes, at, |byte| byte != b'\n');
    start..bytes.len().min(end + 1)
}

fn extend(bytes: &[u8], at: usize, belongs: impl Fn(u8) -> bool) -> Range<usize> {
    let before = bytes[..at].iter().rev().take_while(|&&byte| belongs(byte)).count();
    at - before..at + bytes[at..].iter().take_while(|&&byte| belongs(byte)).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeating_a_word_again_and_again_keeps_it_small() {
        let (mut word, mut rng) = (b"word".to_vec(), Rng::with_seed(0));
        for _ in 0..4 {
            word = repeated(&word, &mut rng);
            assert!((8..20_000).contains(&word.len()));
        }
    }

    #[test]
    fn a_batch_of_damaged_files_causes_no_panic() {
        assert_eq!(run(&Batch { seeds: 0..2000, failures: 1 }).unwrap(), 0);
    }
}
