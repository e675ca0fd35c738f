// Cutting stock: cut the ordered pieces from as few logs as possible.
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

  // A knapsack by dynamic programming: worth[room] is the most that the pieces in that
  // much room can be worth at the duals, and last[room] is one of those pieces.
  const worth = new Float64Array(log + 1);
  const last = new Int32Array(log + 1);
  function fillTable(duals) {
    worth.fill(0);
    last.fill(-1);
    for (let i = 0; i < lengths.length; i++) {
      const length = lengths[i] | 0; // as an integer, which is faster as an index
      const dual = duals[i];
      const beaten = lengths.some((other, j) => other < length && duals[j] > dual);
      if (lengths[i] > log || beaten) continue; // a shorter piece is worth more
      for (let room = length; room < worth.length; room++) {
        const withPiece = worth[room - length] + dual;
        if (withPiece > worth[room]) {
          worth[room] = withPiece;
          last[room] = i;
        }
      }
    }
  }

  // Every pattern of reduced cost under `below`. The table cuts off hopeless ones early.
  function listPatterns(duals, below) {
    const columns = [];
    const counts = lengths.map(() => 0);
    function extend(first, room, reducedCost) {
      if (reducedCost - worth[room] >= below || columns.length > 20000) return;
      if (reducedCost < below) columns.push(pattern(counts));
      for (let i = first; i < lengths.length; i++) {
        if (lengths[i] > room) continue;
        counts[i]++;
        extend(i, room - lengths[i], reducedCost - duals[i]);
        counts[i]--;
      }
    }
    extend(0, log, 1);
    return columns.length > 20000 ? { tooMany: true } : { columns, bound: 1 - worth[log] };
  }

  return {
    rows: orders.map(([length, quantity]) => ({ name: `length ${length}`, atLeast: quantity })),
    blocks: [{ leastCost: 1 }],
    step: 1, // logs are whole, so a bound of 18.2 proves 19
    branching: 'list', // if rounding up is no proof, the engine asks for a list of patterns

    price({ duals, below }) {
      fillTable(duals);
      if (below !== undefined) return listPatterns(duals, below);
      const counts = lengths.map(() => 0);
      for (let room = log; last[room] >= 0; room -= lengths[last[room]]) counts[last[room]]++;
      return { columns: [pattern(counts)], bound: 1 - worth[log] };
    },

    check({ entries }) {
      const used = entries.reduce((sum, [row, count]) => sum + count * lengths[row], 0);
      if (used > log) return `its pieces add up to ${used}, and a log is only ${log}`;
      return entries.every(([, count]) => Number.isInteger(count) && count >= 0);
    },

    describe({ entries }) {
      const shapes = [{ kind: 'box', x: 0, width: log }];
      let x = 0;
      for (const [row, count] of entries) {
        for (let piece = 0; piece < count; piece++, x += lengths[row]) {
          shapes.push({ kind: 'box', x, width: lengths[row], text: lengths[row], colour: row });
        }
      }
      const label = entries.map(([row, count]) => `${count} × ${lengths[row]}`).join(' + ');
      return { label, shapes };
    },
  };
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
