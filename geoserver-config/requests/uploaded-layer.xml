<?xml version="1.0" encoding="UTF-8"?>
<!--
  Plans a network that is sent in the request, and returns the links as GeoJSON. For a zipped
  shapefile, use mimeType="application/zip" encoding="base64" and put in the zip as Base64.
-->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1">
  <ows:Identifier>linkplan:Plan</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>network</ows:Identifier>
      <wps:Data>
        <wps:ComplexData mimeType="application/json"><![CDATA[
          {"type": "FeatureCollection", "features": [
            {"type": "Feature", "properties": {"from": "Lisbon", "to": "Madrid"},
             "geometry": {"type": "LineString", "coordinates": [[-9.14, 38.72], [-3.7, 40.42]]}},
            {"type": "Feature", "properties": {"from": "Madrid", "to": "Barcelona"},
             "geometry": {"type": "LineString", "coordinates": [[-3.7, 40.42], [2.17, 41.39]]}},
            {"type": "Feature", "properties": {"from": "Barcelona", "to": "Lyon"},
             "geometry": {"type": "LineString", "coordinates": [[2.17, 41.39], [4.84, 45.76]]}},
            {"type": "Feature", "properties": {"from": "Lyon", "to": "Paris"},
             "geometry": {"type": "LineString", "coordinates": [[4.84, 45.76], [2.35, 48.86]]}},
            {"type": "Feature", "properties": {"from": "Paris", "to": "Nantes"},
             "geometry": {"type": "LineString", "coordinates": [[2.35, 48.86], [-1.55, 47.22]]}},
            {"type": "Feature", "properties": {"from": "Nantes", "to": "Bordeaux"},
             "geometry": {"type": "LineString", "coordinates": [[-1.55, 47.22], [-0.58, 44.84]]}}]}
        ]]></wps:ComplexData>
      </wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>objective</ows:Identifier>
      <wps:Data><wps:LiteralData>robustness</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>budget</ows:Identifier>
      <wps:Data><wps:LiteralData>600km</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>space</ows:Identifier>
      <wps:Data><wps:LiteralData>ground</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="application/json">
      <ows:Identifier>links</ows:Identifier>
    </wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
