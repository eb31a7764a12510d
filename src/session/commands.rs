//! The commands, at the prompt and in scripts.

use super::{Flow, Runner, Script, Stop, help, lessons, practice, save};
use crate::base::{Error, Result, words};
use crate::eval::{Environment, Variable};
use crate::render::{Format, Printable};
use crate::ring::big;
use crate::scalar::decimal::Digits;
use crate::scalar::spelling::BRIEF;
use crate::syntax::{BoardAction, QuestionAction, Statement};
use crate::value::Value;

pub struct Command {
    pub name: &'static str,
    /// In square brackets if it may be left out.
    pub argument: &'static str,
    pub summary: &'static str,
    /// The error is the command's own, not yet reported.
    run: fn(&mut Runner, &str, &Script) -> Result<Flow>,
}

const fn command(
    name: &'static str,
    argument: &'static str,
    summary: &'static str,
    run: fn(&mut Runner, &str, &Script) -> Result<Flow>,
) -> Command {
    Command { name, argument, summary, run }
}

pub const COMMANDS: &[Command] = &[
    command("help", "[topic]", "Explain a function, a command or a topic. Also help and ?.", |runner, topic, _| {
        Ok(runner.show(Printable::Text(&help::text(topic, &runner.page_style())?)))
    }),
    command("vars", "", "List the variables, functions and assumptions.", |runner, _, _| {
        Ok(runner.show(Printable::Text(&variables(&runner.environment))))
    }),
    command("clear", "[name]", "Forget a variable, a function or what is assumed of a letter; or all.", clear),
    command("format", "[F]", "Print as table, plain, latex, markdown, json, csv or mtx.", format),
    command("digits", "[d|off]", "Print every result to d significant digits, or exactly.", digits),
    command("time", "[on|off]", "Turn the timing of statements on or off.", time),
    command("preview", "[on|off]", "Turn the preview beside the line being typed on or off.", preview),
    command("undo", "", "Take back the last line at the board.", |runner, _, script| {
        at_board(runner, BoardAction::Undo, script)
    }),
    command(
        "hint",
        "",
        "Give the next step of the open question, or a good operation for the board.",
        |runner, _, script| at_question(runner, QuestionAction::Hint, script),
    ),
    command("board", "", "Print all the work on the board.", |runner, _, script| {
        at_board(runner, BoardAction::Review, script)
    }),
    command(
        "practice",
        "[topic|FILE]",
        "List the topics, pose a question on one, or pose those of a script.",
        practice::run,
    ),
    command("reveal", "", "Show the working and the answer of the open question.", |runner, _, script| {
        at_question(runner, QuestionAction::Reveal, script)
    }),
    command("reduce", "", "Put the matrix of the open question on the board.", |runner, _, script| {
        at_question(runner, QuestionAction::Reduce, script)
    }),
    // With their expressions, the grammar reads these two as statements of their own.
    command("answer", "a", "Have your answer to the open question marked.", |_, _, _| {
        Err(Error::new(":answer needs a value"))
    }),
    command("show", "e", "Print a value whole, however large.", |_, _, _| Err(Error::new(":show needs an expression"))),
    command("run", "FILE", "Run a script here.", |runner, name, script| {
        runner.file(&script.folder_in(&*runner.storage).resolve(name))
    }),
    command(
        "save",
        "FILE",
        "Write the variables and functions to a script that :run restores.",
        |runner, name, script| {
            let storage = runner.storage.clone();
            let path = script.folder_in(&*storage).resolve(name);
            runner.working(|environment, ctl| save::save(environment, &*storage, &path, ctl))?;
            Ok(tell(runner, script, &format!("saved to {}", path.display())))
        },
    ),
    command("laws", "", "List the theorems that prove knows by name.", |runner, _, _| {
        Ok(runner.show(Printable::Text(&help::laws(&runner.page_style()))))
    }),
    command("lesson", "[name]", "List the lessons, or go through one.", |runner, name, script| {
        lessons::run(runner, name, script)
    }),
    command("quit", "", "Leave. Also quit, exit and Ctrl-D.", |_, _, _| Ok(Err(Stop::Quit))),
];

impl Command {
    pub fn find(name: &str) -> Option<&'static Command> {
        let name = if ["exit", "q"].contains(&name) { "quit" } else { name };
        COMMANDS.iter().find(|command| command.name.eq_ignore_ascii_case(name))
    }

    pub fn usage(&self) -> String {
        format!(":{} {}", self.name, self.argument).trim_end().into()
    }
}

