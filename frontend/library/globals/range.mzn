% The image is the set of values that xs takes at the indices in the domain.

function var set of $$Y: range(array[$$X] of var $$Y: xs, var set of $$X: domain) =
    assert(ub(domain) subset index_set(xs), "range: the domain must hold only indices of the array",
           array2set([if i in domain then xs[i] else <> endif | i in ub(domain)]));

predicate range(array[$$X] of var $$Y: xs, var set of $$X: domain, var set of $$Y: image) =
    assert(ub(domain) subset index_set(xs), "range: the domain must hold only indices of the array")
    /\ forall(i in ub(domain))(i in domain -> xs[i] in image)
    /\ forall(value in ub(image))(
        value in image -> exists(i in ub(domain))(i in domain /\ xs[i] = value));
