// Tells the editor about the language, and about the program that is being typed.
#include "asm/outline.h"
#include "explain/reference.h"
#include "job/decks.h"
#include "panel/captions.h"
#include "software/store.h"
#include "web/exports.h"
#include "web/json.h"
#include "web/session.h"

#include <ctype.h>
#include <stdlib.h>

static void write_speed(double speed) {
    json_object(NULL);
    json_number("speed", speed);
    json_text("name", speed_phrase(speed).text);
    json_close();
}

const char *page_facts(void) {
    const Rom *samples[SAMPLES_MAX];
    json_object(NULL);
    json_array("speeds");
    for (size_t i = 0; i < PANEL_SPEED_COUNT; i++) {
        write_speed(panel_speeds[i]);
    }
    write_speed(0);
    json_close();
    json_array("samples");
    for (unsigned i = 0, count = list_samples(samples); i < count; i++) {
        json_text(NULL, samples[i]->path);
    }
    json_close();
    json_array("operations");
    for (size_t i = 0; reference_name(i) != NULL; i++) {
        const ReferenceEntry *entry = reference_find(reference_name(i));
        if (isupper((unsigned char)reference_name(i)[0])) {
            json_object(NULL);
            json_text("name", reference_name(i));
            json_text("title", entry->title);
            json_text("summary", entry->summary);
            json_close();
        }
    }
    return json_reply();
}

static void write_range(const char *key, TextRange range) {
    json_array(key);
    json_number(NULL, range.from);
    json_number(NULL, range.to);
    json_close();
}

static void write_outline(const Outline *outline) {
    static const char *const kinds[] = {"comment", "instruction", "directive", "macro", "data"};
    json_array("lines");
    for (size_t i = 0; i < outline->lines.count; i++) {
        const OutlineLine *line = &outline->lines.items[i];
        json_object(NULL);
        json_number("number", line->number);
        json_text("kind", kinds[line->kind]);
        write_range("label", line->label);
        write_range("operation", line->operation);
        write_range("operands", line->operands);
        write_range("remark", line->remark);
        json_text("place", line->place.text);
        json_text("code", line->code.text);
        json_close();
    }
    json_close();
    json_array("labels");
    for (size_t i = 0; i < outline->labels.count; i++) {
        json_object(NULL);
        json_text("name", outline->labels.items[i].name);
        json_number("line", outline->labels.items[i].line);
        json_text("value", outline->labels.items[i].value.text);
        json_close();
    }
    json_close();
    json_array("diagnostics");
    for (size_t i = 0; i < outline->diagnostics.count; i++) {
        const OutlineDiagnostic *diagnostic = &outline->diagnostics.items[i];
        json_object(NULL);
        json_flag("isError", diagnostic->is_error);
        json_number("line", diagnostic->line);
        json_number("column", diagnostic->column);
        json_text("message", diagnostic->message);
        json_close();
    }
    json_close();
}

static void outline_autocoder(Input *input, Problem *problem) {
    const JobSpec *spec = &session.spec;
    const AssemblyOptions options = {spec->spelling, spec->macro_folders.items,
                                     spec->macro_folders.count, spec->model.core_size, &(Notes){0}};
    Assembly *assembly = assemble(input, &options, problem);
    if (assembly != NULL) {
        Outline outline = outline_of(assembly);
        write_outline(&outline);
        outline_free(&outline);
    }
    assembly_free(assembly);
}

// Only IBM's compiler knows what is wrong with FORTRAN or SPS, and stacking a source runs it.
static void stack_on_trial(Input *input, Problem *problem) {
    char *text = NULL;
    size_t size = 0;
    JobSpec spec = job_spec_default();
    spec.outputs[OUT_PRINT] = spec.outputs[OUT_TYPED] = NULL;
    spec.spelling = session.spec.spelling;
    spec.model = session.spec.model;
    spec.shelf = store_shelf;
    spec.diagnostics = open_memstream(&text, &size);
    Job *job = job_open(&spec, problem);
    if (job != NULL) {
        job_add_deck(job, FEED_READ, input, problem);
        job_close(job, &(Problem){""});
    }
    if (spec.diagnostics != NULL && fclose(spec.diagnostics) == 0) {
        json_text("messages", text);
    }
    free(text);
}

static const char *language_name(FileKind language) {
    switch (language) {
    case FILE_AUTOCODER: return "Autocoder";
    case FILE_FORTRAN: return "FORTRAN";
    case FILE_SPS: return "SPS";
    default: return "cards";
    }
}

const char *page_outline(const char *path) {
    Input input;
    Problem problem = {""};
    json_object(NULL);
    if (input_open(&input, path, &problem)) {
        const FileKind language = job_program_language(&input);
        json_text("language", language_name(language));
        if (language == FILE_AUTOCODER) {
            outline_autocoder(&input, &problem);
        } else {
            stack_on_trial(&input, &problem);
        }
        input_close(&input);
    }
    json_text("problem", problem.text);
    return json_reply();
}
