<?xml version="1.0" encoding="UTF-8"?>
<!--
  Recommended limits for a server with 4 cores and a 4 GB heap. Put these elements in place of their
  namesakes in the data directory's wps.xml, and restart. Times are in seconds and the size is in
  MB. GeoServer kills a job at its time limits, so they lie above linkplan.maxSeconds (300), at
  which a job returns its best plan so far. maxComplexInputSize bounds only layers that GeoServer
  fetches from another server: bound the size of a request in the proxy in front of it.
-->
<wps>
  <maxSynchronousProcesses>2</maxSynchronousProcesses>
  <maxAsynchronousProcesses>2</maxAsynchronousProcesses>
  <maxSynchronousExecutionTime>420</maxSynchronousExecutionTime>
  <maxSynchronousTotalTime>600</maxSynchronousTotalTime>
  <maxAsynchronousExecutionTime>420</maxAsynchronousExecutionTime>
  <maxAsynchronousTotalTime>1800</maxAsynchronousTotalTime>
  <resourceExpirationTimeout>3600</resourceExpirationTimeout>
  <maxComplexInputSize>64</maxComplexInputSize>
</wps>
