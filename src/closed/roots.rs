//! Square roots of what is no algebraic number. Only a positive constant may leave the radicand.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::atom::is_exponential;
use super::functions::{check_depth, exp, is_positive, is_real, real, sign};
use super::lattice::Lattice;
use super::{
    Atom, Closed, Form, OVER_NUMBERS, POLYNOMIALS, half, im, is_algebraic, is_constant, monomial, scaled, signs,
    symbol, varies,
};
use crate::algebraic::{Generator, angles, integer, radicals, rational};
use crate::base::memo::Memoized;
use crate::base::{Control, Error, Result};
use crate::ring::{Field, Fraction, Monomial, Poly, Ring, Symbol};

/// Among more roots, no product is tried for a square.
const MOST_ROOTS: usize = 6;

pub(super) fn depends_on_signs() -> Error {
    Error::new(
        "this holds for some signs of its letters and not for others, as the root of a square or of a product does",
    )
    .hint("square both sides, or give the letters values with subs")
    .hint(signs::cure())
}

/// The principal root.
pub fn sqrt(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    check_depth(a)?;
    if is_algebraic(a) {
        return radicals::sqrt(a, ctl);
    }
    if is_constant(a) {
        return of_constant(a, ctl);
    }
    if Atom::within(a).iter().any(|atom| !atom.integers().is_empty()) {
        return Err(Error::new("a power with an integer letter in its exponent has no square root here"));
    }
    if let Some(root) = signs::oracle(ctl).map(|own| own.root(a, ctl)).transpose()?.flatten() {
        return Ok(root);
    }
    if may_be_square(a, &varies, ctl)? {
        return Err(Error::new("the square root of a square depends on the signs of its letters, as sqrt(x^2) does")
            .hint("work with the square, or give the letters values with subs")
            .hint(signs::cure()));
    }
    without_content(a, ctl)
}

/// The principal nth root of an algebraic number, as an atom. Many such are cheap to add, where their field would be vast.
pub fn radical(a: &Fraction, n: u32, ctl: &Control) -> Result<Fraction> {
    if n == 1 || Closed.is_zero(a) || *a == integer(1) {
        return Ok(a.clone());
    }
    if is_real(a, ctl)? && !is_positive(a, ctl)? {
        let turn = angles::unit(&BigRational::new(1.into(), n.into()), ctl)?;
        return Closed.mul(&turn, &radical(&Closed.neg(a), n, ctl)?, ctl);
    }
    Ok(Atom::interned(Form::Radical(a.clone(), n)).value())
}

fn without_content(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    let content = rational(&BigRational::new(a.numerator().content(), a.denominator().content()))?;
    // The content of a sum of cosines is not that of their exponentials.
    let content = if Atom::within(a).iter().any(|atom| atom.exponential().is_some()) { integer(1) } else { content };
    let root = Atom::interned(Form::Root(Closed.div(a, &content, ctl)?));
    Closed.mul(&radicals::sqrt(&content, ctl)?, &root.value(), ctl)
}

fn of_constant(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    if is_real(a, ctl)? && !is_positive(a, ctl)? {
        return Closed.mul(&im(), &sqrt(&Closed.neg(a), ctl)?, ctl);
    }
    let factor = square_factor(a, &|x| Generator::of(x).is_none(), ctl)?;
    if factor != integer(1) && is_real(&factor, ctl)? {
        let factor = Closed.signed(!is_positive(&factor, ctl)?, factor);
        return Closed.mul(&factor, &sqrt(&Closed.div(a, &Closed.mul(&factor, &factor, ctl)?, ctl)?, ctl)?, ctl);
    }
    if let Some((root, rest)) = root_of_exponential(a, ctl)?.filter(|(root, _)| *root != integer(1)) {
        // The two roots differ by a sign, and the principal one has a positive real part.
        let either = Closed.mul(&root, &sqrt(&rest, ctl)?, ctl)?;
        let is_other = sign(&real(&either, ctl)?, ctl)?.is_lt();
        return Ok(Closed.signed(is_other, either));
    }
    without_content(a, ctl)
}

/// For exp(b) times what holds no exponential: exp(b/2), and that cofactor.
fn root_of_exponential(a: &Fraction, ctl: &Control) -> Result<Option<(Fraction, Fraction)>> {
    let Some((exponent, cofactor)) = exponential_factor(a, ctl)? else { return Ok(None) };
    Ok(Some((exp(&scaled(&exponent, &half(), ctl)?, ctl)?, cofactor)))
}

