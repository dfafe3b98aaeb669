% The plant, with one circuit through the queues of all machines. The calendar is a table of how
% much of its shift is left at each time.
include "globals.mzn";
include "parameters.mzn";

array[Time] of int: shift_left = array1d(Time, [
    sum(s in Shift where t in opens[s]..closes[s])(closes[s] - t) | t in Time
]);

% The nodes after the operations begin the queues.
set of int: Node = 1..card(Operation) + card(Machine);
array[Node] of var Node: next;
array[Operation] of var Time: start;
array[Operation] of var Machine: machine;
array[Node] of var Machine: queue = machine ++ [m | m in Machine];
array[Operation] of var 1..max(time): duration = [time[o, machine[o]] | o in Operation];

function var int: finish(Operation: o) = start[o] + duration[o];

constraint circuit(next);
constraint forall(n in Node)(next[n] in Operation -> queue[next[n]] = queue[n]);
constraint forall(o in Operation)(
    duration[o] <= shift_left[start[o]] /\
    (next[o] in Operation -> finish(o) + setup[family[o], family[next[o]]] <= start[next[o]])
);
constraint forall(r in Order)(
    orders[r].release <= start[first[r]] /\
    forall(o in first[r]..last[r] - 1)(finish(o) <= start[o + 1])
);
constraint cumulative(start, duration, crew, operators);

solve minimize sum(r in Order)(orders[r].weight * max(0, finish(last[r]) - orders[r].due));
