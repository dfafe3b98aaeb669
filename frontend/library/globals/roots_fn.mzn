include "roots.mzn";
