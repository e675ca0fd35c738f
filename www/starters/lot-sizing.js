// Lot sizing: make several items on one machine, so that set-ups and stock cost the least.
// A row is a period's hours; a unit takes one. A block is an item, and a column is a plan for it.
//
// Each column makes a period's demand in one lot, but the best solution may have to split it. So
// columns mix, and only the set-ups must be whole: each is a quantity.
function problem(data) {
  const { capacity, items } = read(data);
  const periods = [...capacity.keys()];
  const setUpIndex = (block, t) => block * periods.length + t;

  // The column that makes lots[t] in period t, with set-ups in the periods `setUps`.
  function plan(block, lots, setUps) {
    const { setUpCost, setUpHours, holdingCost, demand } = items[block];
    let [cost, stock] = [setUpCost * setUps.length, 0];
    for (const t of periods) {
      stock += lots[t] - demand[t];
      cost += holdingCost * stock;
    }
    const entries = setUps.map((t) => [t, setUpHours + lots[t]]);
    return { cost, entries, quantities: setUps.map((t) => [setUpIndex(block, t), 1]), data: lots };
  }

  // Wagner and Whitin: best[t] is the best way to serve the periods before t, with no stock left.
  function price({ duals, quantityDuals, block }) {
    const { setUpCost, setUpHours, holdingCost, demand } = items[block];
    const setUp = periods.map(
      (t) => setUpCost - duals[t] * setUpHours - quantityDuals[setUpIndex(block, t)],
    );
    // Branching can make a set-up pay by itself. It is then made, with or without a lot.
    const gain = setUp.reduce((sum, value) => sum + Math.min(value, 0), 0);
    const best = [{ value: gain, lots: periods.map(() => 0) }];
    for (const first of periods) {
      let [lot, holding] = [0, 0];
      for (const last of periods.slice(first)) {
        lot += demand[last];
        holding += holdingCost * demand[last] * (last - first);
        const making = lot > 0 ? Math.max(setUp[first], 0) - duals[first] * lot : 0;
        const value = best[first].value + making + holding;
        if (best[last + 1]?.value <= value) continue;
        best[last + 1] = { value, lots: best[first].lots.with(first, lot) };
      }
    }
    const { value, lots } = best.at(-1);
    const setUps = periods.filter((t) => lots[t] > 0 || setUp[t] < 0);
    return { columns: [plan(block, lots, setUps)], bound: value };
  }

  function describe({ block, entries, data: lots }) {
    const box = (t) => ({ kind: 'box', x: t, width: 1 });
    const made = entries.map(([t]) => ({ ...box(t), text: lots[t], colour: block }));
    return {
      label: `${items[block].name}: ${lots.join(', ')}`,
      shapes: [...periods.map(box), ...made],
    };
  }

  return {
    rows: periods.map((t) => ({ name: `hours in period ${t + 1}`, atMost: capacity[t] })),
    blocks: items.map(() => ({ exactly: 1 })),
    quantities: items.flatMap(({ name }) => periods.map((t) => `set-up of ${name} in ${t + 1}`)),
    whole: 'quantities',
    price,
    describe,
  };
}

// A line "capacity HOURS…" comes first, and then a line for each item. # starts a comment.
function read(data) {
  let capacity;
  const items = [];
  for (const [index, text] of data.split('\n').entries()) {
    const fail = (why) => {
      throw new Error(`line ${index + 1} of the data: ${why}`);
    };
    const size = (word) =>
      +word >= 0 && +word < Infinity ? +word : fail(`${word} is not a number from 0 up`);
    const [kind, ...words] = text.replace(/#.*/, '').trim().split(/\s+/);
    if (kind === 'capacity' && !capacity && words.length > 0) capacity = words.map(size);
    else if (kind && !capacity) fail('expected "capacity", and the hours of each period');
    else if (kind === 'item' && words.length === 4 + capacity.length) {
      const [setUpCost, setUpHours, holdingCost, ...demand] = words.slice(1).map(size);
      if (items.some(({ name }) => name === words[0]))
        fail('there is an item of that name already');
      items.push({ name: words[0], setUpCost, setUpHours, holdingCost, demand });
    } else if (kind) {
      fail(
        `expected "item NAME SET-UP-COST SET-UP-HOURS HOLDING-COST" and ${capacity.length} demands`,
      );
    }
  }
  if (items.length === 0) throw new Error('the data needs a capacity and items');
  return { capacity, items };
}
