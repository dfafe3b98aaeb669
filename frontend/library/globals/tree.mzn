% The chosen subgraph is a tree that holds the root. In dtree its edges point away from the root.
% subgraph.mzn describes the arguments.

predicate dtree(array[$$E] of $$N: from, array[$$E] of $$N: to, var $$N: root,
                array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    subgraph(from, to, ns, es) /\ root in index_set(ns) /\ ns[root] /\
    lazuli_one_edge_each(to, root, ns, es) /\ lazuli_acyclic(from, to, index_set(ns), es);

predicate tree(array[$$E] of $$N: from, array[$$E] of $$N: to, var $$N: root,
               array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    subgraph(from, to, ns, es) /\ sum(es) = sum(ns) - 1 /\
    if mzn_in_root_context(true) then
        let { array[1..2 * length(es)] of var bool: arcs } in
        lazuli_orients(arcs, array1d(es)) /\ dtree(from ++ to, to ++ from, root, ns, arcs)
    else reachable(from, to, root, ns, es) endif;

predicate dtree(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
                array[int] of var bool: ns, array[int] of var bool: es) =
    lazuli_numbered(N, E, ns, es) /\ dtree(from, to, root, ns, es);

predicate tree(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
               array[int] of var bool: ns, array[int] of var bool: es) =
    lazuli_numbered(N, E, ns, es) /\ tree(from, to, root, ns, es);

% Each chosen node but one is this end of exactly one chosen edge.
predicate lazuli_one_edge_each(array[int] of int: end, var int: exception,
                               array[int] of var bool: ns, array[int] of var bool: es) =
    let { array[int] of set of int: edges = lazuli_grouped(end, index_set(ns)) } in
    forall(node in index_set(ns))(sum(e in edges[node])(es[e]) + (exception = node) = ns[node]);

% Each chosen edge is one arc: the arcs are the edges forwards, and then the edges backwards.
predicate lazuli_orients(array[int] of var bool: arcs, array[int] of var bool: es) =
    forall(e in index_set(es))(arcs[e] + arcs[length(es) + e] = es[e]);
