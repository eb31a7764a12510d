//! Blocks as the lines of a terminal.

use super::block::{Arrangement, Array, Block, Content, spaces};
use super::style::Style;
use crate::scalar::collected;

pub fn lines(blocks: &[Block], style: &Style) -> Vec<String> {
    beside(blocks, style).iter().map(|line| line.trim_end().to_owned()).collect()
}

fn beside(blocks: &[Block], style: &Style) -> Vec<String> {
    let above = blocks.iter().map(|block| block.baseline).max().unwrap_or(0);
    let mut lines = vec![String::new(); super::block::total_height(blocks)];
    for block in blocks {
        let own = rectangle(block, style);
        for (k, line) in lines.iter_mut().enumerate() {
            match (k + block.baseline).checked_sub(above).and_then(|k| own.get(k)) {
                Some(part) => *line += part,
                None => *line += &spaces(block.width),
            }
        }
    }
    lines
}

/// Each line is as wide as the block.
fn rectangle(block: &Block, style: &Style) -> Vec<String> {
    let placed = |part: &Block, left: usize| {
        let right = spaces(block.width - part.width - left);
        rectangle(part, style).into_iter().map(move |line| spaces(left) + &line + &right)
    };
    match &block.content {
        Content::Text(text) => vec![style.painted(text)],
        Content::Row(blocks) | Content::Whole(blocks) | Content::Fenced(blocks) => beside(blocks, style),
        Content::Fraction(parts) => {
            let [top, bottom] = parts.each_ref().map(|part| placed(part, (block.width - part.width) / 2));
            top.chain([style.pick("─", "-").repeat(block.width)]).chain(bottom).collect()
        }
        Content::Array(array) if let Arrangement::Matrix(marks) = array.arrangement => {
            matrix(array, marks.is_det, style)
        }
        Content::Array(array) => {
            array.rows.iter().flat_map(|row| &row.cells).flat_map(|line| placed(line, 0)).collect()
        }
    }
}

/// Its cells take a line each. A determinant stands between bars alone.
fn matrix(array: &Array, is_det: bool, style: &Style) -> Vec<String> {
    let frame = array.frame();
    let edge = |top| (!is_det).then(|| collected(|out| frame.edge(top, frame.all(), style, out)));
    let rows = array.rows.iter().map(|row| {
        let cell = |j: usize| Ok((rectangle(&row.cells[j], style).concat(), row.cells[j].width));
        collected(|out| frame.row(frame.all(), &cell, style, out))
    });
    edge(true).into_iter().chain(rows).chain(edge(false)).collect()
}
