% Time windows, with successors, their inverse and a vehicle for each stop. The first stops are the
% customers, then come the vehicles' departures, and then their returns.
include "globals.mzn";
include "parameters.mzn";

set of int: Stop = 1..n_customers + 2 * n_vehicles;
set of int: Return = n_customers + n_vehicles + 1..max(Stop);
array[Stop] of Site: site = [if s in Customer then s else 0 endif | s in Stop];

array[Stop] of var Stop: next;
array[Stop] of var Stop: previous;
array[Stop] of var Vehicle: vehicle;
array[Stop] of var Time: begins;

constraint circuit(next) /\ inverse(next, previous);

constraint forall(v in Vehicle)(
    let { Stop: out = n_customers + v; Stop: back = out + n_vehicles } in
    vehicle[out] = v /\ vehicle[back] = v /\ next[back] = n_customers + v mod n_vehicles + 1 /\
    sum(c in Customer where vehicle[c] = v)(demand[c]) <= capacity
);
constraint forall(s in Customer union Return)(
    vehicle[s] = vehicle[previous[s]] /\ ready[site[s]] <= begins[s] /\ begins[s] <= due[site[s]]
);
constraint forall(s in Stop diff Return)(
    begins[s] + service[site[s]] + distance[site[s], site[next[s]]] <= begins[next[s]]
);

solve minimize sum(s in Customer union Return)(distance[site[previous[s]], site[s]]);
