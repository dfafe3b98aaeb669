% The lexicographic order, reversed.

predicate lex_greater(array[$$E] of var $T: xs, array[$$F] of var $T: ys) = lex_less(ys, xs);
predicate lex_greatereq(array[$$E] of var $T: xs, array[$$F] of var $T: ys) = lex_lesseq(ys, xs);
