% The flow shop, by the job in each position and the position of each job. Row and column 0 of the
% finishing times are a border of zeros.
include "inverse.mzn";
include "parameters.mzn";

array[Position] of var Job: job;
array[Job] of var Position: rank;
array[0..n_machines, 0..n_jobs] of var 0..horizon: finish;

constraint inverse(job, rank);

constraint forall(m in 0..n_machines)(finish[m, 0] = 0);
constraint forall(p in Position)(finish[0, p] = 0);
constraint forall(m in Machine, p in Position)(
    let { var int: work = duration[m, job[p]] } in
    finish[m, p] >= finish[m - 1, p] + work /\ finish[m, p] >= finish[m, p - 1] + work
);

solve :: int_search(job, input_order, indomain_min) minimize finish[n_machines, n_jobs];
