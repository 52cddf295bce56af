#include "widgets/canvas/keys.h"

static const struct
{
  guint keyval;
  const char *name;
} renamed[] = {
  { GDK_KEY_Return, "Enter" },       { GDK_KEY_KP_Enter, "Enter" },
  { GDK_KEY_ISO_Enter, "Enter" },    { GDK_KEY_ISO_Left_Tab, "Tab" },
  { GDK_KEY_space, "Space" },        { GDK_KEY_Page_Up, "PageUp" },
  { GDK_KEY_Page_Down, "PageDown" }, { GDK_KEY_KP_Add, "KP_Add" },
  { GDK_KEY_KP_Left, "Left" },       { GDK_KEY_KP_Right, "Right" },
  { GDK_KEY_KP_Up, "Up" },           { GDK_KEY_KP_Down, "Down" },
  { GDK_KEY_KP_Home, "Home" },       { GDK_KEY_KP_End, "End" },
  { GDK_KEY_KP_Page_Up, "PageUp" },  { GDK_KEY_KP_Page_Down, "PageDown" },
  { GDK_KEY_KP_Insert, "Insert" },   { GDK_KEY_KP_Delete, "Delete" },
};

char *
pul_key_name (guint keyval, GdkModifierType modifiers)
{
  gunichar c = g_unichar_toupper (gdk_keyval_to_unicode (keyval));
  g_autofree char *character =
      g_unichar_isgraph (c) ? g_ucs4_to_utf8 (&c, 1, NULL, NULL, NULL) : NULL;
  const char *name = character ? character : gdk_keyval_name (keyval);

  /* Whether a sign needs Shift depends on the keyboard. */
  if (character && !g_unichar_isalpha (c))
    modifiers &= ~GDK_SHIFT_MASK;
  for (gsize i = 0; i < G_N_ELEMENTS (renamed); i++)
    if (renamed[i].keyval == keyval)
      name = renamed[i].name;
  if (!name)
    return NULL;

  return g_strconcat (modifiers & GDK_CONTROL_MASK ? "Ctrl+" : "",
                      modifiers & GDK_ALT_MASK ? "Alt+" : "",
                      modifiers & GDK_SHIFT_MASK ? "Shift+" : "", name, NULL);
}

char *
pul_key_text (guint keyval, GdkModifierType modifiers)
{
  gunichar c = gdk_keyval_to_unicode (keyval);
  return g_unichar_isprint (c) && !(modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
             ? g_ucs4_to_utf8 (&c, 1, NULL, NULL, NULL)
             : NULL;
}
