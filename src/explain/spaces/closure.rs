//! The working of "is it a subspace?".

use crate::base::{Result, words};
use crate::explain::{Formula, Page, listed, say};
use crate::linear::spaces::{Family, Vector};
use crate::ring::Symbol;
use crate::scalar::{Scalar, Substitution};

/// What shows that a set is no subspace.
pub enum Escape {
    Zero(Vector),
    /// Two members and their sum.
    Sum([Vector; 3]),
    /// A member and its multiple.
    Multiple(Scalar, [Vector; 2]),
}

impl Escape {
    pub fn in_words(&self) -> String {
        match self {
            Escape::Zero(zero) => format!("the set does not hold {}", zero.brief()),
            Escape::Sum([u, v, sum]) => {
                format!("the set holds {} and {}, but not their sum {}", u.brief(), v.brief(), sum.brief())
            }
            Escape::Multiple(c, [u, multiple]) => {
                format!(
                    "the set holds {}, but not its multiple by {}, which is {}",
                    u.brief(),
                    c.brief(),
                    multiple.brief()
                )
            }
        }
    }

    pub fn show(self, page: &mut Page) {
        let [u, v] = ["u", "v"].map(Formula::name);
        match self {
            Escape::Zero(zero) => {
                say!(page, "A subspace holds the zero vector. This set does not hold");
                page.equation([Formula::integer(0), zero.into()]);
            }
            Escape::Sum([first, second, sum]) => {
                say!(page, "A subspace is closed under sums. This set holds");
                page.equations([vec![u.clone(), first.into()], vec![v.clone(), second.into()]]);
                say!(page, "But it does not hold their sum:");
                page.equation([u.plus(v), sum.into()]);
            }
            Escape::Multiple(c, [member, multiple]) => {
                say!(page, "A subspace is closed under multiples. This set holds");
                page.equation([u.clone(), member.into()]);
                say!(page, "But it does not hold the multiple");
                page.equation([Formula::from(c).times(u), multiple.into()]);
            }
        }
        say!(page, "So it is not a subspace.");
    }
}

/// The three closures of all the values of `general` whose `weights` make the `equations` zero. It and they are
/// homogeneous and linear in those.
pub fn of_flat(page: &mut Page, general: &Family, weights: &[Symbol], equations: &[Scalar]) -> Result<()> {
    let (ctl, all) = (page.ctl, crate::scalar::AnyMatrix::from_scalars(equations.len(), 1, equations, page.ctl)?);
    let [a, b, c] = [["a", "p", "alpha"], ["b", "q", "beta"], ["c", "k", "gamma"]]
        .map(|own| Formula::free_letter(&own, &[&general.entries, &all]));
    let factor = Scalar::indeterminate(Symbol::quoted(c));
    let numbered = |letter: &str, k: usize| {
        Scalar::indeterminate(Symbol::quoted(&if weights.len() == 1 {
            letter.into()
        } else {
            format!("{letter}{}", k + 1)
        }))
    };
    let point = |weight: &dyn Fn(usize) -> Result<Scalar>| {
        weights.iter().enumerate().map(|(k, &x)| Ok((x, weight(k)?))).collect::<Result<Substitution>>()
    };
    let [first, second] = [point(&|k| Ok(numbered(a, k)))?, point(&|k| Ok(numbered(b, k)))?];
    let [sum, multiple] =
        [point(&|k| numbered(a, k).add(&numbered(b, k), ctl))?, point(&|k| numbered(a, k).mul(&factor, ctl))?];
    let vector =
        |at: &Substitution| general.with_entries(general.entries.at(at, ctl)?).vector(0, ctl).map(Formula::from);
    let sides =
        |at: &Substitution| equations.iter().map(|own| own.at(at, ctl).map(Formula::from)).collect::<Result<Vec<_>>>();
    let ([u, v], zero) = (["u", "v"].map(Formula::name), Formula::integer(0));
    let values = |at: &Substitution| listed(weights.iter().map(|x| at[x].clone()));
    say!(page, "A subspace holds zero, and is closed under sums and multiples. Take any two members:");
    page.equations([vec![u.clone(), vector(&first)?], vec![v.clone(), vector(&second)?]]);
    if !equations.is_empty() {
        say!(
            page,
            format!("They meet the {} of the set:", if equations.len() == 1 { "condition" } else { "conditions" })
        );
        page.equations([sides(&first)?, sides(&second)?].concat().into_iter().map(|side| vec![side, zero.clone()]));
    }
    say!(page, "1. Zero. It is the member whose letters are all 0.");
    say!(page, "2. Sums.");
    page.equation([u.clone().plus(v), vector(&sum)?]);
    if equations.is_empty() {
        say!(page, "This has the same form, with ", values(&sum), " for its letters.");
    } else {
        say!(page, "This is a member, since");
        let parts = sides(&first)?.into_iter().zip(sides(&second)?);
        page.equations(sides(&sum)?.into_iter().zip(parts).map(|(whole, (one, other))| {
            vec![
                whole,
                Formula::plus(Formula::Product(vec![one]), Formula::Product(vec![other])),
                Formula::plus(zero.clone(), zero.clone()),
                zero.clone(),
            ]
        }));
    }
    say!(page, "3. Multiples, by any scalar ", factor.clone(), ".");
    let times = |own: Formula| Formula::from(factor.clone()).times(own);
    page.equation([times(u), vector(&multiple)?]);
    if equations.is_empty() {
        say!(page, "This has the same form, with ", values(&multiple), " for its letters.");
    } else {
        say!(page, "This is a member, since");
        let both = sides(&multiple)?.into_iter().zip(sides(&first)?);
        page.equations(both.map(|(whole, one)| vec![whole, times(one), times(zero.clone()), zero.clone()]));
    }
    say!(page, "So it is a subspace.");
    Ok(())
}

