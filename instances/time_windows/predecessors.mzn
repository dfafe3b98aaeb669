% Time windows, by the stop before each stop, with a copy of the depot for each vehicle. Service
% begins as early as it can.
include "circuit.mzn";
include "parameters.mzn";

set of int: Stop = 1..n_customers + n_vehicles;
array[Stop] of Site: site = [c | c in Customer] ++ [0 | v in Vehicle];

array[Stop] of var Stop: previous;
array[Stop] of var Time: leaves;
array[Stop] of var 0..capacity: room;
array[Stop] of var int: leg = [distance[site[previous[s]], site[s]] | s in Stop];
array[Stop] of var int: arrives = [leaves[previous[s]] + leg[s] | s in Stop];

constraint circuit(previous);
constraint forall(s in Stop)(arrives[s] <= due[site[s]]);
constraint forall(s in Stop diff Customer)(leaves[s] = 0 /\ room[s] = capacity);
constraint forall(c in Customer)(
    leaves[c] = max(arrives[c], ready[c]) + service[c] /\ room[c] = room[previous[c]] - demand[c]
);

solve minimize sum(leg);
