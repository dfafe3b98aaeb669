% A job shop in which each step of a job begins as the one before it ends. It reads the data of
% ../job_shop too.
include "disjunctive.mzn";

int: job_count;
int: machine_count;
set of int: Job = 1..job_count;
set of int: Step = 1..machine_count;
array[Job, Step] of int: duration;
array[Job, Step] of 1..machine_count: machine;

array[Job, Step] of var 0..sum(duration): start;

constraint forall(j in Job, s in 2..machine_count)(
    start[j, s] = start[j, s - 1] + duration[j, s - 1]
);
constraint forall(m in 1..machine_count)(
    disjunctive([start[j, s] | j in Job, s in Step where machine[j, s] = m],
                [duration[j, s] | j in Job, s in Step where machine[j, s] = m])
);

solve minimize max(j in Job)(start[j, machine_count] + duration[j, machine_count]);
