% Several objectives, optimised one after another.

annotation goal_hierarchy(array[int] of ann: goals);
annotation min_goal(var int: x);
annotation min_goal(var float: x);
annotation max_goal(var int: x);
annotation max_goal(var float: x);

function ann: int_min_goal(var int: x) = min_goal(x);
function ann: int_max_goal(var int: x) = max_goal(x);
function ann: float_min_goal(var float: x) = min_goal(x);
function ann: float_max_goal(var float: x) = max_goal(x);
function ann: sat_goal(var bool: b) = max_goal(bool2int(b));
