% Deliveries, as a row of stops for each vehicle, filled up with the depot.
include "globals.mzn";
include "parameters.mzn";

array[int] of int: rising_demand = sort([demand[c] | c in Customer]);
int: most_stops = max(k in Customer where sum(rising_demand[1..k]) <= capacity)(k);

array[Vehicle, 1..most_stops] of var Site: route;

constraint all_different_except_0(array1d(route));
constraint count(s in array1d(route))(s != 0) = n_customers;

constraint forall(v in Vehicle)(
    sum(s in route[v, ..])(demand[s]) <= capacity /\
    forall(p in 2..most_stops)(route[v, p] > 0 -> route[v, p - 1] > 0)
);

array[Vehicle] of var int: driven = [
    let { array[int] of var Site: trip = [0] ++ route[v, ..] ++ [0] } in
    sum(p in 1..most_stops + 1)(distance[trip[p], trip[p + 1]])
    | v in Vehicle
];

solve minimize sum(driven);
