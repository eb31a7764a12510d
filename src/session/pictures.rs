//! Pictures as files.

use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};

use crate::base::{Control, Error, Result, words};
use crate::files::{Draft, Storage};
use crate::plot::Picture;
use crate::render::picture::{self, svg};

fn write(source: &str, storage: &dyn Storage, path: &Path, ctl: &Control) -> Result<()> {
    let draft = Draft { writer: "plot", is_ours: picture::is_ours, write: &|out| out(source) };
    storage.replace(path, draft, ctl)
}

/// In the format that the name asks for.
pub fn save(picture: &Picture, storage: &dyn Storage, path: &Path, ctl: &Control) -> Result<()> {
    write(&picture::file(picture, path, ctl)?, storage, path, ctl)
}

/// As SVG. The file is named for its contents, so that handouts can share a folder and never show each other's pictures.
pub fn save_in(picture: &Picture, storage: &dyn Storage, folder: &Path, ctl: &Control) -> Result<PathBuf> {
    let source = svg::source(picture, ctl)?;
    let mut hasher = DefaultHasher::new();
    hasher.write(source.as_bytes());
    let path = folder.join(format!("plot-{:016x}.svg", hasher.finish()));
    storage.make_folder(folder).map_err(|error| {
        Error::new(format!("cannot make the folder {}: {}", folder.display(), words::reason(&error)))
            .hint("give --pictures another folder")
    })?;
    write(&source, storage, &path, ctl).map(|()| path)
}
