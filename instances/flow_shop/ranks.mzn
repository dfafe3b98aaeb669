% The flow shop, by the rank of each job and the start of each of its operations.
include "globals.mzn";
include "parameters.mzn";

array[Job] of var Position: rank;
array[Job, Machine] of var 0..horizon: start;

constraint all_different(rank);

constraint forall(j in Job, m in 1..n_machines - 1)(
    start[j, m] + duration[m, j] <= start[j, m + 1]
);
constraint forall(a, b in Job where a != b)(
    rank[a] < rank[b] -> forall(m in Machine)(start[a, m] + duration[m, a] <= start[b, m])
);
constraint redundant_constraint(forall(m in Machine)(disjunctive(start[.., m], duration[m, ..])));

solve minimize max(j in Job)(start[j, n_machines] + duration[n_machines, j]);
