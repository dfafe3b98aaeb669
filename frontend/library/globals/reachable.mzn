% The root is chosen, and chosen edges lead from it to every chosen node. dreachable follows the
% edges' directions. subgraph.mzn describes the arguments.

predicate dreachable(array[$$E] of $$N: from, array[$$E] of $$N: to, var $$N: root,
                     array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    subgraph(from, to, ns, es) /\ root in index_set(ns) /\ ns[root] /\
    lazuli_reaches(from, to, root, ns, es);

predicate reachable(array[$$E] of $$N: from, array[$$E] of $$N: to, var $$N: root,
                    array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    subgraph(from, to, ns, es) /\ root in index_set(ns) /\ ns[root] /\
    lazuli_reaches(from ++ to, to ++ from, root, ns, es ++ es);

predicate dreachable(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
                     array[int] of var bool: ns, array[int] of var bool: es) =
    lazuli_numbered(N, E, ns, es) /\ dreachable(from, to, root, ns, es);

predicate reachable(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
                    array[int] of var bool: ns, array[int] of var bool: es) =
    lazuli_numbered(N, E, ns, es) /\ reachable(from, to, root, ns, es);

% Each chosen node but the root is entered from one of smaller depth. That needs free variables, so
% elsewhere than in the root context marks are spread instead.
predicate lazuli_reaches(array[int] of int: from, array[int] of int: to, var int: root,
                         array[int] of var bool: ns, array[int] of var bool: es) =
    if mzn_in_root_context(true) then
        let {
            array[int] of set of int: entering = lazuli_grouped(to, index_set(ns));
            array[index_set(ns)] of var 1..length(ns): depth;
        } in
        forall(node in index_set(ns))(
            not ns[node] \/ root = node \/
            exists(e in entering[node])(es[e] /\ depth[from[e]] < depth[node]))
    else
        let {
            array[int] of var bool: source = arrayXd(ns, [root = node | node in index_set(ns)]);
            array[int] of var bool: reached =
                lazuli_spread(from, to, es, source, source, length(ns) - 1);
        } in forall(node in index_set(ns))(ns[node] -> reached[node])
    endif;
