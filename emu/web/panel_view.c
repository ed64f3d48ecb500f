#include "web/panel_view.h"

#include "operator/console.h"
#include "web/canvas.h"
#include "web/exports.h"
#include "web/json.h"
#include "web/session.h"

#include <string.h>

static Phrase request;

// The page loads a program as soon as it opens it, so LOAD would otherwise find its cards gone.
static bool needs_restacking(Touch touch) {
    const Job *job = session.job;
    const bool is_spent = touch.id == CONTROL_LOAD && hopper_left(&job->hoppers[FEED_READ]) == 0;
    return !console_has_never_run(job) && !session.panel->lent &&
           (session_is_pristine() || is_spent);
}

bool panel_view_intercept(Touch touch) {
    request = (Phrase){""};
    switch (touch.id) {
    case CONTROL_POWER: request = phrase("power"); break;
    case CONTROL_FULL_SCREEN: request = phrase("full-screen"); break;
    case CONTROL_RELOAD: request = phrase("reload"); break;
    case CONTROL_SAMPLE: request = phrase("sample %d", touch.part); break;
    case CONTROL_LOAD:
    case CONTROL_TAPE_LOAD:
        if (needs_restacking(touch)) {
            request = phrase(touch.id == CONTROL_LOAD ? "load" : "tape-load");
        }
        break;
    default: break;
    }
    return request.text[0] != '\0';
}

static const char *reply_with_request(void) {
    const Phrase made = request;
    request = (Phrase){""};
    return json_reply_text(made.text);
}

// The caller has just asked for the state, which brings the panel up to date.
void page_panel_draw(int width, int height, bool afresh) {
    PixelBox changed[PANES_MAX];
    if (afresh || session.panes.scale == 0) {
        panes_resize(&session.panes, session.panel, width, height);
    }
    panes_draw(&session.panes, &page_canvas, session.panel, changed);
}

const char *page_panel_pointer(const char *action, double x, double y) {
    Panel *panel = session.panel;
    if (strcmp(action, "leave") == 0) {
        panel->hover = panel->pressed = no_touch();
    } else if (strcmp(action, "up") == 0) {
        panel->pressed = no_touch();
    } else if (session.panes.scale > 0) {
        panel_point_at(panel, x / session.panes.scale, y / session.panes.scale);
    }
    if (strcmp(action, "down") == 0) {
        panel->pressed = panel->hover;
        panel_touch(panel, panel->pressed);
    }
    return reply_with_request();
}

const char *page_panel_wheel(int notches) {
    panel_turn_wheel(session.panel, notches);
    return reply_with_request();
}

// The names are those of a browser's KeyboardEvent.
static int key_named(const char *name) {
    static const struct {
        const char *name;
        int key;
    } keys[] = {
        {"ArrowLeft", KEY_LEFT}, {"ArrowRight", KEY_RIGHT},    {"ArrowUp", KEY_UP},
        {"ArrowDown", KEY_DOWN}, {"PageUp", KEY_PAGE_UP},      {"PageDown", KEY_PAGE_DOWN},
        {"Home", KEY_HOME},      {"Backspace", KEY_BACKSPACE}, {"Enter", KEY_RETURN},
        {"Escape", KEY_ESCAPE},
    };
    uint64_t number = 0;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (strcmp(name, keys[i].name) == 0) {
            return keys[i].key;
        }
    }
    if (name[0] == 'F' && parse_number(name + 1, KEY_F11 - KEY_F1 + 1, &number)) {
        return KEY_F1 + (int)number - 1;
    }
    return strlen(name) == 1 ? name[0] : 0;
}

// The reply is null for a key that the panel leaves to the browser.
const char *page_panel_key(const char *name, bool repeating) {
    Panel *panel = session.panel;
    const int key = key_named(name);
    if (key == 0 || (!panel->typing && touch_for_key(key).id == CONTROL_NONE)) {
        return json_reply();
    }
    if (!repeating || panel_key_repeats(panel, key)) {
        panel_key(panel, key);
    }
    return reply_with_request();
}
