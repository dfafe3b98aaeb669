% Give this beside vehicles.mzn or packing.mzn, or beside ../time_windows/vehicles.mzn.
% Each customer buys one of six brands, and a vehicle has compartments for four.
constraint forall(v in Vehicle)(
    count(b in 0..5)(exists(c in Customer where c mod 6 = b)(vehicle[c] = v)) <= 4
);
