#include "base/decimal.h"

#include <langinfo.h>
#include <math.h>
#include <stdlib.h>

#include "base/text.h"

bool decimal_parse(const char *bytes, size_t count, double *value) {
    Text local = {0};
    VEC_RESERVE(&local, count + 1);
    for (size_t i = 0; i < count; i++) {
        if (bytes[i] == '.') {
            text_append(&local, nl_langinfo(RADIXCHAR));
        } else {
            text_append_character(&local, bytes[i]);
        }
    }
    *value = strtod(text_string(&local), NULL);
    VEC_FREE(&local);
    return isfinite(*value);
}
