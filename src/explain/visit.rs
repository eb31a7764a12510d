//! The scalars in a step, wherever they stand.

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
    fn rewrite(&mut self, image: Image, ctl: &Control) -> Result<()> {
        match self {
            Formula::Scalar(a) => image(a).map(|image| *a = image),
            Formula::Matrix(figure) | Formula::Det(figure) => figure.rewrite(image, ctl),
            Formula::Name(..) | Formula::Signs(_) => Ok(()),
            Formula::Call(_, inner) | Formula::Power(inner, _) | Formula::Unary(_, inner) => inner.rewrite(image, ctl),
            Formula::Sum(terms) => terms.iter_mut().try_for_each(|(_, term)| term.rewrite(image, ctl)),
            Formula::Product(parts) | Formula::Column(parts) => {
                parts.iter_mut().try_for_each(|part| part.rewrite(image, ctl))
            }
            Formula::Binary(_, parts) | Formula::Raised(parts) => {
                parts.iter_mut().try_for_each(|part| part.rewrite(image, ctl))
            }
        }
    }
}

impl Step {
    /// The same step with each scalar replaced by its image.
    pub fn mapped(&self, image: Image, ctl: &Control) -> Result<Step> {
        let mut step = self.clone();
        match &mut step {
            Step::Text(phrases) => phrases.iter_mut().try_for_each(|phrase| match phrase {
                Phrase::Words(_) => Ok(()),
                Phrase::Math(formula) => formula.rewrite(image, ctl),
            })?,
            Step::Equations(chains) => {
                chains.iter_mut().flatten().try_for_each(|formula| formula.rewrite(image, ctl))?
            }
            Step::Rows { ops, result, .. } => {
                for Operation { op, scale, .. } in ops {
                    if let Some(factor) = op.factor().map(&mut *image).transpose()? {
                        *op = op.map(|_| factor);
                    }
                    *scale = scale.as_ref().map(&mut *image).transpose()?;
                }
                result.rewrite(image, ctl)?;
            }
            Step::Reasoned(first, lines) => {
                first.rewrite(image, ctl)?;
                lines.iter_mut().try_for_each(|(formula, _)| formula.rewrite(image, ctl))?;
            }
            Step::Terms(terms) => {
                for term in terms {
                    term.product.rewrite(image, ctl)?;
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
