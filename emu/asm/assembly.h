// What the assembler's passes share. Nothing outside emu/asm includes this.
//
//   columns.c   finds how the source as a whole is laid out
//   source.c    splits a line into label, operation and operands
//   expand.c    makes the list of statements: macros expanded, literals pooled
//   place.c     gives each statement its address
//   generate.c  makes each statement's characters
//   remarks.c   looks for operands that were taken as remarks; layout.c looks at the result in core
//   export.c    hands the labels, fields and lines to the debugger
#ifndef WORDMARK_ASM_ASSEMBLY_H
#define WORDMARK_ASM_ASSEMBLY_H

#include "asm/assembler.h"

enum { LABEL_COLUMN = 6, OPERATION_COLUMN = 16, OPERAND_COLUMN = 21, LAST_COLUMN = 72, NONE = -1 };
enum { MARGIN_WIDTH = LABEL_COLUMN - 1, OPERATION_WIDTH = OPERAND_COLUMN - OPERATION_COLUMN };
enum { COUNTERS = 10, TAB_WIDTH = 8 };

// These hold for a source and for each file of macros. docs/limits.md has every limit.
enum { MEGABYTE = 1 << 20, SOURCE_LINES_MAX = 100000, SOURCE_BYTES_MAX = 8 * MEGABYTE };

enum { STATEMENTS_MAX = 2 * SOURCE_LINES_MAX };

// Diagnostics of each kind beyond this many are only counted.
enum { DIAGNOSTICS_MAX = 1000 };

// Part of a statement's text.
typedef struct Span {
    uint16_t start;
    uint16_t length;
} Span;

typedef enum Kind {
    KIND_REMARK, // or anything else that only shows in the listing
    KIND_INSTRUCTION,
    KIND_DCW,
    KIND_DC,
    KIND_DSA,
    KIND_DS,
    KIND_DA,
    KIND_FIELD, // of a DA
    KIND_EQU,
    KIND_ORG,
    KIND_LTORG,
    KIND_EX,
    KIND_XFR,
    KIND_END,
    KIND_SFX,
    KIND_JOB,
    KIND_CTL,
    KIND_CHAIN,
    KIND_CALL,
    KIND_INCLD,
    KIND_ENT,
    KIND_LC,
    KIND_DATA,  // a card after END
    KIND_MACRO, // a call of one; its label names the first position of the expansion
} Kind;

typedef struct Operand {
    Span span;
    int32_t literal; // the statement that holds it, or NONE
} Operand;

enum { OPERANDS_MAX = 3 };

typedef struct Statement {
    const char *text;
    const char *file;
    uint32_t line;
    int32_t caller; // the statement that generated it, or NONE
    Span label;
    Span operation;
    Span rest;        // the operands and the remark
    uint16_t read_to; // where the statement proper ends, and any remark follows
    int8_t shift;     // how far right of `text` the line stood in its file
    Kind kind;
    bool in_columns;
    bool label_is_optional; // it may be no label at all, so a fault in it is passed over
    char suffix;            // of SFX
    bool is_literal;        // its text is the line that used the literal
    bool is_supplied;       // an END that the source lacks
    bool names_first;       // an indented label: of the field's high-order position
    bool is_cleared;        // a DA that is loaded with blanks
    bool is_faulty;         // an error has been reported, so it generates nothing

    Mnemonic mnemonic; // for an instruction
    Operand operands[OPERANDS_MAX];
    uint16_t literal_lengths[OPERANDS_MAX]; // of what was cut from the front of each
    uint8_t operand_count;
    int16_t d;             // where the d-character is in the text, or NONE
    bool d_may_be_address; // as in B GO,A
    bool names_drive;      // a disk operation's first operand does

    bool placed;
    int32_t address; // of its first position; for EQU, ORG and the like, their value
    int32_t length;
    int32_t width; // of a DA's field, whose address is its last position; 0 for a subfield
    uint32_t code; // where its characters start in Assembly.code
} Statement;

typedef struct Value {
    bool known;
    int32_t address;
    int tag; // 0 to 3, or NONE if none was written
    bool is_unit;
    Char unit[ADDRESS_LENGTH];
} Value;

// How far an EQU has been worked out in this pass.
typedef enum Progress { EQU_UNTRIED, EQU_WAITING, EQU_TRIED } Progress;

typedef struct Label {
    char name[LABEL_LENGTH_MAX + 1]; // first, to be its own key
    int32_t statement;
    Value value;
    Progress progress;
    LIST(int32_t) uses;
} Label;

// Something for the loader to do. EX, XFR and END each end a segment.
typedef enum PieceKind { PIECE_TEXT, PIECE_MARK, PIECE_RUN } PieceKind;

typedef struct Piece {
    PieceKind kind;
    Address address;
    uint16_t length;
    uint32_t code;
    int32_t statement;
} Piece;

typedef struct Diagnostic {
    bool is_error;
    int32_t statement;
    unsigned offset;
    size_t order;
    char *message;
} Diagnostic;

