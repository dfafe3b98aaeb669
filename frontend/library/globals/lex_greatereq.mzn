include "lex_greater.mzn";
