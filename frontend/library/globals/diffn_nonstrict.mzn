include "diffn.mzn";
