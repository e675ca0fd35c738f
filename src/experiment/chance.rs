//! Tells an effect from chance.
//!
//! A run is one draw: another seed gives another count. So each *repeat* of an experiment runs every
//! value of the option, and is a row of a table whose columns are the values. Column j is set against
//! column 0 by the differences d = (count at j) − (count at 0) within the n rows:
//!
//! ```text
//! t = mean(d) / √(variance(d) / n)
//! ```
//!
//! Twenty such comparisons would nearly always hold a large t by luck. But if the option does nothing,
//! the counts of a row could as well have come in any other order. So we shuffle each row, many times,
//! and note each shuffled table's largest |t|. A value is *beyond chance* if its own |t| is above that
//! of 95% of the shuffles. An option that does nothing is then given an effect, at any value at all, in
//! at most 5% of experiments. This is the max-t test of Westfall and Young (1993).
//!
//! A few rows can agree closely by luck, which makes a variance too small and its t too large. So no
//! variance is taken to be less than the median of the columns' variances.

use crate::order::Order;
use crate::random::Random;

/// With the table itself these are 2,000 orders, of which 100 are 5%.
const SHUFFLES: usize = 1999;
const LUCKY_SHUFFLES: usize = 100;
/// Keeps t finite where all the differences are the same.
const LEAST_VARIANCE: f64 = 1e-9;

/// The columns that differ beyond chance. Less is better.
#[derive(Debug, Default, PartialEq)]
pub(super) struct BeyondChance {
    /// Those under column 0.
    pub lower: Vec<usize>,
    /// Those above it.
    pub higher: Vec<usize>,
    /// The one that is under every other.
    pub lowest: Option<usize>,
}

pub(super) fn beyond_chance(rows: &[Vec<f64>]) -> BeyondChance {
    if rows.len() < 2 || rows[0].len() < 2 {
        return BeyondChance::default();
    }
    let columns = 0..rows[0].len();
    let by_luck = largest_t_by_luck(rows);
    let t = t_values(rows, 0);

    let total = |column: usize| rows.iter().map(|row| row[column]).sum::<f64>();
    let lowest = columns
        .clone()
        .min_by(|&a, &b| total(a).total_cmp(&total(b)));
    let stands_out = |&lowest: &usize| {
        let t = t_values(rows, lowest);
        columns.clone().all(|j| j == lowest || t[j] > by_luck)
    };
    BeyondChance {
        lower: columns.clone().filter(|&j| t[j] < -by_luck).collect(),
        higher: columns.clone().filter(|&j| t[j] > by_luck).collect(),
        lowest: lowest.filter(stands_out),
    }
}

/// What the largest |t| of a shuffled table reaches in 5% of the shuffles.
fn largest_t_by_luck(rows: &[Vec<f64>]) -> f64 {
    let mut random = Random::new(0);
    let mut shuffled = rows.to_vec();
    let mut largest = Vec::new();
    for _ in 0..SHUFFLES {
        for row in &mut shuffled {
            random.shuffle(row);
        }
        let t = t_values(&shuffled, 0);
        largest.push(t.iter().map(|t| t.abs()).fold(0.0, f64::max));
    }
    largest.order_by(|&value| value);
    largest[SHUFFLES - LUCKY_SHUFFLES]
}

/// Each column's t against the column `base`, whose own is 0.
fn t_values(rows: &[Vec<f64>], base: usize) -> Vec<f64> {
    let n = rows.len() as f64;
    let (mut means, mut variances) = (Vec::new(), Vec::new());
    for column in 0..rows[0].len() {
        let differences = rows.iter().map(|row| row[column] - row[base]);
        let mean = differences.clone().sum::<f64>() / n;
        let squares: f64 = differences.map(|d| (d - mean) * (d - mean)).sum();
        means.push(mean);
        variances.push(squares / (n - 1.0));
    }
    let mut others = variances.clone();
    others.remove(base);
    others.order_by(|&value| value);
    let least = others[(others.len() - 1) / 2].max(LEAST_VARIANCE);

    let t = |(mean, variance): (&f64, &f64)| mean / (variance.max(least) / n).sqrt();
    means.iter().zip(&variances).map(t).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The differences are (1, 2, 3), (−4, −4, −4) and (0, 3, 9): means 2, −4 and 4, variances 1, 0 and 21.
    #[test]
    fn t_is_as_worked_by_hand() {
        let rows = [
            vec![10.0, 11.0, 6.0, 10.0],
            vec![20.0, 22.0, 16.0, 23.0],
            vec![30.0, 33.0, 26.0, 39.0],
        ];
        let root_3 = 3f64.sqrt();
        let by_hand = [0.0, 2.0 * root_3, -4.0 * root_3, 4.0 / 7f64.sqrt()];
        for (t, expected) in t_values(&rows, 0).into_iter().zip(by_hand) {
            assert!((t - expected).abs() < 1e-12, "{t} for {expected}");
        }
    }

    /// n rows all fall, or all rise, in 2 of their 2ⁿ orders: 6.25% for five rows, and 3.1% for six.
    #[test]
    fn two_values_need_six_repeats() {
        let falling = |n: usize| -> Vec<Vec<f64>> {
            (0..n).map(|row| vec![50.0, 30.0 + row as f64]).collect()
        };
        assert_eq!(beyond_chance(&falling(5)), BeyondChance::default());
        assert_eq!(beyond_chance(&falling(6)).lower, [1]);
    }

    #[test]
    fn noise_is_called_an_effect_in_about_one_table_of_twenty() {
        let mut random = Random::new(1);
        let mut skewed = || (200.0 * (2.0 * random.unit() * random.unit()).exp()).round();
        let mut effects = 0;
        for _ in 0..300 {
            let rows: Vec<Vec<f64>> = (0..6).map(|_| (0..8).map(|_| skewed()).collect()).collect();
            let found = beyond_chance(&rows);
            effects += usize::from(found.lower.len() + found.higher.len() > 0);
        }
        assert!((6..=25).contains(&effects), "{effects} of 300");
    }

    #[test]
    fn the_lowest_value_is_named_only_if_it_is_under_all_the_others() {
        let mut random = Random::new(2);
        let mut table = |means: [f64; 4]| -> Vec<Vec<f64>> {
            let mut row = || means.map(|mean| mean + 6.0 * random.unit()).to_vec();
            (0..12).map(|_| row()).collect()
        };
        let level = beyond_chance(&table([50.0, 30.0, 30.0, 70.0]));
        assert_eq!((level.lower, level.higher), (vec![1, 2], vec![3]));
        assert_eq!(level.lowest, None);
        let dip = beyond_chance(&table([50.0, 40.0, 30.0, 40.0]));
        assert_eq!(dip.lowest, Some(2));
    }
}
