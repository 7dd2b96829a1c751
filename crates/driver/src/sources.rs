//! The files of a program, and their way through a front end.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use aliasc_alias::World;
use aliasc_frontend::java::{Launch, Request};
use aliasc_frontend::{Decoded, Diagnostic, Goal, Language, Probe, Strictness, Translation};
use aliasc_ir::FileId;
use aliasc_ir::source::SourceMap;

use crate::files::{self, InputError, MAX_SOURCE_BYTES, Reader};
use crate::java::Packages;
use crate::modula3::{Imports, SearchPath, makefile_of};
use crate::{Diagnostics, Error, Unit, on_workers};

/// The source files of one program, all in one language.
#[derive(Clone, Debug)]
pub struct Sources {
    language: Language,
    files: Vec<Decoded>,
    /// Where to look for the Modula-3 units that these import.
    search_path: SearchPath,
    /// Whether a Java class that these do not declare is looked for among the files around them.
    finds_classes: bool,
    launch: Launch,
    reader: Reader,
}

impl Sources {
    /// Reads files, and the source files below folders. A folder that has an m3makefile, directly or
    /// in `src`, stands for what that lists, and the packages that it imports are found in `include`.
    ///
    /// A Modula-3 import is looked for beside these files and then in the `include` folders. A Java
    /// class is looked for by its name, from the root of these files' packages. Every Java file
    /// below the `include` folders is read.
    pub fn read(paths: &[impl AsRef<Path>], include: &[PathBuf]) -> Result<Self, InputError> {
        let (mut files, mut makefiles) = (Vec::new(), Vec::new());
        for path in paths {
            match makefile_of(path.as_ref()) {
                Some(makefile) => makefiles.push(makefile),
                None => files.extend(expand(path.as_ref())?),
            }
        }
        let language = common_language(&[&makefiles[..], &files].concat())?;
        let search_path = SearchPath::new(makefiles, &files, include);
        for folder in include {
            folder.read_dir().map_err(files::unreadable(folder))?;
            if language == Language::Java {
                let below = files::sources_below(folder)?.into_iter();
                files.extend(below.filter(|file| files::language_of(file) == Some(language)));
            }
        }
        let mut seen = HashSet::new();
        files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
        let mut reader = Reader::new(MAX_SOURCE_BYTES);
        let files = files.iter().map(|file| reader.read(file)).collect::<Result<_, _>>()?;
        Ok(Self {
            language,
            files,
            search_path,
            finds_classes: true,
            launch: Launch::default(),
            reader,
        })
    }

    /// Takes each file's name, whose extension gives the language, and its contents.
    pub fn in_memory(files: &[(&str, impl AsRef<[u8]>)]) -> Result<Self, InputError> {
        let language = common_language(&Vec::from_iter(files.iter().map(|file| file.0.into())))?;
        let mut reader = Reader::new(MAX_SOURCE_BYTES);
        let files = files.iter().map(|(name, bytes)| reader.decode(name.as_ref(), bytes.as_ref()));
        let files = files.collect::<Result<_, _>>()?;
        let (search_path, launch) = Default::default();
        Ok(Self { language, files, search_path, finds_classes: false, launch, reader })
    }

    /// These sources, to be started in this way. It means nothing to a Modula-3 program.
    pub fn with_launch(self, launch: Launch) -> Self {
        Self { launch, ..self }
    }

    /// These sources, as all the Java files of the program.
    pub(crate) fn without_neighbours(self) -> Self {
        Self { finds_classes: false, ..self }
    }

    /// The one language of all the files.
    pub fn language(&self) -> Language {
        self.language
    }

    /// Finds the errors and warnings. The files need not make a whole program.
    pub fn check(&self, strictness: Strictness) -> Result<Diagnostics, InputError> {
        let (sources, translation) =
            self.front_end(World::Closed, Goal::Check, strictness, None)?;
        Ok(Diagnostics { sources: Arc::new(sources), list: translation.diagnostics })
    }

    /// Checks the program and translates it to IR, for a closed world.
    pub fn translate(&self, strictness: Strictness) -> Result<Unit, Error> {
        self.translate_in(World::Closed, strictness)
    }

    /// Checks the program and translates it to IR. Optimise the unit for the same world: a
    /// translation for the closed one lacks whatever only unseen code could reach.
    pub fn translate_in(&self, world: World, strictness: Strictness) -> Result<Unit, Error> {
        self.translate_with(world, strictness, None)
    }

    fn translate_with(
        &self,
        world: World,
        strictness: Strictness,
        probe: Option<&mut Probe>,
    ) -> Result<Unit, Error> {
        let start = Instant::now();
        let (sources, translation) = self.front_end(world, Goal::Translate, strictness, probe)?;
        let (sources, list) = (Arc::new(sources), translation.diagnostics);
        match translation.module {
            Some(module) => {
                let origin = Some(Arc::new(Origin { sources: self.clone(), strictness, world }));
                Ok(Unit {
                    module,
                    sources,
                    warnings: list,
                    time: start.elapsed(),
                    machine_alias: None,
                    origin,
                })
            }
            None => Err(Error::Rejected(Diagnostics { sources, list })),
        }
    }

