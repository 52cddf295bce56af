#include "designer/parts/viewport.h"

#include <math.h>

#define STEP 24

typedef struct
{
  GtkAdjustment *adjustments[2];
  gboolean configuring;
} PulViewportPrivate;

enum
{
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY
};

G_DEFINE_ABSTRACT_TYPE_WITH_CODE (PulViewport, pul_viewport, GTK_TYPE_WIDGET,
                                  G_ADD_PRIVATE (PulViewport)
                                      G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE, NULL))

static PulViewportPrivate *
own (gpointer self)
{
  return pul_viewport_get_instance_private (self);
}

PulXY
pul_viewport_get_offset (gpointer self)
{
  return (PulXY){ round (gtk_adjustment_get_value (own (self)->adjustments[0])),
                  round (gtk_adjustment_get_value (own (self)->adjustments[1])) };
}

void
pul_viewport_scroll_to (gpointer self, PulXY offset)
{
  gtk_adjustment_set_value (own (self)->adjustments[0], offset.x);
  gtk_adjustment_set_value (own (self)->adjustments[1], offset.y);
}

static void
configure (GtkAdjustment *adjustment, double start, double length, double value, double page)
{
  gtk_adjustment_configure (adjustment, value, start, start + MAX (length, page), STEP, 0.9 * page,
                            page);
}

PulXY
pul_viewport_configure (gpointer self, PulBox contents, PulXY offset)
{
  own (self)->configuring = TRUE;
  configure (own (self)->adjustments[0], contents.x, contents.width, offset.x,
             gtk_widget_get_width (self));
  configure (own (self)->adjustments[1], contents.y, contents.height, offset.y,
             gtk_widget_get_height (self));
  own (self)->configuring = FALSE;
  return pul_viewport_get_offset (self);
}

void
pul_viewport_place (GtkWidget *child, PulBox box)
{
  GtkRequisition least;

  gtk_widget_get_preferred_size (child, &least, NULL);
  gtk_widget_size_allocate (child,
                            &(GtkAllocation){ (int) box.x, (int) box.y,
                                              MAX ((int) box.width, least.width),
                                              MAX ((int) box.height, least.height) },
                            -1);
}

/* GTK 4.8 can lose a request for only an allocation, after a change of tabs. */
void
pul_viewport_update (gpointer self)
{
  gtk_widget_queue_resize (self);
}

static void
on_scrolled (GtkWidget *self)
{
  if (!own (self)->configuring)
    pul_viewport_update (self);
}

static void
viewport_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  if (id > PROP_VADJUSTMENT)
    return;

  GtkAdjustment **adjustment = &own (object)->adjustments[id - PROP_HADJUSTMENT];
  g_autoptr (GtkAdjustment) before = *adjustment;
  if (before)
    g_signal_handlers_disconnect_by_data (before, object);
  *adjustment =
      g_object_ref_sink (g_value_get_object (value) ? g_value_get_object (value)
                                                    : gtk_adjustment_new (0, 0, 0, 0, 0, 0));
  g_signal_connect_object (*adjustment, "value-changed", G_CALLBACK (on_scrolled), object,
                           G_CONNECT_SWAPPED);
}

static void
viewport_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  if (id > PROP_VADJUSTMENT)
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
  else
    g_value_set_object (value, own (object)->adjustments[id - PROP_HADJUSTMENT]);
}

static void
viewport_dispose (GObject *object)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (object)));)
    gtk_widget_unparent (child);
  g_clear_object (&own (object)->adjustments[0]);
  g_clear_object (&own (object)->adjustments[1]);
  G_OBJECT_CLASS (pul_viewport_parent_class)->dispose (object);
}

static void
pul_viewport_class_init (PulViewportClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);

  object_class->set_property = viewport_set_property;
  object_class->get_property = viewport_get_property;
  object_class->dispose = viewport_dispose;
  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
}

static void
pul_viewport_init (PulViewport *self)
{
  g_object_set (self, "focusable", TRUE, "overflow", GTK_OVERFLOW_HIDDEN, "hexpand", TRUE,
                "vexpand", TRUE, NULL);
}

/* Bars that came and went while it is allocated would leave the frame without a layout. */
GtkWidget *
pul_viewport_frame (gpointer self, gboolean overlay_bars)
{
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self, "hscrollbar-policy",
                       GTK_POLICY_ALWAYS, "vscrollbar-policy", GTK_POLICY_ALWAYS,
                       "overlay-scrolling", overlay_bars, "kinetic-scrolling", FALSE, NULL);
}
