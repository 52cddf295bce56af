/* One message to one contact: a single notice, or a digest of many. */
#pragma once

#include "runtime/notify/queue.h"
#include "runtime/project/project.h"

/* Any thread may read it once the notices have been added. */
typedef struct
{
  PulProject *project;
  const PulContact *contact;
  gint64 time;
  guint total;  /* of the notices that it stands for */
  guint listed; /* of those that it spells out */
  char *id;     /* the same when the same notices are sent again */
  char *headline;
  GString *lines;
  GString *events; /* as JSON */
} PulLetter;

PulLetter *pul_letter_new (const PulProject *project, const PulContact *contact, guint total,
                           gint64 time);
void pul_letter_free (PulLetter *self);
/* A PulNoticeFunc. The first one makes the headline. */
void pul_letter_add (const PulNotice *notice, gpointer letter);

/* The station's name and the headline in one line, with how many more there are. */
char *pul_letter_summarise (const PulLetter *self, guint max_characters);
/* With its headers, as SMTP carries it. */
char *pul_letter_to_mail (const PulLetter *self);
char *pul_letter_to_json (const PulLetter *self);

/* What happened, in one line and without the time. */
char *pul_notice_describe (const PulNotice *notice);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulLetter, pul_letter_free)
