//! The lines of a formula that is wider than paper. TeX lets it run off the page.

use super::size::{self, leaf, unlabelled};
use crate::render::block::{Arrangement, Array, ArrayRow, Block, Content, LineBreak, MatrixMarks, runs, total_width};

/// In the widths of a digit: a line of text, and half of the margin after it.
pub const ROOM: usize = 80;
/// Between the rows of a matrix whose entries take several lines.
pub const WIDE_SPACE: usize = 18;

/// The formula as it is, or in lines that fit.
pub fn within(blocks: &[Block], room: usize) -> Vec<Block> {
    match &lines(blocks, room)[..] {
        [only] => only.clone(),
        all => vec![size::array(Array { arrangement: Arrangement::Labelled, rows: continued(all).collect() })],
    }
}

fn continued(lines: &[Vec<Block>]) -> impl Iterator<Item = ArrayRow> {
    let indent = |k: usize| (k > 0).then(|| leaf("\\quad ", 2));
    lines.iter().enumerate().map(move |(k, line)| unlabelled(4, indent(k).into_iter().chain(line.clone()).collect()))
}

/// A line breaks between formulas that stand side by side, then before a sign, and inside a term only if that alone is
/// too wide.
fn lines(blocks: &[Block], room: usize) -> Vec<Vec<Block>> {
    if total_width(blocks) <= room {
        return vec![blocks.into()];
    }
    if let neighbours @ [_, _, ..] = &Vec::from_iter(blocks.split(|gap| gap.before == LineBreak::Preferred))[..] {
        return neighbours.iter().flat_map(|own| lines(own, room)).collect();
    }
    let mut all: Vec<Vec<Block>> = Vec::new();
    for piece in runs(blocks).flat_map(|run| pieces(run, room)) {
        // A name stays beside its value.
        let fits = |used: usize| used <= 8 || used + total_width(&piece) <= room;
        match all.last_mut() {
            Some(line) if fits(total_width(line)) && piece[0].before != LineBreak::Preferred => line.extend(piece),
            Some(_) => all.push([vec![leaf("{}", 2)], piece].concat()),
            None => all.push(piece),
        }
    }
    all
}

/// One term, cut before and inside the parts of it that are too wide.
fn pieces(run: &[Block], room: usize) -> Vec<Vec<Block>> {
    if total_width(run) <= room {
        return vec![run.into()];
    }
    let cut = |part: &[Block]| {
        let on_own_lines = |all: Vec<Block>| {
            let before = |k| if k > 0 { LineBreak::Preferred } else { LineBreak::Allowed };
            Vec::from_iter(all.into_iter().enumerate().map(|(k, block)| vec![Block { before: before(k), ..block }]))
        };
        let mut all = match &part[0].content {
            _ if part[0].width <= room => return vec![part.into()],
            Content::Row(inner) => runs(inner).flat_map(|run| pieces(run, room)).collect(),
            Content::Fenced(all) => on_own_lines(fenced_lines(all, room)),
            Content::Array(array) => on_own_lines(match array.arrangement {
                Arrangement::Matrix(marks) => strips(array, marks, room),
                Arrangement::Labelled | Arrangement::Equations => vec![with_rows_broken(array, room)],
                Arrangement::Lines | Arrangement::Terms => return vec![part.into()],
            }),
            Content::Text(_) | Content::Whole(_) | Content::Fraction(_) => return vec![part.into()],
        };
        all.last_mut().into_iter().for_each(|last| last.extend_from_slice(&part[1..]));
        all
    };
    run.chunk_by(|_, next| matches!(next.content, Content::Text(_) | Content::Whole(_))).flat_map(cut).collect()
}

/// Brackets that grow must pair up on each line, so each gets an unseen partner.
fn fenced_lines(all: &[Block], room: usize) -> Vec<Block> {
    let (open, inner, close) = (&all[0], lines(&all[1..all.len() - 1], room.saturating_sub(8)), &all[all.len() - 1]);
    let line = |(k, line): (usize, &Vec<Block>)| {
        let open = if k == 0 { open.clone() } else { leaf("\\left.", 0) };
        let close = if k + 1 == inner.len() { close.clone() } else { leaf("\\right.", 0) };
        Block::row([vec![open], line.clone(), vec![close]].concat())
    };
    inner.iter().enumerate().map(line).collect()
}

/// Each row that is too wide goes on in further ones.
fn with_rows_broken(array: &Array, room: usize) -> Block {
    let room = room.saturating_sub(array.frame().widths[0]).max(room / 2);
    let broken = |row: &ArrayRow| {
        let mut rows = Vec::from_iter(continued(&lines(row.cells[1].inside(), room)));
        (rows[0].space, rows[0].cells[0]) = (row.space, row.cells[0].clone());
        rows
    };
    size::array(Array { rows: array.rows.iter().flat_map(broken).collect(), ..*array })
}

/// As many columns as fit to a line. The entries of a column that is too wide by itself are broken.
fn strips(array: &Array, marks: MatrixMarks, room: usize) -> Vec<Block> {
    let (frame, room) = (array.frame(), room.saturating_sub(10));
    let strip = |cols: std::ops::Range<usize>| {
        let is_broken = frame.widths[cols.start] > room;
        let mut strip = array.strip(marks, cols);
        // The terms of so wide a matrix are apt to be tall.
        strip.rows.iter_mut().for_each(|row| row.space *= 2);
        for row in strip.rows.iter_mut().filter(|_| is_broken) {
            *row = ArrayRow { space: WIDE_SPACE, cells: vec![Block::row(within(row.cells[0].inside(), room))] };
        }
        size::array(strip)
    };
    frame.runs(room + 2).into_iter().map(strip).collect()
}
