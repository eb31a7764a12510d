//! Reads a claim and its hypotheses as terms of the algebra, with the user's functions unfolded.

mod calls;
mod complex;
mod entries;
mod operators;
mod powers;

use std::collections::BTreeSet;

use num_bigint::BigInt;

use self::operators::Operand;
use super::ranges::{Ranges, interned};
use crate::base::{Control, Result, words};
use crate::eval::environment::Environment;
use crate::eval::names::Callee;
use crate::eval::prove::cases::Case;
use crate::proof::{Function, Goal, Name, Size, Term};
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind, Operator, Relation};
use crate::value::Value;

/// The nodes that unfolding may make, and how deep it may go.
const MOST_NODES: usize = 20_000;
const MOST_DEPTH: usize = 150;

/// How a question is to be read.
#[derive(Clone, Copy)]
pub struct Reading {
    /// Otherwise conjugating changes nothing.
    pub is_complex: bool,
    pub i_is_unit: bool,
    /// A bare I stays a factor, since the claim may be about it.
    pub keeps_identity: bool,
}

pub struct TermReader<'a> {
    environment: &'a Environment,
    ranges: &'a Ranges<'a>,
    /// The values of the indices.
    case: &'a Case,
    ctl: &'a Control,
    pub reading: Reading,
    /// The imaginary unit has been read.
    has_unit: bool,
    /// Parameters and the names of loops. The last wins.
    locals: Vec<(String, Operand)>,
    /// The indices of the sums that are being read.
    summed: Vec<Name>,
    nodes: usize,
    depth: usize,
    /// What is assumed to have an inverse.
    pub invertible: Vec<Term>,
    /// The integers that are divided by.
    pub divisors: BTreeSet<BigInt>,
    /// Something else may be inverted, which has no term.
    pub inverts_unnamed: bool,
    /// The first thing met that the algebra has no laws for.
    pub lack: Option<String>,
}

fn number(value: &Value) -> Option<Term> {
    let c = match value {
        Value::Scalar(Scalar::Integer(a)) => a.clone().into(),
        Value::Scalar(Scalar::Rational(a)) => a.clone(),
        _ => return None,
    };
    (operators::bits(&c) <= operators::MOST_BITS).then_some(Term::Number(c))
}

/// Whether it is a row or a column of three entries.
fn is_spatial(operand: &Operand) -> bool {
    let Operand::Term(x) = operand else { return false };
    matches!(x.shape(), Some((Size::Fixed(1), Size::Fixed(3)) | (Size::Fixed(3), Size::Fixed(1))))
}

impl<'a> TermReader<'a> {
    pub fn new(
        environment: &'a Environment,
        ranges: &'a Ranges,
        case: &'a Case,
        reading: Reading,
        ctl: &'a Control,
    ) -> Self {
        let (locals, invertible, divisors, inverts_unnamed, lack) = Default::default();
        TermReader {
            environment,
            ranges,
            case,
            ctl,
            reading,
            has_unit: false,
            summed: Vec::new(),
            locals,
            nodes: 0,
            depth: 0,
            invertible,
            divisors,
            inverts_unnamed,
            lack,
        }
    }

    /// An equation, or that something is invertible. `None` for any other claim, whose shapes are still checked.
    pub fn claim(&mut self, claim: &Expr) -> Result<Option<Goal>> {
        if let Some((left, right)) = claim.as_equation() {
            let sides = operators::compared(self.read(left)?, self.read(right)?);
            return Ok(sides.map_err(|error| error.at(claim.span))?.map(Goal::Equal));
        }
        if let Some((name, [argument])) = claim.as_call()
            && self.environment.builtin(name).is_some_and(|builtin| builtin.name() == "invertible")
        {
            let Operand::Term(x) = self.read(argument)? else { return Ok(None) };
            operators::check_square(&x, "invertible").map_err(|error| error.at(claim.span))?;
            return Ok(Some(Goal::Invertible(x)));
        }
        self.read(claim).map(|_| None)
    }

    pub fn assume_invertible(&mut self, x: &Term) {
        if !self.invertible.contains(x) {
            self.invertible.push(x.clone());
        }
    }

    fn lacking(&mut self, what: &str) -> Operand {
        self.lack.get_or_insert_with(|| what.into());
        Operand::Opaque
    }

    /// For what is not even looked into, and so may invert anything.
    fn passed_over(&mut self, what: &str) -> Operand {
        self.inverts_unnamed = true;
        self.lacking(what)
    }

    /// An index is no scalar of the algebra.
    fn read(&mut self, expr: &Expr) -> Result<Operand> {
        Ok(match self.read_any(expr)? {
            Operand::Index(name, _) => self.lacking(&format!("the index {name} as a scalar")),
            operand => operand,
        })
    }

    fn read_any(&mut self, expr: &Expr) -> Result<Operand> {
        self.ctl.poll()?;
        self.nodes += 1;
        if self.nodes > MOST_NODES || self.depth > MOST_DEPTH {
            return Ok(self.passed_over("an expression so large"));
        }
        self.depth += 1;
        let reading = self.node(expr);
        self.depth -= 1;
        reading.map_err(|error| error.at(expr.span))
    }

