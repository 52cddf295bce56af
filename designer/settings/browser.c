#include "designer/settings/browser.h"

#include "designer/parts/offers.h"
#include "designer/project/settings.h"
#include "runtime/base/text.h"
#include "runtime/drivers/modbus/master.h"

#define COUNT 100

static const char *const areas[] = { "HR", "IR", "CO", "DI" };

/* The ways to read a register, with the one after it where that takes two. */
static const struct
{
  const char *suffix;
  const char *heading;
  int width;
} readings[] = { { "", "u16", 84 },
                 { ":i16", "i16", 84 },
                 { ":u32", "u32", 116 },
                 { ":f32", "f32", 130 },
                 { ":f32:cdab", "f32:cdab", 130 } };

struct PulBrowser
{
  PulPage *page;
  int channel;
  char *definition; /* of the channel that the results are from */
  GCancellable *probing;
  gboolean reads_on; /* the device answered last time */

  GtkWidget *test_button;
  GtkLabel *verdict;
  GtkDropDown *area;
  GtkEditable *first;
  GtkListView *view;

  guint area_read;
  gint64 first_read;
  int words[COUNT + 1]; /* -1 where the device gave none */
};

static void
tell (PulBrowser *self, const char *text, gboolean is_good)
{
  g_autofree char *marked = text ? g_strconcat (is_good ? "✓ " : "✗ ", text, NULL) : NULL;

  pul_label_show_text (self->verdict, marked);
  pul_widget_set_css_class (self->verdict, "problem", !is_good);
}

static void
forget (PulBrowser *self)
{
  g_cancellable_cancel (self->probing);
  g_clear_object (&self->probing);
  self->reads_on = FALSE;
  tell (self, NULL, TRUE);
  pul_rows_set_count (self->view, 0);
}

static void
on_probed (GObject *unused, GAsyncResult *result, gpointer data)
{
  const PulProbe *probe = pul_station_probe_finish (result);
  PulBrowser *self = data;

  if (!probe)
    return;

  g_autofree char *answer =
      g_strdup_printf (_ ("It answers, in %.1f ms."), (double) probe->latency_us / 1000);
  g_clear_object (&self->probing);
  if (!self->reads_on || !probe->answered)
    tell (self,
          probe->answered ? answer
          : probe->error  ? probe->error->message
                          : "",
          probe->answered);
  self->reads_on = probe->answered;
  for (guint i = 0; i <= COUNT; i++)
    self->words[i] = i < probe->points->len && pul_sample_is_good (&probe->samples[i])
                         ? (int) probe->samples[i].value.i
                         : -1;
  pul_rows_set_count (
      self->view, probe->answered && probe->points->len > 1 ? MIN (probe->points->len, COUNT) : 0);
}

static void
start_probe (PulBrowser *self, guint count)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  const char *first = gtk_editable_get_text (self->first);

  if (!self->page->workbench || self->channel < 0 || self->probing)
    return;

  PulChannelConfig *config =
      pul_parse_integer (*first ? first : "0", 0, G_MAXUINT16, &self->first_read, &error)
          ? pul_settings_read_channel ((PulSettings *) self->page->file, self->channel, &error)
          : NULL;
  self->area_read = gtk_drop_down_get_selected (self->area);
  for (gint64 i = self->first_read; i < self->first_read + count && i <= G_MAXUINT16; i++)
    {
      g_autofree char *address = g_strdup_printf ("%s%d", areas[self->area_read], (int) i);
      g_strv_builder_add (builder, address);
    }

  g_auto (GStrv) addresses = g_strv_builder_end (builder);
  PulProbe *probe = config ? pul_probe_new (config, (const char *const *) addresses, &error) : NULL;
  g_clear_pointer (&config, pul_channel_config_unref);
  if (probe)
    pul_station_probe (self->page->desk->station, probe,
                       pul_workbench_get_project (self->page->workbench)->zone,
                       self->probing = g_cancellable_new (), on_probed, self);
  else
    tell (self, error ? error->message : "", FALSE);
}

static void
read_afresh (PulBrowser *self)
{
  forget (self);
  start_probe (self, gtk_widget_get_mapped (GTK_WIDGET (self->view)) ? COUNT + 1 : 1);
}

