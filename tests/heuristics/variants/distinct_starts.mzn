% The starts are points and choices at once, so their precedences lie between different jobs.
include "globals.mzn";
array [1..8] of var 0..15: start;
constraint all_different(start);
constraint cumulative(start, [2 + i mod 2 | i in 1..8], [1 | i in 1..8], 2);
constraint forall (i in 1..4) (start[2 * i] >= start[2 * i - 1] + 2);
solve minimize sum (i in 1..8) (i * start[i]);
