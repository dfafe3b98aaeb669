% Give each worker a task of their own, at the least total cost.
include "all_different.mzn";

int: size;
array[1..size, 1..size] of int: cost;

array[1..size] of var 1..size: task;
var int: total = sum(worker in 1..size)(cost[worker, task[worker]]);

constraint all_different(task);

solve minimize total;

output ["task = \(task)\ntotal = \(total)\n"];
