% The items spell a path through a decision diagram, from node 1 to node 0. A node at level i reads
% item i, and an edge may be taken on any value of its label.

predicate mdd(array[int] of var int: xs, int: N, array[int] of int: level, int: E,
              array[int] of int: from, array[int] of set of int: label, array[int] of int: to) =
    mdd_nondet(xs, N, level, E, from, label, to);

predicate mdd_nondet(array[int] of var int: xs, int: N, array[int] of int: level, int: E,
                     array[int] of int: from, array[int] of set of int: label,
                     array[int] of int: to) =
    lazuli_check_diagram(length(xs), N, level, E, from, label, to) /\
    let {
        array[int] of var int: items = array1d(xs);
        array[int] of set of int: values =
            [label[e] intersect dom(items[level[from[e]]]) | e in 1..E];
        array[int] of int: edges = [e | e in 1..E, value in values[e]];
    } in
    lazuli_mdd(items, [level[from[e]] - 1 | e in edges], [from[e] | e in edges],
               [value | e in 1..E, value in values[e]], [to[e] | e in edges]);

test lazuli_check_diagram(int: depth, int: N, array[int] of int: level, int: E,
                          array[int] of int: from, array[int] of set of int: label,
                          array[int] of int: to) =
    assert(index_set(level) = 1..N /\ index_set(from) = 1..E /\ index_set(label) = 1..E /\
           index_set(to) = 1..E, "mdd: the nodes must be indexed by 1..N and the edges by 1..E") /\
    assert(depth > 0 /\ N > 0 /\ level[1] = 1, "mdd: node 1 must read the first item") /\
    forall(e in 1..E)(
        assert(from[e] in 1..N /\ to[e] in 0..N /\ level[from[e]] in 1..depth /\
               level[from[e]] = if to[e] = 0 then depth else level[to[e]] - 1 endif,
               "mdd: each edge must lead from one level to the next"));
