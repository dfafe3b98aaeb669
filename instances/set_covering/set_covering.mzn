% Choose columns, at the least total cost, so that each row is covered by one of them.
array[int] of int: cost;
set of int: Column = index_set(cost);
array[int] of set of Column: covers;

array[Column] of var bool: chosen;
var int: total = sum(c in Column)(cost[c] * chosen[c]);

constraint forall(row in covers)(exists(c in row)(chosen[c]));

solve minimize total;

output ["chosen = \([c | c in Column where fix(chosen[c])])\ntotal = \(total)\n"];
