% Parallel machines, with all jobs in one row and the machine of each position, in rising order.
include "globals.mzn";
include "parameters.mzn";

set of int: Position = 1..n_jobs;
array[Position] of var Job: job;
array[Position] of var Machine: queue;
array[Position] of var 0..horizon: finish;

constraint all_different(job) /\ increasing(queue);
constraint forall(p in Position)(
    finish[p] = duration[job[p], queue[p]] +
        if p > 1 /\ queue[p] = queue[p - 1]
        then finish[p - 1] + setup[job[p - 1], job[p], queue[p]] else 0 endif
);

solve minimize max(finish);
