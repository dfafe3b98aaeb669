% Deliveries as a packing of the customers into vehicles, and one circuit that keeps each vehicle's
% customers together after its copy of the depot.
include "globals.mzn";
include "parameters.mzn";

set of int: Stop = 1..n_customers + n_vehicles;
array[Stop, Stop] of int: leg = array2d(Stop, Stop, [
    distance[a * (a in Customer), b * (b in Customer)] | a, b in Stop
]);

array[Stop] of var Stop: next;
array[Stop] of var Vehicle: vehicle;
array[Vehicle] of var 0..capacity: load;

constraint circuit(next);
constraint forall(v in Vehicle)(vehicle[n_customers + v] = v);
constraint forall(s in Stop)(next[s] <= n_customers -> vehicle[next[s]] = vehicle[s]);
constraint bin_packing_load(load, vehicle[Customer], demand[Customer]);
constraint symmetry_breaking_constraint(decreasing(load));

solve minimize sum(s in Stop)(leg[s, next[s]]);
