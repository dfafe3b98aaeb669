% As diffn, for boxes in any number of dimensions: a row for each box, a column for each dimension.

predicate diffn_k(array[$$E, $$F] of var int: box_posn, array[$$E, $$F] of var int: box_size) =
    lazuli_boxes("diffn_k", box_posn, box_size, true);

predicate diffn_nonstrict_k(array[$$E, $$F] of var int: box_posn,
                            array[$$E, $$F] of var int: box_size) =
    lazuli_boxes("diffn_nonstrict_k", box_posn, box_size, false);

predicate lazuli_boxes(string: name, array[int, int] of var int: corner,
                       array[int, int] of var int: size, bool: strict) =
    lazuli_same_indices(name, index_sets_agree(corner, size)) /\
    forall(a, b in index_set_1of2(corner) where a < b)(
        exists(k in index_set_2of2(corner))(
            (not strict /\ (size[a, k] = 0 \/ size[b, k] = 0)) \/
            lazuli_apart(corner[a, k], size[a, k], corner[b, k], size[b, k])));
