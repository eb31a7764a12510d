//! The files and folders that a partly typed path could become.

use std::path::{MAIN_SEPARATOR, Path, is_separator};

use rustyline::completion::Pair;

use super::Disk;
use crate::base::Arrange;
use crate::files::Folder;

/// A path in ringmat has no escapes, so each name is as it stands in its folder.
pub fn starting_with(partial: &str) -> Vec<Pair> {
    let (folder, start) = partial.split_at(partial.rfind(is_separator).map_or(0, |at| at + 1));
    let here = Folder { storage: &Disk, path: Path::new(".") };
    let entries = here.resolve(folder).read_dir().into_iter().flatten().flatten();
    let mut paths = Vec::from_iter(entries.filter_map(|entry| {
        let name = entry.file_name().into_string().ok();
        let mut name = name.filter(|name| name.starts_with(start) && !name.contains(char::is_control))?;
        name.extend(entry.path().is_dir().then_some(MAIN_SEPARATOR));
        Some(Pair { replacement: format!("{folder}{name}"), display: name })
    }));
    paths.arrange_by_key(|path| path.display.clone());
    paths
}
