// Draws a solve's report. A group's items are [name, start, duration, demand], or for rectangles
// [name, x, y, width, height].
const [NAME_WIDTH, ROW_HEIGHT, LOAD_HEIGHT, LETTER_WIDTH, MOST_ZOOM] = [130, 24, 90, 6.2, 256];
const groupsOf = (kind) => pageData.groups.filter((group) => group.kind === kind);
const view = { zoom: 1, job: null, colours: new Map() };

// A recovered machine says nothing new if the model's own machines show all its tasks.
const onOwnMachines = new Set(groupsOf("machine").filter((group) => group.file !== undefined).flatMap((group) => group.items.map(([name]) => name)));
pageData.groups = pageData.groups.filter((group) => group.file !== undefined || group.kind !== "machine" || !group.items.every(([name]) => onOwnMachines.has(name)));

const jobEnds = new Map();
for (const [name, start, duration] of [...groupsOf("machine"), ...groupsOf("resource")].flatMap((group) => group.items)) {
  if (!(jobEnds.get(jobOf(name))?.end >= start + duration)) jobEnds.set(jobOf(name), { name, end: start + duration });
}
for (const machine of groupsOf("machine")) machine.name = laneName(machine);
if (pageData.groups.length === 0) pageData.groups = machinesByPosition();

function colourOf(name) {
  if (!view.colours.has(jobOf(name))) view.colours.set(jobOf(name), colourAt(view.colours.size));
  return view.colours.get(jobOf(name));
}

function block(name, detail, box) {
  const shape = svg(
    "g",
    { class: "task", "data-name": name },
    svg("title", {}, detail),
    svg("rect", { ...box, fill: colourOf(name) }),
  );
  const label = (jobColumns.get(places.get(name)?.column) ? [jobOf(name)] : [name, indicesOf(name)]).find((text) => text.length * LETTER_WIDTH < box.width - 4);
  if (label !== undefined && box.height >= 12) {
    shape.append(svg("text", { x: box.x + 3, y: box.y + box.height / 2 + 4 }, label));
  }
  return shape;
}

function taskBlock([name, start, duration], row, x) {
  const width = Math.max(1, x(start + duration) - x(start));
  const box = { x: x(start), y: row * ROW_HEIGHT + 2, width, height: ROW_HEIGHT - 4 };
  const due = dataOf(name, dueColumns);
  const job = due === undefined ? "" : `; ${jobOf(name)} is due at ${timeText(due)}`;
  const shape = block(name, `${name}: from ${timeText(start)} to ${timeText(start + duration)}${job}`, box);
  shape.classList.toggle("late", start + duration > due);
  return shape;
}

// Closed time, set-ups and the moment of a replan.
function backdrop(group, height, time) {
  const band = (kind, from, to, margin) =>
    svg("rect", { class: kind, x: time.x(from), y: margin, width: Math.max(0, time.x(to) - time.x(from)), height: height - 2 * margin });
  const closed = closures.filter(([, , machine]) => machine === undefined || machine === group.name);
  const tasks = group.kind === "machine" ? [...group.items].sort((left, right) => left[1] - right[1]) : [];
  const changeovers = tasks.slice(1).map(([name, start], i) => [start - setupBetween(tasks[i][0], name), start]);
  const now = pageData.now === undefined ? [] : [time.x(pageData.now)];
  return [
    ...closed.map(([from, to]) => band("closed", from, to, 0)),
    ...changeovers.filter(([from, to]) => from < to).map(([from, to]) => band("setup", from, to, 10)),
    ...now.map((at) => svg("line", { class: "now", x1: at, x2: at, y1: 0, y2: height })),
  ];
}

function lane(group, height, time, ...shapes) {
  const grid = time.ticks.map((tick) =>
    svg("line", { class: "grid", x1: time.x(tick), x2: time.x(tick), y1: 0, y2: height }),
  );
  const place = group.file === undefined ? group.name : `${group.name} (${group.file}:${group.line})`;
  return html(
    "div",
    { class: `lane ${group.kind ?? ""}` },
    html("div", { class: "name", title: place, style: `height: ${height}px` }, group.name),
    svg("svg", { width: time.width, height }, grid, group.kind ? backdrop(group, height, time) : [], ...shapes),
  );
}

