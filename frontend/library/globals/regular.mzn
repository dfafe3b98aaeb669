% A deterministic automaton accepts the items. It has the states 1..Q, reads the symbols 1..S (or
% those in the set S), starts in q0 and accepts in F. A transition to 0, or an absent one, fails.

predicate regular(array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d, int: q0,
                  set of int: F) =
    regular(xs, Q, 1..S, d, q0, F);

predicate regular(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of int: d,
                  int: q0, set of int: F) =
    lazuli_check_automaton("regular", Q, S, index_set_1of2(d), index_set_2of2(d), q0, F) /\
    assert(forall(q in d)(q in 0..Q), "regular: each transition must lead to 0 or to a state") /\
    lazuli_regular(array1d(xs), Q, min(S), card(S), array1d(d), q0, F);

predicate regular(array[$$X] of var $$Val: xs, array[$$State, $$Val] of opt $$State: d,
                  $$State: q0, set of $$State: F) =
    let {
        int: states = card(index_set_1of2(d));
        set of int: symbols = index_set_2of2(d);
        int: shift = lazuli_first(index_set_1of2(d)) - 1;
    } in
    regular(array1d(xs), states, symbols,
            array2d(1..states, symbols, [if occurs(q) then deopt(q) - shift else 0 endif | q in d]),
            q0 - shift, {q - shift | q in F});

test lazuli_check_automaton(string: name, int: states, set of int: symbols, set of int: rows,
                            set of int: columns, int: start, set of int: accepting) =
    assert(states > 0 /\ card(symbols) > 0, name ++ ": there must be a state and a symbol") /\
    assert(rows = 1..states /\ columns = symbols,
           name ++ ": the transitions must be indexed by the states and the symbols") /\
    assert(start in 1..states /\ accepting subset 1..states,
           name ++ ": the start and the accepting states must be states");
