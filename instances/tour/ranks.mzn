% The shortest round trip, by successors. The rank of each city in the trip rules out short cycles.
include "all_different.mzn";
include "parameters.mzn";

City: home = min(City);
array[City] of var City: next;
array[City] of var 1..card(City): rank;

constraint all_different(next) /\ all_different(rank);
constraint rank[home] = 1;
constraint forall(c in City)(next[c] != home -> rank[next[c]] = rank[c] + 1);

solve minimize sum(c in City)(distance[c, next[c]]);
