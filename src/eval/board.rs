//! `reduce`, and the operations that are typed at the board.

use std::collections::BTreeSet;

use super::builtins::basic::systems::matrix_system;
use super::call::{Binder, Call, Host};
use super::environment::Change;
use super::evaluator::{Evaluator, Local};
use super::solve::dynamics;
use super::working::check_size;
use crate::base::{Error, Result, limits, prose, unless_refused, words};
use crate::explain::basic::board::{Board, Exercise};
use crate::explain::{Operation, Page};
use crate::linear;
use crate::matrix::RowOp;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::{BoardAction, Expr, Kind, LineName, Move};
use crate::value::Value;

/// An exercise, its matrix, and the place of its bar.
type Posed = (Exercise, AnyMatrix, Option<usize>);

fn no_board() -> Error {
    Error::new("there is no matrix on the board")
        .hint(prose!("put one up with reduce, as in ", ["reduce [1, 2; 3, 4]"]))
}

fn posed_by(c: &mut Call, exercise: Exercise) -> Result<Posed> {
    if exercise != Exercise::System {
        return c.augmented(0).map(|(a, bar)| (exercise, AnyMatrix::clone(&a), bar));
    }
    if dynamics::evolution(c)?.is_some() {
        return Err(Error::new("reduce takes no differential equation or recurrence"));
    }
    let [a, b] = matrix_system(c)?;
    Ok((exercise, a.beside(&[AnyMatrix::clone(&a), AnyMatrix::clone(&b)], c.ctl)?, Some(a.cols())))
}

/// The factor before the name of a line, as in `kR1`, and the line.
fn line_in(name: &str) -> Option<(&str, LineName)> {
    let (factor, line) = name.split_at(name.rfind(['R', 'C']).unwrap_or(0));
    Some((factor, LineName::of(line)?))
}

