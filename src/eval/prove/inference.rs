//! The ranges that a claim leaves out. A capital takes the most general shape that fits, an index the side that it
//! picks from, and the exponent of a matrix each integer from 0 up. The verdict states them, and the proof checks them.

use num_traits::ToPrimitive;

use crate::base::Span;
use crate::eval::evaluator::Evaluator;
use crate::eval::names::Callee;
use crate::ring::Symbol;
use crate::syntax::{Declaration, Expr, Kind, Operator, Proof, Range};
use crate::value::Value;

const OF_SQUARES: [&str; 9] =
    ["det", "trace", "charpoly", "minpoly", "invertible", "eigenvalues", "similar", "det_leibniz", "det_recursive"];
const KEEPING_SQUARES: [&str; 4] = ["inv", "adjoint", "cofactors", "exp"];
const OF_VECTORS: [&str; 5] = ["dot", "inner", "norm", "proj", "cross"];
const VECTORS: [&str; 3] = ["u", "v", "w"];
/// The nodes that are looked at, inside the user's functions too.
const MOST_NODES: usize = 5000;

/// A side of a matrix, by its number.
type Side = usize;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Scalar,
    Matrix(Side, Side),
    Index(Side),
    /// I, or what nothing is known of.
    Any,
}

#[derive(Clone, PartialEq)]
enum Length {
    Open,
    Fixed(usize),
    Letter(String),
    SameAs(Side),
}

struct Inference<'e, 'a> {
    evaluator: &'e Evaluator<'a>,
    sides: Vec<Length>,
    /// The last wins.
    known: Vec<(String, Form)>,
    inferred: Vec<(String, Form)>,
    exponents: Vec<String>,
    /// Whether u, v and w are columns.
    has_vectors: bool,
    nodes: usize,
}

fn is_capital(name: &str) -> bool {
    let (letter, _) = Symbol::split(name);
    letter.len() == 1 && letter.starts_with(|c: char| c.is_ascii_uppercase()) && !["I", "O"].contains(&letter)
}

impl Evaluator<'_> {
    pub(super) fn with_inferred_ranges(&self, proof: &Proof) -> Proof {
        let (sides, known, inferred, exponents) = Default::default();
        let mut own = Inference { evaluator: self, sides, known, inferred, exponents, has_vectors: false, nodes: 0 };
        for Declaration { names, range, .. } in &proof.declarations {
            for name in names {
                let form = match range {
                    Range::Matrices(rows, cols) => Form::Matrix(own.written(rows), own.written(cols)),
                    Range::Integers(_, last) if last.as_name().is_some() => Form::Index(own.written(last)),
                    Range::Permutations(_) => Form::Any,
                    Range::Scalars | Range::Integers(..) | Range::Counts(_) => Form::Scalar,
                };
                own.known.push((name.clone(), form));
            }
        }
        let parts = Vec::from_iter(
            std::iter::once(&proof.claim).chain(proof.hypotheses.iter().map(|(hypothesis, _)| hypothesis)),
        );
        own.has_vectors = parts.iter().any(|part| part.find(&|node| own.speaks_of_vectors(node)).is_some());
        for part in &parts {
            own.form(part);
        }
        let is_mentioned = |name: &str| parts.iter().any(|part| part.mentions(name));
        let declarations = own.declarations(&is_mentioned, proof.claim.span);
        Proof { declarations: [declarations, proof.declarations.clone()].concat(), ..proof.clone() }
    }
}

impl Inference<'_, '_> {
    fn is_free(&self, name: &str) -> bool {
        let is_taken = self.known.iter().chain(&self.inferred).any(|(own, _)| own == name)
            || self.sides.contains(&Length::Letter(name.into()));
        !is_taken && !self.evaluator.is_assigned(name) && !self.evaluator.environment.functions.contains_key(name)
    }