/// The same, with b itself.
pub fn exponential_factor(a: &Fraction, ctl: &Control) -> Result<Option<(Fraction, Fraction)>> {
    let [(shared, _)] = &Vec::from_iter(a.numerator().collect(is_exponential))[..] else { return Ok(None) };
    let mut exponent = integer(0);
    for exponential in shared.powers().filter_map(|(x, _)| Atom::of(x)?.exponential()) {
        let Some(logarithm) = exponential.logarithm(ctl)? else { return Ok(None) };
        exponent = Closed.add(&exponent, &logarithm, ctl)?;
    }
    Ok(Some((exponent, Closed.div(a, &monomial(shared), ctl)?)))
}

/// One of the two square roots, with all that can leave the radicand outside: for a question such as the roots of a
/// quadratic, to which the sign makes no difference.
pub fn either_root(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    if is_constant(a) {
        return sqrt(a, ctl);
    }
    let factor = square_factor(a, &varies, ctl)?;
    let rest = Closed.div(a, &Closed.mul(&factor, &factor, ctl)?, ctl)?;
    let (root, rest) = root_of_exponential(&rest, ctl)?.unwrap_or((integer(1), rest));
    let is_negative = is_plainly_positive(&Closed.neg(&rest), false);
    let rest = if is_negative { Closed.mul(&im(), &sqrt(&Closed.neg(&rest), ctl)?, ctl)? } else { sqrt(&rest, ctl)? };
    Closed.product([factor, root, rest].map(Ok), ctl)
}

/// The root of a square length, where the letters are real. A factor leaves if it is plainly positive then.
pub fn length(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    if is_constant(a) {
        return sqrt(a, ctl);
    }
    let (root, rest) = root_of_exponential(a, ctl)?.unwrap_or((integer(1), a.clone()));
    let factor = square_factor(&rest, &varies, ctl)?;
    let factor = if is_plainly_positive(&factor, true) { factor } else { integer(1) };
    let rest = Closed.div(&rest, &Closed.mul(&factor, &factor, ctl)?, ctl)?;
    let (top, bottom): (Fraction, Fraction) = (rest.numerator().clone().into(), rest.denominator().clone().into());
    let rest = match !is_constant(&bottom) && is_plainly_positive(&bottom, true) {
        true => Closed.div(&length(&top, ctl)?, &length(&bottom, ctl)?, ctl),
        false => sqrt(&rest, ctl),
    };
    Closed.product([Ok(root), Ok(factor), rest], ctl)
}

/// Whether it plainly is positive for no real values of its letters.
pub fn is_never_positive(a: &Fraction) -> bool {
    is_plainly_positive(&Closed.neg(a), true)
}

/// Whether all its terms are: for real letters if they stand in `even_powers`, and otherwise for positive ones.
fn is_plainly_positive(a: &Fraction, even_powers: bool) -> bool {
    let is_positive = |(x, k): (Symbol, u32)| match (Atom::of(x), Generator::of(x)) {
        (Some(Atom { form: Form::Radical(..), .. }), _) => false,
        (Some(atom), _) => {
            !Atom::all_symbols(&atom.value()).contains(&Generator::im().symbol)
                && (!even_powers || atom.exponential().is_some())
        }
        (_, Some(generator)) => generator.is_surd() && generator != Generator::im(),
        (None, None) => !even_powers || k % 2 == 0 || x.is_pi(),
    };
    let is_term_positive = |(product, c): &(Monomial, BigInt)| c.is_positive() && product.powers().all(is_positive);
    a.numerator().terms().iter().chain(a.denominator().terms()).all(is_term_positive)
}

/// The largest s, in the `chosen` symbols and the exponentials, whose square divides what is above or below the line.
fn square_factor(a: &Fraction, chosen: &dyn Fn(Symbol) -> bool, ctl: &Control) -> Result<Fraction> {
    let Some(lattice) = Lattice::of(Atom::within(a), ctl)? else { return Ok(integer(1)) };
    let is_chosen = |x| lattice.symbols.contains(&x) || chosen(x);
    let factor = |p: &Poly| {
        let lifted = square_part(&lattice.lift(p).polynomial.into(), &is_chosen, ctl)?;
        // As a denominator it is in its one form.
        let inverse = Closed.inverse(&lattice.lower_fraction(&lifted.numerator().clone().into(), ctl)?, ctl)?;
        let below = inverse.denominator();
        Ok::<Fraction, Error>(POLYNOMIALS.map_coefficients(below, |c| c / below.content()).into())
    };
    Closed.div(&factor(a.numerator())?, &factor(a.denominator())?, ctl)
}