impl Runner {
    pub(super) fn command(&mut self, name: &str, argument: &str, script: &Script) -> Result<Flow> {
        let Some(command) = Command::find(name) else {
            let error = Error::new(format!("unknown command :{}", words::clipped(name, 40)));
            return Err(match words::nearest(name, COMMANDS.iter().map(|command| command.name)) {
                Some(nearest) => error.hint(format!("did you mean :{nearest}?")),
                None => error.hint(":help commands lists them"),
            });
        };
        if argument.is_empty() != command.argument.is_empty() && !command.argument.starts_with('[') {
            let fault = if argument.is_empty() { "needs something after it" } else { "takes nothing after it" };
            return Err(Error::new(format!(":{} {fault}", command.name)).hint(format!("write {}", command.usage())));
        }
        (command.run)(self, argument, script)
    }
}

/// Confirms a command at the prompt. A script's output holds only what it asked for.
fn tell(runner: &Runner, script: &Script, text: &str) -> Flow {
    if script.name.is_none() { runner.show(Printable::Text(text)) } else { Ok(()) }
}

fn variables(environment: &Environment) -> String {
    let variable = |(name, Variable { value, .. }): (&str, &Variable)| match words::clipped(&value.brief(), 61) {
        long if long.ends_with('…') && matches!(value, Value::Matrix(_)) => {
            format!("{name} = {}", value.description())
        }
        text => format!("{name} = {text}"),
    };
    let functions = environment.functions().map(|(_, function)| words::clipped(&function.source, 78));
    let lines: Vec<_> =
        environment.variables().map(variable).chain(functions).chain(environment.assumed(&BRIEF)).collect();
    if lines.is_empty() { "no variables or functions yet".into() } else { lines.join("\n") }
}

fn clear(runner: &mut Runner, names: &str, _: &Script) -> Result<Flow> {
    let mut environment = runner.environment.clone();
    if names.is_empty() {
        environment.clear_all();
        runner.waiting = None;
        crate::base::memo::clear();
    }
    if let Some(unknown) = names.split([' ', ',']).filter(|name| !name.is_empty()).find(|name| !environment.clear(name))
    {
        return Err(Error::new(format!("no variable or function is named {}", words::clipped(unknown, 40)))
            .hint(":vars lists them"));
    }
    runner.environment = environment;
    Ok(Ok(()))
}

fn format(runner: &mut Runner, name: &str, _: &Script) -> Result<Flow> {
    if name.is_empty() {
        return Ok(runner.show(Printable::Text(runner.settings.format.name())));
    }
    runner.settings.format =
        Format::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let known = words::list(Format::ALL.map(Format::name), "and");
            Error::new(format!("unknown format {}", words::clipped(name, 40))).hint(format!("the formats are {known}"))
        })?;
    Ok(Ok(()))
}

fn digits(runner: &mut Runner, setting: &str, _: &Script) -> Result<Flow> {
    runner.settings.digits = match (setting, big::parse(setting)) {
        ("", _) => {
            return Ok(
                runner.show(Printable::Text(&runner.settings.digits.map_or("off".into(), |count| count.to_string())))
            );
        }
        ("off", _) => None,
        (_, Some(count)) => Some(Digits::checked(&count)?),
        (_, None) => return Err(Error::new(":digits takes a number or off").hint("write :digits 6")),
    };
    Ok(Ok(()))
}

fn time(runner: &mut Runner, setting: &str, script: &Script) -> Result<Flow> {
    runner.settings.time = match setting {
        "" => !runner.settings.time,
        "on" | "off" => setting == "on",
        _ => {
            return Err(
                Error::new(":time takes on, off or nothing").hint("turn it on, then type the statement to time")
            );
        }
    };
    Ok(tell(runner, script, if runner.settings.time { "timing is on" } else { "timing is off" }))
}

fn preview(runner: &mut Runner, setting: &str, script: &Script) -> Result<Flow> {
    runner.settings.hides_preview = match setting {
        "" => !runner.settings.hides_preview,
        "on" | "off" => setting == "off",
        _ => return Err(Error::new(":preview takes on, off or nothing")),
    };
    Ok(tell(runner, script, if runner.settings.hides_preview { "the preview is off" } else { "the preview is on" }))
}

fn at_board(runner: &mut Runner, action: BoardAction, script: &Script) -> Result<Flow> {
    runner.perform(Statement::Board(action), script, false, None, runner.front_end.clock())
}

fn at_question(runner: &mut Runner, action: QuestionAction, script: &Script) -> Result<Flow> {
    runner.perform(Statement::Question(action), script, false, None, runner.front_end.clock())
}
