//! Values read as lists of vectors: which vectors they hold, and which of their letters are variables.

use super::sets::{self, Solutions};
use super::{Meaning, Value, sizeless_identity};
use crate::base::{Control, Error, Result, Span, limits, prose};
use crate::linear::spaces::{Family, Shape, Space, Variables};
use crate::linear::{Notes, Property};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, AnyRing, Scalar};

/// The values that make one list.
pub struct List {
    pub items: Vec<Item>,
    pub role: Role,
}

#[derive(Clone)]
pub struct Item {
    pub value: Value,
    /// Its place in the statement, if it has one.
    pub span: Option<Span>,
    /// It is written in place as `[[…], […]]`.
    pub is_by_rows: bool,
}

/// What is asked of a list.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// Each item is a vector, so a matrix is never taken apart.
    Vector,
    /// Only its span matters.
    Spanning,
    /// Likewise, and what it spans under any modulus.
    Generating,
    /// The vectors themselves matter, so a subspace stands for its basis.
    Ordered,
}

/// A second way to read a list.
#[derive(Clone, Copy, PartialEq)]
pub enum Doubt {
    /// `[[1, 2], [3, 4]]` as its rows.
    Rows,
    /// `(1, x), (x, 1)` or `[1, s, s^2]` as functions, or `(1, k)` as a vector.
    Entries,
}

impl Doubt {
    pub fn refusal(self) -> Error {
        match self {
            Doubt::Rows => {
                Error::new("the vectors here may be the rows or the columns, and the answers differ").hint(prose!(
                    "write ",
                    ["{{[1, 2], [3, 4]}}"],
                    " for a list of rows, or ",
                    ["[1, 2; 3, 4]"],
                    " for a matrix and its columns"
                ))
            }
            Doubt::Entries => Error::new("this may hold vectors or lists of functions, and the answers differ").hint(
                prose!("write a vector as a column, ", ["[1; s]"], ", and functions apart, as in ", ["span(1, s)"]),
            ),
        }
    }
}

/// Some vectors of a list, and where they stand.
#[derive(Clone)]
struct Stretch {
    family: Family,
    /// They come from a subspace, and so keep their variables.
    is_space: bool,
    /// As `Space` has it.
    is_in_usual_letter: bool,
    span: Option<Span>,
}

impl Stretch {
    fn of(family: Family, span: Option<Span>) -> Stretch {
        Stretch { family, is_space: false, is_in_usual_letter: false, span }
    }

    /// A 0 is the zero of every space, so it says nothing of the shape.
    fn shape(&self) -> Option<Shape> {
        let Family { shape, entries, .. } = &self.family;
        let is_bare_zero = !self.is_space && *shape == Shape::Scalar && entries.cols() == 1 && entries.is_zero();
        (!is_bare_zero).then_some(*shape)
    }
}

/// Part of a list, before its neighbours have settled what it is.
enum Piece {
    Sure(Stretch),
    /// A tuple of scalars, or a row that stands alone: one vector, or a list of functions.
    Entries {
        row: AnyMatrix,
        is_tuple: bool,
        span: Option<Span>,
    },
    /// Any other matrix that stands alone: one vector, or the list of its columns.
    Lone(AnyMatrix, Item),
}

fn placed(error: Error, span: Option<Span>) -> Error {
    if let Some(span) = span { error.at(span) } else { error }
}

fn as_one_vector(a: &AnyMatrix, ctl: &Control) -> Result<Family> {
    Ok(Family::new(Shape::Matrix(a.rows(), a.cols()), a.reshaped(a.area(), 1, ctl)?))
}

/// Whether a letter is raised to a power in it, or stands inside a function.
fn is_curved(row: &AnyMatrix) -> bool {
    let is_raised = |entry: Scalar| entry.as_quotient().0.degrees().iter().any(|(x, &k)| k > 1 && !x.is_pi());
    matches!(row, AnyMatrix::Closed(_)) || row.scalars().any(is_raised)
}

/// Reads lists whose vectors lie in one space.
pub struct Reader<'a> {
    /// The name of the question.
    what: &'a str,
    /// The variables, if the question names them.
    named: Option<Variables>,
    /// Whether it takes the second reading, where there is one.
    pub is_otherwise: bool,
    pub doubt: Option<Doubt>,
    ctl: &'a Control,
}

impl<'a> Reader<'a> {
    pub fn new(what: &'a str, named: Option<Variables>, ctl: &'a Control) -> Self {
        Reader { what, named, is_otherwise: false, doubt: None, ctl }
    }

