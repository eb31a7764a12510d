//! Functions of a square matrix: f(A) = Σ f⁽ᵏ⁾(λ)/k!·(A − λ)ᵏ·E(λ), over its eigenvalues λ.

use std::cmp::Ordering;

use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::base::{Control, Error, Result, limits, prose};
use crate::closed::{self, Closed, limit, logarithms};
use crate::linear::Notes;
use crate::linear::spectrum::eigen::{all_eigenvalues, as_root};
use crate::linear::spectrum::projections::Spectrum;
use crate::ring::{Poly, Ring};
use crate::scalar::{AnyMatrix, Dynamic, Scalar};

#[derive(Clone)]
pub enum Function {
    Exp,
    Cos,
    Sin,
    Cosh,
    Sinh,
    Log,
    /// The exponent is a fraction, or holds letters.
    Power(Scalar),
}

impl Function {
    pub fn name(&self) -> &'static str {
        match self {
            Function::Exp => "exp",
            Function::Cos => "cos",
            Function::Sin => "sin",
            Function::Cosh => "cosh",
            Function::Sinh => "sinh",
            Function::Log => "log",
            Function::Power(_) => "a power",
        }
    }

    /// f⁽ᵏ⁾(z)/k!.
    pub fn taylor(&self, z: &Scalar, k: usize, ctl: &Control) -> Result<Scalar> {
        use closed::functions::{cos, cosh, exp, sin, sinh};
        let signed = |odd: usize, a: Scalar| if odd % 2 == 1 { a.neg() } else { a };
        let derivative = match self {
            Function::Exp => z.through(exp, ctl)?,
            Function::Cos => signed(k.div_ceil(2), z.through([cos, sin][k % 2], ctl)?),
            Function::Sin => signed(k / 2, z.through([sin, cos][k % 2], ctl)?),
            Function::Cosh => z.through([cosh, sinh][k % 2], ctl)?,
            Function::Sinh => z.through([sinh, cosh][k % 2], ctl)?,
            Function::Log if z.is_zero() => return Err(Error::new("a matrix with the eigenvalue 0 has no logarithm")),
            Function::Log if k == 0 => return z.constant("log", ctl).and_then(|_| z.through(logarithms::log, ctl)),
            Function::Log => return signed(k - 1, Scalar::integer(k).mul(&z.pow(&k.into(), ctl)?, ctl)?).inverse(ctl),
            Function::Power(exponent) => return power_term(z, exponent, k, ctl),
        };
        derivative.div(&Scalar::factorial(&k.into(), ctl)?, ctl)
    }

    /// The scalar that is taken out of A before its eigenvalues are found, as t is out of t·A, and what is left.
    pub fn apart(&self, a: &AnyMatrix, ctl: &Control) -> Result<(Scalar, AnyMatrix)> {
        let entries = Vec::from_iter(a.scalars().filter(|entry| !entry.is_zero()));
        if matches!(self, Function::Log | Function::Power(_)) || !a.ring().has_indeterminates() || entries.is_empty() {
            return Ok((Scalar::integer(1), a.clone()));
        }
        let shared = entries.iter().map(|entry| entry.as_quotient().0.monomial_content()).reduce(|a, b| a.gcd(&b));
        let letters = a.symbols();
        let shared = shared.unwrap_or_default().part(|x| letters.contains(&x));
        let mut factor = entries[0].part(Poly::term(shared, 1.into()));
        let mut rest = a.scale(&factor.inverse(ctl)?, ctl)?.lowered(ctl)?;
        if rest.ring().has_indeterminates() {
            let numbers = a.scale(&entries[0].inverse(ctl)?, ctl)?.lowered(ctl)?;
            if !numbers.ring().has_indeterminates() {
                (factor, rest) = (entries[0].clone(), numbers);
            }
        }
        Ok((factor, rest))
    }
}

/// C(e, k)·z^(e − k).
fn power_term(z: &Scalar, exponent: &Scalar, k: usize, ctl: &Control) -> Result<Scalar> {
    let lowered = exponent.sub(&Scalar::integer(k), ctl)?;
    if !z.is_zero() {
        return exponent
            .binomial(&k.into(), ctl)?
            .mul(&principal_power(z, exponent, ctl)?, ctl)?
            .div(&z.pow(&k.into(), ctl)?, ctl);
    }
    if !exponent.is_constant() {
        return lowered.through(|gap, _| closed::functions::delta(gap), ctl);
    }
    match (lowered.sign(ctl)?, k) {
        (Ordering::Greater, _) => Ok(Scalar::integer(0)),
        (_, 0) => Err(Error::new("the matrix is singular, so it has no negative power")),
        _ => Err(Error::new("the matrix has no principal root: its eigenvalue 0 has a Jordan block larger than 1×1")
            .hint("it may still be the power of some matrix, which is then no function of it")),
    }
}

