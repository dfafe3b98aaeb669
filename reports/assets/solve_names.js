// Finds what a plan's things are called. A column is {name, enum, indices, values}, row by row.
const columns = pageData.columns;
const lastName = (column) => column.name.split(".").at(-1).toLowerCase();
const keysOf = (column) => column.indices.map((index) => index.keys);
const signatures = new Map(columns.map((column) => [column, JSON.stringify(keysOf(column))]));
const siblingsOf = (column) => columns.filter((other) => signatures.get(other) === signatures.get(column));
const distinctCount = (values) => new Set(values).size;

function keysAt(column, row) {
  let stride = column.values.length;
  return keysOf(column).map((keys) => keys[Math.floor(row / (stride /= keys.length)) % keys.length]);
}

// The data that puts tasks into the most groups names their jobs.
const jobColumns = new Map(
  columns.map((column) => [
    column,
    siblingsOf(column)
      .filter((other) => other.isInput && (other.enum || /^(job|order)$/.test(lastName(other))))
      .filter((other) => column.indices.length === 1 && typeof column.indices[0].keys[0] === "number" && !/machine/.test(lastName(other)))
      .sort((left, right) => distinctCount(right.values) - distinctCount(left.values))[0],
  ]),
);

// An item such as start_on[task, machine] belongs to its task's row, if tasks have jobs.
function placesIn(column) {
  const tasks = columns.find((other) => jobColumns.get(other) && signatures.get(other) === JSON.stringify([column.indices[0].keys]));
  const owner = tasks ?? column;
  const stride = column.values.length / owner.values.length;
  return column.values.map((_, row) => [`${column.name}[${keysAt(column, row).join(", ")}]`, { column: owner, row: Math.floor(row / stride) }]);
}

const places = new Map(columns.filter((column) => column.isVariable && column.indices.length > 0).flatMap(placesIn));
const indicesOf = (name) => /\[(.*)\]$/s.exec(name)?.[1] ?? name;

function jobOf(name) {
  const place = places.get(name);
  return String(jobColumns.get(place?.column)?.values[place.row] ?? indicesOf(name).split(", ")[0]);
}

// The value for a task of the first fitting column that is indexed by the tasks or by their jobs.
function dataOf(name, fitting) {
  const place = places.get(name);
  if (!place) return undefined;
  const own = fitting.find((column) => signatures.get(column) === signatures.get(place.column));
  if (own) return own.values[place.row];
  for (const column of fitting.filter(({ indices }) => indices.length === 1)) {
    const row = column.indices[0].keys.findIndex((key) => String(key) === jobOf(name));
    if (row >= 0) return column.values[row];
  }
  return undefined;
}

const dueColumns = columns.filter((column) => !column.isVariable && /^(due|deadline)/.test(lastName(column)));
const setups = columns.find((column) => column.indices.length === 2 && !column.isVariable && /^(set_?up|changeover)/i.test(column.name));
const familyColumns = columns.filter((column) => !column.isVariable && column.enum === setups?.indices[0].name);

function setupBetween(earlier, later) {
  const [from, to] = [earlier, later].map((name) => setups?.indices[0].keys.indexOf(dataOf(name, familyColumns)));
  return from >= 0 && to >= 0 ? setups.values[from * setups.indices[1].keys.length + to] : 0;
}

// [from, to, machine or undefined], from records such as closed.start and closed.length.
const closures = columns
  .filter((column) => /^(clos|break|down|holiday|unavailable).*\.(start|from)$/i.test(column.name))
  .flatMap((starts) => {
    const field = (test) => columns.find((column) => column.name.split(".")[0] === starts.name.split(".")[0] && test.test(lastName(column)));
    const [length, end, machine] = [/^(length|duration)$/, /^(end|to|until)$/, /^machine$/].map(field);
    if (!length && !end) return [];
    return starts.values.map((start, i) => [start, end?.values[i] ?? start + length.values[i], machine?.values[i]]);
  });

// A machine that was recovered from pairs takes the member of an enum that all its tasks share.
function laneName(group) {
  const found = group.items.map(([name]) => places.get(name));
  if (group.file !== undefined) return group.name.replace(/^\w+ = (?=\D[^=]*$)/, "");
  if (found.length === 0 || found.includes(undefined)) return group.name;
  const shared = siblingsOf(found[0].column)
    .filter((column) => column.enum && (column.isVariable || /machine/.test(lastName(column))))
    .find((column) => distinctCount(found.map(({ row }) => column.values[row])) === 1);
  return shared?.values[found[0].row] ?? group.name;
}

function timeText(time) {
  if (!pageData.clock) return String(time);
  const [year, month, ...rest] = pageData.clock.start;
  const date = new Date(Date.UTC(year, month - 1, ...rest) + 1000 * time * pageData.clock.seconds);
  return isNaN(date) ? String(time) : date.toISOString().slice(0, 16).replace("T", " ");
}

// The machines of a flow shop that has a job for each position, and times by machine and position.
function machinesByPosition() {
  const named = (test, dimensions) => columns.find((column) => column.indices.length === dimensions && test.test(column.name));
  const [order, times, lengths] = [named(/^(job|order|sequence)/i, 1), named(/^(start|finish|end|completion)/i, 2), named(/^(duration|time|processing)/i, 2)];
  if (!order?.isVariable || !times || !lengths) return [];
  const at = (column, ...keys) => {
    const [row, across] = keys.map((key, i) => column.indices[i].keys.indexOf(key));
    return row < 0 || across < 0 ? NaN : column.values[row * column.indices[1].keys.length + across];
  };
  const task = (machine, job, i) => {
    const [length, time] = [at(lengths, machine, job), at(times, machine, order.indices[0].keys[i])];
    return [`${order.name}[${job}]`, /^start/i.test(times.name) ? time : time - length, length, 1];
  };
  const machines = lengths.indices[0].keys.map((machine) => ({
    kind: "machine",
    name: `${lengths.indices[0].name} ${machine}`,
    items: order.values.map((job, i) => task(machine, job, i)),
  }));
  const isQueue = ({ items }) => items.every(([, start], i) => start >= (i > 0 ? items[i - 1][1] + items[i - 1][2] : 0));
  return machines.every(isQueue) ? machines : [];
}
