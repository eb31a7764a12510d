//! The working of quadratic forms: their matrices, and their signatures by completing the squares.

use crate::base::{Control, Result, words};
use crate::explain::basic::reduction::{self, Place};
use crate::explain::spaces::vectors::Geometry;
use crate::explain::{Formula, Operation, Page, listed, parts, phrases, say};
use crate::linear::conditions::{Conditions, Property};
use crate::linear::forms::quadratic::QuadraticForm;
use crate::linear::forms::signature::{self, Signature};
use crate::matrix::RowOp;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

fn letter(x: Symbol) -> Formula {
    Scalar::indeterminate(x).into()
}

pub fn matrix(page: &mut Page, QuadraticForm { variables, matrix }: &QuadraticForm) -> Result<()> {
    say!(
        page,
        "The rows and columns of $A stand for ",
        listed(variables.iter().map(|&x| letter(x))),
        ". The coefficient of each square goes on the diagonal."
    );
    let name = |i, j| Formula::indexed("A", &[i, j]);
    page.equations((0..matrix.rows()).map(|i| vec![name(i, i), matrix.entry(i, i).into()]));
    let mut mixed = Vec::new();
    for (i, j) in parts::places(matrix.rows(), matrix.cols()).filter(|&(i, j)| i < j) {
        let half = matrix.entry(i, j);
        if !half.is_zero() {
            let whole = Formula::from(half.add(&half, page.ctl)?);
            mixed.push(vec![name(i, j), name(j, i), whole.over(Formula::integer(2)), half.into()]);
        }
    }
    if !mixed.is_empty() {
        say!(page, "That of each mixed term is shared equally between two mirrored places.");
    }
    let has_zeros = 2 * mixed.len() + matrix.rows() < matrix.rows().pow(2);
    page.equations(mixed);
    if has_zeros {
        say!(page, "The other entries are 0.");
    }
    Ok(())
}

/// A real form, as some multiples of squares and a rest that lacks their leading variables.
struct Completion<'a> {
    variables: Vec<Scalar>,
    /// Each coefficient, with the linear form that is squared.
    squares: Vec<(Scalar, Scalar)>,
    /// The matrix of the rest.
    rest: AnyMatrix,
    ctl: &'a Control,
}

