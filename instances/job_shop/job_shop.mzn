% Job shop: each job visits every machine in an order of its own, and a machine does one thing at a
% time. Finish as early as possible.
include "disjunctive.mzn";

int: job_count;
int: machine_count;
set of int: Job = 1..job_count;
set of int: Machine = 1..machine_count;
set of int: Step = 1..machine_count;
array[Job, Step] of int: duration;
array[Job, Step] of Machine: machine;

int: horizon = sum(duration);
array[Job, Step] of var 0..horizon: start;
var 0..horizon: makespan;

constraint forall(j in Job, s in Step)(
    start[j, s] + duration[j, s] <= if s < max(Step) then start[j, s + 1] else makespan endif
);

constraint forall(m in Machine)(
    disjunctive([start[j, s] | j in Job, s in Step where machine[j, s] = m],
                [duration[j, s] | j in Job, s in Step where machine[j, s] = m])
);

solve minimize makespan;

output ["job " ++ show_int(2, j) ++ " starts its steps at"
        ++ concat([show_int(5, start[j, s]) | s in Step]) ++ "\n" | j in Job];
output ["makespan = \(makespan)\n"];
