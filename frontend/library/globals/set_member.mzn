include "typed_names.mzn";
