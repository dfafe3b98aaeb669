% Deliveries, with a successor, a predecessor, a vehicle and a load for each stop. Each vehicle has
% a stop at which it leaves the depot, and one at which it returns.
include "globals.mzn";
include "parameters.mzn";

set of int: Stop = 1..n_customers + 2 * n_vehicles;
function Stop: departure(Vehicle: v) = n_customers + v;
function Stop: arrival(Vehicle: v) = n_customers + n_vehicles + v;
array[Stop] of Site: site = [if s in Customer then s else 0 endif | s in Stop];

array[Stop] of var Stop: successor;
array[Stop] of var Stop: predecessor;
array[Stop] of var Vehicle: vehicle;
array[Stop] of var 0..capacity: load;

constraint circuit(successor) /\ circuit(predecessor);
constraint forall(s in Stop)(successor[predecessor[s]] = s /\ predecessor[successor[s]] = s);

constraint forall(v in Vehicle)(
    successor[arrival(v)] = departure(v mod n_vehicles + 1) /\
    vehicle[departure(v)] = v /\ vehicle[arrival(v)] = v /\
    load[departure(v)] = 0 /\ load[successor[departure(v)]] = 0
);
constraint forall(c in Customer)(
    vehicle[predecessor[c]] = vehicle[c] /\ vehicle[successor[c]] = vehicle[c] /\
    load[c] + demand[c] = load[successor[c]]
);

solve :: seq_search([int_search(successor, first_fail, indomain_min),
                     int_search(vehicle, first_fail, indomain_min)])
    minimize sum(s in Stop)(distance[site[s], site[successor[s]]]);
