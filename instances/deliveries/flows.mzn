% Deliveries, with a Boolean for each arc and the load that flows along it.
include "parameters.mzn";

array[Site, Site] of var bool: used;
array[Site, Site] of var 0..capacity: flow;

constraint forall(s in Site)(not used[s, s]) /\ sum(used[0, ..]) <= n_vehicles;
constraint forall(c in Customer)(
    sum(used[c, ..]) = 1 /\ sum(used[.., c]) = 1 /\ sum(flow[.., c]) - sum(flow[c, ..]) = demand[c]
);
constraint forall(a, b in Site)(flow[a, b] <= capacity * used[a, b]);

solve minimize sum(a, b in Site)(distance[a, b] * used[a, b]);
