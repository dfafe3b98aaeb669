% The plant, with a circuit for each machine through the operations that it does. Closures are
% holes in the domains of the starts.
include "globals.mzn";
include "parameters.mzn";

array[1..max(time)] of set of int: fitting_starts =
    [array_union([opens[s]..closes[s] - d | s in Shift]) | d in 1..max(time)];

array[Operation] of var Time: start;
array[Operation] of var Machine: machine;
array[Operation] of var int: duration = [time[o, machine[o]] | o in Operation];

constraint forall(o in Operation)(
    machine[o] in eligible[o] /\
    start[o] in fitting_starts[min(m in eligible[o])(time[o, m])] /\
    forall(m in eligible[o])(machine[o] = m -> start[o] in fitting_starts[time[o, m]])
);

constraint forall(o in Operation)(
    if operations[o].step = 1 then start[o] >= orders[operations[o].order].release
    else start[o] >= start[o - 1] + duration[o - 1] endif
);

% The last node stands for the idle machine. An operation done elsewhere is its own successor.
constraint forall(m in Machine)(
    let {
        array[int] of Operation: task = [o | o in Operation where m in eligible[o]];
        int: idle = length(task) + 1;
        array[1..idle] of var 1..idle: next;
    } in
    subcircuit(next) /\
    forall(i in index_set(task))(
        (machine[task[i]] = m <-> next[i] != i) /\
        (next[idle] = idle -> next[i] = i) /\
        forall(k in index_set(task) where k != i)(
            next[i] = k -> start[task[i]] + time[task[i], m]
                           + setup[family[task[i]], family[task[k]]] <= start[task[k]]
        )
    )
);

constraint cumulative([start[o] | o in Operation where crew[o] > 0],
                      [duration[o] | o in Operation where crew[o] > 0],
                      [crew[o] | o in Operation where crew[o] > 0], operators);

var int: cost = sum(r in Order)(
    let { var int: done = start[last[r]] + duration[last[r]] } in
    if done > orders[r].due then orders[r].weight * (done - orders[r].due) else 0 endif
);

solve minimize cost;
