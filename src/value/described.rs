//! A set that is known only by its description, since it is no subspace and no solution set.

use std::sync::Arc;

use super::Value;
use crate::base::Result;
use crate::scalar::{AnyModulus, Printer, Sink};
use crate::syntax::SetBuilder;

#[derive(Clone, Debug)]
pub struct DescribedSet {
    pub builder: Arc<SetBuilder>,
    /// What each name in it meant when it was made.
    pub captured: Vec<(String, Value)>,
    /// The definition of each of the user's functions that it calls, with the variables which that reads.
    pub relies_on: Vec<(String, Vec<Option<Value>>)>,
    pub modulus: Option<AnyModulus>,
}

impl PartialEq for DescribedSet {
    fn eq(&self, other: &Self) -> bool {
        self.builder.source == other.builder.source
            && (&self.captured, &self.relies_on, &self.modulus) == (&other.captured, &other.relies_on, &other.modulus)
    }
}

impl DescribedSet {
    /// As it was written, with a legend for the names that would not read back as what they were.
    pub(super) fn write(&self, printer: Printer, out: Sink) -> Result<()> {
        let words = |text: &str| printer.notation.remark(text.into());
        let differs = |(name, value): &&(String, Value)| {
            value.as_indeterminate().is_none_or(|x| x.name() != name || printer.notation.letter(x).starts_with('`'))
        };
        let legend = Vec::from_iter(self.captured.iter().filter(differs));
        let [open, close] = if legend.is_empty() && self.modulus.is_none() { ["", ""] } else { ["(", ")"] };
        out(&words(&format!("{open}{}", self.builder.source)))?;
        if let Some(modulus) = &self.modulus {
            out(&words(" mod ")).and_then(|()| out(&modulus.written(printer.notation).text))?;
        }
        for (k, (name, value)) in legend.into_iter().enumerate() {
            out(&words(&format!("{} {name} = ", if k == 0 { " where" } else { "," })))?;
            value.write(printer, out)?;
        }
        out(close)
    }
}

impl Value {
    pub fn as_indeterminate(&self) -> Option<crate::ring::Symbol> {
        if let Value::Scalar(a) = self { a.as_indeterminate() } else { None }
    }

    /// Each described set in it, at any depth.
    pub fn described_sets(&self) -> Vec<Arc<DescribedSet>> {
        let mut all = Vec::new();
        self.each_part(&mut |part| all.extend(if let Value::Set(set) = part { Some(set.clone()) } else { None }));
        all
    }
}
