# Tests, lint, fuzzing and the benchmark.

UNIT_TESTS      := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*.c))
# Python cannot load a library that was built with a sanitizer.
COMMAND_TESTS   := $(wildcard tests/cli/*.sh $(if $(findstring -fsanitize,$(CFLAGS)),,tests/python/*.sh))
SUPPORT_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
CALLS_OBJECTS   := $(patsubst %.c,$(BUILD)/%.o,$(wildcard bench/calls*.c))
BENCH_OBJECTS   := $(filter-out $(CALLS_OBJECTS),$(patsubst %.c,$(BUILD)/%.o,$(wildcard bench/*.c)))
FUZZERS         := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/fuzz/*.c))
FUZZ_SECONDS    ?= 120

$(BUILD)/tests/%.o $(BUILD)/bench/%.o: OWN_FLAGS = -Iexperiments -Itests

$(UNIT_TESTS): %: %.o $(SUPPORT_OBJECTS) $(INNER_OBJECTS)
	$(LINK) $(OPENMP_FLAG) -lcmocka $(LIBRARIES)
$(FUZZERS): %: %.o $(INNER_OBJECTS)
	$(LINK) -fsanitize=fuzzer $(LIBRARIES)
$(BUILD)/bench/calls: $(CALLS_OBJECTS) $(BUILD)/tests/support/collection.o $(INNER_OBJECTS)
	$(LINK) $(OPENMP_FLAG) $(LIBRARIES)
$(BUILD)/bench/bench: $(BENCH_OBJECTS) $(BUILD)/tests/support/printed.o $(INNER_OBJECTS)
	$(LINK) $(OPENMP_FLAG) $(LIBRARIES)

.PHONY: test sanitize lint fuzz fuzz-here bench $(UNIT_TESTS:%=%.run) $(COMMAND_TESTS:%=%.run)
$(UNIT_TESTS:%=%.run): %.run: %
	@$<
$(COMMAND_TESTS:%=%.run): %.run: all
	@BUILD='$(BUILD)' CC='$(CC)' CFLAGS='$(CFLAGS)' $*

## test: the unit tests, the command-line tests, the Python package, and regress
test: $(UNIT_TESTS:%=%.run) $(COMMAND_TESTS:%=%.run) regress

## test-latex: compile every table of reproduce with pdflatex, and check that it fits the page
.PHONY: test-latex
test-latex: $(HARDY) | packages
	@$(TOOLS) NO_INSTALL='$(NO_INSTALL)' scripts/setup.sh test-latex
	@$(MAKE) reproduce
	@BUILD='$(BUILD)' CC='$(CC)' CFLAGS='$(CFLAGS)' tests/latex/tables.sh

SANITIZERS := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

## sanitize: the tests under AddressSanitizer and UBSan
sanitize:
	$(MAKE) test BUILD=build-sanitize CFLAGS='$(SANITIZERS)'

C_FILES := $(wildcard src/*.h src/*/*.[ch] experiments/*/*.[ch] bench/*.[ch] tests/*/*.[ch] examples/*.c)
SCRIPTS := .ci/run $(wildcard scripts/*.sh tests/*/*.sh)
TIDIED  := $(patsubst %,$(BUILD)/lint/%.ok,$(filter %.c,$(C_FILES)))
STRICT  := -Werror -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
           -Wmissing-prototypes -Wvla -Wundef -Wformat=2 -Wno-format-nonliteral -Wno-format-truncation

$(BUILD)/lint/%.ok: % .clang-tidy $(filter %.h,$(C_FILES)) | packages
	@mkdir -p $(@D)
	@echo 'lint $<'
	@$(if $(filter src/% experiments/%,$<),$(CC) $(LANGUAGE) -Iexperiments -fopenmp $(STRICT) -fsyntax-only $<)
	@clang-tidy --quiet $< -- $(LANGUAGE) -Iexperiments -Itests > $@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@

## lint: clang-format, clang-tidy, shellcheck, flake8, mypy, strict warnings, and the order of the folders and headers
lint: $(TIDIED) | packages
	@clang-format --dry-run --Werror $(C_FILES)
	shellcheck --external-sources $(SCRIPTS)
	"$$(scripts/python.sh flake8)" -m flake8 python tests/python
	"$$(scripts/python.sh mypy)" -m mypy --strict --cache-dir $(BUILD)/mypy python/hardy
	scripts/layers.sh $(CC) $(LANGUAGE) -Iexperiments

## fuzz: run each reader under libFuzzer for FUZZ_SECONDS (120)
fuzz: packages
	$(MAKE) fuzz-here BUILD=build-fuzz CC=clang OPENMP=0 CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link'

fuzz-here: $(FUZZERS:%=%.run)
$(FUZZERS:%=%.run): %.run: %
	@mkdir -p $*.corpus
	$* $*.corpus tests/fuzz/seeds/$(notdir $*) -dict=tests/fuzz/words.dict -artifact_prefix=$*- \
	    -max_total_time=$(FUZZ_SECONDS) -timeout=25 -max_len=600 -close_fd_mask=2 -verbosity=0 -print_final_stats=1

## bench-calls: the calls that a fit and three other methods need, in results/bench/calls.csv
.PHONY: bench-calls
bench-calls: $(BUILD)/bench/calls $(BUILD)/tests/unit/fit_random
	@mkdir -p results/bench
	$< > results/bench/calls.csv
	@cat results/bench/calls.csv
	$(BUILD)/tests/unit/fit_random 500

## bench: those, and timings (four minutes; keep the machine idle)
bench: $(BUILD)/bench/bench $(HARDY) bench-calls
	@mkdir -p results/bench
	$< $(HARDY) $(BUILD)/bench/runs > $(BUILD)/bench/bench.csv
	@cp $(BUILD)/bench/bench.csv results/bench/bench.csv
	cd results/bench && gnuplot -d ../../bench/figure.gp
	@cut -d, -f1-4,6,7 results/bench/bench.csv | grep -E '^(run|command|design,optimal with|double,bary|evaluation,.*,100,[^,]*,[^,]*$$)'
