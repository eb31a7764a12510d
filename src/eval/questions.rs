//! `ask`, and the commands of an open question. A question keeps the variables as they were when it was asked.

use std::path::PathBuf;
use std::sync::Arc;

use super::environment::{Environment, Origin, Outcome, Report};
use super::verdict::Verdict;
use crate::base::{Control, Error, Result, prose};
use crate::explain::hints;
use crate::files::Folder;
use crate::syntax::{BoardAction, Expr, Kind, Proof, Question, QuestionAction, Statement, Work};

type Reported = (Report, Result<Outcome>);

#[derive(Debug)]
struct Posed {
    question: Question,
    /// What an answer is marked against.
    answer: Expr,
    environment: Environment,
    folder: PathBuf,
}

#[derive(Clone, Debug)]
pub struct OpenQuestion {
    posed: Arc<Posed>,
    hints_given: usize,
    /// A board has gone up since it was asked.
    pub(super) is_on_board: bool,
    /// It has been answered rightly, or revealed.
    pub is_settled: bool,
}

fn refused(error: Error) -> Reported {
    (Report::default(), Err(error))
}

fn said(text: &str) -> Reported {
    (Report::default(), Ok(Outcome::Said(text.into())))
}

impl Posed {
    /// Runs a statement about the question, and gives the environment that it leaves too.
    fn run(&self, statement: Statement, origin: Origin, ctl: &Control) -> (Reported, Environment) {
        let mut environment = self.environment.clone();
        let origin = Origin { folder: Folder { path: &self.folder, ..origin.folder }, saved_format: None };
        (environment.execute(statement, origin, ctl), environment)
    }

    /// With its working, if that is wanted and there is one. That there is no such thing is an answer too.
    fn solution(&self, is_worked: bool, origin: Origin, ctl: &Control) -> (Reported, Environment) {
        let statement = match self.question.clone() {
            Question::Claim(proof) => Statement::Prove(Proof { is_worked, ..proof }),
            Question::Value(expr) if is_worked => Statement::Steps(expr),
            Question::Value(expr) => Statement::Value(expr),
        };
        match self.run(statement, origin, ctl) {
            ((report, Err(error)), after) if error.is_absence() => {
                ((report, Ok(Outcome::Said(format!("none: {}", error.message())))), after)
            }
            ((_, Err(error)), _) if is_worked && !error.is_interruption() => self.solution(false, origin, ctl),
            // Its place lies in the text of the question.
            ((report, outcome), after) => ((report, outcome.map_err(|error| error.in_text("in the question"))), after),
        }
    }

    fn mark(&self, answer: Expr, origin: Origin, ctl: &Control) -> Reported {
        self.run(Statement::Check(Work::Response(self.answer.clone(), answer)), origin, ctl).0
    }
}

impl Environment {
    pub(super) fn at_question(&mut self, action: QuestionAction, origin: Origin, ctl: &Control) -> Reported {
        let Some(mut open) = self.question.clone() else {
            return match action {
                QuestionAction::Ask(question) => self.ask(question, origin, ctl),
                QuestionAction::Hint if self.board.is_some() => self.hint_at_board(origin, ctl),
                QuestionAction::Hint => {
                    refused(Error::new("there is no matrix on the board, and no open question").hint(prose!(
                        "put one up with reduce, as in ",
                        ["reduce [1, 2; 3, 4]"],
                        ", or try :practice"
                    )))
                }
                _ => refused(Error::new("no question is open").hint(":practice lists the topics to be asked about")),
            };
        };
        let reported = match action {
            QuestionAction::Ask(question) => return self.ask(question, origin, ctl),
            QuestionAction::Hint if open.is_on_board => self.hint_at_board(origin, ctl),
            QuestionAction::Hint => open.next_hint(origin, ctl),
            QuestionAction::Answer(answer) => {
                let (report, outcome) = open.posed.mark(answer, origin, ctl);
                open.is_settled |= report.verdicts.iter().any(Verdict::is_upheld);
                (report, outcome)
            }
            QuestionAction::Reveal => {
                let (reported, after) = open.posed.solution(true, origin, ctl);
                open.is_settled |= reported.1.is_ok();
                self.take_answer(after, &reported);
                reported
            }
            QuestionAction::Reduce => {
                let expr = &open.posed.answer;
                if !open.has_matrix() {
                    return refused(
                        Error::new("this question has no matrix to reduce")
                            .hint(prose!("put one of your own up, as in ", ["reduce [1, 2; 3, 4]"])),
                    );
                }
                let ((report, outcome), mut after) =
                    open.posed.run(Statement::Board(BoardAction::PutUp(expr.clone())), origin, ctl);
                let reported = (report, outcome.map_err(|error| error.in_text("in the question")));
                if let Some(board) = after.board.take() {
                    (self.board, open.is_on_board) = (Some(board), true);
                }
                self.take_answer(after, &reported);
                reported
            }
        };
        self.question = Some(open);
        reported
    }