impl Completion<'_> {
    fn linear(&self, row: &AnyMatrix) -> Result<Scalar> {
        row.dot(&AnyMatrix::column_of(&self.variables, &row.ring(), self.ctl)?, self.ctl)
    }

    /// Row i of the rest, divided by its entry in column j.
    fn row(&self, (i, j): Place) -> Result<AnyMatrix> {
        self.rest.in_rows(&[i], self.ctl)?.scale(&self.rest.entry(i, j).inverse(self.ctl)?, self.ctl)
    }

    fn take_square(&mut self, coefficient: Scalar, row: &AnyMatrix) -> Result<()> {
        let square = row.transpose().mul(row, self.ctl)?.scale(&coefficient, self.ctl)?;
        self.rest = self.rest.sub(&square, self.ctl)?;
        self.squares.push((coefficient, self.linear(row)?));
        Ok(())
    }

    /// The first `count` squares, then `more`, then the rest term by term.
    fn written(&self, count: usize, more: Option<(bool, Formula)>) -> Result<Formula> {
        let square =
            |(c, inner): &(Scalar, Scalar)| Formula::multiple(c.clone(), Formula::from(inner.clone()).power(2));
        let mut terms = Vec::from_iter(self.squares[..count].iter().map(square).chain(more));
        let n = self.variables.len();
        for (i, j) in parts::places(n, n).filter(|&(i, j)| i <= j && !self.rest.entry(i, j).is_zero()) {
            let c = self.rest.entry(i, j).mul(&Scalar::integer(if i == j { 1 } else { 2 }), self.ctl)?;
            let (minus, size) = c.mul(&self.variables[i], self.ctl)?.mul(&self.variables[j], self.ctl)?.sign_and_size();
            terms.push((minus, size.into()));
        }
        Ok(Formula::sum(terms))
    }

    fn complete(&mut self, page: &mut Page, k: usize) -> Result<()> {
        let row = self.row((k, k))?;
        self.take_square(self.rest.entry(k, k), &row)?;
        if row.scalars().filter(|entry| !entry.is_zero()).count() > 1 {
            say!(page, "Complete the square on the terms that hold ", self.variables[k].clone(), ".");
            page.equation([Formula::name("Q"), self.written(self.squares.len(), None)?]);
        }
        Ok(())
    }

    /// With no square left, and b at (i, j), the terms in those two variables are 2b·u·v, less some without them.
    fn split_product(&mut self, page: &mut Page, (i, j): Place) -> Result<()> {
        let (ctl, b, before) = (self.ctl, self.rest.entry(i, j), self.squares.len());
        let (u, v) = (self.row((j, i))?, self.row((i, j))?);
        let half = b.div(&Scalar::integer(2), ctl)?;
        self.take_square(half.clone(), &u.add(&v, ctl)?)?;
        self.take_square(half.neg(), &u.sub(&v, ctl)?)?;
        let factors = [self.linear(&u)?, self.linear(&v)?];
        let mut opening = "";
        if factors.iter().all(|factor| factor.as_indeterminate().is_some()) {
            opening = "No square is left to complete. ";
        } else {
            let both = listed([i, j].map(|k| self.variables[k].clone()));
            say!(page, "No square is left to complete, so gather the terms that hold ", both, " in one product.");
            let (minus, size) = b.add(&b, ctl)?.sign_and_size();
            let product = (!size.is_one()).then_some(size).into_iter().chain(factors).map(Formula::from);
            page.equation([Formula::name("Q"), self.written(before, Some((minus, Formula::product(product))))?]);
        }
        let [a, b] = ["a", "b"].map(Formula::name);
        let sum = Formula::sum([(false, a.clone()), (false, b.clone())]);
        let product = Formula::product([Formula::integer(4), a.clone(), b.clone()]);
        let rule = product.equals(sum.power(2).minus(a.minus(b).power(2)));
        say!(page, opening, "Write the product as a difference of squares, by ", rule, ".");
        page.equation([Formula::name("Q"), self.written(self.squares.len(), None)?]);
        Ok(())
    }
}

/// The first nonzero place on the diagonal from `start` on, or else the first off it.
fn next_place(a: &AnyMatrix, start: usize) -> Option<Place> {
    let others = parts::places(a.rows(), a.cols()).filter(|&(i, j)| start <= i && i < j);
    (start..a.rows()).map(|k| (k, k)).chain(others).find(|&(i, j)| !a.entry(i, j).is_zero())
}

/// Returns the coefficients of the squares.
fn complete_squares(page: &mut Page, a: &AnyMatrix, variables: Option<&[Symbol]>) -> Result<Vec<Scalar>> {
    let usual = |k: usize| if a.rows() <= 3 { ["x", "y", "z"][k].into() } else { format!("x{}", k + 1) };
    let names = variables.map_or_else(|| (0..a.rows()).map(|k| Symbol::quoted(&usual(k))).collect(), <[_]>::to_vec);
    let scalars = names.iter().map(|&x| Scalar::indeterminate(x)).collect();
    let mut work = Completion { variables: scalars, squares: Vec::new(), rest: a.clone(), ctl: page.ctl };
    match variables {
        Some(_) => say!(page, "Write the form as a sum of multiples of squares."),
        None => say!(page, "Write the quadratic form of the matrix as a sum of multiples of squares."),
    }
    page.equation([Formula::name("Q"), work.written(0, None)?]);
    while let Some((i, j)) = next_place(&work.rest, 0) {
        if i == j { work.complete(page, i)? } else { work.split_product(page, (i, j))? }
    }
    Ok(work.squares.into_iter().map(|(coefficient, _)| coefficient).collect())
}

