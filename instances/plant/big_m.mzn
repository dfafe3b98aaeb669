% The plant in the manner of a mixed-integer program: 0/1 variables choose the machine, the shift
% and the order of each pair, and big constants switch rows off.
include "cumulative.mzn";
include "parameters.mzn";

int: big = horizon + max(setup);

array[Operation] of var Time: start;
array[Operation] of var Time: finish;
array[Operation] of var 1..max(time): duration;
array[Operation, Machine] of var 0..1: assigned;
array[Operation, Shift] of var 0..1: in_shift;
array[Order] of var Time: lateness;

constraint forall(o in Operation)(
    sum(m in Machine)(assigned[o, m]) = 1 /\
    forall(m in Machine where time[o, m] = 0)(assigned[o, m] = 0) /\
    duration[o] = sum(m in Machine)(time[o, m] * assigned[o, m]) /\
    finish[o] - start[o] = duration[o]
);

constraint forall(o in Operation)(
    sum(s in Shift)(in_shift[o, s]) = 1 /\
    start[o] >= sum(s in Shift)(opens[s] * in_shift[o, s]) /\
    finish[o] <= sum(s in Shift)(closes[s] * in_shift[o, s])
);

constraint forall(r in Order)(start[first[r]] >= orders[r].release);
constraint forall(r in Order, o in first[r] + 1..last[r])(start[o] - finish[o - 1] >= 0);
constraint forall(r in Order)(lateness[r] >= finish[last[r]] - orders[r].due);

constraint forall(a, b in Operation where a < b /\ eligible[a] intersect eligible[b] != {})(
    let { var 0..1: a_first } in
    forall(m in eligible[a] intersect eligible[b])(
        start[b] >= finish[a] + setup[family[a], family[b]]
                    - big * (3 - a_first - assigned[a, m] - assigned[b, m]) /\
        start[a] >= finish[b] + setup[family[b], family[a]]
                    - big * (2 + a_first - assigned[a, m] - assigned[b, m])
    )
);

constraint cumulative(start, duration, crew, operators);

solve minimize sum(r in Order)(orders[r].weight * lateness[r]);
