//! The notation of `plain` and `table`, which must read back in the session that printed it.

use crate::eval::Environment;
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::scalar::spelling::{Notation, Plain, Shortened};
use crate::scalar::tree::{Base, Factor, Sum};
use crate::syntax::BUILT_IN;
use crate::value::Value;

/// The functions in which values are written.
const PRINTED: [&str; 18] = [
    "sqrt", "root", "span", "exp", "cos", "sin", "tan", "log", "acos", "asin", "atan", "delta", "real", "imag", "abs",
    "arg", "radical", "sparse",
];

/// What a session has made of the names in which values are written.
#[derive(Clone, Copy, Debug, Default)]
pub struct SessionNames {
    /// For each of `PRINTED`, whether the user's function hides it.
    hidden: [bool; PRINTED.len()],
    has_im: bool,
    /// An indeterminate that is free for the polynomial of a root, if t is not.
    unknown: Option<Symbol>,
    /// An i reads back as the imaginary unit, where nothing beside it makes it a letter.
    pub i_is_im: bool,
    /// Whether the letter i needs backquotes.
    quotes_i: bool,
    /// Whether the imaginary unit is written as i.
    pub writes_i: bool,
}

impl SessionNames {
    pub fn of(session: &Environment) -> SessionNames {
        let is_im = |name| session.variable(name).map(|value| *value == Scalar::im().into());
        let is_free = |name: &String| session.variable(name).is_none();
        let unknown = session.variable("t").and_then(|_| (0u64..).map(|k| format!("t{k}")).find(is_free));
        SessionNames {
            hidden: PRINTED.map(|name| session.builtin(name).is_none()),
            has_im: is_im("im") == Some(false),
            unknown: unknown.and_then(|name| Symbol::named(&name)),
            i_is_im: is_im("i").unwrap_or(session.callee("i").is_none()),
            quotes_i: false,
            writes_i: false,
        }
    }

    /// Those for writing this value.
    pub fn for_value(self, value: &Value) -> SessionNames {
        SessionNames { quotes_i: value.symbols().contains(&Symbol::quoted("i")) && !value.shows_letter_i(), ..self }
    }

    fn hides(&self, function: &str) -> bool {
        PRINTED.iter().zip(self.hidden).any(|(name, is_hidden)| is_hidden && *name == function)
    }

    pub fn unknown(&self) -> Symbol {
        self.unknown.unwrap_or_else(Symbol::t)
    }
}

#[derive(Clone, Copy)]
pub struct Typed {
    pub names: SessionNames,
    pub most: Shortened,
    /// Whether it may write √ and ….
    pub has_signs: bool,
    /// Whether it also has ·, − and raised exponents, as a working does.
    pub is_drawn: bool,
}

/// Small characters above or below the line.
#[derive(Clone, Copy)]
pub enum Script {
    Raised,
    Lowered,
}

impl Script {
    /// The text without its spaces, if common fonts have each of its characters so.
    pub fn of(self, text: &str) -> Option<String> {
        let (usual, small) = match self {
            Script::Raised => ("0123456789+-−THkmnt", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻ᵀᴴᵏᵐⁿᵗ"),
            Script::Lowered => ("0123456789+-−kmnt", "₀₁₂₃₄₅₆₇₈₉₊₋₋ₖₘₙₜ"),
        };
        let own = |c: char| usual.chars().zip(small.chars()).find(|pair| pair.0 == c).map(|pair| pair.1);
        text.chars().filter(|&c| c != ' ').map(own).collect()
    }
}

pub fn superscript(exponent: &str) -> String {
    Script::Raised.of(exponent).unwrap_or_else(|| format!("^{exponent}"))
}

impl Notation for Typed {
    fn most(&self) -> Shortened {
        self.most
    }

    fn remark(&self, words: String) -> String {
        if self.has_signs { words } else { words.replace('…', "...") }
    }

    fn is_bookish(&self) -> bool {
        self.has_signs
    }

    fn small(&self, exponent: &str) -> Option<String> {
        Script::Raised.of(exponent).filter(|_| self.is_drawn)
    }

    fn letter(&self, x: Symbol) -> String {
        match x.name() {
            "i" if self.names.quotes_i => "`i`".into(),
            "lambda" if self.is_drawn => "λ".into(),
            "mu" if self.is_drawn => "μ".into(),
            _ => x.to_string(),
        }
    }

    fn minus(&self) -> &'static str {
        if self.is_drawn { " − " } else { " - " }
    }

    fn exponent(&self, exponent: u32) -> String {
        if self.is_drawn && exponent != 1 { superscript(&exponent.to_string()) } else { Plain.exponent(exponent) }
    }

    fn times(&self, left: &Factor, right: &Factor) -> &'static str {
        let is_coefficient = matches!(
            (left, &right.base),
            (Factor { base: Base::Number(_), exponent: 1 }, Base::Sqrt(_) | Base::Nested(..))
        );
        if self.has_signs && is_coefficient {
            ""
        } else if self.is_drawn {
            "·"
        } else {
            "*"
        }
    }

    fn imaginary(&self) -> &'static str {
        match self.names {
            SessionNames { writes_i: true, .. } => "i",
            SessionNames { has_im: true, .. } => "ringmat.im",
            _ => "im",
        }
    }

    fn radical(&self, inner: &Sum) -> [&'static str; 2] {
        let is_whole = inner.is_single();
        match (self.has_signs, self.names.hides("sqrt")) {
            (true, _) if is_whole => ["√", ""],
            (true, _) => ["√(", ")"],
            (false, true) => ["ringmat.sqrt(", ")"],
            (false, false) => ["sqrt(", ")"],
        }
    }

    fn function(&self, name: &str) -> String {
        if self.names.hides(name) { format!("{BUILT_IN}{name}") } else { name.into() }
    }
}
