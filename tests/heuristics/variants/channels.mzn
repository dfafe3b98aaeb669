% A plant with a variable for everything, each stated by an equation, and the total declared first.
% A Boolean mirrors each machine, and a big M keeps each operation before or after each closure.
include "cumulative.mzn";

var 0..100 * horizon: total;
array[Operation] of var Time: start;
array[Operation] of var Time: finish;
array[Operation] of var 1..max(time): duration;
array[Operation] of var Machine: machine;
array[Operation, Machine] of var bool: uses;

constraint forall(o in Operation)(finish[o] = start[o] + duration[o]);
constraint forall(o in Operation)(duration[o] = time[o, machine[o]]);
constraint forall(o in Operation, m in Machine)(uses[o, m] <-> machine[o] = m);
constraint forall(r in Order, o in first[r]..last[r] - 1)(finish[o] <= start[o + 1]);
constraint forall(o in Operation, c in closed)(
    let { var 0..1: after } in
    finish[o] <= c.start + horizon * after /\ start[o] >= c.start + c.length - horizon * (1 - after)
);
constraint forall(a, b in Operation where a < b, m in eligible[a] intersect eligible[b])(
    uses[a, m] /\ uses[b, m] -> finish[a] <= start[b] \/ finish[b] <= start[a]
);
constraint cumulative(start, duration, crew, operators);
constraint total = sum(r in Order)(max(0, finish[last[r]] - orders[r].due + 50));

solve minimize total;
