% The flow shop, by a 0/1 matrix that places jobs in positions.
include "parameters.mzn";

array[Job, Position] of var 0..1: placed;
array[Machine, Position] of var 0..horizon: start;

function var int: work(Machine: m, Position: p) = sum(j in Job)(duration[m, j] * placed[j, p]);

constraint forall(j in Job)(sum(placed[j, ..]) = 1);
constraint forall(p in Position)(sum(placed[.., p]) = 1);

constraint forall(m in Machine, p in 2..n_jobs)(start[m, p] >= start[m, p - 1] + work(m, p - 1));
constraint forall(m in 2..n_machines, p in Position)(
    start[m, p] >= start[m - 1, p] + work(m - 1, p)
);

solve minimize start[n_machines, n_jobs] + work(n_machines, n_jobs);
