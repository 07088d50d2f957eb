<?xml version="1.0" encoding="UTF-8"?>
<!--
  Plans the sample town from layers of a shapefile store. The response holds the addresses of the
  links as a zipped shapefile, the summary and the report. http://geoserver/wfs means "this server":
  leave it as it is.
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
            <wfs:Query typeName="demo:town-streets"/>
          </wfs:GetFeature>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>barriers</ows:Identifier>
      <wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wfs" method="POST">
        <wps:Body>
          <wfs:GetFeature service="WFS" version="1.0.0">
            <wfs:Query typeName="demo:town-river"/>
          </wfs:GetFeature>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>objective</ows:Identifier>
      <wps:Data><wps:LiteralData>directness</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>budget</ows:Identifier>
      <wps:Data><wps:LiteralData>1km</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output mimeType="application/zip" asReference="true">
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
