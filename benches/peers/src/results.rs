//! Samples, and the table of their times.

use std::collections::HashMap;

#[derive(Default)]
pub struct Results {
    samples: HashMap<(usize, &'static str, &'static str), Vec<f64>>,
    /// In the order in which they were first measured.
    labels: Vec<&'static str>,
}

pub fn median(samples: &[f64]) -> f64 {
    let mut sorted = samples.to_vec();
    sorted.sort_by(f64::total_cmp);
    f64::midpoint(sorted[(sorted.len() - 1) / 2], sorted[sorted.len() / 2])
}

/// The median, and then the least and the greatest.
pub fn spread(samples: &[f64], decimals: usize) -> String {
    let least = samples.iter().copied().fold(f64::INFINITY, f64::min);
    let greatest = samples.iter().copied().fold(0.0, f64::max);
    format!("{:.decimals$} ({least:.decimals$}–{greatest:.decimals$})", median(samples))
}

pub fn print_row(cells: impl IntoIterator<Item = impl AsRef<str>>) {
    println!(
        "|{}",
        cells.into_iter().map(|cell| format!(" {} |", cell.as_ref())).collect::<String>()
    );
}

pub fn print_heading(columns: &[&str]) {
    print_row(columns);
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

impl Results {
    pub fn add(&mut self, len: usize, label: &'static str, name: &'static str, sample: f64) {
        self.samples.entry((len, label, name)).or_default().push(sample);
        if !self.labels.contains(&label) {
            self.labels.push(label);
        }
    }

    pub fn samples(&self, len: usize, label: &'static str, name: &'static str) -> Option<&[f64]> {
        self.samples.get(&(len, label, name)).map(Vec::as_slice)
    }

    pub fn print_times(&self, len: usize, names: &[&'static str]) {
        print_heading(&[&[format!("{len} entries").as_str()], self.labels.as_slice()].concat());
        for &name in names {
            let cell =
                |&label| self.samples(len, label, name).map_or(String::new(), |it| spread(it, 1));
            print_row([name.to_string()].into_iter().chain(self.labels.iter().map(cell)));
        }
        println!();
    }
}
