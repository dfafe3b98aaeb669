% Successors that share 0 for the depot. A route begins at each customer that follows none.
include "alldifferent_except_0.mzn";

array[Customer] of var Site: next;
array[Customer] of var bool: is_first;
array[Customer] of var 0..capacity: load;

constraint alldifferent_except_0(next) /\ sum(is_first) <= n_vehicles;
constraint forall(c in Customer)(
    load[c] >= demand[c] /\ (is_first[c] <-> not exists(k in Customer)(next[k] = c))
);
constraint forall(c, k in Customer)(next[c] = k -> load[k] >= load[c] + demand[k]);

solve minimize sum(c in Customer)(distance[c, next[c]] + is_first[c] * distance[0, c]);
