% As regular, but a transition leads to a set of states, and some run must be accepted.

predicate regular_nfa(array[int] of var int: xs, int: Q, int: S, array[int, int] of set of int: d,
                      int: q0, set of int: F) =
    regular_nfa(xs, Q, 1..S, d, q0, F);

predicate regular_nfa(array[int] of var int: xs, int: Q, set of int: S,
                      array[int, int] of set of int: d, int: q0, set of int: F) =
    lazuli_check_automaton("regular_nfa", Q, S, index_set_1of2(d), index_set_2of2(d), q0, F) /\
    assert(forall(next in d)(next subset 0..Q), "regular_nfa: transitions must lead to states") /\
    lazuli_unrolled(array1d(xs), d, q0, F);

predicate regular_nfa(array[$$X] of var $$Val: xs, array[$$State, $$Val] of set of $$State: d,
                      $$State: q0, set of $$State: F) =
    lazuli_unrolled(array1d(xs), d, q0, F);

% The automaton as a decision diagram, with a copy of the states before each item but the first.
predicate lazuli_unrolled(array[int] of var int: xs, array[int, int] of set of int: next,
                          int: start, set of int: accepting) =
    if length(xs) = 0 then start in accepting
    else let {
        int: n = length(xs);
        set of int: states = index_set_1of2(next);
        int: offset = 2 - lazuli_first(states);
        array[int] of int: edges = [
            field
            | i in 1..n, q in if i = 1 then {start} else states endif,
              symbol in index_set_2of2(next) intersect dom(xs[i]),
              r in next[q, symbol] intersect if i = n then accepting else states endif,
              field in [i - 1, if i = 1 then 1 else (i - 2) * card(states) + q + offset endif,
                        symbol, if i = n then 0 else (i - 1) * card(states) + r + offset endif]];
        array[int, 1..4] of int: edge = array2d(1..length(edges) div 4, 1..4, edges);
    } in lazuli_mdd(xs, col(edge, 1), col(edge, 2), col(edge, 3), col(edge, 4))
    endif;
