//! The working of companion matrices, the rational canonical form, and similarity.

use crate::base::Result;
use crate::explain::spaces::vectors::{Letters, Named, Names};
use crate::explain::spectrum::eigenvalues::expand;
use crate::explain::{Formula, Page, listed, say};
use crate::linear::forms::frobenius::{Chain, CyclicBasis};
use crate::linear::forms::similarity::{Invariant, Similarity};
use crate::linear::spectrum::eigen::unused_indeterminate;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// For the coefficients of a monic polynomial in x, from the constant up.
pub fn companion(page: &mut Page, monic: &[Scalar], x: Symbol) -> Result<()> {
    let (ctl, degree) = (page.ctl, monic.len() - 1);
    say!(
        page,
        "The monic polynomial is ",
        Scalar::polynomial(x, monic.to_vec(), ctl)?,
        ". Below its leading term, and from the constant up, its coefficients are ",
        listed(monic[..degree].to_vec()),
        "."
    );
    say!(
        page,
        "Those go down the last column, with their signs changed.",
        (degree > 1).then_some(" The other columns have 1 just below the diagonal, and 0 elsewhere.")
    );
    Ok(())
}

/// Writes a chain of the matrix `a`, and the relation that ends it.
fn chain(page: &mut Page, a: &Named, chain: &Chain, t: Symbol, names: &mut Names) -> Result<()> {
    let ctl = page.ctl;
    let vectors = names.columns(&chain.vectors, ctl)?;
    let (first, last) = (&vectors[0], &vectors[vectors.len() - 1]);
    let image = |v: &Named| a.name.clone().times(v.name.clone());
    say!(page, "Start a chain at ", first.name.clone(), ".");
    page.equation(first.definition());
    page.equations(vectors.windows(2).map(|pair| vec![pair[1].name.clone(), image(&pair[0]), pair[1].drawn()]));
    let terms = chain.polynomial.iter().zip(&vectors).filter(|(c, _)| !c.is_zero());
    let terms = Vec::from_iter(terms.map(|(c, v)| Formula::multiple(c.neg(), v.name.clone())));
    let combination = (!terms.is_empty()).then(|| Formula::sum(terms));
    page.equation([image(last), Formula::matrix(&a.value.mul(&last.value, ctl)?)].into_iter().chain(combination));
    say!(page, "So the chain closes, with the polynomial ", Scalar::polynomial(t, chain.polynomial.clone(), ctl)?, ".");
    Ok(())
}

/// Writes the chains of a matrix, and the invariant factors that they show.
fn chains(page: &mut Page, a: &Named, basis: &CyclicBasis, t: Symbol, names: &mut Names) -> Result<()> {
    page.equation(a.definition());
    basis.chains.iter().try_for_each(|each| chain(page, a, each, t, names))?;
    let factors = basis.invariant_factors(t, page.ctl)?;
    match factors.len() {
        0 => {}
        1 => {
            say!(page, "This chain is a basis, so its polynomial is the only invariant factor of ", a.name.clone(), ".")
        }
        _ => say!(
            page,
            "Together the chains are a basis, and each polynomial divides the next. So the invariant factors of ",
            a.name.clone(),
            " are ",
            listed(factors),
            "."
        ),
    }
    Ok(())
}

const CHAINS: &str = "Split the space into chains, in which the matrix takes each vector to the next. A chain closes when \
                      the next vector would be a combination of its own.";

pub fn frobenius(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    say!(page, CHAINS);
    let basis = CyclicBasis::of(a, page.ctl)?;
    chains(page, &Named::new("A", a), &basis, unused_indeterminate(a), &mut Names::new(Letters::V, &[a]))?;
    let [a, p, f] = ["A", "P", "F"].map(Formula::name);
    say!(
        page,
        "The vectors are the columns of $P, and $F has the companion matrix of each invariant factor down its diagonal. Then ",
        a.times(p.clone()).equals(p.times(f)),
        "."
    );
    Ok(())
}

/// For square matrices of one size.
pub fn similar(page: &mut Page, a: &AnyMatrix, b: &AnyMatrix) -> Result<()> {
    let ctl = page.ctl;
    let t = unused_indeterminate(&a.beside(&[a.clone(), b.clone()], ctl)?);
    let (both, verdict) = ([Named::new("A", a), Named::new("B", b)], Similarity::of(a, b, ctl)?);
    both.iter().for_each(|operand| operand.give(page));
    let apart = if let Similarity::Apart { invariant, .. } = verdict { Some(invariant) } else { None };
    if apart == Some(Invariant::Trace) {
        say!(page, "Similar matrices have the same trace.");
        for Named { name, value } in &both {
            let diagonal = Formula::sum((0..a.rows()).map(|k| (false, value.entry(k, k).into())));
            page.equation([name.clone().under("trace"), diagonal, value.trace(ctl)?.into()]);
        }
        say!(page, "These differ, so the matrices are not similar.");
        return Ok(());
    }
    say!(page, "Similar matrices have the same characteristic polynomial.");
    page.equations(both.iter().map(Named::definition));
    both.iter().try_for_each(|each| expand(page, &each.name, &each.value, t).map(drop))?;
    if matches!(apart, Some(Invariant::Determinant | Invariant::Characteristic)) {
        say!(page, "These differ, so the matrices are not similar.");
        return Ok(());
    }
    say!(page, "These agree, so compare the invariant factors. ", CHAINS);
    let [ours, theirs] = match verdict {
        Similarity::Similar(bases) => bases,
        Similarity::Apart { .. } => [CyclicBasis::of(a, ctl)?, CyclicBasis::of(b, ctl)?],
    };
    for ((each, basis), letters) in both.iter().zip([&ours, &theirs]).zip([Letters::V, Letters::W]) {
        chains(page, each, basis, t, &mut Names::new(letters, &[a, b]))?;
    }
    if apart.is_some() {
        say!(page, "The invariant factors differ, so the matrices are not similar.");
        return Ok(());
    }
    let [a, b, p, v, w] = ["A", "B", "P", "V", "W"].map(Formula::name);
    say!(
        page,
        "The invariant factors agree, so the matrices are similar. Put the two bases in the columns of $V and $W."
    );
    let inverse = crate::linear::inverse(&theirs.p, ctl)?;
    page.equations([Named::new("V", &ours.p).definition(), Named::new("W", &theirs.p).definition()]);
    page.equation([p.clone(), v.times(w.power(-1)), Formula::matrix(&ours.p.mul(&inverse, ctl)?)]);
    say!(page, "Then ", a.times(p.clone()).equals(p.times(b)), ", and any nonzero multiple of $P does as well.");
    Ok(())
}
