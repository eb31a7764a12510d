//! Words and names as math that LaTeX, MathJax and KaTeX all set alike.
//!
//! The three agree on little inside `\text`, and a `$` there would end the formula in Markdown. So every sign that is
//! not plain text stands outside it, as math.

use crate::ring::Symbol;

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉";

/// Each of the characters, and the math for it. Only the sets of numbers need more than amsmath, and pandoc loads that.
#[rustfmt::skip]
const SIGNS: &[(&str, &str)] = &[
    ("#", "\\#"), ("$", "\\$"), ("%", "\\%"), ("&", "\\&"), ("_", "\\_"), ("{", "\\{"), ("}", "\\}"),
    ("^", "{}^{\\wedge}"), ("~", "\\sim"), ("\\", "\\backslash"), ("`", "\\grave{\\ }"), ("|│∣", "\\vert"),
    ("<", "<"), (">", ">"), ("≤⩽", "\\leq"), ("≥⩾", "\\geq"), ("≠", "\\neq"), ("≈", "\\approx"), ("≡", "\\equiv"),
    ("×", "\\times"), ("·⋅∙", "\\cdot"), ("∗", "\\ast"), ("÷", "\\div"), ("∕⁄", "/"), ("±", "\\pm"), ("−", "-"),
    ("√", "\\surd"), ("∛", "{}^{3}\\!\\surd"), ("∜", "{}^{4}\\!\\surd"), ("∞", "\\infty"), ("‖", "\\Vert"),
    ("∈", "\\in"), ("∉", "\\notin"), ("∩", "\\cap"), ("⊆", "\\subseteq"), ("⊇", "\\supseteq"), ("⊥⟂", "\\perp"),
    ("°º", "{}^{\\circ}"), ("′", "{}^{\\prime}"), ("ᵀ", "{}^{T}"), ("ᴴ", "{}^{H}"), ("†", "{}^{\\dagger}"),
    ("⁻", "{}^{-}"), ("⁺", "{}^{+}"), ("…", "\\ldots"), ("⋮", "\\vdots"), ("⟨", "\\langle"), ("⟩", "\\rangle"),
    ("←", "\\leftarrow"), ("→", "\\rightarrow"), ("↔", "\\leftrightarrow"), ("─", "-"),
    ("┌", "\\lceil"), ("┐", "\\rceil"), ("└", "\\lfloor"), ("┘", "\\rfloor"),
    ("ℝ", "\\mathbb{R}"), ("ℂ", "\\mathbb{C}"), ("ℤ", "\\mathbb{Z}"), ("ℚ", "\\mathbb{Q}"), ("ℕ", "\\mathbb{N}"),
    ("𝔽", "\\mathbb{F}"), ("ⁿ", "{}^{n}"), ("ᵐ", "{}^{m}"), ("ᵏ", "{}^{k}"), ("ᵗ", "{}^{t}"), ("ˣ", "{}^{x}"),
    ("ᵢ", "{}_{i}"), ("ⱼ", "{}_{j}"), ("ₖ", "{}_{k}"), ("ₘ", "{}_{m}"), ("ₙ", "{}_{n}"), ("₊", "{}_{+}"), ("₋", "{}_{-}"),
    ("↦", "\\mapsto"), ("⇒⟹", "\\Rightarrow"), ("⇐⟸", "\\Leftarrow"), ("⇔⟺", "\\Leftrightarrow"),
    ("⊂", "\\subset"), ("⊃", "\\supset"), ("∪", "\\cup"), ("∖", "\\setminus"), ("∅", "\\emptyset"),
    ("⊕", "\\oplus"), ("⊗", "\\otimes"), ("∘", "\\circ"), ("∧", "\\wedge"), ("∨", "\\vee"), ("∓", "\\mp"),
    ("∑", "\\sum"), ("∏", "\\prod"), ("∫", "\\int"), ("∂", "\\partial"), ("∇", "\\nabla"),
    ("≅", "\\cong"), ("∼", "\\sim"), ("≃", "\\simeq"), ("∝", "\\propto"), ("∀", "\\forall"), ("∃", "\\exists"),
    ("⋯", "\\cdots"), ("⋱", "\\ddots"), ("∥", "\\parallel"), ("∠", "\\angle"), ("″", "{}^{\\prime\\prime}"),
    ("ℓ", "\\ell"), ("ϕ", "\\phi"), ("ϵ", "\\epsilon"), ("ς", "\\varsigma"), ("ϑ", "\\vartheta"), ("ϱ", "\\varrho"),
];

