#include "widgets/mask/mask.h"

#include "runtime/actions/action.h"
#include "runtime/base/text.h"

static const char *const mode_labels[] = {
  N_ ("Instead of the current mask"),
  N_ ("In the current mask's place"),
  N_ ("Instead of all masks"),
  N_ ("Instead of the other masks"),
  N_ ("As a window"),
  N_ ("As a dialog"),
  N_ ("Until a click elsewhere"),
};

static const char *const fills[] = { "none", "right", "bottom", "both", NULL };
static const char *const fill_labels[] = { N_ ("No"), N_ ("To the right edge"),
                                           N_ ("To the bottom edge"), N_ ("To both edges") };

static const PulProperty look_properties[] = {
  { "width", N_ ("Width"), N_ ("In pixels."), PUL_TYPE_INTEGER, offsetof (PulMask, width), "1280",
    1, PUL_MAX_MASK_SIZE },
  { "height", N_ ("Height"), N_ ("In pixels."), PUL_TYPE_INTEGER, offsetof (PulMask, height), "720",
    1, PUL_MAX_MASK_SIZE },
  { "title", N_ ("Title"),
    N_ ("Shown in the list of masks, and above a mask that opens as a window."), PUL_TYPE_TEXT,
    offsetof (PulMask, title) },
  { "background", N_ ("Background"), N_ ("The colour behind everything."), PUL_TYPE_COLOR,
    offsetof (PulMask, background), "#dfe1e3" },
  { "parameters", N_ ("Parameters"),
    N_ ("Make it a template: names for {NAME} in its objects, such as TAG LABEL=Pump."),
    PUL_TYPE_TEXT, offsetof (PulMask, parameters) },
  { 0 },
};

static const PulProperty window_properties[] = {
  { "open", N_ ("Opens"), N_ ("How the mask opens when OPEN_MASK names no mode."), PUL_TYPE_CHOICE,
    offsetof (PulMask, open_mode), "exchange", .choices = pul_open_mode_names,
    .choice_labels = mode_labels },
  { "x", N_ ("Left"),
    N_ ("Its place in the workspace. Empty: in the corner, or in the middle for a window."),
    PUL_TYPE_NUMBER, offsetof (PulMask, x), NULL, 0, PUL_MAX_MASK_SIZE },
  { "y", N_ ("Top"),
    N_ ("Its place in the workspace. Empty: in the corner, or in the middle for a window."),
    PUL_TYPE_NUMBER, offsetof (PulMask, y), NULL, 0, PUL_MAX_MASK_SIZE },
  { "monitor", N_ ("Monitor"), N_ ("From 1; 0 is that of the mask which opens it."),
    PUL_TYPE_INTEGER, offsetof (PulMask, monitor), "0", 0, PUL_MAX_MONITORS },
  { "locked", N_ ("Stays open"),
    N_ ("Only an action that names it closes it: for a navigation bar."), PUL_TYPE_BOOLEAN,
    offsetof (PulMask, locked), "false" },
  { "keys", N_ ("Key set"), N_ ("Keys that work while the mask is open: a file in keys/."),
    PUL_TYPE_KEYS, offsetof (PulMask, keys) },
  { "validity", N_ ("Time to confirm"),
    N_ ("A control that is not confirmed within this time is dropped."), PUL_TYPE_DURATION,
    offsetof (PulMask, validity_us), "1m", 1, 86400 },
  { "send-covered", N_ ("Sends if covered"),
    N_ ("Its waiting controls are sent even while another mask covers a part of it."),
    PUL_TYPE_BOOLEAN, offsetof (PulMask, sends_covered), "true" },
  { 0 },
};

