% The shortest round trip, by the city in each position.
include "all_different.mzn";
include "parameters.mzn";

int: n = card(City);
array[1..n] of var City: city;

constraint all_different(city);
constraint symmetry_breaking_constraint(city[1] = min(City) /\ city[2] <= city[n]);

solve minimize sum(p in 1..n)(distance[city[p], city[p mod n + 1]]);
