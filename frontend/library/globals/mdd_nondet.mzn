include "mdd.mzn";
