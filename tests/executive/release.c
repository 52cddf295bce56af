/* What is held is always released, and only the primary button writes. */
#include "executive/session/session.h"
#include "tests/executive/play.h"
#include "widgets/mask/scene-input.h"

/* Each sets WORD to 1 while it is held, and to 2 afterwards. */
static const char *const held_objects[][2] = {
  { "button", "<button name='c' level='1' hidden-when='TARGET' action='SET WORD 1' "
              "release-action='SET WORD 2' repeat='1s'/>" },
  { "switch", "<switch name='c' level='1' hidden-when='TARGET' control='WORD' send='repeat' "
              "end-value='2'/>" },
  { "switch-with-actions", "<switch name='c' level='1' hidden-when='TARGET' send='repeat' "
                           "on-action='SET WORD 1' end-action='SET WORD 2'/>" },
  { "in-a-group", "<group hidden-when='TARGET'><button name='c' level='1' action='SET WORD 1' "
                  "release-action='SET WORD 2'/></group>" },
};

/* How it is pressed, and what the same hand does later. */
static const char *const hands[][2] = {
  { "press main/c\n", "release main/c\n" },
  { "key Tab\nkey-down Space\nkey-down Space\n", "key-up Space\n" },
};

static const char *const interruptions[] = {
  "action OPEN_MASK other dialog\n",
  "action OPEN_MASK other new\n",
  "action OPEN_MASK other temporary\n",
  "action OPEN_MASK other exchange\nexpect raw WORD 2\naction OPEN_MASK main\n",
  "action CLOSE_MASK\nexpect raw WORD 2\naction OPEN_MASK main\n",
  "set TARGET 1\n",
  "fail TARGET\n",
  "logoff\n",
  "lose-focus\n",
  "key Escape\n",
  "key Tab\n",
  "press main/far\n",
  "right-click main/c\n",
  "middle-click main/c\n",
  "restart\n",
  "action EXIT\nexpect raw WORD 2\nrestart\n",
};

/* WORD takes a user, so that a release sent after the log-off in nobody's name would be refused. */
static void
play (const char *object, const char *steps)
{
  g_autofree char *objects = g_strconcat (object, "<text name='far' y='200'/>", NULL);
  g_autofree char *all = g_strconcat ("raw WORD 0\nset TARGET 0\nlogon ann 1\n", steps, NULL);

  g_test_message ("%s", all);
  test_play (&(TestPlay){
      "",
      objects,
      all,
      { "masks/other.mask", "<mask format='1' width='50' height='50'/>", "variables.csv",
        "Name,Channel,Address,WriteLevel\nLEVEL,PLC,HR0,\nWORD,PLC,HR2,1\nTARGET,LOCAL,,\n" } });
}

static void
test_interruptions (gconstpointer object)
{
  for (gsize hand = 0; hand < G_N_ELEMENTS (hands); hand++)
    for (gsize i = 0; i <= G_N_ELEMENTS (interruptions); i++)
      {
        g_autofree char *steps = g_strconcat (
            hands[hand][0], "expect raw WORD 1\n",
            i < G_N_ELEMENTS (interruptions) ? interruptions[i] : hands[hand][1],
            "expect raw WORD 2\nwait 3s\n", hands[hand][1], "expect writes WORD 2\n", NULL);
        play (object, steps);
      }
}

static void
test_slips (gconstpointer object)
{
  play (object, "press main/c\nmove main/c 90 90\nexpect raw WORD 1\nmove main/far\nexpect raw "
                "WORD 2\nmove main/c\nrelease main/c\nexpect writes WORD 2\n");
  play (object, "press main/c\nrelease main/far\nexpect raw WORD 2\n");
  play (object, "key Tab\nkey-down Enter\nmove main/far\nrelease main/far\nkey A\nexpect raw WORD "
                "1\nkey-up Enter\nexpect raw WORD 2\n");
  play (object, "key Tab\nkey-down Enter\nkey Escape\nkey-down Enter\nkey-down Enter\nkey-up "
                "Enter\nexpect writes WORD 2\n");
}

static void
test_no_release_without_press (gconstpointer object)
{
  play (object, "press main/far\nmove main/c\nrelease main/c\nkey Tab\nkey-up "
                "Enter\nlose-focus\naction CLOSE_MASK\nexpect writes WORD 0\n");
  play (object, "logoff\npress main/c\nlogon ann 1\nrelease main/c\nexpect writes WORD 0\n");
}

static void
test_key (void)
{
  const char *button = "<button name='c' key='Ctrl+J' protected='true' action='SET WORD 1' "
                       "release-action='SET WORD 2'/>";
  play (button, "click main/c\nexpect writes WORD 0\nkey-down Ctrl+J\nkey-down Ctrl+J\nkey-down "
                "J\nexpect raw WORD 1\nkey-up J\nexpect raw WORD 2\nexpect writes WORD 2\n");
  play ("<button name='c' action='OPEN_MASK other dialog' release-action='SET WORD 2'/>",
        "press main/c\nexpect open other\nexpect raw WORD 2\n");
}