/// The same for functions `f` with conditions whose sides are linear in it. `sides` writes those of any function.
pub fn of_functions(page: &mut Page, f: &str, sides: &dyn Fn(&str) -> Vec<[String; 2]>) {
    let (g, c) = (if f == "g" { "h" } else { "g" }, if f == "c" { "k" } else { "c" });
    let held = |side: &str| {
        if side.contains([' ', '-']) && !side.ends_with(')') || side.contains(") ") {
            format!("({side})")
        } else {
            side.into()
        }
    };
    let chains = |whole: &str, middle: &dyn Fn(usize, usize) -> String| {
        let chain = |(k, [left, right]): (usize, [String; 2])| {
            let mut members = vec![left, middle(k, 0), middle(k, 1), right];
            members.dedup();
            members.join(" = ")
        };
        words::joined(sides(whole).into_iter().enumerate().map(chain), ", and ")
    };
    let [first, second] = [sides(f), sides(g)];
    say!(
        page,
        format!("A subspace holds zero, and is closed under sums and multiples. Take any two members {f} and {g}.")
    );
    say!(page, "1. Zero. For the zero function, each side of each condition is 0.");
    let sums =
        chains(&format!("({f} + {g})"), &|k, side| format!("{} + {}", held(&first[k][side]), held(&second[k][side])));
    say!(page, format!("2. Sums. {sums}."));
    let multiples = chains(&format!("({c}·{f})"), &|k, side| format!("{c}·{}", held(&first[k][side])));
    say!(page, format!("3. Multiples, by any scalar {c}. {multiples}."));
    say!(page, "So it is a subspace.");
}

pub fn of_list(page: &mut Page, all: &Family) -> Result<()> {
    const MOST_SHOWN: usize = 5;
    let (ctl, vectors) = (page.ctl, all.entries.each_column(page.ctl)?);
    let drawn = |v: &crate::scalar::AnyMatrix| all.with_entries(v.clone()).vector(0, ctl).map(Formula::from);
    say!(page, "The set holds zero. It is finite, so its sums and multiples can be gone through, and each is in it.");
    let others = Vec::from_iter(vectors.iter().filter(|v| !v.is_zero()));
    for (k, u) in others.iter().enumerate().filter(|_| others.len() < MOST_SHOWN) {
        for v in &others[k..] {
            page.equation([Formula::plus(drawn(u)?, drawn(v)?), drawn(&u.add(v, ctl)?)?]);
        }
    }
    say!(page, "So it is a subspace.");
    Ok(())
}
