//! The names after `for`, with sizes that may be letters.

use std::collections::BTreeSet;

use num_traits::ToPrimitive;

use crate::base::{Arrange, Error, Result, words};
use crate::eval::call::Binder;
use crate::eval::evaluator::{Evaluator, Local};
use crate::eval::prove::cases::{Case, Quantifier, cases};
use crate::proof::{Name, Shape, Size};
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Declaration, Expr, Kind, Range};
use crate::value::Value;

pub struct Ranges<'p> {
    /// The letters that stand for sizes.
    pub sizes: Vec<Name>,
    /// The matrices and scalars.
    pub letters: Vec<(Name, Shape)>,
    /// Those of integers and permutations.
    pub indices: Vec<&'p Declaration>,
    /// The indices that run to a size letter, with that.
    pub places: Vec<(Name, Size)>,
    /// The integers that have no end, each with its first value.
    pub exponents: Vec<(Name, usize)>,
    /// Each range in words.
    pub descriptions: Vec<String>,
}

/// A value for each size letter.
pub type Sizing = Vec<(Name, usize)>;

const MOST_START: usize = 20;

fn number(expr: &Expr) -> Option<usize> {
    if let Kind::Number(n) = &expr.kind { n.as_integer()?.to_usize() } else { None }
}

pub fn interned(name: &str) -> Name {
    Symbol::quoted(name).name()
}

pub fn as_case(sizing: &Sizing) -> Case {
    sizing.iter().map(|&(name, n)| (name.into(), Scalar::integer(n).into())).collect()
}

impl Evaluator<'_> {
    /// Gives these names their values, in the user's functions too.
    pub(super) fn bind<'c>(&mut self, values: impl IntoIterator<Item = &'c (String, Value)>) {
        let local = |(name, value): &(String, Value)| Local::new(name, value.clone(), Binder::Proof);
        self.quantified = values.into_iter().map(local).collect();
    }

    /// The unassigned letters that stand as the sizes of matrices or permutations.
    pub(in crate::eval::prove) fn size_letters(&self, declarations: &[Declaration]) -> Vec<Name> {
        let sides = declarations.iter().flat_map(|declaration| match &declaration.range {
            Range::Matrices(rows, cols) => vec![rows, cols],
            Range::Permutations(n) => vec![n],
            Range::Integers(_, last)
                if !declarations.iter().flat_map(|own| &own.names).any(|own| last.mentions(own)) =>
            {
                vec![last]
            }
            Range::Scalars | Range::Integers(..) | Range::Counts(_) => Vec::new(),
        });
        let mut seen = BTreeSet::new();
        let letters = sides.filter_map(Expr::as_name).filter(|name| name.len() == 1 && !self.is_assigned(name));
        letters.filter(|name| seen.insert(*name)).map(interned).collect()
    }
}

