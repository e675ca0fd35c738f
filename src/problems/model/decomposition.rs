//! A decomposition: the linking rows, and the blocks that the other rows form.

use super::Milp;

/// Every row is a linking row or in one block. Every variable is in one block or the master's own.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Decomposition {
    pub linking: Vec<usize>,
    pub blocks: Vec<Part>,
    /// The variables that are in linking rows only.
    pub master_variables: Vec<usize>,
}

/// The rows of one block, and the variables in them, both in the file's order.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Part {
    pub rows: Vec<usize>,
    pub variables: Vec<usize>,
}

/// Two rows of different blocks that have a variable in common.
#[derive(Debug)]
pub(crate) struct Overlap {
    pub variable: usize,
    pub rows: [usize; 2],
}

impl Decomposition {
    /// Rows with the same label form a block. Those without a label, or without a variable, are linking rows.
    pub fn from_labels(milp: &Milp, labels: &[Option<usize>]) -> Result<Self, Overlap> {
        let mut block_of_label =
            vec![None; labels.iter().flatten().max().map_or(0, |most| most + 1)];
        let (mut linking, mut blocks) = (Vec::new(), Vec::new());
        // Per variable, its block, and the row that put it there.
        let mut homes: Vec<Option<(usize, usize)>> = vec![None; milp.variables.len()];
        for (index, row) in milp.rows.iter().enumerate() {
            let Some(label) = labels[index].filter(|_| !row.terms.is_empty()) else {
                linking.push(index);
                continue;
            };
            let block = *block_of_label[label].get_or_insert_with(|| {
                blocks.push(Part::default());
                blocks.len() - 1
            });
            blocks[block].rows.push(index);
            for variable in row.variables() {
                let (home, first_row) = *homes[variable].get_or_insert((block, index));
                if home != block {
                    let rows = [first_row, index];
                    return Err(Overlap { variable, rows });
                }
            }
        }
        let mut master_variables = Vec::new();
        for (variable, home) in homes.into_iter().enumerate() {
            match home {
                Some((block, _)) => blocks[block].variables.push(variable),
                None => master_variables.push(variable),
            }
        }
        Ok(Self {
            linking,
            blocks,
            master_variables,
        })
    }

    /// The blocks are the connected parts of the other rows: two rows are together if they share a variable.
    pub fn from_linking(milp: &Milp, is_linking: &[bool]) -> Self {
        let mut sets = DisjointSets::new(milp.variables.len());
        let rows = || milp.rows.iter().zip(is_linking);
        for (row, _) in rows().filter(|(_, is_linking)| !**is_linking) {
            for pair in row.terms.windows(2) {
                sets.unite(pair[0].0, pair[1].0);
            }
        }
        let mut labels = Vec::new();
        for (row, is_linking) in rows() {
            let first = row.variables().next().filter(|_| !is_linking);
            labels.push(first.map(|variable| sets.find(variable)));
        }
        Self::from_labels(milp, &labels).expect("connected parts share no variable")
    }

    /// Every row stays in the master, which is then the compact model itself.
    pub fn without_blocks(milp: &Milp) -> Self {
        Self::from_linking(milp, &vec![true; milp.rows.len()])
    }

    /// In GCG's .dec format.
    pub fn to_dec(&self, milp: &Milp) -> String {
        let names = |rows: &[usize]| -> String {
            rows.iter()
                .map(|&row| as_word(&milp.rows[row].name) + "\n")
                .collect()
        };
        let mut text = format!("PRESOLVED\n0\nNBLOCKS\n{}\n", self.blocks.len());
        for (number, block) in (1..).zip(&self.blocks) {
            text += &format!("BLOCK {number}\n{}", names(&block.rows));
        }
        text + "MASTERCONSS\n" + &names(&self.linking)
    }
}

/// A name as one word of a .dec file, in which a space would end it, and a backslash would begin a comment.
pub(crate) fn as_word(name: &str) -> String {
    name.replace(' ', "\u{2423}").replace('\\', "\u{2216}")
}

/// Union–find. Each set is a tree, and its root stands for it.
struct DisjointSets {
    parents: Vec<usize>,
}

impl DisjointSets {
    fn new(count: usize) -> Self {
        Self {
            parents: (0..count).collect(),
        }
    }

    fn find(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            // Skipping a generation keeps the trees flat.
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    fn unite(&mut self, first: usize, second: usize) {
        let (first, second) = (self.find(first), self.find(second));
        self.parents[second] = first;
    }
}
