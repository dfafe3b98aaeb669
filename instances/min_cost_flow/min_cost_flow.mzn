% Send each node's supply through the arcs, within their capacities and at the least total cost.
array[int] of int: supply;
set of int: Node = index_set(supply);
array[int, 1..4] of int: arc; % source, target, capacity, cost of a unit
set of int: Arc = index_set_1of2(arc);

array[Arc] of var int: flow;
var int: total = sum(a in Arc)(arc[a, 4] * flow[a]);

constraint forall(a in Arc)(flow[a] in 0..arc[a, 3]);

constraint forall(n in Node)(
    sum(a in Arc where arc[a, 1] = n)(flow[a]) - sum(a in Arc where arc[a, 2] = n)(flow[a])
    = supply[n]
);

solve minimize total;

output ["flow = \(flow)\ntotal = \(total)\n"];
