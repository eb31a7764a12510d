//! Statements: assignments, definitions, proofs and commands.

use pest::Parser;

use super::expression::plain_name;
use super::tree::{Claim, Declaration, Expr, Kind, Proof, Range, Statement};
use super::{Builder, Grammar, Pair, Piece, Rule, child, diagnosis};
use crate::base::{Control, Error, Result, words};

/// pest's tokens and the tree together take about this much for each node.
const NODE_BYTES: usize = 500;

/// Reads one piece of the passage `text`. Spans count from the start of `text`.
pub fn parse(text: &str, piece: &Piece, ctl: &Control) -> Result<Statement> {
    if let Some(fault) = &piece.fault {
        return Err(fault.clone());
    }
    ctl.reserve(piece.nodes * NODE_BYTES)?;
    let builder = Builder { text, offset: piece.span.start, ctl };
    let source = builder.source(piece.span);
    let mut pairs = Grammar::parse(Rule::statement, source)
        .map_err(|error| diagnosis::explain(&error, source, piece.span.start))?;
    builder.statement(child(&mut pairs))
}

impl Builder<'_> {
    fn statement(&self, pair: Pair) -> Result<Statement> {
        let (rule, mut parts) = (pair.as_rule(), pair.clone().into_inner());
        let first = child(&mut parts);
        Ok(match rule {
            Rule::show => Statement::Show(self.expression(first)?),
            Rule::steps => Statement::Steps(self.expression(first)?),
            Rule::proof => Statement::Prove(self.proof(pair)?),
            Rule::assertion if first.as_rule() == Rule::proof => Statement::Assert(Claim::Proof(self.proof(first)?)),
            Rule::assertion => Statement::Assert(Claim::Value(self.expression(first)?)),
            Rule::command => {
                let name = if first.as_rule() == Rule::question { "help" } else { first.as_str() };
                let mut argument = child(&mut parts).as_str();
                if !pair.as_str().starts_with(':') {
                    argument = argument.trim_matches(['(', ')']);
                }
                Statement::Command { name: name.into(), argument: unquoted(argument).into() }
            }
            _ => match parts.nth(1) {
                Some(value) => self.assignment(self.primary(first)?, self.expression(value)?)?,
                None => Statement::Value(self.expression(first)?),
            },
        })
    }

    fn assignment(&self, target: Expr, value: Expr) -> Result<Statement> {
        let whole = target.span.to(value.span);
        let comparison = format!("to compare, write {} == {}", self.quoted(target.span), self.quoted(value.span));
        match target.kind {
            Kind::Name(name) => Ok(Statement::Assign { name, value }),
            Kind::Index(base, indices) if base.as_name().is_some() => {
                let name = base.as_name().unwrap_or_default().into();
                Ok(Statement::SetEntry { name, name_span: base.span, indices, value })
            }
            Kind::Call { name, arguments } => {
                let mut parameters: Vec<String> = Vec::new();
                for argument in &arguments {
                    let Some(parameter) = argument.as_name() else {
                        let indices =
                            words::joined(arguments.iter().take(2).map(|index| self.quoted(index.span)), ", ");
                        return Err(Error::new("a function's parameters must be plain names")
                            .hint(format!("to change an entry, write {name}[{indices}] = …"))
                            .hint(comparison)
                            .at(argument.span));
                    };
                    if parameters.iter().any(|earlier| earlier == parameter) {
                        return Err(Error::new(format!("the parameter {parameter} appears twice")).at(argument.span));
                    }
                    parameters.push(parameter.into());
                }
                let source = self.source(whole).into();
                Ok(Statement::Define { name, name_span: target.span, parameters, body: value, source })
            }
            _ => Err(Error::new("only a name, an entry or a function can stand before =")
                .hint(comparison)
                .at(target.span)),
        }
    }

    fn proof(&self, pair: Pair) -> Result<Proof> {
        let mut parts = pair.into_inner();
        let claim = self.expression(child(&mut parts))?;
        Ok(Proof {
            source: self.source(claim.span).into(),
            claim,
            declarations: parts.skip(1).map(|pair| self.declaration(pair)).collect::<Result<_>>()?,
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
            Rule::any_index => Range::Integers(bound()?, bound()?),
            Rule::any_permutation => Range::Permutations(bound()?),
            _ => Range::Scalars,
        };
        Ok(Declaration { names, range, span })
    }
}

/// The text inside a pair of quotes of any style, or all of it.
pub(super) fn unquoted(text: &str) -> &str {
    const QUOTES: [char; 7] = ['"', '“', '”', '„', '\'', '‘', '’'];
    text.strip_prefix(QUOTES).and_then(|rest| rest.strip_suffix(QUOTES)).unwrap_or(text)
}
