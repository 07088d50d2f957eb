<?xml version="1.0" encoding="UTF-8"?>
<!--
  For a published plan: its links by what each adds, as a share of the score once it is built. On a
  network of thousands of nodes one link adds less, so lower the three shares.
-->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld"
    xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>linkplan-gain</Name>
    <UserStyle>
      <Title>New links by gain</Title>
      <FeatureTypeStyle>
        <Rule>
          <Title>Over 2% of the score</Title>
          <ogc:Filter>
            <ogc:PropertyIsGreaterThan>
              <ogc:PropertyName>gain</ogc:PropertyName>
              <ogc:Mul><ogc:PropertyName>score</ogc:PropertyName><ogc:Literal>0.02</ogc:Literal></ogc:Mul>
            </ogc:PropertyIsGreaterThan>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#3f007d</CssParameter>
              <CssParameter name="stroke-width">6</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>0.5% to 2%</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThan>
                <ogc:PropertyName>gain</ogc:PropertyName>
                <ogc:Mul><ogc:PropertyName>score</ogc:PropertyName><ogc:Literal>0.005</ogc:Literal></ogc:Mul>
              </ogc:PropertyIsGreaterThan>
              <ogc:PropertyIsLessThanOrEqualTo>
                <ogc:PropertyName>gain</ogc:PropertyName>
                <ogc:Mul><ogc:PropertyName>score</ogc:PropertyName><ogc:Literal>0.02</ogc:Literal></ogc:Mul>
              </ogc:PropertyIsLessThanOrEqualTo>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#6a51a3</CssParameter>
              <CssParameter name="stroke-width">4</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>0.1% to 0.5%</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThan>
                <ogc:PropertyName>gain</ogc:PropertyName>
                <ogc:Mul><ogc:PropertyName>score</ogc:PropertyName><ogc:Literal>0.001</ogc:Literal></ogc:Mul>
              </ogc:PropertyIsGreaterThan>
              <ogc:PropertyIsLessThanOrEqualTo>
                <ogc:PropertyName>gain</ogc:PropertyName>
                <ogc:Mul><ogc:PropertyName>score</ogc:PropertyName><ogc:Literal>0.005</ogc:Literal></ogc:Mul>
              </ogc:PropertyIsLessThanOrEqualTo>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#8c86be</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Up to 0.1%</Title>
          <ogc:Filter>
            <ogc:PropertyIsLessThanOrEqualTo>
              <ogc:PropertyName>gain</ogc:PropertyName>
              <ogc:Mul><ogc:PropertyName>score</ogc:PropertyName><ogc:Literal>0.001</ogc:Literal></ogc:Mul>
            </ogc:PropertyIsLessThanOrEqualTo>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#b0aed4</CssParameter>
              <CssParameter name="stroke-width">1.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
