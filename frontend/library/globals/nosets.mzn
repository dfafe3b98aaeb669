% Asks for set variables to become Booleans. They always do.