void
pul_browser_tick (PulBrowser *self)
{
  if (self->reads_on && gtk_widget_get_mapped (GTK_WIDGET (self->view)))
    start_probe (self, COUNT + 1);
}

static char *
read_as (const PulBrowser *self, guint index, guint reading)
{
  guint32 word = self->words[index];
  guint32 next = self->words[index + 1];
  guint32 both = reading == 4 ? next << 16 | word : word << 16 | next;
  float number;

  if (self->words[index] < 0 || (reading && self->area_read >= 2)
      || (reading >= 2 && self->words[index + 1] < 0))
    return NULL;
  memcpy (&number, &both, sizeof number);
  return reading == 0   ? g_strdup_printf ("%u", word)
         : reading == 1 ? g_strdup_printf ("%d", (gint16) word)
         : reading == 2 ? g_strdup_printf ("%u", both)
                        : g_strdup_printf ("%.6g", number);
}

static gboolean
add_variable (PulDialog *dialog, gpointer data, GError **error)
{
  PulPage *page = data;
  const char *name = pul_dialog_get_text (dialog, 0);
  const char *cells[] = { "Name",
                          name,
                          "Description",
                          pul_dialog_get_text (dialog, 1),
                          "Unit",
                          pul_dialog_get_text (dialog, 2),
                          "ArchivingParameters",
                          pul_dialog_get_text (dialog, 3),
                          "Address",
                          pul_dialog_get_text (dialog, 4),
                          "Channel",
                          g_object_get_data (G_OBJECT (dialog), "channel"),
                          NULL };

  if (!pul_name_check (name, error))
    return FALSE;
  gtk_widget_activate_action (page->box, "designer.add-variable", "^as", cells);
  pul_page_go_to (page, (PulLocation){ page->file->path, 0 });
  return TRUE;
}

static void
on_reading (PulBrowser *self, GtkWidget *button)
{
  g_autofree char *address = g_strdup_printf (
      "%s%d%s", areas[self->area_read],
      (int) self->first_read + (int) pul_row_get_index (gtk_widget_get_parent (button)),
      (char *) g_object_get_data (G_OBJECT (button), "suffix"));
  PulDialog *dialog = pul_page_ask (self->page, _ ("Add a Variable"), _ ("_Add"), add_variable);

  g_object_set_data_full (G_OBJECT (dialog), "channel",
                          g_strdup (pul_settings_get_text ((PulSettings *) self->page->file,
                                                           "channel", self->channel, "name")),
                          g_free);
  pul_dialog_add_entry (dialog, _ ("Name"), "");
  pul_dialog_add_entry (dialog, _ ("Description"), "");
  pul_dialog_add_entry (dialog, _ ("Unit"), "");
  pul_entry_complete (pul_dialog_add_entry (dialog, _ ("Archiving"), "D,1s"), PUL_OFFER_ARCHIVING,
                      self->page->desk);
  pul_dialog_add_entry (dialog, _ ("Address"), address);
}

static GtkWidget *
build_row (gpointer self)
{
  GtkWidget *row = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "register");

  pul_row_add_label (row, 84, NULL);
  pul_row_add_label (row, 84, "monospace");
  for (gsize i = 0; i < G_N_ELEMENTS (readings); i++)
    {
      GtkWidget *button =
          pul_box_add (row, pul_text_button_new ("", G_CALLBACK (on_reading), self));
      g_object_set (button, "has-frame", FALSE, "focus-on-click", FALSE, "width-request",
                    readings[i].width, NULL);
      gtk_label_set_xalign (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))), 1);
      g_object_set_data (G_OBJECT (button), "suffix", (gpointer) readings[i].suffix);
    }
  return row;
}

