# From configs to figures, and the regression baseline.

# Idle threads must sleep, or runs under `make -j` starve each other.
export OMP_WAIT_POLICY ?= passive

# Contents decide what is redone, not dates, so the script asks `hardy status`. With nothing due
# the recipe is empty, as `make --question` expects.
EXPERIMENTS = scripts/experiments.sh $(1) $(HARDY) configs$(2) results$(2)
REPRODUCE   = $(if $(shell $(call EXPERIMENTS,due,$(1))),@$(call EXPERIMENTS,reproduce,$(1)))

.PHONY: reproduce reproduce-large regress baseline

## reproduce: every table and figure, gathered in results/REPORT.html and REPORT.md
reproduce: $(HARDY)
	$(call REPRODUCE)

## reproduce-large: the paper's three cases up to N = 1000, in results/large/
reproduce-large: $(HARDY)
	$(call REPRODUCE,/large)

.PRECIOUS: results/large/% results/%
results/large/%: reproduce-large ;
results/%: reproduce ;

## regress: rerun the configs, and compare their curves with results/baseline/ (STRICT_REGRESS=1: claims too)
regress: $(HARDY)
	@$(call EXPERIMENTS,regress) $(if $(STRICT_REGRESS),--strict)

## baseline: rerun the configs, and rewrite results/baseline/
baseline: $(HARDY)
	@$(call EXPERIMENTS,baseline)
