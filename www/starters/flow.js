// Multi-commodity flow: send several goods through one network at the least cost.
// A row is an arc's capacity. A block is a commodity, and a column sends all of it along one path.
// Nothing has to be whole: using half of each of two columns splits the commodity between them.
function problem(data) {
  const { nodes, arcs, commodities } = read(data);

  // A full arc has a negative dual, which acts as a toll. Shortest paths by Bellman and Ford.
  function price({ duals, block }) {
    const { from: source, to: sink, amount } = commodities[block];
    const best = new Map([[source, { length: 0, path: [] }]]);
    for (let pass = 1; pass < nodes.length; pass++) {
      for (const [row, { from, to, cost }] of arcs.entries()) {
        if (!best.has(from)) continue;
        const length = best.get(from).length + (cost - duals[row]);
        if (best.has(to) && best.get(to).length <= length) continue;
        best.set(to, { length, path: [...best.get(from).path, row] });
      }
    }
    if (!best.has(sink)) return { columns: [], bound: Infinity };
    const { length, path } = best.get(sink);
    const column = {
      cost: amount * path.reduce((sum, row) => sum + arcs[row].cost, 0),
      entries: path.map((row) => [row, amount]),
    };
    return { columns: [column], bound: amount * length };
  }

  const dot = ({ name, x, y }) => ({ kind: 'dot', x, y, text: name });
  const line = (stops, shift) => ({
    kind: 'line',
    points: stops.map(({ x, y }) => [x, y + shift]),
  });
  const arcLine = (arc) => ({
    ...line([arc.from, arc.to], 0),
    text: `${arc.cost}, ≤ ${arc.capacity}`,
  });
  function describe({ block, entries }) {
    const { from, amount } = commodities[block];
    const stops = [from, ...entries.map(([row]) => arcs[row].to)];
    const shift = 0.05 * (block - (commodities.length - 1) / 2); // so that shared arcs show
    const label = `${amount} along ${stops.map(({ name }) => name).join(' → ')}`;
    return { label, shapes: [line(stops, shift)] };
  }

  return {
    rows: arcs.map((arc) => ({
      name: `arc ${arc.from.name} → ${arc.to.name}`,
      atMost: arc.capacity,
    })),
    blocks: commodities.map(() => ({ exactly: 1 })),
    whole: 'nothing',
    price,
    describe,
    backdrop: [...arcs.map(arcLine), ...nodes.map(dot)],
  };
}

// The lines are "node NAME X Y", "arc FROM TO COST CAPACITY" and "send FROM TO AMOUNT". # starts a comment.
function read(data) {
  const [nodes, arcs, commodities] = [[], [], []];
  for (const [index, text] of data.split('\n').entries()) {
    const fail = (why) => {
      throw new Error(`line ${index + 1} of the data: ${why}`);
    };
    const number = (word) => (Number.isFinite(+word) ? +word : fail(`${word} is not a number`));
    const size = (word) => (number(word) >= 0 ? +word : fail(`${word} is negative`));
    const find = (word) => nodes.find(({ name }) => name === word);
    const node = (word) => find(word) ?? fail(`no earlier line has the node ${word}`);
    const [kind, ...words] = text.replace(/#.*/, '').trim().split(/\s+/);
    const [first, second, third, fourth] = words;
    if (kind === 'node' && words.length === 3) {
      if (find(first)) fail('there is a node of that name already');
      nodes.push({ name: first, x: number(second), y: number(third) });
    } else if (kind === 'arc' && words.length === 4) {
      arcs.push({ from: node(first), to: node(second), cost: size(third), capacity: size(fourth) });
    } else if (kind === 'send' && words.length === 3) {
      commodities.push({ from: node(first), to: node(second), amount: size(third) });
    } else if (kind) {
      fail('expected "node NAME X Y", "arc FROM TO COST CAPACITY" or "send FROM TO AMOUNT"');
    }
  }
  if (arcs.length === 0 || commodities.length === 0)
    throw new Error('the data needs arcs, and something to send');
  return { nodes, arcs, commodities };
}
