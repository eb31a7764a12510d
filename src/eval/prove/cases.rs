//! What the names of a proof range over.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::base::{Error, Result, limits, words};
use crate::eval::evaluator::Evaluator;
use crate::matrix::{Matrix, Permutation};
use crate::ring::{Poly, Polynomials, Symbol};
use crate::scalar::Scalar;
use crate::syntax::{Declaration, Expr, Range};
use crate::value::Value;

/// Names that share one range.
pub struct Quantifier {
    names: Vec<String>,
    domain: Choices,
}

enum Choices {
    /// One value of fresh indeterminates for each name, and the kind of value in words.
    Generic(Vec<Value>, String),
    /// The first integer, and how many there are.
    Integers(BigInt, usize),
    Permutations(usize),
}

fn too_many_cases() -> Error {
    Error::limit("the proof has too many cases", "4 million combinations of indices and permutations")
}

impl Quantifier {
    pub fn all(evaluator: &mut Evaluator, declarations: &[Declaration]) -> Result<Vec<Quantifier>> {
        let mut seen = std::collections::BTreeSet::new();
        for declaration in declarations {
            if let Some(name) = declaration.names.iter().find(|&name| !seen.insert(name.as_str())) {
                return Err(Error::new(format!("{name} is given two ranges")).at(declaration.span));
            }
        }
        let is_quantified = |expr: &Expr| expr.as_name().is_some_and(|name| seen.contains(name));
        let ctl = evaluator.ctl;
        let mut integer = |expr: &Expr| match (expr.find(&is_quantified), evaluator.eval(expr, None)?) {
            (None, Value::Scalar(Scalar::Integer(bound))) => Ok(bound),
            _ => Err(Error::new("a size or a bound must be a fixed integer")
                .hint("only the size of a matrix or a permutation may be a letter")
                .at(expr.span)),
        };
        let quantifier = |declaration: &Declaration| {
            let domain = Choices::new(declaration, &mut integer, ctl).map_err(|error| error.at(declaration.span))?;
            Ok(Quantifier { names: declaration.names.clone(), domain })
        };
        declarations.iter().map(quantifier).collect()
    }

    /// `all 3×3 matrices A and B`.
    pub fn description(&self) -> String {
        let names = self.names.join(", ");
        match &self.domain {
            Choices::Generic(_, kind) => format!("all {kind} {names}"),
            Choices::Integers(first, count) => format!("all {names} in {first}..{}", first + count - 1),
            Choices::Permutations(n) => format!("all permutations {names} of 1..{n}"),
        }
    }
}

impl Choices {
    fn new(
        declaration: &Declaration,
        integer: &mut dyn FnMut(&Expr) -> Result<BigInt>,
        ctl: &crate::base::Control,
    ) -> Result<Choices> {
        let mut size =
            |expr| integer(expr)?.to_usize().ok_or_else(|| Error::new("this is not a size within the limits"));
        let names = declaration.names.iter();
        Ok(match &declaration.range {
            Range::Scalars => Choices::Generic(
                names.map(|name| Scalar::indeterminate(Symbol::fresh(name)).into()).collect(),
                "scalars".into(),
            ),
            Range::Matrices(rows, cols) => {
                let (rows, cols) = (size(rows)?, size(cols)?);
                let generic = |name: &String| {
                    let entry = |i: usize, j: usize| {
                        Ok(Poly::indeterminate(Symbol::fresh(&format!("{name}[{}, {}]", i + 1, j + 1))))
                    };
                    limits::check_shape(rows, cols)
                        .and_then(|()| ctl.reserve((rows * cols).saturating_mul(Symbol::BYTES)))?;
                    Value::matrix(Matrix::build(&Polynomials::OVER_Z, rows, cols, ctl, entry)?, ctl)
                };
                Choices::Generic(names.map(generic).collect::<Result<_>>()?, format!("{rows}×{cols} matrices"))
            }
            Range::Counts(_) => return Err(Error::new("this range has no end, so its values cannot be gone through")),
            Range::Permutations(n) => {
                let n = size(n)?;
                limits::check_factorial(n, limits::FACTORIAL_SIZE).map(|()| Choices::Permutations(n))?
            }
            Range::Integers(first, last) => {
                let (first, last) = (integer(first)?, integer(last)?);
                if last < first {
                    return Err(Error::new(format!(
                        "the range of {} is empty, so there is nothing to prove",
                        words::list(names, "and")
                    )));
                }
                let count = (last - &first + 1u8).to_usize().ok_or_else(too_many_cases)?;
                Choices::Integers(first, count)
            }
        })
    }

    fn count(&self) -> usize {
        match self {
            Choices::Generic(..) => 1,
            Choices::Integers(_, count) => *count,
            Choices::Permutations(n) => (1..=*n).product(),
        }
    }

    /// Value number `k` for the name at `place` in the declaration.
    fn value(&self, place: usize, k: usize) -> Value {
        match self {
            Choices::Generic(values, _) => values[place].clone(),
            Choices::Integers(first, _) => Scalar::Integer(first + k).into(),
            Choices::Permutations(n) => Value::indices(&Permutation::numbered(*n, k)),
        }
    }
}

/// A value for every name.
pub type Case = Vec<(String, Value)>;

/// The number of cases, and each of them.
pub fn cases(quantifiers: &[Quantifier]) -> Result<(usize, impl Iterator<Item = Case>)> {
    let names = || {
        quantifiers.iter().flat_map(|q| q.names.iter().enumerate().map(move |(place, name)| (name, place, &q.domain)))
    };
    let count = names().fold(1usize, |count, (_, _, domain)| count.saturating_mul(domain.count()));
    if count > limits::PROOF_CASES {
        return Err(too_many_cases());
    }
    let case = move |number: usize| {
        let mut later = count;
        let bind = |(name, place, domain): (&String, usize, &Choices)| {
            later /= domain.count();
            (name.clone(), domain.value(place, number / later % domain.count()))
        };
        names().map(bind).collect()
    };
    Ok((count, (0..count).map(case)))
}
