% Each array holds sets of the other's indices, and j is in f[i] exactly when i is in invf[j].

predicate inverse_set(array[$$X] of var set of $$Y: f, array[$$Y] of var set of $$X: invf) =
    forall(s in f)(s subset index_set(invf)) /\ forall(s in invf)(s subset index_set(f)) /\
    forall(i in index_set(f), j in index_set(invf))(j in f[i] <-> i in invf[j]);
