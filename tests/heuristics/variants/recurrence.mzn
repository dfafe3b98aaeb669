% A flow shop by positions, with an equation for each finishing time.
include "all_different.mzn";

array[Position] of var Job: job;
array[Position, Machine] of var 0..horizon: finish;

constraint all_different(job);
constraint forall(p in Position, m in Machine)(
    finish[p, m] = duration[m, job[p]] +
        if p = 1 /\ m = 1 then 0
        elseif p = 1 then finish[p, m - 1]
        elseif m = 1 then finish[p - 1, m]
        else max(finish[p - 1, m], finish[p, m - 1]) endif
);

solve minimize finish[n_jobs, n_machines];
