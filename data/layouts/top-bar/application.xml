<?xml version="1.0" encoding="UTF-8"?>
<application format="1" name="Starter">
  <channel name="LOCAL" driver="NONE"/>
  <variables file="variables.csv"/>
  <archive name="MAIN"/>
  <masks start="navigation overview"/>
</application>
