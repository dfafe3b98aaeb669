% The shortest round trip as the integer program of Miller, Tucker and Zemlin.
include "parameters.mzn";

int: n = card(City);
set of int: Away = City diff {min(City)};
array[City, City] of var 0..1: used;
array[Away] of var 2..n: rank;

constraint forall(a in City)(
    used[a, a] = 0 /\ sum(b in City)(used[a, b]) = 1 /\ sum(b in City)(used[b, a]) = 1
);
constraint forall(a, b in Away where a != b)(rank[a] - rank[b] + 1 <= (n - 1) * (1 - used[a, b]));

solve minimize sum(a, b in City)(distance[a, b] * used[a, b]);
