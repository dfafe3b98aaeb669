# make                the program, as build/lazuli
# make demo           installs what is missing, builds, and solves a job shop
# make test           installs what is missing, and runs every test in a debug build
# make test-clients   runs the program under the official MiniZinc and its clients
# make test-browser   opens the HTML reports in headless Chromium
# make test-slurm     runs batches through a Slurm of its own
# make test-install   installs from a clone and from the .deb, and uses what is installed
# make test-threads   runs the portfolio under ThreadSanitizer
# make fuzz           runs libFuzzer on each kind of input, for FUZZ_SECONDS each
# make install        under PREFIX, by default /usr/local; also: make dist, make deb
# make bench          runs a batch over instances/, or over the folder or list in INSTANCES
# make lint           checks the format, and runs clang-tidy and shellcheck
#
# MODE picks the flags and the folder under build/:
#   release   optimised, no assertions; the program is build/lazuli
#   debug     assertions on, and every explanation is checked
#   soak      debug, but fully optimised, for long random runs
#   sanitize  debug, under the address and undefined-behaviour sanitizers
#   threads   debug, under ThreadSanitizer
#   fuzz      sanitize, built by clang for libFuzzer
MODE ?= release
OUT := build/$(MODE)
ifeq ($(MODE),fuzz)
CC := clang
CXX := clang++
endif

