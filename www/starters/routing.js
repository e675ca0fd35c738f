// Vehicle routing with time windows: visit every customer, over the least total distance.
// A row is a customer. A column is one vehicle's route, from the depot and back.
// The data is a Solomon file. Distances are cut to one decimal, and vehicles are not limited.
const CUSTOMERS = 25; // how many of the file's customers to use

function problem(data) {
  const { capacity, all } = read(data);
  const places = all.slice(0, CUSTOMERS + 1);
  const name = `Routes for ${places.length < all.length ? `the first ${CUSTOMERS} of ` : ''}${all.length - 1} customers`;
  if (places.length < all.length) console.log(`${name}. Raise CUSTOMERS in the code to use more.`);
  const [depot, ...customers] = places;
  const distance = (a, b) => Math.floor(10 * Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2)) / 10;
  const bit = customers.map((_, row) => 1n << BigInt(row)); // a set of customers is a BigInt

  // A label is a route so far. This says when it could leave `to`, or Infinity if it is too late.
  function departure(label, to) {
    const start = Math.max(to.ready, label.time + distance(label.place, to));
    return start > to.due + 1e-9 || label.load + to.demand > capacity
      ? Infinity
      : start + to.service;
  }

  // Extends labels customer by customer, and drops each that another at its place dominates.
  // Unless `exact`, that comparison ignores whom they may still visit: quick, but no proof.
  function findRoutes({ duals, together, apart }, exact) {
    const paired = together.flat().reduce((set, row) => set | bit[row], 0n);
    const dominates = (a, b) =>
      a.reducedCost <= b.reducedCost &&
      a.time <= b.time &&
      a.load <= b.load &&
      (a.visited & paired) === (b.visited & paired) &&
      (!exact || (a.closed & b.closed) === a.closed);

    function extend(label, row) {
      const place = customers[row];
      const next = {
        place,
        rows: [...label.rows, row],
        time: departure(label, place),
        load: label.load + place.demand,
        cost: label.cost + distance(label.place, place),
        reducedCost: label.reducedCost + distance(label.place, place) - duals[row],
        visited: label.visited | bit[row],
        closed: label.closed | bit[row], // visited, out of reach, or to be kept apart
      };
      for (const [a, b] of apart) if (a === row || b === row) next.closed |= bit[a] | bit[b];
      for (const [other, customer] of customers.entries()) {
        if (departure(next, customer) === Infinity) next.closed |= bit[other];
      }
      return next;
    }

    const start = { place: depot, rows: [], time: depot.ready, load: 0, cost: 0, reducedCost: 0 };
    const queue = [{ ...start, visited: 0n, closed: 0n }];
    const labelsAt = customers.map(() => []);
    for (const label of queue) {
      if (label.dominated) continue;
      for (let row = 0; row < customers.length; row++) {
        if (label.closed & bit[row] || departure(label, customers[row]) === Infinity) continue;
        const next = extend(label, row);
        if (labelsAt[row].some((other) => dominates(other, next))) continue;
        for (const other of labelsAt[row]) other.dominated = dominates(next, other);
        labelsAt[row] = [...labelsAt[row].filter((other) => !other.dominated), next];
        queue.push(next);
      }
    }

    const obeys = ({ rows }) => together.every(([a, b]) => rows.includes(a) === rows.includes(b));
    const routes = [];
    for (const label of labelsAt.flat()) {
      if (departure(label, depot) === Infinity || !obeys(label)) continue;
      const home = distance(label.place, depot);
      routes.push({ ...label, cost: label.cost + home, reducedCost: label.reducedCost + home });
    }
    return routes.sort((a, b) => a.reducedCost - b.reducedCost).slice(0, 20);
  }

  function price(question) {
    const column = ({ cost, rows }) => ({ cost, entries: rows.map((row) => [row, 1]), data: rows });
    const quick = findRoutes(question, false).filter((route) => route.reducedCost < -0.01);
    if (quick.length > 0) return { columns: quick.map(column) };
    const routes = findRoutes(question, true);
    return { columns: routes.map(column), bound: routes[0]?.reducedCost ?? Infinity };
  }

  function describe({ data: rows }) {
    const stops = [depot, ...rows.map((row) => customers[row]), depot];
    const line = { kind: 'line', points: stops.map(({ x, y }) => [x, y]) };
    return {
      label: stops.map(({ id }) => id).join(' → '),
      shapes: [line, ...stops.slice(1, -1).map(dot)],
    };
  }
  const dot = ({ id, x, y }) => ({ kind: 'dot', x, y, text: id });

  const rows = customers.map(({ id }) => ({ name: `customer ${id}`, exactly: 1 }));
  const backdrop = places.map(dot);
  return {
    name,
    rows,
    blocks: [{ leastCost: 0 }],
    step: 0.1,
    branching: 'pairs',
    price,
    describe,
    backdrop,
  };
}

// Words before the capacity are a title, and lines without digits are headings.
function read(data) {
  let capacity;
  const all = [];
  for (const [index, text] of data.split('\n').entries()) {
    const numbers = text.trim().split(/\s+/).map(Number);
    const isTitle = !capacity && /^\s*[a-z]/i.test(text);
    if (isTitle || !/\d/.test(text)) continue;
    if (numbers.length !== (capacity ? 7 : 2) || !numbers.every(Number.isFinite)) {
      const wanted = capacity
        ? 'the seven numbers of a customer'
        : 'the number of vehicles and their capacity';
      throw new Error(`line ${index + 1} of the data: expected ${wanted}`);
    }
    const [id, x, y, demand, ready, due, service] = numbers;
    if (capacity) all.push({ id, x, y, demand, ready, due, service });
    else capacity = numbers[1];
  }
  if (all.length < 2) throw new Error('the data is not a Solomon file');
  return { capacity, all };
}
