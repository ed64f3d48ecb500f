#include "machine/features.h"

const char *feature_name(Feature feature) {
    static const char *const names[FEATURE_COUNT] = {
        [FEATURE_STANDARD] = "standard",
        [FEATURE_INDEXING] = "indexing",
        [FEATURE_MOVE_RECORD] = "move-record",
        [FEATURE_HIGH_LOW_EQUAL] = "high-low-equal",
        [FEATURE_MULTIPLY_DIVIDE] = "multiply-divide",
        [FEATURE_MODIFY_ADDRESS] = "modify-address",
        [FEATURE_BIT_TEST] = "bit-test",
        [FEATURE_EXPANDED_EDIT] = "expanded-edit",
        [FEATURE_COLUMN_BINARY] = "column-binary",
        [FEATURE_SENSE_SWITCHES] = "sense-switches",
        [FEATURE_PRINT_STORAGE] = "print-storage",
        [FEATURE_EARLY_CARD_READ] = "early-card-read",
        [FEATURE_READ_PUNCH_RELEASE] = "read-punch-release",
        [FEATURE_PUNCH_FEED_READ] = "punch-feed-read",
        [FEATURE_SPACE_SUPPRESSION] = "space-suppression",
        [FEATURE_A_BIT] = "a-bit",
        [FEATURE_COMPRESSED_TAPE] = "compressed-tape",
        [FEATURE_OVERLAP] = "overlap",
    };
    return names[feature];
}
