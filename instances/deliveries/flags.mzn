% Deliveries as one order of the customers, with a flag wherever a new route begins.
include "all_different.mzn";
include "parameters.mzn";

set of int: Position = 1..n_customers;
array[Position] of var Customer: visit;
array[Position] of var bool: begins;
array[Position] of var 0..capacity: load;

constraint all_different(visit) /\ begins[1] /\ sum(begins) <= n_vehicles;
constraint load[1] = demand[visit[1]];
constraint forall(p in 2..n_customers)(
    load[p] = demand[visit[p]] + if begins[p] then 0 else load[p - 1] endif
);

solve minimize distance[0, visit[1]] + distance[visit[n_customers], 0] + sum(p in 2..n_customers)(
    if begins[p] then distance[visit[p - 1], 0] + distance[0, visit[p]]
    else distance[visit[p - 1], visit[p]] endif
);
