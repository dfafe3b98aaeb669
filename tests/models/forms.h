// The grammar of random models. In a form,
//   #B, #I, #O, #Q, #S, #E, #A  stand for a Boolean, an integer, an optional integer, an optional
//                               Boolean, a set, an enum member, and an array of three integers;
//   #R                          for a constraint that is only valid at the root;
//   $                           for a new integer name, which parts in lower case may use;
//   %                           for `var `, and for nothing in brute force;
//   @                           for nothing, and in brute force for `plain_`: see meanings.mzn.
#ifndef TESTS_MODELS_FORMS_H
#define TESTS_MODELS_FORMS_H

#include <stddef.h>

typedef struct {
    const char *const *items;
    size_t count;
    size_t leaf_count; // the first forms have no parts
} Forms;

Forms forms_of_type(char type);

#endif