/// A square root of u + v·i is taken in its parts, so that those of conjugates add up to what looks real.
fn principal_power(z: &Scalar, exponent: &Scalar, ctl: &Control) -> Result<Scalar> {
    let twice = exponent.add(exponent, ctl)?;
    let is_cartesian = z.is_number() && closed::spelling::is_cartesian(&z.as_quotient().0) && !z.is_real(ctl)?;
    let Some(halves) = twice.as_integer().filter(|_| is_cartesian) else { return z.power(exponent, ctl) };
    let two = Scalar::integer(2);
    let real = z.abs(ctl)?.add(&z.real(ctl)?, ctl)?.div(&two, ctl)?.sqrt(ctl)?;
    let imaginary = z.imag(ctl)?.div(&real.mul(&two, ctl)?, ctl)?;
    real.add(&imaginary.mul(&Scalar::im(), ctl)?, ctl)?.pow(halves, ctl)
}

/// f(A), for a square A. With letters it is right wherever it is defined.
pub fn of_matrix(f: &Function, a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    if let Some(modulus) = a.ring().moduli() {
        let what = if let Function::Power(_) = f { "a power whose exponent is no integer" } else { f.name() };
        return Err(
            Error::new(format!("{what} has no meaning mod {modulus}")).hint(prose!(["lift(…)"], " drops the modulus"))
        );
    }
    let (factor, rest) = f.apart(a, ctl)?;
    let values = all_eigenvalues(&rest, f.name(), ctl)?;
    let result = on_spectrum(f, &factor, &rest, &values, ctl)?;
    if let Function::Power(exponent) = f {
        values.iter().try_for_each(|(value, _)| notes.conditions.assume_exponent(value, exponent, ctl))?;
    }
    notes.assume_for(a, &result.poles(), ctl)?;
    Ok(result)
}

/// f(factor·A).
pub fn of_multiple(f: &Function, factor: &Scalar, a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    on_spectrum(f, factor, a, &all_eigenvalues(a, f.name(), ctl)?, ctl)
}

fn on_spectrum(
    f: &Function,
    factor: &Scalar,
    a: &AnyMatrix,
    values: &[(Scalar, u32)],
    ctl: &Control,
) -> Result<AnyMatrix> {
    if a.rows() == 0 {
        return Ok(a.clone());
    }
    let weight =
        |value: &Scalar, k: usize| f.taylor(&value.mul(factor, ctl)?, k, ctl)?.mul(&factor.pow(&k.into(), ctl)?, ctl);
    let (Function::Power(Scalar::Rational(q)), false) = (f, a.ring().has_indeterminates()) else {
        return Spectrum::sum(a, values, &weight, ctl);
    };
    let Some(n) = q.denom().to_u32() else { return Err(limits::too_large_a_field()) };
    // The nth roots of d conjugates lie in a field of degree up to d!·nᵈ.
    let field =
        |degree: u32| (1..=degree).fold(1usize, |size, k| size.saturating_mul(k as usize).saturating_mul(n as usize));
    let may_fit =
        values.iter().filter_map(|(value, _)| as_root(value)).all(|root| field(root.degree()) <= limits::FIELD_DEGREE);
    match may_fit.then(|| Spectrum::sum(a, values, &weight, ctl)) {
        Some(Err(error)) if error.message() == limits::too_large_a_field().message() => {}
        Some(result) => return result,
        None => {}
    }
    let exponent = Scalar::Rational(q.clone());
    let as_radical = |z: &Scalar, k: usize| {
        // These have no root, or two readings of one.
        if z.is_zero() || n % 2 == 1 && z.is_real(ctl)? && z.sign(ctl)?.is_lt() {
            return weight(z, k);
        }
        let root = Closed.scalar(closed::roots::radical(&z.number("a fractional power", ctl)?, n, ctl)?);
        let (whole, rest) = q.numer().div_mod_floor(q.denom());
        exponent.binomial(&k.into(), ctl)?.mul(&z.pow(&(whole - k), ctl)?, ctl)?.mul(&root.pow(&rest, ctl)?, ctl)
    };
    Spectrum::sum(a, values, &as_radical, ctl)
}

/// The limit of Aⁿ, for a square matrix of numbers: E(1), if every other eigenvalue is smaller than 1.
pub fn limit_of_powers(a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    let (mut result, mut is_turning) = (a.scale(&Scalar::integer(0), ctl)?, false);
    for (value, times) in all_eigenvalues(a, "limit", ctl)? {
        let size = limit::compare_sizes(&Closed.embed(&value, ctl)?, &Closed.one(), ctl)?;
        if size.is_lt() {
            continue;
        }
        let components =
            if size.is_eq() { Some(Spectrum::of(a, ctl)?.components(&value, times as usize, ctl)?) } else { None };
        match components.filter(|own| own.cols() == 1) {
            None => return Err(limit::grows()),
            Some(projection) if value.is_one() => result = projection.reshaped(a.rows(), a.cols(), ctl)?,
            Some(_) => is_turning = true,
        }
    }
    if is_turning { Err(limit::oscillates()) } else { Ok(result) }
}
