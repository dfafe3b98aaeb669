% Time windows, by the stops of each vehicle in turn. A row begins and ends at the depot.
include "parameters.mzn";

int: most_stops = min(n_customers, capacity div min(c in Customer)(demand[c]));
array[Vehicle, 0..most_stops + 1] of var Site: stop;
array[Vehicle, 0..most_stops + 1] of var Time: begins;

constraint forall(c in Customer)(sum(s in stop)(s = c) = 1);
constraint forall(v in Vehicle)(
    stop[v, 0] = 0 /\ stop[v, most_stops + 1] = 0 /\ begins[v, 0] = 0 /\
    sum(k in 1..most_stops)(demand[stop[v, k]]) <= capacity /\
    forall(k in 1..most_stops)(stop[v, k] = 0 -> stop[v, k + 1] = 0)
);
constraint forall(v in Vehicle, k in 1..most_stops + 1)(
    let { var Site: last = stop[v, k - 1]; var Site: here = stop[v, k] } in
    begins[v, k] >= begins[v, k - 1] + service[last] + distance[last, here] /\
    begins[v, k] >= ready[here] /\ begins[v, k] <= due[here]
);

solve minimize sum(v in Vehicle, k in 0..most_stops)(distance[stop[v, k], stop[v, k + 1]]);
