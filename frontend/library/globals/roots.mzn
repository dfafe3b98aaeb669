% The preimage is the set of indices at which xs takes a value in the image.

function var set of $$X: roots(array[$$X] of var $$Y: xs, var set of $$Y: image) :: promise_total =
    let {
        var set of index_set(xs): preimage;
        constraint roots(xs, preimage, image);
    } in preimage;

predicate roots(array[$$X] of var $$Y: xs, var set of $$X: preimage, var set of $$Y: image) =
    assert(ub(preimage) subset index_set(xs),
           "roots: the preimage must hold only indices of the array") /\
    forall(i in index_set(xs))(i in preimage <-> xs[i] in image);
