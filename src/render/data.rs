//! A matrix of numbers as a CSV or Matrix Market file, which `load` reads back equal.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{Format, Printable, Style, is_rounded, put_lines, terminal};
use crate::base::{Control, Error, Result};
use crate::files;
use crate::scalar::{AnyMatrix, AnyRing, Printer, Scalar, Sink};
use crate::value::Value;

pub fn write(item: Printable, style: &Style, printer: Printer, out: Sink) -> Result<()> {
    match item {
        Printable::Value(None, value) if is_rounded(value, printer)? => {
            Err(Error::new("csv and mtx hold exact numbers, and this result is rounded")
                .hint("ask for no decimals, or choose another format"))
        }
        Printable::Value(None, Value::Known(known)) => write(Printable::Value(None, &known.plain), style, printer, out),
        Printable::Value(None, Value::Matrix(a)) if style.format == Format::Csv => csv(a, printer.ctl, out),
        Printable::Value(None, Value::Matrix(a)) => market(a, printer.ctl, out),
        // These are no results: they answer a command, or echo what was typed.
        Printable::Value(Some(_), _)
        | Printable::Text(_)
        | Printable::Markup(_)
        | Printable::Comment(_)
        | Printable::Code(_)
        | Printable::NewPage
        | Printable::Gap => terminal(item, &Style { format: Format::Plain, ..*style }, printer, out),
        _ => Err(unfit("this result is no matrix")),
    }
}

fn unfit(why: &str) -> Error {
    Error::new(format!("csv and mtx hold a matrix of rational or complex rational numbers, and {why}"))
        .hint("choose the format plain or json, which holds any result")
}

/// The real and the imaginary part of an entry.
fn parts(entry: Scalar, ctl: &Control) -> Result<[Scalar; 2]> {
    ctl.poll()?;
    let is_rational = |a: &Scalar| matches!(a, Scalar::Integer(_) | Scalar::Rational(_));
    let parts = match &entry {
        Scalar::Algebraic(..) if entry.symbols().is_empty() => [entry.real(ctl)?, entry.imag(ctl)?],
        _ => [entry, Scalar::integer(0)],
    };
    match parts.iter().find(|part| !is_rational(part)) {
        None => Ok(parts),
        Some(Scalar::Residue(..) | Scalar::Quotient(..)) => Err(unfit("this one has a modulus")),
        Some(_) => Err(unfit("this one holds a letter or an irrational number")),
    }
}

fn csv(a: &AnyMatrix, ctl: &Control, out: Sink) -> Result<()> {
    if a.rows() == 0 || a.cols() == 0 {
        return Err(Error::new("csv cannot hold a matrix with no entries").hint("choose the format mtx"));
    }
    if a.is_vast() {
        return Err(Error::limit(
            format_args!("csv would hold every entry of a {} matrix", a.size()),
            "4096×4096 entries",
        )
        .hint("choose the format mtx"));
    }
    // No line may be written before a refusal.
    a.scalars().try_for_each(|entry| parts(entry, ctl).map(drop))?;
    let cell = |i, j| {
        let [real, imaginary] = parts(a.entry(i, j), ctl)?;
        Ok(match imaginary.sign_and_size() {
            (_, size) if size.is_zero() => real.to_string(),
            (is_negative, size) => format!("{real}{}{size}*i", if is_negative { '-' } else { '+' }),
        })
    };
    for i in 0..a.rows() {
        let mut row: Vec<_> = (0..a.cols()).map(|j| cell(i, j)).collect::<Result<_>>()?;
        if i == 0 && files::could_be_misread(&row) {
            row.iter_mut().filter(|cell| !cell.starts_with('-')).for_each(|cell| cell.insert(0, '+'));
        }
        put_lines([row.join(",")], out)?;
    }
    Ok(())
}

/// A rational number in decimals, if they end. They do within as many places as the denominator has bits.
fn decimal(number: &Scalar) -> Option<String> {
    let Scalar::Rational(number) = number else { return Some(number.to_string()) };
    let places = u32::try_from(number.denom().bits()).ok()?;
    let (scale, rest) = BigInt::from(10).pow(places).div_rem(number.denom());
    let digits = rest.is_zero().then(|| Scalar::integer(number.numer().abs() * scale).to_string())?;
    let digits = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
    let (whole, decimals) = digits.split_at(digits.len() - places as usize);
    let text = format!("{}{whole}.{decimals}", if number.is_negative() { "-" } else { "" });
    Some(text.trim_end_matches('0').trim_end_matches('.').into())
}

/// Other programs read `1/3` wrongly or not at all, so a file that needs it does not claim the field `real`.
fn market(a: &AnyMatrix, ctl: &Control, out: Sink) -> Result<()> {
    let (mut nonzero, mut is_complex, mut is_decimal) = (0, false, true);
    for entry in a.values() {
        nonzero += usize::from(!entry.is_zero());
        let [real, imaginary] = parts(entry, ctl)?;
        is_complex |= !imaginary.is_zero();
        is_decimal = is_decimal && (real.as_integer().is_some() || decimal(&real).is_some());
    }
    let field = match a.ring() {
        AnyRing::Integers(_) => "integer",
        AnyRing::Residues(_) => return Err(unfit("this one has a modulus")),
        _ if is_complex => "complex",
        _ if is_decimal => "real",
        _ => "rational",
    };
    let (rows, cols) = a.shape();
    let is_sparse = 3 * nonzero < a.area() || a.is_vast();
    let (format, count) = if is_sparse { ("coordinate", format!(" {nonzero}")) } else { ("array", String::new()) };
    out(&format!("%%MatrixMarket matrix {format} {field} general\n{rows} {cols}{count}\n"))?;
    let spell =
        |part: &Scalar| (field != "rational").then(|| decimal(part)).flatten().unwrap_or_else(|| part.to_string());
    let mut line = |place: Option<(usize, usize)>, entry| {
        let (place, parts) = (place.map(|(j, i)| format!("{} {}", i + 1, j + 1)), parts(entry, ctl)?);
        let words = place.into_iter().chain(parts[..1 + usize::from(is_complex)].iter().map(spell));
        put_lines([Vec::from_iter(words).join(" ")], out)
    };
    let columns = a.transpose();
    match is_sparse {
        true => columns.nonzeros().try_for_each(|(place, entry)| line(Some(place), entry)),
        false => columns.scalars().try_for_each(|entry| line(None, entry)),
    }
}
