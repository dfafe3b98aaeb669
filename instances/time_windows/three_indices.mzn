% Time windows as a mixed-integer program, in which each vehicle has arcs and times of its own.
include "parameters.mzn";

int: big = due[0] + max(service) + max(distance);

array[Site, Site, Vehicle] of var 0..1: used;
array[Site, Vehicle] of var Time: begins;

constraint forall(v in Vehicle)(
    sum(used[0, .., v]) = 1 /\ sum(used[.., 0, v]) = 1 /\
    sum(c in Customer, s in Site)(demand[c] * used[c, s, v]) <= capacity
);
constraint forall(c in Customer)(sum(used[c, .., ..]) = 1);
constraint forall(c in Customer, v in Vehicle)(
    used[c, c, v] = 0 /\ sum(used[.., c, v]) = sum(used[c, .., v]) /\
    begins[c, v] in ready[c]..min(due[c], due[0] - service[c] - distance[c, 0])
);
constraint forall(a in Site, b in Customer, v in Vehicle where a != b)(
    begins[a, v] + service[a] + distance[a, b] - big * (1 - used[a, b, v]) <= begins[b, v]
);

solve minimize sum(a, b in Site, v in Vehicle)(distance[a, b] * used[a, b, v]);
