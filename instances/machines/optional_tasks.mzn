% Parallel machines, with an optional task for each job on each machine.
include "globals.mzn";
include "parameters.mzn";

array[Job] of var 0..horizon: start;
array[Job] of var min(duration)..max(duration): taken;
array[Job] of var Machine: machine;
array[Job, Machine] of var opt 0..horizon: start_on;
var 0..horizon: makespan;

constraint forall(j in Job)(
    alternative(start[j], taken[j], start_on[j, ..], duration[j, ..]) /\
    forall(m in Machine)(occurs(start_on[j, m]) <-> machine[j] = m) /\
    start[j] + taken[j] <= makespan
);

constraint forall(m in Machine)(disjunctive(start_on[.., m], duration[.., m]));

% A comparison with an absent value holds.
constraint forall(m in Machine, a, b in Job where a < b)(
    (start_on[a, m] ~+ (duration[a, m] + setup[a, b, m])) <= start_on[b, m] \/
    (start_on[b, m] ~+ (duration[b, m] + setup[b, a, m])) <= start_on[a, m]
);

solve minimize makespan;
