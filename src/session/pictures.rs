//! Pictures as files.

use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};

use super::replace::replace;
use crate::base::{Control, Error, Result, words};
use crate::plot::Picture;
use crate::render::picture::{self, SIGNATURE, svg};

fn write(source: &str, path: &Path, ctl: &Control) -> Result<()> {
    replace(path, "plot", |first| first.contains(SIGNATURE), ctl, |out| out(source))
}

/// In the format that the name asks for.
pub fn save(picture: &Picture, path: &Path, ctl: &Control) -> Result<()> {
    write(&picture::file(picture, path, ctl)?, path, ctl)
}

/// As SVG. The file is named for its contents, so that handouts can share a folder and never show each other's pictures.
pub fn save_in(picture: &Picture, folder: &Path, ctl: &Control) -> Result<PathBuf> {
    let source = svg::source(picture, ctl)?;
    let mut hasher = DefaultHasher::new();
    hasher.write(source.as_bytes());
    let path = folder.join(format!("plot-{:016x}.svg", hasher.finish()));
    std::fs::create_dir_all(folder).map_err(|error| {
        Error::new(format!("cannot make the folder {}: {}", folder.display(), words::reason(&error)))
            .hint("give --pictures another folder")
    })?;
    write(&source, &path, ctl).map(|()| path)
}
