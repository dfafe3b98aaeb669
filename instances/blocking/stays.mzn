% Each step stays on its machine for a variable time.
include "disjunctive.mzn";
include "parameters.mzn";

array[Job, Step] of var 0..sum(duration): start;
array[Job, Step] of var 0..sum(duration): stay;

constraint forall(j in Job, s in Step)(
    if s = machine_count then stay[j, s] = duration[j, s]
    else stay[j, s] >= duration[j, s] /\ start[j, s + 1] = start[j, s] + stay[j, s] endif
);
constraint forall(m in 1..machine_count)(
    disjunctive([start[j, s] | j in Job, s in Step where machine[j, s] = m],
                [stay[j, s] | j in Job, s in Step where machine[j, s] = m])
);

solve minimize max(j in Job)(start[j, machine_count] + duration[j, machine_count]);