    fn builtin(&self, name: &str) -> &'static str {
        self.evaluator.environment.builtin(name).map_or("", |own| own.name())
    }

    fn speaks_of_vectors(&self, node: &Expr) -> bool {
        let has_vector = || VECTORS.iter().any(|name| node.mentions(name) && self.is_free(name));
        match &node.kind {
            Kind::Name(name) => is_capital(name) && name != "H" && self.is_free(name),
            Kind::Call { name, .. } => OF_VECTORS.contains(&self.builtin(name)) && has_vector(),
            Kind::Product(factors) => {
                factors.iter().any(|(operator, _)| matches!(operator, Operator::Dot | Operator::Cross)) && has_vector()
            }
            _ => false,
        }
    }

    fn side(&mut self, length: Length) -> Side {
        let known = self.sides.iter().position(|own| *own == length && length != Length::Open);
        known.unwrap_or_else(|| {
            self.sides.push(length);
            self.sides.len() - 1
        })
    }

    fn written(&mut self, size: &Expr) -> Side {
        let length = match &size.kind {
            Kind::Number(n) => n.as_integer().and_then(ToPrimitive::to_usize).map_or(Length::Open, Length::Fixed),
            Kind::Name(name) if name.len() == 1 => Length::Letter(name.clone()),
            _ => Length::Open,
        };
        self.side(length)
    }

    fn root(&self, side: Side) -> Side {
        if let Length::SameAs(other) = self.sides[side] { self.root(other) } else { side }
    }

    /// Two lengths that are given and differ are left for the proof to refuse.
    fn unify(&mut self, a: Side, b: Side) {
        let (a, b) = (self.root(a), self.root(b));
        if let Some((open, other)) =
            [(a, b), (b, a)].into_iter().find(|&(open, _)| a != b && self.sides[open] == Length::Open)
        {
            self.sides[open] = Length::SameAs(other);
        }
    }

    fn is_one(&self, side: Side) -> bool {
        self.sides[self.root(side)] == Length::Fixed(1)
    }

    fn square(&mut self, form: Form) -> Form {
        if let Form::Matrix(rows, cols) = form {
            self.unify(rows, cols);
        }
        form
    }

    fn alike(&mut self, parts: Vec<&Expr>) -> Form {
        let forms = Vec::from_iter(parts.iter().map(|part| self.form(part)));
        let Some(&first @ Form::Matrix(rows, cols)) = forms.iter().find(|form| matches!(form, Form::Matrix(..))) else {
            return if forms.contains(&Form::Any) { Form::Any } else { Form::Scalar };
        };
        for (form, part) in forms.into_iter().zip(parts) {
            match form {
                Form::Matrix(m, n) => [(rows, m), (cols, n)].into_iter().for_each(|(a, b)| self.unify(a, b)),
                Form::Any if part.mentions("I") => self.unify(rows, cols),
                _ => {}
            }
        }
        first
    }

    fn name(&mut self, name: &str, is_vector: bool) -> Form {
        if let Some((_, form)) = self.known.iter().rev().chain(&self.inferred).find(|(own, _)| own == name) {
            return *form;
        }
        let cols = match self.evaluator.assigned(name) {
            Some(Value::Matrix(a)) => {
                return Form::Matrix(self.side(Length::Fixed(a.rows())), self.side(Length::Fixed(a.cols())));
            }
            None if name == "I" => return Form::Any,
            _ if !self.is_free(name) => return Form::Scalar,
            _ if is_capital(name) => Length::Open,
            _ if self.has_vectors && (is_vector || VECTORS.contains(&name)) => Length::Fixed(1),
            _ => return Form::Scalar,
        };
        let form = Form::Matrix(self.side(Length::Open), self.side(cols));
        self.inferred.push((name.into(), form));
        form
    }

    /// Picks from a side, and gives what is left of it.
    fn index(&mut self, index: &Expr, side: Side) -> Side {
        match index.as_name() {
            Some(name) if self.is_free(name) && Symbol::is_name(name) => {
                self.inferred.push((name.into(), Form::Index(side)))
            }
            _ => {
                if let Form::Index(own) = self.form(index) {
                    self.unify(own, side);
                }
            }
        }
        self.side(Length::Fixed(1))
    }

    fn form(&mut self, expr: &Expr) -> Form {
        self.nodes += 1;
        match &expr.kind {
            _ if self.nodes > MOST_NODES => Form::Any,
            Kind::Number(_) => Form::Scalar,
            Kind::Name(name) => self.name(name, false),
            Kind::Negate(_) | Kind::Sum(_) | Kind::Compare { .. } | Kind::Equation(..) => {
                self.alike(expr.children().collect())
            }
            Kind::Transpose(inner) => transposed(self.form(inner)),
            Kind::Power(base, exponent) if exponent.as_name() == Some("H") && self.is_free("H") => {
                transposed(self.form(base))
            }
            Kind::Power(base, exponent) => {
                let form = self.form(base);
                for name in
                    exponent.names().into_iter().filter_map(Expr::as_name).filter(|_| matches!(form, Form::Matrix(..)))
                {
                    if self.is_free(name) && Symbol::is_name(name) && !self.exponents.iter().any(|own| own == name) {
                        self.exponents.push(name.into());
                    }
                }
                self.square(form)
            }
            Kind::Product(factors) => {
                factors.iter().fold(Form::Scalar, |left, (operator, factor)| self.product(left, *operator, factor))
            }
            Kind::Index(base, indices) => match (self.form(base), &indices[..]) {
                (Form::Matrix(rows, cols), [i, j]) => {
                    let mut kept =
                        |index: &Expr, side| if let Kind::Whole = index.kind { side } else { self.index(index, side) };
                    Form::Matrix(kept(i, rows), kept(j, cols))
                }
                (Form::Matrix(rows, cols), [i]) => {
                    self.index(i, if self.is_one(rows) { cols } else { rows });
                    Form::Scalar
                }
                _ => Form::Any,
            },
            Kind::Comprehension(all) => {
                let outer = self.known.len();
                for (name, source) in &all.loops {
                    let form = if let Kind::Range(_, last) = &source.kind {
                        Form::Index(self.written(last))
                    } else {
                        Form::Any
                    };
                    self.known.push((name.clone(), form));
                }
                let form = self.form(&all.body);
                self.known.truncate(outer);
                form
            }
            Kind::Matrix(rows) => {
                let are_scalars = Vec::from_iter(expr.children().map(|entry| self.form(entry)))
                    .iter()
                    .all(|form| *form == Form::Scalar);
                let [m, n] = [rows.len(), rows.first().map_or(0, |row| row.len())]
                    .map(|length| self.side(Length::Fixed(length)));
                if are_scalars { Form::Matrix(m, n) } else { Form::Any }
            }
            Kind::Call { name, arguments } => self.call(name, arguments),
            _ => Form::Any,
        }
    }

    fn product(&mut self, left: Form, operator: Operator, factor: &Expr) -> Form {
        let follows_matrix = matches!(left, Form::Matrix(_, cols) if !self.is_one(cols));
        let right = match factor.as_name() {
            Some(name) => self.name(name, follows_matrix && ["x", "y", "b"].contains(&name)),
            None => self.form(factor),
        };
        let [left, right] = [left, right].map(|form| match form {
            Form::Matrix(rows, cols) if self.is_one(rows) && self.is_one(cols) => Form::Scalar,
            _ => form,
        });
        match (left, right) {
            (Form::Matrix(m, cols), Form::Matrix(n, other))
                if operator != Operator::Times && self.is_one(cols) && self.is_one(other) =>
            {
                self.unify(m, n);
                let three = self.side(Length::Fixed(3));
                if operator != Operator::Cross {
                    return Form::Scalar;
                }
                self.unify(m, three);
                left
            }
            (Form::Matrix(rows, inner), Form::Matrix(other, cols)) => {
                self.unify(inner, other);
                Form::Matrix(rows, cols)
            }
            (matrix @ Form::Matrix(..), _) | (_, matrix @ Form::Matrix(..)) => matrix,
            (Form::Any, _) | (_, Form::Any) => Form::Any,
            _ => Form::Scalar,
        }
    }

    fn call(&mut self, name: &str, arguments: &[Expr]) -> Form {
        if let Some(Callee::Defined(function)) = self.evaluator.environment.callee(name) {
            let forms = Vec::from_iter(arguments.iter().map(|argument| self.form(argument)));
            let outer = self.known.len();
            self.known.extend(
                function
                    .parameters
                    .iter()
                    .cloned()
                    .zip(forms.into_iter().filter(|_| !function.has_patterns()).chain(std::iter::repeat(Form::Any))),
            );
            self.nodes += 100;
            let form = self.form(&function.body);
            self.known.truncate(outer);
            return form;
        }
        match (self.builtin(name), arguments) {
            ("identity", [n]) => Form::Matrix(self.written(n), self.written(n)),
            ("zeros", [m, ..]) => Form::Matrix(self.written(m), self.written(&arguments[arguments.len() - 1])),
            ("transpose", [x]) => transposed(self.form(x)),
            ("conj" | "expand", [x]) | ("sum", [x @ Expr { kind: Kind::Comprehension(_), .. }]) => self.form(x),
            ("row", [x, i]) if let Form::Matrix(rows, cols) = self.form(x) => Form::Matrix(self.index(i, rows), cols),
            ("col", [x, j]) if let Form::Matrix(rows, cols) = self.form(x) => Form::Matrix(rows, self.index(j, cols)),
            ("cross", [u, v]) => {
                let left = self.form(u);
                self.product(left, Operator::Cross, v)
            }
            ("proj" | "hadamard", [_, _]) => self.alike(arguments.iter().collect()),
            ("dot" | "inner", [u, v]) => {
                if let (Form::Matrix(a, b), Form::Matrix(c, d)) = (self.form(u), self.form(v)) {
                    self.unify(if self.is_one(a) { b } else { a }, if self.is_one(c) { d } else { c });
                }
                Form::Scalar
            }
            (builtin, _) if OF_SQUARES.contains(&builtin) || KEEPING_SQUARES.contains(&builtin) => {
                let form = self.alike(arguments.iter().collect());
                self.square(form);
                if OF_SQUARES.contains(&builtin) { Form::Scalar } else { form }
            }
            (builtin, _) => {
                for argument in arguments {
                    self.form(argument);
                }
                if ["rank", "nullity", "sum", "norm", "delta", "rows", "cols"].contains(&builtin) {
                    Form::Scalar
                } else {
                    Form::Any
                }
            }
        }
    }

    /// A lone size is n. Several take the letters that the claim does not use.
    fn declarations(&mut self, is_mentioned: &dyn Fn(&str) -> bool, span: Span) -> Vec<Declaration> {
        let sides = self.inferred.iter().flat_map(|(_, form)| match *form {
            Form::Matrix(rows, cols) => vec![rows, cols],
            _ => Vec::new(),
        });
        let mut open = Vec::new();
        for side in sides.map(|side| self.root(side)).filter(|&side| self.sides[side] == Length::Open) {
            open.extend((!open.contains(&side)).then_some(side));
        }
        let is_usable = |name: &String| {
            self.is_free(name)
                && !self.exponents.contains(name)
                && (!is_mentioned(name) || open.len() == 1 && name == "n")
        };
        let letters = if open.len() == 1 { "nmpqrsldhgfzy" } else { "mnpqrsldhgfzy" }.chars().map(String::from);
        for (side, letter) in open.iter().zip(Vec::from_iter(letters.filter(is_usable))) {
            self.sides[*side] = Length::Letter(letter);
        }
        let size = |side: Side| match &self.sides[self.root(side)] {
            Length::Fixed(n) => Some(Expr::integer(*n, span)),
            Length::Letter(name) => Some(Expr::leaf(Kind::Name(name.clone()), span)),
            Length::Open | Length::SameAs(_) => None,
        };
        let rooted = |form: Form| match form {
            Form::Matrix(rows, cols) => Form::Matrix(self.root(rows), self.root(cols)),
            Form::Index(side) => Form::Index(self.root(side)),
            _ => form,
        };
        let mut groups: Vec<(Form, Vec<String>)> = Vec::new();
        for (name, form) in &self.inferred {
            match groups.iter_mut().find(|(own, _)| *own == rooted(*form)) {
                Some((_, names)) => names.push(name.clone()),
                None => groups.push((rooted(*form), vec![name.clone()])),
            }
        }
        let declaration = |(form, names)| {
            let range = match form {
                Form::Matrix(rows, cols) => Range::Matrices(size(rows)?, size(cols)?),
                Form::Index(side) => Range::Integers(Expr::integer(1, span), size(side)?),
                Form::Scalar | Form::Any => return None,
            };
            Some(Declaration { names, range, span })
        };
        let exponents =
            Declaration { names: self.exponents.clone(), range: Range::Counts(Expr::integer(0, span)), span };
        groups.into_iter().filter_map(declaration).chain(Some(exponents).filter(|own| !own.names.is_empty())).collect()
    }
}

fn transposed(form: Form) -> Form {
    if let Form::Matrix(rows, cols) = form { Form::Matrix(cols, rows) } else { form }
}
