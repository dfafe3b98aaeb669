% Parallel machines, by what comes before each job: another job, or the start of a machine.
include "all_different.mzn";
include "parameters.mzn";

set of int: Node = 1..n_jobs + n_machines;
array[Node, Job, Machine] of int: changeover = array3d(Node, Job, Machine, [
    if a in Job then setup[a, b, m] else 0 endif | a in Node, b in Job, m in Machine
]);

array[Job] of var Node: previous;
array[Node] of var Machine: machine;
array[Node] of var 0..horizon: finish;

constraint all_different(previous);
constraint forall(m in Machine)(machine[n_jobs + m] = m /\ finish[n_jobs + m] = 0);

% Times rise along a chain, which rules cycles out.
constraint forall(j in Job)(
    previous[j] != j /\
    machine[j] = machine[previous[j]] /\
    finish[j] = finish[previous[j]] + changeover[previous[j], j, machine[j]]
                + duration[j, machine[j]]
);

solve minimize max(j in Job)(finish[j]);
