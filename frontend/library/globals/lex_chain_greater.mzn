include "lex_chain.mzn";
