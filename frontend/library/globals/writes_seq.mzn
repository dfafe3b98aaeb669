% O is the array I with each value of V written at its index in P, one after another. An index
% outside the array changes nothing.

function array[$$X] of var $$T: writes_seq(array[$$X] of var $$T: I, array[$$Y] of var $$X: P,
                                           array[$$Y] of var $$T: V) =
    let {
        constraint lazuli_same_indices("writes_seq", index_set(P) = index_set(V));
        any: latest_first = reverse(array1d(V));
    } in
    arrayXd(I, [(latest_first ++ [I[j]])[lazuli_first_greatest(
                    reverse([p = j | p in P]) ++ [true], 1)] | j in index_set(I)]);

predicate writes_seq(array[$$X] of var $$T: I, array[$$Y] of var $$X: P, array[$$Y] of var $$T: V,
                     array[$$X] of var $$T: O) =
    lazuli_same_indices("writes_seq", index_set(I) = index_set(O)) /\ O = writes_seq(I, P, V);
