% Resource-constrained project scheduling: some tasks must precede others, and the tasks that run
% together must fit within each resource. Finish as early as possible.
include "cumulative.mzn";

int: task_count;
set of int: Task = 1..task_count;
array[int] of int: capacity;
set of int: Resource = index_set(capacity);
array[Task] of int: duration;
array[Task, Resource] of int: demand;
array[int, 1..2] of Task: precedence;

int: horizon = sum(duration);
array[Task] of var 0..horizon: start;
var 0..horizon: makespan;

constraint forall(p in index_set_1of2(precedence))(
    start[precedence[p, 1]] + duration[precedence[p, 1]] <= start[precedence[p, 2]]
);

constraint forall(r in Resource)(cumulative(start, duration, demand[.., r], capacity[r]));

constraint forall(t in Task)(start[t] + duration[t] <= makespan);

solve minimize makespan;

output ["start = \(start)\nmakespan = \(makespan)\n"];