    fn front_end(
        &self,
        world: World,
        goal: Goal,
        strictness: Strictness,
        probe: Option<&mut Probe>,
    ) -> Result<(SourceMap, Translation), InputError> {
        let mut sources = SourceMap::default();
        let ids: Vec<FileId> = self.files.iter().map(|f| sources.add(f.file.clone())).collect();
        let mut diagnostics = self.inspect(&self.files, &sources);
        let mut translation = Translation { module: None, diagnostics: Vec::new() };
        if !diagnostics.iter().any(Diagnostic::is_error) {
            let (path, reader) = (&self.search_path, self.reader.clone());
            let mut imports = Imports { path, reader, found: Vec::new() };
            let mut packages = Packages::new(self.reader.clone());
            let world = match world {
                World::Closed => aliasc_frontend::World::Closed,
                World::Open => aliasc_frontend::World::Open,
            };
            translation = on_workers(|| match self.language {
                Language::Java => {
                    let mut request = Request::new(goal, strictness);
                    (request.world, request.launch) = (world, self.launch.clone());
                    request.source_path = self.finds_classes.then_some(&mut packages);
                    request.probe = probe;
                    aliasc_frontend::java::compile_with(&mut sources, &ids, request)
                }
                Language::Modula3 => aliasc_frontend::modula3::compile_with(
                    world,
                    &mut sources,
                    &ids,
                    goal,
                    &mut imports,
                    probe,
                ),
            });
            let found =
                imports.found.into_iter().chain(packages.found).collect::<Result<Vec<_>, _>>()?;
            diagnostics.extend(self.inspect(&found, &sources));
        }
        // What a parser makes of a binary file or of pasted quotes is only noise.
        if diagnostics.iter().any(Diagnostic::is_error) {
            translation.module = None;
        } else {
            diagnostics.append(&mut translation.diagnostics);
        }
        Ok((sources, Translation { diagnostics, ..translation }))
    }

    fn inspect(&self, files: &[Decoded], sources: &SourceMap) -> Vec<Diagnostic> {
        let ids: HashMap<&str, FileId> =
            sources.files.iter().rev().map(|(id, file)| (file.name.as_str(), id)).collect();
        let known = files.iter().filter_map(|file| Some((file, *ids.get(&*file.file.name)?)));
        known.flat_map(|(file, id)| file.diagnostics(id, self.language)).collect()
    }
}

/// What a [`Unit`] was translated from, and how.
#[derive(Debug)]
pub(crate) struct Origin {
    sources: Sources,
    strictness: Strictness,
    world: World,
}

impl Unit {
    /// The world that it was translated for. IR from [`Unit::new`] counts as closed.
    pub fn world(&self) -> World {
        self.origin.as_ref().map_or(World::Closed, |origin| origin.world)
    }

    /// How its Java program starts.
    pub fn launch(&self) -> Launch {
        self.origin.as_ref().map(|origin| origin.sources.launch.clone()).unwrap_or_default()
    }

    /// The same sources, translated for `world`. The two translations number their accesses,
    /// functions and types differently. IR from [`Unit::new`] has no sources, and stays as it is.
    pub fn in_world(&self, world: World) -> Result<Self, Error> {
        let Some(origin) = self.origin.as_ref().filter(|origin| origin.world != world) else {
            return Ok(self.clone());
        };
        let Self { module, sources, warnings, time, origin, .. } =
            origin.sources.translate_in(world, origin.strictness)?;
        Ok(Self { module, sources, warnings, time, origin, ..self.clone() })
    }

    /// The same sources, translated again with the loads of a probe, which is filled in. The result
    /// is only for analysis, and numbers its accesses differently. IR from [`Unit::new`] has no
    /// statements, and stays as it is.
    pub fn probed(&self, probe: &mut Probe) -> Result<Self, Error> {
        match self.origin.as_deref() {
            Some(Origin { sources, strictness, world }) => {
                sources.translate_with(*world, *strictness, Some(probe))
            }
            None => Ok(self.clone()),
        }
    }
}

/// The files that a path stands for.
fn expand(path: &Path) -> Result<Vec<PathBuf>, InputError> {
    if !path.metadata().map_err(files::unreadable(path))?.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let below = files::sources_below(path)?;
    if below.is_empty() { Err(InputError::EmptyFolder(path.to_owned())) } else { Ok(below) }
}

fn common_language(paths: &[PathBuf]) -> Result<Language, InputError> {
    let language = |path: &PathBuf| {
        let of_makefile = makefile_of(path).map(|_| Language::Modula3);
        files::language_of(path)
            .or(of_makefile)
            .ok_or_else(|| InputError::UnknownLanguage(path.clone()))
    };
    let first = paths.first().ok_or(InputError::NoFiles)?;
    let common = language(first)?;
    for path in paths {
        if language(path)? != common {
            return Err(InputError::MixedLanguages(first.clone(), path.clone()));
        }
    }
    Ok(common)
}
