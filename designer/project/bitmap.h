/* A small PNG picture, edited pixel by pixel. */
#pragma once

#include "designer/document/file.h"

#define PUL_MAX_BITMAP_SIZE 1024

typedef enum
{
  PUL_PEN_PENCIL,
  PUL_PEN_LINE,
  PUL_PEN_RECTANGLE,
  PUL_PEN_FILLED_RECTANGLE,
  PUL_PEN_ELLIPSE,
  PUL_PEN_FILLED_ELLIPSE,
  PUL_PEN_FLOOD,
} PulPenKind;

typedef struct
{
  PulPenKind kind;
  guint32 color; /* 0xRRGGBBAA; it replaces what is there, so a transparent one erases */
  int size;
} PulPen;

typedef struct
{
  int x;
  int y;
} PulPixel;

typedef struct
{
  PulFile file;
  cairo_surface_t *surface;

  /* Private. */
  cairo_surface_t *before; /* during a stroke */
  PulPen pen;
  PulPixel from;
} PulBitmap;

extern const PulFileClass pul_bitmap_class;

/* A transparent PNG. */
GBytes *pul_bitmap_make_blank (int width, int height);

PulPixel pul_bitmap_get_size (const PulBitmap *self);
/* 0 outside of it. */
guint32 pul_bitmap_get (const PulBitmap *self, PulPixel at);

/* A stroke is a step. */
void pul_bitmap_press (PulBitmap *self, const PulPen *pen, PulPixel at);
void pul_bitmap_drag (PulBitmap *self, PulPixel to);
void pul_bitmap_release (PulBitmap *self);

typedef enum
{
  PUL_BITMAP_CLEAR,
  PUL_BITMAP_TURN, /* clockwise */
  PUL_BITMAP_MIRROR_ACROSS,
  PUL_BITMAP_MIRROR_DOWN,
} PulBitmapChange;

void pul_bitmap_change (PulBitmap *self, PulBitmapChange change);
/* Adds or cuts off at the right and the bottom. */
void pul_bitmap_resize (PulBitmap *self, PulPixel size);
