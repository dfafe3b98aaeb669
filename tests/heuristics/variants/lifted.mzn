% Arcs whose loads are bounded in both directions (Desrochers and Laporte, 1991).
array[Site, Site] of var 0..1: used;
array[Customer] of var 0..capacity: load;

constraint forall(s in Site)(used[s, s] = 0) /\ sum(used[0, ..]) <= n_vehicles;
constraint forall(c in Customer)(
    sum(used[.., c]) = 1 /\ sum(used[c, ..]) = 1 /\ load[c] >= demand[c]
);
constraint forall(a, b in Customer where a != b)(
    load[a] - load[b] + capacity * used[a, b] + (capacity - demand[a] - demand[b]) * used[b, a]
        <= capacity - demand[b]
);

solve minimize sum(a, b in Site)(distance[a, b] * used[a, b]);
