//! Values read as lists of vectors: which vectors they hold, and which of their letters are variables.

use super::value::{Value, sizeless_identity};
use crate::base::{Control, Error, Result, Span, limits, words};
use crate::linear::Notes;
use crate::linear::vectors::{Family, Shape, Space, Variables};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, AnyRing, Scalar};
use crate::syntax::Relation;

/// The values that make one list, each with its place in the statement if it has one.
pub struct List {
    pub items: Vec<(Value, Option<Span>)>,
    pub role: Role,
}

/// What is asked of a list.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// Each item is a vector, so a matrix is never taken apart.
    Vector,
    /// Only its span matters.
    Spanning,
    /// The vectors themselves matter, so a subspace stands for its basis.
    Ordered,
}

impl List {
    /// The matrix that stands alone for the list, unless that is a column, which has only one reading.
    fn lone_matrix(&self) -> Option<&AnyMatrix> {
        match &self.items[..] {
            [(Value::Matrix(a), _)] if self.role != Role::Vector && (a.cols() != 1 || a.rows() == 1) => Some(a),
            _ => None,
        }
    }
}

/// Some vectors of a list, and where they stand.
struct Stretch {
    family: Family,
    /// They come from a subspace, and so keep their variables.
    is_space: bool,
    span: Option<Span>,
}

impl Stretch {
    /// A 0 is the zero of every space, so it says nothing of the shape.
    fn shape(&self) -> Option<Shape> {
        let Family { shape, entries, .. } = &self.family;
        let is_bare_zero = !self.is_space && *shape == Shape::Scalar && entries.cols() == 1 && entries.is_zero();
        (!is_bare_zero).then_some(*shape)
    }
}

fn placed(error: Error, span: Option<Span>) -> Error {
    if let Some(span) = span { error.at(span) } else { error }
}

/// Reads lists whose vectors lie in one space.
pub struct Reader<'a> {
    /// The name of the question.
    pub what: &'a str,
    /// The variables, if the question names them.
    pub named: Option<Variables>,
    pub ctl: &'a Control,
}

