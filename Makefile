# `make help` lists the targets.

PREFIX ?= /usr/local
BUILD  ?= build
# Conda's compilers may set BUILD to the name of the machine.
ifneq ($(filter $(BUILD),$(CONDA_TOOLCHAIN_BUILD) $(build_alias)),)
BUILD  := build
endif
CFLAGS ?= -O2 -g

VERSION := $(shell sed -n 's/^.define HARDY_VERSION "\(.*\)"/\1/p' src/hardy.h)
SONAME  := libhardy.so.$(firstword $(subst ., ,$(VERSION)))
HARDY   := $(BUILD)/hardy

.DELETE_ON_ERROR:
.SUFFIXES:
.PHONY: all help clean
MAKEFLAGS += --no-builtin-rules --no-print-directory

## all: build/hardy and the libraries (the default)
all: $(HARDY) $(BUILD)/libhardy.a $(BUILD)/libhardy.so

include make/build.mk make/results.mk make/check.mk make/install.mk

## clean: remove everything generated, but not the baseline
clean:
	rm -rf build build-*/
	find results -mindepth 1 -maxdepth 1 ! -name baseline -exec rm -rf {} +

## help: this list
help:
	@sed -n 's/^## \([a-z-]*\): /\1\t/p' Makefile make/*.mk | expand -t 18
	@echo
	@echo 'Variables: PREFIX, LIBDIR, DESTDIR, LIBRARIES_IN, CC, CFLAGS, LDFLAGS, NO_INSTALL=1 (never run apt), OPENMP=0'