function timeAxis(time) {
  const label = (tick) => svg("text", { x: time.x(tick) + 3, y: 13 }, timeText(tick));
  return lane({ name: "" }, 18, time, time.ticks.map(label));
}

// Each task goes to the first row that is free when it starts.
function packedLane(group, time) {
  const ends = [];
  const blocks = [...group.items]
    .sort((left, right) => left[1] - right[1])
    .map((task) => {
      const free = ends.findIndex((end) => end <= task[1]);
      const row = free < 0 ? ends.length : free;
      ends[row] = task[1] + task[2];
      return taskBlock(task, row, time.x);
    });
  return lane(group, Math.max(1, ends.length) * ROW_HEIGHT, time, blocks);
}

function loadSteps(tasks, from) {
  const changes = new Map([[from, 0]]);
  for (const [, start, duration, demand] of tasks) {
    changes.set(start, (changes.get(start) ?? 0) + demand);
    changes.set(start + duration, (changes.get(start + duration) ?? 0) - demand);
  }
  let load = 0;
  return [...changes].sort(([a], [b]) => a - b).map(([at, change]) => [at, (load += change)]);
}

function loadLane(resource, time) {
  const y = scaleOf(0, resource.capacity, LOAD_HEIGHT - 4, 18);
  const outline = stepPath(loadSteps(resource.items, time.low), time.high, { x: time.x, y });
  const limit = y(resource.capacity);
  return lane(
    resource,
    LOAD_HEIGHT,
    time,
    svg("path", { class: "load", d: `${outline}V${y(0)}H${time.x(time.low)}Z` }),
    svg("line", { class: "capacity", x1: 0, x2: time.width, y1: limit, y2: limit }),
    svg("text", { x: 4, y: limit - 4 }, `capacity ${resource.capacity}`),
  );
}

// At round hours and days.
function clockTicks(low, high, count) {
  const { start, seconds } = pageData.clock;
  const step = [0.25, 1, 2, 4, 6, 12, 24, 48, 168].map((hours) => (3600 * hours) / seconds).find((slots) => slots >= Math.max(1, (high - low) / count));
  if (step === undefined) return roundTicks(low, high, count, 1);
  const offset = (3600 * start[3] + 60 * start[4]) / seconds;
  const first = Math.ceil((low + offset) / step) * step - offset;
  return Array.from({ length: Math.max(0, Math.floor((high - first) / step) + 1) }, (_, i) => first + i * step);
}

function timeScale(tasks) {
  const [low, high] = extentOf(tasks.flatMap(([, start, duration]) => [start, start + duration]));
  const width = (byId("timetable").clientWidth - NAME_WIDTH - 1) * view.zoom;
  const ticks = pageData.clock ? clockTicks(low, high, width / 130) : roundTicks(low, high, width / 90, 1);
  return { low, high, width, ticks, x: scaleOf(low, high, 1, width - 30) };
}

function drawTimetable() {
  const [machines, resources] = [groupsOf("machine"), groupsOf("resource")];
  const tasks = [...machines, ...resources].flatMap((group) => group.items);
  if (tasks.length === 0) return;
  const named = tasks.filter(([name]) => places.has(name));
  const time = timeScale(closures.length > 0 && named.length > 0 ? named : tasks);
  const section = (title, lanes) =>
    lanes.length === 0 ? [] : [html("h2", {}, title), timeAxis(time), ...lanes];
  const distinct = new Map(
    resources.flatMap((group) => group.items).map((task) => [String(task.slice(0, 3)), task]),
  );
  const shared = { kind: "tasks", name: "all", items: [...distinct.values()] };
  byId("timetable").replaceChildren(
    ...section("Machines", machines.map((machine) => packedLane(machine, time))),
    ...section("Tasks on resources", distinct.size > 0 ? [packedLane(shared, time)] : []),
    ...section("Loads", resources.map((resource) => loadLane(resource, time))),
  );
  if (closures.length > 0 || setups || dueColumns.length > 0) {
    byId("timetable").append(html("p", { class: "note" }, "Shaded: closed. Thin bar: set-up. Red edge: ends after it is due."));
  }
  byId("controls").hidden = false;
  highlight();
}

