//! A set of any functions or sequences. It has no general element, so its conditions are read as they are written.

use super::Context;
use super::conditions::all_hold;
use crate::base::{Error, Result};
use crate::closed::functions;
use crate::eval::call::{Binder, Scoped, Target};
use crate::linear::spaces::Variables;
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind, Operator};
use crate::value::DescribedSet;

/// These are linear in their first argument.
const LINEAR: [&str; 3] = ["diff", "integrate", "subs"];

pub struct FunctionSet<'s> {
    pub set: &'s DescribedSet,
    pub name: &'s str,
    /// With each subscript of the element written as an argument.
    conditions: Vec<Expr>,
    /// The letter that its members are written in here.
    letter: Symbol,
    pub variables: Variables,
}

impl<'s> FunctionSet<'s> {
    pub fn new(c: &mut Context, set: &'s DescribedSet) -> Result<FunctionSet<'s>> {
        let name = set.builder.element.as_name().unwrap_or_default();
        let mut conditions = set.builder.conditions.clone();
        conditions.iter_mut().try_for_each(|condition| without_subscripts(condition, name))?;
        let named = conditions.iter().flat_map(Expr::names).filter_map(Expr::as_name);
        let is_letter = |own: &&str| {
            *own != name && set.captured.iter().all(|(other, value)| other != own || value.as_indeterminate().is_some())
        };
        let mut variables = Variables::from_iter(
            named.filter(is_letter).filter_map(Symbol::named).filter(|x| x.is_latin_unknown() || x.name() == "n"),
        );
        variables.extend(set.builder.variables.iter().map(|name| Symbol::quoted(name)));
        let letter = ["x", "t", "n"].map(Symbol::quoted).into_iter().find(|x| variables.contains(x));
        let letter = letter.or(variables.first().copied()).unwrap_or(Symbol::quoted("x"));
        variables.insert(letter);
        let own = FunctionSet { set, name, conditions, letter, variables };
        // A condition with no meaning for the plainest function holds some slip.
        c.aside(|c| own.contains(c, &Scalar::integer(0)).or_else(|_| own.contains(c, &Scalar::integer(1)))).0?;
        Ok(own)
    }

    pub fn contains(&self, c: &mut Context, f: &Scalar) -> Result<bool> {
        let is_variable = |x: &Symbol| x.is_latin_unknown() || x.name() == "n";
        let f = match Vec::from_iter(f.symbols().into_iter().filter(is_variable))[..] {
            [] => f.clone(),
            [x] => f.substitute(x, &Scalar::indeterminate(self.letter), c.ctl)?,
            _ => return Err(Error::new(format!("{} is no function of one letter", f.brief()))),
        };
        let letters = self.variables.iter().map(|&x| (x.name().into(), Scalar::indeterminate(x).into()));
        let names = self.set.captured.iter().cloned().chain(letters).collect();
        c.with(Binder::Assignment, names, |c| {
            c.with(Binder::Set, vec![(self.name.into(), f.into())], |c| all_hold(c, &self.conditions, &self.variables))
        })
    }

    /// Simple functions, of which some may be members.
    pub fn candidates(&self, c: &Context) -> Result<Vec<Scalar>> {
        let (ctl, x) = (c.ctl, Scalar::indeterminate(self.letter));
        let polynomials: [&[i32]; 12] = [
            &[1],
            &[0, 1],
            &[-1],
            &[1, 1],
            &[1, -1],
            &[-1, 1],
            &[0, 0, 1],
            &[2],
            &[0, -1],
            &[0, -1, 1],
            &[1, 0, 1],
            &[0, 0, 0, 1],
        ];
        let polynomial = |all: &[i32]| Scalar::polynomial(self.letter, all.iter().copied().map(Scalar::integer), ctl);
        let mut all = polynomials.into_iter().map(polynomial).collect::<Result<Vec<_>>>()?;
        for f in [functions::exp, functions::sin, functions::cos] {
            all.push(x.through(f, ctl)?);
        }
        all.push(Scalar::integer(2).power(&x, ctl)?);
        Ok(all)
    }

    /// Whether each condition is an equation whose sides are linear in the element, or 0.
    pub fn is_linear(&self, c: &Context) -> bool {
        let is_zero = |side: &Expr| matches!(&side.kind, Kind::Number(a) if a.is_zero());
        let mut sides = self.conditions.iter().flat_map(Expr::conjuncts).map(Expr::as_equation);
        sides.all(|sides| {
            sides.is_some_and(|(left, right)| {
                [left, right].iter().all(|side| is_zero(side) || self.is_linear_in(c, side))
            })
        })
    }

    fn holds_element(&self, expr: &Expr) -> bool {
        expr.find(&|part| part.as_name().or(part.as_call().map(|(name, _)| name)) == Some(self.name)).is_some()
    }

    fn is_linear_in(&self, c: &Context, expr: &Expr) -> bool {
        let is_linear_builtin =
            |name| matches!(c.host.target(name), Some(Target::Builtin(own)) if LINEAR.contains(&own.name()));
        match &expr.kind {
            Kind::Name(name) => name == self.name,
            Kind::Transpose(_) => expr.unprimed().0.as_name() == Some(self.name),
            Kind::Negate(_) | Kind::Sum(_) => expr.children().all(|part| self.is_linear_in(c, part)),
            Kind::Product(factors) => {
                match Vec::from_iter(factors.iter().filter(|(_, own)| self.holds_element(own)))[..] {
                    [(operator, factor)] => *operator != Operator::Over && self.is_linear_in(c, factor),
                    _ => false,
                }
            }
            Kind::Call { name, arguments } if name == self.name => !arguments.iter().any(|own| self.holds_element(own)),
            Kind::Call { name, arguments } if let [first, others @ ..] = &arguments[..] => {
                is_linear_builtin(name)
                    && self.is_linear_in(c, first)
                    && !others.iter().any(|own| self.holds_element(own))
            }
            _ => false,
        }
    }
}

/// `a_(n + 1)`, `a_n` and `a[n]` become calls of a.
fn without_subscripts(expr: &mut Expr, element: &str) -> Result<()> {
    expr.children_mut().into_iter().try_for_each(|part| without_subscripts(part, element))?;
    let subscript = |name: &str| Some(name.strip_prefix(element)?.strip_prefix('_')?.to_owned());
    let arguments = match &expr.kind {
        Kind::Call { name, arguments } if subscript(name).is_some_and(|rest| rest.is_empty()) => arguments.clone(),
        Kind::Index(base, indices) if base.as_name() == Some(element) => indices.clone(),
        Kind::Name(name) if let Some(rest) = subscript(name) => {
            vec![rest.parse::<u32>().map_or(Expr::leaf(Kind::Name(rest), expr.span), |k| Expr::integer(k, expr.span))]
        }
        _ => return Ok(()),
    };
    *expr = Expr::new(Kind::Call { name: element.into(), arguments }, expr.span)?;
    Ok(())
}
