% So few positions that all of their tags could be fixed, though they have none.
include "all_different.mzn";
array [1..4, 1..4] of int: change = [| 0, 7, 3, 9 | 2, 0, 8, 4 | 6, 1, 0, 5 | 8, 3, 7, 0 |];
array [1..4] of var 1..4: job;
constraint all_different(job);
solve minimize sum (i in 2..4) (change[job[i - 1], job[i]]);
