% Parcels are picked up at one customer and later dropped at another by the same vehicle, within
% time windows. Customer 2r - 1 sends parcel r, and customer 2r, whose demand is negative, gets it.
include "circuit.mzn";
include "../time_windows/parameters.mzn";

set of int: Parcel = 1..n_customers div 2;
set of int: Stop = 1..n_customers + 2 * n_vehicles;
array[Vehicle] of Stop: departure = [n_customers + v | v in Vehicle];
array[Vehicle] of Stop: arrival = [n_customers + n_vehicles + v | v in Vehicle];
array[Stop] of Site: site = [if s in Customer then s else 0 endif | s in Stop];

array[Stop] of var Stop: next;
array[Stop] of var Vehicle: vehicle;
array[Stop] of var Time: begins;
array[Stop] of var 0..capacity: load;

constraint circuit(next);
constraint forall(v in Vehicle)(
    next[arrival[v]] = departure[v mod n_vehicles + 1] /\
    vehicle[departure[v]] = v /\ vehicle[arrival[v]] = v /\ load[departure[v]] = 0
);
constraint forall(s in 1..n_customers + n_vehicles)(
    vehicle[next[s]] = vehicle[s] /\
    load[next[s]] = load[s] + demand[site[next[s]]] /\
    begins[next[s]] >= begins[s] + service[site[s]] + distance[site[s], site[next[s]]]
);
constraint forall(c in Customer)(begins[c] >= ready[c] /\ begins[c] <= due[c]);
constraint forall(r in Parcel)(
    vehicle[2 * r - 1] = vehicle[2 * r] /\ begins[2 * r - 1] < begins[2 * r]
);

solve minimize sum(s in Stop)(distance[site[s], site[next[s]]]);
