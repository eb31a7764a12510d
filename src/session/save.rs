//! `:save`: the variables and functions, as a script that restores equal values.
//!
//! Format 1 is the header line, then assignments and definitions in the ordinary language. Indeterminates are in
//! backquotes, so that no variable can capture one. Format 2 is the same with the values that release 0.1 lacks, and
//! names built-ins as `ringmat.sqrt`, which no definition can capture. Format 3 adds subspaces and closed forms.
//! Format 4 restores the meaning and the conditions of a value through `ringmat.saved`. A header holds for the lines
//! below it, so the functions that came from an older file stand last, under the header of format 3.

use std::collections::BTreeSet;
use std::path::Path;

use crate::base::{Control, Error, Result, limits, words};
use crate::eval::{Environment, Variable};
use crate::files::{Draft, Storage};
use crate::linear::conditions::{Condition, Conditions};
use crate::linear::spaces::Space;
use crate::ring::Symbol;
use crate::scalar::spelling::{self, Notation};
use crate::scalar::tree::Sum;
use crate::scalar::{AnyMatrix, Scalar, Sink};
use crate::syntax::BUILT_IN;
use crate::value::{Meaning, Part, SetLetters, Tuple, Value};

const HEADER: &str = "# ringmat save file, format ";
/// The one that is written.
const FORMAT: u8 = 4;
/// A larger value is built up over several statements, each far below the limit on one.
const STATEMENT_BYTES: usize = 1 << 20;

struct Saved;

impl Notation for Saved {
    fn letter(&self, x: Symbol) -> String {
        format!("`{}`", x.name())
    }

    fn imaginary(&self) -> &'static str {
        "ringmat.im"
    }

    fn radical(&self, _: &Sum) -> [&'static str; 2] {
        ["ringmat.sqrt(", ")"]
    }

    fn function(&self, name: &str) -> String {
        format!("{BUILT_IN}{name}")
    }
}

/// The format of the lines below this one, if it is a header.
pub fn format_named_by(line: &str) -> Option<u8> {
    line.trim_end().strip_prefix(HEADER)?.parse().ok().filter(|format| (1..=FORMAT).contains(format))
}

pub fn save(environment: &Environment, storage: &dyn Storage, path: &Path, ctl: &Control) -> Result<()> {
    with_draft(environment, |draft| storage.replace(path, draft, ctl))
}

pub fn with_draft<T>(environment: &Environment, keep: impl FnOnce(Draft) -> T) -> T {
    let write = |out: Sink| {
        write_script(environment, &mut |line| match line.len() > limits::STATEMENT_BYTES {
            true => Err(Error::limit(
                "a value is too large to be read back, so nothing was saved",
                "32 MiB for one denominator",
            )),
            false => out(line),
        })
    };
    let is_ours = |first: &str| format_named_by(first).is_some();
    keep(Draft { writer: ":save", is_ours, write: &write })
}

fn write_script(environment: &Environment, out: Sink) -> Result<()> {
    out(&format!("{HEADER}{FORMAT}"))?;
    out("# Restore it with :run. Saving to this file again replaces it.")?;
    let variables = environment.variables().filter(|(name, _)| *name != Environment::ANSWER);
    // A described set may call the functions.
    let (early, late): (Vec<_>, Vec<_>) = variables.partition(|(_, own)| own.value.described_sets().is_empty());
    early.into_iter().try_for_each(|variable| write_variable(variable, out))?;
    let (old, new): (Vec<_>, Vec<_>) =
        environment.functions().map(|(_, function)| function).partition(|function| function.keeps_letters);
    new.iter().try_for_each(|function| out(&function.source))?;
    if !old.is_empty() {
        out(&format!("{HEADER}{}", Environment::FORMAT_WITH_LETTERS))?;
        old.iter().try_for_each(|function| out(&function.source))?;
        if !late.is_empty() || !environment.assumptions.0.is_empty() {
            out(&format!("{HEADER}{FORMAT}"))?;
        }
    }
    for (name, variable) in late {
        let checked = variable.value.described_sets().iter().try_for_each(|set| environment.check_current(set));
        checked.map_err(|error| error.in_text(format_args!("nothing was saved, because of {name}")))?;
        write_variable((name, variable), out)?;
    }
    environment.assumed(&Saved).iter().try_for_each(|line| out(line))
}

