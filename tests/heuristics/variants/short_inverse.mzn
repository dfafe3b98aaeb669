% The inverse covers the stops and their shared end, and not the rows that begin the two lists.
include "globals.mzn";
array [1..7] of var 1..6: next;
array [1..6] of var 1..6: previous;
array [1..7] of var 0..200: time;
constraint all_different_except(next, {6});
constraint previous[next[1]] = 1;
constraint forall (i in 1..7, j in 1..5 where i != j) (next[i] = j -> time[j] >= time[i] + i + j);
solve minimize sum(time);
