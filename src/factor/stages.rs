//! Hensel lifting in many indeterminates, which keeps a sparse polynomial sparse.
//!
//! With every indeterminate but x at an integer anchor, f has at least as many factors as before, and nearly always
//! no more. The others come back one at a time, mod a large prime. Each such stage lifts images in two indeterminates,
//! and interpolates them on Zippel's guess that a coefficient that vanished at the anchor is zero. A factor is sought
//! with the leading coefficient of f, so that its images agree. Division over Z checks the result.

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::Zero;

use super::modulo::Coprime;
use super::over_integers;
use crate::base::{Arrange, Control, Result, limits};
use crate::ring::sparse::{self, Point, Remainders, Walk};
use crate::ring::{Dense, FiniteField, Integers, Modulus, Monomial, Poly, Polynomials, Ring, Symbol, WordField, big};

const Z: Polynomials = Polynomials::OVER_Z;

/// For each power of y, the coefficients of the powers of x.
type Plane = Vec<Vec<u64>>;

/// The irreducible factors, up to sign, of an f that is squarefree and primitive in x.
pub fn factors(f: &Poly, x: Symbol, ctl: &Control) -> Result<Vec<Poly>> {
    let mut others: Vec<_> = f.symbols().into_iter().filter(|&y| y != x).collect();
    others.arrange_by(Symbol::cmp_names);
    let (rng, first_bits) = (&mut Rng::with_seed(4), (1000 / f.total_degree() as usize).clamp(3, 14));
    let mut attempt = 0;
    loop {
        // Bad anchors grow rare as the range widens.
        let range = 1 << (first_bits + 2 * attempt).min(60);
        let anchor: Vec<_> = others.iter().map(|&y| (y, rng.u64(2..range))).collect();
        if let Some(factors) = from_anchor(f, x, &anchor, attempt, rng, ctl)? {
            return Ok(factors);
        }
        attempt += 1;
    }
}

/// f over Z, with the other indeterminates at the anchor.
fn image(f: &Poly, x: Symbol, anchor: &Point<u64>, ctl: &Control) -> Result<Vec<BigInt>> {
    let mut image = vec![BigInt::ZERO; f.degree(x) as usize + 1];
    for (monomial, c) in f.terms() {
        ctl.poll()?;
        let mut powers = monomial.powers().filter_map(|(y, k)| Some(BigInt::from(*anchor.get(&y)?).pow(k)));
        image[monomial.exponent(x) as usize] += powers.try_fold(c.clone(), |c, power| Integers.mul(&c, &power, ctl))?;
    }
    Ok(image)
}

/// `None` if the anchor or a prime is unlucky. A later attempt starts at a later prime.
fn from_anchor(
    f: &Poly,
    x: Symbol,
    anchor: &[(Symbol, u64)],
    attempt: usize,
    rng: &mut Rng,
    ctl: &Control,
) -> Result<Option<Vec<Poly>>> {
    let image = image(f, x, &anchor.iter().copied().collect(), ctl)?;
    let Some(lead) = image.last().filter(|lead| !lead.is_zero()) else { return Ok(None) };
    let mut starts = over_integers(&image, ctl)?.1;
    if starts.iter().any(|(_, k)| *k > 1) {
        return Ok(None);
    }
    // The factor of highest degree is what the others leave.
    starts.arrange_by_key(|(g, _)| g.len());
    starts.pop();
    if starts.is_empty() {
        return Ok(Some(vec![f.clone()]));
    }
    let scaled = |(g, _): &(Vec<BigInt>, u32)| Z.scale(&Poly::from_list(g, x), &big::div_rem(lead, &g[g.len() - 1]).0);
    let (starts, mut lifted) = (Vec::from_iter(starts.iter().map(scaled)), vec![Remainders::default(); starts.len()]);
    // Mignotte's bound says when further primes are pointless.
    let degrees: u64 = f.degrees().values().map(|&degree| u64::from(degree)).sum();
    for p in sparse::primes().skip(attempt).take(((f.norm().bits() + degrees) / 61 + 2) as usize) {
        let (anchor_point, steps) = (anchor.iter().copied().collect(), Point::default());
        let mut stage = Stage { polys: Dense(WordField(p)), f, x, anchor: anchor_point, steps, ctl };
        let Some(images) = stage.run(starts.clone(), anchor, rng)? else { return Ok(None) };
        let modulus = Modulus::new(p.into())?;
        lifted.iter_mut().zip(&images).try_for_each(|(factor, image)| factor.add(image, &modulus, ctl))?;
        if lifted.iter().all(Remainders::is_settled)
            && let Some(factors) = checked(f, x, &lifted, ctl)?
        {
            return Ok(Some(factors));
        }
    }
    Ok(None)
}

