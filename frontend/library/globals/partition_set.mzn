% Each element of the universe lies in exactly one of the sets, and they hold nothing else.

predicate partition_set(array[$X] of var set of $$E: xs, set of $$E: universe) =
    forall(x in xs)(x subset universe) /\
    forall(element in universe)(sum(x in xs)(element in x) = 1);
