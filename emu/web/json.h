// Writes a reply to the page. There is one reply at a time, so there is nothing to pass around.
// Within an array, and for the outermost value, the key is NULL.
#ifndef WORDMARK_WEB_JSON_H
#define WORDMARK_WEB_JSON_H

#include <stdbool.h>
#include <stddef.h>

void json_object(const char *key);
void json_array(const char *key);

// Ends the innermost object or array.
void json_close(void);

void json_text(const char *key, const char *text);
void json_bytes(const char *key, const char *text, size_t length);
void json_number(const char *key, double number);
void json_flag(const char *key, bool flag);

// Closes what is open. The text lasts until the next reply is begun, and is null if there is none.
const char *json_reply(void);

// A whole reply of one string.
const char *json_reply_text(const char *text);

#endif
