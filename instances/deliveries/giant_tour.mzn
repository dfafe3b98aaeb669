% Deliveries as one sequence of visits. A number beyond the customers is a return to the depot.
include "all_different.mzn";
include "parameters.mzn";

int: visits = n_customers + n_vehicles - 1;
array[1..visits] of Site: site_of = [c | c in Customer] ++ [0 | v in 2..n_vehicles];

array[1..visits] of var 1..visits: visit;
array[1..visits] of var Site: site = [site_of[v] | v in visit];
array[0..visits] of var 0..capacity: delivered;

constraint all_different(visit);

constraint delivered[0] = 0;
constraint forall(p in 1..visits)(
    delivered[p] = if site[p] = 0 then 0 else delivered[p - 1] + demand[site[p]] endif
);

solve minimize distance[0, site[1]] + sum(p in 2..visits)(distance[site[p - 1], site[p]])
               + distance[site[visits], 0];
