% A flow shop by positions, in which no job waits.
include "all_different.mzn";

array[Position] of var Job: job;
array[Position, 0..2 * n_machines] of var 0..4 * horizon: start;
function var int: work(int: m, Position: p) = duration[m mod n_machines + 1, job[p]];

constraint all_different(job);
constraint forall(p in Position, m in 1..2 * n_machines)(
    start[p, m] = start[p, m - 1] + work(m - 1, p)
);
constraint forall(p in 2..n_jobs, m in 0..2 * n_machines)(
    start[p, m] >= start[p - 1, m] + work(m, p - 1)
);

solve minimize start[n_jobs, 2 * n_machines] + work(2 * n_machines, n_jobs);
