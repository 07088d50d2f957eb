<?xml version="1.0" encoding="UTF-8"?>
<!--
  A PostGIS store, for the REST API. Put in your own database and account. The account needs to
  write only if plans are to be published into this store.
-->
<dataStore>
  <name>database</name>
  <connectionParameters>
    <dbtype>postgis</dbtype>
    <host>localhost</host>
    <port>5432</port>
    <database>gis</database>
    <schema>public</schema>
    <user>geoserver</user>
    <passwd>change-me</passwd>
  </connectionParameters>
</dataStore>
