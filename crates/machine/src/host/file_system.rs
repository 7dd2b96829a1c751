//! The file system of one run, which is all in memory.
//!
//! A program reaches it through the functions of the standard streams. `put_int` to a negative
//! stream is a request, and the next `get_byte` gives the answer. The table of requests is in
//! `docs/machine.md`, and `runtime/shim.c` serves the same ones.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Buffered;
use crate::files::resolve;
use crate::{End, Files, MissingFile};

const PATH: i64 = -1;
const OPEN: i64 = -2;
const READ: i64 = -3;
const AVAILABLE: i64 = -4;
const CLOSE: i64 = -5;
const SIZE: i64 = -6;
const MAKE_FOLDER: i64 = -7;
const DELETE: i64 = -8;

const TO_READ: i64 = 0;
const TO_REPLACE: i64 = 1;
const TO_APPEND: i64 = 2;
const TO_LIST: i64 = 3;
const TO_RESOLVE: i64 = 4;

/// The streams before it are the standard ones.
const FIRST_HANDLE: i64 = 3;
/// As on Linux, a path this long names nothing.
const MAX_PATH_BYTES: usize = 4096;
/// What an entry or an open file counts towards the limit, so that neither can fill the host's memory.
const OVERHEAD_BYTES: usize = 128;
/// How many missing paths are remembered.
const MAX_MISSING: usize = 64;

/// Why a request failed. The number is the answer.
#[derive(Clone, Copy, PartialEq)]
enum Refusal {
    Missing = -1,
    IsFolder = -2,
    NotFolder = -3,
    Exists = -4,
    NotEmpty = -5,
}

/// Shared by a file's entry and its handles, since a deleted file stays open. It is copied from the
/// starting [`Files`] at the first write.
type Contents<'a> = Rc<RefCell<Cow<'a, [u8]>>>;

struct OpenFile<'a> {
    contents: Contents<'a>,
    mode: i64,
    position: usize,
}

pub(crate) struct FileSystem<'a> {
    start: &'a Files,
    /// Keyed as in [`Files`].
    entries: BTreeMap<String, Option<Contents<'a>>>,
    open: FxHashMap<i64, OpenFile<'a>>,
    next_handle: i64,
    /// The path for the next request, as far as it has been spelled.
    path: Vec<u8>,
    answer: Option<i64>,
    /// The entries that the run starts with are charged only for their contents.
    used_bytes: i64,
    missing: Vec<MissingFile>,
    /// Paths that the program made or deleted itself, so that their absence needs no hint.
    own: Vec<String>,
}

impl<'a> FileSystem<'a> {
    pub fn new(start: &'a Files) -> Self {
        let entries = start.entries.iter().map(|(path, contents)| {
            (path.clone(), contents.as_deref().map(|bytes| share(bytes.into())))
        });
        Self {
            start,
            entries: entries.collect(),
            open: FxHashMap::default(),
            next_handle: FIRST_HANDLE,
            path: Vec::new(),
            answer: None,
            used_bytes: start.entries.values().flatten().map(|bytes| bytes.len() as i64).sum(),
            missing: Vec::new(),
            own: Vec::new(),
        }
    }

    /// Whether a stream is a request, or a file that is or was open.
    pub fn serves(&self, stream: i64) -> bool {
        (DELETE..=PATH).contains(&stream) || (FIRST_HANDLE..self.next_handle).contains(&stream)
    }

    /// The answer to the last request, if it has not been taken.
    pub fn take_answer(&mut self) -> Option<i64> {
        self.answer.take()
    }

    pub fn into_missing(self) -> Vec<MissingFile> {
        let Self { start, mut missing, own, .. } = self;
        missing.retain(|file| !own.contains(&resolve(&start.working_folder, &file.path).1));
        missing
    }

    /// Takes a number sent to a stream that this serves. In a file it is written as `text`.
    pub fn put(
        &mut self,
        stream: i64,
        argument: i64,
        text: &[u8],
        standard: &mut Buffered<'_>,
    ) -> Result<(), End> {
        let is_standard = (0..FIRST_HANDLE).contains(&argument);
        match stream {
            READ if argument == 0 => self.answer = Some(standard.read()?.map_or(-1, i64::from)),
            AVAILABLE if is_standard => self.answer = Some(standard.available(argument)?),
            CLOSE if is_standard => {
                standard.close(argument);
                self.answer = Some(0);
            }
            PATH if self.path.len() < MAX_PATH_BYTES => self.path.push(argument as u8),
            PATH => {}
            FIRST_HANDLE.. => self.write(stream, text),
            _ => self.answer = Some(self.request(stream, argument).unwrap_or_else(|it| it as i64)),
        }
        if self.used_bytes > Files::MAX_BYTES as i64 || self.next_handle > i32::MAX.into() {
            let limit = Files::MAX_BYTES >> 20;
            return Err(End::HostError(format!("the program's files outgrew their {limit} MB")));
        }
        Ok(())
    }

    fn request(&mut self, request: i64, argument: i64) -> Result<i64, Refusal> {
        if let READ | AVAILABLE | CLOSE = request {
            return self.request_by_handle(request, argument);
        }
        let spelled = String::from_utf8_lossy(&std::mem::take(&mut self.path)).into_owned();
        if (request, argument) == (OPEN, TO_RESOLVE) {
            let (_, path) = resolve(&self.start.working_folder, &spelled);
            return Ok(self.open_text(if path.is_empty() { "/".into() } else { path }));
        }
        let answer = self.locate(&spelled).and_then(|path| match request {
            OPEN if argument == TO_LIST => self.list(&path),
            OPEN => self.open(path, argument),
            SIZE => Ok(self.file(&path)?.borrow().len() as i64),
            MAKE_FOLDER => self.create(path, None).map(|()| 0),
            _ => self.delete(path).map(|()| 0),
        });
        if answer == Err(Refusal::Missing) && matches!(request, OPEN | SIZE) {
            self.note_missing(spelled, request == OPEN);
        }
        answer
    }

