// One entry for each kind of file that Lazuli reads. Any bytes may come in, and an entry returns
// whether they were accepted. It runs in a scratch folder, where it may write files.
#ifndef TESTS_FUZZ_TARGETS_H
#define TESTS_FUZZ_TARGETS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *bytes;
    size_t count;
} Sample;

typedef bool Target(Sample sample);

// The names are those of the folders in tests/fuzz/samples. Null if there is no such target.
Target *target_named(const char *name);

bool read_model(Sample sample);
bool read_dzn(Sample sample);
bool read_json_data(Sample sample);
bool read_flatzinc(Sample sample);
bool read_dimacs(Sample sample);
bool read_list(Sample sample);
bool read_result(Sample sample);
bool read_certificate(Sample sample);

// Returns the path.
const char *write_sample(const char *path, Sample sample);

#endif