impl Reader<'_> {
    pub fn read(&self, lists: &[List], notes: &mut Notes) -> Result<Vec<Family>> {
        let (ctl, pieces) = (self.ctl, self.pieces(lists, notes)?);
        let all = Vec::from_iter(pieces.iter().flatten());
        let shape = all.iter().find_map(|piece| piece.shape()).unwrap_or(Shape::Scalar);
        if let Some(odd) = all.iter().find(|piece| piece.shape().is_some_and(|own| !own.fits(shape))) {
            return Err(placed(self.unlike(&odd.family, shape)?, odd.span));
        }
        let variables = self.variables(shape, &all)?;
        notes.extend(doubt_about_variables(&variables).filter(|_| self.named.is_none()));
        let ring = AnyRing::common(all.iter().map(|piece| piece.family.entries.ring().least()))?;
        let zeros = |count| AnyMatrix::build(&ring, shape.entries(), count, ctl, |_, _| Scalar::integer(0));
        let mut families = Vec::new();
        for (list, pieces) in lists.iter().zip(&pieces) {
            let mut blocks = vec![zeros(0)?];
            for piece @ Stretch { family, .. } in pieces {
                let needs_basis = piece.is_space && list.role == Role::Ordered && !family.parameters().is_empty();
                blocks.push(match piece.shape() {
                    None => zeros(1)?,
                    Some(_) if needs_basis => family.basis(self.what, notes, ctl)?.entries,
                    Some(_) => family.entries.clone(),
                });
            }
            limits::check_shape(shape.entries(), blocks.iter().map(AnyMatrix::cols).sum())?;
            // Rows stay rows, whatever the other lists hold.
            let shape = pieces.iter().find_map(Stretch::shape).unwrap_or(shape);
            families.push(Family { shape, entries: blocks[0].beside(&blocks, ctl)?, variables: variables.clone() });
        }
        if let Some((first, others)) = families.split_first().filter(|_| !variables.is_empty()) {
            others
                .iter()
                .try_fold(first.clone(), |all, next| all.followed_by(next, ctl))?
                .assume_distinct_terms(notes, ctl)?;
        }
        Ok(families)
    }

    /// The pieces of each list. What a lone matrix stands for depends on the vectors that are beyond doubt.
    fn pieces(&self, lists: &[List], notes: &mut Notes) -> Result<Vec<Vec<Stretch>>> {
        let mut all = Vec::new();
        for list in lists {
            let mut pieces = Vec::new();
            if list.lone_matrix().is_none() {
                let values = Vec::from_iter(list.items.iter().map(|(value, _)| value));
                let are_rows = list.role == Role::Vector || are_rows(&values);
                for (value, span) in &list.items {
                    self.gather(value, are_rows, *span, &mut pieces)?;
                }
            }
            all.push(pieces);
        }
        let sure = all.iter().flatten().find_map(Stretch::shape);
        let are_functions = match sure {
            Some(shape) => shape == Shape::Scalar,
            None => lists.iter().filter_map(List::lone_matrix).all(|a| a.rows() == 1 && self.holds_variable(a)),
        };
        for (list, pieces) in lists.iter().zip(&mut all) {
            let Some(a) = list.lone_matrix() else { continue };
            let (value, span) = (&list.items[0].0, list.items[0].1);
            if are_functions && a.rows() == 1 {
                pieces.push(Stretch { family: Family::new(Shape::Scalar, a.clone()), is_space: false, span });
            } else if a.rows() == 1 && a.cols() > 0 || sure == Some(Shape::Matrix(a.rows(), a.cols())) {
                self.gather(value, false, span, pieces)?;
                notes.extend(doubt_about_row(a).filter(|_| lists.len() == 1));
            } else {
                pieces.push(Stretch { family: Family::of_columns(a.clone()), is_space: false, span });
            }
        }
        Ok(all)
    }

    fn holds_variable(&self, a: &AnyMatrix) -> bool {
        match &self.named {
            Some(named) => !named.is_disjoint(&a.symbols()),
            None => a.symbols().iter().any(|x| x.is_main() && !x.is_pi()),
        }
    }

    /// A tuple of scalars is one vector if `is_row`, and otherwise a list.
    fn gather(&self, value: &Value, is_row: bool, span: Option<Span>, pieces: &mut Vec<Stretch>) -> Result<()> {
        let ctl = self.ctl;
        ctl.poll()?;
        let family = match value {
            Value::Scalar(a) => Family::new(Shape::Scalar, AnyMatrix::scalar(a, 1, ctl)?),
            Value::Matrix(a) => {
                Family::new(Shape::Matrix(a.rows(), a.cols()), a.reshaped(a.rows() * a.cols(), 1, ctl)?)
            }
            Value::Space(space) => space.family().clone(),
            Value::Tuple(_) if is_row && let Some(entries) = as_scalars(value) => {
                Family::new(Shape::Matrix(1, entries.len()), AnyMatrix::from_scalars(entries.len(), 1, &entries, ctl)?)
            }
            Value::Tuple(tuple) => {
                let are_rows = are_rows(&Vec::from_iter(tuple.values()));
                return tuple.values().try_for_each(|part| self.gather(part, are_rows, span, pieces));
            }
            Value::Identity(_) => return Err(placed(sizeless_identity(), span)),
            Value::Boolean(truth) => {
                return Err(placed(Error::new(format!("{} needs vectors, and this is {truth}", self.what)), span));
            }
        };
        pieces.push(Stretch { family, is_space: matches!(value, Value::Space(_)), span });
        Ok(())
    }

    fn unlike(&self, odd: &Family, shape: Shape) -> Result<Error> {
        let vector =
            if odd.count() > 0 { odd.vector(0, self.ctl)? } else { odd.zero(self.ctl)?.vector(0, self.ctl)? };
        let (first, other) = (shape.description(), odd.shape.description());
        Ok(Error::new(format!(
            "{} needs vectors of one kind: the first is {first}, and {} is {other}",
            self.what,
            vector.brief()
        )))
    }

    /// A subspace keeps the variables that it was made with.
    fn variables(&self, shape: Shape, pieces: &[&Stretch]) -> Result<Variables> {
        if let Some(named) = &self.named {
            return Ok(named.clone());
        }
        let spaces = || pieces.iter().filter(|piece| piece.is_space).map(|piece| &piece.family);
        let settled: Variables = spaces().flat_map(|family| family.variables.clone()).collect();
        let parameters: Variables = spaces().flat_map(Family::parameters).collect();
        if let Some(x) = settled.intersection(&parameters).next() {
            return Err(Error::new(format!("{x} is a variable of one of these subspaces, and a parameter of another"))
                .hint("name the variables of both, as in span(k, k*x as functions of x)"));
        }
        let letters = pieces.iter().flat_map(|piece| piece.family.entries.symbols()).chain(settled.iter().copied());
        let usual = shape.usual_variables(letters.collect());
        Ok(&(&usual - &parameters) | &settled)
    }
}

