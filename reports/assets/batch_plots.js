// The plots of a batch's report. A contest is one instance and seed, with a run for each entrant.
const [PLOT_WIDTH, PLOT_HEIGHT, SHORTEST_TIME] = [600, 360, 0.01];
const entrantNames = pageData.entrants.map((entrant) => entrant.name);

const logarithmOf = (seconds) => Math.log10(Math.max(SHORTEST_TIME, seconds));

function timeAxis(title) {
  const [low, high] = [logarithmOf(0), logarithmOf(Math.max(0.1, pageData.limit))];
  const ticks = roundTicks(low, high, 10, 1);
  return { low, high, title, ticks, format: (power) => String(Number((10 ** power).toPrecision(1))) };
}

function cactusPlot(contests) {
  const times = entrantNames.map((_, entrant) =>
    contests
      .map((contest) => contest.runs[entrant])
      .filter((run) => run?.isFinished)
      .map((run) => logarithmOf(run.seconds))
      .sort((left, right) => left - right),
  );
  const across = timeAxis("seconds");
  const most = Math.max(1, ...times.map((list) => list.length));
  const scales = plot(PLOT_WIDTH, PLOT_HEIGHT, across, {
    low: 0,
    high: most,
    title: "runs finished",
    leastStep: 1,
  });
  times.forEach((list, entrant) => {
    const counts = new Map([[across.low, 0], ...list.map((time, i) => [time, i + 1])]);
    scales.picture.append(stepLine([...counts], across.high, scales, colourAt(entrant)));
  });
  return [legend(entrantNames), scales.picture];
}

// A run that did not finish stands at the limit. Points on the same pixel are drawn once.
function scatterPlot(contests, first, second) {
  const [across, up] = [timeAxis(entrantNames[first]), timeAxis(entrantNames[second])];
  const { picture, x, y } = plot(PLOT_WIDTH, PLOT_HEIGHT, across, up);
  const [x1, y1, x2, y2] = [x(across.low), y(up.low), x(across.high), y(up.high)];
  picture.append(svg("line", { class: "diagonal", x1, y1, x2, y2 }));
  const timeOf = (run) => logarithmOf(run.isFinished ? run.seconds : pageData.limit);
  const points = new Map();
  for (const { name, runs } of contests.filter(({ runs }) => runs[first] && runs[second])) {
    const [cx, cy] = [Math.round(x(timeOf(runs[first]))), Math.round(y(timeOf(runs[second])))];
    const count = (points.get(`${cx} ${cy}`)?.count ?? 0) + 1;
    points.set(`${cx} ${cy}`, { cx, cy, name, count });
  }
  for (const { cx, cy, name, count } of points.values()) {
    const title = count > 1 ? `${name} and ${count - 1} more` : name;
    picture.append(svg("circle", { class: "pair", cx, cy, r: 4 }, svg("title", {}, title)));
  }
  return [picture];
}

function objectivePlot(contest) {
  const traces = contest.runs.map((run) => (run && !run.isFlagged ? run.trace : []));
  if (traces.flat().length === 0) return [html("p", { class: "note" }, "There is no objective to draw.")];
  const [low, high] = extentOf(traces.flat().map(([, objective]) => objective));
  const margin = (high - low) / 20 || 1;
  const end = Math.max(...contest.runs.map((run) => run?.seconds ?? 0));
  const scales = plot(
    1.5 * PLOT_WIDTH,
    280,
    { low: 0, high: end, title: "seconds" },
    { low: low - margin, high: high + margin, title: `objective (${contest.goal})` },
  );
  traces.forEach((trace, entrant) => {
    if (trace.length === 0) return;
    const fill = colourAt(entrant);
    const dot = ([at, objective]) => svg("circle", { cx: scales.x(at), cy: scales.y(objective), r: 2.5, fill });
    scales.picture.append(stepLine(trace, contest.runs[entrant].seconds, scales, fill), ...trace.map(dot));
  });
  return [legend(entrantNames), scales.picture];
}
