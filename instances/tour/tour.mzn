% The shortest round trip through all cities.
include "circuit.mzn";

array[int] of int: x;
set of int: City = index_set(x);
array[City] of int: y;
array[City, City] of int: distance = array2d(City, City, [
    round(sqrt(pow(x[a] - x[b], 2) + pow(y[a] - y[b], 2))) | a, b in City
]);

array[City] of var City: next;
var int: total = sum(c in City)(distance[c, next[c]]);

constraint circuit(next);

solve minimize total;

output ["next = \(next)\ntotal = \(total)\n"];
