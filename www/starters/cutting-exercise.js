// Cutting stock, with the pricer left for you to write.
// A row is a length that was ordered. A column is a pattern: one way to cut one log.
// The data has the log's length first, and then a line "LENGTH QUANTITY" for each row.
function problem(data) {
  const { log, orders } = read(data);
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

// A line without digits is a heading. So is the "m=" of a CUTGEN file, which counts the lengths.
function read(data) {
  const lines = [];
  for (const [index, text] of data.split('\n').entries()) {
    if (!/\d/.test(text) || /^\s*m\s*=/.test(text)) continue;
    const numbers = text.match(/-?\d[\d.]*/g).map(Number);
    const [count, wanted] =
      lines.length === 0 ? [1, 'the length of a log'] : [2, 'a length and a quantity'];
    if (
      numbers.length !== count ||
      !numbers.every(Number.isInteger) ||
      numbers[0] <= 0 ||
      numbers[1] < 0
    ) {
      throw new Error(`line ${index + 1} of the data: expected ${wanted}, whole and positive`);
    }
    lines.push(numbers);
  }
  if (lines.length < 2) throw new Error('the data needs the length of a log, and an order');
  return { log: lines[0][0], orders: lines.slice(1) };
}
