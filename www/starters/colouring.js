// Graph colouring: give neighbours different colours, and use as few colours as possible.
// A row is a vertex. A column is an independent set: vertices that may share a colour.
// The data is a DIMACS file: "p edge VERTICES EDGES", then "e FROM TO" for each edge.
function problem(data) {
  const { size, edges } = read(data);
  const vertices = Array.from({ length: size }, (_, vertex) => vertex);

  function price({ duals, together, apart }) {
    // Branching changes only the graph: "together" merges two vertices, "apart" adds an edge.
    const nodeOf = vertices.map((v) => ({ members: [v], worth: duals[v], neighbours: new Set() }));
    for (const [a, b] of together) {
      const [kept, merged] = [nodeOf[a], nodeOf[b]];
      if (kept === merged) continue;
      kept.members.push(...merged.members);
      kept.worth += merged.worth;
      for (const vertex of merged.members) nodeOf[vertex] = kept;
    }
    for (const [a, b] of [...edges, ...apart]) {
      nodeOf[a].neighbours.add(nodeOf[b]);
      nodeOf[b].neighbours.add(nodeOf[a]);
    }
    const nodes = [...new Set(nodeOf)].filter((node) => !node.neighbours.has(node));

    // The independent set of greatest worth, by branch and bound.
    let best = { members: [], worth: -1 };
    function search(open, members, worth) {
      if (worth + mostWorth(open) <= best.worth) return;
      if (open.length === 0) return void (best = { members, worth });
      const [node, ...rest] = open;
      const compatible = rest.filter((other) => !node.neighbours.has(other));
      search(compatible, [...members, ...node.members], worth + node.worth);
      if (compatible.length < rest.length) search(rest, members, worth);
    }
    nodes.sort((a, b) => b.worth - a.worth);
    search(nodes, [], 0);

    const column = { cost: 1, entries: best.members.map((vertex) => [vertex, 1]) };
    return { columns: [column], bound: 1 - best.worth };
  }

  // Splits the nodes into cliques. A set has at most one node of each, and the first is its best.
  function mostWorth(nodes) {
    const cliques = [];
    for (const node of nodes) {
      const clique = cliques.find((others) => others.every((other) => node.neighbours.has(other)));
      if (clique) clique.push(node);
      else cliques.push([node]);
    }
    return cliques.reduce((sum, [first]) => sum + first.worth, 0);
  }

  function check({ entries }) {
    const set = new Set(entries.map(([vertex]) => vertex));
    const edge = edges.find(([a, b]) => set.has(a) && set.has(b));
    if (edge) return `vertices ${edge[0] + 1} and ${edge[1] + 1} are neighbours`;
  }

  // The vertices are drawn on a circle.
  const place = (v) => [Math.sin((2 * Math.PI * v) / size), Math.cos((2 * Math.PI * v) / size)];
  const dot = (v) => ({ kind: 'dot', x: place(v)[0], y: place(v)[1], text: v + 1 });
  const line = (edge) => ({ kind: 'line', points: edge.map(place) });

  return {
    rows: vertices.map((vertex) => ({ name: `vertex ${vertex + 1}`, atLeast: 1 })),
    blocks: [{ leastCost: 1 }],
    step: 1,
    branching: 'pairs',
    price,
    check,
    backdrop: [...edges.map(line), ...vertices.map(dot)],
    describe: ({ entries }) => ({
      label: `{${entries
        .map(([vertex]) => vertex + 1)
        .sort((a, b) => a - b)
        .join(', ')}}`,
      shapes: entries.map(([vertex]) => dot(vertex)),
    }),
  };
}

// "c" starts a comment, and "n" gives a vertex's weight, which colouring does not use.
function read(data) {
  let size;
  const edges = [];
  for (const [index, text] of data.split('\n').entries()) {
    const fail = (why) => {
      throw new Error(`line ${index + 1} of the data: ${why}`);
    };
    const vertex = (word) =>
      /^\d+$/.test(word) && word >= 1 && word <= size
        ? word - 1
        : fail(`${word} is not a vertex from 1 to ${size}`);
    const [kind, ...words] = text.trim().split(/\s+/);
    if (['', 'c', 'n'].includes(kind)) continue;
    if (kind === 'p' && !size && /^[1-9]\d*$/.test(words[1])) size = Number(words[1]);
    else if (kind === 'e' && size && words.length === 2) edges.push(words.map(vertex));
    else fail(size ? 'expected "e FROM TO"' : 'expected "p edge VERTICES EDGES"');
  }
  if (!size) throw new Error('the data has no line such as "p edge 12 24"');
  return { size, edges };
}
