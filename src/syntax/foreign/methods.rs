//! The methods and functions of other programs, and the code that does their work here.
//!
//! Code is offered only from the table, whose every entry a test runs. A name or an argument that is not known may
//! mean anything, and gets no code.

use super::first_word;
use crate::base::{Error, prose, words};
use crate::syntax::tokens::{Token, tokens};

/// Names in lower case, and their code. `$1` is the owner of a method, or the first argument of a function.
pub const TRANSLATIONS: &[(&[&str], &str)] = &[
    (&["t"], "$1'"),
    (&["h", "conjugate_transpose"], "$1^H"),
    (&["transpose"], "transpose($1)"),
    (&["conj", "conjugate"], "conj($1)"),
    (&["real"], "real($1)"),
    (&["imag"], "imag($1)"),
    (&["i", "inv", "inverse", "invert"], "inv($1)"),
    (&["pinv", "pseudoinverse"], "pinv($1)"),
    (&["det", "determinant"], "det($1)"),
    (&["trace"], "trace($1)"),
    (&["adjugate"], "adjoint($1)"),
    (&["cofactor_matrix"], "cofactors($1)"),
    (&["shape", "dimensions", "len", "length"], "size($1)"),
    (&["chol"], "cholesky($1)"),
    (&["is_positive_definite", "isposdef", "inertia"], "signature($1)"),
    (&["rcf", "rational_form"], "frobenius($1)"),
    (&["nrows", "nrow"], "rows($1)"),
    (&["ncols", "ncol"], "cols($1)"),
    (&["rref", "echelon_form", "rowreduce"], "rref($1)"),
    (&["rank", "matrix_rank", "matrixrank"], "rank($1)"),
    (&["right_nullity"], "nullity($1)"),
    (&["pivots"], "pivots($1)"),
    (&["nullspace", "ker", "right_kernel", "null_space"], "nullspace($1)"),
    // Sage's kernel is on the left.
    (&["kernel", "left_kernel"], "nullspace($1')"),
    (&["columnspace", "column_space"], "colspace($1)"),
    (&["rowspace", "row_space"], "rowspace($1)"),
    (&["solve", "solve_right", "linsolve", "linearsolve", "lusolve"], "solve($1, $2)"),
    (&["lstsq", "solve_least_squares"], "lstsq($1, $2)"),
    (&["charpoly", "characteristic_polynomial"], "charpoly($1)"),
    (&["charpoly", "characteristic_polynomial"], "charpoly($1, $2)"),
    (&["minpoly", "minimal_polynomial"], "minpoly($1)"),
    (&["eigenvalues", "eigenvals", "eigvals", "eigvalsh"], "eigenvalues($1)"),
    (&["eigenvectors", "eigenvects", "eigenvectors_right", "right_eigenvectors"], "eigenvectors($1)"),
    (&["eigenspaces", "eigenspaces_right", "right_eigenspaces"], "eigenvectors($1)"),
    (&["eigenvectors_left", "left_eigenvectors", "eigenspaces_left", "left_eigenspaces"], "eigenvectors($1')"),
    (&["diagonalize", "diagonalization", "eig", "eigenmatrix_right"], "diagonalize($1)"),
    (&["eigh"], "spectral($1)"),
    (&["jordan_form"], "jordan($1)"),
    (&["hermite_form"], "hermite($1)"),
    (&["smith_form"], "smith($1)"),
    (&["lu", "ludecomposition"], "lu($1)"),
    (&["qr", "qrdecomposition", "orth"], "qr($1)"),
    (&["svd", "singular_value_decomposition"], "svd($1)"),
    (&["singular_values", "svdvals"], "singular_values($1)"),
    (&["norm"], "norm($1)"),
    (&["normalized"], "normalize($1)"),
    (&["dot_product"], "dot($1, $2)"),
    (&["dot"], "$1·$2"),
    (&["matmul"], "$1*$2"),
    (&["matrix_power"], "$1^$2"),
    (&["cross", "cross_product"], "cross($1, $2)"),
    (&["kron", "tensor_product"], "kron($1, $2)"),
    (&["multiply_elementwise", "elementwise_product"], "hadamard($1, $2)"),
    (&["augment", "row_join"], "[$1, $2]"),
    (&["stack", "col_join"], "[$1; $2]"),
    (&["reshape"], "reshape($1, $2, $3)"),
    (&["eye", "identity", "identity_matrix"], "identity($1)"),
    (&["zeros", "zero_matrix"], "zeros($1, $2)"),
    (&["ones"], "ones($1, $2)"),
    (&["rand", "randi", "randint"], "random($1, $2)"),
    (&["choose", "nchoosek", "comb"], "binomial($1, $2)"),
    (&["sqrt"], "sqrt($1)"),
    (&["factor"], "factor($1)"),
    (&["roots"], "roots($1)"),
    (&["diff", "derivative"], "diff($1, $2)"),
    (&["subs"], "subs($1, $2, $3)"),
];

const MODULES: [&str; 11] =
    ["np", "numpy", "sp", "sympy", "scipy", "la", "LA", "linalg", "random", "math", "LinearAlgebra"];
/// Keyword arguments that choose a method, or ask for what ringmat gives anyway.
const IDLE_KEYWORDS: [&str; 6] = ["algorithm", "method", "simplify", "subdivide", "rcond", "format"];
/// No longer text is translated, since its code would not fit in a message.
const LONGEST: usize = 200;

fn codes(name: &str) -> impl Iterator<Item = &'static str> {
    let name = name.to_ascii_lowercase();
    TRANSLATIONS.iter().filter(move |(names, _)| names.contains(&name.as_str())).map(|(_, code)| *code)
}

