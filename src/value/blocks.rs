//! The value of a matrix literal, whose entries may be scalars or blocks.

use super::{Value, sizeless_identity};
use crate::base::{Control, Error, Result, Span, limits, prose, words};
use crate::scalar::{AnyMatrix, AnyRing, Scalar};

/// The values in one row of a literal.
pub struct Strip {
    pub cells: Vec<Value>,
    /// How many of them stand before a `|`.
    pub bar: Option<usize>,
    pub span: Span,
}

/// Height and width, where known.
type Size = [Option<usize>; 2];

fn ragged(row: usize, width: usize, first_width: usize) -> Error {
    Error::new(format!("row {} has {}, but row 1 has {first_width}", row + 1, words::count(width, "entry")))
        .hint("all rows must be equally long")
}

/// The matrix, with its bar if it has one.
pub fn assemble(mut strips: Vec<Strip>, ctl: &Control) -> Result<Value> {
    let is_one_strip = strips.len() == 1;
    for Strip { cells, .. } in &mut strips {
        // A tuple is a column beside a matrix, and a row above or below one.
        let has_matrix = cells.iter().any(|cell| matches!(cell.plain(), Value::Matrix(a) if a.rows() > 1));
        let is_row = cells.len() == 1 && !is_one_strip;
        for cell in cells.iter_mut().filter(|cell| matches!(cell, Value::Tuple(_) | Value::Known(_))) {
            *cell = if has_matrix || is_row { cell.laid(is_row, ctl)? } else { cell.plain().clone() };
        }
    }
    if let [Strip { cells, bar, .. }] = &mut strips[..] {
        match (&cells[..], bar) {
            ([only @ Value::Matrix(_)], _) => return Ok(only.clone()),
            // The right-hand side of `[A | 0]` is a column.
            ([Value::Matrix(a), Value::Scalar(c)], Some(_)) if c.is_zero() => {
                cells[1] = Value::matrix(AnyMatrix::build(&c.ring(), a.rows(), 1, ctl, |_, _| c.clone())?, ctl)?;
            }
            _ => {}
        }
    }
    let rings = strips.iter().flat_map(|strip| strip.cells.iter().map(|cell| (cell, strip.span)));
    let ring = rings.into_iter().try_fold(AnyRing::INTEGERS, |common, (cell, span)| {
        let ring = cell.ring().ok_or_else(|| match cell {
            Value::Boolean(_) => Error::new("a matrix cannot hold true or false"),
            _ => cell.no_arithmetic(),
        });
        ring.and_then(|ring| common.join(&ring)).map_err(|error| error.at(span))
    })?;
    // `[]` adds nothing, wherever it stands.
    let counts = |cell: &Value| !matches!(cell, Value::Matrix(a) if a.shape() == (0, 0));
    for strip in &mut strips {
        strip.bar = strip.bar.map(|bar| strip.cells[..bar].iter().filter(|cell| counts(cell)).count());
        strip.cells.retain(counts);
    }
    strips.retain(|strip| !strip.cells.is_empty());
    // A 0 is one entry if that fits. Otherwise it may be a block of zeros, as in [A, 0; 0, B].
    let layout = layout(&strips, false).or_else(|error| layout(&strips, true).map_err(|_| error))?;
    let height = |sizes: &Vec<(usize, usize)>| sizes[0].0;
    let (rows, cols) = (layout.iter().map(height).sum(), layout.first().map_or(0, |sizes| width(sizes)));

    let mut bars =
        strips.iter().zip(&layout).filter_map(|(strip, sizes)| Some((width(&sizes[..strip.bar?]), strip.span)));
    let bar = bars.next().map(|(bar, _)| bar);
    if let Some((_, span)) = bars.find(|&(other, _)| Some(other) != bar) {
        return Err(Error::new("the | must stand after the same column in every row").at(span));
    }
    let is_sparse = |cell: &Value| matches!(cell, Value::Matrix(a) if a.is_sparse());
    if limits::check_shape(rows, cols).is_err() || strips.iter().flat_map(|strip| &strip.cells).any(is_sparse) {
        return Ok(Value::matrix(from_nonzeros(&strips, &layout, &ring, (rows, cols), ctl)?, ctl)?.with_bar(bar));
    }
    let mut entries = strips.iter().zip(&layout).flat_map(|(strip, sizes)| {
        let line = move |i| {
            strip.cells.iter().zip(sizes).flat_map(move |(cell, size)| (0..size.1).map(move |j| entry(cell, i, j)))
        };
        (0..height(sizes)).flat_map(line)
    });
    let whole = AnyMatrix::build(&ring, rows, cols, ctl, |_, _| entries.next().unwrap_or(Scalar::integer(0)))?;
    Ok(Value::matrix(whole, ctl)?.with_bar(bar))
}

