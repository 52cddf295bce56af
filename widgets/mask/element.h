/* Anything that has a property table: a mask, an object, a state, a curve.
 *
 * The attributes, as text and in the order read, are what is saved; the fields of the structure
 * are derived from them. So unknown and faulty attributes survive a save, and nothing that
 * happens to the fields while a mask runs can reach the file. */
#pragma once

#include "widgets/mask/property.h"

typedef struct PulElement PulElement;
typedef struct PulElementClass PulElementClass;

/* A table of properties, for a structure that is embedded at @offset. */
typedef struct
{
  const char *label;
  const PulProperty *properties; /* ends with one that has no name */
  gsize offset;
} PulPropertyGroup;

struct PulElementClass
{
  const char *name;
  const char *label;
  const char *help;
  gsize size;
  const PulPropertyGroup *groups; /* ends with one that has no properties */
  const char *const *initials;    /* NULL, or pairs of name and text that replace a table's */
  const PulElementClass *child_class;
  const char *children_label;
  gboolean holds_objects;           /* its children are objects of any class */
  void (*clear) (PulElement *self); /* frees what is no property; or NULL */
};

/* One property of one class. */
typedef struct
{
  const PulProperty *property;
  const char *group_label;
  const char *initial;
  gsize offset;
} PulField;

struct PulElement
{
  const PulElementClass *class;
  guint line;
  gboolean
      misread;     /* when last derived, a decisive attribute was faulty and its default stood in */
  gboolean refers; /* an attribute waits to be resolved */
  gboolean unfilled;   /* a decisive one has a placeholder */
  GStrv attributes;    /* name, text, name, text… */
  GPtrArray *children; /* of PulElement */
  char *foreign;       /* comments and unknown elements inside it, as XML; or NULL */
};

/* Ends with one that has no property. */
const PulField *pul_element_class_get_fields (const PulElementClass *class);
const PulField *pul_element_class_find_field (const PulElementClass *class, const char *name);

/* Elements are reference counted. */
PulElement *pul_element_new (const PulElementClass *class);
/* Takes @attributes, and reports the faulty and unknown ones. */
PulElement *pul_element_new_from (const PulElementClass *class, GStrv attributes, PulLocation at,
                                  PulProblems *problems);
PulElement *pul_element_ref (PulElement *self);
void pul_element_unref (PulElement *self);
/* With copies of its children. */
PulElement *pul_element_copy (const PulElement *self);

static inline gpointer
pul_element_field (const PulElement *self, const PulField *field)
{
  return (char *) self + field->offset;
}

/* The attribute's text, or the initial one. */
const char *pul_element_get (const PulElement *self, const PulField *field);
/* Changes nothing if @text is refused. A value equal to the initial one is not written. */
gboolean pul_element_set (PulElement *self, const PulField *field, const char *text,
                          GError **error);
/* For a field and a text that are known to be right. */
void pul_element_put (PulElement *self, const char *name, const char *text);
/* Derives every field afresh. Faulty and unknown attributes are reported at @file. */
void pul_element_derive (PulElement *self, const char *file, PulProblems *problems);

/* Calls @func for each field of @self and of its children, unless they are objects. */
typedef void (*PulFieldFunc) (PulElement *element, const PulField *field, gpointer data);
void pul_element_walk (PulElement *self, PulFieldFunc func, gpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulElement, pul_element_unref)