pub fn arity(code: &str) -> usize {
    code.matches('$').count()
}

/// What to write for a call of this name, with `…` for the arguments of a function.
pub fn outline(name: &str) -> Option<String> {
    let code = codes(name).next().filter(|_| name.len() > 1)?;
    Some(match code.split_once('(') {
        Some((function, _)) if !code.contains('\'') => format!("{function}(…)"),
        _ => code.replace("$1", "A").replace("$2", "B"),
    })
}

/// The arguments in the round brackets that `text` starts with, and the text after them.
fn arguments(text: &str) -> Option<(Vec<&str>, &str)> {
    let (mut all, mut start, mut depth) = (Vec::new(), 1, 0usize);
    for (token, span) in tokens(text) {
        match token {
            Token::Open(_) => depth += 1,
            Token::Close(_) => depth = depth.checked_sub(1)?,
            _ => {}
        }
        if depth == 0 || depth == 1 && &text[span.start..span.end] == "," {
            all.push(text.get(start..span.start)?.trim());
            start = span.end;
        }
        if depth == 0 {
            all.retain(|argument| !argument.is_empty());
            return Some((all, &text[span.end..]));
        }
    }
    None
}

/// The name, literal or call that `before` ends in.
fn owner(before: &str) -> &str {
    let mut depth = 0usize;
    let is_outside = |c: char| {
        match c {
            ')' | ']' => depth += 1,
            '(' | '[' if depth > 0 => depth -= 1,
            _ => return depth == 0 && !c.is_alphanumeric() && c != '_' && c != '.',
        }
        false
    };
    before.rsplit(is_outside).next().unwrap_or_default()
}

/// An argument in ringmat's own spelling.
fn argument(text: &str) -> Option<String> {
    let is_method = |&(at, _): &(usize, &str)| text[at + 1..].starts_with(char::is_alphabetic);
    let Some((dot, _)) = text.match_indices('.').find(is_method) else {
        let is_python =
            text.contains(['=', '"', '\n']) || ["True", "False", "None"].contains(&text) || text.starts_with('\'');
        return (!is_python).then(|| text.into());
    };
    let (before, rest) = text.split_at(dot);
    chain(before, rest).filter(|(_, rest)| owner(before) == before && rest.is_empty()).map(|(code, _)| code)
}

fn is_idle(name: &str, argument: &str) -> bool {
    let keyword = argument.split_once('=').map_or("", |(keyword, _)| keyword.trim());
    IDLE_KEYWORDS.contains(&keyword) || name == "jordan_form" && ["transformation", "calc_transform"].contains(&keyword)
}

/// The code for one call. `owner` is `None` for a function of a module.
fn call(name: &str, owner: Option<String>, mut written: Vec<&str>) -> Option<String> {
    written.retain(|argument| !is_idle(name, argument));
    // NumPy takes a shape as one tuple.
    if ["zeros", "ones", "reshape"].contains(&name)
        && let Some(shape) = written.pop_if(|last| last.starts_with('('))
    {
        written.extend(arguments(shape).filter(|(_, rest)| rest.is_empty())?.0);
    }
    let mut operands = Vec::from_iter(owner);
    operands.extend(written.into_iter().map(argument).collect::<Option<Vec<_>>>()?);
    let code = codes(name).find(|code| arity(code) == operands.len())?;
    let has_operator = code.starts_with('$') || code.contains('\'');
    let mut filled = code.to_string();
    for (operand, k) in operands.iter().zip(1..) {
        let is_whole = !has_operator || self::owner(operand) == operand;
        filled = filled.replace(&format!("${k}"), &if is_whole { operand.clone() } else { format!("({operand})") });
    }
    Some(filled)
}

/// The code for `owner` and all the methods that `rest` starts with, and the text after them.
fn chain<'t>(owner: &str, mut rest: &'t str) -> Option<(String, &'t str)> {
    let mut code = (!MODULES.contains(&owner)).then(|| owner.to_string());
    while let Some((name, after)) = rest.strip_prefix('.').and_then(first_word) {
        rest = after;
        if code.is_none() && MODULES.contains(&name) {
            continue;
        }
        let mut written = Vec::new();
        if after.starts_with('(') {
            (written, rest) = arguments(after)?;
        }
        code = Some(call(name, code, written)?);
    }
    Some((code?, rest))
}

/// The refusal of `A.rref()` or `np.linalg.inv(A)`, where `rest` starts at the first dot.
pub fn refusal(before: &str, rest: &str) -> Option<Error> {
    let (name, _) = first_word(rest.strip_prefix('.')?)?;
    let owner = Some(owner(before)).filter(|owner| (1..LONGEST).contains(&owner.len()) && !owner.contains('\n'));
    let owner = owner.unwrap_or("…");
    let end = rest.char_indices().nth(LONGEST).map_or(rest.len(), |(at, _)| at);
    let error = Error::new("there are no methods, and nothing is picked with a dot");
    Some(match chain(owner, &rest[..end]) {
        Some((code, _)) if name == "kernel" => error
            .hint(prose!("write ", ["{}", words::clipped(&code, 80)]))
            .hint("that is the left kernel, as in Sage; without the transpose it is the right one"),
        Some((code, _)) => error.hint(prose!("write ", ["{}", words::clipped(&code, 80)])),
        None if name.len() == 1 => {
            error.hint(prose!("for the first part of a tuple, write ", ["{}[1]", words::clipped(owner, 40)]))
        }
        None => error.hint(match outline(name) {
            Some(code) => format!("the nearest here is {code}, with its arguments in ringmat's own spelling"),
            None => {
                "a function takes the matrix as its first argument, and no keywords; :help lists the functions".into()
            }
        }),
    })
}
