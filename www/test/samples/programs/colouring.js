// Graph colouring: give neighbours different colours, and use as few colours as possible.
// A row is a vertex. A column is an independent set: vertices that may share a colour.
// The data is a DIMACS file: "p edge VERTICES EDGES", then "e FROM TO" for each edge.
function problem(data) {
  const size = Number(data.match(/^p\s+\w+\s+(\d+)/m)?.[1]);
  if (!size) throw new Error('the data has no line such as "p edge 12 24"');
  const vertices = Array.from({ length: size }, (_, vertex) => vertex);
  const edges = [...data.matchAll(/^e\s+(\d+)\s+(\d+)/gm)].map(([, a, b]) => [a - 1, b - 1]);
  if (edges.flat().some((vertex) => vertex < 0 || vertex >= size)) {
    throw new Error(`an edge has an end that is not a vertex from 1 to ${size}`);
  }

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
