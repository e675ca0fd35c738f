// Bin packing: put every item in a bin, and use as few bins as possible.
// A row is an item. A column is the content of one bin.
// The data is numbers: the capacity of a bin, and then the size of each item.
//
// Where the LP is fractional, the engine picks two items and tries both cases: they share
// a bin, or they do not (Ryan and Foster). The pricer has to obey those decisions.
function problem(data) {
  const [capacity, ...sizes] = read(data);
  const sum = (items, values) => items.reduce((total, item) => total + values[item], 0);

  function price({ duals, together, apart }) {
    // Items that have to be together become one group, which is packed whole or not at all.
    let groups = sizes.map((_, item) => [item]);
    for (const pair of together) {
      const touched = (group) => pair.some((item) => group.includes(item));
      groups = [...groups.filter((group) => !touched(group)), groups.filter(touched).flat()];
    }
    const choices = groups
      .map((items) => ({ items, size: sum(items, sizes), worth: sum(items, duals) }))
      .filter(({ worth }) => worth > 0)
      .sort((a, b) => b.worth / b.size - a.worth / a.size);

    // A knapsack by branch and bound. No later choice is worth more for its size.
    let best = { items: [], worth: 0 };
    function fill(first, items, room, worth) {
      if (worth > best.worth) best = { items, worth };
      for (let i = first; i < choices.length; i++) {
        const next = choices[i];
        if (worth + (room * next.worth) / next.size <= best.worth) return;
        if (next.size > room) continue;
        const more = [...items, ...next.items];
        if (apart.some(([a, b]) => more.includes(a) && more.includes(b))) continue;
        fill(i + 1, more, room - next.size, worth + next.worth);
      }
    }
    fill(0, [], capacity, 0);

    const column = { cost: 1, entries: best.items.map((item) => [item, 1]) };
    return { columns: [column], bound: 1 - best.worth };
  }

  function check({ entries }) {
    const used = sum(
      entries.map(([item]) => item),
      sizes,
    );
    if (used > capacity) return `its items add up to ${used}, and a bin holds only ${capacity}`;
  }

  function describe({ entries }) {
    const shapes = [{ kind: 'box', x: 0, width: capacity }];
    let x = 0;
    for (const [item] of entries) {
      shapes.push({ kind: 'box', x, width: sizes[item], text: sizes[item], colour: item });
      x += sizes[item];
    }
    return { label: entries.map(([item]) => sizes[item]).join(' + '), shapes };
  }

  const rows = sizes.map((size, item) => ({ name: `item ${item + 1} (${size})`, atLeast: 1 }));
  return { rows, blocks: [{ leastCost: 1 }], step: 1, branching: 'pairs', price, check, describe };
}

// A heading ends with a colon, or has no digits.
function read(data) {
  const numbers = [];
  for (const [index, text] of data.split('\n').entries()) {
    const rest = /\d/.test(text) ? text.replace(/^\D*:/, '') : '';
    for (const word of rest.split(/[,;]?(?:\s+|$)/).filter(Boolean)) {
      if (!(+word > 0))
        throw new Error(`line ${index + 1} of the data: ${word} is not a positive number`);
      numbers.push(+word);
    }
  }
  if (numbers.length < 2) throw new Error('the data needs a capacity, and the sizes of the items');
  return numbers;
}