fn from_nonzeros(
    strips: &[Strip],
    layout: &[Vec<(usize, usize)>],
    ring: &AnyRing,
    shape: (usize, usize),
    ctl: &Control,
) -> Result<AnyMatrix> {
    let (mut blocks, mut top) = (Vec::new(), 0);
    for (strip, sizes) in strips.iter().zip(layout) {
        let mut left = 0;
        for (cell, &(height, width)) in strip.cells.iter().zip(sizes) {
            match cell {
                Value::Matrix(a) => blocks.push(((top, left), a.clone())),
                Value::Scalar(c) | Value::Identity(c) if !c.is_zero() => {
                    blocks.push(((top, left), AnyMatrix::scalar(c, height, ctl)?.into()))
                }
                _ => {}
            }
            left += width;
        }
        top += sizes[0].0;
    }
    AnyMatrix::from_blocks(ring, shape, &Vec::from_iter(blocks.iter().map(|(place, a)| (*place, &**a))), ctl)
}

fn width(sizes: &[(usize, usize)]) -> usize {
    sizes.iter().map(|size| size.1).sum()
}

fn entry(cell: &Value, i: usize, j: usize) -> Scalar {
    match cell {
        Value::Matrix(a) => a.entry(i, j),
        Value::Scalar(c) | Value::Identity(c) if i == j => c.clone(),
        _ => Scalar::integer(0),
    }
}

/// The height and width of every cell.
fn layout(strips: &[Strip], zeros_stretch: bool) -> Result<Vec<Vec<(usize, usize)>>> {
    let size = |cell: &Value| match cell {
        Value::Matrix(a) => [Some(a.rows()), Some(a.cols())],
        Value::Scalar(c) if !(zeros_stretch && c.is_zero()) => [Some(1); 2],
        _ => [None; 2],
    };
    let mut sizes: Vec<Vec<Size>> = strips.iter().map(|strip| strip.cells.iter().map(size).collect()).collect();
    let has_blocks = strips.iter().flat_map(|strip| &strip.cells).any(|cell| matches!(cell, Value::Matrix(_)));
    if has_blocks {
        // Each round settles a further ring of neighbours; a literal that needs more is not worth guessing at.
        (0..4).for_each(|_| infer(strips, &mut sizes));
    }
    let mut layout: Vec<Vec<_>> = Vec::new();
    for (k, (strip, sizes)) in strips.iter().zip(sizes).enumerate() {
        let known = sizes.iter().map(|&[height, width]| height.zip(width)).collect::<Option<Vec<_>>>();
        let known = known.ok_or_else(|| sizeless_identity().at(strip.span))?;
        if let Some(other) = known.iter().find(|size| size.0 != known[0].0) {
            let cause = format!(
                "blocks side by side need the same number of rows, and these have {} and {}",
                known[0].0, other.0
            );
            return Err(Error::new(cause)
                .hint(prose!("a vector beside a matrix must be a column, as in ", ["[A, v']"]))
                .at(strip.span));
        }
        match layout.first().map(|first| (width(&known), width(first))) {
            Some((here, first)) if here != first && has_blocks => {
                let cause = format!("stacked rows need the same number of columns, and these have {first} and {here}");
                return Err(Error::new(cause).at(strip.span));
            }
            Some((here, first)) if here != first => return Err(ragged(k, here, first).at(strip.span)),
            _ => layout.push(known),
        }
    }
    Ok(layout)
}

/// A cell takes its height from its row, and its width from the cells above and below it or from what its row
/// lacks of the full width. `I` is square.
fn infer(strips: &[Strip], sizes: &mut [Vec<Size>]) {
    let count = sizes[0].len();
    let aligned = sizes.iter().all(|row| row.len() == count);
    let widths: Vec<_> = (0..if aligned { count } else { 0 }).map(|k| sizes.iter().find_map(|row| row[k][1])).collect();
    let full = sizes.iter().find_map(|row| row.iter().map(|size| size[1]).sum::<Option<usize>>());
    for (strip, row) in strips.iter().zip(sizes) {
        let height = row.iter().find_map(|size| size[0]);
        let one_unknown = row.iter().filter(|size| size[1].is_none()).count() == 1;
        let lacking =
            full.filter(|_| one_unknown).and_then(|full| full.checked_sub(row.iter().filter_map(|size| size[1]).sum()));
        for (k, (cell, size)) in strip.cells.iter().zip(row).enumerate() {
            let (height, width) = (size[0].or(height), size[1].or(lacking).or(widths.get(k).copied().flatten()));
            *size = if let Value::Identity(_) = cell { [height.or(width); 2] } else { [height, width] };
        }
    }
}
