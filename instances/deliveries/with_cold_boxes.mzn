% Give this beside vehicles.mzn or packing.mzn, or beside ../time_windows/vehicles.mzn.
% One customer in three takes a cold box, and a vehicle has room for few of those.
set of Customer: chilled = {c | c in Customer where c mod 3 = 0};
int: cold_boxes = card(chilled) div n_vehicles + 1;

constraint forall(v in Vehicle)(count(c in chilled)(vehicle[c] = v) <= cold_boxes);
