% One circuit through all jobs, with a node at which each machine's queue begins.
include "circuit.mzn";
include "parameters.mzn";

set of int: Node = 1..n_jobs + n_machines;
array[Node] of var Node: next;
array[Node] of var Machine: machine;
array[Node] of var 0..horizon: finish;

constraint circuit(next);
constraint forall(m in Machine)(machine[n_jobs + m] = m /\ finish[n_jobs + m] = 0);
constraint forall(a in Node, b in Job where a != b)(
    next[a] = b ->
        machine[b] = machine[a] /\
        finish[b] >= finish[a] + duration[b, machine[b]] +
                     if a in Job then setup[a, b, machine[b]] else 0 endif
);

solve minimize max(finish);
