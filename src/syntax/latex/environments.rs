//! The LaTeX environments that ringmat knows, and the arguments that each takes. No argument is ever read as an entry.

use crate::base::{Error, Result, Span, words};
use crate::syntax::tokens::{Token, tokens};

#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Matrix,
    Determinant,
    /// Double bars.
    Norm,
    Equations,
    /// Equations, with a second column for remarks.
    Cases,
}

/// What stands in braces after the name.
#[derive(Clone, Copy, PartialEq)]
pub enum Parameter {
    None,
    Columns,
    Count,
    /// How many columns stand before a bar.
    Bar,
    Length,
}

const MATRICES: &[&str] = &[
    "matrix",
    "pmatrix",
    "bmatrix",
    "Bmatrix",
    "smallmatrix",
    "psmallmatrix",
    "bsmallmatrix",
    "Bsmallmatrix",
    "NiceMatrix",
    "pNiceMatrix",
    "bNiceMatrix",
    "BNiceMatrix",
    "mat",
];
const ARRAYS: &[&str] = &["array", "subarray", "NiceArray", "pNiceArray", "bNiceArray", "BNiceArray", "pmat"];
const EQUATIONS: &[&str] = &[
    "math",
    "displaymath",
    "equation",
    "subequations",
    "eqnarray",
    "align",
    "aligned",
    "flalign",
    "gather",
    "gathered",
    "lgathered",
    "rgathered",
    "multline",
    "multlined",
    "split",
];

/// A name with a parameter is also in the grammar's `tex_has_parameter`, and one for equations in `tex_system_start`.
pub const KNOWN: &[(&[&str], Meaning, Parameter)] = &[
    (MATRICES, Meaning::Matrix, Parameter::None),
    (ARRAYS, Meaning::Matrix, Parameter::Columns),
    (&["amat"], Meaning::Matrix, Parameter::Bar),
    (&["vmatrix", "vsmallmatrix", "vNiceMatrix", "vmat"], Meaning::Determinant, Parameter::None),
    (&["vNiceArray"], Meaning::Determinant, Parameter::Columns),
    (&["Vmatrix", "Vsmallmatrix", "VNiceMatrix"], Meaning::Norm, Parameter::None),
    (&["VNiceArray"], Meaning::Norm, Parameter::Columns),
    (EQUATIONS, Meaning::Equations, Parameter::None),
    (&["alignat", "alignedat", "xalignat", "xxalignat", "linsys"], Meaning::Equations, Parameter::Count),
    (&["spreadlines"], Meaning::Equations, Parameter::Length),
    (&["cases", "dcases", "rcases", "drcases"], Meaning::Cases, Parameter::None),
];

/// The keys of nicematrix that change only the looks. Others, such as `first-row`, make labels of some cells.
const LOOKS: &[&str] = &[
    "baseline",
    "cell-space-bottom-limit",
    "cell-space-limits",
    "cell-space-top-limit",
    "columns-width",
    "extra-margin",
    "hlines",
    "hvlines",
    "left-margin",
    "margin",
    "name",
    "nullify-dots",
    "right-margin",
    "small",
    "vlines",
];

pub struct Environment<'a> {
    pub name: &'a str,
    pub meaning: Meaning,
    parameter: Parameter,
}

impl<'a> Environment<'a> {
    pub fn named(name: &'a str) -> Result<Self> {
        let stem = name.strip_suffix('*').unwrap_or(name);
        match KNOWN.iter().find(|(names, ..)| names.contains(&stem)) {
            Some(&(_, meaning, parameter)) => Ok(Environment { name, meaning, parameter }),
            None => {
                Err(Error::new(format!("{} is not a LaTeX environment that ringmat reads", words::clipped(name, 30)))
                    .hint("it reads matrices such as pmatrix, vmatrix and array, and systems such as cases and align"))
            }
        }
    }

    /// Checks what stands in square brackets, and gives the place of the bar that it draws.
    pub fn option(&self, option: &str) -> Result<Option<usize>> {
        let option = option[1..option.len() - 1].trim();
        if ["t", "b", ""].contains(&option) || option.chars().all(|c| "lcr|".contains(c)) {
            return Ok(columns_before_bar(option));
        }
        let is_look = |setting: &str| {
            let key = setting.split('=').next().unwrap_or_default().trim();
            LOOKS.contains(&key) || ["l", "c", "r", "t", "b", ""].contains(&key)
        };
        let is_width = self.name == "multlined" && option.contains(char::is_alphabetic);
        if is_width || self.name.contains("Nice") && option.split(',').all(is_look) {
            return Ok(None);
        }
        Err(Error::new(format!("the option [{}] of {} is not read", words::clipped(option, 30), self.name))
            .hint("leave it out, along with any cells that are only labels"))
    }

