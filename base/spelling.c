#include "base/spelling.h"

#include <ctype.h>
#include <string.h>

#include "base/arithmetic.h"

enum { LONGEST_COMPARED = 48, LETTERS_PER_SLIP = 3 };

static bool same_letter(char left, char right) {
    return tolower((unsigned char)left) == tolower((unsigned char)right);
}

// Insertions, deletions, replacements and swaps of neighbours, ignoring case.
static int64_t edit_distance(const char *left, size_t rows, const char *right, size_t columns) {
    int64_t table[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                table[i][j] = (int64_t)(i + j);
                continue;
            }
            int64_t best = least(table[i - 1][j], table[i][j - 1]) + 1;
            best = least(best, table[i - 1][j - 1] + !same_letter(left[i - 1], right[j - 1]));
            if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1]) {
                best = least(best, table[i - 2][j - 2] + 1);
            }
            table[i][j] = best;
        }
    }
    return table[rows][columns];
}

Spelling spelling_begin(const char *wanted) {
    size_t length = strlen(wanted);
    return (Spelling){wanted, length, .limit = (int64_t)(length / LETTERS_PER_SLIP) + 1};
}

void spelling_consider(Spelling *spelling, const char *name) {
    if (!name || strcmp(name, spelling->wanted) == 0) return;
    size_t length = strlen(name), wanted_length = spelling->wanted_length;
    if (length > LONGEST_COMPARED || wanted_length > LONGEST_COMPARED) return;
    int64_t distance = edit_distance(spelling->wanted, wanted_length, name, length);
    if (distance >= spelling->limit) return;
    spelling->best = name;
    spelling->limit = distance;
}
