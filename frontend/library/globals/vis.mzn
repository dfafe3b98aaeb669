% Included as ide/vis.mzn. The type checker skips the output items that draw in the MiniZinc IDE.
