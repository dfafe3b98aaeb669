% Breaks a symmetry of positions. Each row lists the indices in some order, and xs comes
% lexicographically no later than its image under any map that takes one row to another.

predicate var_perm_sym(array[$$X] of var $$Y: xs, array[$$Z, $$X] of $$X: permutations) =
    forall(a, b in index_set_1of2(permutations) where a != b)(
        lex_lesseq(xs, [xs[permutations[b, k]] | k in arg_sort(permutations[a, ..])]));
