% The shortest round trip through all cities.
include "circuit.mzn";
include "parameters.mzn";

array[City] of var City: next;
var int: total = sum(c in City)(distance[c, next[c]]);

constraint circuit(next);

solve minimize total;

output ["next = \(next)\ntotal = \(total)\n"];
