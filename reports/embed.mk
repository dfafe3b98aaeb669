# Embeds the files of reports/assets. ASSET_OBJECTS belongs in the archive.
ASSET_FILES := $(sort $(wildcard $(addprefix reports/assets/*.,html css js)))
ASSET_OBJECTS := $(OUT)/generated/embedded_assets.o

# The folder is a prerequisite too, so that removing a file is noticed.
build/generated/embedded_assets.c: reports/embed reports/assets $(ASSET_FILES)
	@mkdir -p $(@D)
	@reports/embed $(ASSET_FILES) > $@.part && mv $@.part $@

$(ASSET_OBJECTS): build/generated/embedded_assets.c reports/html.h
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(FLAGS) -fno-lto -c $< -o $@
