% ints[i] names the one set that holds i.

predicate int_set_channel(array[$$I] of var $$J: ints, array[$$J] of var set of $$I: sets) =
    forall(j in ints)(j in index_set(sets)) /\ forall(s in sets)(s subset index_set(ints)) /\
    forall(i in index_set(ints), j in index_set(sets))(ints[i] = j <-> i in sets[j]);
