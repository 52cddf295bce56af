/* What pipeline.c and pipeline-draw.c share. */
#pragma once

#include "widgets/mask/points.h"
#include "widgets/objects/objects.h"
#include "widgets/objects/stateful.h"

#define PUL_FLOW_FRAMES 8

typedef enum
{
  PUL_PIPE_OPEN,
  PUL_PIPE_CLOSED,
  PUL_PIPE_ROUND,
  PUL_PIPE_FLANGE,
  PUL_PIPE_ARROW,
  PUL_PIPE_POINTED,
  PUL_PIPE_CUT_LEFT,
  PUL_PIPE_CUT_RIGHT
} PulPipeEnd;

typedef struct
{
  PulColor body;
  PulColor wall;
  PulColor axis;
  PulColor flow;
} PulPipeColors;

typedef struct
{
  PulState parent;
  PulPipeColors colors;
  gboolean flow;
  gboolean reverse;
  int speed;
} PulPipeState;

typedef struct
{
  PulStateful parent;
  GArray *points;
  gboolean orthogonal;
  double thickness;
  double bend;
  int ends[2]; /* PulPipeEnd, at the first and the last point */
  PulPipeColors colors;
  PulCode pattern;

  int frame;
  GArray *joints; /* with the pipelines behind it; found when it is first drawn */
} PulPipeline;

static inline GArray *
pul_pipeline_new_route (const PulPipeline *self)
{
  return pul_points_route (self->points, self->orthogonal, FALSE);
}

void pul_pipeline_draw (PulObject *object, cairo_t *cr);
