//! The Markdown code fence around a file that was copied from a page or a chat.

use super::Source;
use super::numbers::is_figure;

/// The text within its one fenced block, each line keeping its number. If numbers stand outside it, the text is
/// left as it is, since they may be data.
pub fn inside(source: &Source, text: String, notes: &mut Vec<String>) -> String {
    let is_fence = |line: &str| ["```", "~~~"].iter().any(|fence| line.trim_start().starts_with(fence));
    let fences = Vec::from_iter(text.lines().enumerate().filter(|(_, line)| is_fence(line)).map(|(k, _)| k).take(3));
    let [open, close] = fences[..] else { return text };
    let mut outside =
        text.lines().take(open).chain(text.lines().skip(close + 1)).filter(|line| !line.trim().is_empty());
    let could_be_row = |line: &str| {
        is_figure(line) || line.split([' ', '\t', ',', ';', '|']).filter(|word| is_figure(word)).count() > 1
    };
    let within = text.lines().take(close).skip(open + 1);
    if outside.clone().any(could_be_row)
        || !within.clone().any(|line| line.contains(['[', '\\']) || line.contains(char::is_numeric))
    {
        return text;
    }
    if outside.next().is_some() {
        notes.push(format!("skipped the text around the code block in {}", source.name));
    }
    std::iter::repeat_n("", open + 1).chain(within).flat_map(|line| [line, "\n"]).collect()
}
