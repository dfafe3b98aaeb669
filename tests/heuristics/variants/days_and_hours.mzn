% A plant whose starts are split into a day and an hour. Keeping to a given start is rewarded.
array[Operation] of var Time: start;
array[Operation] of var 0..horizon div 96: day;
array[Operation] of var 24..88: hour;
array[Operation] of var Machine: machine;
array[Operation] of var 1..max(time): duration = [time[o, machine[o]] | o in Operation];

function var int: finish(Operation: o) = start[o] + duration[o];

constraint forall(o in Operation)(
    start[o] = 96 * day[o] + hour[o] /\ hour[o] + duration[o] <= 88 /\
    (hour[o] >= 50 \/ hour[o] + duration[o] <= 48)
);
constraint forall(r in Order, o in first[r]..last[r] - 1)(finish(o) <= start[o + 1]);
constraint forall(a, b in Operation where a < b /\ eligible[a] intersect eligible[b] != {})(
    machine[a] = machine[b] -> finish(a) <= start[b] \/ finish(b) <= start[a]
);

solve minimize sum(r in Order)(abs(finish(last[r]) - orders[r].due)) +
               3 * count(o in Operation)(start[o] != 24 + o div 2);