    fn request_by_handle(&mut self, request: i64, handle: i64) -> Result<i64, Refusal> {
        let file = self.open.get_mut(&handle).ok_or(Refusal::Missing)?;
        match request {
            READ => {
                let byte = file.contents.borrow().get(file.position).copied();
                file.position += usize::from(byte.is_some());
                Ok(byte.map_or(-1, i64::from))
            }
            AVAILABLE => Ok(file.contents.borrow().len().saturating_sub(file.position) as i64),
            _ => {
                let contents = self.open.remove(&handle).map(|file| file.contents);
                self.release(contents, OVERHEAD_BYTES);
                Ok(0)
            }
        }
    }

    /// The absolute form of a path, if all the folders on the way to it exist.
    fn locate(&self, spelled: &str) -> Result<String, Refusal> {
        if spelled.is_empty() || spelled.len() >= MAX_PATH_BYTES || spelled.contains('\0') {
            return Err(Refusal::Missing);
        }
        let (folders, path) = resolve(&self.start.working_folder, spelled);
        folders.iter().try_for_each(|folder| self.check_folder(folder))?;
        Ok(path)
    }

    fn check_folder(&self, path: &str) -> Result<(), Refusal> {
        match self.entries.get(path).ok_or(Refusal::Missing)? {
            Some(_) => Err(Refusal::NotFolder),
            None => Ok(()),
        }
    }

    fn file(&self, path: &str) -> Result<&Contents<'a>, Refusal> {
        self.entries.get(path).ok_or(Refusal::Missing)?.as_ref().ok_or(Refusal::IsFolder)
    }

    fn open(&mut self, path: String, mode: i64) -> Result<i64, Refusal> {
        if matches!(mode, TO_REPLACE | TO_APPEND) && !self.entries.contains_key(&path) {
            self.create(path.clone(), Some(Contents::default()))?;
        }
        let contents = self.file(&path)?.clone();
        if mode == TO_REPLACE {
            self.used_bytes -= contents.take().len() as i64;
        }
        Ok(self.new_handle(contents, mode))
    }

    fn list(&mut self, folder: &str) -> Result<i64, Refusal> {
        self.check_folder(folder)?;
        let names = self.below(folder).filter(|name| !name.contains('/'));
        Ok(self.open_text(names.flat_map(|name| [name, "\0"]).collect()))
    }

    /// The paths at any depth below a folder, relative to it and in order.
    fn below(&self, folder: &str) -> impl Iterator<Item = &str> {
        let prefix = format!("{folder}/");
        self.entries.range(prefix.clone()..).map_while(move |(path, _)| path.strip_prefix(&prefix))
    }

    fn open_text(&mut self, text: String) -> i64 {
        self.used_bytes += text.len() as i64;
        self.new_handle(share(text.into_bytes().into()), TO_READ)
    }

    fn new_handle(&mut self, contents: Contents<'a>, mode: i64) -> i64 {
        let handle = self.next_handle;
        self.open.insert(handle, OpenFile { contents, mode, position: 0 });
        self.next_handle += 1;
        self.used_bytes += OVERHEAD_BYTES as i64;
        handle
    }

    /// A write to a file that is closed, or open for reading, is lost.
    fn write(&mut self, handle: i64, text: &[u8]) {
        let Some(file) = self.open.get_mut(&handle) else { return };
        let mut contents = file.contents.borrow_mut();
        let start = match file.mode {
            TO_REPLACE => file.position,
            TO_APPEND => contents.len(),
            _ => return,
        };
        let bytes = contents.to_mut();
        file.position = start + text.len();
        if file.position > bytes.len() {
            self.used_bytes += (file.position - bytes.len()) as i64;
            bytes.resize(file.position, 0);
        }
        bytes[start..file.position].copy_from_slice(text);
    }

    fn create(&mut self, path: String, contents: Option<Contents<'a>>) -> Result<(), Refusal> {
        if self.entries.contains_key(&path) {
            return Err(Refusal::Exists);
        }
        self.note_own(&path);
        self.used_bytes += (path.len() + OVERHEAD_BYTES) as i64;
        self.entries.insert(path, contents);
        Ok(())
    }

    fn delete(&mut self, path: String) -> Result<(), Refusal> {
        if path.is_empty() || self.below(&path).next().is_some() {
            return Err(Refusal::NotEmpty);
        }
        let contents = self.entries.remove(&path).ok_or(Refusal::Missing)?;
        self.note_own(&path);
        self.release(contents, path.len() + OVERHEAD_BYTES);
        Ok(())
    }

    /// Gives back the room of an entry or a handle, and that of the contents if nothing else has them.
    fn release(&mut self, contents: Option<Contents<'a>>, overhead: usize) {
        let freed = contents.and_then(Rc::into_inner).map_or(0, |last| last.into_inner().len());
        self.used_bytes -= (freed + overhead) as i64;
    }

    fn note_own(&mut self, path: &str) {
        if self.own.len() < MAX_MISSING && !self.own.iter().any(|own| own == path) {
            self.own.push(path.to_owned());
        }
    }

    fn note_missing(&mut self, path: String, was_opened: bool) {
        if let Some(known) = self.missing.iter_mut().find(|known| known.path == path) {
            known.was_opened |= was_opened;
        } else if self.missing.len() < MAX_MISSING {
            self.missing.push(MissingFile { path, was_opened });
        }
    }
}

fn share(bytes: Cow<'_, [u8]>) -> Contents<'_> {
    Rc::new(RefCell::new(bytes))
}
