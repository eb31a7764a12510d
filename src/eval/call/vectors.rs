//! Arguments that are lists of vectors, or the names of functions.

use std::ops::Range;
use std::sync::Arc;

use super::Call;
use crate::base::Result;
use crate::eval::Environment;
use crate::linear::spaces::{Family, Variables};
use crate::scalar::AnyMatrix;
use crate::syntax::{Clause, Cue};
use crate::value::Value;
use crate::value::lists::{Doubt, Item, List, Reader, Role};

impl<'c> Call<'c> {
    /// The variables that the call names, if it does.
    pub fn named_variables(&self) -> Result<Option<Variables>> {
        let named = self.letters_after(Clause::FunctionsOf)?;
        Ok((!named.is_empty()).then(|| named.into_iter().collect()))
    }

    /// The function that argument k names. Where a name is also a variable, it means the variable.
    pub fn function(&self, k: usize) -> Option<&'c str> {
        let name = self.arguments.get(k)?.as_name()?;
        let has_value = self.host.is_assigned(name) || name == "I";
        (!has_value && self.host.target(name).is_some()).then_some(name)
    }

    /// A list of vectors for each run of arguments, all in one space.
    pub fn families<const N: usize>(&mut self, runs: [(Range<usize>, Role); N]) -> Result<[Family; N]> {
        let mut families = self.each_family(&runs)?.into_iter();
        Ok(std::array::from_fn(|_| families.next().expect("there is a family for each run")))
    }

    pub fn each_family(&mut self, runs: &[(Range<usize>, Role)]) -> Result<Vec<Family>> {
        let mut lists = Vec::new();
        for (run, role) in runs {
            let item = |k: usize| {
                let (span, is_by_rows) =
                    (Some(self.arguments[k].span), self.arguments[k].cue() == Some(&Cue::ListOfRows));
                Ok(Item { value: self.evaluated(k, None)?, span, is_by_rows })
            };
            lists.push(List { items: run.clone().map(item).collect::<Result<_>>()?, role: *role });
        }
        let named = self.named_variables()?.or_else(|| self.variables_when_saved(&lists));
        let mut reader = Reader::new(self.builtin.name(), named, self.ctl);
        reader.is_otherwise = self.is_read_otherwise;
        let families = reader.read(&lists, &mut self.host.state().notes);
        self.doubt = self.doubt.or(reader.doubt);
        families
    }

    /// Up to format 3, a saved span of functions has all of t..z and the Greek letters for variables, or failing those all.
    fn variables_when_saved(&mut self, lists: &[List]) -> Option<Variables> {
        self.host.state().saved_format.filter(|&format| format <= Environment::FORMAT_WITH_LETTERS)?;
        let (mut letters, mut are_functions) = (Variables::new(), true);
        for Item { value, .. } in lists.iter().flat_map(|list| &list.items) {
            value.each_part(&mut |part| are_functions &= matches!(part, Value::Scalar(_)));
            letters.extend(value.symbols().into_iter().filter(|x| !x.is_pi()));
        }
        if letters.iter().any(|x| x.is_main()) {
            letters.retain(|x| x.is_main());
        }
        (are_functions && !letters.is_empty()).then_some(letters)
    }

    /// These arguments as one list.
    pub fn family(&mut self, run: Range<usize>, role: Role) -> Result<Family> {
        self.families([(run, role)]).map(|[family]| family)
    }

    /// The first argument, which is one vector, and the list in the `others`.
    pub fn vector_and_family(&mut self, others: Range<usize>, role: Role) -> Result<[Family; 2]> {
        match self.exact(0)? {
            other @ Value::Space(_) => Err(self.needs(0, "a vector", &other).hint("U <= W asks whether U lies in W")),
            given => match self.families([(0..1, Role::Vector), (others, role)])? {
                [vector, _] if vector.count() != 1 => Err(self.needs(0, "one vector", &given)),
                both => Ok(both),
            },
        }
    }

    /// Argument k, a matrix that stands for the list of its columns.
    pub fn columns(&mut self, k: usize) -> Result<Arc<AnyMatrix>> {
        let a = self.matrix(k)?;
        if self.arguments[k].cue() != Some(&Cue::ListOfRows) {
            return Ok(a);
        }
        self.doubt = Some(Doubt::Rows);
        Ok(if self.is_read_otherwise { Arc::new(a.transpose()) } else { a })
    }

    /// Whether its vectors may be others than those that were read.
    pub fn is_in_doubt(&self) -> bool {
        self.doubt.is_some()
    }
}
