# The libraries and the program.

LIBRARY_SOURCES := $(wildcard src/*/*.c)
PROGRAM_SOURCES := $(wildcard experiments/*/*.c)
LIBRARY_OBJECTS := $(LIBRARY_SOURCES:%.c=$(BUILD)/%.o)
PROGRAM_OBJECTS := $(PROGRAM_SOURCES:%.c=$(BUILD)/%.o)
# What tests, fuzzers and the benchmark link against.
INNER_OBJECTS   := $(LIBRARY_OBJECTS) $(filter-out $(BUILD)/experiments/cli/%,$(PROGRAM_OBJECTS))

# Without fused multiply-adds, every processor and every SIMD width gives the same bits.
LANGUAGE := -std=c11 -D_GNU_SOURCE -ffp-contract=off -pthread -Isrc
WARNINGS := -Wall -Wextra

# The probe can run only once the packages are there, so its answers are read in the recipes.
PROBE        := $(BUILD)/probe
LIBRARIES     = $(shell cat $(PROBE)/libraries)
OPENMP_FLAG   = $(if $(filter 0,$(OPENMP)),,$(shell cat $(PROBE)/openmp))
# Apple's linker makes hidden names local by itself, and has no objcopy beside it.
OBJCOPY      ?= $(if $(shell command -v objcopy),objcopy,true)

# All the libraries come from one place.
ORIGIN := $(shell LIBRARIES_IN='$(LIBRARIES_IN)' scripts/locate.sh)
HOME_OF_LIBRARIES := $(word 2,$(ORIGIN))
COMMA := ,
ifeq ($(ORIGIN),incomplete)
$(error $(LIBRARIES_IN)/include lacks one of MPFR, FLINT with Arb, GSL and FFTW)
else ifneq ($(word 3,$(ORIGIN)),)
$(error make cannot use libraries from a folder whose name has a blank)
else ifneq ($(HOME_OF_LIBRARIES),)
LIBRARY_FOLDERS := $(wildcard $(HOME_OF_LIBRARIES)/lib $(HOME_OF_LIBRARIES)/lib64)
FOUND_HEADERS   := -I$(HOME_OF_LIBRARIES)/include
else ifeq ($(ORIGIN),pkg-config)
LIBRARY_FOLDERS := $(patsubst -L%,%,$(shell pkg-config --libs-only-L flint mpfr gsl fftw3))
FOUND_HEADERS   := $(shell pkg-config --cflags-only-I flint mpfr gsl fftw3)
else ifneq ($(shell command -v brew),)
LIBRARY_FOLDERS := $(shell brew --prefix)/lib
FOUND_HEADERS   := -I$(shell brew --prefix)/include
endif
# The run path lets the program start without the environment. Make would hand these on to a second
# make, which must not add them again.
override CPPFLAGS := $(filter-out $(FOUND_HEADERS),$(CPPFLAGS)) $(FOUND_HEADERS)
FOUND_PATHS := $(foreach folder,$(LIBRARY_FOLDERS),-L$(folder) -Wl$(COMMA)-rpath$(COMMA)$(folder))
override LDFLAGS := $(filter-out $(FOUND_PATHS),$(LDFLAGS)) $(FOUND_PATHS)

# One set-up for all that the goals need, since apt cannot run twice at once. A build goes on without
# gnuplot if that cannot be had.
GOALS  := $(filter-out help clean dist uninstall,$(or $(MAKECMDGOALS),all))
NEEDS  := build $(if $(filter reproduce% results/% bench test regress,$(GOALS)),plot) $(filter test lint fuzz,$(GOALS))
WISHES := $(filter-out $(NEEDS),$(if $(filter all install,$(GOALS)),plot))
TOOLS  := CC='$(CC)' FLAGS='$(CPPFLAGS) $(CFLAGS) $(LDFLAGS)' ORIGIN='$(ORIGIN)'
.PHONY: packages
packages:
ifneq ($(and $(GOALS),$(shell $(TOOLS) scripts/setup.sh --list $(NEEDS) $(WISHES))),)
	@$(TOOLS) NO_INSTALL='$(NO_INSTALL)' scripts/setup.sh $(NEEDS) $(WISHES) || \
	    { test -z "$$($(TOOLS) scripts/setup.sh --list $(NEEDS))" && echo 'Building without gnuplot, so there will be no figures'; }
endif

# Another compiler, or other flags, rebuild everything.
SETTINGS := $(strip $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(OPENMP))
ifneq ($(SETTINGS),$(shell cat $(PROBE)/settings 2>/dev/null))
.PHONY: $(PROBE)/libraries
endif
$(PROBE)/libraries: scripts/probe.sh | packages
	@echo 'libraries: $(ORIGIN)'
	@$(TOOLS) scripts/probe.sh $(PROBE) $(SONAME)
	@echo '$(SETTINGS)' > $(PROBE)/settings

$(BUILD)/src/%.o: OWN_FLAGS = -fPIC -fvisibility=hidden
$(BUILD)/src/bound/kernel.o $(BUILD)/src/fit/search_evidence.o: OWN_FLAGS = -fPIC -fvisibility=hidden -O3
OWN_FLAGS = -Iexperiments $(OPENMP_FLAG)
$(BUILD)/experiments/publish/gnuplot.o: OWN_FLAGS += $(if $(HOME_OF_LIBRARIES),-DTOOL_FOLDER='"$(HOME_OF_LIBRARIES)/bin"')

$(BUILD)/%.o: %.c $(PROBE)/libraries make/build.mk
	@mkdir -p $(@D)
	@echo 'cc $<'
	@$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(OWN_FLAGS) -MMD -MP -c $< -o $@

LINK = @echo 'link $@'; $(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@

$(HARDY): $(PROGRAM_OBJECTS) $(LIBRARY_OBJECTS) | packages
	$(LINK) $(OPENMP_FLAG) $(LIBRARIES)

$(BUILD)/libhardy.so: $(LIBRARY_OBJECTS)
	$(LINK) $(shell cat $(PROBE)/shared) $(LIBRARIES)
	@ln -sf libhardy.so $(BUILD)/$(SONAME)

# One object, in which every name outside the interface is local.
$(BUILD)/libhardy.a: $(LIBRARY_OBJECTS)
	@echo 'link $@'; $(CC) $(shell cat $(PROBE)/partial) $(filter -flto% -O% -fuse-ld=%,$(CFLAGS) $(LDFLAGS)) $^ -o $(BUILD)/libhardy.o
	@$(OBJCOPY) --wildcard --keep-global-symbol='hardy_*' $(BUILD)/libhardy.o
	@rm -f $@ && $(AR) rcs $@ $(BUILD)/libhardy.o

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d)
