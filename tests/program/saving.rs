//! `:save`, `:run`, and the files that earlier releases wrote.

use std::fs;

use crate::{files, plain, project, read, refusal};

/// x and y each hold the other's indeterminate, so no order of plain assignments could restore them.
const STATE: &str = "p = x^2 + y; x = y + 1; y = p - 1/2; I = 7; truth = 1 == 1; E = zeros(2, 0) mod 9\n\
                     M = [1/(a - λ), 2; 3, b_1] mod 7; big = -3^100/2^70\n\
                     f(u, v) = det([u, 1 # a comment\n 2, v]) + x\n";
const SHOW: &str = "p; x; y; I; truth; E; M; big; f(1, 2)";
const VALUES: &str = "x^2 + y\ny + 1\nx^2 + y - 1/2\n7\ntrue\nzeros(2, 0) mod 9\n[6/(λ + 6*a), 2; 3, b_1] mod 7\n\
                      -515377520732011331036461129765621272702107522001/1180591620717411303424\ny + 1\n";

fn show() -> String {
    SHOW.replace("; ", "\n")
}

#[test]
fn restores_equal_values_whatever_is_assigned() {
    let folder = tempfile::tempdir().unwrap();
    plain(folder.path(), &format!("{STATE}:save first.rmat\n:save \"my work.rmat\"\n:save “my work.rmat”"));
    assert_eq!(plain(folder.path(), &format!("a = 5; x = 6\n:run my work.rmat\n{}", show())), VALUES);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

/// Each format that was ever released keeps its file here, written from `STATE`.
#[test]
fn opens_the_files_of_every_release() {
    for path in files("tests/saved", "rmat") {
        assert_eq!(plain(&project("."), &format!(":run {}\n{}", path.display(), show())), VALUES);
    }
}

/// The values that format 2 added, saved and restored where their names mean other things.
const NEWER: &str =
    "r = [root(t^3 - 2, 2), sqrt(1 + im)*x]; T = (P = [sqrt(8)] , (true,)); g = z + y mod (2, z^2 + z + 1)\n";
const HIDING: &str = "sqrt(a) = 0*a; root(a, b) = 0*a; im = 0; t = 0; z = 0\n";
const SHOW_NEWER: &str = ":clear sqrt root im t z\nr\nT\ng";
const NEWER_VALUES: &str =
    "[root(t^3 - 2, 2), sqrt(1 + im)*x]\n(P = [2*sqrt(2)], (true,))\ny + z mod (2, z^2 + z + 1)\n";

#[test]
fn restores_algebraic_numbers_whatever_is_defined() {
    let folder = tempfile::tempdir().unwrap();
    plain(folder.path(), &format!("{NEWER}{HIDING}:save a.rmat"));
    let released = project("tests/saved/format-2.rmat");
    for file in ["a.rmat", released.to_str().unwrap()] {
        assert_eq!(plain(folder.path(), &format!("{HIDING}:run {file}\n{SHOW_NEWER}")), NEWER_VALUES);
    }
}

/// The values that format 3 added.
const NEWEST: &str = "U = span(s, s^2); c = [exp(2w)*cos(w), (-2)^n*log(3), sqrt(w)*acos(1/3)]\n";
const HIDING_NEWEST: &str =
    "span(a) = 0*a; exp(a) = 0*a; cos(a) = 0*a; log(a) = 0*a; acos(a) = 0*a; s = 0; w = 0; n = 0\n";

#[test]
fn restores_subspaces_and_closed_forms_whatever_is_defined() {
    let folder = tempfile::tempdir().unwrap();
    plain(folder.path(), &format!("{NEWEST}{HIDING_NEWEST}:save a.rmat"));
    let released = project("tests/saved/format-3.rmat");
    let compare = format!(":clear span exp cos log acos s w n\nold = (U, c)\n{NEWEST}old[1] == U and old[2] == c");
    for file in ["a.rmat", released.to_str().unwrap()] {
        assert_eq!(plain(folder.path(), &format!("{HIDING_NEWEST}:run {file}\n{compare}")), "true\n");
    }
}

/// The meanings and the conditions that format 4 added.
const KNOWING: &str = "N = rowspace([1, 2; 2, 4]); S = solve(u + v = 1); L = eigenvalues([1, 1; 0, 2]); W = [1, 1 | 2]\n\
                       V = eigenvectors(diag(1, 2)); G = span([2; 0], [1; 0]); Q = polynomials(1); h = rank([1, k; k, 1])\n";

#[test]
fn restores_what_values_know() {
    let folder = tempfile::tempdir().unwrap();
    plain(folder.path(), &format!("{KNOWING}saved(a) = 0*a\n:save a.rmat"));
    let released = project("tests/saved/format-4.rmat");
    for file in ["a.rmat", released.to_str().unwrap()] {
        let asked =
            "N == span([2; 4]) and (3, -2) in S and L == [2, 1] and dim(solve(W)) == 1 and V[1][3] == span([5; 0])";
        let script = format!(":run {file}\n{asked}\ndim(G mod 2)\nsubs(h, k, 2)");
        assert_eq!(plain(folder.path(), &script), "true\n1\n2\n");
        for (question, cause) in [("subs(h, k, 1)", "k - 1 ≠ 0"), ("t in Q", "polynomials(1, t)")] {
            assert!(refusal(folder.path(), &format!(":run {file}\n{question}")).contains(cause));
        }
    }
}

/// Release 0.3 wrote this file, and printed these values after running it.
#[test]
fn letters_in_an_older_file_stay_letters() {
    let folder = tempfile::tempdir().unwrap();
    let released = project("tests/saved/letters/format-3.rmat");
    plain(folder.path(), &format!(":run {}\nnew(x) = x + i\n:save again.rmat", released.display()));
    let asked =
        "coeff(square(1), i, 2)\npower(2)\npower(t)\nslower(t)\nbeside(2)\ngcd(4, 6)\ndim(U)\ncoeff(both, `i`, 0)";
    for file in ["again.rmat", released.to_str().unwrap()] {
        assert_eq!(
            plain(folder.path(), &format!(":run {file}\n{asked}")),
            "1\ne^2\nexp(t)\nexp(t - 1)\n2*f\n7\n2\nim\n"
        );
    }
    assert_eq!(plain(folder.path(), ":run again.rmat\nnew(1)"), "1 + im\n");
}

#[test]
fn what_is_printed_reads_back_where_its_names_are_taken() {
    let start = format!("r = [root(t^3 - 2, 2) + im; sqrt(2 + 2^(1/3))]\n{HIDING}");
    for format in ["plain", "table"] {
        let text = plain(&project("."), &format!("{start}:format {format}\nr"));
        assert_eq!(plain(&project("."), &format!("{start}s = {text}s == r")), "true\n");
    }
}

#[test]
fn a_large_tuple_is_saved_in_parts() {
    let (folder, make) = (tempfile::tempdir().unwrap(), "(A = 10^5000*ones(20), (1, 2))");
    plain(folder.path(), &format!("T = {make}\n:save big.rmat"));
    assert_eq!(plain(folder.path(), &format!(":run big.rmat\nT == {make}\n:vars")).lines().count(), 3);
    assert_eq!(plain(folder.path(), &format!(":run big.rmat\nT == {make}")), "true\n");
}

#[test]
fn large_values_are_saved_in_parts() {
    let folder = tempfile::tempdir().unwrap();
    let make =
        "f(i, j) = (i*j)^9 + i; P = (x + y + 1/3)^150/(x - 2); A = matrix(200, 200, f)^2 mod 10^50; B = [1, 2; P, 3]";
    plain(folder.path(), &format!("{make}\n:save big.rmat"));
    assert!(read(&folder.path().join("big.rmat")).lines().count() > 12);
    let compare = format!(":run big.rmat\nA0 = A; B0 = B; P0 = P\n{make}\nA == A0\nB == B0\nP == P0");
    assert_eq!(plain(folder.path(), &compare), "true\ntrue\ntrue\n");
}

#[test]
fn leaves_other_files_alone() {
    let folder = tempfile::tempdir().unwrap();
    let notes = folder.path().join("notes.rmat");
    fs::write(&notes, "# my notes\n").unwrap();
    assert!(refusal(folder.path(), "x = 1\n:save notes.rmat").contains("will not be overwritten"));
    assert!(refusal(folder.path(), ":save missing/x.rmat").contains("no such file"));
    assert_eq!((read(&notes).as_str(), fs::read_dir(&folder).unwrap().count()), ("# my notes\n", 1));
}

#[test]
fn a_picture_replaces_only_another_picture() {
    let folder = tempfile::tempdir().unwrap();
    plain(folder.path(), "plot([1, 2], \"a.svg\")\nplot([2, 0; 0, 3], \"a.svg\")");
    assert!(read(&folder.path().join("a.svg")).contains("det = 6"));
    fs::write(folder.path().join("b.tex"), "my thesis").unwrap();
    assert!(refusal(folder.path(), "plot([1, 2], \"b.tex\")").contains("will not be overwritten"));
    assert_eq!(read(&folder.path().join("b.tex")), "my thesis");
}

#[test]
fn leaves_a_read_only_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    let work = folder.path().join("work.rmat");
    plain(folder.path(), "x = 1\n:save work.rmat");
    let mut permissions = work.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&work, permissions).unwrap();
    assert!(refusal(folder.path(), "x = 2\n:save work.rmat").contains("read-only"));
    assert_eq!(plain(folder.path(), ":run work.rmat\nx"), "1\n");
}

