//! A term multiplied out, by the laws of sums, products, transposes and the trace. A term whose shapes do not fit is
//! refused.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::base::{Control, Error, Result};
use crate::proof::term::{Exponent, Function, Name, Shape, Size, Term};

/// What these laws cannot take apart. An inverse that does not exist may be read as zero: no law here says more of it
/// than that it commutes with transposing.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Factor {
    Letter { name: Name, shape: Shape, transposed: bool },
    Size(Name),
    Inverse(Form),
    Adjoint(Form),
    Det(Form),
    Trace(Vec<Factor>),
    Raised(Form, Exponent),
}

/// Scalars, sorted, and then matrices in their order.
type Factors = (Vec<Factor>, Vec<Factor>);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Form {
    pub shape: Shape,
    terms: BTreeMap<Factors, BigRational>,
}

pub fn require(condition: bool) -> Result<()> {
    if condition { Ok(()) } else { Err(Error::new("the derivation does not hold")) }
}

/// (X·Y)ᵀ = Yᵀ·Xᵀ, Xᵀᵀ = X, and transposing commutes with the inverse and the adjoint.
fn transposed_word(word: &[Factor]) -> Vec<Factor> {
    let transposed = |factor: &Factor| match factor {
        &Factor::Letter { name, shape, transposed } => Factor::Letter { name, shape, transposed: !transposed },
        Factor::Inverse(x) => Factor::Inverse(x.transposed()),
        Factor::Adjoint(x) => Factor::Adjoint(x.transposed()),
        scalar => scalar.clone(),
    };
    word.iter().rev().map(transposed).collect()
}

impl Form {
    pub fn of(term: &Term, ctl: &Control) -> Result<Form> {
        let form = match term {
            Term::Number(c) => Form::collected(None, [(Factors::default(), c.clone())]),
            &Term::Letter(name, shape) => Form::factor(shape, Factor::Letter { name, shape, transposed: false }),
            Term::Size(n) => Form::size(*n),
            Term::Identity(n) => Form::one(Some((*n, *n))),
            Term::Zero(rows, cols) => Form::collected(Some((*rows, *cols)), []),
            Term::Sum(parts) => {
                let parts = parts.iter().map(|part| Form::of(part, ctl)).collect::<Result<Vec<_>>>()?;
                let shape = parts.first().and_then(|first| first.shape);
                require(parts.iter().all(|part| part.shape == shape))?;
                Form::collected(shape, parts.into_iter().flat_map(|part| part.terms))
            }
            Term::Product(parts) => {
                parts.iter().try_fold(Form::one(None), |product, part| product.times(&Form::of(part, ctl)?, ctl))?
            }
            Term::Power(base, k) => Form::of(base, ctl)?.power(*k, ctl)?,
            Term::Raised(base, exponent) => {
                let base = Form::of(base, ctl)?;
                require(base.shape.is_none() && exponent.size != Size::Fixed(0))?;
                match exponent.fixed() {
                    Some(k) => base.power(k, ctl)?,
                    None => Form::factor(None, Factor::Raised(base, *exponent)),
                }
            }
            Term::Apply(function, inner) => Form::of(inner, ctl)?.under(*function, ctl)?,
            Term::Hole => return Err(Error::new("a hole has no value")),
        };
        require(form.shape.is_none_or(|(rows, cols)| ![rows, cols].contains(&Size::Fixed(0))))?;
        Ok(form)
    }

    /// A scalar counts as square.
    pub fn is_square(&self) -> bool {
        self.shape.is_none_or(|(rows, cols)| rows == cols)
    }

    pub fn transposed(&self) -> Form {
        let terms = self.terms.iter().map(|((scalars, word), c)| ((scalars.clone(), transposed_word(word)), c.clone()));
        Form::collected(self.shape.map(|(rows, cols)| (cols, rows)), terms)
    }

    fn collected(shape: Shape, all: impl IntoIterator<Item = (Factors, BigRational)>) -> Form {
        let mut terms = BTreeMap::<Factors, BigRational>::new();
        for ((mut scalars, word), c) in all {
            scalars.sort();
            *terms.entry((scalars, word)).or_insert_with(BigRational::zero) += c;
        }
        terms.retain(|_, c| !c.is_zero());
        Form { shape, terms }
    }

    fn one(shape: Shape) -> Form {
        Form::collected(shape, [(Factors::default(), BigRational::one())])
    }

    fn factor(shape: Shape, factor: Factor) -> Form {
        let factors = if shape.is_some() { (Vec::new(), vec![factor]) } else { (vec![factor], Vec::new()) };
        Form::collected(shape, [(factors, BigRational::one())])
    }

    fn size(n: Size) -> Form {
        match n {
            Size::Fixed(n) => Form::collected(None, [(Factors::default(), BigRational::from_integer(n.into()))]),
            Size::Letter(name) => Form::factor(None, Factor::Size(name)),
        }
    }

    fn times(&self, other: &Form, ctl: &Control) -> Result<Form> {
        let shape = match (self.shape, other.shape) {
            (Some((rows, left)), Some((right, cols))) => require(left == right).map(|()| Some((rows, cols)))?,
            (left, right) => left.or(right),
        };
        let mut terms = Vec::new();
        for ((scalars, word), c) in &self.terms {
            ctl.poll()?;
            for ((more, next), d) in &other.terms {
                terms.push((([&scalars[..], more].concat(), [&word[..], next].concat()), c * d));
            }
        }
        Ok(Form::collected(shape, terms))
    }

    fn power(&self, k: u32, ctl: &Control) -> Result<Form> {
        require(self.is_square())?;
        (0..k).try_fold(Form::one(self.shape), |power, _| power.times(self, ctl))
    }

    fn under(self, function: Function, ctl: &Control) -> Result<Form> {
        require(self.shape.is_some() || function == Function::Inverse)?;
        require(self.is_square() || function == Function::Transpose)?;
        Ok(match function {
            Function::Transpose => self.transposed(),
            Function::Inverse => Form::factor(self.shape, Factor::Inverse(self)),
            Function::Adjoint => Form::factor(self.shape, Factor::Adjoint(self)),
            Function::Det => Form::factor(None, Factor::Det(self)),
            Function::Trace => self.trace(ctl)?,
        })
    }

    /// The trace is linear, tr(X·Y) = tr(Y·X), tr(Xᵀ) = tr(X), and tr(I) is the size.
    fn trace(self, ctl: &Control) -> Result<Form> {
        let size = self.shape.map_or(Size::Fixed(1), |(rows, _)| rows);
        let mut terms = Vec::new();
        for ((scalars, word), c) in self.terms {
            let both = [transposed_word(&word), word];
            let turns = both.iter().flat_map(|word| (0..word.len()).map(move |k| [&word[k..], &word[..k]].concat()));
            let trace = turns.min().map_or(Form::size(size), |least| Form::factor(None, Factor::Trace(least)));
            terms.extend(Form::collected(None, [((scalars, Vec::new()), c)]).times(&trace, ctl)?.terms);
        }
        Ok(Form::collected(None, terms))
    }
}
