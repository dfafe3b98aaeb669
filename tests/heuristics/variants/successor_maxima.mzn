% Time windows, with a maximum for the time of each stop's successor.
include "circuit.mzn";

set of int: Stop = 1..n_customers + n_vehicles;
array[Stop] of Site: site = [if s in Customer then s else 0 endif | s in Stop];
array[Stop] of var Stop: next;
array[Stop] of var Time: begins;

constraint circuit(next);
constraint forall(s in Stop)(if s in Customer then begins[s] <= due[s] else begins[s] = 0 endif);
constraint forall(s in Stop)(
    next[s] in Customer -> begins[next[s]] =
        max(ready[next[s]], begins[s] + service[site[s]] + distance[site[s], next[s]])
);

solve minimize sum(s in Stop)(distance[site[s], site[next[s]]]);