typedef struct Name {
    char text[LABEL_LENGTH_MAX + 1];
} Name;

// How a source or macro as a whole stands to IBM's columns.
typedef struct Columns {
    bool are_kept;
    int shift;               // to the right, of every line
    bool has_card_labels;    // in column 6, so that one in column 7 stands out
    bool has_flush_labels;   // in column 1
    bool has_identification; // in columns 73 to 80
    bool has_machine_ops;    // so far, that cannot be anything else
    char *const *lines;
    size_t count;
    LIST(Name) names; // that its operands mention; sorted, and gathered when first needed
} Columns;

typedef LIST(char *) TextLines;

typedef struct Macro {
    Phrase name;      // first, to be its own key
    const char *path; // NULL if there is no such macro
    TextLines lines;
    Columns columns;
    bool was_sought; // in every way that there is
    bool awaited;    // by CALL or INCLD, for the next LTORG, EX or END
    int32_t awaited_by;
} Macro;

struct Assembly {
    AssemblyOptions options;
    Restrictions restrictions;
    LIST(char *) strings; // owned, for statements to point at
    LIST(const char *) files;
    TextLines source;
    size_t program_lines; // of the source, up to and including END
    LIST(Statement) statements;
    Columns columns;
    void *label_tree; // for tsearch
    void *stem_tree;  // the labels by their first six characters
    LIST(Label *) labels;
    LIST(Label *) pending;  // EQUs being worked out, each above the one that waits for it
    const Symbols *outside; // labels that the source need not define, or NULL
    void *macro_tree;
    LIST(Macro *) macros;
    LIST(Diagnostic) diagnostics;
    size_t errors;
    size_t warnings;
    size_t text_bytes; // read or made so far, whether or not they were kept
    size_t terms_read; // of expressions, in all passes
    bool given_up;     // at a limit, so the later passes are not run
    LIST(Char) code;
    LIST(Piece) pieces;
    LIST(Card) data;
    Spelling spelling;
    Alphabet alphabet;
    bool fortran;
    int32_t origin;
    Address core_size;
    int32_t highest; // address that the program mentions
    bool reporting;  // the last pass, in which an unknown label is an error
};

static inline const char *span_text(const Statement *statement, Span span) {
    return statement->text + span.start;
}

static inline Span span_of(size_t start, size_t length) {
    return (Span){(uint16_t)start, (uint16_t)length};
}

static inline size_t end_of(Span span) {
    return (size_t)span.start + span.length;
}

static inline int32_t index_of(const Assembly *assembly, const Statement *statement) {
    return (int32_t)(statement - assembly->statements.items);
}

// The statement in the source itself that this one came from.
static inline const Statement *outermost_call(const Assembly *assembly, int32_t index) {
    while (assembly->statements.items[index].caller != NONE) {
        index = assembly->statements.items[index].caller;
    }
    return &assembly->statements.items[index];
}

static inline Statement blank_statement(const char *text, const char *file, size_t line,
                                        int32_t caller) {
    return (Statement){
        .text = text, .file = file, .line = (uint32_t)line, .caller = caller, .d = NONE};
}

// The assembly frees it.
char *keep_string(Assembly *assembly, char *text);

// Reads a source or a file of macros.
bool keep_lines(Assembly *assembly, Input *input, TextLines *texts, Problem *problem);

// The result is in capitals, and cut to the length of a label.
Phrase capitals(const char *text, size_t length);
Phrase span_word(const Statement *statement, Span span);

// diagnostics.c. `offset` is into the statement's text. An error returns false.
__attribute__((format(printf, 4, 5))) bool report_error(Assembly *assembly, Statement *statement,
                                                        unsigned offset, const char *format, ...);
__attribute__((format(printf, 4, 5))) void report_warning(Assembly *assembly, Statement *statement,
                                                          unsigned offset, const char *format, ...);

// listing.c
// An instruction in its parts, or the start of a constant.
Phrase listing_code(const Assembly *assembly, const Statement *statement);

// The address by which a program refers to it: a field's last position, anything else's first.
Phrase listing_place(const Assembly *assembly, const Statement *statement);
Phrase listing_value(Value value);

// columns.c
Columns survey_columns(char *const *lines, size_t count);

// Moves the statement's text to where it would be on a card.
void align_line(Assembly *assembly, const Columns *columns, Statement *statement);
bool is_card_of_source(const char *line);
bool is_mentioned(Columns *columns, const char *name);

// source.c
typedef struct LineShape {
    bool is_starred_card;  // a comment by an asterisk in the margin, where IBM's sees none
    bool is_ambiguous;     // its first word could be a label or an operation
    const char *off_field; // the one that is a column out, or NULL
    unsigned off_at;
    unsigned off_wanted;
} LineShape;

