# make        builds build/wordmark, and installs nothing
# make demo   runs a sample deck        } these first install any package
# make test   runs the tests            } that they need and that is missing
# make web    builds the page           }
# make bench  measures speed and memory }
# make fuzz   fuzzes the parsers        }
# make test-web, bench-web              test and measure the page in a browser
# make test-historical                  runs IBM's software, as far as `wordmark software` has it
# make install, uninstall, deb          honour PREFIX and DESTDIR
# make V=1    shows each command in full

VERSION := 0.1.0
BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
            -Wmissing-prototypes -Wformat=2 -Wundef -Wvla -Wcast-qual -Wno-format-nonliteral
LANGUAGE := -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DWORDMARK_VERSION='"$(VERSION)"' -Iemu
COMPILE = $(CC) $(LANGUAGE) $(CPPFLAGS) $(CFLAGS) -MMD -MP
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

# A recipe that starts with $(call step,CC) prints one short line, or with V=1 its whole command.
QUIET := $(findstring s,$(firstword -$(MAKEFLAGS)))
step = $(if $(V),,@$(if $(QUIET),,echo "  $(1) $(@:$(BUILD)/%=%)";)) mkdir -p $(@D);

# Make is called again after installing packages, so that it sees them. It then uses every core,
# unless it has been given -j.
CORES := $(shell getconf _NPROCESSORS_ONLN)
AGAIN = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(CORES))

include emu/install/libraries.mk
LANGUAGE += $(ZLIB_CFLAGS)

