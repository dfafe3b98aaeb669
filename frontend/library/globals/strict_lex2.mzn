include "lex2.mzn";
