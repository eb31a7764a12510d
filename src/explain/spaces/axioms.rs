//! The working of "is it a vector space?" and "is it an inner product?": each axiom in turn.

use crate::explain::{Formula, Page, Phrase, say};

/// What was found of one axiom.
pub struct Tested {
    pub name: &'static str,
    /// What it says.
    pub law: Vec<Phrase>,
    /// `None` if that is undecided.
    pub holds: Option<bool>,
    /// The witness, if it fails.
    pub given: Vec<Vec<Formula>>,
    /// What was computed.
    pub values: Vec<Vec<Formula>>,
    /// What that shows.
    pub conclusion: &'static str,
    /// Why it fails, on one line.
    pub witness: Option<String>,
}

/// `general` names the elements on which the identities were found. The structure is a `noun` if all hold.
pub fn each(page: &mut Page, general: Vec<Vec<Formula>>, all: Vec<Tested>, noun: &str) {
    if all.iter().any(|axiom| axiom.holds == Some(true)) {
        say!(page, "An axiom holds if it does so for any scalars and for these general vectors:");
        page.equations(general);
    }
    let failed = all.iter().filter(|axiom| axiom.holds == Some(false)).count();
    let is_settled = failed > 0 || all.iter().all(|axiom| axiom.holds.is_some());
    for (Tested { name, law, holds, given, values, conclusion, .. }, k) in all.into_iter().zip(1..) {
        let (first, rest) = name.split_at(1);
        say!(page, format!("{k}. {}{rest}: ", first.to_uppercase()), law, ".");
        if !given.is_empty() {
            say!(page, "Take");
            page.equations(given);
            values.iter().take(1).for_each(|_| say!(page, "Then"));
        }
        page.equations(values);
        say!(
            page,
            conclusion,
            match holds {
                Some(true) => "It holds.",
                Some(false) => "It fails.",
                None => "It could not be decided.",
            }
        );
    }
    if is_settled {
        say!(page, format!("So this is {}{noun}.", if failed > 0 { "not " } else { "" }));
    }
}

impl Tested {
    pub fn undecided(name: &'static str, law: Vec<Phrase>) -> Tested {
        Tested { name, law, holds: None, given: Vec::new(), values: Vec::new(), conclusion: "", witness: None }
    }
}