    fn node(&mut self, expr: &Expr) -> Result<Operand> {
        match &expr.kind {
            Kind::Number(a) => Ok(self.constant(&a.clone().into(), "this number")),
            Kind::Name(name) => Ok(self.name(name)),
            Kind::Negate(inner) => self.read(inner).map(operators::negate),
            Kind::Transpose(inner) => operators::apply(Function::Transpose, self.read(inner)?, "a transpose"),
            Kind::Power(base, exponent) if let Some(operand) = self.complex_power(base, exponent)? => Ok(operand),
            Kind::Power(base, exponent) => {
                let (base, exponent) = (self.read(base)?, self.read(exponent)?);
                self.power(base, &exponent)
            }
            Kind::Sum(terms) => terms[1..].iter().try_fold(self.read(&terms[0].1)?, |sum, (minus, term)| {
                let term = self.read(term)?;
                operators::add(sum, if *minus { operators::negate(term) } else { term })
            }),
            Kind::Product(factors) => self.product(factors),
            Kind::Call { name, arguments } => self.call(expr, name, arguments),
            Kind::Compare { left, right, relation: Relation::Equal | Relation::Unequal } => {
                operators::compared(self.read(left)?, self.read(right)?)?;
                Ok(self.lacking("this comparison"))
            }
            Kind::Compare { .. } => self.opaque(expr, "this comparison"),
            Kind::Matrix(rows) if rows.len() == 1 && rows[0].len() == 1 => {
                self.read(&rows[0].clone().into_expressions()[0]).map(operators::as_matrix)
            }
            Kind::Index(base, indices) => match self.indexed(base, indices)? {
                Some(term) => Ok(Operand::Term(term)),
                None => self.opaque(expr, "this index"),
            },
            Kind::Matrix(rows) => self.literal(rows),
            _ => Ok(self.passed_over("this kind of expression")),
        }
    }

    /// Reads the parts, for their shapes and what they invert.
    fn opaque(&mut self, expr: &Expr, what: &str) -> Result<Operand> {
        expr.children().try_for_each(|part| self.read(part).map(drop))?;
        Ok(self.lacking(what))
    }

    fn constant(&mut self, value: &Value, what: &str) -> Operand {
        let Some(term) = number(value).or_else(|| entries::small_matrix(value)) else { return self.lacking(what) };
        for node in term.nodes() {
            if let Term::Number(c) = node {
                self.divisors.insert(c.denom().clone());
            }
        }
        Operand::Term(term)
    }

    /// In the order in which the evaluator looks.
    fn name(&mut self, name: &str) -> Operand {
        if let Some((_, reading)) = self.locals.iter().rev().find(|(own, _)| own == name) {
            if let Operand::Term(term) | Operand::Identity(term) = reading {
                self.nodes += term.nodes().len();
            }
            return reading.clone();
        }
        if let Some(&(name, shape)) = self.ranges.letters.iter().find(|(own, _)| *own == name) {
            return Operand::Term(Term::Letter(name, shape));
        }
        if self.ranges.sizes.contains(&name) {
            return Operand::Term(Term::Size(Size::Letter(interned(name))));
        }
        if let Some(&(name, size)) = self.ranges.places.iter().find(|(own, _)| *own == name) {
            return Operand::Index(name, size);
        }
        if let Some(&(name, first)) = self.ranges.exponents.iter().find(|(own, _)| *own == name) {
            let shifted = Term::Sum(vec![Term::Count(name), Term::integer(first)]);
            return Operand::Term(if first == 0 { Term::Count(name) } else { shifted });
        }
        // A function of the user's may be an argument, and is then called unseen.
        self.inverts_unnamed |= matches!(self.environment.callee(name), Some(Callee::Defined(_)));
        let index = self.case.iter().find(|(own, _)| own == name).map(|(_, value)| value);
        match index.or(self.environment.variable(name).filter(|_| !self.ranges.declares(name))) {
            Some(value) => self.constant(value, &format!("the value of {name}")),
            None if self.ranges.declares(name) => self.lacking(&format!("the index {name}")),
            None if name == "I" => Operand::Identity(Term::integer(1)),
            None if name == "i" && self.reading.i_is_unit || name == "im" && self.reading.is_complex => {
                self.has_unit = true;
                Operand::Term(complex::UNIT)
            }
            None if Symbol::is_name(name) => Operand::Term(Term::Letter(interned(name), None)),
            None => self.lacking(&words::clipped(name, 40)),
        }
    }

    /// A `·` reaches over scalars to the next matrix.
    fn product(&mut self, factors: &[(Operator, Expr)]) -> Result<Operand> {
        let (mut product, mut dotted) = (self.read(&factors[0].1)?, false);
        for (operator, factor) in &factors[1..] {
            let mut next = self.read(factor)?;
            if self.reading.keeps_identity {
                operators::size_identity(&mut product, &mut next);
            }
            dotted |= *operator == Operator::Dot;
            // A row and a column on either side of a · are a product of matrices.
            let is_alike = matches!((&product, &next), (Operand::Term(u), Operand::Term(v)) if u.shape() == v.shape());
            let dot = operators::dot(&product, &next).filter(|_| dotted && is_alike);
            dotted &= !matches!(&next, Operand::Term(x) if x.shape().is_some());
            product = match (operator, next) {
                (Operator::Over, Operand::Term(x)) if operators::as_scalar(x.clone()).shape().is_none() => {
                    let dividend = match product {
                        Operand::Term(y) if x.shape().is_some() => Operand::Term(operators::as_scalar(y)),
                        other => other,
                    };
                    operators::multiply(self.inverse(Operand::Term(operators::as_scalar(x)))?, dividend)?
                }
                (Operator::Over, _) => self.inverse(Operand::Opaque)?,
                (Operator::Cross, next) if is_spatial(&product) && is_spatial(&next) => self.lacking("cross"),
                (_, next) => dot.map_or_else(|| operators::multiply(product, next), Ok)?,
            };
        }
        Ok(product)
    }
}
