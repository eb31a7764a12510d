//! Statements: assignments, definitions, proofs and commands.

use std::collections::BTreeSet;

use pest::Parser;

use super::primary::plain_name;
use super::tree::{Claim, Declaration, Expr, Kind, Proof, Range, Statement};
use super::work::BoardAction;
use super::{Builder, Grammar, Pair, Pattern, Piece, Question, QuestionAction, Rule, child, diagnosis, foreign, latex};
use crate::base::{Control, Error, Result, Span, prose, words};

/// pest's tokens and the tree together take about this much for each node.
const NODE_BYTES: usize = 500;
/// So short a statement is read whatever memory is in use, or `:clear` could not free any.
const FEW_NODES: usize = 2000;

/// Reads one piece of the passage `text`. Spans count from the start of `text`.
pub fn parse(text: &str, piece: &Piece, ctl: &Control) -> Result<Statement> {
    let builder = Builder {
        text,
        offset: piece.span.start,
        ctl,
        pasted: None,
        i_is_unit: false,
        compares: false,
        lower_sign: None,
    };
    let source = builder.source(piece.span);
    if let Some(fault) = foreign::statement(source).map(|error| error.at(piece.span)).or(piece.fault.clone()) {
        return Err(fault);
    }
    if piece.nodes > FEW_NODES || ctl.is_stopped() {
        ctl.reserve(piece.nodes.saturating_mul(NODE_BYTES))?;
    }
    // An unknown environment has rules of its own, so it is the cause of whatever goes wrong inside it.
    let mut pairs = Grammar::parse(Rule::statement, source).map_err(|error| {
        latex::environments::first_unknown(source, piece.span.start)
            .unwrap_or_else(|| diagnosis::explain(&error, source, piece.span.start))
    })?;
    let (statement, stop) = (child(&mut pairs), child(&mut pairs));
    // Only a formula copied from a page ends in the punctuation of its sentence.
    if stop.as_rule() == Rule::full_stop && !source.contains(['\\', '$']) {
        return Err(diagnosis::at(source, stop.as_span().start(), piece.span.start, &[]));
    }
    let statement = builder.statement(statement)?;
    if stop.as_rule() != Rule::until {
        return Ok(statement);
    }
    if !matches!(statement, Statement::Assign { .. } | Statement::Unpack { .. }) {
        return Err(Error::new("until follows an assignment to a name")
            .hint(prose!("write, for example, ", ["A = random(2, 2) until det(A) == 1"]))
            .at(builder.span(&stop)));
    }
    Ok(Statement::Draw(statement.into(), builder.expression(child(&mut stop.into_inner()))?))
}

