% Time windows, with a 0/1 variable for each arc that the windows allow.
include "parameters.mzn";

array[int] of record(Site: from, Site: to): arcs = [
    (from: a, to: b) | a, b in Site
    where a != b /\ ready[a] + service[a] + distance[a, b] <= due[b]
];
set of int: Arc = index_set(arcs);
array[int] of Site: tail = [arc.from | arc in arcs];
array[int] of Site: head = [arc.to | arc in arcs];

array[Arc] of var 0..1: used;
array[Customer] of var Time: begins;
array[Customer] of var 0..capacity: load;

constraint forall(c in Customer)(
    sum(k in Arc where tail[k] = c)(used[k]) = 1 /\ sum(k in Arc where head[k] = c)(used[k]) = 1 /\
    begins[c] in ready[c]..due[c] /\ load[c] >= demand[c]
);
constraint sum(k in Arc where tail[k] = 0)(used[k]) <= n_vehicles;

constraint forall(k in Arc)(
    let { Site: a = tail[k]; Site: b = head[k] } in
    used[k] = 1 ->
        if a = 0 then begins[b] >= distance[0, b]
        elseif b = 0 then begins[a] + service[a] + distance[a, 0] <= due[0]
        else begins[b] >= begins[a] + service[a] + distance[a, b] /\ load[b] >= load[a] + demand[b]
        endif
);

solve minimize sum(k in Arc)(distance[tail[k], head[k]] * used[k]);
