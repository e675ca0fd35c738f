//! Means, spreads and paired differences.
//!
//! Figures come grouped by *repeat*: by seed on one instance, and by instance on a set. The runs of one
//! instance are not independent of each other, so an interval rests on the repeats' means.

use serde::Serialize;

use crate::numerics::same_value;

pub(super) fn mean(values: &[f64]) -> Option<f64> {
    (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
}

fn deviation(values: &[f64]) -> Option<f64> {
    let mean = mean(values)?;
    let squares: f64 = values.iter().map(|x| (x - mean) * (x - mean)).sum();
    (values.len() > 1).then(|| (squares / (values.len() - 1) as f64).sqrt())
}

/// One figure over several runs.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Spread {
    mean: f64,
    min: f64,
    max: f64,
    /// The sample standard deviation; 0 for one value.
    deviation: f64,
    /// The mean's 95% Student's t interval, over the seeds or, in a set, the instances. None for one.
    interval: Option<(f64, f64)>,
}

impl Spread {
    pub fn of(repeats: &[Vec<f64>]) -> Option<Self> {
        let values = repeats.concat();
        let centre = mean(&values)?;
        let means: Vec<f64> = repeats.iter().filter_map(|runs| mean(runs)).collect();
        let reach = deviation(&means)
            .map(|deviation| student_t(means.len() - 1) * deviation / (means.len() as f64).sqrt());
        Some(Self {
            mean: centre,
            min: values.iter().copied().reduce(f64::min)?,
            max: values.iter().copied().reduce(f64::max)?,
            deviation: deviation(&values).unwrap_or(0.0),
            interval: reach.map(|reach| (centre - reach, centre + reach)),
        })
    }
}

/// A figure of two runs with the same instance and seed. A run may lack it.
pub(super) type Paired = (Option<f64>, Option<f64>);

/// How b did against a, where less is better and having no figure is worst.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Difference {
    better: usize,
    same: usize,
    worse: usize,
    /// The means are over the `count` pairs in which both runs have the figure.
    count: usize,
    mean_a: Option<f64>,
    mean_b: Option<f64>,
    /// The mean of b − a.
    mean: Option<f64>,
    /// Its 95% Student's t interval.
    interval: Option<(f64, f64)>,
}

impl Difference {
    pub fn of(repeats: &[Vec<Paired>]) -> Self {
        let pairs = repeats.concat();
        let less = |a: Option<f64>, b: Option<f64>| {
            a.is_some_and(|a| b.is_none_or(|b| a < b && !same_value(a, b)))
        };
        let better = pairs.iter().filter(|&&(a, b)| less(b, a)).count();
        let worse = pairs.iter().filter(|&&(a, b)| less(a, b)).count();
        let (a, b): (Vec<f64>, Vec<f64>) = pairs.iter().filter_map(|&(a, b)| a.zip(b)).unzip();
        let differences: Vec<Vec<f64>> = repeats
            .iter()
            .map(|pairs| pairs.iter().filter_map(|&(a, b)| Some(b? - a?)).collect())
            .collect();
        let difference = Spread::of(&differences);
        Self {
            better,
            same: pairs.len() - better - worse,
            worse,
            count: a.len(),
            mean_a: mean(&a),
            mean_b: mean(&b),
            mean: difference.map(|spread| spread.mean),
            interval: difference.and_then(|spread| spread.interval),
        }
    }
}

/// The 97.5% point of Student's t: tabled for few degrees of freedom, then by Fisher's expansion.
fn student_t(freedom: usize) -> f64 {
    let series = [1.589_5, 2.555_8, 2.822_5, 2.372_27, 1.959_964];
    let table = [
        12.706_2, 4.302_7, 3.182_4, 2.776_4, 2.570_6, 2.446_9, 2.364_6,
    ];
    table.get(freedom - 1).copied().unwrap_or_else(|| {
        series
            .iter()
            .fold(0.0, |sum, term| sum / freedom as f64 + term)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn student_t_matches_the_published_table() {
        for (freedom, value) in [
            (1, 12.706),
            (8, 2.306),
            (10, 2.228),
            (24, 2.064),
            (99, 1.984),
            (1000, 1.962),
        ] {
            assert!(
                (student_t(freedom) - value).abs() < 6e-4,
                "{freedom}: {}",
                student_t(freedom)
            );
        }
    }

    /// Student's own example (1908): the extra hours of sleep of ten patients on two drugs.
    #[test]
    fn the_paired_interval_matches_students_sleep_data() {
        let a = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0];
        let b = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
        let patients: Vec<_> = (0..10).map(|k| vec![(Some(a[k]), Some(b[k]))]).collect();
        let difference = Difference::of(&patients);
        let (low, high) = difference.interval.unwrap();
        assert!((low - 0.7001).abs() < 1e-3 && (high - 2.4599).abs() < 1e-3);
        assert_eq!(
            (difference.better, difference.same, difference.worse),
            (0, 1, 9)
        );
    }

    /// Two instances with the means 2 and 6: the standard error is 2, on one degree of freedom.
    #[test]
    fn the_runs_of_an_instance_count_once_in_an_interval() {
        let spread = Spread::of(&[vec![1.0, 3.0], vec![5.0, 7.0]]).unwrap();
        assert_eq!((spread.mean, spread.min, spread.max), (4.0, 1.0, 7.0));
        assert!((spread.deviation - (20.0f64 / 3.0).sqrt()).abs() < 1e-12);
        assert!((spread.interval.unwrap().1 - (4.0 + 2.0 * 12.706)).abs() < 1e-2);
    }
}
