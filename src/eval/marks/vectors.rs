//! Vectors whose scale is free: eigenvectors and those of Gram–Schmidt.

use super::sets::{general_element, listed};
use super::unique::{entries, ratio};
use super::{Mark, are_equal, require, right, unclear, wrong_shape};
use crate::base::Result;
use crate::eval::call::Call;
use crate::eval::verdict::Finding;
use crate::linear::Notes;
use crate::linear::spaces::Family;
use crate::scalar::{AnyMatrix, Scalar};
use crate::value::Value;
use crate::value::lists::Role;

/// An eigenvalue, perhaps its multiplicity, and its vectors.
fn as_eigenspace(value: &Value) -> Option<(&Scalar, Option<&Scalar>, Value)> {
    let Value::Tuple(tuple) = value else { return None };
    match &Vec::from_iter(tuple.values())[..] {
        [.., Value::Scalar(_)] => None,
        [Value::Scalar(c), Value::Scalar(times), vectors] => Some((c, Some(times), (*vectors).clone())),
        [Value::Scalar(c), vectors] => Some((c, None, (*vectors).clone())),
        [Value::Scalar(c), vectors @ ..] => Some((c, None, Value::list(vectors.iter().copied().cloned()).ok()?)),
        _ => None,
    }
}

/// As many independent eigenvectors as there are, alone or with their eigenvalues.
pub fn eigenvectors(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (ctl, a, ours) = (c.ctl, c.square(0)?, c.run()?);
    let spaces =
        |value: &'_ Value| if let Value::Tuple(all) = value { all.values().cloned().collect() } else { Vec::new() };
    let (ours, parts) =
        (spaces(&ours), if as_eigenspace(answer).is_some() { vec![answer.clone()] } else { spaces(answer) });
    let ours = Vec::from_iter(ours.iter().filter_map(as_eigenspace));
    let claims = match parts.iter().map(as_eigenspace).collect::<Option<Vec<_>>>().filter(|all| !all.is_empty()) {
        Some(all) => Vec::from_iter(all.into_iter().map(|(value, times, vectors)| (Some(value), times, vectors))),
        None => vec![(None, None, answer.clone())],
    };
    let (like, mut all) = (Family::of_columns(AnyMatrix::clone(&a)), Vec::new());
    for (value, times, vectors) in claims {
        let general =
            general_element(&like, &vectors, ctl)?.filter(|[point, _]| !point.any_scalar(&mut |a| !a.is_zero()));
        let vectors = general.map_or(vectors, |[_, directions]| directions);
        let Some([_, vectors]) = listed(&like, &vectors, ctl)? else {
            return wrong_shape(&format!("a list of vectors of {} entries", a.rows()), &vectors);
        };
        for v in vectors.entries.each_column(ctl)? {
            let (image, k) = (a.mul(&v, ctl)?, all.len() + 1);
            require!(!v.is_zero(), "v{k} is 0, which is no eigenvector");
            require!(image.is_zero() || ratio(&v, &image, ctl)?.is_some(), "A·v{k} is no multiple of v{k}");
            if let Some(value) = value {
                require!(
                    are_equal(&image, &v.scale(value, ctl)?, ctl)?,
                    "v{k} is an eigenvector, but not for {}",
                    value.brief()
                );
            }
            all.push(v);
        }
        for (own, own_times, _) in &ours {
            if let (Some(value), Some(times), Some(own_times)) = (value, times, own_times)
                && own.equals(value, ctl)?
            {
                require!(own_times.equals(times, ctl)?, "the multiplicity of {} is off", value.brief());
            }
        }
    }
    let dimension = Family::of_columns(a.beside(&all, ctl)?).dimension("check", &mut Notes::default(), ctl)?;
    require!(dimension == all.len(), "they are eigenvectors, but these are dependent");
    let most: usize = ours.iter().filter_map(|(.., basis)| basis.subspace()).map(|basis| basis.count()).sum();
    require!(dimension >= most, "they are eigenvectors, but are too few");
    right("")
}

/// Each vector at any scale. For a subspace, whose basis the person may choose, any orthogonal basis.
pub fn gram_schmidt(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (ctl, notes) = (c.ctl, &mut Notes::default());
    let is_standard = c.function(c.count() - 1).is_none();
    let count = c.count() - usize::from(!is_standard);
    let is_of_space = (0..count).map(|k| c.meant(k)).collect::<Result<Vec<_>>>()?.iter().any(Value::is_subspace);
    let given = c.family(0..count, Role::Ordered)?;
    let ours = listed(&given, &c.run()?, ctl)?.map(|[_, ours]| ours);
    let Some(ours) = ours else { return unclear("these vectors can be read in two ways") };
    let Some([_, theirs]) = listed(&given, answer, ctl)? else {
        return wrong_shape(&format!("a list in which each is {}", given.shape.description()), answer);
    };
    let is_measured = is_standard && ours.shape.is_line() && !ours.has_variables();
    let gram = theirs.entries.hermitian(ctl)?.mul(&theirs.entries, ctl)?;
    for j in 0..theirs.count() {
        let own = theirs.chosen(&[j], ctl)?;
        require!(!own.entries.is_zero(), "v{} is 0, and must be left out", j + 1);
        require!(ours.spans(&own, "check", notes, ctl)?, "v{} does not lie in the span of the given vectors", j + 1);
        for i in (0..j).filter(|_| is_measured) {
            require!(gram.entry(i, j).is_zero(), "v{} and v{} are not orthogonal", i + 1, j + 1);
        }
        let is_ours = j < ours.count() && ours.chosen(&[j], ctl)?.spans(&own, "check", notes, ctl)?;
        if !(is_ours || is_of_space && is_measured) {
            require!(
                is_of_space,
                "v{} is no multiple of what the process gives, with the vectors in this order",
                j + 1
            );
            return unclear("the process may have started from another basis");
        }
    }
    require!(theirs.count() == ours.count(), "these are right so far, but are too few");
    right("")
}

/// Where there are several steady states, any of them.
pub fn steady_state(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (ctl, mark) = (c.ctl, entries(c, answer)?);
    let (Value::Matrix(ours), Finding::Wrong, p) = (c.run()?.into_plain(), mark.finding, c.square(0)?) else {
        return Ok(mark);
    };
    let is_by_rows = ours.rows() != p.rows();
    let p = if is_by_rows { p.transpose() } else { AnyMatrix::clone(&p) };
    let Some([_, theirs]) =
        listed(&Family::of_columns(p.clone()), answer, ctl)?.filter(|[_, theirs]| theirs.count() > 0)
    else {
        return Ok(mark);
    };
    for v in theirs.entries.each_column(ctl)? {
        if !are_equal(&p.mul(&v, ctl)?, &v, ctl)? {
            return if mark.reason == super::unique::ROUNDED {
                Ok(mark)
            } else {
                super::wrong("a step of the chain changes it")
            };
        }
        require!(v.sum(ctl)?.is_one(), "the chain keeps it, but its entries do not sum to 1");
        for entry in v.scalars().filter(Scalar::is_constant) {
            require!(entry.sign(ctl)?.is_ge(), "a probability cannot be negative");
        }
    }
    right("there are other steady states too")
}
