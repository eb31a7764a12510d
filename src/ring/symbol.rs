//! Indeterminates: their names and the order in which they print.

use std::cmp::Ordering;
use std::fmt;
use std::sync::{LazyLock, PoisonError, RwLock};

use rustc_hash::FxHashMap;

/// An indeterminate. The derived order is that of first use: it sorts terms in memory and is never seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

#[derive(Default)]
struct Names {
    by_symbol: Vec<&'static str>,
    by_name: FxHashMap<&'static str, Symbol>,
}

static NAMES: LazyLock<RwLock<Names>> = LazyLock::new(RwLock::default);

#[rustfmt::skip]
const GREEK: [(&str, char); 24] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'), ("eta", 'η'),
    ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'),
    ("omicron", 'ο'), ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'φ'),
    ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'),
];

impl Symbol {
    /// About what one indeterminate takes as the entry of a matrix. Names are never freed, so whoever makes many
    /// checks for room first.
    pub const BYTES: usize = 300;

    /// A lower-case Latin or Greek letter, or a Greek letter's name, then any digits and underscores.
    pub fn is_name(name: &str) -> bool {
        let letters = Self::split(name).0;
        let latin = letters.len() == 1 && letters.bytes().all(|letter| letter.is_ascii_lowercase());
        latin || Self::greek_name(letters).is_some()
    }

    pub fn named(name: &str) -> Option<Symbol> {
        Self::is_name(name).then(|| Self::intern(name))
    }

    /// The usual indeterminate of a characteristic polynomial.
    pub fn t() -> Symbol {
        Self::intern("t")
    }

    /// An indeterminate that no user can name, and so one that none of their values holds.
    pub fn fresh(label: &str) -> Symbol {
        Self::intern(&format!("<{label}>"))
    }

    fn intern(name: &str) -> Symbol {
        let mut names = NAMES.write().unwrap_or_else(PoisonError::into_inner);
        if let Some(&symbol) = names.by_name.get(name) {
            return symbol;
        }
        let (symbol, name): (_, &str) = (Symbol(names.by_symbol.len() as u32), String::leak(name.into()));
        names.by_symbol.push(name);
        names.by_name.insert(name, symbol);
        symbol
    }

    pub fn name(self) -> &'static str {
        NAMES.read().unwrap_or_else(PoisonError::into_inner).by_symbol[self.0 as usize]
    }

    /// A name's letters, and the digits and underscores after them.
    pub fn split(name: &str) -> (&str, &str) {
        name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').len())
    }

    fn greek(letters: &str) -> Option<(&'static str, char)> {
        GREEK.into_iter().find(|&(name, letter)| letters == name || letters.chars().eq([letter]))
    }

    /// `lambda` for both `lambda` and `λ`.
    pub fn greek_name(letters: &str) -> Option<&'static str> {
        Self::greek(letters).map(|(name, _)| name)
    }

    /// The other names that a reader would take for this one: `λ` for `lambda`, and `x1` for `x_1`.
    pub fn look_alikes(name: &str) -> Vec<String> {
        let (letters, tail) = Self::split(name);
        let greek = Self::greek(letters);
        let stems = greek.map_or(vec![letters.into()], |(word, letter)| vec![word.to_string(), letter.to_string()]);
        let digits = tail.trim_start_matches('_');
        let spellings =
            |stem: &String| [format!("{stem}{digits}"), format!("{stem}_{digits}")].into_iter().take(1 + digits.len());
        stems.iter().flat_map(spellings).filter(|other| other != name).collect()
    }

    /// t..z and the Greek letters: the unknowns, whose degree orders the terms before that of the parameters.
    pub fn is_main(self) -> bool {
        let letters = Self::split(self.name()).0;
        matches!(letters.as_bytes(), [b't'..=b'z']) || Self::greek_name(letters).is_some()
    }

    /// Dictionary order, with runs of digits compared as numbers: `a2` before `a10`.
    pub fn cmp_names(&self, other: &Symbol) -> Ordering {
        let key = |name: &'static str| {
            let (letters, tail) = Self::split(name);
            let runs = tail.split('_').map(|run| run.trim_start_matches('0')).map(|run| (run.len(), run));
            (letters, runs)
        };
        let (a, b) = (self.name(), other.name());
        let ((a_letters, a_runs), (b_letters, b_runs)) = (key(a), key(b));
        a_letters.cmp(b_letters).then_with(|| a_runs.cmp(b_runs)).then_with(|| a.cmp(b))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}
