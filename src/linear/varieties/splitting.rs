//! Solving by factoring and substituting, over any field. A Gröbner basis brings equations that allow neither into a
//! form that does.

use num_traits::ToPrimitive;

use super::{MOST_SOLUTIONS, PolynomialSystem, Solution, too_many};
use crate::base::{Control, Error, Result, unless_refused, words};
use crate::linear::polynomials::roots::{self, Roots};
use crate::linear::polynomials::{self, ideals};
use crate::linear::{Notes, conditions};
use crate::ring::Symbol;
use crate::ring::groebner::Order;
use crate::scalar::{AnyModulus, Scalar, Substitution};

const MOST_BRANCHES: usize = 20_000;

/// What a working says.
pub enum Move {
    /// An equation is solved for an unknown, and these are left once that is put in.
    Solved {
        equation: Scalar,
        unknown: Symbol,
        value: Scalar,
        left: Vec<Scalar>,
    },
    /// One value of several is put in.
    Put {
        unknown: Symbol,
        value: Scalar,
        left: Vec<Scalar>,
    },
    Factored(Scalar, Vec<Scalar>),
    /// This is taken to be zero.
    Case(Scalar),
    /// And this not.
    Otherwise(Scalar),
    Roots(Scalar, Symbol, Roots),
    Combined(Vec<Scalar>),
    Contradiction(Scalar),
    Found(Solution),
}

pub struct Splitter<'a> {
    system: &'a PolynomialSystem,
    is_by_hand: bool,
    found: Vec<Solution>,
    moves: Vec<Move>,
    notes: Notes,
    branches: usize,
    ctl: &'a Control,
}

/// Equations in the unknowns that are not yet `solved` for.
#[derive(Clone)]
struct Branch {
    equations: Vec<Scalar>,
    solved: Substitution,
}

impl<'a> Splitter<'a> {
    pub fn new(system: &'a PolynomialSystem, is_by_hand: bool, ctl: &'a Control) -> Self {
        Splitter { system, is_by_hand, found: Vec::new(), moves: Vec::new(), notes: Notes::default(), branches: 0, ctl }
    }

    pub fn solve(mut self, notes: &mut Notes) -> Result<(Vec<Solution>, Vec<Move>)> {
        self.visit(Branch { equations: self.system.equations.clone(), solved: Substitution::new() })?;
        notes.append(self.notes);
        Ok((self.found, self.moves))
    }

    fn log(&mut self, own: impl FnOnce() -> Move) {
        self.moves.extend(self.is_by_hand.then(own));
    }

    fn unknowns_of(&self, p: &Scalar) -> Vec<Symbol> {
        let held = p.symbols();
        self.system.unknowns.iter().copied().filter(|x| held.contains(x)).collect()
    }

    fn visit(&mut self, mut branch: Branch) -> Result<()> {
        self.branches += 1;
        if self.branches > MOST_BRANCHES || self.found.len() > MOST_SOLUTIONS {
            return Err(too_many());
        }
        self.ctl.poll()?;
        branch.equations.retain(|p| !p.is_zero());
        if let Some(constant) = branch.equations.iter().find(|p| self.unknowns_of(p).is_empty()).cloned() {
            self.log(|| Move::Contradiction(constant.clone()));
            return self.notes.assume(&[constant], self.ctl);
        }
        if branch.equations.is_empty() {
            return self.finish(branch);
        }
        if self.simplify(&branch)? {
            return Ok(());
        }
        let open = Vec::from_iter(self.system.unknowns.iter().copied().filter(|x| !branch.solved.contains_key(x)));
        let mut dimension = 0;
        for order in [Order::Degree, Order::Lexicographic] {
            let basis = ideals::basis_in(&branch.equations, &open, order, self.ctl)?;
            self.notes.assume(&basis.pivots, self.ctl)?;
            dimension = basis.dimension(open.len());
            let element = |p| ideals::scalar(p, &open, self.ctl).map(|own| own.numerator());
            branch.equations = basis.elements.iter().map(element).collect::<Result<_>>()?;
            let before = self.moves.len();
            self.log(|| Move::Combined(branch.equations.clone()));
            if branch.equations.iter().any(|p| self.unknowns_of(p).is_empty()) {
                return self.visit(branch);
            }
            if self.simplify(&branch)? {
                return Ok(());
            }
            self.moves.truncate(before);
        }
        if self.by_each_value(&branch, open[open.len() - 1])?
            || self.by_dividing(&branch)?
            || self.by_radicals(&branch)?
        {
            return Ok(());
        }
        Err(Error::new(format!(
            "there are infinitely many solutions, of dimension {dimension}, and they cannot be written as families"
        ))
        .hint(format!("add {}, or list fewer unknowns", words::count(dimension, "equation"))))
    }