/// As many factors as the image has, each holding x, must all be irreducible.
fn checked(f: &Poly, x: Symbol, lifted: &[Remainders], ctl: &Control) -> Result<Option<Vec<Poly>>> {
    let (mut rest, mut factors) = (f.clone(), Vec::new());
    for Remainders { poly, .. } in lifted.iter().filter(|factor| factor.poly.degree(x) > 0) {
        let factor = Z.split_content(poly, x, ctl)?.1;
        let Some(quotient) = Z.divide(&rest, &factor, ctl)? else { return Ok(None) };
        rest = quotient;
        factors.push(factor);
    }
    Ok((factors.len() == lifted.len() && rest.degree(x) > 0).then(|| [factors, vec![rest]].concat()))
}

struct Stage<'a> {
    polys: Dense<WordField>,
    f: &'a Poly,
    x: Symbol,
    /// The indeterminates yet to come back.
    anchor: Point<u64>,
    /// Those already back. Images are taken at the powers of this point.
    steps: Point<u64>,
    ctl: &'a Control,
}

impl Stage<'_> {
    fn run(&mut self, mut known: Vec<Poly>, anchor: &[(Symbol, u64)], rng: &mut Rng) -> Result<Option<Vec<Poly>>> {
        let task = self.ctl.task(anchor.len());
        for &(y, at) in anchor {
            self.anchor.remove(&y);
            let Some(next) = self.bring_back(&known, y, at)? else { return Ok(None) };
            known = next;
            self.steps.insert(y, self.polys.0.random(rng));
            task.advance(1)?;
        }
        Ok(Some(known))
    }

    /// From the factors where y is `at`, to the factors with y.
    fn bring_back(&self, known: &[Poly], y: Symbol, at: u64) -> Result<Option<Vec<Poly>>> {
        let (Stage { polys, f, x, ctl, .. }, field) = (self, &self.polys.0);
        let (width, height) = (f.degree(*x) as usize + 1, f.degree(y) as usize + 1);
        limits::check_terms(width * height)?;
        let place = |monomial: &Monomial| monomial.exponent(y) as usize * width + monomial.exponent(*x) as usize;
        let walk = |p| Walk::new(field, p, place, [&self.anchor, &self.steps], ctl);
        let (mut whole, mut parts) = (walk(f)?, known.iter().map(walk).collect::<Result<Vec<_>>>()?);
        let supports: Vec<_> = known.iter().map(|g| g.coefficients(*x)).collect();
        let mut images = Vec::new();
        for _ in 0..supports.iter().flat_map(|support| support.values().map(Poly::len)).max().unwrap_or(0) {
            let mut sums = whole.advance(field, ctl)?;
            sums.resize(width * height, 0);
            let plane = self.shifted(sums.chunks(width).map(<[u64]>::to_vec).collect(), at)?;
            let starts = parts.iter_mut().map(|part| part.advance(field, ctl)).collect::<Result<_>>()?;
            let Some(planes) = self.lift(plane, starts)? else { return Ok(None) };
            let planes = planes.into_iter().map(|plane| self.shifted(plane, field.neg(&at)));
            images.push(planes.collect::<Result<Vec<_>>>()?);
        }
        let mut factors = Vec::new();
        for (i, support) in supports.iter().enumerate() {
            let mut terms = Vec::new();
            for (&k, coefficient) in support {
                let monomials = coefficient.terms().iter().map(|(monomial, _)| monomial);
                let nodes = monomials.clone().map(|monomial| sparse::value(field, monomial, &self.steps, ctl));
                let nodes = nodes.collect::<Result<Vec<_>>>()?;
                let values = |l: usize| images[..nodes.len()].iter().map(|planes| planes[i][l][k as usize]).collect();
                let lists: Vec<_> = (0..height).map(values).collect();
                let Some(solved) = sparse::coefficients(polys, &nodes, &lists, ctl)? else { return Ok(None) };
                for (monomial, in_y) in monomials.zip(solved) {
                    let term = |(c, l): (u64, u32)| (monomial.powers().chain([(*x, k), (y, l)]).collect(), c.into());
                    terms.extend(in_y.into_iter().zip(0..).filter(|(c, _)| *c != 0).map(term));
                }
                limits::check_terms(terms.len())?;
            }
            factors.push(Z.gather(terms));
        }
        Ok(Some(factors))
    }

    /// Puts y + by for y.
    fn shifted(&self, mut plane: Plane, by: u64) -> Result<Plane> {
        let (field, used) = (&self.polys.0, plane.iter().rposition(|row| row.iter().any(|&c| c != 0)).unwrap_or(0));
        for done in 0..used {
            self.ctl.poll()?;
            for l in (done..used).rev() {
                let (lower, upper) = plane.split_at_mut(l + 1);
                field.sub_combination(&mut lower[l], &[field.neg(&by)], &upper[0], 0, self.ctl)?;
            }
        }
        Ok(plane)
    }

    /// Lifts factors of a plane from y = 0, as power series in y. Each comes back with the plane's leading coefficient
    /// in x. It is then a polynomial no higher in y than the plane, which one more term of the series tests.
    fn lift(&self, mut rest: Plane, starts: Vec<Vec<u64>>) -> Result<Option<Vec<Plane>>> {
        let (polys, ctl, mut lifted) = (&self.polys, self.ctl, Vec::new());
        rest.push(vec![0; rest[0].len()]);
        let lead: Vec<_> = rest.iter().map(|row| polys.0.neg(&row[row.len() - 1])).collect();
        for start in starts {
            if lead[0] == 0 || start.len() < 2 || start[start.len() - 1] == 0 {
                return Ok(None);
            }
            let Some([monic, cofactor]) = self.split(rest, polys.monic(&start, ctl)?)? else { return Ok(None) };
            let (flat, mut plane) = (monic.concat(), vec![vec![0; start.len()]; lead.len()]);
            for (l, row) in plane.iter_mut().enumerate() {
                ctl.poll()?;
                polys.0.sub_combination(
                    row,
                    &Vec::from_iter(lead[..=l].iter().rev().copied()),
                    &flat,
                    start.len(),
                    ctl,
                )?;
            }
            if plane.pop().is_some_and(|row| row.iter().any(|&c| c != 0)) {
                return Ok(None);
            }
            lifted.push(plane);
            rest = cofactor;
        }
        Ok(Some(lifted))
    }

    /// The series a and b whose product is `whole`, where a is monic and starts with `first`.
    fn split(&self, whole: Plane, first: Vec<u64>) -> Result<Option<[Plane; 2]>> {
        let (polys, ctl) = (&self.polys, self.ctl);
        let (cofactor, left) = polys.div_rem(&whole[0], &first, ctl)?;
        if !left.is_empty() {
            return Ok(None);
        }
        let Some(coprime) = Coprime::new(polys, first.clone(), cofactor.clone(), ctl)? else { return Ok(None) };
        let mut halves = [vec![first], vec![cofactor]];
        for mut error in whole.into_iter().skip(1) {
            for (a, b) in halves[0][1..].iter().zip(halves[1][1..].iter().rev()) {
                if a.iter().any(|&c| c != 0) {
                    polys.sub_product(&mut error, a, b, 0, ctl)?;
                }
            }
            for (half, mut next) in halves.iter_mut().zip(coprime.share(polys.trimmed(error))?) {
                next.resize(half[0].len(), 0);
                half.push(next);
            }
        }
        Ok(Some(halves))
    }
}
