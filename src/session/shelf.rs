//! Scripts that are built into the program, each under a name and a number.

/// Each name and its script, whose first line is its title.
pub type Shelf = [(&'static str, &'static str)];

macro_rules! shelf {
    ($folder:literal: $($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../docs/", $folder, "/", $name, ".rmat")))),*]
    };
}
pub(super) use shelf;

pub fn title(script: &str) -> &str {
    script.lines().next().unwrap_or_default().trim_start_matches(['#', ' '])
}

/// A line for each.
pub fn listing(shelf: &Shelf) -> String {
    let width = shelf.iter().map(|(name, _)| name.len()).max().unwrap_or_default();
    let line = |((name, script), number)| format!("  {number:>2}  {name:<width$} {}\n", title(script));
    shelf.iter().copied().zip(1..).map(line).collect()
}

/// By its name or its number.
pub fn find(shelf: &Shelf, name: &str) -> Option<(&'static str, &'static str)> {
    let name = name.replace([' ', '-'], "_");
    let is_meant =
        |((known, _), number): &((&str, &str), usize)| known.eq_ignore_ascii_case(&name) || name == number.to_string();
    shelf.iter().copied().zip(1..).find(is_meant).map(|(found, _)| found)
}
