"""Finds the layers that a GeoServer already has, so that they need not be sent to it."""

from __future__ import annotations

from urllib.parse import parse_qsl, urlencode, urlsplit

from qgis.core import QgsDataSourceUri, QgsVectorLayer

# GeoServer's name for its own catalog. Nothing is fetched from this address.
OWN_WFS = "http://geoserver/wfs"
# Any other parameter in a layer's URL, such as a CQL filter, may change its features.
HARMLESS = {"service", "version", "request", "acceptversions", "authkey"}


def link(layer: QgsVectorLayer | None, wps_url: str) -> str:
    """Empty unless the layer is one of that server's, just as it is published."""
    if (
        layer is None
        or layer.providerType() != "WFS"
        or not layer.crs().authid().startswith("EPSG")
    ):
        return ""
    uri = QgsDataSourceUri(layer.source())
    narrowed = (
        layer.subsetString()
        or uri.sql()
        or any(uri.param(key) for key in ("filter", "maxNumFeatures"))
        or {key.lower() for key, _ in parse_qsl(urlsplit(uri.param("url")).query)} - HARMLESS
    )
    changed = (
        layer.isModified()
        or layer.crs() != layer.dataProvider().crs()
        or layer.fields().names() != layer.dataProvider().fields().names()
    )
    if narrowed or changed or not _same_server(uri.param("url"), wps_url):
        return ""
    query = {
        "service": "WFS",
        "version": "1.0.0",
        "request": "GetFeature",
        "typeName": uri.param("typename"),
        "srsName": layer.crs().authid(),
    }
    return f"{OWN_WFS}?{urlencode(query)}" if query["typeName"] else ""


def _same_server(wfs_url: str, wps_url: str) -> bool:
    """A workspace's own WFS, such as /geoserver/demo/wfs, is part of /geoserver."""
    wfs, wps = urlsplit(wfs_url), urlsplit(wps_url)
    root = wps.path.rstrip("/").rpartition("/")[0] + "/"
    if (wfs.scheme, wfs.netloc.lower()) != (wps.scheme, wps.netloc.lower()):
        return False
    # At the root of a host, a longer path may well be another GeoServer's.
    return wfs.path.startswith(root) and (root != "/" or wfs.path.rstrip("/").count("/") == 1)
