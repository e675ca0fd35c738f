// The cheapest path from the first node to the last that keeps to a time limit.
// The one row is that limit. A column is a path, however slow. The network has no cycles.
//
// The LP mixes a cheap, slow path with a dear, fast one. So each arc is a quantity whose total
// must be whole, and the engine branches on it. To the pricer, that only changes the arc's cost.
function problem(data) {
  const { limit, nodes, arcs } = read(data);
  const [source, sink] = [nodes[0], nodes.at(-1)];

  function price({ duals, quantityDuals }) {
    // The best way on from a node is one of its arcs, and then the best way on from there.
    const best = new Map([[sink, { reducedCost: 0, path: [] }]]);
    function wayOn(node) {
      if (best.has(node)) return best.get(node);
      let way = { reducedCost: Infinity, path: [] };
      for (const arc of arcs.filter(({ from }) => from === node)) {
        const rest = wayOn(arc.to);
        const length = arc.cost - duals[0] * arc.time - quantityDuals[arc.index];
        if (length + rest.reducedCost < way.reducedCost) {
          way = { reducedCost: length + rest.reducedCost, path: [arc, ...rest.path] };
        }
      }
      best.set(node, way);
      return way;
    }
    const { reducedCost, path } = wayOn(source);
    if (reducedCost === Infinity) return { columns: [], bound: Infinity };
    const total = (field) => path.reduce((sum, arc) => sum + arc[field], 0);
    const column = {
      cost: total('cost'),
      entries: [[0, total('time')]],
      quantities: path.map((arc) => [arc.index, 1]),
    };
    return { columns: [column], bound: reducedCost };
  }

  const dot = ({ name, x, y }) => ({ kind: 'dot', x, y, text: name });
  const line = (stops, text) => ({ kind: 'line', points: stops.map(({ x, y }) => [x, y]), text });
  const arcLine = ({ from, to, cost, time }) => line([from, to], `${cost}, time ${time}`);
  function describe({ quantities }) {
    if (quantities.length === 0) return; // a column that was typed in Be the pricer
    const stops = [source, ...quantities.map(([index]) => arcs[index].to)];
    return { label: stops.map(({ name }) => name).join(' → '), shapes: [line(stops)] };
  }

  return {
    rows: [{ name: 'time', atMost: limit }],
    blocks: [{ exactly: 1 }], // the paths' shares add up to 1
    quantities: arcs.map(({ from, to }) => `arc ${from.name} → ${to.name}`),
    whole: 'quantities',
    price,
    describe,
    backdrop: [...arcs.map(arcLine), ...nodes.map(dot)],
  };
}

// The lines are "limit TIME", "node NAME X Y" and "arc FROM TO COST TIME". # starts a comment.
function read(data) {
  const [limits, nodes, arcs] = [[], [], []];
  function reaches(start, goal) {
    const reached = new Set([start]);
    for (const node of reached) for (const arc of arcs) if (arc.from === node) reached.add(arc.to);
    return reached.has(goal);
  }
  for (const [index, text] of data.split('\n').entries()) {
    const fail = (why) => {
      throw new Error(`line ${index + 1} of the data: ${why}`);
    };
    const number = (word) => (Number.isFinite(+word) ? +word : fail(`${word} is not a number`));
    const find = (word) => nodes.find(({ name }) => name === word);
    const node = (word) => find(word) ?? fail(`no earlier line has the node ${word}`);
    const [kind, ...words] = text.replace(/#.*/, '').trim().split(/\s+/);
    if (kind === 'limit' && words.length === 1) {
      if (limits.push(number(words[0])) > 1) fail('there is a limit already');
    } else if (kind === 'node' && words.length === 3) {
      if (find(words[0])) fail('there is a node of that name already');
      nodes.push({ name: words[0], x: number(words[1]), y: number(words[2]) });
    } else if (kind === 'arc' && words.length === 4) {
      const [from, to] = words.slice(0, 2).map(node);
      if (reaches(to, from)) fail('this arc closes a cycle');
      if (arcs.some((arc) => arc.from === from && arc.to === to)) fail('that arc is there already');
      arcs.push({ index: arcs.length, from, to, cost: number(words[2]), time: number(words[3]) });
    } else if (kind) fail('expected "limit TIME", "node NAME X Y" or "arc FROM TO COST TIME"');
  }
  if (limits.length === 0 || arcs.length === 0) throw new Error('the data needs a limit and arcs');
  return { limit: limits[0], nodes, arcs };
}