    pub fn read(&mut self, lists: &[List], notes: &mut Notes) -> Result<Vec<Family>> {
        let (ctl, stretches) = (self.ctl, self.stretches(lists, notes)?);
        let all = Vec::from_iter(stretches.iter().flatten());
        let shape = all.iter().find_map(|stretch| stretch.shape()).unwrap_or(Shape::Scalar);
        if let Some(odd) = all.iter().find(|stretch| stretch.shape().is_some_and(|own| !own.fits(shape))) {
            return Err(placed(self.unlike(&odd.family, shape)?, odd.span));
        }
        let variables = self.variables(shape, &all)?;
        let ring = AnyRing::common(all.iter().map(|stretch| stretch.family.entries.ring().least()))?;
        let zeros = |count| AnyMatrix::build(&ring, shape.entries(), count, ctl, |_, _| Scalar::integer(0));
        let mut families = Vec::new();
        for (list, stretches) in lists.iter().zip(&stretches) {
            let mut blocks = vec![zeros(0)?];
            for stretch @ Stretch { family, .. } in stretches {
                let needs_basis = stretch.is_space && list.role == Role::Ordered && !family.parameters().is_empty();
                blocks.push(match stretch.shape() {
                    None => zeros(1)?,
                    Some(_) if needs_basis => family.basis(self.what, notes, ctl)?.entries,
                    Some(_) => family.entries.clone(),
                });
            }
            limits::check_sparse((shape.entries(), blocks.iter().map(AnyMatrix::cols).sum()), 0)?;
            // Rows stay rows, whatever the other lists hold.
            let shape = stretches.iter().find_map(Stretch::shape).unwrap_or(shape);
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

    /// The stretches of each list. What is in doubt follows the vectors that are not.
    fn stretches(&mut self, lists: &[List], notes: &mut Notes) -> Result<Vec<Vec<Stretch>>> {
        sets::check_unknowns(lists.iter().flat_map(|list| &list.items).map(|item| &item.value))?;
        let mut all = Vec::new();
        for List { items, role } in lists {
            let mut pieces = Vec::new();
            items.iter().try_for_each(|item| self.gather(item, *role, items.len() == 1, notes, &mut pieces))?;
            all.push(pieces);
        }
        let sure = all.iter().flatten().find_map(|piece| if let Piece::Sure(own) = piece { own.shape() } else { None });
        let are_functions = sure.map_or_else(|| self.are_functions(&all), |shape| shape == Shape::Scalar);
        let mut settled = |piece: Piece| {
            Ok(match piece {
                Piece::Sure(stretch) => stretch,
                Piece::Entries { row, span, .. } if are_functions => Stretch::of(Family::new(Shape::Scalar, row), span),
                Piece::Entries { row, span, .. } => Stretch::of(as_one_vector(&row, self.ctl)?, span),
                Piece::Lone(a, item) if sure == Some(Shape::Matrix(a.rows(), a.cols())) => {
                    Stretch::of(as_one_vector(&a, self.ctl)?, item.span)
                }
                Piece::Lone(a, item) if item.is_by_rows && self.doubts(Doubt::Rows) => {
                    Stretch::of(Family::of_columns(a.transpose()), item.span)
                }
                Piece::Lone(a, item) => Stretch::of(Family::of_columns(a), item.span),
            })
        };
        all.into_iter().map(|pieces| pieces.into_iter().map(&mut settled).collect()).collect()
    }

    /// Records a second reading, and says whether that is the one to take.
    fn doubts(&mut self, doubt: Doubt) -> bool {
        self.doubt = Some(doubt);
        self.is_otherwise
    }

    /// Whether the tuples and lone rows are lists of functions, where no other vector tells.
    fn are_functions(&mut self, lists: &[Vec<Piece>]) -> bool {
        fn entries(piece: &Piece) -> Option<(&AnyMatrix, bool)> {
            if let Piece::Entries { row, is_tuple, .. } = piece { Some((row, *is_tuple)) } else { None }
        }
        let rows = Vec::from_iter(lists.iter().flatten().filter_map(entries));
        let has_columns = lists.iter().flatten().any(|piece| matches!(piece, Piece::Lone(..)));
        if rows.is_empty() || has_columns || rows.iter().any(|(row, _)| row.symbols().iter().all(|x| x.is_pi())) {
            return false;
        }
        let have_variables = rows.iter().all(|(row, _)| self.holds_variable(row));
        let is_one_length = rows.iter().all(|(row, _)| row.cols() == rows[0].0.cols());
        let are_tuples = rows.iter().all(|&(_, is_tuple)| is_tuple);
        if is_one_length && lists.iter().any(|pieces| pieces.len() > 1) {
            return have_variables && self.doubts(Doubt::Entries);
        }
        // A book means the polynomials by (1, s, s²), and a vector by [1, k].
        match (have_variables || !is_one_length && are_tuples, rows.iter().any(|(row, _)| is_curved(row))) {
            (true, _) => true,
            (false, is_curved) if is_curved == are_tuples => are_tuples,
            (false, _) => are_tuples != self.doubts(Doubt::Entries),
        }
    }

    fn holds_variable(&self, a: &AnyMatrix) -> bool {
        match &self.named {
            Some(named) => !named.is_disjoint(&a.symbols()),
            None => a.symbols().iter().any(|x| x.is_main() && !x.is_pi()),
        }
    }

    fn gather(
        &self,
        item: &Item,
        role: Role,
        is_alone: bool,
        notes: &mut Notes,
        pieces: &mut Vec<Piece>,
    ) -> Result<()> {
        let (ctl, Item { value, span, .. }) = (self.ctl, item);
        ctl.poll()?;
        if let Some(space) = self.subspace(value, role, notes).map_err(|error| placed(error, *span))? {
            pieces.push(Piece::Sure(Stretch { span: *span, ..space }));
            return Ok(());
        }
        if role != Role::Vector {
            self.check_is_no_set(value, is_alone, notes).map_err(|error| placed(error, *span))?;
        }
        let (sure, may_be_list) = (|family| Piece::Sure(Stretch::of(family, *span)), role != Role::Vector);
        pieces.push(match value.plain() {
            Value::Scalar(a) => sure(Family::new(Shape::Scalar, AnyMatrix::scalar(a, 1, ctl)?)),
            Value::Matrix(a) if is_alone && may_be_list && a.rows() == 1 && a.cols() > 0 => {
                Piece::Entries { row: AnyMatrix::clone(a), is_tuple: false, span: *span }
            }
            Value::Matrix(a) if is_alone && may_be_list && a.cols() != 1 => {
                Piece::Lone(AnyMatrix::clone(a), item.clone())
            }
            Value::Matrix(a) => sure(as_one_vector(a, ctl)?),
            Value::Tuple(_) if let Some(entries) = value.as_entries() => {
                let row = AnyMatrix::from_scalars(1, entries.len(), &entries, ctl)?;
                if may_be_list {
                    Piece::Entries { row, is_tuple: true, span: *span }
                } else {
                    sure(as_one_vector(&row, ctl)?)
                }
            }
            Value::Tuple(tuple) => {
                let part = |value: &Value| Item { value: value.clone(), span: *span, is_by_rows: false };
                return tuple.values().try_for_each(|value| self.gather(&part(value), role, false, notes, pieces));
            }
            Value::Identity(_) => return Err(placed(sizeless_identity(), *span)),
            other => {
                let cause = format!("{} needs vectors, and this is {}", self.what, other.description());
                return Err(placed(Error::new(cause), *span));
            }
        });
        Ok(())
    }

    /// What is made of a solution set by a product or an index is one vector, though it looks like the set.
    fn check_is_no_set(&self, value: &Value, is_alone: bool, notes: &Notes) -> Result<()> {
        if let Some(Meaning::Branches | Meaning::Lattice) = value.meaning() {
            return Err(Error::new(format!(
                "{} needs vectors or a subspace, and these solutions make none",
                self.what
            ))
            .hint(prose!(["S[1]"], " is the first of several solutions, and v in S asks for a member")));
        }
        if is_alone && value.meaning() == Some(&Meaning::Numbers) {
            return Err(Error::new(format!("{} needs vectors, and this is a list of numbers", self.what))
                .hint(prose!(["rows(L)"], " counts them, and 2 in L asks for an item")));
        }
        let free = Variables::from_iter(notes.conditions.with(Property::Free).filter_map(Scalar::as_indeterminate));
        match (!free.is_empty() && value.meaning().is_none())
            .then(|| &value.symbols() & &free)
            .and_then(|held| held.first().copied())
        {
            Some(t) => Err(Error::new(format!(
                "this is one vector and no set, though it holds the parameter {t} of a solution set"
            ))
            .hint("ask about the set itself, or put in values with subs")),
            None => Ok(()),
        }
    }

    /// The vectors of a subspace, or of a solution set that is one.
    fn subspace(&self, value: &Value, role: Role, notes: &mut Notes) -> Result<Option<Stretch>> {
        let ctl = self.ctl;
        let of = |family| Stretch { is_space: true, ..Stretch::of(family, None) };
        if let Value::Space(space) = value {
            let family = if role == Role::Generating { space.generators(ctl)? } else { space.family().clone() };
            return Ok(Some(Stretch { is_in_usual_letter: space.is_in_usual_letter, ..of(family) }));
        }
        if role == Role::Vector {
            return Ok(None);
        }
        let is_infinite = value.set_letters().is_some_and(|letters| !letters.free.is_empty());
        let Some(solutions) = is_infinite.then(|| Solutions::of(value, ctl)).transpose()?.flatten() else {
            return Ok(value.subspace().map(of));
        };
        if !solutions.contains(&Scalar::integer(0).into(), notes, ctl)? {
            return Err(Error::new(format!(
                "{} needs vectors or a subspace, and this solution set does not hold 0",
                self.what
            ))
            .hint(prose!(["subs(S, t1, 0)"], " picks one solution, and subtracting that moves the set to 0")));
        }
        Ok(Some(of(solutions.set.directions)))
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
    fn variables(&self, shape: Shape, stretches: &[&Stretch]) -> Result<Variables> {
        if let Some(named) = &self.named {
            return Ok(named.clone());
        }
        if let Some(usual) = stretches.iter().find(|stretch| stretch.is_in_usual_letter) {
            let others = stretches.iter().filter(|stretch| !stretch.is_in_usual_letter);
            let checked = check_usual_letter(
                others.flat_map(|stretch| stretch.family.entries.symbols()),
                usual.family.count() - 1,
            );
            checked.map_err(|error| placed(error, usual.span))?;
        }
        let spaces = || stretches.iter().filter(|stretch| stretch.is_space).map(|stretch| &stretch.family);
        let settled: Variables = spaces().flat_map(|family| family.variables.clone()).collect();
        let parameters: Variables = spaces().flat_map(Family::parameters).collect();
        if let Some(x) = settled.intersection(&parameters).next() {
            return Err(Error::new(format!("{x} is a variable of one of these subspaces, and a parameter of another"))
                .hint(prose!("name the variables of both, as in ", ["span(k, k*x as functions of x)"])));
        }
        let letters =
            stretches.iter().flat_map(|stretch| stretch.family.entries.symbols()).chain(settled.iter().copied());
        let usual =
            shape.usual_variables(letters.collect(), stretches.iter().any(|stretch| stretch.family.is_closed()));
        Ok(&(&usual - &parameters) | &settled)
    }
}

/// The refusal of `polynomials(n)` beside what is written in these letters, if they hold one other variable and no x.
pub fn check_usual_letter(letters: impl IntoIterator<Item = Symbol>, degree: usize) -> Result<()> {
    match Vec::from_iter(Variables::from_iter(letters.into_iter().filter(|x| x.is_main() && !x.is_pi())))[..] {
        [other] if other.name() != "x" => {
            Err(Error::new(format!("these polynomials are in x, and stand beside {other}")).hint(prose!(
                "write ",
                ["polynomials({degree}, {other})"],
                ", or ",
                ["polynomials({degree}, x)"],
                " to keep them in x"
            )))
        }
        _ => Ok(()),
    }
}

/// Two values that stand for subspaces, on either side of an operator.
pub fn both(sides: [&Value; 2], what: &str, notes: &mut Notes, ctl: &Control) -> Result<[Family; 2]> {
    both_as(sides, Role::Spanning, what, notes, ctl)
}

fn both_as(sides: [&Value; 2], role: Role, what: &str, notes: &mut Notes, ctl: &Control) -> Result<[Family; 2]> {
    if let Some(other) = sides.into_iter().find(|side| matches!(side, Value::Scalar(a) if !a.is_zero())) {
        return Err(Error::new(format!("cannot compare a subspace with {}", other.description())).hint(prose!(
            "v in U asks whether a vector lies in a subspace, and ",
            ["dim(U)"],
            " is its dimension"
        )));
    }
    let lists =
        sides.map(|side| List { items: vec![Item { value: side.clone(), span: None, is_by_rows: false }], role });
    let mut families = Reader::new(what, None, ctl).read(&lists, notes)?;
    Ok([families.remove(0), families.remove(0)])
}

pub fn sum(left: &Value, right: &Value, ctl: &Control) -> Result<Value> {
    let what = "a sum of subspaces";
    let [left, right] = both_as([left, right], Role::Generating, what, &mut Notes::default(), ctl)?;
    Ok(Space::new(left.followed_by(&right, ctl)?, what, ctl)?.into())
}