/// Each row operation is followed by its conjugate on the columns. Returns the nonzero entries of the diagonal.
fn by_congruence(page: &mut Page, a: &AnyMatrix) -> Result<Vec<Scalar>> {
    let (ctl, n) = (page.ctl, a.rows());
    say!(page, "Make the matrix diagonal. Follow each row operation with its conjugate on the columns.");
    let (mut matrix, mut recorded) = (a.dynamic(ctl)?, Vec::new());
    let mut k = 0;
    while let Some((i, j)) = next_place(&matrix.stored(ctl)?, k) {
        let pivot = if i == j { k } else { i };
        let mut ops = Vec::new();
        if i != j {
            // That puts twice the square of the entry's size on the diagonal.
            ops.push(RowOp::Add { row: i, source: j, factor: matrix[(i, j)].clone() });
        } else if i != k {
            ops.push(RowOp::Swap(k, i));
        } else {
            for row in (k + 1..n).filter(|&row| !matrix.is_zero_at(row, k)) {
                ops.push(RowOp::Add { row, source: k, factor: matrix[(row, k)].div(&matrix[(k, k)], ctl)?.neg() });
            }
            k += 1;
        }
        for (on_columns, op) in [false, true].into_iter().flat_map(|side| ops.iter().map(move |op| (side, op))) {
            let factor = op.factor().cloned().unwrap_or(Scalar::integer(1));
            let factor = if on_columns { factor.conj(ctl)? } else { factor };
            let operation = Operation { on_columns, ..op.map(|_| factor).into() };
            operation.apply(&mut matrix, ctl)?;
            recorded.push(((pivot, pivot), operation));
        }
    }
    reduction::draw(page, &reduction::recorded(a, recorded, ctl)?, None)?;
    Ok(matrix.diagonal().filter(|entry| !entry.is_zero()).cloned().collect())
}

/// For a Hermitian matrix, which is that of a form in these variables if they are given.
pub fn signature(page: &mut Page, a: &AnyMatrix, variables: Option<&[Symbol]>, conditions: &Conditions) -> Result<()> {
    let ctl = page.ctl;
    let (_, point) = signature::signature(a, conditions, ctl)?;
    if !point.is_empty() {
        let values = point.iter().map(|(&x, value)| phrases![letter(x), " to be ", value.clone()]);
        say!(
            page,
            "The signature can change only where the rank does, or at a pole. Here it is the same for all real values",
            conditions
                .iter()
                .any(|condition| condition.property != Property::Real)
                .then_some(" that meet the conditions"),
            ", so take ",
            listed(values),
            "."
        );
    }
    let a = a.at(&point, ctl)?;
    let is_real = Geometry::of(&[&a], ctl)?.is_real;
    let coefficients = if is_real { complete_squares(page, &a, variables)? } else { by_congruence(page, &a)? };
    let signs = coefficients.iter().map(|c| c.is_positive(ctl)).collect::<Result<Vec<_>>>()?;
    let positive = signs.iter().filter(|&&is_positive| is_positive).count();
    let found = Signature { positive, negative: signs.len() - positive, zero: a.rows() - signs.len() };
    if coefficients.is_empty() {
        say!(page, "The form is zero, so no eigenvalue is positive or negative.");
        return Ok(());
    }
    let (start, noun) = match is_real {
        true => ("The linear forms that are squared are independent. There", "negative coefficient"),
        false => ("On the diagonal there", "negative entry"),
    };
    let (verb, negative) = (if positive == 1 { "is" } else { "are" }, words::count(found.negative, noun));
    let zeros = (found.zero > 0).then(|| format!(", which leaves {} of the {} for zero", found.zero, a.rows()));
    say!(
        page,
        format!("{start} {verb} {positive} positive and {negative}"),
        zeros,
        format!(". By Sylvester's law of inertia, that is the signature: the form is {}.", found.name())
    );
    Ok(())
}
