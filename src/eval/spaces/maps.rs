//! A function of the user's as a map of vectors, and whether it is linear.

use super::general::{general_weights, in_general};
use crate::base::{Control, Error, Result, prose, unless_refused, words};
use crate::eval::call::{Call, Scoped, Target};
use crate::linear::spaces::{Family, Shape};
use crate::linear::{self, Notes};
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::Pattern;
use crate::value::Value;
use crate::value::lists::{self, Item, List, Reader, Role};

/// So many vectors of a basis are tried in a search for a witness, and then as many combinations of them all.
const MOST_TRIED: usize = 12;

/// The function that the first argument names, on the span of some vectors.
pub struct Map<'c> {
    pub name: &'c str,
    /// It takes the entries of a vector, as `T(x, y)` does.
    takes_entries: bool,
    pub domain: Family,
}

pub enum Linearity {
    /// With the image of each vector of the domain.
    Linear(Family),
    /// It conjugates, and no number in sight is complex.
    OverTheReals(Family),
    Not(Witness),
}

/// The image of a combination of some vectors, which is not that combination of their images.
pub struct Witness {
    /// For `T(c·u)`. Without one, it is `T(u + v)`.
    pub factor: Option<Scalar>,
    /// The combination, and then the vectors.
    pub vectors: Family,
    /// Their images, and then the combination of the images.
    pub images: Family,
}

/// `T(u + v)` against `T(u) + T(v)`, or `T(c·u)` against `c·T(u)`, for vectors given by their weights.
enum Trial {
    Sum(AnyMatrix, AnyMatrix),
    Multiple(Scalar, AnyMatrix),
}

impl Map<'_> {
    pub fn in_words(&self, witness: &Witness, ctl: &Control) -> Result<String> {
        let Witness { factor, vectors, images } = witness;
        let call = |j: usize| {
            let entries = words::joined(vectors.entries.column(j, ctl)?.scalars().map(|entry| entry.brief()), ", ");
            Ok(format!("{}({})", self.name, if self.takes_entries { entries } else { vectors.vector(j, ctl)?.brief() }))
        };
        let calls = (0..vectors.count()).map(call).collect::<Result<Vec<_>>>()?;
        let (found, expected) = (images.vector(0, ctl)?.brief(), images.vector(vectors.count(), ctl)?.brief());
        Ok(match factor {
            Some(c) if c.is_zero() => format!("{} is {found}, and not zero", calls[0]),
            Some(c) => format!("{} is {found}, but {}*{} is {expected}", calls[0], c.brief(), calls[1]),
            None => format!("{} is {found}, but {} + {} is {expected}", calls[0], calls[1], calls[2]),
        })
    }
}

/// The standard basis of all that fits a pattern, unless anything does.
pub fn fitting(pattern: &Pattern, ctl: &Control) -> Result<Option<Family>> {
    match pattern {
        Pattern::Name => Ok(None),
        &Pattern::Entries(rows, cols) => Family::units(Shape::Matrix(rows, cols), ctl).map(Some),
        Pattern::Coefficients(x, degrees) => {
            let powers = &mut |_, k: usize| Scalar::indeterminate(*x).pow(&degrees[k].into(), ctl);
            let entries = AnyMatrix::collected((1, degrees.len()), ctl, powers)?;
            Ok(Some(Family { shape: Shape::Scalar, entries, variables: [*x].into() }))
        }
    }
}

/// The map on the vectors of argument 1, which a function of several scalars or of a pattern can do without.
pub fn read_map<'c>(c: &mut Call<'c>, role: Role) -> Result<Map<'c>> {
    read_map_on(c, (c.count() > 1).then_some(1), role)
}

/// The same, where the vectors are the argument at `place`.
pub fn read_map_on<'c>(c: &mut Call<'c>, place: Option<usize>, role: Role) -> Result<Map<'c>> {
    let Some(name) = c.function(0) else {
        let given = c.exact(0)?;
        return Err(c
            .needs(0, "the name of a function", &given)
            .hint(prose!("define one first, as in ", ["T(p) = diff(p, x)"])));
    };
    let parameters = if let Some(Target::Defined(count)) = c.host.target(name) { count } else { 1 };
    let takes_entries = parameters > 1;
    let domain = match place {
        None if takes_entries => Family::units(Shape::Matrix(parameters, 1), c.ctl)?,
        None if let [pattern] = c.host.patterns(name)
            && let Some(all) = fitting(pattern, c.ctl)? =>
        {
            all
        }
        None => {
            return Err(Error::new(format!("the space that {name} acts on is missing")).hint(prose!(
                "give it after the function: ",
                ["vectors(3)"],
                ", ",
                ["polynomials(2)"],
                ", ",
                ["matrices(2, 2)"],
                ", or a list of vectors"
            )));
        }
        Some(k) => c.family(k..k + 1, role)?,
    };
    let k = place.unwrap_or(0);
    if k > 0
        && let Value::Space(space) = c.value(k)?
        && space.is_in_usual_letter
    {
        lists::check_usual_letter(c.host.letters_of(name), domain.count() - 1).map_err(|error| c.fault(k, error))?;
    }
    if takes_entries && domain.shape.entries() != parameters {
        let each = domain.shape.description();
        return Err(c.fault(k, Error::new(format!("{name} takes {parameters} scalars, and each of these is {each}"))));
    }
    let mut map = Map { name, takes_entries, domain };
    // A row is the same as a column, so the function gets the one that it can take.
    if map.domain.shape.is_line() && map.domain.count() > 0 && !takes_entries && !takes(c, &map)? {
        let turned = Family { shape: map.domain.shape.transposed(), ..map.domain.clone() };
        let turned = Map { domain: turned, ..map };
        if takes(c, &turned)? {
            map = turned;
        }
    }
    Ok(map)
}

