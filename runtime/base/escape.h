/* Keeps a text from being taken for anything but text. */
#pragma once

#include <glib.h>

/* A copy in valid UTF-8, with a space for each line break and other control character. */
char *pul_text_to_line (const char *text);

/* What stands between the quotes of a string. */
void pul_json_append_escaped (GString *out, const char *text);
/* A string with its quotes. */
void pul_json_append_text (GString *out, const char *text);
