<?xml version="1.0" encoding="UTF-8"?>
<!-- For published flows: each line by the change in its trips, as a share of what it carried before. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld"
    xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>linkplan-flows</Name>
    <UserStyle>
      <Title>How flows shift</Title>
      <FeatureTypeStyle>
        <Rule>
          <Title>New, or over twice the trips</Title>
          <ogc:Filter>
            <ogc:PropertyIsGreaterThan>
              <ogc:PropertyName>trips_1</ogc:PropertyName>
              <ogc:Mul><ogc:PropertyName>trips_0</ogc:PropertyName><ogc:Literal>2</ogc:Literal></ogc:Mul>
            </ogc:PropertyIsGreaterThan>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#1d6fb0</CssParameter>
              <CssParameter name="stroke-width">6</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Over 5% more trips</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThan>
                <ogc:PropertyName>trips_1</ogc:PropertyName>
                <ogc:Mul><ogc:PropertyName>trips_0</ogc:PropertyName><ogc:Literal>1.05</ogc:Literal></ogc:Mul>
              </ogc:PropertyIsGreaterThan>
              <ogc:PropertyIsLessThanOrEqualTo>
                <ogc:PropertyName>trips_1</ogc:PropertyName>
                <ogc:Mul><ogc:PropertyName>trips_0</ogc:PropertyName><ogc:Literal>2</ogc:Literal></ogc:Mul>
              </ogc:PropertyIsLessThanOrEqualTo>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#5b9bd0</CssParameter>
              <CssParameter name="stroke-width">3</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Over 5% fewer trips</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:PropertyName>trips_1</ogc:PropertyName>
                <ogc:Mul><ogc:PropertyName>trips_0</ogc:PropertyName><ogc:Literal>0.5</ogc:Literal></ogc:Mul>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:PropertyName>trips_1</ogc:PropertyName>
                <ogc:Mul><ogc:PropertyName>trips_0</ogc:PropertyName><ogc:Literal>0.95</ogc:Literal></ogc:Mul>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#e8ae73</CssParameter>
              <CssParameter name="stroke-width">3</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Under half the trips</Title>
          <ogc:Filter>
            <ogc:PropertyIsLessThan>
              <ogc:PropertyName>trips_1</ogc:PropertyName>
              <ogc:Mul><ogc:PropertyName>trips_0</ogc:PropertyName><ogc:Literal>0.5</ogc:Literal></ogc:Mul>
            </ogc:PropertyIsLessThan>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#d9822b</CssParameter>
              <CssParameter name="stroke-width">5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Much the same</Title>
          <ElseFilter/>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#b9c3cc</CssParameter>
              <CssParameter name="stroke-width">1</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
