//! The finished runs, as curves and as estimates with errors.

use std::array;

use super::plan::{Plan, grid};
use crate::analysis::{Estimate, Point, mean};
use crate::experiment::{Cell, Measures, Run};

const GROUPS: u32 = 8;

#[derive(Clone, Copy)]
pub struct Data<'a> {
    pub plan: &'a Plan,
    /// Sorted.
    runs: &'a [Run],
    /// The group of runs that the jackknife leaves out.
    without: Option<u32>,
}

impl<'a> Data<'a> {
    pub fn new(plan: &'a Plan, runs: &'a [Run]) -> Data<'a> {
        Data { plan, runs, without: None }
    }

    fn groups(&self) -> u32 {
        GROUPS.min(self.plan.runs)
    }

    fn first(&self, count: u32, cell: Cell, measure: impl Fn(&Measures) -> f64) -> Vec<f64> {
        let start = self.runs.partition_point(|run| run.trial.cell.key() < cell.key());
        let runs = self.runs[start..]
            .iter()
            .take_while(|run| run.trial.cell == cell && run.trial.number < count);
        runs.filter(|run| Some(run.trial.number % self.groups()) != self.without)
            .map(|run| measure(&run.measures))
            .collect()
    }

    pub fn values(&self, cell: Cell, measure: impl Fn(&Measures) -> f64) -> Vec<f64> {
        self.first(self.plan.runs_at(cell.n), cell, measure)
    }

    /// The many values of a cell that was run for its distribution.
    pub fn sample(&self, cell: Cell, measure: impl Fn(&Measures) -> f64) -> Vec<f64> {
        self.first(self.plan.tail_runs, cell, measure)
    }

    pub fn mean(&self, cell: Cell, measure: impl Fn(&Measures) -> f64) -> f64 {
        mean(&self.values(cell, measure))
    }

    /// The mean of a measure against p, for random keys.
    pub fn curve(&self, n: u32, measure: impl Fn(&Measures) -> f64) -> Vec<Point> {
        grid().into_iter().map(|p| (p, self.mean(Cell::random(n, p), &measure))).collect()
    }

    /// A labelled series for each size.
    pub fn by_size(&self, series: impl Fn(u32) -> Vec<Point>) -> Vec<(String, Vec<Point>)> {
        self.plan.sizes.iter().map(|&n| (format!("N = {n}"), series(n))).collect()
    }

    /// Any statistics of the data, each with its standard error.
    pub fn estimate<const N: usize>(
        &self,
        statistics: impl Fn(&Data) -> [f64; N],
    ) -> [Estimate; N] {
        let whole = statistics(self);
        let partial: Vec<_> = (0..self.groups())
            .map(|group| statistics(&Data { without: Some(group), ..*self }))
            .collect();
        array::from_fn(|index| {
            Estimate::jackknife(
                whole[index],
                &partial.iter().map(|values| values[index]).collect::<Vec<_>>(),
            )
        })
    }
}
