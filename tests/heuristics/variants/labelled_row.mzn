% One order of the customers, with the vehicle of each position.
include "globals.mzn";

array[Customer] of var Customer: visit;
array[Customer] of var Vehicle: vehicle;

constraint all_different(visit) /\ increasing(vehicle);
constraint forall(v in Vehicle)(
    sum(p in Customer)(demand[visit[p]] * (vehicle[p] = v)) <= capacity
);

solve minimize distance[0, visit[1]] + distance[visit[n_customers], 0] + sum(p in 2..n_customers)(
    if vehicle[p] != vehicle[p - 1] then distance[visit[p - 1], 0] + distance[0, visit[p]]
    else distance[visit[p - 1], visit[p]] endif
);
