//! The paper's theorems, written in the calculator's own language and decided like any other equation.

use num_traits::ToPrimitive;

use super::{Decision, Reach, Verdict};
use crate::base::{Error, Result, limits, prose, words};
use crate::eval::Finding;
use crate::eval::call::Binder;
use crate::eval::environment::Environment;
use crate::eval::evaluator::{Evaluator, Local};
use crate::scalar::Scalar;
use crate::syntax::{self, Expr, Scanner, Statement};
use crate::value::Value;

pub struct Law {
    pub name: &'static str,
    pub equation: &'static str,
    /// What follows `for`, in terms of the size n.
    pub ranges: &'static str,
}

const fn law(name: &'static str, equation: &'static str, ranges: &'static str) -> Law {
    Law { name, equation, ranges }
}

const LINEAR: &str = "A: nxn, u, v: 1xn, c: scalar, i: 1..n";

pub const LAWS: &[Law] = &[
    law("transpose_entry", "A'[j, i] == A[i, j]", "A: nxn, i, j: 1..n"),
    law("transpose_twice", "A'' == A", "A: nxn"),
    law("transpose_sum", "sum(A') == sum(A)", "A: nxn"),
    law("product_entry", "(A*B)[i, j] == dot(row(A, i), col(B, j))", "A, B: nxn, i, j: 1..n"),
    law("transpose_product", "(A*B)' == B'*A'", "A, B: nxn"),
    law("associative", "A*(B*C) == (A*B)*C", "A, B, C: nxn"),
    law("identity_left", "I(n)*A == A", "A: nxn"),
    law("identity_right", "A*I(n) == A", "A: nxn"),
    law("permute_compose", "permute(permute(A, p), q) == permute(A, compose(p, q))", "A: nxn, p, q: perm(n)"),
    law("det_identity", "det(I(n)) == 1", ""),
    law("det_transpose", "det(A') == det(A)", "A: nxn"),
    law("zero_row", "det(replace_row(A, i, zeros(1, n))) == 0", "A: nxn, i: 1..n"),
    law("alternating", "det(replace_row(A, i, row(A, j))) == delta(i, j)*det(A)", "A: nxn, i, j: 1..n"),
    law("linear", "det(replace_row(A, i, c*u + v)) == c*det(replace_row(A, i, u)) + det(replace_row(A, i, v))", LINEAR),
    law("permute_rows", "det(permute(A, p)) == sign(p)*det(A)", "A: nxn, p: perm(n)"),
    law("multiplicative", "det(A*B) == det(A)*det(B)", "A, B: nxn"),
    law("minor_transpose", "minor(A, i, j)' == minor(A', j, i)", "A: nxn, i, j: 1..n"),
    law("row_expansion", "expand_row(A, i) == det_leibniz(A)", "A: nxn, i: 1..n"),
    law("col_expansion", "expand_col(A, j) == det_leibniz(A)", "A: nxn, j: 1..n"),
    law("recursive", "det_recursive(A) == det_leibniz(A)", "A: nxn"),
    law("alien_cofactors", "dot(row(A, k), row(cofactors(A), i)) == delta(i, k)*det(A)", "A: nxn, i, k: 1..n"),
    law("adjoint_transpose", "cofactors(A') == adjoint(A)", "A: nxn"),
    law("adjoint", "A*adjoint(A) == det(A)*I", "A: nxn"),
    law("cayley_hamilton", "subs(charpoly(A), t, A) == zeros(n)", "A: nxn"),
];

/// What may follow `prove` in place of an equation.
pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    LAWS.iter().map(|law| law.name as &str).chain(["all", "unique"])
}

const USUAL_SIZE: usize = 3;

