//! What `prove` says of a claim, and `check` of a person's work.

use crate::base::Prose;
use crate::value::Value;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Finding {
    Proved,
    Disproved,
    Right,
    Wrong,
    Unclear,
}

impl Finding {
    pub fn word(self) -> &'static str {
        match self {
            Finding::Proved => "Proved",
            Finding::Disproved => "Disproved",
            Finding::Right => "Right",
            Finding::Wrong => "Wrong",
            Finding::Unclear => "Unclear",
        }
    }
}

#[derive(Debug)]
pub struct Verdict {
    pub finding: Finding,
    /// One line that starts with the word of the finding.
    pub headline: Prose,
    /// For a disproof: the value of each name, and then of each side.
    pub counterexample: Vec<(String, Value)>,
}

impl Verdict {
    pub fn is_upheld(&self) -> bool {
        matches!(self.finding, Finding::Proved | Finding::Right)
    }
}
