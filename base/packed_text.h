// The form of MiniZinc's compiled checkers: an @, and then zlib data in base64.
#ifndef BASE_PACKED_TEXT_H
#define BASE_PACKED_TEXT_H

#include "base/gzip.h"

void packed_text_append(Text *packed, const char *text, size_t length);
// Replaces bytes that start with the @ by the text.
GzipResult packed_text_unpack(Text *bytes, size_t size_limit, const Stop *stop);

#endif