fn write_variable((name, Variable { value, conditions }): (&str, &Variable), out: Sink) -> Result<()> {
    write_value(name, value, out).and_then(|()| write_conditions(name, conditions, out))
}

/// Gives a variable a meaning or a condition.
fn write_fact(name: &str, word: &str, operands: &[String], out: Sink) -> Result<()> {
    let operands = String::from_iter(operands.iter().map(|operand| format!(", {operand}")));
    out(&format!("{name} = {BUILT_IN}saved({name}, \"{word}\"{operands})"))
}

fn write_conditions(name: &str, conditions: &Conditions, out: Sink) -> Result<()> {
    for Condition { property, of } in conditions.iter() {
        write_fact(name, property.word(), &[of.written(&Saved)], out)?;
    }
    Ok(())
}

fn write_meaning(name: &str, meaning: &Meaning, out: Sink) -> Result<()> {
    let tuple =
        |letters: &BTreeSet<Symbol>| format!("({})", String::from_iter(letters.iter().map(|&x| Saved.letter(x) + ",")));
    let operands = match meaning {
        Meaning::Solutions(SetLetters { free, given, variables }) => [free, given, variables].map(tuple).into(),
        Meaning::Bar(bar) => vec![bar.to_string()],
        Meaning::Columns
        | Meaning::Rows
        | Meaning::Numbers
        | Meaning::Branches
        | Meaning::Lattice
        | Meaning::Listed => Vec::new(),
    };
    write_fact(name, meaning.word(), &operands, out)
}

/// Whether its `plain` spelling reads back as all that it is.
fn is_plain(value: &Value) -> bool {
    match value {
        Value::Tuple(tuple) => tuple.values().all(is_plain),
        Value::Matrix(a) => !a.is_sparse(),
        Value::Space(space) => !space.is_in_usual_letter && !space.has_spare_vectors(),
        _ => value.meaning().is_none(),
    }
}

fn write_value(name: &str, value: &Value, out: Sink) -> Result<()> {
    match value {
        Value::Scalar(a) => write_scalar(name, a, out),
        Value::Matrix(a) if a.is_sparse() => write_sparse(name, a, out),
        Value::Matrix(a) if a.area() > 0 => write_matrix(name, a, out),
        Value::Known(known) => {
            write_value(name, &known.plain, out).and_then(|()| write_meaning(name, &known.meaning, out))
        }
        Value::Space(space) if space.is_in_usual_letter => {
            out(&format!("{name} = {BUILT_IN}polynomials({})", space.family().count() - 1))
        }
        Value::Tuple(tuple) if !is_plain(value) || !is_short(value) => write_parts(name, tuple, out),
        Value::Space(space) if !is_plain(value) || !is_short(value) => write_span(name, space, out),
        Value::Matrix(_)
        | Value::Boolean(_)
        | Value::Identity(_)
        | Value::Tuple(_)
        | Value::Space(_)
        | Value::Set(_) => out(&format!("{name} = {}", value.written(&Saved))),
    }
}

fn is_short(value: &Value) -> bool {
    let mut bytes = 0;
    let mut count = |a: &Scalar| {
        bytes += spelling::spell(a, &Saved).len() + 2;
        if bytes > STATEMENT_BYTES { Err(limits::statement_too_long()) } else { Ok(()) }
    };
    value.each_scalar(&mut count).is_ok()
}

/// Each part is built in a variable of its own, which is then forgotten.
fn write_parts(name: &str, tuple: &Tuple, out: Sink) -> Result<()> {
    let names = Vec::from_iter((1..=tuple.parts().len()).map(|k| format!("{name}_saved_part_{k}")));
    names.iter().zip(tuple.values()).try_for_each(|(name, part)| write_value(name, part, out))?;
    let part =
        |(name, part): (&String, &Part)| part.label.as_ref().map_or(name.clone(), |label| format!("{label} = {name}"));
    out(&format!("{name} = ({},)", words::joined(names.iter().zip(tuple.parts()).map(part), ", ")))?;
    out(&format!(":clear {}", names.join(" ")))
}

