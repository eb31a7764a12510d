//! What the table knows about one built-in function.

use super::Call;
use crate::base::{Control, Result};
use crate::eval::marks::Mark;
use crate::eval::shown::Shown;
use crate::explain::Page;
use crate::explain::basic::board::Exercise;
use crate::linear::dynamics::functions::Function;
use crate::syntax::Clause;
use crate::value::Value;

type Run = fn(&mut Call) -> Result<Value>;
type Judging = fn(&mut Call, &Value) -> Result<Mark>;
type MatrixFunction = fn(&Control) -> Result<Function>;

pub struct Builtin {
    name: &'static str,
    aliases: &'static [&'static str],
    /// The numbers of arguments that it takes, rising.
    counts: &'static [usize],
    /// Whether its last argument may be repeated.
    repeats: bool,
    /// The arguments, from 0, that an outer `mod` may reduce first. The others stay exact.
    reduced: &'static [usize],
    pub in_proofs: InProofs,
    /// It reads a file or draws random numbers, which a preview must not.
    pub is_outside: bool,
    /// Values are written with it, so the answer to a question may call it.
    pub spells_values: bool,
    pub(in crate::eval) output: Output,
    /// The question that it is to `cases`.
    pub asked: Option<Asked>,
    /// How `check` judges an answer to it. With none, by equality.
    pub(in crate::eval) judge: Option<Judge>,
    /// What `reduce` puts on the board for it, in place of its value.
    pub exercise: Option<Exercise>,
    /// The function that it is of a square matrix.
    pub of_matrices: Option<MatrixFunction>,
    /// It reads a lone row or column as a diagonal, and any other matrix in another way.
    pub reads_diagonal: bool,
    /// Its value for general arguments holds at each of their values, but for what it notes that it assumes.
    is_uniform: bool,
    /// It works on rows, and so leaves a bar where it is.
    pub keeps_bar: bool,
    /// It never goes through all the places of a matrix, and so takes a vast one.
    pub is_sparse: bool,
    /// The arguments, from 0, that name letters.
    pub letters: &'static [usize],
    pub arguments: Arguments,
    /// What may follow its arguments.
    pub clauses: &'static [Clause],
    /// Each way to call it, for the reader. `…` stands for any more arguments.
    pub forms: &'static [&'static str],
    pub summary: &'static str,
    /// Code, and what it prints in `plain`.
    pub example: [&'static str; 2],
    pub(in crate::eval) run: Run,

    pub(in crate::eval) steps: Option<fn(&mut Call, &mut Page) -> Result<()>>,
}

/// What a statement gives whose outermost operation is the function.
#[derive(Clone, Copy)]
pub enum Output {
    Value,
    /// Its argument as it is, in decimals.
    Digits,
    /// Its argument as it is, in factors.
    Factors,
    /// A value, which a table gives in degrees too.
    Angle,
    /// Something to look at, and no value.
    Shown(fn(&mut Call) -> Result<Shown>),
}