    /// The answer to the open question, for a key.
    pub fn solution(&self, is_worked: bool, origin: Origin, ctl: &Control) -> Reported {
        match &self.question {
            Some(open) => open.posed.solution(is_worked, origin, ctl).0,
            None => (Report::default(), Ok(Outcome::Nothing)),
        }
    }

    fn hint_at_board(&mut self, origin: Origin, ctl: &Control) -> Reported {
        self.execute(Statement::Board(BoardAction::Hint), origin, ctl)
    }

    /// A value that was shown becomes `ans`.
    fn take_answer(&mut self, mut other: Environment, (_, outcome): &Reported) {
        if let Ok(Outcome::Value(_)) = outcome {
            self.variables.extend(other.variables.remove_entry(Self::ANSWER));
        }
    }

    /// A question with a fault in it is refused now, and not when someone answers it.
    fn ask(&mut self, question: Question, origin: Origin, ctl: &Control) -> Reported {
        let mut environment = Environment { board: None, question: None, ..self.clone() };
        environment.advice.is_for_others = true;
        let (statement, answer) = match question.clone() {
            Question::Value(expr) => (Statement::Value(expr.clone()), expr),
            Question::Claim(proof) => (Statement::Prove(proof.clone()), proof.claim),
        };
        let mut posed = Posed { question, answer, environment, folder: origin.folder.path.into() };
        let ((report, outcome), after) = posed.run(statement, origin, ctl);
        let span = posed.answer.span;
        if let Question::Claim(_) = posed.question {
            posed.answer = Expr::leaf(Kind::Boolean(report.verdicts.iter().all(Verdict::is_upheld)), span);
        }
        if let Err(error) = outcome {
            let none = || posed.mark(Expr::leaf(Kind::Name("none".into()), span), origin, ctl).0.verdicts;
            if !error.is_absence() || !none().iter().any(Verdict::is_upheld) {
                return refused(error);
            }
        }
        self.rng = after.rng;
        self.question =
            Some(OpenQuestion { posed: posed.into(), hints_given: 0, is_on_board: false, is_settled: false });
        (Report::default(), Ok(Outcome::Asked))
    }
}

impl OpenQuestion {
    /// Whether `:reduce` has something to put on the board.
    pub fn has_matrix(&self) -> bool {
        self.posed.environment.outermost(&self.posed.answer).is_some_and(|builtin| builtin.exercise.is_some())
    }

    fn next_hint(&mut self, origin: Origin, ctl: &Control) -> Reported {
        let (report, outcome) = self.posed.solution(true, origin, ctl).0;
        let scalars = |outcome: Outcome| if let Outcome::Value(value) = outcome { value.scalars() } else { Vec::new() };
        let hints = match outcome.and_then(|outcome| hints::of(report.steps, &scalars(outcome), ctl)) {
            Ok(hints) => hints,
            Err(error) => return refused(error),
        };
        match hints.into_iter().nth(self.hints_given) {
            Some(steps) => {
                self.hints_given += 1;
                (Report { steps, ..Report::default() }, Ok(Outcome::Nothing))
            }
            None if self.hints_given == 0 => said("this question has no hint; :reveal shows the answer"),
            None => said("no hint is left; :reveal shows the answer"),
        }
    }
}
