output ["\(1 + 
