% Give this beside vehicles.mzn or packing.mzn, or beside ../time_windows/vehicles.mzn.
% No driver has more than three stops more than another.
array[Vehicle] of var int: stop_count = [count(c in Customer)(vehicle[c] = v) | v in Vehicle];

constraint max(stop_count) - min(stop_count) <= 3;
