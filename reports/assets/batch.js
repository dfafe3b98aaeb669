// Draws a batch's report. Its runs are ordered by instance, class, seed and entrant.
const ROWS_AT_A_TIME = 100;
const COLUMNS = ["entrant", "complete", "incomplete", "area", "answered", "finished", "flagged", "failed"];
const [ENTRANT_COLUMN, AREA_COLUMN] = [0, 3];
const view = { contests: [], sortedBy: 1, isAscending: false, rowCount: ROWS_AT_A_TIME };

function runOf(row) {
  if (row === null) return null;
  const [status, objective, seconds, isFinished, isFlagged, remark, trace, bound, processor, goals] = row;
  return { status, objective, seconds, isFinished, isFlagged, remark, trace, bound, processor, goals };
}

function contestsOfClass(classNumber) {
  const { instances, classes, seeds, runs } = pageData;
  return instances.flatMap(({ name, goal }, instance) =>
    Array.from({ length: seeds }, (_, seed) => {
      const first = ((instance * classes.length + classNumber) * seeds + seed) * entrantNames.length;
      return {
        name: seeds > 1 ? `${name}, seed ${seed + 1}` : name,
        goal,
        runs: runs.slice(first, first + entrantNames.length).map(runOf),
      };
    }),
  );
}

function sortBy(column) {
  const startsAscending = column === ENTRANT_COLUMN || column === AREA_COLUMN;
  view.isAscending = column === view.sortedBy ? !view.isAscending : startsAscending;
  view.sortedBy = column;
  drawRanking();
}

function compareStandings(left, right) {
  const column = view.sortedBy;
  const order =
    column === ENTRANT_COLUMN
      ? entrantNames[left[column]].localeCompare(entrantNames[right[column]])
      : left[column] - right[column];
  return view.isAscending ? order : -order;
}

function drawRanking() {
  const direction = view.isAscending ? "ascending" : "descending";
  const heading = (name, column) =>
    html(
      "th",
      { "aria-sort": column === view.sortedBy ? direction : "none" },
      html("button", { click: () => sortBy(column) }, name),
    );
  const row = ([entrant, ...figures]) =>
    html(
      "tr",
      {},
      html("td", {}, html("span", {}, entrantNames[entrant]), html("small", {}, pageData.entrants[entrant].version)),
      figures.map((figure, i) => html("td", {}, figure.toFixed(i < AREA_COLUMN ? 2 : 0))),
    );
  const standings = [...pageData.classes[byId("class").selectedIndex].ranking].sort(compareStandings);
  byId("ranking").replaceChildren(html("tr", {}, COLUMNS.map(heading)), ...standings.map(row));
}

function figuresOf({ objective, bound, processor, goals }) {
  const gap = Math.abs(objective - bound) / Math.max(1, Math.abs(objective));
  const figures = [
    goals.length > 0 && `goals ${goals.map(([, value]) => value).join(" / ")}`,
    bound !== null && `bound ${bound}`,
    bound !== null && objective !== "" && `gap ${(100 * gap).toFixed(1)}%`,
    processor > 0 && `processor ${processor.toFixed(2)} s`,
  ];
  return html("small", {}, figures.filter(Boolean).join(", "));
}

function orderByGoals(left, right) {
  if (left.length !== right.length) return right.length - left.length;
  return left.map(([aim, value], i) => (aim === "max" ? -1 : 1) * (value - right[i][1])).find(Boolean) ?? 0;
}

// The best objective wins, then a finished run, then the faster. A tie marks all that share it.
function winnersOf({ goal, runs }) {
  const sign = goal.startsWith("max") ? -1 : 1;
  const order = (left, right) =>
    sign * (left.objective - right.objective) ||
    orderByGoals(left.goals, right.goals) ||
    right.isFinished - left.isFinished ||
    (left.isFinished ? left.seconds - right.seconds : 0);
  const answered = runs.filter((run) => run && !run.isFlagged && (run.isFinished || run.objective !== "" || run.goals.length > 0)).sort(order);
  return runs.length > 1 ? answered.filter((run) => order(run, answered[0]) === 0) : [];
}

function meanAndSpread(values) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / Math.max(1, values.length - 1);
  return `${Number(mean.toPrecision(7))} ± ${Number(Math.sqrt(variance).toPrecision(3))}`;
}

