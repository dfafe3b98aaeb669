% The flow shop, by the job after each job. One more node closes the circuit, and starts on a
% machine when all jobs have left it.
include "circuit.mzn";
include "parameters.mzn";

int: end = n_jobs + 1;

array[1..end] of var 1..end: next;
array[Machine, 1..end] of var 0..horizon: start;

constraint circuit(next);

constraint forall(m in Machine, j in Job)(
    start[m, next[j]] >= start[m, j] + duration[m, j] /\
    (m < n_machines -> start[m + 1, j] >= start[m, j] + duration[m, j])
);

solve minimize start[n_machines, end];
