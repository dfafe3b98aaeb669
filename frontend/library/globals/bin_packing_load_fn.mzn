include "bin_packing_load.mzn";
