//! A chain of equalities with a reason on each line.

use super::Terminal;
use crate::explain::{Formula, Phrase};
use crate::render::block::{Block, spaces, total_width};
use crate::render::formula::Typesetter;
use crate::render::wrap;

const GAP: usize = 3;
/// Before a reason that has no room beside its formula.
const UNDER: &str = "      ";

impl Terminal<'_> {
    /// The reasons stand in one column, as far as there is room.
    pub(super) fn reasoned(&self, first: &Formula, lines: &[(Formula, Vec<Phrase>)]) -> Vec<String> {
        let line = |(member, reason): &(Formula, Vec<Phrase>)| {
            ([vec![Block::text("= ")], self.inline().typeset(member)].concat(), self.sentence(reason))
        };
        let lines = Vec::from_iter(lines.iter().map(line));
        let fits = |width: usize, reason: &[String]| width + GAP + Block::text(reason.concat()).width <= self.room();
        let beside = lines.iter().filter(|(blocks, reason)| fits(total_width(blocks), reason));
        let column = beside.map(|(blocks, _)| total_width(blocks)).max().filter(|_| !self.is_flat()).unwrap_or(0);
        let mut all = self.folded(self.inline().typeset(first), self.room());
        for (blocks, reason) in lines {
            let own = total_width(&blocks);
            if let Some(width) = [column.max(own), own].into_iter().find(|&width| fits(width, &reason)) {
                all.push(Block::beside(&blocks).concat() + &spaces(width + GAP - own) + &reason.concat());
                continue;
            }
            all.extend(self.folded(blocks, self.room()));
            let under = wrap::fill(reason.iter(), self.room().saturating_sub(UNDER.len()), "");
            all.extend(under.into_iter().map(|line| format!("{UNDER}{line}")));
        }
        all
    }
}
