//! Sorting and selecting by a number.
//!
//! Every `sort_by` with a closure of its own compiles to about 10 kB of wasm. Sorts by cached keys of one type
//! share their code, which matters to the page's size.

pub(crate) trait Order<T> {
    /// Sorts with the least key first. Equal keys keep their order.
    fn order_by(&mut self, key: impl FnMut(&T) -> f64);

    /// Moves these items before the others. Both kinds keep their order.
    fn put_first(&mut self, mut is_first: impl FnMut(&T) -> bool) {
        self.order_by(|item| if is_first(item) { 0.0 } else { 1.0 });
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, mut key: impl FnMut(&T) -> f64) {
        self.sort_by_cached_key(|item| {
            // As integers, the negative numbers are in reverse order.
            let bits = key(item).to_bits() as i64;
            if bits < 0 { bits ^ i64::MAX } else { bits }
        });
    }
}

/// `f64::min` for inner loops. In wasm that is a call of a function, for its care about NaN; this is one
/// instruction, and gives `b` if either is NaN.
#[inline]
pub(crate) fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// `f64::max`, likewise.
#[inline]
pub(crate) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The largest absolute value, or 0 if there are none.
pub(crate) fn largest_size(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut largest = 0.0;
    for value in values {
        largest = greater(value.abs(), largest);
    }
    largest
}

/// The value that would stand at `place`, from 0, if they were sorted.
pub(crate) fn nth_least(mut values: Vec<f64>, place: usize) -> f64 {
    *values.select_nth_unstable_by(place, f64::total_cmp).1
}

/// Keeps the items that have a mark, in their order.
pub(crate) fn retain_marked<T>(items: &mut Vec<T>, keep: &[bool]) {
    let mut marks = keep.iter();
    items.retain(|_| marks.next() != Some(&false));
}