fn takes(c: &mut Call, map: &Map) -> Result<bool> {
    let first = map.domain.chosen(&[0], c.ctl)?;
    Ok(unless_refused(c.aside(|c| images_under(c, map, &first)).0)?.is_some())
}

/// The images of vectors of the domain. A variable of the domain stays one, and so does any of t..z in a scalar.
pub fn images_under(c: &mut Call, map: &Map, vectors: &Family) -> Result<Family> {
    let (ctl, span) = (c.ctl, c.arguments[0].span);
    let (mut items, task) = (Vec::new(), ctl.task(vectors.count()));
    for j in 0..vectors.count() {
        task.advance(1)?;
        let arguments = match map.takes_entries {
            true => vectors.entries.column(j, ctl)?.scalars().map(Value::from).collect(),
            false => vec![vectors.vector(j, ctl)?.into()],
        };
        let image = c.host.apply(map.name, arguments, span, None)?;
        items.push(Item { value: as_vector(image, ctl)?, span: Some(span), is_by_rows: false });
    }
    let named = c.named_variables()?;
    let mut reader = Reader::new(c.builtin.name(), named.clone(), ctl);
    let mut images = reader.read(&[List { items, role: Role::Vector }], &mut Notes::default())?.remove(0);
    if let Some(x) = images.entries.ring().bound_symbols().intersection(&map.domain.variables).next() {
        return Err(Error::new(format!("{} gives values mod a polynomial, in which {x} is a constant", map.name))
            .hint(prose!("for a remainder as a polynomial, write ", ["divide(p, x^2 + 1, x)[2]"]))
            .at(span));
    }
    let parameters = map.domain.parameters();
    let usual = Shape::Scalar.usual_variables(&images.variables | &map.domain.variables, images.is_closed());
    images.variables.retain(|x| named.is_some() || x.is_main() && usual.contains(x) && !parameters.contains(x));
    images.variables.extend(&map.domain.variables);
    Ok(images)
}

/// A map is linear if it takes a general combination of the vectors to that of their images. A witness shows that
/// it is not. With neither, the question is refused.
pub fn test_linearity(c: &mut Call, map: &mut Map) -> Result<Linearity> {
    let (ctl, what) = (c.ctl, c.builtin.name());
    let images = images_under(c, map, &map.domain);
    if let Ok(images) = &images {
        let ring = map.domain.entries.ring().join(&images.entries.ring().least())?;
        linear::check_field(&ring, what, ctl)?;
        map.domain.entries = map.domain.entries.image(&ring, ctl)?;
    }
    let one = Scalar::integer(1);
    let doubt = match images.and_then(|images| Ok((agrees_in_general(c, map, &images, &one)?, images))) {
        Ok((true, images)) => return over_which_field(c, map, images),
        Ok((false, _)) => Error::new(format!("cannot decide whether {} is linear", map.name))
            .hint("its formula is not linear, but no vectors were found on which it fails to be"),
        Err(error) if error.is_refusal() => error,
        Err(error) => return Err(error),
    };
    first_witness(c, map, trials(map.domain.count(), ctl)?)?.ok_or(doubt)
}

/// On a general combination, whose weights are multiplied by `unit`.
fn agrees_in_general(c: &mut Call, map: &Map, images: &Family, unit: &Scalar) -> Result<bool> {
    let ctl = c.ctl;
    let weights = general_weights(c, 0, map.domain.count(), ctl)?.scale(unit, ctl)?;
    let general = map.domain.combined(&weights, ctl)?;
    let image = in_general(c, &format!("whether {} is linear", map.name), weights.symbols(), |c| {
        images_under(c, map, &general)
    })?;
    let expected = images.combined(&weights, ctl)?.entries;
    Ok(match image.shape.fits(images.shape) {
        true => image.entries.first_difference(&expected, ctl)?.is_none(),
        false => image.entries.is_zero() && expected.is_zero(),
    })
}