ROOMS := base model frontend sat encodings lcg lp propagators heuristics workers portfolio verifier prover api reports batch
sources_in = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects_of = $(patsubst %.c,$(OUT)/%.o,$(call sources_in,$(1)))
ADAPTERS := $(wildcard $(ROOMS:%=%/*.cpp))

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
            -Wmissing-prototypes -Wformat=2 -Wundef -Wwrite-strings -Wvla -Werror
LANGUAGE := -std=c11 -D_POSIX_C_SOURCE=200809L -I.
ADAPTER_LANGUAGE := -std=c++17 -I. -isystem /usr/include/coin
ADAPTER_WARNINGS := $(filter-out %-prototypes,$(WARNINGS))
FLAGS_release := -O2 -g1 -DNDEBUG -flto=auto -fPIC -fno-semantic-interposition
FLAGS_debug := -O1 -g1
FLAGS_soak := -O2 -g1 -flto=auto
FLAGS_sanitize := -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all
FLAGS_threads := -O1 -g1 -fsanitize=thread
# The end of an empty vector is a null pointer plus zero, to which only clang objects.
FLAGS_fuzz := $(FLAGS_sanitize) -fsanitize=fuzzer-no-link -fno-sanitize=pointer-overflow
FLAGS := $(FLAGS_$(MODE)) -pthread $(CFLAGS)
# Linking Clp and the C++ library statically more than halves the time that the program takes to
# start. The Fortran runtime needs quadmath on some processors only.
CLP_GUARD := -Wl,--wrap=__assert_fail,--wrap=abort # see lp/simplex.cpp
QUADMATH = $(if $(filter /%,$(shell $(CC) -print-file-name=libquadmath.a)),-lquadmath)
STATIC_LIBRARIES = -lcsv -lnauty -lcadical -lClp -lCoinUtils -llapack -lblas -lgfortran $(QUADMATH) -lbz2 -lstdc++
LIBRARIES = -static-libgcc -Wl,-Bstatic $(STATIC_LIBRARIES) -Wl,-Bdynamic -lz -lm $(CLP_GUARD)

PROGRAM := $(if $(filter release,$(MODE)),build/lazuli,$(OUT)/lazuli)
ARCHIVE := $(OUT)/liblazuli.a

.PHONY: all demo test test-programs run-tests test-threads test-clients test-browser \
        test-slurm test-install fuzz bench lint format clean
all: $(PROGRAM)

include frontend/library/embed.mk reports/embed.mk packaging/install.mk

$(PROGRAM): $(call objects_of,cli) $(ARCHIVE)
	$(CC) $(FLAGS) $(LDFLAGS) $^ $(LIBRARIES) -o $@

$(ARCHIVE): $(call objects_of,$(ROOMS)) $(ADAPTERS:%.cpp=$(OUT)/%.o) $(LIBRARY_OBJECTS) \
            $(ASSET_OBJECTS)
	@rm -f $@
	gcc-ar rcs $@ $^

$(OUT)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(WARNINGS) $(FLAGS) -MMD -MP -c $< -o $@

$(OUT)/%.o: %.cpp
	@mkdir -p $(@D)
	$(CXX) $(ADAPTER_LANGUAGE) $(ADAPTER_WARNINGS) $(FLAGS) -MMD -MP -c $< -o $@

# Each folder of tests/ is one Criterion program. tests/support is linked into all of them.
TEST_FOLDERS := $(filter-out support threads install,$(sort $(foreach file,$(call sources_in,tests),\
                    $(word 2,$(subst /, ,$(file))))))

$(OUT)/tests/libsupport.a: $(call objects_of,tests/support)
	@mkdir -p $(@D) && rm -f $@
	gcc-ar rcs $@ $^

.SECONDEXPANSION:
.SECONDARY:
$(OUT)/tests/%.test: $$(call objects_of,tests/$$*) $(OUT)/tests/libsupport.a $(ARCHIVE)
	$(CC) $(FLAGS) $(LDFLAGS) $^ $(LIBRARIES) -lcriterion -lgmp -o $@

# Criterion does not run under ThreadSanitizer, so tests/threads has a main of its own.
$(OUT)/tests/threads.run: $(call objects_of,tests/threads) $(OUT)/tests/libsupport.a $(ARCHIVE)
	$(CC) $(FLAGS) $(LDFLAGS) $^ $(LIBRARIES) -o $@

$(OUT)/tests/two_threads.run: tests/install/two_threads.c $(ARCHIVE)
	$(CC) $(LANGUAGE) -Iapi $(WARNINGS) $(FLAGS) $(LDFLAGS) $^ $(LIBRARIES) -o $@

$(OUT)/fuzzer: $(filter-out %_test.o,$(call objects_of,tests/fuzz)) \
               $(OUT)/tests/support/certificate.o $(OUT)/tests/support/model_text.o $(ARCHIVE)
	$(CXX) $(FLAGS) -fsanitize=fuzzer $(LDFLAGS) $^ $(LIBRARIES) -o $@

TEST_PROGRAMS := $(TEST_FOLDERS:%=$(OUT)/tests/%.test)
test-programs: $(PROGRAM) $(TEST_PROGRAMS)

run-tests: test-programs
	@LAZULI_PROGRAM=$(PROGRAM) scripts/run-tests $(TEST_PROGRAMS)

# These targets install first and build afterwards, so they call make again.
CORES := $(shell nproc)
AGAIN = --no-print-directory --silent $(if $(filter -j%,$(MAKEFLAGS)),,-j$(CORES))

demo:
	@scripts/install-packages build
	@echo "Building build/lazuli"
	@$(MAKE) $(AGAIN) MODE=release all
	build/lazuli instances/job_shop/job_shop.mzn instances/job_shop/10x10.dzn --report build/plan.html
	@echo "Open build/plan.html for the Gantt chart."

test:
	@scripts/install-packages build test
	@echo "Building the tests"
	@$(MAKE) $(AGAIN) MODE=$(if $(filter file,$(origin MODE)),debug,$(MODE)) run-tests

# With much address randomisation, ThreadSanitizer can fail to lay out its memory.
FIXED_ADDRESSES = $(shell setarch -R true 2>/dev/null && echo setarch -R)
UNDER_SANITIZER = TSAN_OPTIONS=halt_on_error=1 timeout 900 $(FIXED_ADDRESSES)

test-threads:
	@scripts/install-packages build test
	@$(MAKE) $(AGAIN) MODE=threads build/threads/tests/threads.run build/threads/tests/two_threads.run
	$(UNDER_SANITIZER) build/threads/tests/threads.run
	$(UNDER_SANITIZER) build/threads/tests/two_threads.run

test-clients:
	@scripts/install-packages build clients
	@$(MAKE) $(AGAIN) MODE=release all
	@tests/clients/run

test-browser:
	@scripts/install-packages build browser
	@$(MAKE) $(AGAIN) MODE=release all
	@tests/browser/run

test-slurm:
	@scripts/install-packages build slurm
	@$(MAKE) $(AGAIN) MODE=release all
	@tests/slurm/with-cluster timeout 400 tests/slurm/run

test-install:
	@scripts/install-packages build clients package
	@tests/install/run

FUZZ_SECONDS ?= 600

fuzz:
	@scripts/install-packages build fuzz
	@$(MAKE) $(AGAIN) MODE=release all
	@$(MAKE) $(AGAIN) MODE=fuzz build/fuzz/fuzzer
	@tests/fuzz/run $(FUZZ_SECONDS)

bench:
	@$(MAKE) $(AGAIN) MODE=release all
	@scripts/bench $(if $(INSTANCES),'$(INSTANCES)') $(BATCH_OPTIONS)

CODE_FOLDERS := $(wildcard $(ROOMS) cli tests)
CODE = $(sort $(shell find $(CODE_FOLDERS) -name node_modules -prune -o -name '*.[ch]' -print)) \
       $(ADAPTERS)
SCRIPTS = $(shell grep -rlE '^.!.*(bash|/sh)$$' --exclude-dir=node_modules .ci scripts tests \
              packaging reports) packaging/completion.bash

TYPED_PYTHON := instances scripts/generate-cnfs scripts/cross-check scripts/simulate-threads \
                scripts/check-meaning scripts/check-signatures scripts/answers.py scripts/instance_list.py

# The analyzer's budget for each function: that of its shallow mode, a third of its default.
ANALYZER_NODES ?= 75000
TIDY_FLAGS := -fno-caret-diagnostics -Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES)

lint:
	@scripts/install-packages build test lint
	@clang-format --dry-run --Werror $(CODE)
	@shellcheck $(SCRIPTS)
	@/usr/bin/python3 -m flake8 --max-line-length 100 $(TYPED_PYTHON) tests/*/*.py
	@/usr/bin/python3 -m mypy --strict --cache-dir build/mypy --scripts-are-modules $(TYPED_PYTHON)
	@ls -S $(filter %.c,$(CODE)) | xargs -P $(CORES) -I FILE \
	    clang-tidy --quiet FILE -- $(LANGUAGE) -Iapi $(TIDY_FLAGS)
	@clang-tidy --quiet $(ADAPTERS) -- $(ADAPTER_LANGUAGE) $(TIDY_FLAGS)

format:
	clang-format -i $(CODE)

clean:
	rm -rf build

-include $(shell find $(OUT) -name '*.d' 2>/dev/null)
