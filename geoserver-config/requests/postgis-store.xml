<?xml version="1.0" encoding="UTF-8"?>
<!--
  Plans the sample metro from layers of a PostGIS store, as a job in the background. Fetch the
  response's statusLocation until it says ProcessSucceeded: it then holds the addresses of the
  results.
-->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:wfs="http://www.opengis.net/wfs" xmlns:xlink="http://www.w3.org/1999/xlink"
    xmlns:demo="http://demo">
  <ows:Identifier>linkplan:Plan</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>network</ows:Identifier>
      <wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wfs" method="POST">
        <wps:Body>
          <wfs:GetFeature service="WFS" version="1.0.0">
            <wfs:Query typeName="demo:metro_lines"/>
          </wfs:GetFeature>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>nodes</ows:Identifier>
      <wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wfs" method="POST">
        <wps:Body>
          <wfs:GetFeature service="WFS" version="1.0.0">
            <wfs:Query typeName="demo:metro_stations"/>
          </wfs:GetFeature>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>weightField</ows:Identifier>
      <wps:Data><wps:LiteralData>population</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>budget</ows:Identifier>
      <wps:Data><wps:LiteralData>12km</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument storeExecuteResponse="true" status="true">
      <wps:Output mimeType="application/json" asReference="true">
        <ows:Identifier>links</ows:Identifier>
      </wps:Output>
      <wps:Output mimeType="application/json" asReference="true">
        <ows:Identifier>summary</ows:Identifier>
      </wps:Output>
      <wps:Output mimeType="text/html" asReference="true">
        <ows:Identifier>report</ows:Identifier>
      </wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
