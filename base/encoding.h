// Turns the bytes of a text file into UTF-8 with "\n" line ends and no byte order mark.
#ifndef BASE_ENCODING_H
#define BASE_ENCODING_H

#include "base/text.h"

// The bytes end with a null character. Returns null, or why they are not text.
const char *encoding_clean(Text *bytes);

#endif
