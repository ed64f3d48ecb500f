// What an editor is told about a source.
#include "asm/outline.h"

#include "support/suite.h"

static Assembly *assembly;

static Outline outline(const char *source) {
    Input input;
    Problem problem;
    ck_assert(input_from_memory(&input, "p.s", source, strlen(source), &problem));
    assembly = assemble(&input, &(AssemblyOptions){.notes = &(Notes){0}}, &problem);
    input_close(&input);
    ck_assert_ptr_nonnull(assembly);
    return outline_of(assembly);
}

static void finish(Outline *made) {
    outline_free(made);
    assembly_free(assembly);
}

static Phrase part(const char *line, TextRange range) {
    return phrase("%.*s", (int)(range.to - range.from), line + range.from);
}

static const char *const layouts[] = {
    "     GO        MCW  TEXT,220  a remark\n               H    GO\n"
    "     TEXT      DCW  @A B@\n               END  GO\n",
    "GO        MCW  TEXT,220  a remark\n          H    GO\n"
    "TEXT      DCW  @A B@\n          END  GO\n",
    "GO\tMCW\tTEXT,220\ta remark\n\tH\tGO\nTEXT\tDCW\t@A B@\n\tEND\tGO\n",
    "     GO\t       MCW  TEXT,220\t\ta remark\n\t       H    GO\n"
    "     TEXT      DCW  @A B@\n\t       END  GO\n",
    "GO: MCW TEXT,220  a remark\n  H GO\nTEXT: DCW @A B@\n  END GO\n",
};

TEST_EACH(the_parts_are_where_they_were_typed, COUNT_OF(layouts)) {
    Outline made = outline(layouts[_i]);
    const OutlineLine *line = &made.lines.items[0];
    ck_assert_uint_eq(made.lines.count, 4);
    ck_assert_int_eq(line->kind, LINE_INSTRUCTION);
    ck_assert_str_eq(part(layouts[_i], line->label).text, "GO");
    ck_assert_str_eq(part(layouts[_i], line->operation).text, "MCW");
    ck_assert_str_eq(part(layouts[_i], line->operands).text, "TEXT,220");
    ck_assert_str_eq(part(layouts[_i], line->remark).text, "a remark");
    ck_assert_str_eq(line->place.text, "0333");
    ck_assert_str_eq(line->code.text, "M 346 220");
    ck_assert_str_eq(made.labels.items[1].name, "TEXT");
    ck_assert_str_eq(made.labels.items[1].value.text, "0346");
    finish(&made);
}

TEST(comments_constants_and_data_are_told_apart) {
    Outline made = outline("* note\nGO: H GO\n    DCW @A B@\n    END GO\nA CARD\n");
    const LineKind kinds[] = {LINE_COMMENT, LINE_INSTRUCTION, LINE_DIRECTIVE, LINE_DIRECTIVE,
                              LINE_DATA};
    ck_assert_uint_eq(made.lines.count, COUNT_OF(kinds));
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        ck_assert_int_eq(made.lines.items[i].kind, kinds[i]);
    }
    ck_assert_str_eq(part("    DCW @A B@", made.lines.items[2].operands).text, "@A B@");
    finish(&made);
}

TEST(a_diagnostic_counts_characters_and_not_bytes) {
    Outline made = outline("GO:\tMCW\t@‡@,NOWHERE\n\tH\tGO\n\tEND\tGO\n");
    ck_assert_uint_eq(made.diagnostics.count, 1);
    ck_assert(made.diagnostics.items[0].is_error);
    ck_assert_uint_eq(made.diagnostics.items[0].line, 1);
    ck_assert_uint_eq(made.diagnostics.items[0].column, 12);
    finish(&made);
}
