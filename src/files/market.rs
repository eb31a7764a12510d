//! Matrix Market files: array and coordinate, with every field and symmetry.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Contents, Source, numbers};
use crate::base::{Result, limits, words};
use crate::matrix::sparse::{SparseEntry, SparseMatrix};
use crate::ring::Rationals;
use crate::scalar::{AnyMatrix, AnyRing, CompactScalars, Scalar};

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
    Hermitian,
}

/// The real and the imaginary part of an entry.
type Parts = [Scalar; 2];

impl Symmetry {
    /// What an entry makes the one across the diagonal.
    fn mirrored(self, [real, imaginary]: &Parts) -> Option<Parts> {
        match self {
            Symmetry::General => None,
            Symmetry::Symmetric => Some([real.clone(), imaginary.clone()]),
            Symmetry::Skew => Some([real.neg(), imaginary.neg()]),
            Symmetry::Hermitian => Some([real.clone(), imaginary.neg()]),
        }
    }
}

/// Whether a line is the format's header, even a damaged one, and no mere mention of it. Read as a table, the sizes
/// and indices of such a file would pass for entries.
pub fn is_banner(line: &str) -> bool {
    let mut words = line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let is_format = |word: &str| ["array", "coordinate"].iter().any(|format| format.eq_ignore_ascii_case(word));
    words.next().is_some_and(|word| word.eq_ignore_ascii_case("MatrixMarket"))
        && (line.trim_start().starts_with("%%") || words.take(2).any(is_format))
}

/// The words of one line.
struct MarketLine<'a> {
    source: &'a Source<'a>,
    number: usize,
    words: SmallVec<[&'a str; 5]>,
}

impl MarketLine<'_> {
    fn fault(&self, word: usize, cause: impl std::fmt::Display) -> crate::base::Error {
        self.source.fault(self.number, word + 1, cause)
    }

    fn expect(&self, count: usize, what: &str) -> Result<()> {
        match self.words.len() == count {
            true => Ok(()),
            false => Err(self.fault(count.min(self.words.len()), format_args!("this line should hold {what}"))),
        }
    }

    /// Which of `choices` a word of the header is.
    fn choice(&self, word: usize, choices: &[&str]) -> Result<usize> {
        choices.iter().position(|choice| choice.eq_ignore_ascii_case(self.words[word])).ok_or_else(|| {
            let found = words::clipped(self.words[word], 30);
            self.fault(word, format_args!("{found} is not supported; ringmat reads {}", words::list(choices, "and")))
        })
    }

    fn size(&self, word: usize) -> Result<usize> {
        let found = self.words[word];
        found.parse().map_err(|_| self.fault(word, format_args!("{} is not a count", words::clipped(found, 30))))
    }

    fn index(&self, word: usize, most: usize) -> Result<usize> {
        let index = self.size(word)?;
        let inside = index.checked_sub(1).filter(|&index| index < most);
        inside.ok_or_else(|| self.fault(word, format_args!("the index {index} is outside 1..{most}")))
    }

    fn value(&self, word: usize, integer: bool) -> Result<Scalar> {
        let value = numbers::parse_fortran(self.words[word], self.source.ctl)?;
        value.filter(|value| !integer || value.as_integer().is_some()).ok_or_else(|| {
            let kind = if integer { "an integer" } else { "a number" };
            self.fault(word, format_args!("{} is not {kind}", words::clipped(self.words[word], 30)))
        })
    }
}

