% Deliveries, by each vehicle's first stop and the stop after each customer. 0 is the depot.
include "globals.mzn";
include "parameters.mzn";

array[Vehicle] of var Site: first;
array[Customer] of var Site: next;
array[Site] of var 0..capacity: load;

constraint alldifferent_except_0(first ++ next) /\ count(first ++ next, 0) = n_vehicles;
constraint forall(c in Customer)(
    load[c] >= demand[c] /\ (next[c] != 0 -> load[next[c]] >= load[c] + demand[next[c]])
);

solve minimize sum(v in Vehicle)(distance[0, first[v]]) + sum(c in Customer)(distance[c, next[c]]);