impl<'p> Ranges<'p> {
    pub fn new(evaluator: &mut Evaluator, declarations: &'p [Declaration]) -> Result<Ranges<'p>> {
        let sizes = evaluator.size_letters(declarations);
        let (letters, indices, places, exponents, descriptions) = Default::default();
        let mut ranges = Ranges { sizes, letters, indices, places, exponents, descriptions };
        let mut seen = BTreeSet::from_iter(ranges.sizes.iter().copied());
        for declaration in declarations {
            if let Some(name) = declaration.names.iter().find(|name| !seen.insert(interned(name))) {
                let fault = if ranges.sizes.contains(&name.as_str()) { "a size too" } else { "given two ranges" };
                return Err(Error::new(format!("{name} is {fault}")).hint("choose another name").at(declaration.span));
            }
            ranges.declare(evaluator, declaration).map_err(|error| error.at(declaration.span))?;
        }
        Ok(ranges)
    }

    fn declare(&mut self, evaluator: &mut Evaluator, declaration: &'p Declaration) -> Result<()> {
        let names = declaration.names.join(", ");
        let (shape, kind) = match &declaration.range {
            Range::Scalars => (None, "scalars".into()),
            Range::Matrices(rows, cols) => {
                let (rows, cols) = (self.size(evaluator, rows)?, self.size(evaluator, cols)?);
                (Some((rows, cols)), format!("{rows}×{cols} matrices"))
            }
            Range::Counts(first) => {
                let first = number(first)
                    .filter(|&first| first <= MOST_START)
                    .ok_or_else(|| Error::limit("this range starts too late", MOST_START))?;
                self.exponents.extend(declaration.names.iter().map(|name| (interned(name), first)));
                self.descriptions.push(format!("all integers {names} from {first} up"));
                return Ok(());
            }
            Range::Integers(..) | Range::Permutations(_) => {
                if let Range::Integers(first, last) = &declaration.range
                    && let Some(n) =
                        self.sizes.iter().find(|&&n| last.as_name() == Some(n)).filter(|_| number(first) > Some(0))
                {
                    self.places.extend(declaration.names.iter().map(|name| (interned(name), Size::Letter(n))));
                }
                self.indices.push(declaration);
                self.descriptions.push(match self.depends_on_size(declaration) {
                    true => format!("all {names} in their range"),
                    false => {
                        let quantifiers = Quantifier::all(evaluator, std::slice::from_ref(declaration))?;
                        words::joined(quantifiers.iter().map(Quantifier::description), "")
                    }
                });
                return Ok(());
            }
        };
        self.letters.extend(declaration.names.iter().map(|name| (interned(name), shape)));
        self.descriptions.push(format!("all {kind} {names}"));
        Ok(())
    }

    fn size(&self, evaluator: &mut Evaluator, side: &Expr) -> Result<Size> {
        if let Some(letter) = self.sizes.iter().find(|&&letter| side.as_name() == Some(letter)) {
            return Ok(Size::Letter(letter));
        }
        let n = if let Value::Scalar(Scalar::Integer(n)) = evaluator.eval(side, None)? { n.to_usize() } else { None };
        n.map(Size::Fixed).ok_or_else(|| {
            Error::new("a size must be a whole number, or a letter with no value")
                .hint("choose another letter, or free this one with :clear")
                .at(side.span)
        })
    }

    pub fn depends_on_size(&self, declaration: &Declaration) -> bool {
        let has_size = |bound: &Expr| self.sizes.iter().any(|size| bound.mentions(size));
        match &declaration.range {
            Range::Integers(first, last) | Range::Matrices(first, last) => has_size(first) || has_size(last),
            Range::Permutations(n) => has_size(n),
            Range::Scalars | Range::Counts(_) => false,
        }
    }

    /// Whether this is a size or an index, and so an integer whatever the ring.
    pub fn counts(&self, name: &str) -> bool {
        self.sizes.contains(&name)
            || self.exponents.iter().any(|(own, _)| *own == name)
            || self.indices.iter().flat_map(|range| &range.names).any(|own| own == name)
    }

    pub fn declares(&self, name: &str) -> bool {
        self.counts(name) || self.letters.iter().any(|(own, _)| *own == name)
    }

    pub fn largest_fixed_size(&self) -> usize {
        let sides = self.letters.iter().filter_map(|(_, shape)| *shape).flat_map(<[Size; 2]>::from);
        sides.map(|side| if let Size::Fixed(n) = side { n } else { 0 }).max().unwrap_or(0)
    }

    /// The small values of the size letters, up to `most`, by their sum.
    pub fn sizings(&self, most: usize) -> Vec<Sizing> {
        const MOST: usize = 64;
        let largest = [5, 5, 3, 3].get(self.sizes.len()).copied().unwrap_or(2).min(most);
        let mut all = vec![Sizing::new()];
        for &letter in &self.sizes {
            let longer = |start: &Sizing| Vec::from_iter((1..=largest).map(|n| [&start[..], &[(letter, n)]].concat()));
            all = all.iter().flat_map(longer).collect();
            all.arrange_by_key(|sizing| sizing.iter().map(|(_, n)| n).sum::<usize>());
            all.truncate(MOST);
        }
        all
    }
}

/// The number of ways to give values to these indices, and the first of them up to `most`.
pub fn index_cases(evaluator: &mut Evaluator, indices: &[&Declaration], most: usize) -> Result<(usize, Vec<Case>)> {
    let mut quantifiers = Vec::new();
    for &declaration in indices {
        quantifiers.extend(Quantifier::all(evaluator, std::slice::from_ref(declaration))?);
    }
    cases(&quantifiers).map(|(count, all)| (count, all.take(most).collect()))
}
