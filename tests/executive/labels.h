/* Finding widgets by what they say. */
#pragma once

#include "tests/executive/window.h"

static inline gboolean
has_label (GtkWidget *widget, gconstpointer text)
{
  return GTK_IS_LABEL (widget)
         && g_pattern_match_simple (text, gtk_label_get_text (GTK_LABEL (widget)));
}

static inline gboolean
is_button (GtkWidget *widget, gconstpointer text)
{
  return (GTK_IS_BUTTON (widget) || GTK_IS_CHECK_BUTTON (widget))
         && test_find_widget (widget, has_label, text);
}

static inline gboolean
is_entry (GtkWidget *widget, gconstpointer hint)
{
  return GTK_IS_ENTRY (widget)
         && g_pattern_match_simple (hint, gtk_entry_get_placeholder_text (GTK_ENTRY (widget)));
}

#define assert_shows(root, text) g_assert_nonnull (test_find_widget (root, has_label, text))
#define assert_hides(root, text) g_assert_null (test_find_widget (root, has_label, text))
