% The plant, with a rank for each operation in the queue of its machine, and the number of the
% shift in which it runs.
include "cumulative.mzn";
include "parameters.mzn";

int: longest_queue = max(m in Machine)(count(o in Operation)(m in eligible[o]));

array[Operation] of var Machine: machine;
array[Operation] of var 1..longest_queue: rank;
array[Operation] of var Shift: shift;
array[Operation] of var Time: start;
array[Operation] of var 1..max(time): duration;
array[Order] of var Time: lateness;

function var int: finish(Operation: o) = start[o] + duration[o];

constraint forall(o in Operation)(duration[o] = time[o, machine[o]]);
constraint forall(o in Operation)(opens[shift[o]] <= start[o] /\ finish(o) <= closes[shift[o]]);

constraint forall(r in Order)(
    orders[r].release <= start[first[r]] /\
    forall(o in first[r]..last[r] - 1)(finish(o) <= start[o + 1]) /\
    finish(last[r]) <= orders[r].due + lateness[r]
);

constraint forall(a, b in Operation where a != b /\ eligible[a] intersect eligible[b] != {})(
    machine[a] = machine[b] /\ rank[a] <= rank[b] ->
        finish(a) + setup[family[a], family[b]] <= start[b]
);

constraint cumulative(start, duration, crew, operators);

solve minimize sum(r in Order)(orders[r].weight * lateness[r]);
