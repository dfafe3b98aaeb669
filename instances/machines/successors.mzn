% Parallel machines, with a circuit for each machine and no start times: a machine is busy for the
% sum of its jobs and set-ups.
include "subcircuit.mzn";
include "parameters.mzn";

int: idle = n_jobs + 1;
set of int: Node = 1..idle;

array[Machine, Job] of var bool: runs;
array[Machine, Node] of var Node: next;
array[Machine] of var 0..horizon: busy;

constraint forall(j in Job)(sum(m in Machine)(runs[m, j]) = 1);

constraint forall(m in Machine)(
    subcircuit(next[m, ..]) /\
    forall(j in Job)(runs[m, j] = (next[m, j] != j)) /\
    (exists(j in Job)(runs[m, j]) -> next[m, idle] != idle)
);

constraint forall(m in Machine)(
    busy[m] = sum(j in Job)(
        duration[j, m] * runs[m, j] +
        [if k in {j, idle} then 0 else setup[j, k, m] endif | k in Node][next[m, j]]
    )
);

solve minimize max(busy);