/// For p = Π fᵉ, the product of the f^⌊e/2⌋. The gcd g of p and its derivatives is Π fᵉ⁻¹, so that is g over g's own.
fn square_part(p: &Fraction, chosen: &dyn Fn(Symbol) -> bool, ctl: &Control) -> Result<Fraction> {
    let letters = Vec::from_iter(p.numerator().symbols().into_iter().filter(|&x| Generator::of(x).is_none()));
    if !letters.iter().any(|&x| chosen(x)) {
        return Ok(integer(1));
    }
    let mut shared = p.clone();
    for x in letters {
        let slope = OVER_NUMBERS.element(&p.numerator().derivative(x), ctl)?;
        let cofactor = OVER_NUMBERS.div(&slope, &shared, ctl)?.denominator().clone();
        shared = OVER_NUMBERS.div(&shared, &cofactor.into(), ctl)?;
    }
    OVER_NUMBERS.div(&shared, &square_part(&shared, chosen, ctl)?, ctl)
}

/// Whether it may be a square times an exponential and a factor without the `chosen` symbols.
fn may_be_square(a: &Fraction, chosen: &dyn Fn(Symbol) -> bool, ctl: &Control) -> Result<bool> {
    let Some(lattice) = Lattice::of(Atom::within(a), ctl)? else {
        return Err(Error::new("cannot decide whether this is a square: its exponents are too far apart"));
    };
    let whole = OVER_NUMBERS.element(
        &POLYNOMIALS.mul(&lattice.lift(a.numerator()).polynomial, &lattice.lift(a.denominator()).polynomial, ctl)?,
        ctl,
    )?;
    let factor = square_part(&whole, &|x| Generator::of(x).is_none(), ctl)?;
    let rest = OVER_NUMBERS.div(&whole, &OVER_NUMBERS.mul(&factor, &factor, ctl)?, ctl)?;
    let matters = |x: Symbol| match lattice.symbols.contains(&x) {
        true => Ok(lattice.lower_fraction(&symbol(x), ctl)?.symbols().into_iter().any(chosen)),
        false => Ok(chosen(x)),
    };
    Ok(!rest.symbols().into_iter().map(matters).collect::<Result<Vec<_>>>()?.contains(&true))
}

/// Roots, and which of their letters are chosen.
#[derive(PartialEq, Eq, Hash)]
struct IndependenceOf(Vec<Symbol>, Vec<Symbol>);

impl Memoized for IndependenceOf {
    type Answer = bool;
}

/// Whether the products of these roots are known to be linearly independent, as functions of the `chosen` symbols. They
/// are if none stands under another, and no product of their radicands is a square.
pub(super) fn are_independent(roots: &[&Atom], chosen: &dyn Fn(Symbol) -> bool, ctl: &Control) -> Result<bool> {
    let letters = roots.iter().flat_map(|root| &root.letters).copied().filter(|&x| chosen(x));
    let question = IndependenceOf(roots.iter().map(|root| root.symbol).collect(), letters.collect());
    if let Some(answer) = question.recall() {
        return Ok(answer);
    }
    let radicands = Vec::from_iter(roots.iter().filter_map(|root| root.radicand()));
    let is_nested =
        |a: &&Fraction| Atom::within(a).iter().any(|atom| atom.radicand().is_some() && !atom.letters.is_empty());
    let mut answer = roots.len() <= MOST_ROOTS && !radicands.iter().any(is_nested);
    for subset in 1..1usize << roots.len().min(MOST_ROOTS) {
        let factors = radicands.iter().enumerate().filter(|(k, _)| subset >> k & 1 == 1).map(|(_, &a)| Ok(a.clone()));
        answer = answer && !may_be_square(&Closed.product(factors, ctl)?, chosen, ctl)?;
    }
    question.remember(answer);
    Ok(answer)
}
