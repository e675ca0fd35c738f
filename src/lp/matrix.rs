//! The constraint matrix, stored by column and by row.

#[derive(Clone)]
pub(super) struct Matrix {
    starts: Vec<usize>,
    entries: Vec<(u32, f64)>,
    pub rows: Vec<Vec<(u32, f64)>>,
}

impl Matrix {
    pub fn new(rows: usize) -> Self {
        Self {
            starts: vec![0],
            entries: Vec::new(),
            rows: vec![Vec::new(); rows],
        }
    }

    pub fn column_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn size(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn column(&self, column: usize) -> &[(u32, f64)] {
        &self.entries[self.starts[column]..self.starts[column + 1]]
    }

    pub fn push_column(&mut self, entries: impl Iterator<Item = (u32, f64)>) {
        let (column, start) = (self.column_count() as u32, self.entries.len());
        self.entries.extend(entries);
        for &(row, value) in &self.entries[start..] {
            self.rows[row as usize].push((column, value));
        }
        self.starts.push(self.entries.len());
    }

    /// The entries must be in the order of their columns.
    pub fn push_row(&mut self, entries: &[(u32, f64)]) {
        let row = self.rows.len() as u32;
        let mut merged = Vec::with_capacity(self.entries.len() + entries.len());
        let mut added = entries.iter().peekable();
        let mut start = 0;
        for (column, end) in self.starts[1..].iter_mut().enumerate() {
            merged.extend_from_slice(&self.entries[start..*end]);
            if let Some(&(_, value)) = added.next_if(|&&(at, _)| at as usize == column) {
                merged.push((row, value));
            }
            start = std::mem::replace(end, merged.len());
        }
        self.entries = merged;
        self.rows.push(entries.to_vec());
    }

    pub fn retain_columns(&mut self, keep: &[bool]) {
        // The rows keep their memory, which saves growing it again.
        for entries in &mut self.rows {
            entries.clear();
        }
        let starts = std::mem::replace(&mut self.starts, vec![0]);
        let entries = std::mem::take(&mut self.entries);
        self.entries.reserve(entries.len());
        for column in (0..keep.len()).filter(|&column| keep[column]) {
            self.push_column(entries[starts[column]..starts[column + 1]].iter().copied());
        }
    }

    /// Replaces each entry by what `change` makes of its row, its column and its value.
    pub fn change_entries(&mut self, mut change: impl FnMut(usize, usize, f64) -> f64) {
        for column in 0..self.column_count() {
            for (row, value) in &mut self.entries[self.starts[column]..self.starts[column + 1]] {
                *value = change(*row as usize, column, *value);
            }
        }
        self.retain_columns(&vec![true; self.column_count()]);
    }
}
