% Objects do not overlap. Each has a position and a shape (its kind), and a shape is a set of boxes
% at offsets from the position. The _bb forms keep all objects inside a bounding box, and the
% _smallest_bb forms make them touch each of its sides.

predicate geost(array[$$R, $$K] of int: rect_size, array[$$R, $$K] of int: rect_offset,
                array[$$S] of set of $$R: shape, array[$$O, $$K] of var int: xs,
                array[$$O] of var $$S: kind) =
    lazuli_same_indices("geost", index_sets_agree(rect_size, rect_offset) /\
                                 index_set_1of2(xs) = index_set(kind)) /\
    forall(s in kind)(s in index_set(shape)) /\
    forall(a, b in index_set(kind) where a < b,
           s in dom(kind[a]) intersect index_set(shape),
           t in dom(kind[b]) intersect index_set(shape), p in shape[s], q in shape[t])(
        kind[a] != s \/ kind[b] != t \/
        exists(k in index_set_2of2(xs))(
            lazuli_apart(xs[a, k] + rect_offset[p, k], rect_size[p, k],
                         xs[b, k] + rect_offset[q, k], rect_size[q, k])));

predicate geost_bb(array[$$R, $$K] of int: rect_size, array[$$R, $$K] of int: rect_offset,
                   array[$$S] of set of $$R: shape, array[$$O, $$K] of var int: xs,
                   array[$$O] of var $$S: kind, array[$$K] of var int: lower_bound,
                   array[$$K] of var int: upper_bound) =
    geost(rect_size, rect_offset, shape, xs, kind) /\
    forall(o in index_set(kind), s in dom(kind[o]) intersect index_set(shape), r in shape[s],
           k in index_set_2of2(xs))(
        kind[o] = s -> lower_bound[k] <= xs[o, k] + rect_offset[r, k] /\
                       xs[o, k] + rect_offset[r, k] + rect_size[r, k] <= upper_bound[k]);

predicate geost_smallest_bb(array[$$R, $$K] of int: rect_size, array[$$R, $$K] of int: rect_offset,
                            array[$$S] of set of $$R: shape, array[$$O, $$K] of var int: xs,
                            array[$$O] of var $$S: kind, array[$$K] of var int: lower_bound,
                            array[$$K] of var int: upper_bound) =
    geost_bb(rect_size, rect_offset, shape, xs, kind, lower_bound, upper_bound) /\
    forall(k in index_set_2of2(xs))(
        exists(o in index_set(kind), s in index_set(shape), r in shape[s])(
            kind[o] = s /\ xs[o, k] + rect_offset[r, k] <= lower_bound[k]) /\
        exists(o in index_set(kind), s in index_set(shape), r in shape[s])(
            kind[o] = s /\ xs[o, k] + rect_offset[r, k] + rect_size[r, k] >= upper_bound[k]));

predicate geost(int: k, array[$$R, $$K] of int: rect_size, array[$$R, $$K] of int: rect_offset,
                array[$$S] of set of $$R: shape, array[$$O, $$K] of var int: xs,
                array[$$O] of var $$S: kind) =
    lazuli_has_dimensions(rect_size, k) /\ geost(rect_size, rect_offset, shape, xs, kind);

predicate geost_bb(int: k, array[$$R, $$K] of int: rect_size, array[$$R, $$K] of int: rect_offset,
                   array[$$S] of set of $$R: shape, array[$$O, $$K] of var int: xs,
                   array[$$O] of var $$S: kind, array[$$K] of var int: lower_bound,
                   array[$$K] of var int: upper_bound) =
    lazuli_has_dimensions(rect_size, k) /\
    geost_bb(rect_size, rect_offset, shape, xs, kind, lower_bound, upper_bound);

predicate geost_smallest_bb(int: k, array[$$R, $$K] of int: rect_size,
                            array[$$R, $$K] of int: rect_offset, array[$$S] of set of $$R: shape,
                            array[$$O, $$K] of var int: xs, array[$$O] of var $$S: kind,
                            array[$$K] of var int: lower_bound,
                            array[$$K] of var int: upper_bound) =
    lazuli_has_dimensions(rect_size, k) /\
    geost_smallest_bb(rect_size, rect_offset, shape, xs, kind, lower_bound, upper_bound);

predicate geost_nonoverlap_k(array[$$K] of var int: x1, array[$$K] of int: w1,
                             array[$$K] of var int: x2, array[$$K] of int: w2) =
    lazuli_same_indices("geost_nonoverlap_k", index_set(x1) = index_set(w1) /\
        index_set(x1) = index_set(x2) /\ index_set(x1) = index_set(w2)) /\
    exists(k in index_set(x1))(lazuli_apart(x1[k], w1[k], x2[k], w2[k]));

test geost_nonoverlap_k(array[$$K] of int: x1, array[$$K] of int: w1, array[$$K] of int: x2,
                        array[$$K] of int: w2) =
    exists(k in index_set(x1))(x1[k] + w1[k] <= x2[k] \/ x2[k] + w2[k] <= x1[k]);

test lazuli_has_dimensions(array[int, int] of int: rect_size, int: k) =
    assert(length(rect_size) = 0 \/ card(index_set_2of2(rect_size)) = k,
           "geost: each box needs one size for each of the k dimensions");
