include "inverse.mzn";