    /// In a finite field each value of a free unknown is listed.
    fn finish(&mut self, branch: Branch) -> Result<()> {
        let unknowns = &self.system.unknowns;
        if let Some(&free) = unknowns.iter().rfind(|x| !branch.solved.contains_key(x))
            && self.by_each_value(&branch, free)?
        {
            return Ok(());
        }
        let solution = Vec::from_iter(
            unknowns.iter().map(|&x| branch.solved.get(&x).cloned().unwrap_or(Scalar::indeterminate(x))),
        );
        self.log(|| Move::Found(solution.clone()));
        self.found.push(solution);
        Ok(())
    }

    /// `None` if an earlier value has a pole there. Those points belong to the branch in which its divisor is zero.
    fn put(&self, branch: &Branch, x: Symbol, value: &Scalar) -> Result<Option<Branch>> {
        let ctl = self.ctl;
        let equations = branch
            .equations
            .iter()
            .map(|p| Ok(p.substitute(x, value, ctl)?.numerator()))
            .collect::<Result<Vec<_>>>()?;
        let solved = branch
            .solved
            .iter()
            .map(|(&y, known)| Ok((y, known.substitute(x, value, ctl)?)))
            .chain([Ok((x, value.clone()))]);
        let equations = equations.into_iter().filter(|p| !p.is_zero()).collect();
        Ok(unless_refused(solved.collect::<Result<Substitution>>())?.map(|solved| Branch { equations, solved }))
    }

    fn solve_for(&mut self, branch: &Branch, equation: &Scalar, unknown: Symbol, value: Scalar) -> Result<()> {
        let Some(next) = self.put(branch, unknown, &value)? else { return Ok(()) };
        self.log(|| Move::Solved { equation: equation.clone(), unknown, value, left: next.equations.clone() });
        self.visit(next)
    }

    fn put_each(&mut self, branch: &Branch, unknown: Symbol, values: impl IntoIterator<Item = Scalar>) -> Result<()> {
        for value in values {
            if let Some(next) = self.put(branch, unknown, &value)? {
                self.log(|| Move::Put { unknown, value, left: next.equations.clone() });
                self.visit(next)?;
            }
        }
        Ok(())
    }

    /// Each unknown in which an equation is linear, with its coefficient and the rest.
    fn linear_parts(&self, branch: &Branch) -> Result<Vec<(Scalar, Symbol, [Scalar; 2])>> {
        let mut all = Vec::new();
        for p in &branch.equations {
            for x in self.unknowns_of(p) {
                if p.as_quotient().0.degree(x) == 1
                    && let Some([rest, lead]) = polynomials::dense(p, x, self.ctl)?.as_deref()
                {
                    all.push((p.clone(), x, [lead.clone(), rest.clone()]));
                }
            }
        }
        Ok(all)
    }

