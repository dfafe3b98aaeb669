include "stdlib.mzn";
