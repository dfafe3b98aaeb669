% The standard library is always visible, so including it changes nothing.
