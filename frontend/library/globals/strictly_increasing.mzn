include "increasing.mzn";
