include "among.mzn";
