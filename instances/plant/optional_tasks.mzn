% The plant, with an optional task for each machine that can do an operation. Closures are fixed
% tasks that take up the whole floor.
include "globals.mzn";
include "parameters.mzn";

array[Operation] of var Time: start;
array[Operation] of var 1..max(time): duration;
array[Operation, Machine] of var opt Time: start_on;

constraint forall(o in Operation)(
    alternative(start[o], duration[o], [start_on[o, m] | m in eligible[o]],
                [time[o, m] | m in eligible[o]]) /\
    forall(m in Machine diff eligible[o])(absent(start_on[o, m])) /\
    start[o] + duration[o] <= horizon
);

constraint forall(r in Order)(
    start[first[r]] >= orders[r].release /\
    forall(o in first[r]..last[r] - 1)(start[o] + duration[o] <= start[o + 1])
);

predicate precedes(Operation: a, Operation: b, Machine: m) =
    deopt(start_on[a, m]) + time[a, m] + setup[family[a], family[b]] <= deopt(start_on[b, m]);

constraint forall(m in Machine)(
    let { set of Operation: here = {o | o in Operation where m in eligible[o]} } in
    disjunctive([start_on[o, m] | o in here], [time[o, m] | o in here]) /\
    forall(a, b in here where a < b /\ family[a] != family[b])(
        occurs(start_on[a, m]) /\ occurs(start_on[b, m]) -> precedes(a, b, m) \/ precedes(b, a, m)
    )
);
constraint assert(forall(f in Family)(setup[f, f] = 0), "one family needs no set-up");

constraint cumulative(start ++ [c.start | c in closed], duration ++ [c.length | c in closed],
                      [1 | o in Operation] ++ [card(Machine) | c in closed], card(Machine));
constraint cumulative(start, duration, crew, operators);

array[Order] of var int: lateness =
    [max(start[last[r]] + duration[last[r]] - orders[r].due, 0) | r in Order];

solve minimize sum(r in Order)(orders[r].weight * lateness[r]);
