//! Arguments that name indeterminates.

use std::collections::BTreeSet;

use super::{Binder, Call};
use crate::base::{Error, Result};
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Clause, Expr, Kind};
use crate::value::Value;

impl Expr {
    /// The indeterminate that this is the name of, whatever variable shares the name.
    pub(in crate::eval) fn as_symbol(&self) -> Option<Symbol> {
        if let Kind::Indeterminate(x) = self.kind { Some(x) } else { self.as_name().and_then(Symbol::named) }
    }

    /// The items of `[x, y]` or `(x, y)`.
    pub(in crate::eval) fn as_list(&self) -> Option<Vec<&Expr>> {
        let is_list = match &self.kind {
            Kind::Matrix(rows) => rows.iter().all(|row| row.integers().is_none()),
            kind => matches!(kind, Kind::Tuple(_)),
        };
        is_list.then(|| self.children().collect())
    }
}

impl Call<'_> {
    fn no_indeterminate(&self, place: &Expr) -> Error {
        Error::new(format!("{} needs the name of an indeterminate here", self.builtin.name()))
            .hint("that is a lower-case letter or a Greek letter's name, such as x, a1 or lambda")
            .at(place.span)
    }

    /// The indeterminates that the clauses of this kind name.
    pub fn letters_after(&self, kind: Clause) -> Result<Vec<Symbol>> {
        self.clauses(kind).flatten().map(|name| self.letter(name)).collect()
    }

    /// The indeterminate of this name, or the one that was passed under it.
    pub fn letter(&self, name: &Expr) -> Result<Symbol> {
        let passed = name.as_name().and_then(|name| self.host.assigned(name)).and_then(Value::as_indeterminate);
        passed.or(name.as_symbol()).ok_or_else(|| self.no_indeterminate(name))
    }

    /// An indeterminate: the one that a name holds, or else the name as written, whatever variable shares it.
    pub fn symbol(&mut self, k: usize) -> Result<Symbol> {
        let argument = &self.arguments[k];
        match argument
            .as_name()
            .and_then(|name| self.host.binding(name))
            .map(|(value, binder)| (value.as_indeterminate(), binder))
        {
            Some((Some(_), Binder::Loop)) if self.is_in_proof() => Err(self.no_indeterminate(argument)),
            Some((Some(x), _)) if !self.is_in_proof() => Ok(x),
            _ => self.as_written(k),
        }
    }

    fn as_written(&self, k: usize) -> Result<Symbol> {
        self.arguments[k].as_symbol().ok_or_else(|| self.no_indeterminate(&self.arguments[k]))
    }

    /// The same, in a value that has the indeterminates in `held`. If the name as written is one of them, it is meant,
    /// unless it runs through letters in a loop.
    pub fn symbol_in(&mut self, k: usize, held: &BTreeSet<Symbol>) -> Result<Symbol> {
        let argument = &self.arguments[k];
        let is_running = argument
            .as_name()
            .and_then(|name| self.host.binding(name))
            .is_some_and(|(_, binder)| binder == Binder::Loop);
        if !is_running && argument.as_symbol().is_some_and(|x| held.contains(&x)) {
            self.as_written(k)
        } else {
            self.symbol(k)
        }
    }

    /// The indeterminate that `name` holds, unless the name itself is among those in `held`.
    pub fn passed(&mut self, name: &str, held: &BTreeSet<Symbol>) -> Option<Symbol> {
        let is_meant = self.is_in_proof() || Symbol::named(name).is_some_and(|x| held.contains(&x));
        self.host.assigned(name).filter(|_| !is_meant)?.as_indeterminate()
    }

    /// The indeterminates that `list` names: one, or a vector of them. A name that `stands` for itself is taken as
    /// written, and any other by its value.
    pub fn symbols_in(&mut self, list: &Expr, stands: &dyn Fn(Symbol, &Value, Binder) -> bool) -> Result<Vec<Symbol>> {
        let mut symbols = Vec::new();
        for item in list.as_list().unwrap_or(vec![list]) {
            let assigned = item.as_name().and_then(|name| self.host.binding(name));
            if let Some(x) =
                item.as_symbol().filter(|&x| assigned.is_none_or(|(value, binder)| stands(x, value, binder)))
            {
                symbols.push(x);
                continue;
            }
            let scalars = match self.host.eval(item, None)? {
                Value::Matrix(v) if v.is_vector() => v.scalars().collect(),
                Value::Scalar(a) => vec![a],
                _ => return Err(self.no_indeterminate(item)),
            };
            let found = scalars.iter().map(Scalar::as_indeterminate).collect::<Option<Vec<_>>>();
            symbols.extend(found.ok_or_else(|| {
                match (item.as_symbol(), &scalars[..]) {
                    (Some(x), [value]) => {
                        Error::new(format!("{x} has the value {} here, so it is no indeterminate", value.brief()))
                            .hint(format!("write `{x}` for the indeterminate, wherever it stands, or :clear {x}"))
                            .at(item.span)
                    }
                    _ => self.no_indeterminate(item),
                }
            })?);
        }
        Ok(symbols)
    }

    /// The indeterminates that argument k names in the first, whose value holds those in `held`. After `p = x^2` and
    /// `x = 3`, the x of `diff(p, x)` is the indeterminate, but that of `diff(x^2, x)` is 3.
    pub fn variables(&mut self, k: usize, held: &BTreeSet<Symbol>) -> Result<Vec<Symbol>> {
        let arguments = self.arguments;
        let stands = |x: Symbol, value: &Value, binder: Binder| {
            let is_passed = value.as_indeterminate().is_some() && matches!(binder, Binder::Parameter | Binder::Loop);
            held.contains(&x) && !arguments[0].mentions(x.name()) && !is_passed
        };
        self.symbols_in(&arguments[k], &stands)
    }

    /// As `variables`, where one is wanted.
    pub fn variable(&mut self, k: usize, held: &BTreeSet<Symbol>) -> Result<Symbol> {
        match self.variables(k, held)?[..] {
            [x] => Ok(x),
            _ => Err(self.no_indeterminate(&self.arguments[k])),
        }
    }
}
