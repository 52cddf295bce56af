/* Which variables the operator points at. */

#include "executive/session/session-private.h"
#include "widgets/mask/placement.h"

typedef struct
{
  PulXY point;
  GPtrArray *variables;
  GArray *items;
  gboolean shown_only; /* not those that only animate or limit */
} Search;

static void
add_variable (PulElement *element, const PulField *field, gpointer data)
{
  const Search *search = data;
  const PulBinding *binding = pul_element_field (element, field);

  if (pul_property_is_binding (field->property) && binding->variable
      && (!search->shown_only || field->property->type == PUL_TYPE_VARIABLE)
      && !g_ptr_array_find (search->variables, binding->variable, NULL))
    g_ptr_array_add (search->variables, (gpointer) binding->variable);
}

static gboolean
add_if_hit (PulObject *object, gpointer data)
{
  Search *search = data;

  if (object->scene && pul_object_covers (object, search->point, 2))
    g_ptr_array_add (search->variables, object);
  return FALSE;
}

GPtrArray *
pul_mask_window_list_offers (const PulMaskWindow *self, PulXY point, GArray *items)
{
  g_autoptr (GPtrArray) objects = g_ptr_array_new ();
  g_autoptr (GArray) unwanted = pul_action_list_new ();
  Search search = { point, g_ptr_array_new (), items ? items : unwanted };

  pul_objects_find (self->scene->mask->element.children, add_if_hit, &(Search){ point, objects });
  for (guint i = objects->len; i-- > 0 && !search.variables->len && !search.items->len;)
    {
      PulObject *object = objects->pdata[i];

      if (pul_object_class (object)->add_offers)
        {
          pul_object_class (object)->add_offers (object, pul_object_from_mask (object, point),
                                                 search.variables, search.items);
          continue;
        }
      search.shown_only = TRUE;
      pul_element_walk (&object->element, add_variable, &search);
      search.shown_only = FALSE;
      if (!search.variables->len)
        pul_element_walk (&object->element, add_variable, &search);
    }
  return search.variables;
}