/// The weights of a general vector pass for real, so `conj` shows only on a multiple by i.
fn over_which_field(c: &mut Call, map: &Map, images: Family) -> Result<Linearity> {
    let ctl = c.ctl;
    if map.domain.entries.ring().moduli().is_some() || agrees_in_general(c, map, &images, &Scalar::im())? {
        return Ok(Linearity::Linear(images));
    }
    if map.domain.entries.is_real(ctl)? && images.entries.is_real(ctl)? {
        return Ok(Linearity::OverTheReals(images));
    }
    let units = AnyMatrix::scalar(&Scalar::integer(1), map.domain.count(), ctl)?.each_column(ctl)?;
    let trials = units.into_iter().map(|unit| Trial::Multiple(Scalar::im(), unit)).collect();
    let doubt = || Error::new(format!("cannot decide whether {} is linear: it conjugates its argument", map.name));
    first_witness(c, map, trials)?.ok_or_else(doubt)
}

fn first_witness(c: &mut Call, map: &Map, trials: Vec<Trial>) -> Result<Option<Linearity>> {
    for trial in trials {
        if let Some(witness) = unless_refused(witness_in(c, map, trial))?.flatten() {
            return Ok(Some(Linearity::Not(witness)));
        }
    }
    Ok(None)
}

fn witness_in(c: &mut Call, map: &Map, trial: Trial) -> Result<Option<Witness>> {
    let (ctl, [zero, one]) = (c.ctl, [0, 1].map(Scalar::integer));
    let (weights, combination, factor) = match trial {
        Trial::Sum(u, v) => (vec![u.add(&v, ctl)?, u, v], vec![zero, one.clone(), one], None),
        Trial::Multiple(c, u) => (vec![u.scale(&c, ctl)?, u], vec![zero, c.clone()], Some(c)),
    };
    let vectors = map.domain.combined(&weights[0].beside(&weights, ctl)?, ctl)?;
    let (images, mut notes) = c.aside(|c| images_under(c, map, &vectors));
    let images = images?;
    let expected = images.combined(&AnyMatrix::from_scalars(combination.len(), 1, &combination, ctl)?, ctl)?;
    let gap = images.with_entries(images.entries.column(0, ctl)?.sub(&expected.entries, ctl)?);
    if gap.dimension(c.builtin.name(), &mut notes, ctl)? == 0 {
        return Ok(None);
    }
    c.noting(|all, ctl| all.assume(&notes.assumed(), ctl))?;
    Ok(Some(Witness { factor, vectors, images: images.followed_by(&expected, ctl)? }))
}

/// The images of the vectors of the domain. A map that is not linear is refused.
pub fn linear_images(c: &mut Call, map: &mut Map) -> Result<Family> {
    match test_linearity(c, map)? {
        Linearity::Linear(images) => c.noting(|notes, ctl| images.assume_distinct_terms(notes, ctl)).map(|()| images),
        Linearity::OverTheReals(images) => {
            c.note([format!("{} conjugates, so it is linear over the real numbers only", map.name)]);
            Ok(images)
        }
        Linearity::Not(witness) => {
            Err(c.fault(0, Error::new(format!("{} is not linear: {}", map.name, map.in_words(&witness, c.ctl)?))))
        }
    }
}

/// A book writes T(x, y) = (x + y, 2y).
fn as_vector(image: Value, ctl: &Control) -> Result<Value> {
    let scalar = |part: &Value| if let Value::Scalar(a) = part { Some(a.clone()) } else { None };
    let entries = match &image {
        Value::Scalar(_) | Value::Matrix(_) | Value::Identity(_) => return image.sized(),
        Value::Tuple(tuple) => tuple.values().map(scalar).collect::<Option<Vec<_>>>(),
        Value::Boolean(_) | Value::Space(_) | Value::Set(_) | Value::Known(_) => None,
    };
    let refusal = || Error::new(format!("a map must give a vector, and this gives {}", image.description()));
    let entries = entries.ok_or_else(refusal)?;
    Value::matrix(AnyMatrix::from_scalars(entries.len(), 1, &entries, ctl)?, ctl)
}

/// The simplest first: zero, multiples and sums of the vectors, and then those of some fixed combinations.
fn trials(count: usize, ctl: &Control) -> Result<Vec<Trial>> {
    let weights = |weight: &mut dyn FnMut(usize) -> i32| {
        AnyMatrix::from_scalars(count, 1, &Vec::from_iter((0..count).map(|k| Scalar::integer(weight(k)))), ctl)
    };
    let mut rng = fastrand::Rng::with_seed(1);
    let units = (0..count.min(MOST_TRIED)).map(|j| weights(&mut |k| i32::from(j == k))).collect::<Result<Vec<_>>>()?;
    let mixed = (0..MOST_TRIED).map(|_| weights(&mut |_| rng.i32(-3..=3))).collect::<Result<Vec<_>>>()?;
    let half = Scalar::integer(2).inverse(ctl)?;
    let mut all = vec![Trial::Multiple(Scalar::integer(0), weights(&mut |_| 0)?)];
    for vectors in [units, mixed] {
        for c in [Scalar::integer(2), Scalar::integer(-1), half.clone()] {
            all.extend(vectors.iter().map(|u| Trial::Multiple(c.clone(), u.clone())));
        }
        for (k, v) in vectors.iter().enumerate() {
            all.extend(vectors[..k].iter().map(|u| Trial::Sum(u.clone(), v.clone())));
        }
    }
    Ok(all)
}
