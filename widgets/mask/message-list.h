/* A .msg file: a text and its look for each value or range of values of a variable. */
#pragma once

#include "widgets/mask/styles.h"

typedef struct
{
  gint64 from;
  gint64 to;
  guint line;
  char *text;
  char *font;     /* NULL: the object's own */
  PulColor color; /* either may be PUL_COLOR_AUTO */
  PulColor background;
  guint inverted; /* the colours that blink with their opposites, whichever they turn out to be */
  PulColor blink_color; /* PUL_COLOR_AUTO unless it blinks with these */
  PulColor blink_background;
} PulListedMessage;

enum
{
  PUL_INVERT_COLOR = 1 << 0,
  PUL_INVERT_BACKGROUND = 1 << 1
};

typedef struct PulMessageList PulMessageList;

/* Never NULL: it holds the lines that were right. Texts stand between two of @delimiter. @encoding
 * may be NULL. */
PulMessageList *pul_message_list_read (const char *path, const char *encoding, char delimiter,
                                       const PulStyles *styles, PulProblems *problems);
PulMessageList *pul_message_list_ref (PulMessageList *self);
void pul_message_list_unref (PulMessageList *self);

/* Whether the file had no mistake. */
gboolean pul_message_list_is_sound (const PulMessageList *self);
/* The message for @number, or else the default one; a list that is not sound gives NULL instead. */
const PulListedMessage *pul_message_list_find (const PulMessageList *self, gint64 number);
/* NULL only in a list that is not sound. */
const PulListedMessage *pul_message_list_get_default (const PulMessageList *self);

/* All in turn, the default one last; then NULL. */
const PulListedMessage *pul_message_list_get (const PulMessageList *self, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulMessageList, pul_message_list_unref)
