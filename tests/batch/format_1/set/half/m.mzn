var 0.0..2.5: x;
solve maximize x;
