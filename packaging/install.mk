# make install, uninstall, dist and deb.
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
VERSION := $(shell sed -n 's/^.define LAZULI_VERSION "\(.*\)"/\1/p' api/lazuli.h)
SONAME := liblazuli.so.0
SHARED_LIBRARY := $(OUT)/$(SONAME)
LINKED_ARCHIVES = $(foreach name,$(STATIC_LIBRARIES:-l%=%) gcc,$(shell $(CC) -print-file-name=lib$(name).a))
INSTALLER = PREFIX='$(PREFIX)' LIBDIR='$(LIBDIR)' DESTDIR='$(DESTDIR)' packaging/install

.PHONY: install uninstall dist deb

# Clp's static archive cannot go into a shared library.
$(SHARED_LIBRARY): $(call objects_of,api) $(ARCHIVE) packaging/exports.map
	$(CC) $(FLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME),--no-undefined \
	    -Wl,--version-script=packaging/exports.map $(filter-out %.map,$^) \
	    -lcadical -lClp -lCoinUtils -lstdc++ -lcsv -lnauty -lz -lm $(CLP_GUARD) -o $@

install: $(PROGRAM) $(SHARED_LIBRARY)
	@$(INSTALLER) $(VERSION) $(PROGRAM) $(SHARED_LIBRARY) $(LINKED_ARCHIVES)

uninstall:
	@$(INSTALLER) --remove

dist:
	@mkdir -p build
	git archive --prefix=lazuli-$(VERSION)/ --output=build/lazuli-$(VERSION).tar.gz HEAD

deb: $(PROGRAM) $(SHARED_LIBRARY)
	@scripts/install-packages package
	@packaging/make-deb $(VERSION) $(PROGRAM) $(SHARED_LIBRARY) $(LINKED_ARCHIVES)
