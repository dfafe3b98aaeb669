% O is the array I with each value of V written at its index in P, all at once: values written at
% the same index must agree.

predicate writes(array[$$X] of var $$T: I, array[$$Y] of var $$X: P, array[$$Y] of var $$T: V,
                 array[$$X] of var $$T: O) =
    lazuli_same_indices("writes", index_set(I) = index_set(O) /\ index_set(P) = index_set(V)) /\
    forall(k in index_set(P))(O[P[k]] = V[k]) /\
    forall(j in index_set(I))(O[j] = I[j] \/ exists(p in P)(p = j));

function array[$$X] of var $$T: writes(array[$$X] of var $$T: I, array[$$Y] of var $$X: P,
                                       array[$$Y] of var $$T: V) =
    let {
        any: result = writes_seq(I, P, V);
        constraint forall(k in index_set(P))(result[P[k]] = V[k]);
    } in result;
