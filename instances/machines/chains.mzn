% Parallel machines, by the job before each, which is 0 for the first on its machine.
include "alldifferent_except_0.mzn";
include "parameters.mzn";

array[Job] of var 0..n_jobs: previous;
array[Job] of var Machine: machine;
array[Job] of var 0..horizon: finish;

constraint alldifferent_except_0(previous);
constraint forall(m in Machine)(count(j in Job)(previous[j] = 0 /\ machine[j] = m) <= 1);
constraint forall(j in Job)(
    if previous[j] = 0 then finish[j] = duration[j, machine[j]]
    else machine[j] = machine[previous[j]] /\
         finish[j] = finish[previous[j]] + setup[previous[j], j, machine[j]]
                     + duration[j, machine[j]]
    endif
);

solve minimize max(finish);