/// The tuple of its vectors first.
fn write_span(name: &str, space: &Space, out: Sink) -> Result<()> {
    let ctl = &Control::default();
    let vectors =
        if space.has_spare_vectors() { space.generators(ctl)?.vectors(ctl) } else { space.written_vectors(ctl) };
    write_value(name, &Value::list(vectors?)?, out)?;
    let variables = space.named_variables().map(|all| words::joined(all.iter().map(|&x| Saved.letter(x)), ", "));
    let clause = variables.map(|names| format!(" as functions of {names}")).unwrap_or_default();
    out(&format!("{name} = {BUILT_IN}span({name}{clause})"))
}

/// `target` is a name or an entry.
fn write_scalar(target: &str, a: &Scalar, out: Sink) -> Result<()> {
    let whole = a.written(&Saved);
    if whole.len() <= STATEMENT_BYTES {
        return out(&format!("{target} = {whole}"));
    }
    let (top, bottom) = a.as_quotient();
    let terms_at_once = (top.len() * STATEMENT_BYTES / whole.len()).max(1);
    for (k, terms) in top.terms().chunks(terms_at_once).enumerate() {
        let part = a.part(a.polynomials().gather(terms.to_vec())).written(&Saved);
        out(&if k == 0 { format!("{target} = {part}") } else { format!("{target} = {target} + ({part})") })?;
    }
    if bottom.is_one() { Ok(()) } else { out(&format!("{target} = {target}/({})", a.denominator().written(&Saved))) }
}

/// Some entries at a time.
fn write_sparse(name: &str, a: &AnyMatrix, out: Sink) -> Result<()> {
    let (mut entries, mut before) = (a.nonzeros().peekable(), String::new());
    while before.is_empty() || entries.peek().is_some() {
        let mut table = String::new();
        while let Some(((i, j), entry)) = entries.next_if(|_| table.len() < STATEMENT_BYTES) {
            table += &format!("{}, {}, {}; ", i + 1, j + 1, spelling::spell(&entry, &Saved));
        }
        let part = format!("{before}{BUILT_IN}sparse({}, {}, [{}])", a.rows(), a.cols(), table.trim_end_matches("; "));
        out(&format!("{name} = {}", spelling::with_modulus(part, &a.ring(), &Saved)))?;
        before = format!("{name} + ");
    }
    Ok(())
}

/// Some rows at a time. A row that is too long by itself starts as zeros, and is then filled entry by entry.
fn write_matrix(name: &str, a: &AnyMatrix, out: Sink) -> Result<()> {
    let (mut rows, mut bytes, mut long_rows) = (Vec::new(), 0, Vec::new());
    for i in 0..a.rows() {
        let mut row = words::joined((0..a.cols()).map(|j| spelling::spell(&a.entry(i, j), &Saved)), ", ");
        if row.len() > STATEMENT_BYTES {
            row = format!("zeros(1, {})", a.cols());
            long_rows.push(i);
        }
        bytes += row.len();
        rows.push(row);
        if bytes > STATEMENT_BYTES || i + 1 == a.rows() {
            let part = spelling::with_modulus(format!("[{}]", rows.join("; ")), &a.ring(), &Saved);
            out(&if rows.len() == i + 1 {
                format!("{name} = {part}")
            } else {
                format!("{name} = [{name}; ({part})]")
            })?;
            (rows, bytes) = (Vec::new(), 0);
        }
    }
    let mut places = long_rows.into_iter().flat_map(|i| (0..a.cols()).map(move |j| (i, j)));
    places.try_for_each(|(i, j)| write_scalar(&format!("{name}[{}, {}]", i + 1, j + 1), &a.entry(i, j), out))
}
