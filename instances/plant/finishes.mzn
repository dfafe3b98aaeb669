% The plant, with a record for each operation that says where it is done and when it ends.
include "cumulative.mzn";
include "parameters.mzn";

array[Operation] of var record(Time: finish, Machine: machine): task;
array[Operation] of var int: duration = [time[o, task[o].machine] | o in Operation];
array[Operation] of var int: start = [task[o].finish - duration[o] | o in Operation];

predicate precedes(Operation: a, Operation: b) =
    task[a].finish + setup[family[a], family[b]] <= start[b];

constraint forall(o in Operation)(
    task[o].machine in eligible[o] /\
    forall(c in closed)(task[o].finish <= c.start \/ start[o] >= c.start + c.length)
);
constraint forall(r in Order)(
    orders[r].release <= start[first[r]] /\
    forall(o in first[r]..last[r] - 1)(task[o].finish <= start[o + 1])
);
constraint forall(a, b in Operation where a < b /\ eligible[a] intersect eligible[b] != {})(
    task[a].machine != task[b].machine \/ precedes(a, b) \/ precedes(b, a)
);
constraint cumulative(start, duration, crew, operators);

solve minimize sum(r in Order)(orders[r].weight * max(0, task[last[r]].finish - orders[r].due));
