include "lex_less.mzn";
