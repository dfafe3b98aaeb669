// The official JavaScript client, pointed at our program.
const assert = require("node:assert/strict");
const { before, test } = require("node:test");
const MiniZinc = require("minizinc");

const knapsack = `
  enum Item = {Rope, Lamp, Tent};
  int: room;
  array[Item] of int: size = [2, 3, 4];
  array[Item] of int: worth = [3, 4, 6];
  array[Item] of var 0..1: take;
  constraint sum(i in Item)(size[i] * take[i]) <= room;
  solve maximize sum(i in Item)(worth[i] * take[i]);`;

function modelOf(text, data) {
  const model = new MiniZinc.Model();
  model.addString(text);
  if (data) model.addJson(data);
  return model;
}

before(() => MiniZinc.init({ minizinc: process.env.LAZULI_PROGRAM }));

test("a model with JSON data is solved to optimality", async () => {
  const options = { solver: "lazuli", "time-limit": 60000, statistics: true };
  const result = await modelOf(knapsack, { room: 6 }).solve({ options });
  assert.equal(result.status, "OPTIMAL_SOLUTION");
  assert.deepEqual(result.solution.output.json.take, [1, 0, 1]);
  assert.equal(result.statistics.objective, 9);
});

test("all solutions arrive as events", async () => {
  const solve = modelOf("var 1..3: x;").solve({ options: { "all-solutions": true } });
  const values = [];
  solve.on("solution", (solution) => values.push(solution.output.json.x));
  assert.equal((await solve).status, "ALL_SOLUTIONS");
  assert.deepEqual(values.sort(), [1, 2, 3]);
});

test("checking gives the place of a type error", async () => {
  assert.deepEqual(await modelOf(knapsack).check(), []);
  const [error] = await modelOf("var 1..3: x;\nconstraint y > 1;").check();
  assert.equal(error.what, "type error");
  assert.deepEqual([error.location.firstLine, error.location.firstColumn], [2, 12]);
});

test("the interface names the inputs and outputs", async () => {
  const description = await modelOf(knapsack).interface();
  assert.deepEqual(Object.keys(description.input), ["room"]);
  assert.deepEqual(Object.keys(description.output), ["take"]);
  assert.equal(description.method, "max");
});

test("compiling gives FlatZinc that solves to the same answer", async () => {
  const flat = new MiniZinc.Model();
  flat.addFile("flat.fzn", await modelOf(knapsack, { room: 6 }).compile());
  assert.deepEqual((await flat.solve()).solution.output.json.take, [1, 0, 1]);
});

test("cancelling ends an endless enumeration", async () => {
  const endless = modelOf("array[1..40] of var 1..9: x;");
  const solve = endless.solve({ options: { "all-solutions": true } });
  let wasCancelled = false;
  solve.on("solution", () => {
    wasCancelled = true;
    solve.cancel();
  });
  const exit = await new Promise((resolve) => solve.on("exit", resolve));
  assert.ok(wasCancelled);
  assert.equal(exit.code, null);
});

test("the program describes itself", async () => {
  assert.match(await MiniZinc.version(), /MiniZinc version 2\.10/);
  assert.equal((await MiniZinc.solvers())[0].name, "Lazuli");
});
