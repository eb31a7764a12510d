//! Arguments that name indeterminates.

use std::collections::BTreeSet;

use super::{Binder, Call};
use crate::base::{Error, Result};
use crate::eval::value::Value;
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Clause, Expr, Kind};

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

impl Value {
    pub(in crate::eval) fn as_indeterminate(&self) -> Option<Symbol> {
        if let Value::Scalar(a) = self { a.as_indeterminate() } else { None }
    }
}

impl Call<'_> {
    fn no_indeterminate(&self, place: &Expr) -> Error {
        Error::new(format!("{} needs the name of an indeterminate here", self.builtin.name()))
            .hint("that is a lower-case letter or a Greek letter's name, such as x, a1 or lambda")
            .at(place.span)
    }

    /// The indeterminates that the clauses of this kind name.
    pub(super) fn letters_after(&self, kind: Clause) -> Result<Vec<Symbol>> {
        self.clauses(kind).flatten().map(|name| self.letter(name)).collect()
    }

    /// The indeterminate of this name, or the one that was passed under it.
    pub fn letter(&self, name: &Expr) -> Result<Symbol> {
        let bound =
            name.as_name().and_then(|name| self.host.binding(name)).filter(|&(_, binder)| binder != Binder::Assignment);
        let passed = bound.and_then(|(value, _)| value.as_indeterminate());
        passed.or(name.as_symbol()).ok_or_else(|| self.no_indeterminate(name))
    }

    /// An indeterminate, by its name as written, whatever variable shares it. Only the name after a `for` stands for
    /// the indeterminate that it has reached.
    pub fn symbol(&mut self, k: usize) -> Result<Symbol> {
        let argument = &self.arguments[k];
        let running = argument.as_name().and_then(|name| self.host.binding(name));
        let running = running.filter(|&(_, binder)| binder == Binder::Loop);
        match running.and_then(|(value, _)| value.as_indeterminate()) {
            Some(_) if self.is_in_proof() => Err(self.no_indeterminate(argument)),
            reached => reached.or(argument.as_symbol()).ok_or_else(|| self.no_indeterminate(argument)),
        }
    }

    /// The indeterminate that argument k names in a value that holds those in `held`. It is the name as written, unless
    /// the value lacks that and the name is a parameter that was passed an indeterminate.
    pub fn symbol_in(&mut self, k: usize, held: &BTreeSet<Symbol>) -> Result<Symbol> {
        let arguments = self.arguments;
        match arguments[k].as_name().and_then(|name| self.passed(name, held)) {
            Some(x) => Ok(x),
            None => self.symbol(k),
        }
    }

    /// The indeterminate that was passed as `name`, where that is meant. A variable of that name is not, which is noted.
    pub fn passed(&mut self, name: &str, held: &BTreeSet<Symbol>) -> Option<Symbol> {
        if self.is_in_proof() || Symbol::named(name).is_some_and(|x| held.contains(&x)) {
            return None;
        }
        let (value, binder) = self.host.binding(name)?;
        let x = value.as_indeterminate()?;
        if binder == Binder::Assignment && held.contains(&x) && Symbol::is_name(name) {
            let function = self.builtin.name();
            self.note([format!("{function} takes {name} as written, and not its value {x}; write {x} itself")]);
        }
        (binder == Binder::Parameter).then_some(x)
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