#[derive(Clone, Copy)]
pub enum Judge {
    Equal,
    /// By equality, and the value is the same for any bases of its arguments.
    OfSets,
    /// There is one answer, which has several spellings or usual slips.
    Unique(Judging),
    /// The answer stands for a set, of which ours picks a basis or a parametrisation.
    Set(Judging),
    /// Several answers are right.
    Choice(Judging),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Arguments {
    Values,
    /// Values, or equations and then their unknowns.
    Equations,
    /// Differential equations or recurrences, and then their unknowns.
    Evolutions,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Asked {
    Solve,
    Rank,
    Rref,
    Nullspace,
    Inverse,
    Eigenvectors,
    Diagonalize,
    Signature,
    Independent,
    Dimension,
    Membership,
}

#[derive(Clone, Copy, PartialEq)]
pub enum InProofs {
    /// Built from +, − and × alone, so it commutes with every map of rings.
    Sound,
    /// Sound under conditions, which the function checks itself.
    Limited,
    Refused,
}

impl Builtin {
    /// Until it says otherwise, a function has its arguments kept exact under `mod`, and is refused in a proof.
    pub const fn new(
        name: &'static str,
        counts: &'static [usize],
        forms: &'static [&'static str],
        summary: &'static str,
        example: [&'static str; 2],
        run: Run,
    ) -> Builtin {
        Builtin {
            name,
            aliases: &[],
            counts,
            repeats: false,
            reduced: &[],
            in_proofs: InProofs::Refused,
            is_outside: false,
            spells_values: false,
            output: Output::Value,
            asked: None,
            judge: None,
            exercise: None,
            of_matrices: None,
            reads_diagonal: false,
            is_uniform: false,
            keeps_bar: false,
            is_sparse: false,
            letters: &[],
            arguments: Arguments::Values,
            clauses: &[],
            forms,
            summary,
            example,
            run,
            steps: None,
        }
    }

    pub const fn also(self, aliases: &'static [&'static str]) -> Builtin {
        Builtin { aliases, ..self }
    }

    pub const fn or_more(self) -> Builtin {
        Builtin { repeats: true, ..self }
    }

    /// In these arguments it commutes with a map of rings, wherever it is defined on both sides.
    pub const fn reducing(self, reduced: &'static [usize]) -> Builtin {
        Builtin { reduced, ..self }
    }

    pub const fn in_proofs(self, in_proofs: InProofs) -> Builtin {
        Builtin { in_proofs, ..self }
    }

    /// It is ring arithmetic on these arguments, and the others only count or point.
    pub const fn ring(self, reduced: &'static [usize]) -> Builtin {
        self.reducing(reduced).in_proofs(InProofs::Sound)
    }

    pub const fn uniform(self) -> Builtin {
        Builtin { is_uniform: true, ..self }
    }

    pub const fn sparse(self) -> Builtin {
        Builtin { is_sparse: true, ..self }
    }

    pub const fn on_rows(self) -> Builtin {
        Builtin { keeps_bar: true, ..self }
    }

    pub const fn naming(self, letters: &'static [usize]) -> Builtin {
        Builtin { letters, ..self }
    }

    pub const fn taking(self, arguments: Arguments) -> Builtin {
        Builtin { arguments, ..self }
    }

    pub const fn closing(self, clauses: &'static [Clause]) -> Builtin {
        Builtin { clauses, ..self }
    }

    /// It takes lists of vectors, whose variables may be named.
    pub const fn of_vectors(self) -> Builtin {
        self.closing(&[Clause::FunctionsOf])
    }

    pub const fn outside(self) -> Builtin {
        Builtin { is_outside: true, ..self }
    }

    pub const fn spelling(self) -> Builtin {
        Builtin { spells_values: true, ..self }
    }

    pub const fn giving(self, output: Output) -> Builtin {
        Builtin { output, ..self }
    }

    pub const fn judged(self, judge: Judge) -> Builtin {
        Builtin { judge: Some(judge), ..self }
    }

    pub const fn on_board(self, exercise: Exercise) -> Builtin {
        Builtin { exercise: Some(exercise), ..self }
    }

    pub const fn in_cases(self, asked: Asked) -> Builtin {
        Builtin { asked: Some(asked), ..self }
    }

    pub const fn of_matrices(self, function: MatrixFunction) -> Builtin {
        Builtin { of_matrices: Some(function), ..self }
    }

    pub const fn of_diagonal(self) -> Builtin {
        Builtin { reads_diagonal: true, ..self }
    }

    pub const fn worked(self, steps: fn(&mut Call, &mut Page) -> Result<()>) -> Builtin {
        Builtin { steps: Some(steps), ..self }
    }

    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its own name first.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        std::iter::once(self.name).chain(self.aliases.iter().copied())
    }

    pub fn takes_equations(&self) -> bool {
        self.arguments != Arguments::Values
    }

    pub fn has_steps(&self) -> bool {
        self.steps.is_some()
    }

    fn most(&self) -> usize {
        self.counts.last().copied().unwrap_or(0)
    }

    pub fn takes(&self, count: usize) -> bool {
        self.counts.contains(&count) || self.repeats && count > self.most()
    }

    /// Whether its value at a point is that of its arguments there.
    pub fn is_pointwise(&self) -> bool {
        !self.reduced.is_empty()
    }

    /// Whether it never branches in silence on the values of its arguments.
    pub fn is_uniform(&self) -> bool {
        self.is_uniform || self.is_pointwise() || self.in_proofs != InProofs::Refused
    }

    /// Whether a pending modulus may reach argument k.
    pub fn reduces(&self, k: usize) -> bool {
        self.reduced.contains(&k.min(self.most().saturating_sub(1)))
    }
}
