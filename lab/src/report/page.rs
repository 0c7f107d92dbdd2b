//! One self-contained HTML page, and the files beside it. maud escapes all text.

use std::fs;
use std::path::Path;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::{Claim, Figure, claims_table};

pub struct Table {
    pub columns: Vec<&'static str>,
    pub rows: Vec<Vec<String>>,
}

pub enum Block {
    Text(String),
    Code(String),
    Figure(Figure),
    /// The stem of its file's name, a caption and the table.
    Table(&'static str, &'static str, Table),
    Claims(&'static str, &'static str, Vec<Claim>),
}

impl From<&str> for Block {
    fn from(text: &str) -> Block {
        Block::Text(text.into())
    }
}

impl From<Figure> for Block {
    fn from(figure: Figure) -> Block {
        Block::Figure(figure)
    }
}

pub struct Section {
    pub title: &'static str,
    pub blocks: Vec<Block>,
}

impl Table {
    fn html(&self, name: &str, caption: &str) -> Markup {
        html! {
            table id=(name) {
                caption { (caption) }
                tr { @for column in &self.columns { th { (column) } } }
                @for row in &self.rows {
                    tr data-last=[row.last()] { @for cell in row { td { (cell) } } }
                }
            }
        }
    }

    fn csv(&self) -> anyhow::Result<Vec<u8>> {
        let mut csv = csv::Writer::from_writer(Vec::new());
        csv.write_record(&self.columns)?;
        self.rows.iter().try_for_each(|row| csv.write_record(row))?;
        Ok(csv.into_inner()?)
    }
}

pub fn page(title: &str, sections: &[Section]) -> anyhow::Result<String> {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body {
                h1 { (title) }
                nav { @for (index, section) in sections.iter().enumerate() { a href={ "#part" (index) } { (section.title) } } }
                @for (index, section) in sections.iter().enumerate() {
                    h2 id={ "part" (index) } { (section.title) }
                    @for block in &section.blocks {
                        @match block {
                            Block::Text(text) => p { (text) },
                            Block::Code(code) => pre { (code) },
                            Block::Figure(figure) => figure id=(figure.name) { (PreEscaped(figure.svg()?)) figcaption { (figure.caption) } },
                            Block::Table(name, caption, table) => (table.html(name, caption)),
                            Block::Claims(name, caption, claims) => (claims_table(claims).html(name, caption)),
                        }
                    }
                }
            }
        }
    };
    Ok(page.into_string())
}

/// Writes each figure as SVG and CSV, and each table as CSV.
pub fn write_data(directory: &Path, sections: &[Section]) -> anyhow::Result<()> {
    for block in sections.iter().flat_map(|section| &section.blocks) {
        let (name, csv) = match block {
            Block::Figure(figure) => {
                fs::write(directory.join(format!("{}.svg", figure.name)), figure.svg()?)?;
                (figure.name.as_str(), figure.csv()?)
            }
            Block::Table(name, _, table) => (*name, table.csv()?),
            Block::Claims(name, _, claims) => (*name, claims_table(claims).csv()?),
            Block::Text(_) | Block::Code(_) => continue,
        };
        fs::write(directory.join(format!("{name}.csv")), csv)?;
    }
    Ok(())
}
