# Builds the page. Included by the Makefile, whose other targets need none of this.

WEB := $(BUILD)/web
PAGE := $(BUILD)/wordmark.html

# Debian's emcc finds its modules only under Debian's own Node, unless it is told where they are.
EMCC ?= NODE_PATH=/usr/share/nodejs emcc

# The command line lends the page its options, and the subcommands that only work on files.
WEB_CLI := options job_options help_command show_cards \
           $(addsuffix _command,asm disasm cards tape bcd software)
WEB_SOURCES := $(wildcard $(addsuffix /*.c,$(CORE_FOLDERS) emu/debugger emu/draw emu/panel emu/web)) \
               $(WEB_CLI:%=emu/cli/%.c)
WEB_OBJECTS := $(WEB_SOURCES:%.c=$(WEB)/%.o) $(WEB)/roms.o
WEB_COMPILE = $(EMCC) $(filter-out -DWORDMARK_TRANSLATOR $(ZLIB_CFLAGS),$(LANGUAGE)) -Iemu/web/zlib \
              -O3 -msimd128 -MMD -MP

# Linking at -O3 would rename the imports, which src/core.ts supplies by name.
WEB_LINK := -O2 -msimd128 --no-entry -sMODULARIZE -sENVIRONMENT=web -sALLOW_MEMORY_GROWTH \
            -sMAXIMUM_MEMORY=1GB -sFORCE_FILESYSTEM -sWASM_BIGINT -sDYNAMIC_EXECUTION=0 \
            -sEXPORTED_RUNTIME_METHODS=ccall,FS,ENV,UTF8ToString

COURSE := $(shell find docs cards tapes -type f)
WEB_SCRIPTS := $(wildcard emu/web/*.html emu/web/*.md emu/web/*/*.ts emu/web/*/*.css)

.PHONY: web test-web run-web-tests bench-web picture-web lint-web

web:
	@sh .ci/packages web
	@$(MAKE) $(AGAIN) $(PAGE)
	@echo "Open $(PAGE) in a browser."

test-web:
	@sh .ci/packages build web browsers
	@$(MAKE) $(AGAIN) run-web-tests

run-web-tests: $(PAGE) $(BUILD)/wordmark tests/web/node_modules/.package-lock.json
	WORDMARK_BUILD=$(abspath $(BUILD)) node --test --test-concurrency=2 tests/web/*.test.js

bench-web picture-web:
	@sh .ci/packages web browsers
	@$(MAKE) $(AGAIN) $(PAGE) tests/web/node_modules/.package-lock.json
	WORDMARK_BUILD=$(abspath $(BUILD)) node tests/web/$(@:-web=.js)

$(WEB)/emu/%.o: emu/%.c
	$(call step,EMCC) $(WEB_COMPILE) $(WARNINGS) $(WERROR) -c -o $@ $<

$(WEB)/roms.o: $(BUILD)/roms.c
	$(call step,EMCC) $(WEB_COMPILE) -c -o $@ $<

# emcc refuses an import that it has not heard of, whichever module it comes from.
$(WEB)/imports.js: emu/web/canvas.c emu/web/zlib/zlib.h
	$(call step,GEN) sed -n 's/^IMPORT("\([^"]*\)").*/LibraryManager.library.\1 = function() {};/p' $^ > $@

$(WEB)/core.cjs: $(WEB_OBJECTS) $(WEB)/imports.js
	$(call step,LD) $(EMCC) $(WEB_LINK) --js-library $(WEB)/imports.js -o $(WEB)/core.js \
	    $(WEB_OBJECTS) && mv $(WEB)/core.js $@

%/node_modules/.package-lock.json: %/package-lock.json
	npm ci --prefix $* --silent --no-audit --no-fund

$(WEB)/build.cjs: $(wildcard emu/web/build/*.ts) emu/web/node_modules/.package-lock.json
	$(call step,TS) emu/web/node_modules/.bin/esbuild emu/web/build/build.ts --bundle \
	    --platform=node --external:esbuild --log-level=warning --outfile=$@

$(PAGE): $(WEB)/build.cjs $(WEB)/core.cjs $(WEB_SCRIPTS) $(COURSE)
	$(call step,HTML) NODE_PATH=emu/web/node_modules node $< $(WEB) $@

lint-web: emu/web/node_modules/.package-lock.json
	emu/web/node_modules/.bin/tsc -p emu/web
	emu/web/node_modules/.bin/eslint -c emu/web/eslint.config.js emu/web tests/web
	emu/web/node_modules/.bin/prettier --log-level warn --config emu/web/package.json --check \
	    'emu/web/**/*.{ts,js,css,html}' 'tests/web/*.js'

-include $(wildcard $(WEB)/emu/*/*.d)
