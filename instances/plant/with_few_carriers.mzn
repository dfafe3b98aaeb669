% Give this beside any formulation of the plant.
% An order rides on a carrier from its first step until its last is done, and there are few of them.
include "cumulative.mzn";

int: carriers = card(Machine) - card(Machine) div 5;

constraint cumulative([start[first[r]] | r in Order],
                      [start[last[r]] + duration[last[r]] - start[first[r]] | r in Order],
                      [1 | r in Order], carriers);
