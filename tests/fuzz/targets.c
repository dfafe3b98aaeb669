#include "tests/fuzz/targets.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/attributes.h"

Target *target_named(const char *name) {
    static const struct {
        const char *name;
        Target *target;
    } targets[] = {{"mzn", read_model},     {"dzn", read_dzn},          {"json", read_json_data},
                   {"fzn", read_flatzinc},  {"cnf", read_dimacs},       {"list", read_list},
                   {"result", read_result}, {"proof", read_certificate}};
    for (size_t i = 0; name && i < COUNT_OF(targets); i++) {
        if (strcmp(name, targets[i].name) == 0) return targets[i].target;
    }
    return NULL;
}

const char *write_sample(const char *path, Sample sample) {
    FILE *file = fopen(path, "w");
    if (!file || fwrite(sample.bytes, 1, sample.count, file) != sample.count) abort();
    fclose(file);
    return path;
}

// libFuzzer's entry point.
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    Target *target = target_named(getenv("LAZULI_TARGET"));
    if (!target) abort();
    target((Sample){(const char *)bytes, count});
    return 0;
}
