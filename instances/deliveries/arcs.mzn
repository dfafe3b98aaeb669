% Deliveries, with a Boolean for each arc. The loads rule out cycles that miss the depot, in the way
% of Miller, Tucker and Zemlin, so every demand must be positive.
include "parameters.mzn";

array[Site, Site] of var bool: drives;
array[Customer] of var 0..capacity: load;

constraint forall(s in Site)(not drives[s, s]);
constraint forall(c in Customer)(
    sum(s in Site)(drives[s, c]) = 1 /\ sum(s in Site)(drives[c, s]) = 1
);
constraint sum(c in Customer)(drives[0, c]) <= n_vehicles;

constraint forall(c in Customer)(load[c] >= demand[c]);
constraint forall(a, b in Customer where a != b)(
    load[a] - load[b] + capacity * drives[a, b] <= capacity - demand[b]
);

solve minimize sum(a, b in Site)(distance[a, b] * drives[a, b]);
