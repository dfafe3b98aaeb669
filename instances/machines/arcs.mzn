% Parallel machines as a mixed-integer program: follows[m, a, b] is 1 if b comes right after a on m.
% Job 0 begins and ends every machine's sequence.
include "parameters.mzn";

set of int: Node = 0..n_jobs;
int: big = horizon + max(duration) + max(setup);

array[Machine, Node, Node] of var 0..1: follows;
array[Machine, Job] of var 0..1: runs;
array[Node] of var 0..horizon: finish;
var 0..horizon: makespan;

constraint forall(j in Job)(sum(m in Machine)(runs[m, j]) = 1);
constraint forall(m in Machine, j in Node)(follows[m, j, j] = 0);
constraint forall(m in Machine)(sum(j in Job)(follows[m, 0, j]) <= 1);
constraint forall(m in Machine, j in Job)(
    sum(a in Node)(follows[m, a, j]) = runs[m, j] /\ sum(b in Node)(follows[m, j, b]) = runs[m, j]
);

constraint finish[0] = 0;
constraint forall(m in Machine, a in Node, b in Job where a != b)(
    finish[b] - finish[a] + big * (1 - follows[m, a, b])
        >= duration[b, m] + if a > 0 then setup[a, b, m] else 0 endif
);
constraint forall(j in Job)(finish[j] <= makespan);

solve minimize makespan;
