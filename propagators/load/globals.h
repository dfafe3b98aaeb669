// The posters of the functions and the global constraints. Each is in the file of its algorithm.
#ifndef PROPAGATORS_LOAD_GLOBALS_H
#define PROPAGATORS_LOAD_GLOBALS_H

#include "propagators/load/posters.h"

Poster post_linear_equality, post_times, post_divide, post_modulo, post_power;
Poster post_absolute, post_maximum, post_minimum;
Poster post_element, post_element_2d, post_table;
Poster post_global_cardinality, post_value_precedence;
Poster post_all_different, post_inverse, post_circuit, post_diagram, post_lex_less, post_diffn;

#endif