function drawSeeds() {
  const { instances, seeds } = pageData;
  byId("seeds").parentElement.hidden = seeds < 2;
  if (seeds < 2) return;
  const cell = (instance, entrant) => {
    const runs = view.contests.slice(instance * seeds, (instance + 1) * seeds).map((contest) => contest.runs[entrant]).filter((run) => run && !run.isFlagged);
    const objectives = runs.filter((run) => run.objective !== "").map((run) => Number(run.objective));
    const time = runs.length > 0 ? `${meanAndSpread(runs.map((run) => run.seconds))} s` : "";
    return html("td", {}, objectives.length > 0 ? `${meanAndSpread(objectives)} (${objectives.length} of ${seeds})` : "", html("small", {}, time));
  };
  const row = ({ name }, instance) => html("tr", {}, html("td", {}, name), entrantNames.map((_, entrant) => cell(instance, entrant)));
  byId("seeds").replaceChildren(html("tr", {}, ["instance", ...entrantNames].map((name) => html("th", {}, name))), ...instances.map(row));
}

function runCell(run, isWinner) {
  if (run === null) return html("td", { class: "note" }, "not run yet");
  const look = run.isFlagged ? "flagged" : run.isFinished ? "finished" : "";
  const time = run.isFinished ? ` in ${run.seconds.toFixed(2)} s` : "";
  const answer = `${run.status} ${run.objective}`.trim();
  return html("td", { class: isWinner ? `${look} winner` : look }, answer + time, figuresOf(run), run.remark ? html("small", {}, run.remark) : []);
}

function togglePlot(row, contest) {
  if (row.nextSibling?.className === "plot") return row.nextSibling.remove();
  const cell = html("td", { colspan: entrantNames.length + 2 }, objectivePlot(contest));
  return row.after(html("tr", { class: "plot" }, cell));
}

function contestRow(contest) {
  const click = (event) => togglePlot(event.currentTarget, contest);
  const keydown = (event) => event.key === "Enter" && click(event);
  return html(
    "tr",
    { class: "contest", tabindex: 0, click, keydown },
    html("td", {}, contest.name),
    html("td", {}, contest.goal),
    contest.runs.map((run) => runCell(run, winnersOf(contest).includes(run))),
  );
}

function drawInstances() {
  const [wanted, needsRemark] = [byId("filter").value, byId("only-remarks").checked];
  const matching = view.contests.filter(
    ({ name, runs }) => name.includes(wanted) && (!needsRemark || runs.some((run) => run?.remark)),
  );
  const headings = ["instance", "goal", ...entrantNames].map((name) => html("th", {}, name));
  const rows = matching.slice(0, view.rowCount).map(contestRow);
  byId("instances").replaceChildren(html("tr", {}, headings), ...rows);
  byId("more").hidden = rows.length === matching.length;
  byId("more").textContent = `Show more of the other ${matching.length - rows.length}`;
}

function drawScatter() {
  const pair = [byId("across").selectedIndex, byId("up").selectedIndex];
  byId("scatter").replaceChildren(...scatterPlot(view.contests, ...pair));
}

function drawClass() {
  view.contests = contestsOfClass(byId("class").selectedIndex);
  drawRanking();
  byId("cactus").replaceChildren(...cactusPlot(view.contests));
  drawScatter();
  drawInstances();
  drawSeeds();
}

function offer(id, names, chosen, redraw) {
  byId(id).append(...names.map((name) => html("option", {}, name)));
  byId(id).selectedIndex = chosen;
  byId(id).addEventListener("change", redraw);
}

function summary() {
  const { instances, runs, limit } = pageData;
  const done = runs.filter((run) => run !== null).length;
  return `Instances: ${instances.length}. Runs done: ${done} of ${runs.length}. Time limit: ${limit} s.`;
}

byId("title").textContent = pageData.title;
byId("summary").textContent = summary();
byId("pair").hidden = entrantNames.length < 2;
offer("class", pageData.classes.map(({ name }) => name), 0, drawClass);
offer("across", entrantNames, 0, drawScatter);
offer("up", entrantNames, Math.min(1, entrantNames.length - 1), drawScatter);
byId("filter").addEventListener("input", drawInstances);
byId("only-remarks").addEventListener("change", drawInstances);
byId("more").addEventListener("click", () => {
  view.rowCount *= 2;
  drawInstances();
});
drawClass();