    /// Solves, factors or takes roots, if some equation allows that. False if none does.
    fn simplify(&mut self, branch: &Branch) -> Result<bool> {
        let ctl = self.ctl;
        let linear =
            self.linear_parts(branch)?.into_iter().filter(|(_, _, [lead, _])| self.unknowns_of(lead).is_empty());
        let awkwardness = |(p, _, [lead, _]): &(Scalar, Symbol, [Scalar; 2])| {
            (lead.ring().has_indeterminates(), p.as_quotient().0.total_degree())
        };
        if let Some((p, x, [lead, rest])) = linear.min_by_key(awkwardness) {
            self.notes.assume(std::slice::from_ref(&lead), ctl)?;
            return self.solve_for(branch, &p, x, rest.neg().div(&lead, ctl)?).map(|()| true);
        }
        let alone =
            branch.equations.iter().filter_map(|p| if let [x] = self.unknowns_of(p)[..] { Some((p, x)) } else { None });
        if let Some((p, x)) = alone.min_by_key(|(p, x)| p.as_quotient().0.degree(*x)) {
            return self.by_roots(branch, p, x).map(|()| true);
        }
        for (k, p) in branch.equations.iter().enumerate() {
            let (factors, constants): (Vec<_>, Vec<_>) = conditions::factors(std::slice::from_ref(p), ctl)?
                .into_iter()
                .partition(|own| !self.unknowns_of(own).is_empty());
            let degree = |own: &Scalar| {
                ideals::terms(own, &self.system.unknowns, ctl)
                    .map(|all| all.iter().map(|(e, _)| e.iter().sum::<u32>()).max())
            };
            if matches!(&factors[..], [only] if degree(only)? == degree(p)?) || factors.is_empty() {
                continue;
            }
            self.notes.assume_factors(constants);
            self.log(|| Move::Factored(p.clone(), factors.clone()));
            for factor in factors {
                let mut next = branch.clone();
                self.log(|| Move::Case(factor.clone()));
                next.equations[k] = factor;
                self.visit(next)?;
            }
            return Ok(true);
        }
        Ok(false)
    }

    fn by_roots(&mut self, branch: &Branch, p: &Scalar, x: Symbol) -> Result<()> {
        let roots = roots::roots(p, x, &[], "solve", self.ctl)?;
        let lead = polynomials::terms(p, x, self.ctl)?.into_iter().flatten().next().map(|(_, lead)| lead);
        self.notes.assume(lead.as_slice(), self.ctl)?;
        let values = Vec::from_iter(roots.found.iter().map(|(root, _)| root.clone()));
        self.log(|| Move::Roots(p.clone(), x, roots));
        self.put_each(branch, x, values)
    }

    /// In a small finite field, the roots of x^q − x.
    fn by_each_value(&mut self, branch: &Branch, x: Symbol) -> Result<bool> {
        let (ring, ctl) = (&self.system.ring, self.ctl);
        let degree = if let Some(AnyModulus::Ideal(ideal)) = ring.moduli() { ideal.dimension() } else { 1 };
        let size = ring.modulus().and_then(|p| p.value().to_usize()?.checked_pow(degree as u32));
        let Some(size) = size.filter(|&size| size <= MOST_SOLUTIONS) else { return Ok(false) };
        let letter = Scalar::indeterminate(x).add(&Scalar::integer(0).image(&ring.least(), ctl)?, ctl)?;
        let all = roots::roots(&letter.pow(&size.into(), ctl)?.sub(&letter, ctl)?, x, &[], "solve", ctl)?;
        self.put_each(branch, x, all.repeated()).map(|()| true)
    }

    /// For c·x + r = 0, where c holds other unknowns: c is zero, or x is −r/c.
    fn by_dividing(&mut self, branch: &Branch) -> Result<bool> {
        let simplest = self.linear_parts(branch)?.into_iter().min_by_key(|(p, _, [lead, _])| (lead.terms(), p.terms()));
        let Some((p, x, [lead, rest])) = simplest else { return Ok(false) };
        self.log(|| Move::Case(lead.clone()));
        self.visit(Branch {
            equations: [&branch.equations[..], &[lead.clone(), rest.clone()]].concat(),
            ..branch.clone()
        })?;
        self.log(|| Move::Otherwise(lead.clone()));
        self.solve_for(branch, &p, x, rest.neg().div(&lead, self.ctl)?).map(|()| true)
    }

    /// A last equation whose lead in some unknown holds no other.
    fn by_radicals(&mut self, branch: &Branch) -> Result<bool> {
        let [p] = &branch.equations[..] else { return Ok(false) };
        for x in self.unknowns_of(p) {
            let terms = polynomials::terms(p, x, self.ctl)?.unwrap_or_default();
            if terms.first().is_some_and(|(_, lead)| self.unknowns_of(lead).is_empty())
                && unless_refused(roots::roots(p, x, &[], "solve", self.ctl))?.is_some_and(|found| found.rest.is_none())
            {
                return self.by_roots(branch, p, x).map(|()| true);
            }
        }
        Ok(false)
    }
}
