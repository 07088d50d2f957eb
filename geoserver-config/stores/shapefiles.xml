<?xml version="1.0" encoding="UTF-8"?>
<!-- A folder of shapefiles, for the REST API. The folder lies under GeoServer's data directory. -->
<dataStore>
  <name>files</name>
  <type>Directory of spatial files (shapefiles)</type>
  <connectionParameters>
    <url>file:data/samples</url>
    <charset>UTF-8</charset>
  </connectionParameters>
</dataStore>
