% Multi-dimensional knapsack: pack the most valuable items that fit in every dimension.
array[int] of int: value;
array[int] of int: capacity;
set of int: Item = index_set(value);
set of int: Dimension = index_set(capacity);
array[Dimension, Item] of int: weight;

array[Item] of var 0..1: packed;
var int: total = sum(i in Item)(value[i] * packed[i]);

constraint forall(d in Dimension)(sum(i in Item)(weight[d, i] * packed[i]) <= capacity[d]);

solve maximize total;

output ["packed = \(packed)\ntotal = \(total)\n"];
