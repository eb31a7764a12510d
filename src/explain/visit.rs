//! The scalars and the formulas in a step, wherever they stand.

use super::{Figure, Formula, Operation, Phrase, Step};
use crate::base::{Control, Result};
use crate::scalar::Scalar;

type Image<'a> = &'a mut dyn FnMut(&Scalar) -> Result<Scalar>;

impl Figure {
    fn rewrite(&mut self, image: Image, ctl: &Control) -> Result<()> {
        self.matrix.map(ctl, image).map(|matrix| self.matrix = matrix)
    }
}

impl Formula {
    /// Visits it, and then each formula inside it.
    pub(super) fn each_part(&mut self, visit: &mut dyn FnMut(&mut Formula)) {
        visit(self);
        match self {
            Formula::Scalar(_) | Formula::Matrix(_) | Formula::Det(_) | Formula::Name(..) | Formula::Signs(_) => {}
            Formula::Call(_, inner) | Formula::Power(inner, _) | Formula::Unary(_, inner) => inner.each_part(visit),
            Formula::Sum(terms) => terms.iter_mut().for_each(|(_, term)| term.each_part(visit)),
            Formula::Product(parts) | Formula::Column(parts) => parts.iter_mut().for_each(|part| part.each_part(visit)),
            Formula::Summation(parts) => parts.iter_mut().for_each(|part| part.each_part(visit)),
            Formula::Integral(parts) | Formula::Difference(parts) => {
                parts.iter_mut().for_each(|part| part.each_part(visit))
            }
            Formula::Binary(_, parts) | Formula::Raised(parts) | Formula::Subscripted(parts) => {
                parts.iter_mut().for_each(|part| part.each_part(visit))
            }
        }
    }

    fn rewrite(&mut self, image: Image, ctl: &Control) -> Result<()> {
        let mut outcome = Ok(());
        self.each_part(&mut |part| match part {
            _ if outcome.is_err() => {}
            Formula::Scalar(a) => outcome = image(a).map(|image| *a = image),
            Formula::Matrix(figure) | Formula::Det(figure) => outcome = figure.rewrite(image, ctl),
            _ => {}
        });
        outcome
    }
}

fn formulas_in(phrases: &mut [Phrase]) -> impl Iterator<Item = &mut Formula> {
    phrases.iter_mut().filter_map(|phrase| if let Phrase::Math(formula) = phrase { Some(formula) } else { None })
}

impl Step {
    pub(super) fn formulas(&mut self) -> Vec<&mut Formula> {
        match self {
            Step::Text(phrases) => formulas_in(phrases).collect(),
            Step::Equations(chains) => chains.iter_mut().flatten().collect(),
            Step::Rows { .. } => Vec::new(),
            Step::Reasoned(first, lines) => [first].into_iter().chain(lines.iter_mut().map(|(line, _)| line)).collect(),
            Step::Terms(terms) => terms.iter_mut().map(|term| &mut term.product).collect(),
        }
    }

    /// The same step with each scalar replaced by its image.
    pub fn mapped(&self, image: Image, ctl: &Control) -> Result<Step> {
        let mut step = self.clone();
        step.formulas().into_iter().try_for_each(|formula| formula.rewrite(image, ctl))?;
        match &mut step {
            Step::Text(_) | Step::Equations(_) | Step::Reasoned(..) => {}
            Step::Rows { ops, result, .. } => {
                for Operation { op, scale, .. } in ops {
                    if let Some(factor) = op.factor().map(&mut *image).transpose()? {
                        *op = op.map(|_| factor);
                    }
                    *scale = scale.as_ref().map(&mut *image).transpose()?;
                }
                result.rewrite(image, ctl)?;
            }
            Step::Terms(terms) => {
                for term in terms {
                    term.value = image(&term.value)?;
                }
            }
        }
        Ok(step)
    }

    pub fn each_scalar(&self, ctl: &Control, mut visit: impl FnMut(&Scalar)) -> Result<()> {
        let mut same = |a: &Scalar| {
            visit(a);
            Ok(a.clone())
        };
        self.mapped(&mut same, ctl).map(drop)
    }
}
