// Library macros: finding their files, and filling in their model statements.
//
// In a model, )00 is the call's label and )01 to )99 its parameters. A zone over the second digit
// changes the meaning: )0A keeps the statement only if parameter 1 is given, )0/ only if it is not,
// and )0J is a label that is new in each expansion. Columns 70 to 72 may hold one more condition.
#include "asm/assembly.h"

#include "media/lines.h"

#include <ctype.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { CONDITION_COLUMN = 70, CODE_LENGTH = 3, ROUTINE_KEY_LENGTH = 3 };

static char *try_file(const char *folder, int folder_length, const char *name) {
    static const char *const extensions[] = {".mac", ".MAC", ""};
    for (size_t i = 0; i < 2 * COUNT_OF(extensions); i++) {
        char *path = format_string("%.*s%s%s%s", folder_length, folder,
                                   folder_length > 0 && folder[folder_length - 1] != '/' ? "/" : "",
                                   name, extensions[i / 2]);
        char *letter = path + strlen(path) - strlen(extensions[i / 2]) - strlen(name);
        for (size_t left = i % 2 == 0 ? strlen(name) : 0; left > 0; left--, letter++) {
            *letter = (char)tolower((unsigned char)*letter);
        }
        struct stat status;
        // A file with no extension that can be run is more likely a program than a macro.
        if (stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
            (extensions[i / 2][0] != '\0' || (status.st_mode & S_IXUSR) == 0)) {
            return path;
        }
        free(path);
    }
    return NULL;
}

// Beside the source, then in the -I folders, then here.
static char *search_folders(const Assembly *assembly, const char *name) {
    const char *source = assembly->files.items[0];
    const char *slash = strrchr(source, '/');
    char *path = try_file(source, slash != NULL ? (int)(slash + 1 - source) : 0, name);
    for (size_t i = 0; path == NULL && i < assembly->options.macro_folder_count; i++) {
        const char *folder = assembly->options.macro_folders[i];
        path = try_file(folder, (int)strlen(folder), name);
    }
    return path != NULL ? path : try_file("", 0, name);
}

static void read_macro(Assembly *assembly, Macro *macro, char *path) {
    Input input;
    Lines lines;
    Problem problem;
    bool good = input_open(&input, keep_string(assembly, path), &problem) &&
                lines_open(&lines, &input, "line", &problem);
    while (good && lines_next(&lines)) {
        APPEND(macro->lines) = keep_string(assembly, copy_string(lines.text));
    }
    if (good && !lines.failed) {
        macro->path = path;
        APPEND(assembly->files) = path;
    } else {
        note(assembly->options.notes, "%s", problem.text);
    }
    input_close(&input);
}

static Macro *macro_named(Assembly *assembly, const char *name) {
    Macro *const *known = tfind(name, &assembly->macro_tree, compare_names);
    Macro *macro = known != NULL ? *known : allocate(sizeof *macro);
    if (known == NULL) {
        snprintf(macro->name, sizeof macro->name, "%s", name);
        tsearch(macro, &assembly->macro_tree, compare_names);
        APPEND(assembly->macros) = macro; // NOLINT(bugprone-sizeof-expression): of a pointer
        char *path = search_folders(assembly, name);
        if (path != NULL) {
            read_macro(assembly, macro, path);
        }
    }
    return macro->path != NULL ? macro : NULL;
}

// IBM's library knows a routine by the first three letters of its name.
Macro *find_macro(Assembly *assembly, const char *name, bool is_routine) {
    for (const char *at = name; *at != '\0'; at++) {
        if (!isalnum((unsigned char)*at) && *at != '_') {
            return NULL;
        }
    }
    Macro *macro =
        name[0] != '\0' && assembly->outside == NULL ? macro_named(assembly, name) : NULL;
    return macro == NULL && is_routine && strlen(name) > ROUTINE_KEY_LENGTH
               ? macro_named(assembly, phrase("%.*s", ROUTINE_KEY_LENGTH, name).text)
               : macro;
}

void free_macros(Assembly *assembly) {
    for (size_t i = 0; i < assembly->macros.count; i++) {
        tdelete(assembly->macros.items[i], &assembly->macro_tree, compare_names);
        free(assembly->macros.items[i]->lines.items);
        free(assembly->macros.items[i]);
    }
    free(assembly->macros.items);
}

MacroCall read_macro_call(const Statement *call, int32_t index, unsigned serial) {
    MacroCall read = {.statement = index, .parameters = {call->label}, .serial = serial};
    unsigned offset = call->rest.start;
    for (size_t i = 1; i < COUNT_OF(read.parameters) && call->rest.length > 0; i++) {
        read.parameters[i] = operand_at(call, offset);
        offset += read.parameters[i].length;
        if (!skip_comma(call, &offset)) {
            break;
        }
    }
    return read;
}

