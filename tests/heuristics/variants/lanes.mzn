% A flow shop with two machines at each stage, as the rows of a diffn. One breaks down once.
include "diffn.mzn";

array[Job, Machine] of var 0..horizon: start;
array[Job, Machine] of var 1..2: unit;

constraint forall(j in Job, m in 2..n_machines)(
    start[j, m] >= start[j, m - 1] + duration[m - 1, j]
);
constraint forall(m in Machine)(
    diffn(start[.., m] ++ [200], unit[.., m] ++ [1], duration[m, ..] ++ [50], [1 | j in 0..n_jobs])
);

solve minimize sum(j in Job)(max(0, start[j, n_machines] - 30 * j));
