% Give this beside vehicles.mzn or packing.mzn, or beside ../time_windows/vehicles.mzn.
% One customer in ten will not share a vehicle with its nearest neighbour.
constraint forall(c in Customer where c mod 10 = 1)(
    let {
        array[int] of Customer: others = [k | k in Customer where k != c];
        Customer: rival = others[arg_min([distance[c, k] | k in others])];
    } in
    vehicle[c] != vehicle[rival]
);