/* A station runs masks that have mistakes, and starts them afresh when the designer hands back. */
static void
test_session (void)
{
  g_autoptr (TestPlant) plant = test_plant_new (
      "<button action='SET WORD 1' release-action='SET WROD 2'/>"
      "<button y='50' action='SET WORD 1' release-action='SET WORD 2' repeat='1s'/>");
  PulVarId word = pul_variable_base_find (plant->project->variables, "WORD", NULL)->id;
  g_autoptr (PulSession) session = pul_session_new (plant->sandbox->station, plant->library, "test",
                                                    &(PulSessionFace){ 0 }, NULL);
  void (*const endings[]) (PulSession *) = { pul_session_discard, pul_session_reload };

  test_plant_set (plant, "WORD", "0");
  pul_session_open_start_masks (session);
  for (guint i = 0; i < G_N_ELEMENTS (endings); i++)
    {
      PulMaskWindow *window = pul_session_find_window (session, "main");
      pul_session_pointer (session, window, PUL_POINTER_PRESS, (PulXY){ 5, 5 });
      pul_session_pointer (session, window, PUL_POINTER_PRESS, (PulXY){ 5, 55 });
      endings[i](session);
      pul_clock_advance (plant->sandbox->clock, 3 * G_TIME_SPAN_SECOND);
      g_assert_cmpuint (pul_memory_devices_count_writes (plant->sandbox->memory, word), ==,
                        2 * (i + 1));
      g_assert_cmpint (pul_memory_devices_get_raw (plant->sandbox->memory, word)->i, ==, 2);
    }
}

static void
note_action (const char *text, const char *const *parameters, guint64 source, gpointer log)
{
  g_string_append_printf (log, "%s;", text);
}

static gboolean
is_still_writing (gpointer log)
{
  return ((GString *) log)->len > 0;
}

static void
test_slow_device (void)
{
  g_autoptr (TestPlant) plant =
      test_plant_new ("<button action='SET WORD 1' release-action='SET WORD 2' repeat='100ms'/>");
  g_autoptr (GString) log = g_string_new (NULL);
  g_autoptr (PulScene) scene =
      pul_scene_new (test_plant_mask (plant), plant->library, plant->sandbox->station,
                     &(PulSceneHost){ .actor = &(PulActor){ "", "test", 0 },
                                      .run_action = note_action,
                                      .data = log,
                                      .is_writing = is_still_writing });

  pul_scene_press (scene, (PulXY){ 5, 5 });
  pul_clock_advance (plant->sandbox->clock, G_TIME_SPAN_SECOND);
  pul_scene_release (scene, (PulXY){ 5, 5 });
  g_assert_cmpstr (log->str, ==, "SET WORD 1;SET WORD 2;");
}

static void
put_if_known (PulObject *object, const char *name, const char *text)
{
  const PulField *field = pul_element_class_find_field (object->element.class, name);
  if (field)
    pul_element_set (&object->element, field, text, NULL);
}

/* The primary button, which comes last, proves that the object was able to write. */
static void
test_other_buttons (gconstpointer data)
{
  const PulObjectClass *class = data;
  const PulField *control = pul_element_class_find_field (&class->element, "control");
  const char *written =
      control && !(control->property->flags & PUL_PROPERTY_NUMERIC) ? "NOTE" : "WORD";
  g_autoptr (PulMask) mask = pul_mask_new ("main.mask");
  PulObject *object = pul_object_new (class);
  const char *const settings[][2] = { { "name", "c" },         { "variable", written },
                                      { "control", written },  { "action", "SET WORD 1" },
                                      { "send", "immediate" }, { "full-area", "true" } };

  for (gsize i = 0; i < G_N_ELEMENTS (settings); i++)
    put_if_known (object, settings[i][0], settings[i][1]);
  g_ptr_array_add (mask->element.children, object);
  g_autofree char *xml = pul_mask_to_xml (mask);

  g_autoptr (GString) steps = g_string_new ("raw WORD 0\nset NOTE x\n");
  for (int y = 10; y < 100; y += 20)
    for (int x = 10; x < 100; x += 20)
      g_string_append_printf (
          steps,
          "right-click main/c %d %d\nmiddle-click main/c %d %d\ntype 1\nkey Enter\naction PE\n", x,
          y, x, y);
  g_string_append (steps, "press main/c\nright-click main/c\nrelease main/c\npress "
                          "main/c\nmiddle-click main/c\nrelease main/c\n"
                          "action PE\nexpect writes WORD 0\nexpect writes NOTE 0\n");
  PulBox box = pul_object_get_box (object);
  if ((control || pul_element_class_find_field (&class->element, "action"))
      && pul_object_contains (object, (PulXY){ box.x + box.width / 2, box.y + box.height / 2 }, 0))
    g_string_append_printf (
        steps, "click main/c\ntype 1\nkey Enter\naction PE\nexpect writes %s 1\n", written);
  test_play (&(TestPlay){ "", "", steps->str, { "masks/main.mask", xml } });
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *name;
    GTestDataFunc func;
  } kinds[] = { { "interruptions", test_interruptions },
                { "slips", test_slips },
                { "none-without-press", test_no_release_without_press } };

  g_test_init (&argc, &argv, NULL);
  g_test_set_nonfatal_assertions ();
  for (gsize i = 0; i < G_N_ELEMENTS (held_objects); i++)
    for (gsize j = 0; j < G_N_ELEMENTS (kinds); j++)
      {
        g_autofree char *path =
            g_strdup_printf ("/release/%s/%s", held_objects[i][0], kinds[j].name);
        g_test_add_data_func (path, held_objects[i][1], kinds[j].func);
      }
  g_test_add_func ("/release/key", test_key);
  g_test_add_func ("/release/slow-device", test_slow_device);
  g_test_add_func ("/release/session", test_session);
  for (const PulObjectClass *const *each = pul_object_classes; *each; each++)
    {
      g_autofree char *path = g_strconcat ("/other-buttons/", (*each)->element.name, NULL);
      if ((*each)->input)
        g_test_add_data_func (path, *each, test_other_buttons);
    }
  return g_test_run ();
}
