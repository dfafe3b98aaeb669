% A plant in which each machine implies an end, or an inequality does, and the calendar is a table.
include "table.mzn";

array[Operation] of var Time: start;
array[Operation] of var Time: finish;
array[Operation] of var Machine: machine;

constraint forall(o in Operation)(
    let {
        array[int] of int: fits = [[m, t][k] | m in eligible[o], s in Shift,
                                               t in opens[s]..closes[s] - time[o, m], k in 1..2]
    } in
    table([machine[o], start[o]], array2d(1..length(fits) div 2, 1..2, fits)) /\
    if o mod 2 = 0 then finish[o] >= start[o] + time[o, machine[o]]
    else forall(m in eligible[o])(machine[o] = m -> finish[o] = start[o] + time[o, m]) endif
);
constraint forall(r in Order, o in first[r]..last[r] - 1)(finish[o] <= start[o + 1]);
constraint forall(a, b in Operation where a < b, m in eligible[a] intersect eligible[b])(
    machine[a] = m /\ machine[b] = m -> finish[a] <= start[b] \/ finish[b] <= start[a]
);

solve minimize sum(r in Order)(max(o in first[r]..last[r])(finish[o]));
