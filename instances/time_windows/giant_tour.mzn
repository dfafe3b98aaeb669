% Time windows, as one sequence of sites in which each visit to the depot begins a new route.
include "global_cardinality.mzn";
include "parameters.mzn";

int: last = n_customers + n_vehicles;

array[0..last] of var Site: site;
array[0..last] of var Time: begins;
array[0..last] of var 0..capacity: load;

constraint site[0] = 0 /\ site[last] = 0 /\ begins[0] = 0 /\ load[0] = 0;
constraint global_cardinality([site[p] | p in 1..last], [s | s in Site],
                              [n_vehicles] ++ [1 | c in Customer]);

constraint forall(p in 1..last)(
    let {
        var int: arrives = begins[p - 1] + service[site[p - 1]] + distance[site[p - 1], site[p]];
    } in
    if site[p] = 0 then arrives <= due[0] /\ begins[p] = 0 /\ load[p] = 0
    else begins[p] >= arrives /\ begins[p] >= ready[site[p]] /\ begins[p] <= due[site[p]] /\
         load[p] = load[p - 1] + demand[site[p]]
    endif
);

solve minimize sum(p in 1..last)(distance[site[p - 1], site[p]]);