impl Builder<'_> {
    fn statement(&self, pair: Pair) -> Result<Statement> {
        let (rule, mut parts) = (pair.as_rule(), pair.clone().into_inner());
        let first = child(&mut parts);
        Ok(match rule {
            Rule::show => Statement::Show(self.expression(first)?),
            Rule::lone_legend => Statement::Legend(self.definitions(pair)?),
            Rule::steps if first.as_rule() == Rule::proof => {
                Statement::Prove(Proof { is_worked: true, ..self.proof(first)? })
            }
            Rule::steps => Statement::Steps(self.expression(first)?),
            Rule::proof => Statement::Prove(self.proof(pair)?),
            Rule::assertion if first.as_rule() == Rule::proof => Statement::Assert(Claim::Proof(self.proof(first)?)),
            Rule::assertion if first.as_rule() == Rule::marking => Statement::Assert(Claim::Work(self.work(first)?)),
            Rule::asking => Statement::Question(QuestionAction::Ask(match first.as_rule() {
                Rule::proof => Question::Claim(self.proof(first)?),
                _ => Question::Value(self.expression(first)?),
            })),
            Rule::response => Statement::Question(QuestionAction::Answer(self.response(first)?)),
            Rule::assuming => Statement::Assume(self.conditions(pair.into_inner())?),
            Rule::marking => Statement::Check(self.work(pair)?),
            Rule::reduction => Statement::Board(BoardAction::PutUp(self.expression(first)?)),
            Rule::moves => Statement::Board(BoardAction::Moves(
                pair.into_inner().map(|own| self.board_move(own)).collect::<Result<_>>()?,
            )),
            Rule::assertion => Statement::Assert(Claim::Value(self.expression(first)?)),
            Rule::command => {
                let name = if first.as_rule() == Rule::question { "help" } else { first.as_str() };
                let mut argument = child(&mut parts).as_str();
                if !pair.as_str().starts_with(':') {
                    argument = argument.trim_matches(['(', ')']);
                }
                Statement::Command { name: name.into(), argument: unquoted(argument).into() }
            }
            Rule::unpacking => {
                let value = self.expression(child(&mut parts.by_ref().rev()))?;
                let names = pair.into_inner().filter(|part| part.as_rule() == Rule::name);
                unpacking(&names.map(|name| self.primary(name)).collect::<Result<Vec<_>>>()?, value)?
            }
            Rule::tex_statement => match parts.nth(1) {
                Some(value) => self.assignment(self.primary(first)?, self.expression(value)?)?,
                None => self.value_or_assignment(self.expression(first)?)?,
            },
            _ => self.value_or_assignment(self.expression(pair)?)?,
        })
    }

    fn value_or_assignment(&self, mut expr: Expr) -> Result<Statement> {
        // The legend of `A = … where …` belongs to the value.
        if let Kind::Where(body, legend) = expr.kind {
            if let Kind::Equation(target, value) = body.kind {
                let span = value.span.to(expr.span);
                return self.assignment(*target, Expr::new(Kind::Where(value, legend), span)?);
            }
            expr.kind = Kind::Where(body, legend);
        }
        if let Kind::Equation(target, value) = expr.kind {
            self.assignment(*target, *value)
        } else {
            Ok(Statement::Value(expr))
        }
    }

    fn assignment(&self, target: Expr, value: Expr) -> Result<Statement> {
        let whole = target.span.to(value.span);
        let comparison = prose!("to compare, write ", ["{} == {}", self.quoted(target.span), self.quoted(value.span)]);
        let is_list =
            matches!(&target.kind, Kind::Tuple(_)) || matches!(&target.kind, Kind::Matrix(rows) if rows.len() == 1);
        if let Some(name) = target.as_name().filter(|name| is_plain(name)) {
            return Ok(Statement::Assign { name: name.into(), value });
        }
        if is_list && target.children().next().is_some() && target.children().all(|part| part.as_name().is_some()) {
            return unpacking(&target.children().cloned().collect::<Vec<_>>(), value);
        }
        if let Some((name, arguments)) = target.as_call().filter(|(name, _)| is_plain(name)) {
            let (mut patterns, mut names) = (Vec::new(), Vec::new());
            for argument in arguments {
                let (pattern, own) = Pattern::of(argument).unwrap_or((Pattern::Name, vec![argument]));
                patterns.push(pattern);
                names.extend(own.into_iter().cloned());
            }
            let parameters = distinct(&names, "parameter", |place| {
                let indices = words::joined(arguments.iter().take(2).map(|index| self.quoted(index.span)), ", ");
                let error = Error::new("a function's parameters must be names, or patterns of names").at(place);
                if arguments.iter().any(|argument| matches!(argument.kind, Kind::Matrix(_) | Kind::Tuple(_))) {
                    return error.hint(prose!("give each entry a name, as in ", ["T([x; y]) = [x + y; x - y]"]));
                }
                if name.ends_with('_') {
                    return error.hint(prose!("to solve it, write ", ["solve({})", self.quoted(whole)]));
                }
                let error = error.hint(prose!("to change an entry, write ", ["{name}[{indices}] = …"]));
                // A capital is most likely a matrix, which cannot be called.
                if name.len() == 1 && name.starts_with(char::is_uppercase) {
                    error
                } else {
                    error.hint(comparison.clone())
                }
            })?;
            let source = self.source(whole).into();
            return Ok(Statement::Define {
                name: name.into(),
                name_span: target.span,
                parameters,
                patterns,
                body: value,
                source,
            });
        }
        let is_equation = matches!(target.kind, Kind::Sum(_) | Kind::Product(_) | Kind::Negate(_));
        if let Kind::Index(base, indices) = target.kind
            && let Some(name) = base.as_name()
        {
            return Ok(Statement::SetEntries { name: name.into(), name_span: base.span, indices, value });
        }
        let error =
            Error::new("only a name, an entry or a function can stand before =").hint(comparison).at(target.span);
        Err(if is_equation {
            error.hint(prose!("to solve it, write ", ["solve({})", self.quoted(whole)]))
        } else {
            error
        })
    }

    fn proof(&self, pair: Pair) -> Result<Proof> {
        let mut parts = pair.into_inner();
        let claim = self.claim(child(&mut parts))?;
        let (mut declarations, mut hypotheses) = (Vec::new(), Vec::new());
        let is_over_reals = parts.clone().any(|part| part.as_rule() == Rule::over_reals);
        for part in parts {
            match part.as_rule() {
                Rule::declaration => declarations.push(self.declaration(part)?),
                Rule::hypotheses => {
                    for joined in part.into_inner() {
                        let joined = self.claim(joined)?;
                        let with_text = |each: &Expr| (each.clone(), self.source(each.span).into());
                        hypotheses.extend(joined.conjuncts().into_iter().map(with_text));
                    }
                }
                _ => {}
            }
        }
        Ok(Proof {
            source: self.source(claim.span).into(),
            claim,
            declarations,
            hypotheses,
            is_over_reals,
            is_worked: false,
        })
    }

    fn declaration(&self, pair: Pair) -> Result<Declaration> {
        let (span, mut parts) = (self.span(&pair), pair.into_inner());
        let names =
            parts.by_ref().take_while(|part| part.as_rule() == Rule::name).map(|name| plain_name(&name)).collect();
        let range = child(&mut parts);
        let mut bounds = range.clone().into_inner();
        let mut bound = || self.primary(child(&mut bounds));
        let range = match range.as_rule() {
            Rule::any_matrix => Range::Matrices(bound()?, bound()?),
            Rule::any_permutation => Range::Permutations(bound()?),
            Rule::any_scalar => Range::Scalars,
            Rule::any_count => Range::Counts(bound()?),
            _ => {
                let Kind::Range(first, last) = self.expression(range)?.kind else {
                    return Err(diagnosis::no_declaration().at(span));
                };
                Range::Integers(*first, *last)
            }
        };
        Ok(Declaration { names, range, span })
    }
}

fn is_plain(name: &str) -> bool {
    !name.starts_with(super::BUILT_IN)
}

/// The names that `parts` are, none of them twice.
fn distinct(parts: &[Expr], noun: &str, no_name: impl Fn(Span) -> Error) -> Result<Vec<String>> {
    let mut seen = BTreeSet::new();
    let name = |part: &Expr| match part.as_name().filter(|name| is_plain(name)).map(String::from) {
        Some(name) if seen.insert(name.clone()) => Ok(name),
        Some(name) => Err(Error::new(format!("the {noun} {name} appears twice")).at(part.span)),
        None => Err(no_name(part.span)),
    };
    parts.iter().map(name).collect()
}

fn unpacking(targets: &[Expr], value: Expr) -> Result<Statement> {
    let names = distinct(targets, "name", |place| Error::new("a tuple is unpacked into plain names").at(place))?;
    Ok(Statement::Unpack { names, value })
}

/// The text inside a pair of quotes of any style, or all of it.
pub(super) fn unquoted(text: &str) -> &str {
    const QUOTES: [char; 7] = ['"', '“', '”', '„', '\'', '‘', '’'];
    text.strip_prefix(QUOTES).and_then(|rest| rest.strip_suffix(QUOTES)).unwrap_or(text)
}
