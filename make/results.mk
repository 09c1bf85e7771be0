# From configs to figures, and the regression baseline.

# Idle threads must sleep, or runs under `make -j` starve each other.
export OMP_WAIT_POLICY ?= passive

# make cannot hold names with blanks or its own special characters; a script takes those.
NAMES     := $(shell scripts/experiments.sh plain-names)
ODD_NAMES := $(shell scripts/experiments.sh odd-names)
LARGE     := $(patsubst configs/%.ini,%,$(wildcard configs/large/*.ini))
PLOTS     := $(wildcard plots/*.gp)

# errors.csv and errors.png are put in place last, and all at once, so each vouches for its set.
.PRECIOUS: results/REPORT.md
$(NAMES:%=results/%/errors.csv) $(LARGE:%=results/%/errors.csv): results/%/errors.csv: configs/%.ini $(HARDY)
	$(HARDY) run $< -o $(patsubst %/,%,$(dir results/$*))
$(NAMES:%=results/%/errors.png) $(LARGE:%=results/%/errors.png): results/%/errors.png: results/%/errors.csv $(PLOTS)
	$(HARDY) plot $(@D)
.PRECIOUS: $(foreach name,$(NAMES) $(LARGE),results/$(name)/errors.csv results/$(name)/errors.png)

.PHONY: reproduce reproduce-large regress baseline odd-configs
odd-configs: $(HARDY)
	@scripts/experiments.sh update-odd $(HARDY)

# The folder changes when a config is removed.
results/REPORT.md: $(NAMES:%=results/%/errors.png) configs/. $(if $(ODD_NAMES),odd-configs)
	@scripts/experiments.sh report $(HARDY)
	@echo 'The report is $@'

## reproduce: every table and figure, gathered in results/REPORT.md
reproduce: results/REPORT.md

## reproduce-large: the paper's three cases up to N = 1000, in results/large/
reproduce-large: $(LARGE:%=results/%/errors.png)
	$(HARDY) report results/large $(notdir $(LARGE))

## regress: rerun the configs, and compare their curves with results/baseline/
regress: $(HARDY)
	@scripts/experiments.sh regress $(HARDY)

## baseline: rerun the configs, and rewrite results/baseline/
baseline: $(HARDY)
	@scripts/experiments.sh baseline $(HARDY)