pub fn read(source: &Source, text: &str) -> Result<Contents> {
    let split = |(line, number)| MarketLine { source, number, words: str::split_whitespace(line).collect() };
    let mut lines = text.lines().zip(1..).map(split).filter(|line| !line.words.is_empty());
    let early_end = |what: &str| source.fault(text.lines().count(), 1, format_args!("the file ends before {what}"));
    let header = lines.next().ok_or_else(|| early_end("its header"))?;
    if !header.words[0].trim_start_matches('%').eq_ignore_ascii_case("MatrixMarket") {
        return Err(header.fault(0, "a Matrix Market file must start with %%MatrixMarket"));
    }
    header.expect(5, "%%MatrixMarket matrix, a format, a field and a symmetry")?;
    header.choice(1, &["matrix"])?;
    let is_array = header.choice(2, &["array", "coordinate"])? == 0;
    let fields = ["integer", "unsigned-integer", "real", "double", "rational", "complex", "pattern"];
    let field = fields[header.choice(3, &fields[..fields.len() - usize::from(is_array)])?];
    let symmetries = [Symmetry::General, Symmetry::Symmetric, Symmetry::Skew, Symmetry::Hermitian];
    let symmetry = symmetries[header.choice(4, &["general", "symmetric", "skew-symmetric", "hermitian"])?];

    let mut lines = lines.filter(|line| !line.words[0].starts_with('%'));
    let sizes = lines.next().ok_or_else(|| early_end("its sizes"))?;
    sizes.expect(
        if is_array { 2 } else { 3 },
        if is_array { "rows and columns" } else { "rows, columns and entries" },
    )?;
    let (rows, cols) = (sizes.size(0)?, sizes.size(1)?);
    if is_array { limits::check_shape(rows, cols) } else { limits::check_sparse((rows, cols), sizes.size(2)?) }?;
    if symmetry != Symmetry::General && rows != cols {
        return Err(sizes.fault(1, "a symmetric, skew-symmetric or Hermitian matrix must be square"));
    }

    // An array runs down each column, from the diagonal if the rest follows by symmetry.
    let top = |j| match symmetry {
        Symmetry::General => 0,
        Symmetry::Symmetric | Symmetry::Hermitian => j,
        Symmetry::Skew => j + 1,
    };
    let mut places = (0..cols).flat_map(|j| (top(j)..rows).map(move |i| (i, j)));
    let count = if is_array { places.clone().count() } else { sizes.size(2)? };
    let (values, what) = match (field, is_array) {
        ("pattern", _) => (0, "a row and a column"),
        ("complex", true) => (2, "a real and an imaginary part"),
        ("complex", false) => (2, "a row, a column, a real and an imaginary part"),
        (_, true) => (1, "one entry"),
        (_, false) => (1, "a row, a column and a value"),
    };
    let first_value = if is_array { 0 } else { 2 };
    let ring = CompactScalars::new(&if field == "pattern" || field.ends_with("integer") {
        AnyRing::INTEGERS
    } else {
        AnyRing::Rationals(Rationals)
    });
    let (zeros, mut taken) = (SparseMatrix::zeros(&ring, (rows, cols))?, FxHashSet::default());
    let mut given = [zeros.clone(), zeros];
    // False if the place is taken.
    let mut place = |(i, j): (usize, usize), parts: &Parts| {
        for (all, part) in given.iter_mut().zip(parts).filter(|(_, part)| !part.is_zero()) {
            all.push(SparseEntry::new(i, j, ring.of(part, source.ctl)?), source.ctl)?;
        }
        Ok::<_, crate::base::Error>(is_array || taken.insert((i as u32, j as u32)))
    };
    for read in 0..count {
        source.ctl.poll()?;
        let line = lines.next().ok_or_else(|| early_end(&format!("entry {} of {count}", read + 1)))?;
        line.expect(first_value + values, what)?;
        let (i, j) =
            if is_array { places.next().unwrap_or_default() } else { (line.index(0, rows)?, line.index(1, cols)?) };
        let mut parts = [1, 0].map(Scalar::integer);
        for (part, word) in parts.iter_mut().zip(first_value..first_value + values) {
            *part = line.value(word, field.ends_with("integer"))?;
        }
        match symmetry.mirrored(&parts) {
            Some(mirrored) if i != j => drop(place((j, i), &mirrored)?),
            Some(_) if symmetry == Symmetry::Skew && !parts.iter().all(Scalar::is_zero) => {
                return Err(line.fault(0, "a skew-symmetric matrix has zeros on its diagonal"));
            }
            Some(_) if symmetry == Symmetry::Hermitian && !parts[1].is_zero() => {
                return Err(line.fault(first_value + 1, "a Hermitian matrix has real numbers on its diagonal"));
            }
            _ => {}
        }
        // Some programs add up repeated entries and others keep the last.
        if !place((i, j), &parts)? {
            return Err(line.fault(0, format_args!("the entry at ({}, {}) is given twice", i + 1, j + 1)));
        }
    }
    if let Some(extra) = lines.next() {
        return Err(
            extra.fault(0, format_args!("the sizes call for {}, and this is one more", words::count(count, "entry")))
        );
    }
    let matrix = |part: SparseMatrix<_>| AnyMatrix::from_sparse(part.finished(), source.ctl)?.lowered(source.ctl);
    let [real, imaginary] = given;
    let imaginary = (!imaginary.entries().is_empty()).then(|| matrix(imaginary)).transpose()?;
    Ok(Contents::Numbers { real: matrix(real)?, imaginary })
}
