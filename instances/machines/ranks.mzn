% Parallel machines, with a rank for each job that orders it among those of its machine.
include "all_different.mzn";
include "parameters.mzn";

array[Job] of var Machine: machine;
array[Job] of var 1..n_jobs: rank;
array[Job] of var 0..horizon: start;

function var int: finish(Job: j) = start[j] + duration[j, machine[j]];

constraint all_different(rank);
constraint forall(a, b in Job where a != b)(
    machine[a] = machine[b] /\ rank[a] < rank[b] -> finish(a) + setup[a, b, machine[a]] <= start[b]
);

solve minimize max(j in Job)(finish(j));
