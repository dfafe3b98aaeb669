% A Boolean for each order of two operations, of which one holds if they share a machine.
include "cumulative.mzn";
include "parameters.mzn";

array[Operation] of var Time: start;
array[Operation] of var Machine: machine;
array[Operation] of var 1..max(time): duration;
array[Order] of var Time: lateness;

function var int: finish(Operation: o) = start[o] + duration[o];

constraint forall(o in Operation)(
    machine[o] in eligible[o] /\ duration[o] = time[o, machine[o]] /\
    exists(s in Shift)(opens[s] <= start[o] /\ finish(o) <= closes[s])
);
constraint forall(r in Order)(
    orders[r].release <= start[first[r]] /\
    forall(o in first[r]..last[r] - 1)(finish(o) <= start[o + 1]) /\
    forall(o in first[r]..last[r])(finish(o) <= orders[r].due + lateness[r])
);
constraint forall(a, b in Operation where a < b /\ eligible[a] intersect eligible[b] != {})(
    let { var bool: a_first; var bool: b_first } in
    (a_first -> finish(a) + setup[family[a], family[b]] <= start[b]) /\
    (b_first -> finish(b) + setup[family[b], family[a]] <= start[a]) /\
    (machine[a] = machine[b] -> a_first \/ b_first)
);
constraint cumulative(start, duration, crew, operators);

solve minimize sum(r in Order)(orders[r].weight * lateness[r]);
