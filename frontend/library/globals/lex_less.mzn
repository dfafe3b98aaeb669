% lex_less and lex_lesseq are always visible: see std/lex.mzn.
