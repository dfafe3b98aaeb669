% A round trip of limited length from city 1, through any of the others. Gain the most in prizes,
% less the distance.
include "subcircuit.mzn";
include "../tour/parameters.mzn";

array[City] of int: prize;
int: longest_trip;

% A city that is left out is its own successor.
array[City] of var City: next;
var 0..longest_trip: driven = sum(c in City)(distance[c, next[c]]);

constraint subcircuit(next);
constraint next[1] != 1;

solve maximize sum(c in City where next[c] != c)(prize[c]) - driven;
