//! The general element of a described set, before its conditions.

use super::Context;
use super::conditions::differences;
use crate::base::{Control, Error, Result, prose, unless_refused};
use crate::eval::application::FUNCTION_NAMES;
use crate::eval::call::{Binder, Scoped};
use crate::eval::defined::taken_apart;
use crate::eval::spaces::general::{in_general, own_weights};
use crate::linear::spaces::{Family, Shape, Variables};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::{Expr, Kind, Pattern, SetBuilder};
use crate::value::{DescribedSet, Value, sets};

/// The longest side that is tried for an element whose space is not given.
const MOST_SIDE: usize = 8;

pub struct Element {
    pub weights: Vec<Symbol>,
    /// One vector, in those.
    pub vector: Family,
    /// What each bound name is, in those.
    pub names: Vec<(String, Value)>,
    pub binder: Binder,
}

impl Element {
    /// `None` for a set of any functions or sequences.
    pub fn of(c: &mut Context, set: &DescribedSet) -> Result<Option<Element>> {
        let builder = &*set.builder;
        c.with(Binder::Assignment, set.captured.clone(), |c| {
            let element = match (&builder.space, builder.element.as_name()) {
                (Some(space), _) => Element::in_space(c, set, space),
                (None, Some(name)) if is_function(builder, name) => return Ok(None),
                (None, Some(name)) => Element::by_its_use(c, set, name),
                (None, None) => Element::by_formula(c, set),
            };
            element.map(Some)
        })
    }

    fn in_space(c: &mut Context, set: &DescribedSet, written: &Expr) -> Result<Element> {
        let (ctl, element) = (c.ctl, &set.builder.element);
        let standard = c.host.standard_space(written);
        let space = c.host.meant(standard.as_ref().unwrap_or(written), None)?;
        let Some(flat) = sets::affine(&space, ctl)? else {
            return Err(Error::new(format!(
                "a set's elements come from a subspace, and this is {}",
                space.description()
            ))
            .hint(prose!("write, for example, ", ["{{v in R^3 : v[1] = 0}}"]))
            .at(written.span));
        };
        let weights = weights(c, set, flat.directions.count())?;
        let vector = flat.point.with_entries(flat.entries_at(&weights, ctl)?);
        let misfit = || Error::new(format!("this is no pattern for {}", vector.shape.description())).at(element.span);
        let (pattern, places) = Pattern::of(element).ok_or_else(misfit)?;
        let parts = taken_apart(&pattern, &vector.vector(0, ctl)?.into(), ctl)?.ok_or_else(misfit)?;
        let names = places.iter().filter_map(|place| place.as_name().map(String::from)).zip(parts).collect();
        let is_function = pattern == Pattern::Name && vector.shape == Shape::Scalar && written.as_name() != Some("R");
        let binder = if is_function { Binder::Set } else { Binder::Loop };
        Ok(Element { weights: letters(&weights), vector, names, binder })
    }

    /// In `{X : A*X = X*A}` the conditions leave X just one shape. A small letter is a column, or else a number.
    fn by_its_use(c: &mut Context, set: &DescribedSet, name: &str) -> Result<Element> {
        let is_capital = name.starts_with(char::is_uppercase);
        let shaped = |c: &mut Context, shape: Shape| {
            let weights = weights(c, set, shape.entries())?;
            let vector = Family::new(shape, weights.clone());
            let names = vec![(name.into(), vector.vector(0, c.ctl)?.into())];
            Ok::<_, Error>(Element { weights: letters(&weights), vector, names, binder: Binder::Loop })
        };
        let fits = |c: &mut Context, shape: Shape| {
            let ones = AnyMatrix::collected((shape.entries(), 1), c.ctl, &mut |i, _| Ok(Scalar::integer(i * i + 1)))?;
            let names = vec![(name.into(), Family::new(shape, ones).vector(0, c.ctl)?.into())];
            let each = |c: &mut Context| {
                set.builder.conditions.iter().flat_map(Expr::conjuncts).try_for_each(|condition| {
                    match condition.as_equation() {
                        Some(sides) => differences(c, sides).map(drop),
                        None => super::conditions::holds(c, condition, &Variables::new()).map(drop),
                    }
                })
            };
            Ok::<_, Error>(unless_refused(c.aside(|c| c.with(Binder::Loop, names, each)).0)?.is_some())
        };
        let mut shapes = Vec::new();
        for rows in 2..=MOST_SIDE {
            for cols in 1..=if is_capital { MOST_SIDE } else { 1 } {
                shapes.extend(fits(c, Shape::Matrix(rows, cols))?.then_some(Shape::Matrix(rows, cols)));
            }
        }
        match shapes[..] {
            [only] => shaped(c, only),
            _ if !is_capital && !["u", "v", "w"].contains(&name) && fits(c, Shape::Scalar)? => shaped(c, Shape::Scalar),
            _ => Err(Error::new(format!("nothing here says what kind of vector {name} is"))
                .hint(prose!(
                    "name its space, as in ",
                    ["{{A in matrices(2, 2) : A' = A}}"],
                    " or ",
                    ["{{v in R^3 : v[1] = 0}}"]
                ))
                .at(set.builder.element.span)),
        }
    }