impl Evaluator<'_> {
    /// `claim` is a name or a call.
    pub(super) fn prove_law(&mut self, claim: &Expr) -> Result<()> {
        let (name, arguments) = claim.as_call().unwrap_or((claim.as_name().unwrap_or_default(), &[]));
        let name = name.to_lowercase();
        if name == "unique" {
            return self.prove_unique(arguments);
        }
        let chosen: Vec<_> = LAWS.iter().filter(|law| name == "all" || law.name == name).collect();
        if chosen.is_empty() {
            let error = Error::new(format!("{} is neither an equation nor a law", words::clipped(&name, 40)));
            return Err(match words::nearest(&name, names()) {
                Some(nearest) => error.hint(format!("did you mean {nearest}?")),
                None => error.hint("write an equation with ==; :laws lists the laws"),
            });
        }
        // A law must not see the user's variables.
        let (n, blank) = (self.law_size(arguments)?, Environment::default());
        // Each side of this one has n!² terms, which would fill the memory long before it passed their limit.
        if chosen.iter().any(|law| law.name == "multiplicative") {
            limits::check_terms((1..=n.min(7)).product::<usize>().pow(2))?;
        }
        for law in chosen {
            let decision = Evaluator::new(&blank, None, self.ctl).decide_text(law.equation, law.ranges, n);
            let mut decision = decision.map_err(|error| error.moved_to(claim.span))?;
            if let (Decision::Holds(scope), "") = (&mut decision, law.ranges) {
                *scope += &format!(", for the {n}×{n} identity");
            }
            self.report.verdicts.push(decision.verdict(law.name, &law.equation.replace("n)", &format!("{n})"))));
        }
        Ok(())
    }

    fn law_size(&mut self, arguments: &[Expr]) -> Result<usize> {
        let size = match arguments {
            [] => return Ok(USUAL_SIZE),
            [size] => size,
            _ => return Err(Error::new("a law takes one size, as in prove multiplicative(4)")),
        };
        match self.eval(size, None)? {
            Value::Scalar(Scalar::Integer(n)) if n > 0.into() => {
                n.to_usize().ok_or_else(|| limits::too_many_entries("this size"))
            }
            other => Err(Error::new(format!("a law needs a size of 1 or more, and this is {}", other.description()))
                .at(size.span)),
        }
    }

    fn decide_text(&mut self, equation: &str, ranges: &str, n: usize) -> Result<Decision> {
        let text = format!("prove {equation} {} {ranges}", if ranges.is_empty() { "" } else { "for" });
        let passage = Scanner::passages(&text).next().unwrap_or_default();
        let Some(Statement::Prove(proof)) =
            passage.pieces.first().map(|piece| syntax::parse(&passage.text, piece, self.ctl)).transpose()?
        else {
            return Err(Error::new(format!("{equation} is not an equation")));
        };
        self.locals = vec![Local::new("n", Scalar::integer(n).into(), Binder::Parameter)];
        self.decide(&proof, Reach::Equation)
    }

    /// The paper's main theorem, for the user's function: its two hypotheses, and then its conclusion.
    fn prove_unique(&mut self, arguments: &[Expr]) -> Result<()> {
        let is_function = |name: &&str| self.environment.callee(name).is_some();
        let Some(f) = arguments.first().and_then(Expr::as_name).filter(is_function) else {
            return Err(Error::new("unique needs the name of a function, and a size").hint(prose!(
                "write ",
                ["f(A) = det(A')"],
                "; ",
                ["prove unique(f, 3)"]
            )));
        };
        let n = self.law_size(&arguments[1..])?;
        let mut decide = |equation: &str, ranges| {
            self.decide_text(equation, ranges, n).map_err(|error| error.moved_to(arguments[0].span))
        };
        let hypotheses = [
            (
                "linear in each row",
                format!("{f}(replace_row(A, i, c*u + v)) == c*{f}(replace_row(A, i, u)) + {f}(replace_row(A, i, v))"),
                LINEAR,
            ),
            (
                "zero on equal adjacent rows",
                format!("{f}(replace_row(A, i + 1, row(A, i))) == 0"),
                "A: nxn, i: 1..n - 1",
            ),
        ];
        // A 1×1 matrix has no adjacent rows.
        for (hypothesis, equation, ranges) in hypotheses.iter().take(n) {
            if let Decision::Fails(counterexample) = decide(equation, ranges)? {
                let headline = prose!("Disproved (unique): {f} is not {hypothesis}, since {equation} fails here:");
                self.report.verdicts.push(Verdict { finding: Finding::Disproved, headline, counterexample });
                return Ok(());
            }
        }
        let conclusion = format!("{f}(A) == {f}(I({n}))*det(A)");
        let claim = format!("{f} is linear in each row and zero on equal adjacent rows, and {conclusion}");
        let verdict = decide(&conclusion, "A: nxn")?.verdict("unique", &claim);
        self.report.verdicts.push(verdict);
        Ok(())
    }
}