static const PulProperty view_properties[] = {
  { "window-width", N_ ("Shown width"),
    N_ ("Of the part that shows; the rest is scrolled to. Empty: all."), PUL_TYPE_NUMBER,
    offsetof (PulMask, window_width), NULL, 40, PUL_MAX_MASK_SIZE },
  { "window-height", N_ ("Shown height"),
    N_ ("Of the part that shows; the rest is scrolled to. Empty: all."), PUL_TYPE_NUMBER,
    offsetof (PulMask, window_height), NULL, 40, PUL_MAX_MASK_SIZE },
  { "fill", N_ ("Reaches"), N_ ("It shows as much as the screen has room for."), PUL_TYPE_CHOICE,
    offsetof (PulMask, fill), "none", .choices = fills, .choice_labels = fill_labels },
  { "scaling", N_ ("Scales"),
    N_ ("It is fitted into what shows, and the operator may zoom into it."), PUL_TYPE_BOOLEAN,
    offsetof (PulMask, scaling), "false" },
  { "detail", N_ ("Detail mask"),
    N_ ("An enlarged copy, which a rectangle drawn with the right button opens."), PUL_TYPE_MASK,
    offsetof (PulMask, detail) },
  { 0 },
};

static const PulProperty frame_properties[] = {
  { "title-bar", N_ ("Title bar"), N_ ("With the title, and a button that closes it."),
    PUL_TYPE_BOOLEAN, offsetof (PulMask, titled), "true" },
  { "movable", N_ ("Can be moved"), N_ ("By its title bar, or without one by its background."),
    PUL_TYPE_BOOLEAN, offsetof (PulMask, movable), "true" },
  { "resizable", N_ ("Can be resized"),
    N_ ("By its corner, and with a button that fills the screen."), PUL_TYPE_BOOLEAN,
    offsetof (PulMask, resizable), "false" },
  { "on-top", N_ ("Stays on top"), N_ ("Only dialogs and menus cover it."), PUL_TYPE_BOOLEAN,
    offsetof (PulMask, on_top), "false" },
  { 0 },
};

static void
clear_mask (PulElement *element)
{
  g_strfreev (((PulMask *) element)->arguments);
}

const PulElementClass pul_mask_class = {
  .holds_objects = TRUE,
  .clear = clear_mask,
  .name = "mask",
  .label = N_ ("Mask"),
  .help = N_ ("One screen or window of the application."),
  .size = sizeof (PulMask),
  .groups = (const PulPropertyGroup[]){ { N_ ("Mask"), look_properties, 0 },
                                        { N_ ("In the workspace"), window_properties, 0 },
                                        { N_ ("Scrolling and zooming"), view_properties, 0 },
                                        { N_ ("As a window"), frame_properties, 0 },
                                        { 0 } },
};

static PulMask *
name_mask (PulElement *element, const char *path, const char *prolog, const char *epilog)
{
  PulMask *self = (PulMask *) element;
  self->path = g_intern_string (path);
  self->prolog = g_intern_string (prolog);
  self->epilog = g_intern_string (epilog);
  return self;
}

PulMask *
pul_mask_new (const char *path)
{
  return name_mask (pul_element_new (&pul_mask_class), path, "", "");
}

PulMask *
pul_mask_copy (const PulMask *self)
{
  return name_mask (pul_element_copy (&self->element), self->path, self->prolog, self->epilog);
}

void
pul_mask_unref (PulMask *self)
{
  pul_element_unref (&self->element);
}

static PulObject *
find_among (const GPtrArray *objects, const char *name)
{
  PulObject *found = NULL;
  for (guint i = 0; !found && objects && i < objects->len; i++)
    {
      PulObject *object = objects->pdata[i];
      if (!pul_is_empty (object->name) && pul_name_equal (object->name, name))
        found = object;
      else if (object->element.class->holds_objects)
        found = find_among (object->element.children, name);
    }
  return found;
}

PulObject *
pul_mask_find (const PulMask *self, const char *name)
{
  g_auto (GStrv) steps = g_strsplit (name, "/", -1);
  PulObject *found = find_among (self->element.children, *steps ? *steps : "");
  for (char **step = steps + 1; found && *step; step++)
    found = find_among (found->parts, *step);
  return found;
}

