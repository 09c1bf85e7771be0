# Installation, and the source tarball.

ROOT    = $(DESTDIR)$(PREFIX)
LIBDIR ?= $(PREFIX)/lib
LIB     = $(DESTDIR)$(LIBDIR)
SHARE   = $(ROOT)/share/hardy
# The shell expands these, since make cannot hold a name with blanks.
PLOTS   = plots/*.gp
MANUAL  = docs/*.md docs/*.png
CONFIGS = configs/*.[iI][nN][iI]
# Outside the system's own folder, a program linked through pkg-config must be told where to look.
RUNPATH = $(if $(filter /usr,$(PREFIX)),,-Wl,-rpath,$${libdir})
# MPFR and the others may lie under a private prefix too.
LIBRARY_PATHS = $(filter -L% -Wl$(COMMA)-rpath%,$(LDFLAGS))

.PHONY: install uninstall dist

## install: the program, libraries, header, manual and examples, under PREFIX
install: all
	install -d '$(ROOT)/bin' '$(LIB)/pkgconfig' '$(ROOT)/include' '$(ROOT)/share/man/man1' \
	    '$(SHARE)/plots' '$(SHARE)/configs' '$(SHARE)/examples' '$(SHARE)/docs'
	install -m 755 $(HARDY) '$(ROOT)/bin/hardy'
	install -m 644 $(BUILD)/libhardy.a '$(LIB)/libhardy.a'
	install -m 755 $(BUILD)/libhardy.so '$(LIB)/libhardy.so.$(VERSION)'
	ln -sf libhardy.so.$(VERSION) '$(LIB)/$(SONAME)'
	ln -sf $(SONAME) '$(LIB)/libhardy.so'
	install -m 644 src/hardy.h '$(ROOT)/include'
	install -m 644 docs/hardy.1 '$(ROOT)/share/man/man1'
	install -m 644 $(PLOTS) '$(SHARE)/plots'
	install -m 644 $(CONFIGS) '$(SHARE)/configs'
	install -m 644 examples/*.c '$(SHARE)/examples'
	install -m 644 $(MANUAL) '$(SHARE)/docs'
	install -m 644 README.md '$(SHARE)'
	printf '%s\n' 'prefix=$(subst $() ,\ ,$(PREFIX))' 'libdir=$(subst $() ,\ ,$(LIBDIR))' '' 'Name: hardy' \
	    'Description: Optimal interpolation of functions analytic in a strip' 'Version: $(VERSION)' \
	    'Cflags: -I$${prefix}/include $(filter -I%,$(CPPFLAGS))' \
	    'Libs: -L$${libdir} $(RUNPATH) $(LIBRARY_PATHS) -lhardy -lmpfr -lgmp -lm' \
	    'Libs.private: $(LIBRARIES)' > '$(LIB)/pkgconfig/hardy.pc'
	chmod 644 '$(LIB)/pkgconfig/hardy.pc'

## uninstall: remove what install put there, and nothing else
uninstall:
	rm -f $(foreach file,bin/hardy include/hardy.h share/man/man1/hardy.1,'$(ROOT)/$(file)')
	rm -f $(foreach file,pkgconfig/hardy.pc libhardy.a libhardy.so $(SONAME) libhardy.so.$(VERSION),'$(LIB)/$(file)')
	for file in $(PLOTS) $(CONFIGS) $(MANUAL) README.md examples/*.c; do rm -f '$(SHARE)'/"$$file"; done
	@for folder in plots configs docs examples ''; do rmdir '$(SHARE)'/$$folder 2>/dev/null || true; done

## dist: the source tarball, hardy-VERSION.tar.gz
dist:
	tar --create --gzip --file hardy-$(VERSION).tar.gz --sort=name --owner=0 --group=0 \
	    --transform 's,^,hardy-$(VERSION)/,' Makefile README.md environment.yml .ci .clang-format .clang-tidy .flake8 \
	    bench configs docs examples experiments make plots python/*.toml python/setup.py python/hardy results/baseline scripts src tests
