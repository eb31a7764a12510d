//! The working of a sign, of one term of the determinant, and of the whole Leibniz sum.

use crate::base::{Result, words};
use crate::explain::{Figure, Formula, Page, Step, Term, say};
use crate::matrix::{Permutation, leibniz};
use crate::scalar::AnyMatrix;

pub fn sign(page: &mut Page, p: &Permutation) {
    let inversions: Vec<_> = p.inversions().map(|(a, b)| format!("({}, {})", a + 1, b + 1)).collect();
    let (images, count) = (words::joined(p.iter().map(|k| k + 1), ", "), inversions.len());
    say!(page, format!("An inversion of $p = [{images}] is a larger number before a smaller one."));
    let parity = if p.is_odd() { "odd" } else { "even" };
    match count {
        0 => say!(page, "It has none, so $p is even."),
        _ => say!(page, format!("It has {count}: {}. So $p is {parity}.", words::list(inversions, "and"))),
    }
    let sign = Formula::integer(if p.is_odd() { -1 } else { 1 });
    page.equation([Formula::name("p").under("sign"), Formula::Power(Formula::integer(-1).into(), count as i64), sign]);
}

fn product(a: &AnyMatrix, p: &Permutation) -> Formula {
    Formula::product(p.iter().enumerate().map(|(i, &j)| a.entry(i, j).into()))
}

pub fn term(page: &mut Page, a: &AnyMatrix, p: &Permutation) -> Result<()> {
    sign(page, p);
    say!(page, "From each row $i, take the entry in column $p[$i]. Multiply them, and attach the sign.");
    page.equation([Formula::name("A"), Formula::Matrix(Figure::of(a).marked(p.iter().copied().enumerate()))]);
    let value = leibniz::term(&a.dynamic(page.ctl)?, p, page.ctl)?;
    page.equation([product(a, p).signed(p.is_odd()), value.into()]);
    Ok(())
}

pub fn leibniz(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let (entries, ctl) = (a.dynamic(page.ctl)?, page.ctl);
    page.define("A", a);
    say!(
        page,
        "Each permutation $p takes the entry in column $p[$i] from each row $i. The term is their product, with the sign of $p."
    );
    let term = |p: Permutation| {
        Ok(Term { odd: p.is_odd(), product: product(a, &p), value: leibniz::term(&entries, &p, ctl)?, permutation: p })
    };
    let terms: Vec<Term> = Permutation::all(a.rows()).map(term).collect::<Result<_>>()?;
    let values = terms.iter().map(|term| (false, term.value.clone())).collect();
    page.steps.push(Step::Terms(terms));
    say!(page, "The determinant is the sum of the terms.");
    page.add_up(vec![Formula::name("A").under("det")], values).map(drop)
}