impl<'a> Evaluator<'a> {
    fn board(&self) -> Result<&'a Board> {
        self.environment.board.as_ref().ok_or_else(no_board)
    }

    /// `R2 = …` is an operation while a board is up, R2 is unassigned and the right side names a row.
    pub(super) fn as_move(&self, name: &str, value: &Expr) -> Option<Move> {
        let is_line = |name: &str| line_in(name).is_some() && !self.is_assigned(name);
        let is_move = self.environment.board.is_some()
            && name.starts_with(['R', 'C'])
            && LineName::of(name).is_some()
            && is_line(name)
            && value.find(&|part| part.as_name().is_some_and(|name| is_line(name) && !Symbol::is_name(name))).is_some();
        let target = Expr::new(Kind::Name(name.into()), value.span).ok().filter(|_| is_move)?;
        Some(Move { target, value: value.clone(), is_swap: false })
    }

    pub(super) fn at_board(&mut self, action: &BoardAction) -> Result<Change> {
        let (board, ops) = match action {
            BoardAction::PutUp(expr) => (self.put_up(expr).map_err(|error| error.at(expr.span))?, Vec::new()),
            BoardAction::Undo => (self.board()?.undone()?, Vec::new()),
            BoardAction::Moves(moves) => {
                let (old, mut ops) = (self.board()?, Vec::new());
                self.state.notes.conditions.append(&old.now.conditions);
                for own in moves {
                    ops.extend(
                        self.operations(own, old).map_err(|error| error.at(own.target.span.to(own.value.span)))?,
                    );
                }
                (old.after(ops.clone(), self.state.notes.conditions.clone(), self.ctl)?, ops)
            }
            BoardAction::Hint => {
                let hint = self.board()?.hint(self.ctl)?.map(|op| op.typed(self.ctl)).transpose()?;
                let a = &self.board()?.now.matrix;
                let is_stuck = !linear::has_field(&a.ring(), self.ctl)? && !a.is_reduced_echelon();
                let end = if is_stuck {
                    "nothing is left to do: a pivot that is no unit cannot become 1"
                } else {
                    "nothing is left to do"
                };
                return Ok(Change::Said(hint.unwrap_or(end.into())));
            }
            BoardAction::Review => {
                let (board, mut page) = (self.board()?, Page::new(self.ctl));
                page.state_modulus(&board.now.matrix.ring());
                self.report.steps = [page.steps, board.steps()].concat();
                self.state.notes.conditions.append(&board.now.conditions);
                return Ok(Change::None);
            }
        };
        let mut page = Page::new(self.ctl);
        if let BoardAction::PutUp(_) = action {
            page.state_modulus(&board.now.matrix.ring());
        }
        self.report.drawing = [page.steps, vec![board.drawn(&board.now, ops)]].concat();
        self.state.notes.conditions.append(&board.now.conditions);
        self.note(board.remarks());
        Ok(Change::Board(board))
    }

    fn put_up(&mut self, expr: &Expr) -> Result<Board> {
        let (exercise, mut a, mut bar) = self.posed(expr)?;
        check_size(&a.columns(&Vec::from_iter(0..bar.unwrap_or(a.cols())), self.ctl)?, limits::STEPS_SIZE).map_err(
            |_| Error::limit("this matrix is too large for the board", format_args!("{0}×{0}", limits::STEPS_SIZE)),
        )?;
        if a.area() == 0 {
            return Err(Error::new("this matrix has no entries to reduce"));
        }
        if let Exercise::Inverse | Exercise::Determinant = exercise {
            linear::check_square(&a, if exercise == Exercise::Inverse { "inv" } else { "det" })?;
        }
        if exercise == Exercise::Inverse {
            bar = Some(a.cols());
            a = a.beside(&[a.clone(), AnyMatrix::scalar(&Scalar::integer(1), a.rows(), self.ctl)?], self.ctl)?;
        }
        let name = expr.as_call().and_then(|(_, arguments)| arguments.first()?.as_name()).unwrap_or("A");
        Ok(Board::new(exercise, name, a, bar, self.state.notes.conditions.clone()))
    }

    fn posed(&mut self, expr: &Expr) -> Result<Posed> {
        if let Some(exercise) = self.environment.outermost(expr).and_then(|builtin| builtin.exercise) {
            let mut posed = None;
            self.outermost_call(expr, &mut |c| posed_by(c, exercise).map(|own| posed = Some(own)))?;
            return posed.ok_or_else(no_board);
        }
        match &expr.kind {
            Kind::Mod(inner, modulus)
                if self.environment.outermost(inner).is_some_and(|own| own.exercise.is_some()) =>
            {
                let (exercise, a, bar) = self.posed(inner)?;
                let local = Local::new("the board", Value::matrix(a, self.ctl)?, Binder::Parameter);
                let name = Expr::new(Kind::Name(local.name.clone()), inner.span)?;
                self.locals.push(local);
                let reduced = self.posed(&Expr::new(Kind::Mod(name.into(), modulus.clone()), expr.span)?);
                self.locals.pop();
                reduced.map(|(_, a, _)| (exercise, a, bar))
            }
            Kind::Power(base, k) if self.eval(k, None).is_ok_and(|k| k == Scalar::integer(-1).into()) => {
                self.posed(&Expr::built_in("inv", vec![(**base).clone()], expr.span)?)
            }
            _ => match self.value(expr)? {
                ref value if let Value::Matrix(a) = value.plain() => {
                    Ok((Exercise::Matrix, AnyMatrix::clone(a), value.bar()))
                }
                other => Err(Error::new(format!("reduce needs a matrix, and this is {}", other.description()))
                    .hint("it also takes a call of solve, inv or det")),
            },
        }
    }

    /// The place of a line, from 0.
    fn place(line: LineName, board: &Board) -> Result<usize> {
        if line.is_column && board.exercise != Exercise::Determinant {
            return Err(Error::new("a column operation would change the solutions")
                .hint(prose!("it is allowed for a determinant, after ", ["reduce det(A)"])));
        }
        let (count, noun) =
            if line.is_column { (board.now.matrix.cols(), "column") } else { (board.now.matrix.rows(), "row") };
        let refusal =
            || Error::new(format!("there is no {noun} {}: the board has {}", line.number, words::count(count, noun)));
        line.number.checked_sub(1).filter(|&k| k < count).ok_or_else(refusal)
    }

    /// One move, as elementary operations that can be undone.
    fn operations(&mut self, own: &Move, board: &Board) -> Result<Vec<Operation>> {
        let name = own.target.as_name().unwrap_or_default();
        let line = LineName::of(name).ok_or_else(no_board)?;
        let (row, on_columns) = (Self::place(line, board)?, line.is_column);
        let operation = |op, scale| Operation { op, scale, on_columns };
        let mut terms = self.combination(&own.value, name, board)?;
        if own.is_swap {
            let swaps = terms.iter().filter(|&&(k, _)| k != row).map(|&(k, _)| operation(RowOp::Swap(row, k), None));
            return Ok(swaps.collect());
        }
        let Some((_, factor)) = terms.iter().position(|&(k, _)| k == row).map(|at| terms.remove(at)) else {
            let is_multiple = own.value.mentions(name) && board.now.matrix.ring().moduli().is_some();
            let why = if is_multiple { "its factor is 0, which is no unit" } else { "the old one would be lost" };
            return Err(Error::new(format!("this operation on {name} cannot be undone: {why}"))
                .hint("a row may be scaled by anything but 0, be given multiples of others, or be swapped with <->"));
        };
        if unless_refused(factor.inverse(self.ctl))?.is_none() {
            return Err(Error::new(format!("this operation cannot be undone: {} is no unit", factor.brief())));
        }
        let denominators = terms.iter().map(|(_, c)| c).chain([&factor]).map(Scalar::denominator);
        self.state.notes.assume(&Vec::from_iter(denominators.chain([factor.numerator()])), self.ctl)?;
        let mut scale = Some(factor).filter(|factor| !factor.is_one());
        let additions =
            terms.into_iter().map(|(source, factor)| operation(RowOp::Add { row, source, factor }, scale.take()));
        let mut all = Vec::from_iter(additions);
        all.extend(scale.map(|factor| operation(RowOp::Scale { row, factor }, None)));
        Ok(all)
    }

    /// The factor of each line in `expr` that is not zero, in the ring of the board.
    fn combination(&mut self, expr: &Expr, target: &str, board: &Board) -> Result<Vec<(usize, Scalar)>> {
        let (ctl, mut letters, mut locals) = (self.ctl, BTreeSet::new(), Vec::new());
        let names = BTreeSet::from_iter(expr.names().into_iter().filter_map(Expr::as_name));
        // c1 and r2 are letters, unless the target is written so too.
        let is_meant = |name: &&str| !Symbol::is_name(name) || name.get(..1) == target.get(..1);
        for (name, (factor, line)) in names.into_iter().filter(is_meant).filter_map(|name| Some((name, line_in(name)?)))
        {
            if line.is_column != target.starts_with(['C', 'c']) {
                return Err(Error::new("an operation cannot mix rows and columns"));
            }
            let k = Self::place(line, board)?;
            let letter = Symbol::quoted(&format!("{}{}", if line.is_column { 'C' } else { 'R' }, k + 1));
            let mut value = Scalar::indeterminate(letter).into();
            if !factor.is_empty() {
                let factor = self.eval(&Expr::new(Kind::Name(factor.into()), expr.span)?, None)?;
                value = crate::value::operators::multiply(&factor, &value, ctl)?;
            }
            letters.insert((k, letter));
            locals.push(Local::new(name, value, Binder::Parameter));
        }
        let outer = self.locals.len();
        self.locals.extend(locals);
        let value = self.eval(expr, None);
        self.locals.truncate(outer);
        let refusal = || Error::new("this is no combination of rows").hint("write, for example, R2 <- R2 - 4R1");
        let Value::Scalar(mut rest) = value? else { return Err(refusal()) };
        let ring = board.now.matrix.ring().least();
        if rest.ring().moduli().is_some_and(|own| Some(own) != ring.moduli()) {
            return Err(Error::new("this operation has a modulus that the board lacks"));
        }
        let (one, mut terms) = (Scalar::integer(1).image(&ring, ctl)?, Vec::new());
        for &(k, letter) in &letters {
            let factor = rest.derivative(letter, ctl)?;
            if letters.iter().any(|(_, other)| factor.symbols().contains(other)) {
                return Err(refusal());
            }
            rest = rest.sub(&factor.mul(&Scalar::indeterminate(letter), ctl)?, ctl)?;
            terms.extend(Some((k, factor.mul(&one, ctl)?)).filter(|(_, factor)| !factor.is_zero()));
        }
        if rest.is_zero() { Ok(terms) } else { Err(refusal()) }
    }
}
