% The chosen subgraph has no directed cycle. subgraph.mzn describes the arguments.

predicate dag(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
              array[$$E] of var bool: es) =
    subgraph(from, to, ns, es) /\ lazuli_acyclic(from, to, index_set(ns), es);

% Depths rise along each edge; or, without free variables, no walk has as many edges as there are
% nodes.
predicate lazuli_acyclic(array[int] of int: from, array[int] of int: to, set of int: nodes,
                         array[int] of var bool: es) =
    if mzn_in_root_context(true) then
        let { array[nodes] of var 1..card(nodes): depth } in
        forall(e in index_set(es))(es[e] -> depth[from[e]] < depth[to[e]])
    else
        not exists(lazuli_spread(from, to, es, array1d(nodes, [false | node in nodes]),
                                 array1d(nodes, [true | node in nodes]), card(nodes)))
    endif;
