//! A quadratic form as its symmetric matrix, and the test for such a matrix.

use crate::base::{Arrange, Control, Error, Result, limits, prose, words};
use crate::linear::Notes;
use crate::linear::spaces::Shape;
use crate::ring::{Monomial, Symbol};
use crate::scalar::{AnyMatrix, Scalar};

/// q = xᵀ·A·x, where x is the column of the variables.
pub struct QuadraticForm {
    pub variables: Vec<Symbol>,
    pub matrix: AnyMatrix,
}

fn stem(x: Symbol) -> &'static str {
    Symbol::split(x.name()).0
}

/// The letters of q that are its variables, in dictionary order but with w last.
pub fn usual_variables(q: &Scalar) -> Vec<Symbol> {
    let mut variables = Vec::from_iter(Shape::Scalar.usual_variables(q.symbols(), false));
    variables.arrange_by(Symbol::cmp_unknowns);
    variables
}

/// The terms of q, if each has degree 2 in these variables.
fn quadratic_terms(q: &Scalar, variables: &[Symbol], ctl: &Control) -> Result<Option<Vec<(Monomial, Scalar)>>> {
    let terms = q.collect(&|x| variables.contains(&x), ctl)?;
    Ok(terms.filter(|terms| !variables.is_empty() && terms.iter().all(|(monomial, _)| monomial.degree() == 2)))
}

fn no_form(q: &Scalar, variables: &[Symbol], ctl: &Control) -> Result<Error> {
    let error = |why: String| Error::new(format!("{} is not a quadratic form: {why}", q.brief()));
    if variables.is_empty() {
        return Ok(error("it has no variable".into()).hint(prose!(
            "write a form such as ",
            ["x^2 + 4x*y"],
            ", or a matrix in brackets"
        )));
    }
    let terms = q.collect(&|x| variables.contains(&x), ctl)?.unwrap_or_default();
    let why = match terms.iter().map(|(monomial, _)| monomial.degree()).find(|&degree| degree != 2) {
        Some(degree) => format!("it has a term of degree {degree} in {}", words::list(variables, "and")),
        None => "it has a variable in its denominator".into(),
    };
    Ok(error(why).hint("every term must have degree 2; beside t..z and the Greek letters, a..s are parameters"))
}

impl QuadraticForm {
    pub fn of(q: &Scalar, notes: &mut Notes, ctl: &Control) -> Result<QuadraticForm> {
        let usual = usual_variables(q);
        // Books also write a parameter as t or λ, which the degrees give away.
        let mut fewer = usual.clone();
        fewer.retain(|&x| matches!(stem(x).as_bytes(), [b'u'..=b'z']));
        for variables in [&usual, &fewer] {
            if let Some(terms) = quadratic_terms(q, variables, ctl)? {
                let form = QuadraticForm::with_terms(q, variables, terms, ctl)?;
                if variables.len() < usual.len() || !form.has_plain_variables() {
                    notes.remark(format!("this is read as a form in ({})", words::joined(variables, ", ")));
                }
                return Ok(form);
            }
        }
        Err(no_form(q, &usual, ctl)?)
    }

    fn with_terms(q: &Scalar, variables: &[Symbol], terms: Vec<(Monomial, Scalar)>, ctl: &Control) -> Result<Self> {
        let n = variables.len();
        limits::check_shape(n, n)?;
        let mut matrix = AnyMatrix::diagonal_of(&[], (n, n), &q.ring(), ctl)?.dynamic(ctl)?;
        for (monomial, c) in terms {
            ctl.poll()?;
            match Vec::from_iter((0..n).filter(|&k| monomial.exponent(variables[k]) > 0))[..] {
                [i, j] => {
                    matrix[(i, j)] = half(&c, ctl)?;
                    matrix[(j, i)] = matrix[(i, j)].clone();
                }
                [i] => matrix[(i, i)] = c,
                _ => {}
            }
        }
        Ok(QuadraticForm { variables: variables.to_vec(), matrix: matrix.stored(ctl)? })
    }

    /// Whether they are x, y, z, or a letter with 1, 2, 3, and none is skipped. Then nobody need be told their order.
    fn has_plain_variables(&self) -> bool {
        let names = || self.variables.iter().map(|x| x.name());
        let first = self.variables.first().map_or("", |&x| stem(x));
        names().eq(["x", "y", "z"].into_iter().take(self.variables.len()))
            || names().zip(1..).all(|(name, k)| name.replace('_', "") == format!("{first}{k}"))
    }
}

fn half(c: &Scalar, ctl: &Control) -> Result<Scalar> {
    match c.ring().modulus() {
        Some(n) if !n.value().bit(0) => Err(Error::new(format!(
            "this form has no symmetric matrix mod {n}: a mixed term is split in halves, and 2 has no inverse there"
        ))),
        _ => c.div(&Scalar::integer(2), ctl),
    }
}

/// Refuses a square matrix unless it equals `mirror`, which is its transpose or its conjugate transpose.
pub fn check_mirrored(a: &AnyMatrix, mirror: &AnyMatrix, what: &str, cure: &str, ctl: &Control) -> Result<()> {
    let Some((i, j)) = a.first_difference(mirror, ctl)? else { return Ok(()) };
    let (here, there) = (a.entry(i, j).brief(), a.entry(j, i).brief());
    let (i, j) = (i + 1, j + 1);
    let why = if i == j {
        format!("[{i}, {i}] is {here}, which is not real")
    } else {
        format!("[{i}, {j}] is {here} and [{j}, {i}] is {there}")
    };
    Err(Error::new(format!("{what} needs a symmetric matrix, or a Hermitian one if it is complex: here {why}"))
        .hint(cure))
}
