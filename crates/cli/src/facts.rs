//! `alias --facts DIR`: the program as a folder of relations, which appears whole or not at all.

use std::path::Path;
use std::{fs, io};

use aliasc_driver::exchange::Relation;
use aliasc_driver::{Unit, cause};

use crate::failure::Failure;
use crate::output::{Output, cannot_write, folder as parent};

/// Other files in the folder are left alone.
pub fn write(unit: &Unit, folder: &Path) -> Result<(), Failure> {
    let relations = unit.relations();
    if folder.is_dir() {
        for relation in &relations {
            Output::new(Some(&folder.join(relation.file_name())), &unit.sources)?;
        }
    } else if folder.exists() {
        return Err(cannot_write(folder, "it is not a folder"));
    }
    replace(folder, &relations).map_err(|error| cannot_write(folder, &cause(&error)))
}

/// Nothing is moved into place until every file has been written.
fn replace(folder: &Path, relations: &[Relation]) -> io::Result<()> {
    let is_new = !folder.is_dir();
    let home = if is_new { parent(folder) } else { folder };
    fs::create_dir_all(home)?;
    let scratch = tempfile::Builder::new().prefix(".aliasc-").tempdir_in(home)?;
    // Made as any other folder is, for the usual permissions.
    let draft = scratch.path().join("facts");
    fs::create_dir(&draft)?;
    for relation in relations {
        fs::write(draft.join(relation.file_name()), relation.text())?;
    }
    if is_new {
        return fs::rename(draft, folder);
    }
    let mut names = relations.iter().map(Relation::file_name);
    names.try_for_each(|name| fs::rename(draft.join(&name), folder.join(&name)))
}
