% O is the array I with the value v written at index i. An index outside the array changes nothing.

function array[$$E] of var $$T: write(array[$$E] of var $$T: I, var $$E: i, var $$T: v) =
    arrayXd(I, [if i = j then v else I[j] endif | j in index_set(I)]);

predicate write(array[$$E] of var $$T: I, var $$E: i, var $$T: v, array[$$E] of var $$T: O) =
    lazuli_same_indices("write", index_set(I) = index_set(O)) /\
    forall(j in index_set(I))((i = j -> O[j] = v) /\ (i != j -> O[j] = I[j]));
