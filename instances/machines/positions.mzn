% Parallel machines, by the job in each slot of each machine. 0 marks an empty slot.
include "globals.mzn";
include "parameters.mzn";

int: slots = min(n_jobs, horizon div min(duration));
set of int: Slot = 1..slots;

array[Machine, Slot] of var 0..n_jobs: job;
var 0..horizon: makespan;

constraint global_cardinality(array1d(job), [j | j in Job], [1 | j in Job]);
constraint forall(m in Machine, s in 2..slots)(job[m, s - 1] = 0 -> job[m, s] = 0);

constraint forall(m in Machine)(
    let {
        array[0..n_jobs] of int: work = array1d(0..n_jobs, [0] ++ duration[.., m]);
        array[0..n_jobs, 0..n_jobs] of int: change = array2d(0..n_jobs, 0..n_jobs, [
            if a = 0 \/ b = 0 then 0 else setup[a, b, m] endif | a, b in 0..n_jobs
        ]);
    } in
    sum(s in Slot)(work[job[m, s]]) + sum(s in 2..slots)(change[job[m, s - 1], job[m, s]])
        <= makespan
);

solve minimize makespan;
