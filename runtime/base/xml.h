/* XML files as a plain tree that remembers lines, order, comments and what nobody asked for.
 * Names of elements and attributes ignore letter case. */
#pragma once

#include "runtime/base/problems.h"

#define PUL_MAX_XML_FILE_SIZE ((gsize) 64 << 20)

typedef struct
{
  char *name;
  char *value;
  gboolean asked;
} PulAttribute;

/* What a reader has asked of an element. From these a form is made, so that no attribute is
 * described twice. */
typedef struct
{
  const char *name;
  char *fallback; /* as text; NULL if the reader did not say */
  GStrv choices;  /* or NULL */
  gboolean is_boolean;
} PulQuestion;

typedef struct
{
  char *name; /* NULL for a comment or stray text */
  char *text; /* that comment or text, as XML */
  PulLocation at;
  GArray *attributes;  /* of PulAttribute */
  GPtrArray *children; /* of PulXml */
  char *prolog;        /* of the root: the comments before and after it, as XML */
  char *epilog;
  GArray *questions; /* of PulQuestion, after pul_xml_note_questions */
} PulXml;

/* The root, which must be <@root format="N"> with N up to @format; or NULL after adding a problem.
 */
PulXml *pul_xml_read (const char *path, const char *root, int format, PulProblems *problems);
PulXml *pul_xml_parse (const char *text, const char *path, const char *root, int format,
                       PulProblems *problems);
/* NULL for none, and for any form of Unicode. */
char *pul_xml_find_declared_encoding (GBytes *bytes);
PulXml *pul_xml_new (const char *name);
void pul_xml_free (PulXml *self);

gboolean pul_xml_is (const PulXml *self, const char *name);

/* Each of these returns @fallback (or NULL) when the attribute is absent or, after adding a
 * problem, wrong. */
const char *pul_xml_get (PulXml *self, const char *name);
const char *pul_xml_require (PulXml *self, const char *name, PulProblems *problems);
gint64 pul_xml_get_integer (PulXml *self, const char *name, gint64 min, gint64 max, gint64 fallback,
                            PulProblems *problems);
gint64 pul_xml_get_duration (PulXml *self, const char *name, gint64 min_us, gint64 max_us,
                             gint64 fallback, PulProblems *problems);
gboolean pul_xml_get_boolean (PulXml *self, const char *name, gboolean fallback,
                              PulProblems *problems);
int pul_xml_get_choice (PulXml *self, const char *name, const char *const *choices, int fallback,
                        PulProblems *problems);

/* Starts the list afresh. */
void pul_xml_note_questions (PulXml *self);
/* An empty @value removes the attribute. */
void pul_xml_set (PulXml *self, const char *name, const char *value);

/* Reports the attributes that no getter asked for. */
void pul_xml_report_unasked (const PulXml *self, PulProblems *problems);
/* Reports @self as unknown where it stands, unless it is a comment. */
void pul_xml_report_unknown (const PulXml *self, PulProblems *problems);

void pul_xml_append_attribute (GString *out, const char *name, const char *value);
/* Appends @self and all it holds, @depth levels in. */
void pul_xml_append (GString *out, const PulXml *self, int depth);
/* The whole file, from its root. */
char *pul_xml_to_string (const PulXml *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulXml, pul_xml_free)
