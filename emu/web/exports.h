// All that the page's TypeScript may call. src/core.ts has the same list, with the shape of each
// reply. A reply is JSON, and lasts until the next call.
//
// Files pass through Emscripten's file system in memory, so the C below this folder reads and
// writes them as it does anywhere. No call takes longer than assembling or compiling a program.
#ifndef WORDMARK_WEB_EXPORTS_H
#define WORDMARK_WEB_EXPORTS_H

#include <stdbool.h>

// Emscripten exports whatever is marked as used.
#define EXPORT __attribute__((used))

// session.c
// Replaces the job. `words` is the command line of `wordmark run`, with a newline after each word.
// If it is the `same_program`, the traps, labels and displays are carried over.
EXPORT void page_open(const char *words, bool same_program);
EXPORT void page_load(void);
EXPORT void page_restore(const char *path);

// Runs the machine or a command for up to that long. Returns a Slice.
EXPORT int page_advance(double milliseconds);

// controls.c
EXPORT void page_press(const char *key);
EXPORT void page_throw_sense(int letter);
EXPORT void page_set_speed(double speed);
EXPORT void page_set_warnings(const char *mode);
EXPORT void page_toggle_breakpoint(unsigned line);

// `lines` is numbers with blanks between. Every other line loses its breakpoint.
EXPORT void page_set_breakpoints(const char *lines);

// Replies with the problem, which is empty if the line was typed.
EXPORT const char *page_type(const char *line);

EXPORT void page_command(const char *line);

// Whether a command of the debugger's is still in progress.
EXPORT bool page_is_commanded(void);

// The full name of the command that this line starts with.
EXPORT const char *page_command_name(const char *line);
EXPORT const char *page_complete(const char *before, const char *word);

// state.c
EXPORT const char *page_state(void);
EXPORT const char *page_core(unsigned first, unsigned count);
EXPORT const char *page_position(unsigned address);

// outputs.c. `which` is "print", "punch" or "typed".
EXPORT const char *page_rows(const char *which, unsigned first, unsigned count);

// These write a file, and reply with the problem.
EXPORT const char *page_save_output(const char *which, const char *path);
EXPORT const char *page_save_volume(unsigned slot, const char *path);
EXPORT const char *page_save_snapshot(const char *path);

// editing.c
EXPORT const char *page_facts(void);
EXPORT const char *page_outline(const char *path);

// files.c
EXPORT const char *page_inspect(const char *path);

// Runs a subcommand that only works on files, such as `asm`. Returns its exit status.
EXPORT int page_tool(const char *words);

// keypunch.c. A card goes to and fro as its line in a deck.
EXPORT const char *page_card_column(const char *line, unsigned column);
EXPORT const char *page_card_type(const char *line, unsigned column, const char *character);
EXPORT const char *page_card_toggle(const char *line, unsigned column, unsigned row);
EXPORT const char *page_card_hole_at(double x, double y);

// A negative column shows no cursor.
EXPORT void page_card_draw(const char *line, double width, int column, int row);

// check.c. Test N is the files N.print, N.cd and N.punch in the folder, and `names` has a line
// each.
EXPORT void page_check_start(const char *source, const char *folder, const char *names);

// Replies with null until there is a verdict on every test.
EXPORT const char *page_check_advance(double milliseconds);

// panel_view.c. Places are in pixels. Input replies with what the panel asks of the page, if
// anything.
EXPORT void page_panel_draw(int width, int height, bool afresh);
EXPORT const char *page_panel_pointer(const char *action, double x, double y);
EXPORT const char *page_panel_wheel(int notches);
EXPORT const char *page_panel_key(const char *name, bool repeating);

#endif
