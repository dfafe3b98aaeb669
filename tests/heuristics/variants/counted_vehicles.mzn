% One tour, in which the vehicle's number goes up at each return to the depot.
include "alldifferent_except_0.mzn";

int: last = n_customers + n_vehicles + 1;
array[1..last] of var Site: tour;
array[1..last] of var 1..n_vehicles + 1: vehicle;

constraint alldifferent_except_0(tour) /\ tour[1] = 0 /\ tour[last] = 0;
constraint vehicle[1] = 1 /\ vehicle[last] = n_vehicles + 1;
constraint forall(p in 2..last)(vehicle[p] = vehicle[p - 1] + (tour[p] = 0));
constraint forall(v in Vehicle)(sum(p in 1..last)(demand[tour[p]] * (vehicle[p] = v)) <= capacity);

solve minimize sum(p in 2..last)(distance[tour[p - 1], tour[p]]);