objects = $(patsubst %.c,$(BUILD)/%.o,$(wildcard $(addsuffix /*.c,$(1))))

# Only an x86-64 host compiles the translator. TRANSLATOR= leaves it out there too.
TRANSLATOR ?= $(if $(filter x86_64-%,$(filter-out %x32 %cygwin,$(shell $(CC) -dumpmachine))),emu/fast/x86)
LANGUAGE += $(if $(TRANSLATOR),-DWORDMARK_TRANSLATOR)

ROMS := $(sort $(wildcard roms/*/*.txt cards/*.s)) docs/instructions.md
CORE_FOLDERS := $(addprefix emu/,base host machine media fast asm decimal software job operator explain)
CORE_OBJECTS := $(call objects,$(CORE_FOLDERS) $(TRANSLATOR)) $(BUILD)/roms.o
DEBUGGER_OBJECTS := $(call objects,emu/debugger)
PANEL_OBJECTS := $(call objects,emu/draw emu/panel)
CLI_OBJECTS := $(call objects,emu/cli)
DESKTOP_OBJECTS := $(call objects,emu/desktop)
TEST_FOLDERS := tests $(filter-out tests/fuzz,$(wildcard tests/*)) $(TRANSLATOR:emu/%=tests/%)
TEST_OBJECTS := $(call objects,$(TEST_FOLDERS)) $(BUILD)/tests/fuzz/targets.o
without_main = $(filter-out %/main.o,$(1))

.PHONY: all demo test run-tests test-historical bench fuzz samples picture lint lint-scripts format clean
.DELETE_ON_ERROR:

PROGRAMS := $(BUILD)/wordmark $(if $(PICTURE_LIBS),$(BUILD)/wordmark-draw)

all: $(PROGRAMS) $(BUILD)/libwordmark.a
ifeq ($(PICTURE_LIBS),)
	@echo "Built without the panel and the pictures, which need SDL2 and cairo."
endif

$(BUILD)/wordmark: $(CLI_OBJECTS) $(DEBUGGER_OBJECTS) $(CORE_OBJECTS)
	$(call step,LD) $(LINK) $(READLINE_LIBS) $(CORE_LIBS) $(LDLIBS)

$(BUILD)/wordmark-draw: $(DESKTOP_OBJECTS) $(call without_main,$(CLI_OBJECTS)) $(PANEL_OBJECTS) \
                        $(DEBUGGER_OBJECTS) $(CORE_OBJECTS)
	$(call step,LD) $(LINK) $(PICTURE_LIBS) $(READLINE_LIBS) $(CORE_LIBS) -lm $(LDLIBS)

$(BUILD)/run-tests: $(TEST_OBJECTS) $(call without_main,$(DESKTOP_OBJECTS) $(CLI_OBJECTS)) \
                    $(PANEL_OBJECTS) $(DEBUGGER_OBJECTS) $(call objects,emu/library) $(CORE_OBJECTS)
	$(call step,LD) $(LINK) $(CHECK_LIBS) $(PICTURE_LIBS) $(READLINE_LIBS) $(CORE_LIBS) -lm $(LDLIBS)

$(DESKTOP_OBJECTS) $(PANEL_OBJECTS) $(TEST_OBJECTS): LANGUAGE += $(PICTURE_CFLAGS)
$(CLI_OBJECTS) $(TEST_OBJECTS): LANGUAGE += $(READLINE_CFLAGS)

$(BUILD)/emu/%.o: emu/%.c
	$(call step,CC) $(COMPILE) $(WARNINGS) $(WERROR) -c -o $@ $<

$(BUILD)/tests/%.o: tests/%.c
	$(call step,CC) $(COMPILE) -Wall -Wextra $(WERROR) -Itests $(CHECK_CFLAGS) -c -o $@ $<

$(BUILD)/roms.c: emu/media/embed.sh $(ROMS)
	$(call step,GEN) sh emu/media/embed.sh $(ROMS) > $@

$(BUILD)/roms.o: $(BUILD)/roms.c
	$(call step,CC) $(COMPILE) -c -o $@ $<

demo:
	@sh .ci/packages build draw
	@$(MAKE) $(AGAIN) all
	$(BUILD)/wordmark run cards/mandelbrot.s

test:
	@sh .ci/packages build draw test
	@$(MAKE) $(AGAIN) run-tests

run-tests: all $(BUILD)/run-tests
	@ASAN_OPTIONS="suppressions='$(CURDIR)/tests/support/library_faults.txt'" \
	    LSAN_OPTIONS="suppressions='$(CURDIR)/tests/support/leaks.txt':print_suppressions=0" \
	    $(BUILD)/run-tests $(BUILD)

test-historical: $(BUILD)/wordmark
	python3 -B tests/historical/run.py $(BUILD)/wordmark $(HISTORICAL)

bench:
	@sh .ci/packages build draw bench
	@$(MAKE) $(AGAIN) all
	python3 -B tests/bench/bench.py $(BUILD)
	python3 -B tests/historical/run.py $(BUILD)/wordmark --bench

FUZZ_SECONDS ?= 300
FUZZ_FLAGS := -O1 -g -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all

fuzz: all
	@sh .ci/packages fuzz
	@$(MAKE) $(AGAIN) $(BUILD)/fuzz/fuzzer BUILD=$(BUILD)/fuzz CC=clang CFLAGS="$(FUZZ_FLAGS)"
	sh tests/fuzz/run $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZ_TARGETS)

$(BUILD)/fuzzer: $(call objects,tests/fuzz) $(DEBUGGER_OBJECTS) $(CORE_OBJECTS)
	$(call step,LD) $(LINK) -fsanitize=fuzzer $(CORE_LIBS) $(LDLIBS)

samples: all
	PATH="$(abspath $(BUILD)):$$PATH" sh cards/remake .

picture: all
	$(BUILD)/wordmark panel --size 1920x1080 --screenshot docs/panel.png --print /dev/null \
	    --script docs/panel.script cards/mandelbrot.s > /dev/null

SOURCES = $(wildcard emu/*.h emu/*/*.[ch] emu/*/*/*.[ch] tests/*.[ch] tests/*/*.[ch])

format:
	clang-format -i $(SOURCES)

lint: lint-scripts $(patsubst %,$(BUILD)/lint/%.ok,$(filter %.c,$(SOURCES)))
	clang-format --dry-run --Werror $(SOURCES)

# Tests need no types. Their runner and the tools do.
PYTHON = $(shell git ls-files '*.py') .ci/layers
PYTHON_TESTS = tests/beside_simh.py \
               $(addprefix tests/historical/,software.py peers.py diagnostics.py mode_1401.py)
SCRIPTS = $(sort $(shell git ls-files '*.sh' '*.bash'; git grep -lE '^.!/(usr/)?bin/(env )?(ba)?sh$$' -- ':!*.md' ':!*.c'))

lint-scripts:
	flake8 --max-line-length=100 $(PYTHON)
	mypy --strict --follow-imports=silent --cache-dir=$(BUILD)/mypy $(filter-out $(PYTHON_TESTS),$(PYTHON))
	shellcheck $(SCRIPTS)

$(BUILD)/lint/%.ok: % $(filter %.h,$(SOURCES)) .clang-tidy
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(LANGUAGE) $(PICTURE_CFLAGS) -Itests > $@ 2>&1 || { cat $@; false; }

clean:
	rm -rf $(BUILD)

include emu/install/rules.mk
include emu/web/rules.mk

-include $(wildcard $(BUILD)/*.d $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
