// Say here what a row is, and what a column is. "What problem(data) returns", below, has every field.
function problem(data) {
  return {
    rows: [{ name: 'demand', atLeast: 1 }],
    blocks: [{ leastCost: 0 }],

    // Return the column of least reduced cost, which is cost − duals·entries, and that least value.
    price({ duals }) {
      const column = { cost: 1, entries: [[0, 1]] }; // an entry is [row, coefficient]
      return { columns: [column], bound: 1 - duals[0] };
    },
  };
}