LineShape split_line(Assembly *assembly, Columns *columns, Statement *statement);
bool is_machine_op(const Statement *statement);
bool keeps_to_columns(const char *line);
bool kind_named(const char *name, Kind *kind);
void suggest_operation(Suggestion *suggestion);
size_t label_length(const char *text, size_t most);

// habits.c. Each gives the 1401's way of saying what another assembler would take, or NULL.
const char *habit_of_operation(const char *name);
const char *habit_of_operand(const char *text);
const char *habit_of_comment(const char *text);

// shape.c
void warn_of_shape(Assembly *assembly, Statement *statement, LineShape shape);

// sps.c. Returns how many lines it made, which the caller frees.
size_t translate_sps(const char *line, char *lines[2]);

// operands.c
// The operand that starts at `offset`, up to a comma, a blank or the end.
Span operand_at(const Statement *statement, unsigned offset);

// Moves *offset past a comma and one blank after it. Returns false if there is no comma.
bool skip_comma(const Statement *statement, unsigned *offset);

// One text constant, which unlike an instruction's literal may hold "@,".
Span constant_at(const Statement *statement, unsigned offset);

// Where a list of any number of operands ends.
unsigned end_of_operands(const Statement *statement);

// Once the labels are known, decides each d-character that may be an address.
void settle_d_characters(Assembly *assembly);

void split_operands(Assembly *assembly, Statement *statement);
bool is_blank(char c);
bool is_quote(char c);
bool is_plus(char c);
bool is_number_sign(char c);

// labels.c
Label *define_label(Assembly *assembly, Statement *statement);
Label *label_of(const Assembly *assembly, const Statement *statement);
bool is_label(const Assembly *assembly, const Statement *statement, Span span);
Value evaluate(Assembly *assembly, Statement *statement, Operand operand, int32_t star);
void forget_equated_values(Assembly *assembly);
void free_labels(Assembly *assembly);
int compare_names(const void *a, const void *b);

// literals.c
typedef struct Literal Literal;

typedef struct Pool {
    LIST(Literal *) literals;
    void *shared; // for tsearch
} Pool;

// If operand `which` of the statement is a literal, pools it and leaves what follows as the
// operand.
void pool_literal(Assembly *assembly, Pool *pool, int32_t index, unsigned which);
void pool_inner_literal(Assembly *assembly, Pool *pool, int32_t index);
void place_literals(Assembly *assembly, Pool *pool);

// macros.c
Macro *find_macro(Assembly *assembly, const char *name);

// The name can be nothing else, so it is worth a wider search.
Macro *need_macro(Assembly *assembly, const char *name, bool is_routine);

// The model statement with a call's parameters put in. Returns false if it is left out.
typedef struct MacroCall {
    int32_t statement;
    Span parameters[100]; // 0 is the label
    bool mentioned[100];  // by some model statement
    unsigned serial;
    bool label_used;
} MacroCall;

MacroCall read_macro_call(const Statement *call, int32_t index, unsigned serial);
void join_continuations(Assembly *assembly, Columns *columns, Statement *call, size_t *next);
void warn_of_spare_parameters(Assembly *assembly, const Macro *macro, const MacroCall *call);
bool instantiate(Assembly *assembly, MacroCall *call, Statement *model, unsigned *missing);
void compose_line(Assembly *assembly, Statement *statement, const char *label,
                  const char *operation, const char *rest);
void free_macros(Assembly *assembly);

// constants.c
// The characters of a DCW, DC or DSA. With `out` NULL, only their number.
int32_t constant_characters(Assembly *assembly, Statement *statement, Char *out);

typedef struct Area {
    int32_t count;
    int32_t length;
    int tag;
    bool record_marks;
    bool group_mark;
    bool cleared;
} Area;

bool read_area(Assembly *assembly, Statement *statement, Area *area);
bool read_field(Assembly *assembly, Statement *statement, const Area *area, int32_t *first,
                int32_t *last);
void encode_value(Value value, Char text[ADDRESS_LENGTH]);

// place.c
typedef struct CounterChoice {
    unsigned number;
    char mode;   // R or X if it is relocatable, or else NUL
    Span origin; // the third operand
} CounterChoice;

// The operands of LC.
bool read_counter_choice(const Statement *statement, CounterChoice *choice);

// The passes.
void expand_lines(Assembly *assembly, const char *file, char *const *lines, size_t count);
void choose_source_spelling(Assembly *assembly);
void place_statements(Assembly *assembly);
void generate_code(Assembly *assembly);
void warn_of_remarks(Assembly *assembly);
void warn_of_layout(Assembly *assembly);

// One segment of the program as it will be in core.
typedef struct CoreImage {
    Char core[CORE_MAX];
    bool loaded[CORE_MAX];
    unsigned low;
    unsigned end;
} CoreImage;

// Fills the image from the pieces at *next on, and returns the PIECE_RUN that ends them.
const Piece *next_segment(const Assembly *assembly, size_t *next, CoreImage *image);
bool is_one_card_program(const Assembly *assembly);

#endif
