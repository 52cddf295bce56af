<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/pulpit/Pulpit/ui">
    <file>designer.ui</file>
    <file>executive.ui</file>
    <file>panel.ui</file>
    <file>welcome.ui</file>
    <file>window.ui</file>
  </gresource>
  <gresource prefix="/org/pulpit/Pulpit">
    <file>opaque.css</file>
    <file>style.css</file>
    <file alias="icons/scalable/apps/org.pulpit.Pulpit.svg">icons/org.pulpit.Pulpit.svg</file>
    <file>demo/alarm.def</file>
    <file>demo/application.xml</file>
    <file>demo/gallery-templates.csv</file>
    <file>demo/gallery.csv</file>
    <file>demo/limits.def</file>
    <file>demo/masks/gallery-structure.mask</file>
    <file>demo/masks/gallery.mask</file>
    <file>demo/masks/navigation.mask</file>
    <file>demo/masks/overview.mask</file>
    <file>demo/masks/pumps.mask</file>
    <file>demo/masks/summary.mask</file>
    <file>demo/masks/symbols-1.mask</file>
    <file>demo/masks/symbols-2.mask</file>
    <file>demo/masks/symbols-3.mask</file>
    <file>demo/masks/trends.mask</file>
    <file>demo/pictures/pump.svg</file>
    <file>demo/pictures/river.svg</file>
    <file>demo/pictures/sand-filter.svg</file>
    <file>demo/pictures/town.svg</file>
    <file>demo/simulation.csv</file>
    <file>demo/simulation.def</file>
    <file>demo/tables/reservoir.txt</file>
    <file>demo/tests/gallery-templates.scenario</file>
    <file>demo/tests/operation.scenario</file>
    <file>demo/tests/summary.scenario</file>
    <file>demo/variables.csv</file>
    <file>starter/alarm.def</file>
    <file>starter/application.xml</file>
    <file>starter/limits.def</file>
    <file>starter/masks/main.mask</file>
    <file>starter/tests/main.scenario</file>
    <file>starter/variables.csv</file>
  </gresource>
</gresources>
