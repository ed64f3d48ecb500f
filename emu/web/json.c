#include "web/json.h"

#include "base/memory.h"
#include "base/words.h"

#include <string.h>

static LIST(char) reply;
static LIST(char) closers;
static bool needs_comma;

static void put(const char *text) {
    for (; *text != '\0'; text++) {
        APPEND(reply) = *text;
    }
}

static void put_quoted(const char *text, size_t length) {
    put("\"");
    for (size_t i = 0; i < length; i++) {
        const unsigned char c = (unsigned char)text[i];
        if (c < ' ' || c == '"' || c == '\\') {
            put(phrase("\\u%04x", c).text);
        } else {
            APPEND(reply) = text[i];
        }
    }
    put("\"");
}

static void begin_value(const char *key) {
    if (needs_comma) {
        put(",");
    }
    needs_comma = true;
    if (key != NULL) {
        put_quoted(key, strlen(key));
        put(":");
    }
}

static void open_value(const char *key, const char brackets[2]) {
    begin_value(key);
    APPEND(reply) = brackets[0];
    APPEND(closers) = brackets[1];
    needs_comma = false;
}

void json_object(const char *key) {
    open_value(key, "{}");
}

void json_array(const char *key) {
    open_value(key, "[]");
}

void json_close(void) {
    APPEND(reply) = closers.items[--closers.count];
    needs_comma = true;
}

void json_bytes(const char *key, const char *text, size_t length) {
    begin_value(key);
    put_quoted(text, length);
}

void json_text(const char *key, const char *text) {
    json_bytes(key, text, strlen(text));
}

void json_number(const char *key, double number) {
    begin_value(key);
    put(phrase("%.17g", number).text);
}

void json_flag(const char *key, bool flag) {
    begin_value(key);
    put(flag ? "true" : "false");
}

const char *json_reply(void) {
    while (closers.count > 0) {
        json_close();
    }
    if (reply.count == 0) {
        put("null");
    }
    APPEND(reply) = '\0';
    reply.count = 0;
    needs_comma = false;
    return reply.items;
}

const char *json_reply_text(const char *text) {
    json_text(NULL, text);
    return json_reply();
}