    fn by_formula(c: &mut Context, set: &DescribedSet) -> Result<Element> {
        let (ctl, builder) = (c.ctl, &*set.builder);
        let mut bound = builder.bound_names();
        if builder.listed.is_empty() {
            let own = Vec::from_iter(
                bound.iter().map(|&name| (name.into(), Scalar::indeterminate(Symbol::quoted(name)).into())),
            );
            let is_scalar =
                matches!(c.with(Binder::Loop, own, |c| c.host.eval(&builder.element, None))?, Value::Scalar(_));
            let is_letter = |name: &&str| {
                c.host.assigned(name).and_then(Value::as_indeterminate).is_some_and(|x| x.name() == *name)
            };
            // The x of a + b*x is what the members are functions of.
            let is_variable = |name: &&str| {
                is_scalar
                    && Symbol::quoted(name).is_latin_unknown()
                    && !builder.conditions.iter().any(|own| own.mentions(name))
            };
            for name in builder.element.names().into_iter().filter_map(Expr::as_name).filter(is_letter) {
                bound.extend((!is_variable(&name) && !bound.contains(&name)).then_some(name));
            }
        }
        let is_open = |name: &&str| {
            !bound.contains(name)
                && c.host.assigned(name).and_then(Value::as_indeterminate).is_some_and(|x| x.name() == *name)
        };
        let is_list = matches!(builder.element.kind, Kind::Matrix(_) | Kind::Tuple(_));
        if let Some(name) =
            builder.element.children().filter(|_| is_list).filter_map(Expr::as_name).find(is_open).filter(|name| {
                Symbol::quoted(name).is_latin_unknown()
                    || builder.element.children().all(|entry| entry.as_name().is_some())
            })
        {
            return Err(Error::new(format!("{name} may be fixed here, or run through all numbers"))
                .hint("list it with the other letters to let it run, or give it a value")
                .at(builder.element.span));
        }
        super::check_reach(&set.captured, &bound)?;
        let weights = weights(c, set, bound.len())?;
        let names = Vec::from_iter(bound.iter().map(|&name| name.to_owned()).zip(weights.scalars().map(Value::from)));
        let formula = |c: &mut Context| c.with(Binder::Loop, names.clone(), |c| c.host.eval(&builder.element, None));
        c.aside(formula).0?;
        let value = in_general(c, "what this formula gives", weights.symbols(), formula)
            .map_err(|error| error.at(builder.element.span))?;
        let Some(mut vector) = sets::as_vector(&value, &Variables::new(), ctl)? else {
            return Err(Error::new(format!("a set holds vectors, and this is {}", value.description()))
                .at(builder.element.span));
        };
        if vector.entries.ring().moduli().is_none() && !is_real(&vector.entries, ctl)? {
            return Err(Error::new("the letters of a set are real, and this formula is not")
                .hint(prose!("for complex multiples, use ", ["span(…)"]))
                .at(builder.element.span));
        }
        let free = vector.entries.symbols().into_iter().filter(|x| !x.is_fresh() && x.is_main()).collect();
        vector.variables = vector.shape.usual_variables(free, vector.is_closed());
        Ok(Element { weights: letters(&weights), vector, names, binder: Binder::Loop })
    }
}

/// For real values of its letters.
pub fn is_real(a: &AnyMatrix, ctl: &Control) -> Result<bool> {
    Ok(a.first_difference(&a.map(ctl, |entry| entry.conj(ctl))?, ctl)?.is_none())
}

/// A column of them, under the modulus of the set.
fn weights(c: &mut Context, set: &DescribedSet, count: usize) -> Result<AnyMatrix> {
    let weights = own_weights(c, count, c.ctl)?;
    set.modulus.iter().try_fold(weights, |weights, n| weights.image(&weights.ring().modulo(n, c.ctl)?, c.ctl))
}

pub fn letters(weights: &AnyMatrix) -> Vec<Symbol> {
    weights.scalars().filter_map(|weight| weight.symbols().pop_first()).collect()
}

/// Whether the conditions treat a bare element as a function or a sequence.
fn is_function(builder: &SetBuilder, name: &str) -> bool {
    let is_applied = |part: &Expr| match &part.kind {
        Kind::Call { name: own, .. } | Kind::Name(own)
            if own.strip_prefix(name).is_some_and(|rest| rest.starts_with('_')) =>
        {
            true
        }
        Kind::Call { name: own, arguments } if own.ends_with("diff") || own.ends_with("integrate") => {
            arguments.iter().take(1).any(|first| first.mentions(name))
        }
        Kind::Call { name: own, .. } => own == name,
        _ => name == "y" && part.unprimed().1 > 0 && part.unprimed().0.as_name() == Some(name),
    };
    FUNCTION_NAMES.contains(&name) || builder.conditions.iter().any(|condition| condition.find(&is_applied).is_some())
}