/// The parts of a tuple of several scalars.
fn as_scalars(value: &Value) -> Option<Vec<Scalar>> {
    let Value::Tuple(tuple) = value else { return None };
    let scalar = |part: &Value| if let Value::Scalar(a) = part { Some(a.clone()) } else { None };
    tuple.values().map(scalar).collect::<Option<Vec<_>>>().filter(|all| all.len() > 1)
}

/// Whether the tuples of scalars among these are vectors as a book writes them, and not lists of functions: one holds
/// only numbers, or several hold none of t..z.
fn are_rows(items: &[&Value]) -> bool {
    let letters = Vec::from_iter(items.iter().filter(|item| as_scalars(item).is_some()).map(|item| item.symbols()));
    letters.iter().any(|own| own.iter().all(|x| x.is_pi()))
        || letters.len() > 1 && !letters.iter().flatten().any(|x| x.is_main())
}

/// A note for variables such as x and λ together, of which one is likely meant as a parameter.
pub fn doubt_about_variables(variables: &Variables) -> Option<String> {
    let is_usual = |x: &Symbol| matches!(Symbol::split(x.name()).0.as_bytes(), [b'u'..=b'z']);
    let (usual, others): (Vec<Symbol>, Vec<Symbol>) =
        variables.iter().filter(|x| x.is_main()).partition(|x| is_usual(x));
    (!usual.is_empty() && !others.is_empty()).then(|| {
        let (others, usual) = (words::list(others, "and"), words::joined(usual, ", "));
        format!("these are taken as functions of {others} too; for a parameter, close the call with \"as functions of {usual}\"")
    })
}

/// A note for a row such as `[1, s, s^2]`, which is one vector since s is a parameter.
fn doubt_about_row(row: &AnyMatrix) -> Option<String> {
    let raises = |entry: Scalar, x: Symbol| entry.as_quotient().0.terms().iter().any(|(term, _)| term.exponent(x) > 1);
    let x = row.symbols().into_iter().find(|&x| row.scalars().any(|entry| raises(entry, x)))?;
    Some(format!("this row is one vector; for a list of polynomials, close the call with \"as functions of {x}\""))
}

/// Two values that stand for subspaces, on either side of an operator.
pub fn both(sides: [&Value; 2], what: &str, notes: &mut Notes, ctl: &Control) -> Result<[Family; 2]> {
    if let Some(other) = sides.into_iter().find(|side| matches!(side, Value::Scalar(a) if !a.is_zero())) {
        return Err(Error::new(format!("cannot compare a subspace with {}", other.description()))
            .hint("v in U asks whether a vector lies in a subspace, and dim(U) is its dimension"));
    }
    let lists = sides.map(|side| List { items: vec![(side.clone(), None)], role: Role::Spanning });
    let mut families = Reader { what, named: None, ctl }.read(&lists, notes)?;
    Ok([families.remove(0), families.remove(0)])
}

pub fn sum(left: &Value, right: &Value, ctl: &Control) -> Result<Value> {
    let what = "a sum of subspaces";
    let [left, right] = both([left, right], what, &mut Notes::default(), ctl)?;
    Ok(Space::new(left.followed_by(&right, ctl)?, what, ctl)?.into())
}

/// Subspaces are ordered by inclusion.
pub fn related(left: &Value, relation: Relation, right: &Value, notes: &mut Notes, ctl: &Control) -> Result<bool> {
    let what = "a comparison of subspaces";
    let [left, right] = both([left, right], what, notes, ctl)?;
    // What must hold of "the left lies in the right", and of the converse.
    let wanted = match relation {
        Relation::Equal | Relation::Unequal => [Some(true), Some(true)],
        Relation::AtMost => [Some(true), None],
        Relation::AtLeast => [None, Some(true)],
        Relation::Less => [Some(true), Some(false)],
        Relation::Greater => [Some(false), Some(true)],
    };
    let (mut all, mut failures) = (Notes::default(), Vec::new());
    for (wanted, [inner, outer]) in wanted.into_iter().zip([[&left, &right], [&right, &left]]) {
        let mut own = Notes::default();
        match wanted {
            Some(wanted) if outer.spans(inner, what, &mut own, ctl)? != wanted => failures.push(own),
            _ => all.append(own),
        }
    }
    let holds = failures.is_empty();
    // One failure is enough, so the one that assumes least is given.
    notes.append(failures.into_iter().min_by_key(|own| own.assumed().len()).unwrap_or(all));
    Ok(holds != (relation == Relation::Unequal))
}
