// The solution as tables, grids and routes, and what a replan changed.
const [MOST_TABLE_ROWS, MOST_GRID_VALUES, MAP_SIDE] = [5000, 12, 560];

function table(headings, rows) {
  const line = (tag, cells) => html("tr", {}, cells.map((cell) => (cell instanceof Node ? cell : html(tag, {}, String(cell ?? "")))));
  const rest = rows.length - MOST_TABLE_ROWS;
  return html(
    "table",
    {},
    rest > 0 ? html("caption", {}, `${rest} more rows are left out; --csv writes all.`) : [],
    html("thead", {}, line("th", headings)),
    html("tbody", {}, rows.slice(0, MOST_TABLE_ROWS).map((row) => line("td", row))),
  );
}

const isTime = (name) => /^(start|begin|finish|end|due|deadline|release|ready|arriv)/i.test(name.split(".").at(-1));
const shown = (name, value) => (isTime(name) && typeof value === "number" ? timeText(value) : value);

function gridOf(column) {
  const [rows, across] = keysOf(column);
  const kinds = [...new Set(column.values)].filter((value) => value).sort();
  const cell = (value) =>
    value && kinds.length <= MOST_GRID_VALUES
      ? html("td", { style: `background: color-mix(in srgb, ${colourAt(kinds.indexOf(value))} 35%, transparent)` }, String(value))
      : shown(column.name, value);
  const row = (key, i) => [key, ...column.values.slice(i * across.length, (i + 1) * across.length).map(cell)];
  return table([column.indices[0].name, ...across], rows.map(row));
}

function tableOf(column) {
  const all = siblingsOf(column).filter((other) => other.isOutput || (column.indices.length > 0 && (other.isInput || other.isVariable)));
  return table(
    [...column.indices.map((index) => index.name), ...all.map((other) => other.name)],
    column.values.map((_, row) => [...keysAt(column, row), ...all.map((other) => shown(other.name, other.values[row]))]),
  );
}

function drawSolution() {
  const outputs = columns.filter((column) => column.isOutput);
  for (const column of outputs) {
    const group = siblingsOf(column).filter((other) => other.isOutput);
    if (column.indices.length === 2) {
      byId("solution").append(html("h2", {}, column.name), gridOf(column));
    } else if (group[0] === column) {
      byId("solution").append(html("h2", {}, group.map(({ name }) => name).join(", ")), tableOf(column));
    }
  }
}

function drawChanges() {
  if (!pageData.changes) return;
  const { compared, changes } = pageData.changes;
  const row = ({ name, old, new: today }) => {
    const value = (text) => shown(name.split("[")[0], /^-?\d+$/.test(text) ? Number(text) : text);
    return [name, jobOf(name), value(old), value(today)];
  };
  byId("changes").append(
    html("h2", {}, `Changes: ${changes.length} of ${compared} earlier values`),
    changes.length > 0 ? table(["what", "of", "was", "is now"], changes.map(row)) : "",
  );
}

// `ends` has the end of each job, and the name of its last task.
function drawLateness(ends) {
  const rows = [...ends]
    .map(([job, { name, end }]) => [job, dataOf(name, dueColumns), end])
    .filter(([, due, end]) => end > due)
    .map(([job, due, end]) => [job, timeText(due), timeText(end), end - due])
    .sort((left, right) => right[3] - left[3]);
  if (rows.length === 0) return;
  byId("lateness").append(html("h2", {}, `Late: ${rows.length} of ${ends.size} jobs`), table(["job", "due", "done", "slots late"], rows));
}

// The rows of a column of successors or predecessors in their order, if they form one circuit.
function circuitOf(column) {
  if (column.indices.length !== 1 || !/^(next|succ|prev|pred)/i.test(column.name)) return null;
  const rows = new Map(column.indices[0].keys.map((key, row) => [key, row]));
  const order = [0];
  while (order.length < rows.size) order.push(rows.get(column.values[order.at(-1)]));
  if (order.includes(undefined) || distinctCount(order) < rows.size) return null;
  return /^pre/i.test(column.name) ? order.reverse() : order;
}

function drawMap(column, routes) {
  const [xs, ys] = pageData.map.split(",").map((wanted) => columns.find(({ name }) => name === wanted.trim()));
  if (!xs || !ys) return byId("routes").append(html("p", {}, `There are no arrays ${pageData.map} for a map.`));
  // A stop that has no coordinates is a copy of the depot, which is the first site.
  const site = (row) => Math.max(0, xs.indices[0].keys.indexOf(column.indices[0].keys[row]));
  const axis = ({ name, values }) => ({ low: extentOf(values)[0], high: extentOf(values)[1], title: name });
  const { picture, x, y } = plot(MAP_SIDE + 40, MAP_SIDE, axis(xs), axis(ys));
  routes.forEach((route, i) => {
    const points = [...route, route[0]].map((row) => `${x(xs.values[site(row)])},${y(ys.values[site(row)])}`);
    picture.append(svg("polyline", { class: "line", points: points.join(" "), stroke: colourAt(i) }));
  });
  return byId("routes").append(legend(routes.map((_, i) => `Route ${i + 1}`)), picture);
}

// A route starts wherever the load is 0.
function drawRoutes(column) {
  const order = circuitOf(column);
  if (!order || byId("routes").hasChildNodes()) return;
  const others = siblingsOf(column).filter((other) => other.isVariable && other !== column);
  const isDepot = (row) => others.find(({ name }) => /^load/i.test(name))?.values[row] === 0;
  const first = Math.max(0, order.findIndex(isDepot));
  const all = [];
  for (const row of [...order.slice(first), ...order.slice(0, first)]) {
    if (all.length === 0 || isDepot(row)) all.push([]);
    all.at(-1).push(row);
  }
  const routes = all.filter((route) => route.length > 1);
  const stop = (row) => [column.indices[0].keys[row], ...others.map(({ name, values }) => shown(name, values[row]))];
  const list = (route, i) => html("div", { class: "route" }, html("h3", {}, `Route ${i + 1}`), table(["stop", ...others.map(({ name }) => name)], route.map(stop)));
  byId("routes").append(html("h2", {}, "Routes"));
  if (pageData.map) drawMap(column, routes);
  byId("routes").append(...routes.map(list));
}
