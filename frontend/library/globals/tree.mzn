% The chosen subgraph is a tree that holds the root. In dtree its edges point away from the root.
% subgraph.mzn describes the arguments.

predicate dtree(array[$$E] of $$N: from, array[$$E] of $$N: to, var $$N: root,
                array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    subgraph(from, to, ns, es) /\ root in index_set(ns) /\ ns[root] /\
    forall(node in index_set(ns))(lazuli_degree(node, to, es) + (root = node) = ns[node]) /\
    lazuli_acyclic(from, to, index_set(ns), es);

predicate tree(array[$$E] of $$N: from, array[$$E] of $$N: to, var $$N: root,
               array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    subgraph(from, to, ns, es) /\ sum(es) = sum(ns) - 1 /\
    lazuli_orientable(array1d(from), array1d(to), root, ns, array1d(es));

predicate dtree(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
                array[int] of var bool: ns, array[int] of var bool: es) =
    lazuli_numbered(N, E, ns, es) /\ dtree(from, to, root, ns, es);

predicate tree(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
               array[int] of var bool: ns, array[int] of var bool: es) =
    lazuli_numbered(N, E, ns, es) /\ tree(from, to, root, ns, es);

% The chosen edges, one fewer than the nodes, can be turned so as to form a directed tree.
predicate lazuli_orientable(array[int] of int: from, array[int] of int: to, var int: root,
                            array[int] of var bool: ns, array[int] of var bool: es) =
    let { array[int] of var bool: arcs = lazuli_oriented(es) } in
    dtree(from ++ to, to ++ from, root, ns, arcs);

predicate lazuli_orientable_reif(array[int] of int: from, array[int] of int: to, var int: root,
                                 array[int] of var bool: ns, array[int] of var bool: es,
                                 var bool: holds) =
    holds <-> reachable(from, to, root, ns, es);

% A free choice of direction for each chosen edge: all forward arcs, then all backward ones.
function array[int] of var bool: lazuli_oriented(array[int] of var bool: es) =
    let {
        array[index_set(es)] of var bool: forward;
        array[index_set(es)] of var bool: backward;
        constraint forall(e in index_set(es))(forward[e] + backward[e] = es[e]);
    } in forward ++ backward;
