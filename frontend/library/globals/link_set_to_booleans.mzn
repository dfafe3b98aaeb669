% The set holds the indices of the Booleans that are true.

predicate link_set_to_booleans(var set of $$E: s, array[$$E] of var bool: bs) =
    assert(ub(s) subset index_set(bs),
           "link_set_to_booleans: each possible element of the set needs a Boolean") /\
    forall(i in index_set(bs))(bs[i] <-> i in s);
