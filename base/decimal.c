#include "base/decimal.h"

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static bool is_comma_between_digits(const char *text, size_t offset) {
    return offset > 0 && text[offset] == ',' && is_digit(text[offset - 1]) &&
           is_digit(text[offset + 1]);
}

const char *decimal_comma_advice(const char *text, size_t offset) {
    bool is_near = is_comma_between_digits(text, offset) ||
                   (offset > 0 && is_comma_between_digits(text, offset - 1));
    return is_near ? ": a decimal comma is written as a point, and thousands are not separated"
                   : "";
}

bool seems_to_list_decimal_commas(const char *bytes, size_t count) {
    bool has_tight_comma = false;
    bool has_spaced_comma = false;
    bool last_was_tight = false;
    for (size_t i = 0; i + 2 < count; i++) {
        bool is_tight = is_comma_between_digits(bytes, i);
        if (bytes[i] == '.' || (is_tight && last_was_tight)) return false;
        if (!is_digit(bytes[i])) last_was_tight = is_tight;
        has_tight_comma |= is_tight;
        has_spaced_comma |= bytes[i] == ',' && bytes[i + 1] == ' ' && is_digit(bytes[i + 2]);
    }
    return has_tight_comma && has_spaced_comma;
}
