//! `:help` and `:laws`, from the tables of built-ins, commands, topics and laws.

#[cfg(test)]
mod tests;
mod topics;

use self::topics::TOPICS;
use super::commands::{COMMANDS, Command};
use crate::base::{Error, Result, words};
use crate::eval::builtins::{self, Builtin, GROUPS};
use crate::eval::prove::laws::{self, LAWS, Law};
use crate::render::{Style, wrap};
use crate::scalar::TextRole;

/// Everything that may follow `:help`.
pub fn subjects<'a>() -> impl Iterator<Item = &'a str> {
    let topics = TOPICS.iter().flat_map(|topic| topic.names).copied();
    let listed = GROUPS.iter().map(|group| group.name).chain(COMMANDS.iter().map(|command| command.name));
    topics.chain(listed).chain(["commands"]).map(|name| name as &str).chain(builtins::names()).chain(laws::names())
}

struct HelpPage<'a> {
    lines: Vec<String>,
    style: &'a Style,
}

/// One word may be a function, a group and a law at once, so every match is shown.
pub fn text(subject: &str, style: &Style) -> Result<String> {
    let mut page = HelpPage { lines: Vec::new(), style };
    let subject = subject.trim_start_matches(':').split('(').next().unwrap_or_default();
    let name = subject.to_lowercase();
    match name.as_str() {
        "" | "functions" => page.overview(),
        "commands" => page.table(COMMANDS.iter().map(|command| (command.usage(), command.summary.into()))),
        _ => {
            builtins::find(subject).into_iter().for_each(|builtin| page.function(builtin));
            for topic in
                TOPICS.iter().filter(|topic| topic.names.iter().any(|known| known.eq_ignore_ascii_case(subject)))
            {
                page.section(topic.names[0], topic.text, topic.examples);
            }
            for group in GROUPS.iter().filter(|group| group.name == name) {
                page.gap();
                page.table(group.functions.iter().map(|builtin| (builtin.forms[0].into(), builtin.summary.into())));
            }
            Command::find(&name).into_iter().for_each(|command| page.section(&command.usage(), command.summary, &[]));
            for law in LAWS.iter().filter(|law| law.name == name) {
                page.section(&format!("prove {}(n)", law.name), &format!("The law {}.", statement(law)), &[]);
            }
        }
    }
    if page.lines.is_empty() {
        let error = Error::new(format!("there is no help on {}", words::clipped(subject, 40)));
        return Err(error.hint(
            words::nearest(subject, subjects())
                .map_or(":help lists the topics".into(), |nearest| format!("did you mean {nearest}?")),
        ));
    }
    Ok(page.lines.join("\n"))
}

fn statement(law: &Law) -> String {
    if law.ranges.is_empty() { law.equation.into() } else { format!("{} for {}", law.equation, law.ranges) }
}

pub fn laws(style: &Style) -> String {
    let mut page = HelpPage { lines: Vec::new(), style };
    page.table(LAWS.iter().map(|law| (law.name.into(), law.equation.into())));
    page.gap();
    page.prose(
        "Each holds for n×n matrices, and every index and permutation. prove multiplicative takes n = 3, \
         prove multiplicative(4) another size, and prove all(3) every law. prove unique(f, 3) tests your own \
         function against the paper's main theorem.",
        "",
    );
    page.lines.join("\n")
}

impl HelpPage<'_> {
    fn room(&self) -> usize {
        self.style.width.unwrap_or(80).min(100)
    }

    fn gap(&mut self) {
        self.lines.extend((!self.lines.is_empty()).then(String::new));
    }

    fn prose(&mut self, text: &str, indent: &str) {
        for paragraph in text.lines() {
            self.lines.extend(wrap::words(&self.style.spelled(&format!("{indent}{paragraph}")), self.room(), indent));
        }
    }

    fn table(&mut self, rows: impl Iterator<Item = (String, String)>) {
        let rows: Vec<_> = rows.map(|(left, right)| (self.style.spelled(&left), self.style.spelled(&right))).collect();
        let width = rows.iter().map(|(left, _)| wrap::width(left)).max().unwrap_or(0);
        for (left, right) in rows {
            let line = format!("  {}  {right}", self.style.paint(TextRole::Name, &format!("{left:<width$}")));
            self.lines.extend(wrap::words(&line, self.room(), &" ".repeat(width + 4)));
        }
    }

    fn section(&mut self, title: &str, text: &str, examples: &[[&str; 2]]) {
        self.gap();
        self.lines.push(self.style.paint(TextRole::Heading, title));
        self.prose(text, "  ");
        if !examples.is_empty() {
            self.gap();
        }
        for [code, result] in examples {
            self.lines.push(format!("  > {}", self.style.code(code, None)));
            result.lines().for_each(|line| self.prose(line, "  "));
        }
    }

    fn function(&mut self, builtin: &Builtin) {
        self.section(&builtin.forms.join(", "), &description(builtin), &[builtin.example]);
    }

    fn overview(&mut self) {
        self.prose("Type an expression, such as det([1 2; 3 4] - t*I). Put steps before it to see the working, or prove before an equation to decide it for every ring.", "");
        self.gap();
        self.table(
            GROUPS
                .iter()
                .map(|group| (group.name.into(), words::joined(group.functions.iter().map(Builtin::name), " "))),
        );
        self.gap();
        let commands = words::joined(COMMANDS.iter().map(|command| format!(":{}", command.name)), " ");
        let topics = words::joined(TOPICS.iter().map(|topic| topic.names[0]), " ");
        self.table([("topics".into(), topics), ("commands".into(), commands)].into_iter());
        self.gap();
        self.prose(":help NAME explains any of these.", "");
    }
}

/// The summary, with the other names and whether `steps` applies.
fn description(builtin: &Builtin) -> String {
    let aliases: Vec<_> = builtin.names().skip(1).collect();
    let aliases = (!aliases.is_empty()).then(|| format!("Also named {}.", words::list(aliases, "and")));
    let steps = builtin.has_steps().then(|| "steps shows its working.".to_owned());
    words::joined([builtin.summary.to_owned()].into_iter().chain(aliases).chain(steps), " ")
}
