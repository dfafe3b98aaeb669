// Decodes the bytes of a text file, through iconv. A byte order mark names the encoding; without
// one it is the encoding that the user has named, or else UTF-8.
#ifndef BASE_ENCODING_H
#define BASE_ENCODING_H

#include <stdbool.h>

#include "base/text.h"

// ASCII's substitute character. It takes the place of a null character, and of bytes that are not
// valid in the encoding. Every reader passes over it in a comment, and refuses it elsewhere.
#define UNDECODED "\x1A"

bool encoding_is_known(const char *name);
// Replaces the bytes by UTF-8 with "\n" line ends and no byte order mark. The name may be null.
// Returns false if the system has no converter for the encoding.
bool encoding_decode(Text *bytes, const char *name);

#endif
