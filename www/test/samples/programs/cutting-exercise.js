// Cutting stock, with the pricer left for you to write.
// A row is a length that was ordered. A column is a pattern: one way to cut one log.
// The data has the log's length first, and then a line "LENGTH QUANTITY" for each row.
function problem(data) {
  const lines = data.split('\n').map((line) => (line.match(/[\d.]+/g) ?? []).map(Number));
  const [log] = lines.flat();
  const orders = lines.filter((line) => line.length === 2);
  const lengths = orders.map(([length]) => length);

  // The column of a pattern that cuts counts[i] pieces of length i.
  const pattern = (counts) => ({
    cost: 1,
    entries: counts.map((count, row) => [row, count]).filter(([, count]) => count > 0),
  });

  // A piece of length i is worth duals[i], and a pattern's reduced cost is 1 − its worth.
  // This pricer tries only patterns of one length, so it wastes wood and proves nothing.
  //
  // 1. Find the pattern of greatest worth that fits in a log. That is a knapsack problem.
  // 2. Return `bound` beside `columns`: the least reduced cost that any pattern has.
  function price({ duals }) {
    const columns = [];
    for (let i = 0; i < lengths.length; i++) {
      const counts = lengths.map(() => 0);
      counts[i] = Math.floor(log / lengths[i]);
      if (1 - counts[i] * duals[i] < 0) columns.push(pattern(counts));
    }
    return { columns };
  }

  // Called on every column that price() returns.
  function check({ entries }) {
    const used = entries.reduce((sum, [row, count]) => sum + count * lengths[row], 0);
    if (used > log) return `its pieces add up to ${used}, and a log is only ${log}`;
  }

  function describe({ entries }) {
    const shapes = [{ kind: 'box', x: 0, width: log }];
    let x = 0;
    for (const [row, count] of entries) {
      for (let piece = 0; piece < count; piece++, x += lengths[row]) {
        shapes.push({ kind: 'box', x, width: lengths[row], text: lengths[row], colour: row });
      }
    }
    const label = entries.map(([row, count]) => `${count} × ${lengths[row]}`).join(' + ');
    return { label, shapes };
  }

  const rows = orders.map(([length, quantity]) => ({
    name: `length ${length}`,
    atLeast: quantity,
  }));
  return { rows, blocks: [{ leastCost: 1 }], step: 1, price, check, describe };
}