#[cfg(unix)]
#[test]
fn a_draft_is_private_and_a_signal_removes_it() {
    use std::os::unix::{fs::PermissionsExt, process::ExitStatusExt};
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        let folder = tempfile::tempdir().unwrap();
        let script = ["-e", "A = 3^(10^7)*ones(6)", "-e", ":save work.rmat"];
        let mut child = crate::ringmat(&script).current_dir(&folder).spawn().unwrap();
        crate::eventually("a draft appears", || fs::read_dir(&folder).unwrap().count() > 0);
        let mode = fs::read_dir(&folder).unwrap().next().unwrap().unwrap().metadata().unwrap().permissions().mode();
        crate::send_signal(name, child.id());
        assert_eq!((child.wait().unwrap().signal(), fs::read_dir(&folder).unwrap().count()), (Some(number), 0));
        assert_eq!(mode & 0o077, 0);
    }
}

#[test]
fn paths_are_relative_to_the_script_that_names_them() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("class")).unwrap();
    for (name, text) in
        [("a.rmat", ":run b.rmat"), ("b.rmat", "load('m.csv')"), ("m.csv", "1,2"), ("c.rmat", ":run ../class/c.rmat")]
    {
        fs::write(folder.path().join("class").join(name), text).unwrap();
    }
    assert_eq!(plain(folder.path(), ":run class/a.rmat"), "[1, 2]\n");
    assert!(refusal(folder.path(), ":run class/c.rmat").contains("runs itself"));
}
