% As mdd, and the costs of the edges taken add up to the total.

predicate cost_mdd(array[int] of var int: xs, int: N, array[int] of int: level, int: E,
                   array[int] of int: from, array[int] of set of int: label,
                   array[int] of int: cost, array[int] of int: to, var int: total_cost) =
    lazuli_check_diagram(length(xs), N, level, E, from, label, to) /\
    lazuli_same_indices("cost_mdd", index_set(cost) = index_set(from)) /\
    let {
        array[int] of var int: items = array1d(xs);
        array[int] of int: layer = [level[node] | node in from];
    } in
    if mzn_in_root_context(true) then
        lazuli_priced_path(items, layer, from, label, cost, to, total_cost)
    else let {
        array[int] of var bool: open = [items[layer[e]] in label[e] | e in 1..E];
        array[int] of var bool: reached = lazuli_reached_nodes(open, from, to);
    } in reached[0] /\ total_cost = sum(e in 1..E)(cost[e] * (open[e] /\ reached[from[e]]))
    endif;

% One table for each level ties its item to the nodes on either side and to the cost paid.
predicate lazuli_priced_path(array[int] of var int: xs, array[int] of int: layer,
                             array[int] of int: from, array[int] of set of int: label,
                             array[int] of int: cost, array[int] of int: to, var int: total) =
    let {
        int: n = length(xs);
        array[int] of set of int: edges = lazuli_grouped(layer, 1..n);
        array[int] of var int: node =
            [1] ++ [let { var {to[e] | e in edges[i]}: next } in next | i in 1..n];
        array[int] of var int: paid = [let { var {cost[e] | e in edges[i]}: c } in c | i in 1..n];
    } in
    total = sum(paid) /\
    forall(i in 1..n)(
        lazuli_table([node[i], xs[i], node[i + 1], paid[i]],
                     [field | e in edges[i], value in label[e] intersect dom(xs[i]),
                              field in [from[e], value, to[e], cost[e]]]));
