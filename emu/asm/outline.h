// What an editor shows beside a source: the parts of each line, what the line became, the labels,
// and the diagnostics. All of it is read off an Assembly, good or bad, so an editor needs no
// grammar of its own and cannot disagree with the assembler.
#ifndef WORDMARK_ASM_OUTLINE_H
#define WORDMARK_ASM_OUTLINE_H

#include "asm/assembler.h"
#include "base/words.h"

// These count the characters of the line as it was typed, from 0. A tab is one character.
typedef struct TextRange {
    unsigned from;
    unsigned to;
} TextRange;

typedef enum LineKind {
    LINE_COMMENT,
    LINE_INSTRUCTION,
    LINE_DIRECTIVE, // DCW, ORG and the like
    LINE_MACRO,
    LINE_DATA, // a card after END
} LineKind;

// A part that the line lacks is an empty range.
typedef struct OutlineLine {
    uint32_t number;
    LineKind kind;
    TextRange label;
    TextRange operation;
    TextRange operands;
    TextRange remark;
    Phrase place; // as the listing has these two
    Phrase code;
} OutlineLine;

typedef struct OutlineLabel {
    const char *name;
    uint32_t line;
    Phrase value;
} OutlineLabel;

// One that arises within a macro is placed at the call.
typedef struct OutlineDiagnostic {
    bool is_error;
    uint32_t line;
    unsigned column;
    const char *message;
} OutlineDiagnostic;

typedef struct Outline {
    LIST(OutlineLine) lines;
    LIST(OutlineLabel) labels;
    LIST(OutlineDiagnostic) diagnostics;
} Outline;

// The outline points into the assembly, which must outlive it.
Outline outline_of(const Assembly *assembly);
void outline_free(Outline *outline);

#endif