static void
keep_foreign (PulElement *self, const PulXml *node, int depth, PulProblems *problems)
{
  GString *text = g_string_new (self->foreign);
  pul_xml_report_unknown (node, problems);
  pul_xml_append (text, node, depth);
  g_free (self->foreign);
  self->foreign = g_string_free (text, FALSE);
}

static PulElement *read_element (const PulElementClass *class, const PulXml *node, int depth,
                                 PulProblems *problems);

static void
read_child (PulElement *parent, const PulXml *node, int depth, PulProblems *problems)
{
  const PulElementClass *class = parent->class->child_class;

  if (parent->class->holds_objects)
    {
      const PulObjectClass *known = node->name ? pul_object_class_find (node->name) : NULL;
      PulElement *object = known ? read_element (&known->element, node, depth, problems)
                                 : pul_element_new (&pul_foreign_class.element);
      if (!known)
        keep_foreign (object, node, depth, problems);
      g_ptr_array_add (parent->children, object);
    }
  else if (class && pul_xml_is (node, class->name))
    g_ptr_array_add (parent->children, read_element (class, node, depth, problems));
  else
    keep_foreign (parent, node, depth, problems);
}

static PulElement *
read_element (const PulElementClass *class, const PulXml *node, int depth, PulProblems *problems)
{
  g_autoptr (GStrvBuilder) attributes = g_strv_builder_new ();
  for (guint i = 0; i < node->attributes->len; i++)
    {
      const PulAttribute *attribute = &g_array_index (node->attributes, PulAttribute, i);
      if (!attribute->asked)
        g_strv_builder_add_many (attributes, attribute->name, attribute->value, NULL);
    }

  PulElement *self =
      pul_element_new_from (class, g_strv_builder_end (attributes), node->at, problems);
  for (guint i = 0; i < node->children->len; i++)
    read_child (self, node->children->pdata[i], depth + 1, problems);
  return self;
}

static PulMask *
from_xml (PulXml *taken, PulProblems *problems)
{
  g_autoptr (PulXml) root = taken;
  return root ? name_mask (read_element (&pul_mask_class, root, 0, problems), root->at.file,
                           root->prolog, root->epilog)
              : NULL;
}

PulMask *
pul_mask_read (const char *path, PulProblems *problems)
{
  return from_xml (pul_xml_read (path, "mask", PUL_MASK_FORMAT, problems), problems);
}

PulMask *
pul_mask_parse (const char *text, const char *path, PulProblems *problems)
{
  return from_xml (pul_xml_parse (text, path, "mask", PUL_MASK_FORMAT, problems), problems);
}

static void
append_element (GString *out, const PulElement *self, int depth)
{
  if (self->class == &pul_foreign_class.element)
    {
      g_string_append (out, self->foreign);
      return;
    }

  gboolean is_mask = self->class == &pul_mask_class;
  g_string_append_printf (out, "%*s<%s", 2 * depth, "", self->class->name);
  if (is_mask)
    pul_xml_append_attribute (out, "format", G_STRINGIFY (PUL_MASK_FORMAT));
  for (char **pair = self->attributes; *pair; pair += 2)
    pul_xml_append_attribute (out, pair[0], pair[1]);
  if (!is_mask && !self->children->len && !self->foreign)
    {
      g_string_append (out, "/>\n");
      return;
    }

  g_string_append (out, ">\n");
  for (guint i = 0; i < self->children->len; i++)
    append_element (out, self->children->pdata[i], depth + 1);
  g_string_append_printf (out, "%s%*s</%s>\n", self->foreign ? self->foreign : "", 2 * depth, "",
                          self->class->name);
}

char *
pul_mask_to_xml (const PulMask *self)
{
  GString *out = g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  g_string_append (out, self->prolog);
  append_element (out, &self->element, 0);
  g_string_append (out, self->epilog);
  return g_string_free (out, FALSE);
}
