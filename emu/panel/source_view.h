// The source pane's state: the lines on show, the breakpoints beside them, and the named fields. It
// keeps no copy of the program. The text and the labels are the job's symbols, and the breakpoints
// are the job's traps, so the pane and the prompt always agree.
#ifndef WORDMARK_PANEL_SOURCE_VIEW_H
#define WORDMARK_PANEL_SOURCE_VIEW_H

#include "job/job.h"
#include "panel/controls.h"
#include "panel/row_view.h"

typedef struct Panel Panel;

// Lines are numbered from 1, and 0 is no line.
typedef struct SourceView {
    Symbols rejected; // a source that did not assemble, shown in place of the job's
    Problem error;    // its first
    uint64_t steps;   // when the machine was last seen at rest
    uint32_t error_line;
    uint32_t top;
    uint32_t current; // the line of the instruction on show
    uint32_t cursor;  // the line that the user has chosen
    bool scrolled;    // by hand, so it does not follow until the machine next comes to rest
    bool folded;      // the card is open instead
} SourceView;

bool panel_has_source(const Panel *panel);

// The job's, or else the rejected source's.
const Symbols *source_view_symbols(const Panel *panel);

void source_view_refresh(Panel *panel);

// The wheel scrolls, the keys move the cursor, and a click puts it on a row.
void source_view_touch(Panel *panel, Touch touch);

// The first instruction that was assembled from this very line, or NULL.
const SourceLine *source_view_instruction(const Panel *panel, uint32_t number);

// The user's breakpoint on this line, or NULL. One that is enabled comes first.
const Trap *source_view_breakpoint(const Panel *panel, uint32_t number);

// A negative row means the cursor's line or, without a cursor, the current one.
void source_view_toggle_breakpoint(Panel *panel, int row);
void source_view_toggle_line(Panel *panel, uint32_t number);

// Shows the job's source as it now is on the disk, at its first error. Returns false if it has
// none.
bool source_view_show_error(Panel *panel);
void source_view_drop_error(SourceView *view);

typedef struct NamedField {
    Symbol label;
    Address first; // ADDRESS_INVALID if only a word mark says where it starts
    Address last;
} NamedField;

typedef struct FieldView {
    LIST(NamedField) list;
    RowView rows;
    uint32_t checksum; // of the symbols that the list was made from
} FieldView;

void field_view_refresh(Panel *panel);
Address field_view_first(const NamedField *field, const Machine *m);

// "-125" for 0012N. It is empty unless the positions hold digits, with a zone on the last alone.
Phrase field_view_number(const Machine *m, Address first, Address last);

// STAR_A or STAR_B if the instruction on show has that address in the field; otherwise STAR_I.
Star field_view_operand(const Panel *panel, const NamedField *field);

#endif
