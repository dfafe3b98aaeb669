include "distribute.mzn";
