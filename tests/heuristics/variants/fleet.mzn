% Unlike vehicles, each on a cycle of its own from one of three depots.
include "all_different.mzn";

set of int: Stop = 1..n_customers + n_vehicles;
array[Stop] of Site: site = [if s in Customer then s else s mod 3 endif | s in Stop];
array[Vehicle] of int: room = [capacity + 20 * (v mod 3) | v in Vehicle];

array[Stop] of var Stop: next;
array[Stop] of var Vehicle: vehicle;
array[Stop] of var 0..max(room): load;

constraint all_different(next) /\ forall(s in Stop)(vehicle[next[s]] = vehicle[s]);
constraint forall(v in Vehicle)(vehicle[n_customers + v] = v /\ load[n_customers + v] = 0);
constraint forall(s in Stop, c in Customer)(next[s] = c -> load[c] = load[s] + demand[c]);
constraint forall(c in Customer)(load[c] <= room[vehicle[c]]);

solve minimize sum(s in Stop)((2 + vehicle[s] mod 3) * distance[site[s], site[next[s]]]);