function highlight() {
  for (const task of document.querySelectorAll(".task")) {
    const name = task.dataset.name;
    const isPicked = view.job === null || jobOf(name) === view.job;
    task.classList.toggle("dim", !isPicked || !name.includes(byId("search").value));
  }
}

// What is in the middle of the screen stays there.
function zoomBy(factor) {
  const pane = byId("timetable");
  const half = (pane.clientWidth - NAME_WIDTH) / 2;
  const middle = (pane.scrollLeft + half) / view.zoom;
  view.zoom = Math.min(MOST_ZOOM, Math.max(1, view.zoom * factor));
  drawTimetable();
  pane.scrollLeft = middle * view.zoom - half;
}

function drawRectangles(group) {
  const axis = (title, at) => {
    const [low, high] = extentOf(group.items.flatMap((item) => [item[at], item[at] + item[at + 2]]));
    return { low, high, title, leastStep: 1 };
  };
  const [across, up] = [axis("x", 1), axis("y", 2)];
  const unit = Math.min(1000 / (across.high - across.low), 560 / (up.high - up.low));
  const side = ({ low, high }) => Math.max(120, unit * (high - low) || 0);
  const { picture, x, y } = plot(side(across) + 92, side(up) + 52, across, up);
  for (const [name, left, bottom, width, height] of group.items) {
    const box = { x: x(left), y: y(bottom + height) };
    box.width = Math.max(0, x(left + width) - box.x);
    box.height = Math.max(0, y(bottom) - box.y);
    picture.append(block(name, `${name}: ${width} × ${height} at ${left}, ${bottom}`, box));
  }
  byId("rectangles").append(html("h2", {}, `Rectangles: ${group.name}`), picture);
}

function drawHistory() {
  const series = [1, 2].map((column) =>
    pageData.history.filter((row) => row[column] !== null).map((row) => [row[0], row[column]]),
  );
  if (series.flat().length === 0) return;
  const [low, high] = extentOf(series.flat().map(([, value]) => value));
  const margin = (high - low) / 20 || 1;
  const scales = plot(
    900,
    280,
    { low: 0, high: pageData.seconds, title: "seconds" },
    { low: low - margin, high: high + margin, title: "objective" },
  );
  series.forEach((points, i) =>
    scales.picture.append(stepLine(points, pageData.seconds, scales, colourAt(i))),
  );
  byId("history").append(
    html("h2", {}, "Objective and bound over time"),
    legend(["objective", "bound"]),
    scales.picture,
  );
}

function summary() {
  const [, objective = null, bound = null] = pageData.history.at(-1) ?? [];
  const parts = [`${pageData.status} in ${pageData.seconds} s`];
  if (objective !== null) parts.push(`objective ${objective}`);
  if (bound !== null) parts.push(`bound ${bound}`);
  const found = pageData.history.find((row) => objective !== null && row[1] === objective);
  return `${parts.join(", ")}.${found ? ` The best solution was found after ${found[0].toFixed(2)} s.` : ""}`;
}

byId("title").textContent = pageData.title;
byId("summary").textContent = summary();
byId("zoom-in").addEventListener("click", () => zoomBy(2));
byId("zoom-out").addEventListener("click", () => zoomBy(0.5));
byId("search").addEventListener("input", highlight);
byId("timetable").addEventListener("mouseover", (event) => {
  const title = event.target.closest(".task")?.querySelector("title");
  if (title) byId("detail").textContent = title.textContent;
});
byId("timetable").addEventListener("click", (event) => {
  const name = event.target.closest(".task")?.dataset.name;
  view.job = name === undefined || jobOf(name) === view.job ? null : jobOf(name);
  highlight();
});
drawTimetable();
groupsOf("rectangles").filter((group) => group.items.length > 0).forEach(drawRectangles);
columns.filter((column) => column.isOutput).forEach(drawRoutes);
drawChanges();
drawLateness(jobEnds);
drawSolution();
drawHistory();
