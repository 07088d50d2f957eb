package linkplan.format.core;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import linkplan.layer.feature.SpelledNumber;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.collection.DelegateSimpleFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.filter.identity.FeatureIdImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A layer's rows in memory. Each becomes a feature only as it is visited, which halves their size.
 */
final class HeldFeatures extends BaseSimpleFeatureCollection {
  /** The values may be fewer than the columns, and are not yet of their columns' types. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Row(long number, @Nullable Geometry geometry, @Nullable Object[] values) {}

  private final List<Row> rows;
  private final Map<@Nullable String, Integer> index = new HashMap<>();
  private final int firstAttribute;

  HeldFeatures(SimpleFeatureType type, List<Row> rows) {
    super(type);
    this.rows = rows;
    for (int i = 0; i < type.getAttributeCount(); i++) {
      index.put(type.getDescriptor(i).getLocalName(), i);
    }
    firstAttribute = type.getGeometryDescriptor() == null ? 0 : 1;
    if (firstAttribute == 1) {
      index.put(null, 0); // Where SimpleFeatureImpl looks for the default geometry.
    }
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public SimpleFeatureIterator features() {
    return new DelegateSimpleFeatureIterator(
        new Iterator<>() {
          private int next;

          @Override
          public boolean hasNext() {
            return next < rows.size();
          }

          @Override
          public SimpleFeature next() {
            return feature(rows.get(next++));
          }
        });
  }

  private SimpleFeature feature(Row row) {
    @Nullable Object[] all = new Object[schema.getAttributeCount()];
    FeatureIdImpl id = new FeatureIdImpl(schema.getTypeName() + "." + row.number());
    SimpleFeature feature = new SimpleFeatureImpl(all, schema, id, false, index);
    if (firstAttribute == 1) {
      all[0] = row.geometry();
    }
    for (int i = 0; i < row.values().length; i++) {
      int place = firstAttribute + i;
      Object value = row.values()[i];
      if (value instanceof SpelledNumber spelled) {
        feature.getUserData().put(place, spelled);
        value = spelled.value();
      }
      Class<?> type = schema.getType(place).getBinding();
      if (value != null && value.getClass() != type) {
        value = type == Double.class ? (Object) ((Number) value).doubleValue() : value.toString();
      }
      all[place] = value;
    }
    return feature;
  }
}
