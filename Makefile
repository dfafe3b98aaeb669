# MODE picks the flags and the folder under build/:
#   release   optimised, no assertions; the program is build/lazuli
#   debug     assertions on, and every explanation is checked
#   sanitize  debug, under the address and undefined-behaviour sanitizers
MODE ?= release
OUT := build/$(MODE)

ROOMS := base model frontend sat encodings lcg lp propagators heuristics portfolio api reports batch
sources_in = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects_of = $(patsubst %.c,$(OUT)/%.o,$(call sources_in,$(1)))

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
            -Wmissing-prototypes -Wformat=2 -Wundef -Wwrite-strings -Wvla -Werror
LANGUAGE := -std=c11 -D_POSIX_C_SOURCE=200809L -I.
FLAGS_release := -O2 -g1 -DNDEBUG -flto=auto
FLAGS_debug := -O1 -g1
FLAGS_sanitize := -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all
FLAGS := $(FLAGS_$(MODE)) -pthread $(CFLAGS)
LIBRARIES := -lz -lm

PROGRAM := $(if $(filter release,$(MODE)),build/lazuli,$(OUT)/lazuli)
ARCHIVE := $(OUT)/liblazuli.a

.PHONY: all clean
all: $(PROGRAM)

include frontend/library/embed.mk

$(PROGRAM): $(call objects_of,cli) $(ARCHIVE)
	$(CC) $(FLAGS) $(LDFLAGS) $^ $(LIBRARIES) -o $@

$(ARCHIVE): $(call objects_of,$(ROOMS)) $(LIBRARY_OBJECTS)
	@rm -f $@
	gcc-ar rcs $@ $^

$(OUT)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(WARNINGS) $(FLAGS) -MMD -MP -c $< -o $@

# Each folder of tests/ is one Criterion program. tests/support is linked into all of them.
TEST_FOLDERS := $(filter-out support,$(notdir $(patsubst %/,%,$(sort $(dir $(wildcard tests/*/*.c))))))

$(OUT)/tests/libsupport.a: $(call objects_of,tests/support)
	@mkdir -p $(@D) && rm -f $@
	gcc-ar rcs $@ $^

.SECONDEXPANSION:
.SECONDARY:
$(OUT)/tests/%.test: $$(call objects_of,tests/$$*) $(OUT)/tests/libsupport.a $(ARCHIVE)
	$(CC) $(FLAGS) $(LDFLAGS) $^ $(LIBRARIES) -lcriterion -o $@

clean:
	rm -rf build

-include $(shell find $(OUT) -name '*.d' 2>/dev/null)