static void
show_row (GtkWidget *row, guint index, gpointer data)
{
  PulBrowser *self = data;
  g_autofree char *address =
      g_strdup_printf ("%s%d", areas[self->area_read], (int) self->first_read + (int) index);
  g_autofree char *hex = g_strdup_printf (self->area_read < 2 ? "0x%04X" : " ", self->words[index]);

  pul_label_show_text (GTK_LABEL (pul_row_get_child (row, 0)), address);
  pul_label_show_text (GTK_LABEL (pul_row_get_child (row, 1)),
                       self->words[index] < 0 ? _ ("refused") : hex);
  for (guint i = 0; i < G_N_ELEMENTS (readings); i++)
    {
      GtkWidget *button = pul_row_get_child (row, 2 + i);
      g_autofree char *text = read_as (self, index, i);

      gtk_widget_set_visible (button, text != NULL);
      /* A float that needs an exponent is rarely the right reading. */
      pul_widget_set_css_class (button, "faint", text && strchr (text, 'e'));
      pul_label_show_text (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))), text);
    }
}

gboolean
pul_browser_show (PulBrowser *self, int channel)
{
  const PulSettings *settings = (PulSettings *) self->page->file;
  const char *driver =
      channel < 0 ? "" : pul_settings_get_text (settings, "channel", channel, "driver");
  gboolean has_registers = pul_name_equal (driver, pul_modbus_tcp_class.name)
                           || pul_name_equal (driver, pul_modbus_line_class.name);
  g_autofree char *before = self->definition;
  GString *definition = g_string_new (NULL);

  if (channel >= 0)
    pul_xml_append (definition, pul_settings_get (settings, "channel", channel), 0);
  self->definition = g_string_free (definition, FALSE);
  self->channel = channel;
  if (g_strcmp0 (before, self->definition) != 0)
    forget (self);
  gtk_widget_set_visible (self->test_button, has_registers || pul_name_equal (driver, "FILE2ASIX"));
  return has_registers;
}

static void
free_browser (gpointer data)
{
  PulBrowser *self = data;

  g_cancellable_cancel (self->probing);
  g_clear_object (&self->probing);
  g_free (self->definition);
  g_free (self);
}

PulBrowser *
pul_browser_new (PulPage *page, GtkWidget *header, GtkWidget *box)
{
  static const PulRowsClass rows = { build_row, show_row };
  const char *labels[] = { _ ("Holding registers"), _ ("Input registers"), _ ("Coils"),
                           _ ("Discrete inputs"), NULL };
  PulBrowser *self = g_new0 (PulBrowser, 1);
  GtkWidget *bar = pul_box_add (box, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));
  GtkWidget *headings = pul_box_add (box, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "headings"));

  self->page = page;
  self->channel = -1;
  self->test_button = pul_box_add (
      header, pul_text_button_new (_ ("Test the Connection"), G_CALLBACK (read_afresh), self));
  self->verdict = pul_box_add_note (header, NULL, NULL);

  self->area = pul_box_add (bar, gtk_drop_down_new_from_strings (labels));
  pul_widget_set_accessible_name (self->area, _ ("Area"));
  pul_box_add (bar, gtk_label_new (_ ("from")));
  self->first = pul_box_add (bar, g_object_new (GTK_TYPE_ENTRY, "placeholder-text", "0",
                                                "width-chars", 6, "max-width-chars", 6, NULL));
  pul_widget_set_accessible_name (self->first, _ ("Address"));
  pul_box_add (bar, pul_text_button_new (_ ("Read"), G_CALLBACK (read_afresh), self));
  pul_box_add_note (bar, _ ("Click a value to make a variable of it."), "dim-label");

  gtk_label_set_text (pul_row_add_label (headings, 168, NULL), _ ("Address"));
  for (gsize i = 0; i < G_N_ELEMENTS (readings); i++)
    g_object_set (pul_row_add_label (headings, readings[i].width, "reading"), "label",
                  readings[i].heading, "xalign", 1.0, NULL);
  self->view = pul_rows_new (&rows, self);
  pul_box_add (box, pul_scroller_new (GTK_WIDGET (self->view)));
  g_signal_connect_swapped (self->first, "activate", G_CALLBACK (read_afresh), self);
  g_signal_connect_swapped (self->area, "notify::selected", G_CALLBACK (read_afresh), self);
  g_signal_connect_data (self->view, "map", G_CALLBACK (read_afresh), self, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_object_set_data_full (G_OBJECT (box), "browser", self, free_browser);
  return self;
}
