constraint x != 3;
