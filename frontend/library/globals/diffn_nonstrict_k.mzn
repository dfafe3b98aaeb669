include "diffn_k.mzn";
