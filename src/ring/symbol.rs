//! Indeterminates: their names and the order in which they print.

use std::cmp::Ordering;
use std::fmt;
use std::sync::{LazyLock, PoisonError, RwLock};

use rustc_hash::FxHashMap;

/// An indeterminate. The derived order is that of first use: it sorts terms in memory and is never seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

#[derive(Default)]
struct SymbolTable {
    by_symbol: Vec<&'static str>,
    by_name: FxHashMap<&'static str, Symbol>,
}

static NAMES: LazyLock<RwLock<SymbolTable>> = LazyLock::new(RwLock::default);

#[rustfmt::skip]
const GREEK: [(&str, &str, &str); 24] = [
    ("alpha", "Alpha", "αΑ"), ("beta", "Beta", "βΒ"), ("gamma", "Gamma", "γΓ"), ("delta", "Delta", "δΔ"),
    ("epsilon", "Epsilon", "εΕ"), ("zeta", "Zeta", "ζΖ"), ("eta", "Eta", "ηΗ"), ("theta", "Theta", "θΘ"),
    ("iota", "Iota", "ιΙ"), ("kappa", "Kappa", "κΚ"), ("lambda", "Lambda", "λΛ"), ("mu", "Mu", "μΜ"),
    ("nu", "Nu", "νΝ"), ("xi", "Xi", "ξΞ"), ("omicron", "Omicron", "οΟ"), ("pi", "Pi", "πΠ"),
    ("rho", "Rho", "ρΡ"), ("sigma", "Sigma", "σΣ"), ("tau", "Tau", "τΤ"), ("upsilon", "Upsilon", "υΥ"),
    ("phi", "Phi", "φΦ"), ("chi", "Chi", "χΧ"), ("psi", "Psi", "ψΨ"), ("omega", "Omega", "ωΩ"),
];

impl Symbol {
    /// About what one indeterminate takes as the entry of a matrix. Names are never freed, so whoever makes many
    /// checks for room first.
    pub const BYTES: usize = 300;

    /// A lower-case Latin letter, a Greek letter or its name, and then any subscript.
    pub fn is_name(name: &str) -> bool {
        Self::is_stem(Self::split(name).0)
    }

    fn is_stem(letters: &str) -> bool {
        matches!(letters.as_bytes(), [b'a'..=b'z']) || Self::greek(letters).is_some()
    }

    pub fn named(name: &str) -> Option<Symbol> {
        Self::is_name(name).then(|| Self::intern(name))
    }

    /// In backquotes, any name is that of an indeterminate.
    pub fn quoted(name: &str) -> Symbol {
        Self::intern(name)
    }

    /// Whether it reads back only from between backquotes.
    pub fn needs_quotes(self) -> bool {
        self.name().starts_with(char::is_alphabetic) && !Self::is_name(self.name())
    }

    /// The usual indeterminate of a characteristic polynomial.
    pub fn t() -> Symbol {
        Self::intern("t")
    }

    /// An indeterminate that no user can name, and so one that none of their values holds. A message shows its label.
    pub fn fresh(label: &str) -> Symbol {
        Self::intern(&format!("<{label}>"))
    }

    pub fn is_fresh(self) -> bool {
        self.name().starts_with('<')
    }

    /// π and pi are one number, and so one symbol.
    fn intern(name: &str) -> Symbol {
        let name = if name == "π" { "pi" } else { name };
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

    /// A name's letters, and its subscript: digits and underscores, and after a single letter's underscore anything.
    pub fn split(name: &str) -> (&str, &str) {
        let before_digits = |text: &str| text.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').len();
        let stem = name.split_once('_').map(|(head, _)| before_digits(head)).filter(|&end| Self::is_stem(&name[..end]));
        name.split_at(stem.unwrap_or_else(|| before_digits(name)))
    }

    /// The name and the letter, small or capital, that `letters` is one of.
    fn greek(letters: &str) -> Option<(&'static str, char)> {
        if letters.len() < 2 {
            return None;
        }
        let mut all =
            GREEK.iter().flat_map(|&(small, capital, letters)| [small, capital].into_iter().zip(letters.chars()));
        all.find(|&(name, letter)| letters == name || letters.chars().eq([letter]))
    }

    /// `lambda` for both `lambda` and `λ`. The capitals that look Latin have no such name in LaTeX, and none here.
    pub fn greek_name(letters: &str) -> Option<&'static str> {
        Self::greek(letters).filter(|(_, letter)| !"ΑΒΕΖΗΙΚΜΝΟΡΤΧ".contains(*letter)).map(|(name, _)| name)
    }

    /// The other names that a reader would take for this one: `λ` for `lambda`, and `x1` for `x_1`.
    pub fn look_alikes(name: &str) -> Vec<String> {
        let (letters, tail) = Self::split(name);
        let greek = Self::greek(letters);
        let stems = greek.map_or(vec![letters.into()], |(word, letter)| vec![word.to_string(), letter.to_string()]);
        let digits = tail.trim_start_matches('_');
        let spellings =
            |stem: &String| [format!("{stem}{digits}"), format!("{stem}_{digits}")].into_iter().take(1 + digits.len());
        stems.iter().flat_map(spellings).filter(|other| other != name && Self::is_name(other)).collect()
    }

    /// t..z and the Greek letters: the unknowns, whose degree orders the terms before that of the parameters.
    pub fn is_main(self) -> bool {
        self.is_latin_unknown() || Self::greek(Self::split(self.name()).0).is_some()
    }

    /// t..z.
    pub fn is_latin_unknown(self) -> bool {
        matches!(Self::split(self.name()).0.as_bytes(), [b't'..=b'z'])
    }

    pub fn pi() -> Symbol {
        Self::intern("pi")
    }

    pub fn is_pi(self) -> bool {
        self.name() == "pi"
    }

    /// The order of `cmp_names`, but for w after z, as books have it.
    pub fn cmp_unknowns(&self, other: &Symbol) -> Ordering {
        let stem = |x: &Symbol| match Self::split(x.name()).0 {
            "w" => "z~",
            other => other,
        };
        stem(self).cmp(stem(other)).then_with(|| self.cmp_names(other))
    }

    /// Dictionary order, with runs of digits compared as numbers: `a2` before `a10`.
    pub fn cmp_names(&self, other: &Symbol) -> Ordering {
        let key = |name: &'static str| {
            let (letters, tail) = Self::split(name);
            let runs = tail.split('_').map(|run| run.trim_start_matches('0'));
            let runs = runs.map(|run| (if run.contains(char::is_alphabetic) { usize::MAX } else { run.len() }, run));
            (letters, runs)
        };
        let (a, b) = (self.name(), other.name());
        let ((a_letters, a_runs), (b_letters, b_runs)) = (key(a), key(b));
        a_letters.cmp(b_letters).then_with(|| a_runs.cmp(b_runs)).then_with(|| a.cmp(b))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.name().strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
            Some(label) => f.write_str(label),
            None if self.needs_quotes() => write!(f, "`{}`", self.name()),
            None => f.write_str(self.name()),
        }
    }
}
