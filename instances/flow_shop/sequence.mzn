% The job in each position, with the start times kept by job.
include "all_different.mzn";
include "parameters.mzn";

array[Position] of var Job: job;
array[Job, Machine] of var 0..horizon: start;

constraint all_different(job);
constraint forall(j in Job, m in 2..n_machines)(start[j, m] >= start[j, m - 1] + duration[m - 1, j]);
constraint forall(p in 2..n_jobs, m in Machine)(
    start[job[p], m] >= start[job[p - 1], m] + duration[m, job[p - 1]]
);

solve minimize max(j in Job)(start[j, n_machines] + duration[n_machines, j]);
