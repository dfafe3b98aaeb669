include "cumulatives.mzn";