/// The math for a character that is not plain text.
pub fn sign(c: char) -> Option<String> {
    let digit = |digits: &str| digits.chars().position(|own| own == c);
    if let Some(greek) = Symbol::greek_name(c.encode_utf8(&mut [0; 4])) {
        Some(greek_letter(greek))
    } else if let Some(digit) = digit(RAISED) {
        Some(format!("{{}}^{{{digit}}}"))
    } else if let Some(digit) = digit(LOWERED) {
        Some(format!("{{}}_{{{digit}}}"))
    } else {
        SIGNS.iter().find(|(all, _)| all.contains(c)).map(|(_, math)| (*math).into())
    }
}

fn greek_letter(name: &str) -> String {
    if name == "omicron" { "o".into() } else { format!("\\{name}") }
}

/// The character as it may stand inside `\text`, if it is no sign.
fn letter(c: char) -> Option<char> {
    match c {
        '–' | '—' | '‐' | '‑' => Some('-'),
        '‘' | '’' => Some('\''),
        '“' | '”' | '„' => Some('"'),
        '\t' | '\u{a0}' => Some(' '),
        _ if c.is_ascii_graphic() || c == ' ' || c.is_alphanumeric() => Some(c),
        _ => None,
    }
}

/// Whether it is a sign that pdfLaTeX can print only as math.
pub fn needs_math(c: char) -> bool {
    // These few are in its text fonts.
    !c.is_ascii() && !"×·÷±°º¹²³†…".contains(c) && sign(c).is_some()
}

/// Whether pdfLaTeX can print it, as text or as math. Letters beyond the Latin ones need another engine.
pub fn is_known(c: char) -> bool {
    letter(c).is_some_and(|own| own <= 'ž') || sign(c).is_some()
}

pub fn text(words: &str) -> String {
    let (mut math, mut run) = (String::new(), String::new());
    let set = |run: &str| if run.is_empty() { String::new() } else { format!("\\text{{{run}}}") };
    let mut rest = words;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let digits = rest.len() - rest.trim_start_matches(|c: char| c.is_ascii_digit()).len();
        // Word would draw a bare radical with an empty box under it.
        if c == '√'
            && digits > 0
            && !rest[digits..].strip_prefix('.').is_some_and(|after| after.starts_with(char::is_numeric))
        {
            math += &format!("{}\\sqrt{{{}}}", set(&std::mem::take(&mut run)), &rest[..digits]);
            rest = &rest[digits..];
            continue;
        }
        if let Some(sign) = sign(c) {
            // Braces keep the space of an operator from around it.
            math += &format!("{}{{{sign}}}", set(&std::mem::take(&mut run)));
            continue;
        }
        let piece = letter(c).map_or_else(|| format!("[U+{:04X}]", u32::from(c)), String::from);
        // Within one run, TeX would merge two spaces, two hyphens or two primes.
        if matches!(&*piece, " " | "-" | "'") && run.ends_with(&piece) {
            math += &set(&std::mem::take(&mut run));
        }
        run += &piece;
    }
    math + &set(&run)
}

/// A variable or an indeterminate, with its digits as a subscript.
pub fn name(name: &str) -> String {
    let (letters, tail) = Symbol::split(name);
    let letters = match Symbol::greek_name(letters) {
        Some(greek) => greek_letter(greek),
        None if letters.len() == 1 => letters.into(),
        None if letters.is_ascii() && letters.contains('_') => word("mathrm", letters),
        None => text(letters),
    };
    let index = |index: &str| match Symbol::greek_name(index) {
        _ if index.is_ascii() => index.to_owned(),
        Some(greek) => greek_letter(greek),
        None => text(index),
    };
    let indices = Vec::from_iter(tail.trim_start_matches('_').split('_').map(index));
    if tail.is_empty() { letters } else { format!("{letters}_{{{}}}", indices.join(",")) }
}

/// A name whole, in the math font of this command.
pub fn word(command: &str, name: &str) -> String {
    if name.is_ascii() { format!("\\{command}{{{}}}", name.replace('_', "\\_")) } else { text(name) }
}
