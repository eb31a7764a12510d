//! Sets written by a condition or a formula.

use std::sync::Arc;

use super::tree::{Clause, Expr, Kind, Relation};
use super::{Builder, Pair, Rule, child};
use crate::base::{Error, Result, Span, prose};

/// `{element in space : conditions}`.
#[derive(Clone, Debug)]
pub struct SetBuilder {
    /// A name, a vector of names, or a formula.
    pub element: Expr,
    pub space: Option<Expr>,
    pub conditions: Vec<Expr>,
    /// The letters that are listed among the conditions, as in `{[a, a + b] : a, b}`.
    pub listed: Vec<String>,
    /// The letters of a closing `for all`.
    pub variables: Vec<String>,
    pub source: String,
    /// Where its source stood, which is what the spans in it count from.
    start: usize,
}

impl SetBuilder {
    /// The names that it binds whatever variables share them: those listed, and the bare entries of its element.
    pub fn bound_names(&self) -> Vec<&str> {
        let is_list = matches!(self.element.kind, Kind::Matrix(_) | Kind::Tuple(_));
        let entries = if is_list { self.element.children().collect() } else { vec![&self.element] };
        let is_pattern = entries.iter().all(|entry| entry.as_name().is_some());
        let is_bound = |name: &&str| {
            is_pattern || self.listed.is_empty() || self.conditions.iter().any(|condition| condition.mentions(name))
        };
        let mut names = Vec::new();
        let bare = entries.into_iter().filter_map(Expr::as_name).filter(|name| !["pi", "π", "im", "I"].contains(name));
        for name in bare.filter(is_bound).chain(self.listed.iter().map(String::as_str)) {
            names.extend((!names.contains(&name)).then_some(name));
        }
        names
    }

    /// How one of its parts is written.
    pub fn text_of(&self, part: &Expr) -> &str {
        let Span { start, end } = part.span;
        self.source.get(start.saturating_sub(self.start)..end.saturating_sub(self.start)).unwrap_or_default()
    }
}

impl Builder<'_> {
    /// Those of `assume`, in which `a, b > 0` speaks of both.
    pub(super) fn conditions<'p>(&self, parts: impl Iterator<Item = Pair<'p>>) -> Result<Vec<Expr>> {
        let (mut names, mut all) = (Vec::new(), Vec::new());
        for part in parts {
            let item = Builder { compares: true, ..*self }.expression(part)?;
            let of_a_name =
                item.children().next().and_then(Expr::as_name).is_some() && item.as_operation("and").is_none();
            if item.as_name().is_some() {
                names.push(item);
            } else if of_a_name {
                all.extend(shared(std::mem::take(&mut names), item));
            } else {
                all.extend(names.drain(..).chain([item]));
            }
        }
        Ok([all, names].concat())
    }

    pub(super) fn set(&self, pair: Pair) -> Result<Expr> {
        let (span, mut parts) = (self.span(&pair), pair.into_inner().filter(|part| part.as_rule() != Rule::set_ahead));
        let head = self.expression(child(&mut parts))?;
        let (element, space) = match head.as_operation("in") {
            Some([element, space]) => (element.clone(), Some(space.clone())),
            _ => (head, None),
        };
        let (source, start) = (self.source(span).into(), span.start);
        let (conditions, listed, variables) = Default::default();
        let mut set = SetBuilder { element, space, conditions, listed, variables, source, start };
        let mut names = Vec::new();
        for part in parts.filter(|part| part.as_rule() != Rule::close_curly) {
            let item = Builder { compares: true, ..*self }.primary(part)?;
            match &item.kind {
                Kind::Name(_) => names.push(item),
                Kind::Clause(Clause::ForAll, letters) => set.variables.extend(letters.iter().filter_map(name_of)),
                _ => set.take(std::mem::take(&mut names), item)?,
            }
        }
        set.listed.extend(names.iter().filter_map(name_of));
        Expr::new(Kind::Set(Arc::new(set)), span)
    }
}

/// The condition for each of the names, and then for its own subject.
fn shared(names: Vec<Expr>, condition: Expr) -> Vec<Expr> {
    let of = |name| {
        let mut own = condition.clone();
        *own.children_mut().swap_remove(0) = name;
        own
    };
    names.into_iter().map(of).chain([condition.clone()]).collect()
}

fn name_of(expr: &Expr) -> Option<String> {
    expr.as_name().map(String::from)
}

impl SetBuilder {
    /// A condition, and the bare `names` before it. In `a, b >= 0` and `a, b in Z` it speaks of those too.
    fn take(&mut self, names: Vec<Expr>, condition: Expr) -> Result<()> {
        let is_membership = condition.as_operation("in").is_some();
        let is_short = is_membership || matches!(condition.kind, Kind::Compare { .. });
        let subject = condition.children().next().and_then(name_of).filter(|_| is_short);
        let Some(subject) = subject.filter(|subject| names.iter().all(|name| name.as_name() != Some(subject))) else {
            self.listed.extend(names.iter().filter_map(name_of));
            self.conditions.push(condition);
            return Ok(());
        };
        if is_membership && condition.children().last().and_then(Expr::as_name) == Some("R") {
            self.listed.extend(names.iter().filter_map(name_of).chain([subject]));
            return Ok(());
        }
        if let (Some(first), Kind::Compare { relation: Relation::Equal | Relation::Unequal, .. }) =
            (names.first(), &condition.kind)
        {
            return Err(Error::new(format!("this may speak of {subject} alone, or of the names before it too"))
                .hint(prose!(
                    "give each its own condition, or list the free letters last, as in ",
                    ["{{[a, b] : b = 0, a}}"]
                ))
                .at(first.span.to(condition.span)));
        }
        self.conditions.extend(shared(names, condition));
        Ok(())
    }
}
