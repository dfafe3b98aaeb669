// The values of decision variables in JSON, respelt as .dzn without knowing their types. A string
// is then an enum's member, and arrays within arrays are one array, indexed from 1.
#ifndef FRONTEND_JSON_AS_DZN_H
#define FRONTEND_JSON_AS_DZN_H

#include "base/json.h"

// For an object of names and values. Each assignment stays on the line of its name.
void json_append_as_dzn(Text *text, const Sources *sources, const Json *object);

#endif
