% Of two steps on a machine, one has left before the other starts.
include "parameters.mzn";

array[Job, Step] of var 0..sum(duration): start;

function var int: leaves(Job: j, Step: s) =
    if s < machine_count then start[j, s + 1] else start[j, s] + duration[j, s] endif;

constraint forall(j in Job, s in 2..machine_count)(
    start[j, s] >= start[j, s - 1] + duration[j, s - 1]
);
constraint forall(a, b in Job, s, t in Step where a < b /\ machine[a, s] = machine[b, t])(
    leaves(a, s) <= start[b, t] \/ leaves(b, t) <= start[a, s]
);

solve minimize max(j in Job)(leaves(j, machine_count));