typedef struct Code {
    unsigned number;
    Char zone;
} Code;

static bool read_code(const char *text, Code *code) {
    if (text[0] != ')' || !isdigit((unsigned char)text[1]) || text[2] == '\0') {
        return false;
    }
    // An old-style record mark stands for the new one.
    const char *letters = spelling_letters(SPELLING_NEW);
    const char *found = strchr(letters, text[2] == '\'' ? '|' : toupper((unsigned char)text[2]));
    const Char c = found != NULL ? (Char)(found - letters) : CH_BLANK;
    *code = (Code){(unsigned)(text[1] - '0') * 10 + digit_of(c), zone_of(c)};
    return has_decimal_digit(c);
}

typedef struct Filling {
    const Statement *caller;
    MacroCall *call;
    const Statement *model;
    bool keep;
    unsigned missing; // the number of a parameter that is needed and not given, or 0
} Filling;

static void fill_in(Filling *filling, Span field, FILE *out) {
    for (unsigned at = field.start; at < field.start + field.length; at++) {
        Code code;
        if (at + CODE_LENGTH > field.start + field.length ||
            !read_code(filling->model->text + at, &code)) {
            fputc(filling->model->text[at], out);
            continue;
        }
        const Span parameter = filling->call->parameters[code.number];
        if (code.zone == ZONE_MINUS) {
            fprintf(out, ")%u%c%03u", code.number / 10,
                    spell(SPELLING_NEW, ZONE_MINUS | digit_char(code.number % 10)),
                    filling->call->serial);
        } else {
            fwrite(span_text(filling->caller, parameter), 1, parameter.length, out);
            filling->keep &= code.zone == 0 || (parameter.length > 0) == (code.zone == ZONE_PLUS);
            filling->missing = code.zone == 0 && code.number > 0 && parameter.length == 0
                                   ? code.number
                                   : filling->missing;
        }
        at += CODE_LENGTH - 1;
    }
    fputc('\0', out);
}

// The remark is dropped, since a longer parameter would push it about.
static Span operands_of(const Statement *model) {
    unsigned offset = model->rest.start;
    do {
        offset += operand_at(model, offset).length;
    } while (skip_comma(model, &offset));
    return (Span){model->rest.start, (uint16_t)(offset - model->rest.start)};
}

void compose_line(Assembly *assembly, Statement *statement, const char *label,
                  const char *operation, const char *rest) {
    const bool machine_op = statement->operation.start > OPERATION_COLUMN &&
                            statement->operation.length <= 2 &&
                            statement->operation.start < OPERAND_COLUMN - 1;
    char *head = format_string("%*s%-*.64s ", LABEL_COLUMN - 1 + statement->names_first, "",
                               9 - statement->names_first + 3 * machine_op, label);
    char *middle = format_string("%s%-*.64s", head, machine_op ? 2 : 5, operation);
    statement->text = keep_string(assembly, format_string("%s%.4000s", middle, rest));
    statement->label =
        (Span){(uint16_t)(LABEL_COLUMN - 1 + statement->names_first), (uint16_t)strnlen(label, 64)};
    statement->operation = (Span){(uint16_t)strlen(head), (uint16_t)strnlen(operation, 64)};
    statement->rest = (Span){(uint16_t)strlen(middle), (uint16_t)strnlen(rest, 4000)};
    free(head);
    free(middle);
}

bool instantiate(Assembly *assembly, MacroCall *call, Statement *model, unsigned *missing) {
    Filling filling = {&assembly->statements.items[call->statement], call, model, true, 0};
    char *fields = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&fields, &size);
    if (out == NULL) {
        return false;
    }
    fill_in(&filling, model->label, out);
    fill_in(&filling, model->operation, out);
    fill_in(&filling,
            model->rest.length > 0 && model->rest.start < CONDITION_COLUMN - 1 ? operands_of(model)
                                                                               : (Span){0},
            out);
    if (strlen(model->text) >= LAST_COLUMN) {
        fill_in(&filling, (Span){CONDITION_COLUMN - 1, CODE_LENGTH}, out);
    }
    fclose(out);
    if (filling.keep) {
        const char *operation = fields + strlen(fields) + 1;
        call->label_used |= model->label.length == CODE_LENGTH &&
                            strncmp(span_text(model, model->label), ")00", CODE_LENGTH) == 0;
        compose_line(assembly, model, fields, operation, operation + strlen(operation) + 1);
    }
    free(fields);
    *missing = filling.missing;
    return filling.keep;
}
