# Embeds the MiniZinc files of this folder. LIBRARY_OBJECTS belongs in the archive.
LIBRARY_FILES := $(sort $(shell find frontend/library -name '*.mzn'))
LIBRARY_OBJECTS := $(OUT)/generated/embedded_library.o

# The folders are prerequisites too, so that removing a file is noticed.
build/generated/embedded_library.c: frontend/library/embed.awk $(LIBRARY_FILES) \
                                    $(sort $(dir $(LIBRARY_FILES)))
	@mkdir -p $(@D)
	@LC_ALL=C awk -f frontend/library/embed.awk $(LIBRARY_FILES) > $@.part && mv $@.part $@

$(LIBRARY_OBJECTS): build/generated/embedded_library.c frontend/library/library.h
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(FLAGS) -fno-lto -c $< -o $@