    /// Checks what stands in braces, and gives the place of the bar that it draws.
    pub fn parameter(&self, parameter: Option<&str>) -> Result<Option<usize>> {
        let inside = parameter.map(|text| text[1..text.len() - 1].trim());
        let is_count = |text: &str| text.chars().all(|c| c.is_ascii_digit() || c == '-');
        match (self.parameter, inside) {
            (Parameter::None | Parameter::Columns, None) | (Parameter::Length, Some(_)) => Ok(None),
            (Parameter::None, Some(_)) => Err(Error::new(format!("{} takes no column letters; array does", self.name))),
            (Parameter::Columns, Some(columns)) => check_columns(columns).map(|()| columns_before_bar(columns)),
            (Parameter::Count, Some(count)) if is_count(count) => Ok(None),
            (Parameter::Bar, Some(count)) if is_count(count) => Ok(count.parse().ok()),
            (Parameter::Count | Parameter::Bar | Parameter::Length, _) => {
                let wanted = if self.parameter == Parameter::Length { "a length" } else { "a number of columns" };
                Err(Error::new(format!("{} needs {wanted} in braces after its name", self.name)))
            }
        }
    }
}

/// `@{.}` and `@{+}` print a sign between two cells, which are then no two entries.
fn check_columns(columns: &str) -> Result<()> {
    let is_sign =
        |insert: &str| insert.trim_start_matches(|c| "{} \\,;:!".contains(c)).starts_with(['+', '-', '=', '.']);
    if columns.split('@').skip(1).any(is_sign) {
        return Err(Error::new("these column letters put a sign between the cells").hint("move it into the cells"));
    }
    if columns.starts_with(|c: char| c.is_ascii_digit() || "+-\\".contains(c)) {
        return Err(Error::new("an array needs its column letters in these braces"));
    }
    Ok(())
}

/// 2 for `cc|c`.
fn columns_before_bar(columns: &str) -> Option<usize> {
    let (before, _) = columns.rsplit_once('|').filter(|_| !columns.contains(['*', '{']))?;
    Some(before.matches(char::is_alphabetic).count())
}

/// The refusal of the first unknown environment in a statement that starts at `offset`.
pub fn first_unknown(source: &str, offset: usize) -> Option<Error> {
    tokens(source).filter(|(token, _)| *token == Token::Open("\\end")).find_map(|(_, begin)| {
        let (name, rest) = source[begin.end..].trim_start().strip_prefix('{')?.split_once('}')?;
        let place = Span::new(offset + begin.start, offset + source.len() - rest.len());
        Environment::named(name).err().map(|error| error.at(place))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::Environment;

    #[test]
    fn every_environment_reads_with_its_arguments() {
        let session = &mut Environment::default();
        for &(names, meaning, parameter) in KNOWN {
            let argument = match parameter {
                Parameter::None => "",
                Parameter::Columns => "[t]{>{\\displaystyle}rC}",
                Parameter::Count => "{3}",
                Parameter::Bar => "[r]{1}",
                Parameter::Length => "{2ex}",
            };
            for name in names.iter().flat_map(|name| [name.to_string(), format!("{name}*")]) {
                let around = |body: &str| format!("\\begin{{{name}}}{argument} {body} \\end{{{name}}}");
                let (matrix, system) = (around("1 & 2 \\\\ 3 & 4"), around("x + y &= 3 \\\\ x - y &= 1"));
                let claims = match meaning {
                    Meaning::Matrix => vec![format!("{matrix} == [1, 2; 3, 4]")],
                    Meaning::Determinant => vec![format!("{matrix} == -2")],
                    Meaning::Norm => vec![format!("solve({system}) == (2, 1)")],
                    Meaning::Equations | Meaning::Cases => {
                        vec![format!("solve({system}) == (2, 1)"), format!("{} == 5", around("2 + 3"))]
                    }
                };
                for claim in claims {
                    assert_eq!(session.value(&claim), session.value("true"), "{claim}");
                }
            }
        }
    }
}
