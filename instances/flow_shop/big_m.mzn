% The flow shop as a mixed-integer program, with a 0/1 variable for each ordered pair of jobs.
include "parameters.mzn";

array[Job, Job] of var 0..1: before;
array[Machine, Job] of var 0..horizon: finish;
var 0..horizon: makespan;

constraint forall(j in Job)(before[j, j] = 0);
constraint forall(a, b in Job where a < b)(before[a, b] + before[b, a] = 1);

constraint forall(j in Job)(
    finish[1, j] >= duration[1, j] /\
    forall(m in 2..n_machines)(finish[m, j] - finish[m - 1, j] >= duration[m, j]) /\
    makespan >= finish[n_machines, j]
);
constraint forall(m in Machine, a, b in Job where a != b)(
    finish[m, b] - finish[m, a] + horizon * (1 - before[a, b]) >= duration[m, b]
);

solve minimize makespan;
