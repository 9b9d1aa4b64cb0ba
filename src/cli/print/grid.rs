//! Tables as aligned text and as Markdown.

use std::io::{self, Write};

/// Rows of cells, of which the first row is the headings.
pub struct Grid {
    pub rows: Vec<Vec<String>>,
    /// How many columns at the left hold words. The others hold numbers.
    pub word_columns: usize,
}

impl Grid {
    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let width = |column: usize| {
            self.rows
                .iter()
                .map(|row| row[column].chars().count())
                .max()
        };
        let widths: Vec<_> = (0..self.rows[0].len()).filter_map(width).collect();
        for row in &self.rows {
            let cell = |(column, (text, &width)): (usize, (&String, &usize))| match column
                < self.word_columns
            {
                true => format!("{text:<width$}"),
                false => format!("{text:>width$}"),
            };
            let cells: Vec<_> = row.iter().zip(&widths).enumerate().map(cell).collect();
            writeln!(out, "{}", cells.join("  ").trim_end())?;
        }
        Ok(())
    }

    pub fn write_markdown(&self, out: &mut dyn Write) -> io::Result<()> {
        for (index, row) in self.rows.iter().enumerate() {
            writeln!(out, "| {} |", row.join(" | "))?;
            if index == 0 {
                let (words, numbers) = (self.word_columns, row.len() - self.word_columns);
                writeln!(out, "|{}{}", "---|".repeat(words), "--:|".repeat(numbers))?;
            }
        }
        Ok(())
    }
}

/// A number that is not negative, rounded, with commas between its thousands.
pub fn grouped(value: f64) -> String {
    let digits = format!("{value:.0}");
    let groups = digits
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}
