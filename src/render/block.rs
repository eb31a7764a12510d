//! Rectangles of text that line up side by side.

use super::wrap;

#[derive(Clone)]
pub struct Block {
    /// Each is `width` wide.
    pub lines: Vec<String>,
    pub width: usize,
    /// The line on which one-line neighbours sit.
    pub baseline: usize,
    /// A formula may start a new line here.
    pub breakable: bool,
}

pub fn spaces(count: usize) -> String {
    " ".repeat(count)
}

impl Block {
    /// Padded to a rectangle, with its baseline in the middle.
    pub fn new(mut lines: Vec<String>) -> Block {
        let width = lines.iter().map(|line| wrap::width(line)).max().unwrap_or(0);
        lines.iter_mut().for_each(|line| *line += &spaces(width - wrap::width(line)));
        Block { baseline: lines.len().saturating_sub(1) / 2, lines, width, breakable: false }
    }

    pub fn text(text: impl Into<String>) -> Block {
        Block::new(vec![text.into()])
    }

    pub fn on_line(self, baseline: usize) -> Block {
        Block { baseline, ..self }
    }

    pub fn breakable(self) -> Block {
        Block { breakable: true, ..self }
    }

    pub fn is_tall(&self) -> bool {
        self.lines.len() > 1
    }

    /// The lines of `blocks` side by side, with their baselines level.
    pub fn beside(blocks: &[Block]) -> Vec<String> {
        let above = blocks.iter().map(|block| block.baseline).max().unwrap_or(0);
        let height = blocks.iter().map(|block| above - block.baseline + block.lines.len()).max().unwrap_or(0);
        let line = |k: usize| {
            let part = |block: &Block| {
                let own = (k + block.baseline).checked_sub(above).and_then(|own| block.lines.get(own));
                own.cloned().unwrap_or_else(|| spaces(block.width))
            };
            blocks.iter().map(part).collect::<String>().trim_end().to_owned()
        };
        (0..height).map(line).collect()
    }
}

pub fn total_width(blocks: &[Block]) -> usize {
    blocks.iter().map(|block| block.width).sum()
}
