% At each node, the flow out less the flow in is its balance. A row of arcs gives an arc's two ends.

predicate network_flow(array[$$E, 1..2] of $$N: arcs, array[$$N] of int: balance,
                       array[$$E] of var int: flow) =
    lazuli_same_indices("network_flow", index_set_1of2(arcs) = index_set(flow)) /\
    assert(forall(node in arcs)(node in index_set(balance)),
           "network_flow: each end of an arc needs a balance") /\
    let {
        array[int] of set of int: leaving = lazuli_grouped(col(arcs, 1), index_set(balance));
        array[int] of set of int: entering = lazuli_grouped(col(arcs, 2), index_set(balance));
        array[int] of var int: amount = flow;
    } in
    forall(node in index_set(balance))(
        sum(e in leaving[node])(amount[e]) - sum(e in entering[node])(amount[e]) = balance[node]);

predicate network_flow_cost(array[$$E, 1..2] of $$N: arcs, array[$$N] of int: balance,
                            array[$$E] of int: weight, array[$$E] of var int: flow,
                            var int: total_cost) =
    lazuli_same_indices("network_flow_cost", index_set(weight) = index_set(flow)) /\
    network_flow(arcs, balance, flow) /\
    total_cost = sum(e in index_set(flow))(weight[e] * flow[e]);
